"""Rules in whole pixels."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import floor

from ..boxes import RuleBox
from .canvas import Placement

_THICKEST_LINE = 0.2  # Ems. A rule that is thicker both ways is an area, such as a background.

_Extent = tuple[float, float]


def rectangles(
    rules: Sequence[tuple[float, float, RuleBox]], placement: Placement
) -> Iterator[tuple[tuple[int, int, int, int], str | None]]:
    """Each rule's left, top, right and bottom, with its colour.

    Lines of one thickness get the same number of pixels, at least one. A rule that ends at
    the side of a line still does afterwards, so that the corners of a frame stay square.
    """
    scale, left, baseline = placement
    columns, rows = _Axis(), _Axis()
    waiting = []
    for x, y, rule in rules:
        across = left + x * scale, left + (x + rule.width) * scale
        down = baseline - (y + rule.height) * scale, baseline - y * scale
        line = min(rule.width, rule.height) <= _THICKEST_LINE * rule.size
        upright = columns.thickness(across) if line and rule.width < rule.height else None
        level = rows.thickness(down) if line and not upright else None
        waiting.append((across, down, upright, level, rule.color))
    for across, down, upright, level, color in waiting:
        x0, x1 = upright or columns.length(across)
        y0, y1 = level or rows.length(down)
        yield (x0, y0, x1, y1), color


class _Axis:
    """Rounds extents in one direction, and remembers where the sides of lines went."""

    def __init__(self) -> None:
        self._starts: dict[int, int] = {}
        self._ends: dict[int, int] = {}

    def thickness(self, extent: _Extent) -> tuple[int, int]:
        start, end = extent
        pixels = max(1, round(_thousandths(end - start) / 1000))
        first = floor((start + end - pixels) / 2 + 0.5)
        self._starts[_thousandths(start)] = first
        self._ends[_thousandths(end)] = first + pixels
        return first, first + pixels

    def length(self, extent: _Extent) -> tuple[int, int]:
        start, end = extent
        first, last = _edge(start, self._starts, self._ends), _edge(end, self._ends, self._starts)
        middle = floor((start + end) / 2)
        return (first, last) if first < last else (middle, middle + 1)


def _edge(exact: float, flush: dict[int, int], abutting: dict[int, int]) -> int:
    key = _thousandths(exact)
    return flush.get(key, abutting.get(key, floor(exact + 0.5)))


def _thousandths(pixels: float) -> int:
    """Equal for lengths that differ only by the order in which they were added up."""
    return round(pixels * 1000)
