"""Equations in the paragraphs of python-pptx.

PowerPoint keeps a shape that holds an equation in `mc:AlternateContent`, beside a picture for
programs that know no equations. python-pptx does not see a shape in there, and the picture must
show text that is added later. So shapes are wrapped only while the presentation is saved.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import ExitStack
from copy import deepcopy
from io import BytesIO
from typing import Any

from lxml import etree  # type: ignore[import-untyped]
from pptx.oxml import parse_xml
from pptx.oxml.shapes.picture import CT_Picture
from pptx.text.text import _Paragraph

from .. import EqnboxError, Formula
from ..output.html import fit_for_xml
from ._office import EMU_IN_A_POINT, M, W, appearances, set_for_paragraph
from ._slide_text import A, Contents, Look, P, draw

__all__ = ["add_math"]

_A14 = "http://schemas.microsoft.com/office/drawing/2010/main"
_MC = "http://schemas.openxmlformats.org/markup-compatibility/2006"
_MATH = f"{{{_A14}}}m"
_WRAPPER = (
    f'<mc:AlternateContent xmlns:mc="{_MC}" xmlns:a14="{_A14}">'
    '<mc:Choice Requires="a14"/><mc:Fallback/></mc:AlternateContent>'
)
_SHAPES = P + "sp", P + "graphicFrame"
_INSETS = {"lIns": "91440", "tIns": "45720", "rIns": "91440", "bIns": "45720"}
_SIZES = range(100, 400_001)
"""Those that DrawingML allows, in hundredths of a point."""


def add_math(
    paragraph: _Paragraph, source: str, *, picture: bool = False, scale: float = 1, **options: Any
) -> Formula:
    """Add an equation that PowerPoint can edit to the end of the paragraph.

    It takes the options of `eqnbox.typeset`. Unless they say otherwise, it has the size of the
    text before it, and is a display if the paragraph is empty. A slide has no pictures within
    text, so `picture` saves all the text of the paragraph's frame as an image.
    """
    if not isinstance(paragraph, _Paragraph):
        hint = "give one, such as shape.text_frame.paragraphs[0]"
        raise EqnboxError(f"a {type(paragraph).__name__} is no paragraph", hint)
    element, part = paragraph._p, paragraph.part
    if next(element.iterancestors(*_SHAPES), None) is None:
        raise EqnboxError("this paragraph is in no shape or table", "use a text box")
    last = element.r_lst[-1] if element.r_lst else None
    look = Look(element, part)
    alone = not paragraph.text and element.find(_MATH) is None
    formula = set_for_paragraph(source, options, size=look.size(last), scale=scale, alone=alone)
    holder = etree.Element(_MATH, nsmap={"a14": _A14})
    if not picture:
        holder.append(etree.fromstring(formula.omml()))
        # Styles reach an equation by themselves; what was set on the text is repeated on it.
        fonts = None if last is None else last.rPr, element.find(f"{A}pPr/{A}defRPr")
        own = [font for font in fonts if font is not None]
        stated = formula.size != look.size(last) or any(font.get("sz") for font in own)
        fill = next((fill for font in own for fill in font.iterfind(A + "solidFill")), None)
        for word_look in appearances(holder):
            slide_look = _for_slide(word_look, formula.size if stated else None, fill)
            word_look.getparent().replace(word_look, slide_look)
        etree.cleanup_namespaces(holder, top_nsmap={"a": A[1:-1]})
    # python-pptx would put properties that are set later after the equation, which is invalid.
    element.get_or_add_pPr()
    element.insert_element_before(holder, "a:endParaRPr")
    package: Any = part.package
    if not isinstance(package.save, _Saving):
        package.save = _Saving(package.save)
    package.save.formulas[holder] = formula
    package.save.parts[holder] = part
    package.save.fonts = options.get("fallback_fonts") or package.save.fonts
    return formula


def _for_slide(look: Any, size: float | None, fill: Any) -> Any:
    """DrawingML's `a:rPr` for Word's `w:rPr`."""

    def value(name: str, attribute: str = "val") -> str:
        found = look.find(W + name)
        return "" if found is None else found.get(W + attribute, "1")

    run = look.getparent()
    is_text = run.find(f"{M}rPr/{M}nor") is not None
    stated = run.find(f"{M}rPr/{M}sty")
    slant = "i" if stated is None else stated.get(M + "val")
    bold, italic = (value("b"), value("i")) if is_text else ("b" in slant, "i" in slant)
    font = etree.Element(A + "rPr", b=str(int(bool(bold))), i=str(int(bool(italic))))
    if value("smallCaps"):
        font.set("cap", "small")
    if points := int(value("sz")) / 2 if value("sz") else size:
        font.set("sz", str(min(max(round(100 * points), _SIZES[0]), _SIZES[-1])))
    if fill is not None and not value("color"):
        font.append(deepcopy(fill))
    for name, color in (("solidFill", value("color")), ("highlight", value("shd", "fill"))):
        if color:
            etree.SubElement(etree.SubElement(font, A + name), A + "srgbClr", val=color)
    if not is_text:
        etree.SubElement(font, A + "latin", typeface="Cambria Math")
    return font


class _Saving:
    """Stands for one presentation's `save`, and leaves its slides as it found them."""

    def __init__(self, save: Any) -> None:
        self.save = save
        self.formulas: dict[Any, Formula] = {}
        self.parts: dict[Any, Any] = {}
        self.fonts: Any = ()

    def __call__(self, file: Any) -> None:
        shapes = {
            shape: part
            for holder, part in self.parts.items()
            for shape in holder.iterancestors(*_SHAPES)
            if shape.getparent() is not None
        }
        with ExitStack() as undo:
            for shape, part in shapes.items():
                self._wrap(shape, part, undo)
            self.save(file)

    def _wrap(self, shape: Any, part: Any, undo: ExitStack) -> None:
        parent, plain = shape.getparent(), deepcopy(shape)
        pictures = []
        for (body, box), (copied, _) in zip(
            _frames(shape, part), _frames(plain, part), strict=True
        ):
            if any(holder in self.formulas for holder in body.iter(_MATH)):
                pictures.append(self._picture(body, box, part, undo))
                for paragraph in copied.findall(A + "p"):
                    copied.remove(paragraph)
                # A placeholder with no text at all would show its prompt.
                blank = copied.add_p()
                etree.SubElement(blank.get_or_add_pPr(), A + "buNone")
                blank.add_r(" ")
        wrapper = parse_xml(_WRAPPER)
        as_picture = any(len(holder) == 0 for holder in shape.iter(_MATH))
        parent.replace(shape, plain if as_picture else wrapper)
        undo.callback(parent.replace, plain if as_picture else wrapper, shape)
        if not as_picture:
            wrapper[0].append(shape)
            wrapper[1].append(plain)
        for picture in reversed(pictures):
            plain.addnext(picture)
            ids = (int(each.get("id")) for each in parent.getroottree().iter(P + "cNvPr"))
            picture.nvPicPr.cNvPr.set("id", str(max(ids) + 1))
            undo.callback(picture.getparent().remove, picture)

    def _picture(self, body: Any, box: list[float], part: Any, undo: ExitStack) -> Any:
        x, y, width, height = box
        drawing = draw(body, part, Contents(self.formulas, self.fonts), width, height)
        file = BytesIO()
        drawing.image.save(file, "PNG")
        known = set(part.rels)
        _, relation = part.get_or_add_image_part(file)
        if relation not in known:
            undo.callback(part.rels.pop, relation)
        place = x + drawing.left, y + drawing.top, drawing.width, drawing.height
        picture = CT_Picture.new_pic(  # type: ignore[no-untyped-call]
            0, "Equation", "", relation, *(round(points * EMU_IN_A_POINT) for points in place)
        )
        lines = (
            "".join(
                self.formulas[child].source
                if child in self.formulas
                else child.findtext(A + "t", "")
                for child in paragraph
            )
            for paragraph in body.iterfind(A + "p")
        )
        picture.nvPicPr.cNvPr.set("descr", fit_for_xml("\n".join(lines)))
        return picture


def _frames(shape: Any, part: Any) -> Iterator[tuple[Any, list[float]]]:
    """Each text frame of a shape or table, with the left, top, width and height of its text."""
    for body in shape.iter(P + "txBody", A + "txBody"):
        look = Look(body.find(A + "p"), part)
        # A placeholder may have its place from the layout or the master.
        owners = look.shapes if body.tag == P + "txBody" else []
        owner = next((each for each in owners if each.cx is not None), shape)
        x, y, width, height = (owner.x or 0, owner.y or 0, owner.cx or 0, owner.cy or 0)
        if body.tag == A + "txBody":
            cell = body.getparent()
            widths = [int(column.get("w")) for column in shape.iter(A + "gridCol")]
            heights = [int(row.get("h")) for row in shape.iter(A + "tr")]
            column, row = cell.col_idx, cell.row_idx
            x, width = x + sum(widths[:column]), sum(widths[column : column + cell.gridSpan])
            y, height = y + sum(heights[:row]), sum(heights[row : row + cell.rowSpan])
        left, top, right, bottom = (int(look.frame_setting(*inset)) for inset in _INSETS.items())
        box = x + left, y + top, width - left - right, height - top - bottom
        yield body, [length / EMU_IN_A_POINT for length in box]
