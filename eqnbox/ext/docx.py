"""Equations in the paragraphs of python-docx."""

from __future__ import annotations

from collections.abc import Iterator
from io import BytesIO
from typing import Any

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.parser import OxmlElement, parse_xml
from docx.shared import Emu, Pt
from docx.text.paragraph import Paragraph

from .. import EqnboxError, Formula
from ..output.html import fit_for_xml
from ._office import DPI, EMU_IN_A_POINT, M, W, appearances, set_for_paragraph

__all__ = ["add_math"]

_SIZE_WITH_NO_STYLE = 10.0
_CONTENT = W + "t", W + "drawing", M + "oMath"


def add_math(
    paragraph: Paragraph, source: str, *, picture: bool = False, scale: float = 1, **options: Any
) -> Formula:
    """Add an equation that Word can edit to the end of the paragraph.

    It takes the options of `eqnbox.typeset`. Unless they say otherwise, it has the size of the
    text before it, and is a display if the paragraph is empty. `picture` adds an image instead.
    """
    if not isinstance(paragraph, Paragraph):
        hint = "give one, such as document.add_paragraph() or cell.paragraphs[0]"
        raise EqnboxError(f"a {type(paragraph).__name__} is no paragraph", hint)
    alone = next(paragraph._p.iter(*_CONTENT), None) is None
    size = _size([*paragraph.runs[-1:]], paragraph)
    formula = set_for_paragraph(source, options, size=size, scale=scale, alone=alone)
    if picture:
        _add_picture(paragraph, formula)
        if alone and formula.display and paragraph.alignment is None:
            paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        return formula
    math = parse_xml(formula.omml())
    if formula.size != _size([], paragraph):
        for look in appearances(math):
            look.sz_val = look.sz_val or Pt(max(1, round(2 * formula.size) / 2))
    if color := next((run.font.color.rgb for run in paragraph.runs[-1:]), None):
        for look in appearances(math):
            if look.color is None:
                look.get_or_add_color().val = color
    paragraph._p.append(math)
    return formula


def _fonts(runs: list[Any], paragraph: Paragraph) -> Iterator[Any]:
    """Where a look may be stated, the nearest first."""
    yield from (run.font for run in runs)
    style: Any = paragraph.style
    seen = set()
    while style is not None and style.style_id not in seen:
        seen.add(style.style_id)
        yield style.font
        style = style.base_style


def _size(runs: list[Any], paragraph: Paragraph) -> float:
    if stated := next((font.size for font in _fonts(runs, paragraph) if font.size), None):
        return float(stated.pt)
    styles = paragraph.part.package.main_document_part.styles.element
    default = styles.xpath("w:docDefaults/w:rPrDefault/w:rPr/w:sz")
    return float(default[0].val.pt) if default else _SIZE_WITH_NO_STYLE


def _add_picture(paragraph: Paragraph, formula: Formula) -> None:
    """A picture stands on the baseline, so its run is lowered by the formula's depth."""
    fonts = _fonts([*paragraph.runs[-1:]], paragraph)
    color = next((f"#{font.color.rgb}" for font in fonts if font.color.rgb), None)
    data = formula.png(dpi=DPI, color=color)
    width, height, baseline, _ = (pixels * 72 / DPI for pixels in formula.picture(dpi=DPI))
    run = paragraph.add_run()
    extent = (Emu(round(points * EMU_IN_A_POINT)) for points in (width, height))
    shape = run.add_picture(BytesIO(data), *extent)
    shape._inline.docPr.set("descr", fit_for_xml(formula.source))
    shape._inline.attrib.update({"distL": "0", "distR": "0"})
    half_points = str(round(2 * (baseline - height)))
    run._r.get_or_add_rPr().append(OxmlElement("w:position", {W + "val": half_points}))
