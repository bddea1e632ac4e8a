"""Which pixels a page's marks cover: rules whole ones, and glyphs and polygons smooth masks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import ceil, floor, isqrt
from typing import NamedTuple

from PIL import Image

from .. import limits
from ..boxes import GlyphBox
from ..font.raster import PHASES, glyph_mask, polygon_mask
from ..ship import Page
from .canvas import Frame, pixels_per_unit

_PlacedGlyph = tuple[float, float, GlyphBox]
_PlacedMask = tuple[tuple[int, int], Image.Image, str | None]

_SEAMLESS_EM = 128  # Pixels to the em at which the pieces of a sign overlap by whole pixels.
_MOST_MAGNIFIED = 8


class Grid(NamedTuple):
    """Pixels to the boxes' unit, and the pixel position of the origin; y points down."""

    scale: float
    left: int
    baseline: int

    @classmethod
    def of(cls, page: Page, frame: Frame, dpi: float) -> Grid:
        return cls(pixels_per_unit(page, dpi), frame.left, frame.baseline)


def rectangles(page: Page, grid: Grid) -> Iterator[tuple[tuple[int, int, int, int], str | None]]:
    """Each rule's left, top, right and bottom, with its colour.

    Rules of one thickness get the same number of pixels, at least one. A rule that ends at
    the side of another still does afterwards, so that the corners of a frame stay square.
    """
    scale, left, baseline = grid
    columns, rows = _Axis(), _Axis()
    extents = []
    for x, y, rule in page.rules:
        across = left + x * scale, left + (x + rule.width) * scale
        down = baseline - (y + rule.height) * scale, baseline - y * scale
        flat = rule.height <= rule.width
        sides = rows.thickness(*down) if flat else columns.thickness(*across)
        extents.append((flat, sides, across if flat else down, rule.color))
    for flat, sides, ends, color in extents:
        (x0, x1), (y0, y1) = (columns.length(*ends), sides) if flat else (sides, rows.length(*ends))
        yield (x0, y0, x1, y1), color


class _Axis:
    """Rounds extents in one direction, and remembers where the sides of rules went."""

    def __init__(self) -> None:
        self._starts: dict[float, int] = {}
        self._ends: dict[float, int] = {}

    def thickness(self, start: float, end: float) -> tuple[int, int]:
        pixels = max(1, round(round(end - start, 3)))
        first = floor((start + end - pixels) / 2 + 0.5)
        self._starts[round(start, 3)], self._ends[round(end, 3)] = first, first + pixels
        return first, first + pixels

    def length(self, start: float, end: float) -> tuple[int, int]:
        first, last = (
            self._edge(start, self._starts, self._ends),
            self._edge(end, self._ends, self._starts),
        )
        middle = floor((start + end) / 2)
        return (first, last) if first < last else (middle, middle + 1)

    @staticmethod
    def _edge(exact: float, flush: dict[float, int], abutting: dict[float, int]) -> int:
        key = round(exact, 3)
        return flush.get(key, abutting.get(key, floor(exact + 0.5)))


def masks(page: Page, grid: Grid) -> Iterator[_PlacedMask]:
    """Each polygon and sign: the top left corner of its mask, the mask and its colour."""
    scale, left, baseline = grid
    for x, y, polygon in page.polygons:
        corners = [
            (left + (x + dx) * scale, baseline - (y + dy) * scale) for dx, dy in polygon.points
        ]
        mask = polygon_mask(corners)
        yield (mask.left, mask.top), mask.image, polygon.color
    for pieces in _signs(page.glyphs):
        yield _glyph(pieces[0], grid) if len(pieces) == 1 else _assembly(pieces, grid)


def _glyph(placed: _PlacedGlyph, grid: Grid) -> _PlacedMask:
    x, y, box = placed
    scale, left, baseline = grid
    column, right = divmod(round(x * scale * PHASES), PHASES)
    row, down = divmod(round(-y * scale * PHASES), PHASES)
    mask_left, mask_top, image = glyph_mask(box.glyph, box.size * scale, right, down)
    return (left + column + mask_left, baseline + row + mask_top), image, box.color


def _signs(glyphs: Sequence[_PlacedGlyph]) -> list[list[_PlacedGlyph]]:
    """The glyphs, with the pieces of each assembled sign together."""
    signs: list[list[_PlacedGlyph]] = []
    span = None
    for placed in glyphs:
        if placed[2].span == span and _joins(signs[-1][-1], placed):
            signs[-1].append(placed)
        else:
            signs.append([placed])
            span = placed[2].span
    return signs


def _joins(first: _PlacedGlyph, second: _PlacedGlyph) -> bool:
    """Whether two glyphs stand in one row or column, and their ink overlaps."""
    (x, y, box), (next_x, next_y, next_box) = first, second
    if (x != next_x and y != next_y) or box.color != next_box.color:
        return False
    left, bottom, right, top = _ink(first)
    next_left, next_bottom, next_right, next_top = _ink(second)
    return left <= next_right and next_left <= right and bottom <= next_top and next_bottom <= top


def _ink(placed: _PlacedGlyph) -> tuple[float, float, float, float]:
    x, y, box = placed
    glyph, size = box.glyph, box.size
    return (
        x + glyph.left * size,
        y + glyph.bottom * size,
        x + glyph.right * size,
        y + glyph.top * size,
    )


def _assembly(pieces: Sequence[_PlacedGlyph], grid: Grid) -> _PlacedMask:
    """Pieces are joined on a finer grid and then reduced.

    Smoothed one by one, they would leave a pale seam where they share only part of a pixel,
    and a dark edge where they overlap further.
    """
    scale, box = grid.scale, pieces[0][2]
    lefts, bottoms, rights, tops = zip(*map(_ink, pieces), strict=True)
    left, top = floor(min(lefts) * scale), floor(-max(tops) * scale)
    width = ceil(max(rights) * scale) - left or 1
    height = ceil(-min(bottoms) * scale) - top or 1
    affordable = isqrt(limits.PIXELS // (width * height))
    times = max(1, min(ceil(_SEAMLESS_EM / (box.size * scale)), _MOST_MAGNIFIED, affordable))
    fine = Grid(scale * times, -left * times, -top * times)
    joined = Image.new("L", (width * times, height * times))
    for piece in pieces:
        corner, mask, _ = _glyph(piece, fine)
        joined.paste(255, corner, mask)
    return (grid.left + left, grid.baseline + top), joined.reduce(times), box.color
