"""A formula's geometry as callers see it.

The unit is the point. The origin is the left end of the formula's baseline, and y points up.
A `span` holds the offsets in the source of what made the thing.
"""

from __future__ import annotations

from typing import NamedTuple

from . import boxes
from .errors import Span
from .ship import Page
from .syntax.source import Source


class Box(NamedTuple):
    """A box with its inherited `size`. `x` and `y` are the left end of its own baseline."""

    x: float
    y: float
    size: float
    width: float
    height: float
    depth: float
    span: Span
    children: tuple[Box, ...]


class Glyph(NamedTuple):
    """`font` is the stem of the font file's name, and `id` the glyph's number in it."""

    font: str
    id: int
    x: float
    y: float
    size: float
    span: Span


class Rule(NamedTuple):
    """A filled rectangle. `x` and `y` are its lower left corner."""

    x: float
    y: float
    width: float
    height: float


Step = tuple[str, tuple[float, ...]]


class Outline(NamedTuple):
    """A shape to fill by the nonzero rule. A `color` is `#rrggbb`, or None for the picture's own.

    Each step of the `path` is a letter, as in SVG, and its coordinates: `M` and `L` move and draw
    to a point, `C` has a cubic curve's two control points and its end, and `Z` closes a contour.
    """

    path: tuple[Step, ...]
    color: str | None
    span: Span


class Picture(NamedTuple):
    """A picture's size, with the `baseline` measured from its top and the formula's `left` end
    from its left edge: in points, or in whole pixels for a given dpi."""

    width: float
    height: float
    baseline: float
    left: float


def boxes_of(page: Page, source: Source) -> Box:
    scale = page.scale

    def view(box: boxes.Box, x: float, y: float) -> Box:
        # A loop, since a comprehension would spend a second frame on each level of nesting.
        children = []
        for right, up, child in box.children:
            children.append(view(child, x + right, y + up))
        lengths = (length * scale for length in (x, y, box.size, box.width, box.height, box.depth))
        return Box._make((*lengths, source.typed_span(box.span), tuple(children)))

    return view(page.box, 0.0, 0.0)


def glyphs_of(page: Page, source: Source) -> tuple[Glyph, ...]:
    scale = page.scale
    return tuple(
        Glyph(
            box.glyph.face.name,
            box.glyph.id,
            x * scale,
            y * scale,
            box.size * scale,
            source.typed_span(box.span),
        )
        for x, y, box in page.glyphs
    )


def rules_of(page: Page) -> tuple[Rule, ...]:
    scale = page.scale
    return tuple(
        Rule(x * scale, y * scale, rule.width * scale, rule.height * scale)
        for x, y, rule in page.rules
    )
