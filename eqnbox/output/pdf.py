"""A one-page vector PDF, cropped to the picture.

A glyph is text in an embedded font, or where it cannot be, a form that the page reuses.
"""

from __future__ import annotations

from functools import lru_cache
from io import BytesIO
from itertools import groupby

import pydyf

from ..boxes import GlyphBox
from ..colors import channels
from ..font.face import Glyph
from ..font.outline import EM, outline
from ..ship import Page
from ..tree import BASE_SIZE
from .canvas import BLACK, GRID, checked_colors, grid_frame
from .pdf_fonts import TEXT_EM, Font, added, advance, fonts_for

_PlacedGlyph = tuple[float, float, GlyphBox]


def pdf(page: Page, color: str | None, background: str | None, margin: float) -> bytes:
    color, background = checked_colors(color, background)
    color = color or BLACK
    width, height, baseline, left = grid_frame(page, margin)
    step = page.scale / GRID
    forms: dict[Glyph, str] = {}

    commands = [f"{step:.10f} 0 0 {step:.10f} 0 0 cm"]
    if background:
        commands.append(f"{_fill(background)} 0 0 {width} {height} re f")
    commands.append(f"1 0 0 1 {left} {height - baseline} cm")
    for x, y, rule in page.rules:
        size = f"{round(rule.width * GRID) or 1} {round(rule.height * GRID) or 1}"
        commands.append(f"{_fill(rule.color or color)} {_point(x, y)} {size} re f")
    for x, y, polygon in page.polygons:
        first, *others = (_point(x + right, y + up) for right, up in polygon.points)
        commands.append(f"{_fill(polygon.color or color)} {first} m {' l '.join(others)} l f")
    fonts = fonts_for(box.glyph for _, _, box in page.glyphs)

    def manner(placed: _PlacedGlyph) -> tuple[Font | None, int, float, str | None]:
        _, y, box = placed
        return fonts.get(box.glyph), round(y * GRID), box.size, box.color

    for (font, _, _, own_color), run in groupby(page.glyphs, manner):
        commands.append(_fill(own_color or color))
        if font:
            commands.append(_text([*run], font))
        else:
            commands += (_drawn(each, forms) for each in run)
    return _document(width * step, height * step, commands, forms, fonts)


def _text(run: list[_PlacedGlyph], font: Font) -> str:
    """Glyphs of one size on one baseline. A number between two moves the second to the left."""
    x, y, first = run[0]
    size = first.size * GRID
    pen: float = round(x * GRID)
    shown = ""
    for right, _, box in run:
        back = round((pen - round(right * GRID)) * TEXT_EM / size)
        shown += (f"> {back} <" if back else "") + font.codes[box.glyph]
        pen += (advance(box.glyph) - back) * size / TEXT_EM
    return f"BT /{font.name} {size:f} Tf {_point(x, y)} Td [<{shown}>] TJ ET"


def _drawn(placed: _PlacedGlyph, forms: dict[Glyph, str]) -> str:
    x, y, box = placed
    name, scale = forms.setdefault(box.glyph, f"G{len(forms)}"), f"{box.size / BASE_SIZE:f}"
    return f"q {scale} 0 0 {scale} {_point(x, y)} cm /{name} Do Q"


def _document(
    width: float,
    height: float,
    commands: list[str],
    forms: dict[Glyph, str],
    fonts: dict[Glyph, Font],
) -> bytes:
    document = pydyf.PDF()
    resources = {
        "Font": {font.name: font.add_to(document) for font in dict.fromkeys(fonts.values())},
        "XObject": {name: added(document, _form(glyph)) for glyph, name in forms.items()},
    }
    used = {kind: pydyf.Dictionary(named) for kind, named in resources.items() if named}
    sheet = {
        "Type": "/Page",
        "Parent": document.pages.reference,
        "MediaBox": pydyf.Array([0, 0, width, height]),
        "Resources": pydyf.Dictionary(used),
        "Contents": added(document, pydyf.Stream(commands, compress=True)),
    }
    document.add_page(pydyf.Dictionary(sheet))
    file = BytesIO()
    document.write(file, version=b"1.4")
    return file.getvalue()


def _form(glyph: Glyph) -> pydyf.Stream:
    # A form is clipped to its box, which would cut into smoothed edges if it were tight.
    edges = glyph.left - 1, glyph.bottom - 1, glyph.right + 1, glyph.top + 1
    entries = {
        "Type": "/XObject",
        "Subtype": "/Form",
        "BBox": pydyf.Array([round(edge * EM) for edge in edges]),
        "Resources": pydyf.Dictionary(),
    }
    return pydyf.Stream([_path(glyph)], entries, compress=True)


@lru_cache(maxsize=2048)
def _path(glyph: Glyph) -> str:
    words: list[object] = []
    for start, *segments in outline(glyph):
        words += *start, "m"
        for segment in segments:
            words += *segment, "l" if len(segment) == 2 else "c"
        words.append("h")
    return " ".join(map(str, [*words, "f"])) if words else ""


def _point(x: float, y: float) -> str:
    return f"{round(x * GRID)} {round(y * GRID)}"


@lru_cache(maxsize=256)
def _fill(color: str) -> str:
    return " ".join(f"{channel / 255:.4g}" for channel in channels(color)) + " rg"
