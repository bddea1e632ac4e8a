"""A one-page vector PDF, cropped to the picture. Each outline is a form that the page reuses."""

from __future__ import annotations

from functools import lru_cache
from io import BytesIO

import pydyf

from ..colors import channels
from ..font.face import Glyph
from ..font.outline import EM, outline
from ..ship import Page
from ..tree import BASE_SIZE
from .canvas import BLACK, GRID, checked_colors, grid_frame


def pdf(page: Page, color: str | None, background: str | None, margin: float) -> bytes:
    color, background = checked_colors(color, background)
    color = color or BLACK
    width, height, baseline, left = grid_frame(page, margin)
    step = page.scale / GRID
    names: dict[Glyph, str] = {}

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
    for x, y, box in page.glyphs:
        name, scale = names.setdefault(box.glyph, f"G{len(names)}"), f"{box.size / BASE_SIZE:f}"
        place = f"{scale} 0 0 {scale} {_point(x, y)} cm"
        commands.append(f"q {_fill(box.color or color)} {place} /{name} Do Q")
    return _document(width * step, height * step, commands, names)


def _document(width: float, height: float, commands: list[str], names: dict[Glyph, str]) -> bytes:
    document = pydyf.PDF()
    contents = pydyf.Stream(commands, compress=True)
    document.add_object(contents)
    forms = pydyf.Dictionary()
    for glyph, name in names.items():
        form = _form(glyph)
        document.add_object(form)
        forms[name] = form.reference
    sheet = {
        "Type": "/Page",
        "Parent": document.pages.reference,
        "MediaBox": pydyf.Array([0, 0, width, height]),
        "Resources": pydyf.Dictionary({"XObject": forms}),
        "Contents": contents.reference,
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
