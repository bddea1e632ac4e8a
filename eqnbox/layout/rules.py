"""Which rule lays out which kind of node, and the packing that all rules share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Final, TypeVar

from ..boxes import Box, Placed
from ..errors import Span
from ..tree import Align, Node
from .style import Style

_Rule = TypeVar("_Rule", bound=Callable[[Any, Style], Box])

RULES: Final[dict[type[Node], Callable[[Any, Style], Box]]] = {}

SLACK_BEFORE: Final[dict[Align, float]] = {"left": 0.0, "center": 0.5, "right": 1.0}
"""The share of spare width that goes to the left of an aligned box."""


def rule(*kinds: type[Node]) -> Callable[[_Rule], _Rule]:
    def register(function: _Rule) -> _Rule:
        RULES.update(dict.fromkeys(kinds, function))
        return function

    return register


def layout(node: Node, style: Style) -> Box:
    return RULES[type(node)](node, style)


def pack(span: Span, style: Style, width: float, children: list[Placed]) -> Box:
    """A box that is just high and deep enough for its children."""
    height = depth = 0.0
    for _, y, child in children:
        if y + child.height > height:
            height = y + child.height
        if child.depth - y > depth:
            depth = child.depth - y
    return Box(span, style.size, width, height, depth, children)


def beside(span: Span, style: Style, boxes: list[Box]) -> Box:
    """Boxes on one baseline, with nothing between them."""
    children: list[Placed] = []
    x = 0.0
    for box in boxes:
        children.append((x, 0.0, box))
        x += box.width
    return pack(span, style, x, children)
