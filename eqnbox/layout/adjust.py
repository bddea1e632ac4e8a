"""Boxes that are moved, hidden, resized or printed over each other, and plain rules."""

from __future__ import annotations

from ..boxes import Box, Placed, RuleBox
from ..tree import Adjusted, Overlay, Rule
from .rules import SLACK_BEFORE, layout, pack, rule
from .style import Style


@rule(Adjusted)
def adjusted(node: Adjusted, style: Style) -> Box:
    body = layout(node.body, style)
    lift = style.points(node.lift)
    if node.centered:
        lift += style.math.axis_height - (body.height - body.depth) / 2
    width = style.points(node.width) if node.width else body.width
    height = style.points(node.height) if node.height else max(0.0, body.height + lift)
    depth = style.points(node.depth) if node.depth else max(0.0, body.depth - lift)
    x = (width - body.width) * SLACK_BEFORE[node.align]
    children = [(x, lift, body)] if node.visible else []
    return Box(node.span, style.size, width, height, depth, children)


@rule(Overlay)
def overlay(node: Overlay, style: Style) -> Box:
    boxes = [layout(item, style) for item in node.items]
    width = max((box.width for box in boxes), default=0.0)
    share = SLACK_BEFORE[node.align]
    children: list[Placed] = [((width - box.width) * share, 0.0, box) for box in boxes]
    return pack(node.span, style, width, children)


@rule(Rule)
def filled(node: Rule, style: Style) -> Box:
    width, height, lift = map(style.points, (node.width, node.height, node.lift))
    ink = RuleBox(node.span, style.size, width, height, style.color)
    return pack(node.span, style, width, [(0.0, lift, ink)])
