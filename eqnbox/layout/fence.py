"""Delimiters that cover what they enclose (rule 19), and those of a given size."""

from __future__ import annotations

from typing import Final

from ..boxes import Box, Placed
from ..errors import Span
from ..lengths import (
    BIG_DELIMITER_FACTOR,
    BIG_DELIMITER_STEP,
    DELIMITER_FACTOR,
    DELIMITER_SHORTFALL,
    NULL_DELIMITER_SPACE,
)
from ..tree import TEXT, Delimiter, Fenced, Node, Switch, span_of
from .row import set_row
from .rules import pack, rule
from .stretch import heightened
from .style import Style

_SCALED_POINTS: Final = 65536


@rule(Fenced)
def fenced(node: Fenced, style: Style) -> Box:
    signs = [(node.left, style)]
    pen = style
    parts: list[Box] = []
    items: list[Node] = []
    axis = style.math.axis_height
    reach = axis
    for item in (*node.items, node.right):
        if item is node.right or (type(item) is Delimiter and item.size is None):
            span = span_of(items, (item.span[0], item.span[0]))
            parts.append(part := set_row(span, items, style, closed=True))
            reach = max(reach, part.height - axis, part.depth + axis)
            signs.append((item, pen))
            items, pen = [], style
        else:
            if type(item) is Switch:
                pen = pen.colored(item.color)
            items.append(item)

    extent = _needed(2 * reach, DELIMITER_FACTOR)
    children: list[Placed] = []
    x = 0.0
    for (sign, pen), following in zip(signs, [*parts, None], strict=True):
        x = _place(children, x, sign.span, sign.char, extent, pen)
        if following:
            children.append((x, 0.0, following))
            x += following.width
    return pack(node.span, style, x, children)


@rule(Delimiter)
def big(node: Delimiter, style: Style) -> Box:
    """As in amsmath, `\\big` has the size of the text even in a script."""
    text = style.at(TEXT)
    _, bottom, top = heightened(node.span, "(", 0.0, text)
    room = (node.size or 0.0) * BIG_DELIMITER_STEP * (top - bottom)
    return around_strut(node.span, node.char, room, _needed(room, BIG_DELIMITER_FACTOR), text)


def covering(sign: Delimiter, extent: float, style: Style) -> Box:
    """The delimiter that `\\left` would give to something this tall, centred on the axis."""
    return around_strut(sign.span, sign.char, 0.0, _needed(extent, DELIMITER_FACTOR), style)


def around_strut(span: Span, char: str, room: float, extent: float, style: Style) -> Box:
    """A delimiter of `extent`, in a box that has at least `room` about the axis."""
    children: list[Placed] = []
    width = _place(children, 0.0, span, char, extent, style) if char else 0.0
    box = pack(span, style, width, children)
    box.height = max(box.height, room / 2 + style.math.axis_height)
    box.depth = max(box.depth, room / 2 - style.math.axis_height)
    return box


def _place(
    children: list[Placed], x: float, span: Span, char: str, extent: float, style: Style
) -> float:
    """Add a delimiter at x, centred on the axis, and return where it ends."""
    axis = style.math.axis_height
    if not char:
        children.append((x, axis, Box(span, style.size, NULL_DELIMITER_SPACE, 0.0, 0.0)))
        return x + NULL_DELIMITER_SPACE
    sign, bottom, top = heightened(span, char, extent, style)
    children.append((x, axis - (top + bottom) / 2, sign))
    return x + sign.width


def _needed(extent: float, factor: float) -> float:
    # TeX divides whole scaled points before it multiplies, which decides near ties (TeX §762).
    rounded = extent * _SCALED_POINTS // 1000 * 1000 / _SCALED_POINTS
    return max(rounded * factor, extent - DELIMITER_SHORTFALL)
