"""Glyphs, assembled signs and polygons as anti-aliased masks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import ceil, floor, isqrt

from PIL import Image

from .. import limits
from ..boxes import GlyphBox, RuleBox
from ..font.face import Glyph
from ..font.outline import EM, outline
from ..font.raster import PHASES, glyph_mask, polygon_mask
from ..ship import Page
from .canvas import GRID, Placement

_PlacedGlyph = tuple[float, float, GlyphBox]
_PlacedRule = tuple[float, float, RuleBox]
_PlacedMask = tuple[tuple[int, int], Image.Image, str | None]

_SEAMLESS_EM = 128  # Pixels to the em at which the pieces of a sign overlap by whole pixels.
_MOST_MAGNIFIED = 8


def smooth_bars(page: Page) -> list[_PlacedRule]:
    """The rules that continue a level stroke at the top of a sign, as a tall root's bar does.

    In whole pixels they would meet that stroke with a step, so they are smoothed as it is.
    """
    rules = {
        (rule.span, round((y + rule.height) * GRID)): (x, y, rule) for x, y, rule in page.rules
    }
    spans = {span for span, _ in rules}
    bars = []
    for _, y, box in page.glyphs if spans else ():
        if box.span in spans:
            bar = rules.get((box.span, round((y + box.glyph.top * box.size) * GRID)))
            if bar and _level_top(box.glyph) * box.size > 2 * bar[2].height:
                bars.append(bar)
    return bars


@lru_cache(maxsize=256)
def _level_top(glyph: Glyph) -> float:
    """The length of a glyph's upper edge, in ems."""
    points = [segment[-2:] for contour in outline(glyph) for segment in contour]
    highest = [x for x, y in points if y >= glyph.top * EM - 1]
    return (max(highest) - min(highest)) / EM if highest else 0.0


def masks(page: Page, bars: Sequence[_PlacedRule], placement: Placement) -> Iterator[_PlacedMask]:
    """Each bar, polygon and sign: the top left corner of its mask, the mask and its colour."""
    for x, y, bar in bars:
        corners = (0, 0), (bar.width, 0), (bar.width, bar.height), (0, bar.height)
        yield _polygon(x, y, corners, bar.color, placement)
    for x, y, polygon in page.polygons:
        yield _polygon(x, y, polygon.points, polygon.color, placement)
    for pieces in _signs(page.glyphs):
        yield _glyph(pieces[0], placement) if len(pieces) == 1 else _assembly(pieces, placement)


def _polygon(
    x: float,
    y: float,
    corners: Sequence[tuple[float, float]],
    color: str | None,
    placement: Placement,
) -> _PlacedMask:
    scale, left, baseline = placement
    mask = polygon_mask([((x + right) * scale, -(y + up) * scale) for right, up in corners])
    return (left + mask.left, baseline + mask.top), mask.image, color


def _glyph(placed: _PlacedGlyph, placement: Placement) -> _PlacedMask:
    x, y, box = placed
    scale, left, baseline = placement
    right, down = round(x * scale * PHASES), round(-y * scale * PHASES)
    column, row, image = glyph_mask(box.glyph, box.size * scale, right % PHASES, down % PHASES)
    return (left + right // PHASES + column, baseline + down // PHASES + row), image, box.color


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


def _assembly(pieces: Sequence[_PlacedGlyph], placement: Placement) -> _PlacedMask:
    """Pieces are joined on a finer grid and then reduced.

    Smoothed one by one, they would leave a pale seam where they share only part of a pixel,
    and a dark edge where they overlap further.
    """
    scale, box = placement.scale, pieces[0][2]
    lefts, bottoms, rights, tops = zip(*map(_ink, pieces), strict=True)
    left, top = floor(min(lefts) * scale), floor(-max(tops) * scale)
    width = ceil(max(rights) * scale) - left or 1
    height = ceil(-min(bottoms) * scale) - top or 1
    affordable = isqrt(limits.PIXELS // (width * height))
    times = max(1, min(ceil(_SEAMLESS_EM / (box.size * scale)), _MOST_MAGNIFIED, affordable))
    fine = Placement(scale * times, -left * times, -top * times)
    joined = Image.new("L", (width * times, height * times))
    for piece in pieces:
        corner, mask, _ = _glyph(piece, fine)
        joined.paste(255, corner, mask)
    return (placement.left + left, placement.baseline + top), joined.reduce(times), box.color
