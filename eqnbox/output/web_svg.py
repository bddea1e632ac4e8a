"""The pictures of one web page, in as few bytes as will do.

Their grid has 320 steps to the em where a file's has 1,000. At the usual size no point moves by a
twentieth of a pixel, and a page is much lighter. Their origin is the formula's, which spares most
glyphs a `y`.
"""

from __future__ import annotations

import re
from functools import lru_cache
from hashlib import blake2b
from math import ceil
from string import ascii_letters

from ..font.face import Glyph
from ..font.outline import EM, outline
from ..ship import Page
from ..tree import BASE_SIZE
from .canvas import GRID, Frame
from .svg import fill, path_data, shapes

_GRID = 32
_STEP = GRID / _GRID
_SHORT_ID = 4
_ALWAYS = 'fill="currentColor" overflow="visible" preserveAspectRatio="xMinYMax"'
_DEFINITION = re.compile(r'<path id="(\w+)" d="([^"]*)"')
_COLORED = re.compile(r' fill="(#\w+)"')


class Pictures:
    """An outline is written where it is first used, so the start of a page draws by itself.

    A `standalone` picture has its own outlines and no ids. `xml` is for a page that may be XHTML.
    """

    def __init__(self, standalone: bool, xml: bool) -> None:
        self._defined: dict[str, str] | None = None if standalone else {}
        self._opener = '<svg xmlns="http://www.w3.org/2000/svg"' if xml else "<svg"
        # Material's instant navigation fails on a plain `href`. HTML knows the prefix undeclared.
        self._href = "href" if xml else "xlink:href"

    def follow(self, markup: str) -> None:
        """Take up the outlines that a page has already."""
        if self._defined is not None:
            self._defined.update(_DEFINITION.findall(markup))

    def svg(self, page: Page, frame: Frame, first: str = "") -> str:
        """An element in ems, whose contents begin with `first`. Ink may overflow the `frame`."""
        definitions: list[str] = []
        by_size: dict[float, list[str]] = {}
        for x, y, box in page.glyphs:
            if _outline(box.glyph)[1]:
                steps = _GRID * BASE_SIZE / box.size
                element = self._glyph(box.glyph, round(x * steps), round(-y * steps), definitions)
                by_size.setdefault(box.size, []).append(f"{element}{fill(box.color)}/>")
        marks = shapes(page, Frame(0, 0, 0, 0), _GRID) + "".join(by_size.pop(BASE_SIZE, ()))
        for size, glyphs in by_size.items():
            marks += f'<g transform="scale({_number(size / BASE_SIZE)})">{"".join(glyphs)}</g>'
        # The style sheet strokes all marks in the text's colour.
        marks = _COLORED.sub(r'\g<0> stroke="\1"', marks)
        held = f"<defs>{''.join(definitions)}</defs>" if definitions else ""
        width, height, baseline, left = (ceil(length / _STEP) for length in frame)
        return (
            f'{self._opener} {_ALWAYS} height="{_ems(height)}" '
            f'viewBox="{-left} {-baseline} {width} {height}" width="{_ems(width)}">'
            f"{first}{held}{marks}</svg>"
        )

    def strut(self, depth: int) -> str:
        """An element that takes no room but for this depth, and a little more."""
        tenths = ceil(depth / GRID + 0.5)
        return f'{self._opener} width="0" height="{_number(tenths / 10)}em"></svg>'

    def _glyph(self, glyph: Glyph, x: int, y: int, definitions: list[str]) -> str:
        """An element up to its colour. The outline joins `definitions` if it is new to the page."""
        name, data = _outline(glyph)
        if self._defined is None:
            return f'<path transform="translate({x} {y})" d="{data}"'
        if self._defined.get(name[:_SHORT_ID], data) == data:
            name = name[:_SHORT_ID]
        if name not in self._defined:
            self._defined[name] = data
            definitions.append(f'<path id="{name}" d="{data}"/>')
        place = (f' y="{y}"' if y else "") + (f' x="{x}"' if x else "")
        return f'<use {self._href}="#{name}"{place}'


def _ems(steps: int) -> str:
    return f"{_number(steps * _STEP / EM)}em"


def _number(value: float) -> str:
    return f"{value:.8g}".removeprefix("0")


@lru_cache(maxsize=4096)
def _outline(glyph: Glyph) -> tuple[str, str]:
    """An id and the path's data. Where parts of two pages meet, equal ids mean equal paths."""
    contours = [
        [tuple(round(length / _STEP) for length in segment) for segment in contour]
        for contour in outline(glyph)
    ]
    data = path_data(contours)
    digest = blake2b(data.encode(), digest_size=3 * _SHORT_ID).digest()
    return "".join(ascii_letters[byte % len(ascii_letters)] for byte in digest), data
