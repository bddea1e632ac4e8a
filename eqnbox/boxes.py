"""What layout makes: boxes within boxes. The unit is a point at size 10, and y points up."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from .errors import Problem, Span
from .font.face import Glyph


class Box:
    """A rectangle around a baseline, with the point size that it inherited.

    `italic` is the part of the width that is italic correction, which a subscript tucks under.
    """

    __slots__ = ("children", "depth", "height", "italic", "size", "span", "width")

    def __init__(
        self,
        span: Span,
        size: float,
        width: float,
        height: float,
        depth: float,
        children: Sequence[Placed] = (),
        italic: float = 0.0,
    ) -> None:
        self.span = span
        self.size = size
        self.width = width
        self.height = height
        self.depth = depth
        self.children = children
        self.italic = italic


Placed = tuple[float, float, Box]
"""A child: how far its origin is to the right of its parent's and above it, and the child."""


class Stamp:
    """A glyph at a size and in a colour, which is `#rrggbb` or None for the picture's own.

    It is made once by `stamp_of`, so that writers can cache by it. Its ink is in the boxes' unit.
    """

    __slots__ = (
        "bottom", "color", "depth", "glyph", "height", "italic", "left", "right", "size", "top",
        "width",
    )  # fmt: skip

    def __init__(self, glyph: Glyph, size: float, color: str | None) -> None:
        self.glyph = glyph
        self.size = size
        self.color = color
        self.italic = glyph.italic * size
        self.width = glyph.advance * size + self.italic
        self.height = glyph.height * size
        self.depth = glyph.depth * size
        self.left = glyph.left * size
        self.right = glyph.right * size
        self.bottom = glyph.bottom * size
        self.top = glyph.top * size


@lru_cache(maxsize=8192)
def stamp_of(glyph: Glyph, size: float, color: str | None) -> Stamp:
    return Stamp(glyph, size, color)


class GlyphBox(Box):
    """One glyph."""

    __slots__ = ("stamp",)

    # The commonest box sets its fields itself, which spares a call for each glyph.
    def __init__(self, span: Span, stamp: Stamp) -> None:
        self.span = span
        self.size = stamp.size
        self.italic = stamp.italic
        self.width = stamp.width
        self.height = stamp.height
        self.depth = stamp.depth
        self.children = ()
        self.stamp = stamp

    @property
    def glyph(self) -> Glyph:
        return self.stamp.glyph

    @property
    def color(self) -> str | None:
        return self.stamp.color


class MarkedBox(Box):
    """A body with an accent or a bar. Where an accent has a `letter`, more can attach to that."""

    __slots__ = ("letter",)

    def __init__(self, whole: Box, letter: GlyphBox | None) -> None:
        dimensions = whole.width, whole.height, whole.depth
        Box.__init__(self, whole.span, whole.size, *dimensions, whole.children)
        self.letter = letter


class TagBox(Box):
    """An equation's number or tag."""

    __slots__ = ()


class RuleBox(Box):
    """A filled rectangle that stands on its baseline."""

    __slots__ = ("color",)

    def __init__(
        self, span: Span, size: float, width: float, height: float, color: str | None
    ) -> None:
        Box.__init__(self, span, size, width, height, 0.0)
        self.color = color


class PolygonBox(Box):
    """A filled polygon, such as a slanted line. It takes no room."""

    __slots__ = ("color", "points")

    def __init__(
        self, span: Span, size: float, points: Sequence[tuple[float, float]], color: str | None
    ) -> None:
        Box.__init__(self, span, size, 0.0, 0.0, 0.0)
        self.points = points
        self.color = color


class RepeatBox(Box):
    """Copies of a piece, a `step` apart. They are made only when shipped, within the limits."""

    __slots__ = ("count", "piece", "step")

    def __init__(self, piece: Box, count: int, step: tuple[float, float]) -> None:
        width = piece.width + step[0] * (count - 1)
        height = piece.height + step[1] * (count - 1)
        Box.__init__(self, piece.span, piece.size, width, height, piece.depth)
        self.piece = piece
        self.count = count
        self.step = step

    def copies(self) -> list[Placed]:
        across, up = self.step
        return [(n * across, n * up, self.piece) for n in range(self.count)]


class MarkBox(Box):
    """The place of eqn's `mark` or `lineup`."""

    __slots__ = ("lineup",)

    def __init__(self, span: Span, size: float, lineup: bool) -> None:
        Box.__init__(self, span, size, 0.0, 0.0, 0.0)
        self.lineup = lineup


class FaultBox(Box):
    """What stands in for something that layout could not set."""

    __slots__ = ("problem",)

    def __init__(self, problem: Problem, stand_in: Box) -> None:
        dimensions = stand_in.width, stand_in.height, stand_in.depth
        Box.__init__(self, problem.span, stand_in.size, *dimensions, [(0.0, 0.0, stand_in)])
        self.problem = problem
