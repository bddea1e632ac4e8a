"""Frames around a body, and strokes through it."""

from __future__ import annotations

import math
from typing import Final

from ..boxes import Box, Placed, PolygonBox, RuleBox
from ..lengths import ARROWHEAD, FRAME_SEPARATION, RULE_WIDTH, STRIKE_OVERHANG
from ..tree import Enclosed
from .rules import layout, pack, rule
from .style import Style

_Point = tuple[float, float]

_STEPS_IN_A_CORNER: Final = 16


@rule(Enclosed)
def enclosed(node: Enclosed, style: Style) -> Box:
    body = layout(node.body, style)
    pen = style.colored(node.color)
    if node.notation in ("box", "fill"):
        return _framed(node, body, pen)
    if node.notation in ("circle", "rounded"):
        return _ringed(node, body, pen)
    if node.notation in ("actuarial", "phase"):
        return _angled(node, body, pen)
    if node.notation == "arrow":
        return _pierced(node, body, pen)
    return _struck(node, body, pen)


def _padding_and_line(node: Enclosed, pen: Style) -> tuple[float, float]:
    padding = pen.points(node.padding) if node.padding else FRAME_SEPARATION
    if node.notation == "fill":
        return padding, 0.0
    return padding, pen.points(node.thickness) if node.thickness else RULE_WIDTH


def _framed(node: Enclosed, body: Box, pen: Style) -> Box:
    padding, line = _padding_and_line(node, pen)
    margin = padding + line
    width = body.width + 2 * margin
    bottom, top = -body.depth - margin, body.height + margin
    children: list[Placed] = []

    def fill(x: float, y: float, wide: float, high: float, color: str | None) -> None:
        children.append((x, y, RuleBox(node.span, pen.size, wide, high, color)))

    if node.background:
        fill(line, bottom + line, width - 2 * line, top - bottom - 2 * line, node.background)
    children.append((margin, 0.0, body))
    if line:
        for y in (top - line, bottom):
            fill(0.0, y, width, line, pen.color)
        for x in (0.0, width - line):
            fill(x, bottom + line / 2, line, top - bottom - line, pen.color)
    return Box(node.span, pen.size, width, top, -bottom, children)


def _ringed(node: Enclosed, body: Box, pen: Style) -> Box:
    """Four quarters of an ellipse, which a rounded box joins with straight sides."""
    padding, line = _padding_and_line(node, pen)
    half = body.width / 2, (body.height + body.depth) / 2
    if node.notation == "circle":
        # This ellipse passes through the body's corners.
        straight = 0.0, 0.0
        radii = half[0] * math.sqrt(2) + padding / 3, half[1] * math.sqrt(2) + padding / 3
    else:
        straight, radii = half, (padding, padding)
    outer = _ring(straight, (radii[0] + line, radii[1] + line))
    ring = PolygonBox(node.span, pen.size, outer + _ring(straight, radii)[::-1], pen.color)
    x, reach = straight[0] + radii[0] + line, straight[1] + radii[1] + line
    y = (body.height - body.depth) / 2
    children: list[Placed] = [(x - half[0], 0.0, body), (x, y, ring)]
    return Box(node.span, pen.size, 2 * x, y + reach, reach - y, children)


def _ring(straight: _Point, radii: _Point) -> list[_Point]:
    """Once around the origin, and back to the first point."""
    points = []
    for corner, (right, up) in enumerate([(1, 1), (-1, 1), (-1, -1), (1, -1)]):
        for step in range(_STEPS_IN_A_CORNER + 1):
            angle = (corner + step / _STEPS_IN_A_CORNER) * math.pi / 2
            x, y = radii[0] * math.cos(angle), radii[1] * math.sin(angle)
            points.append((x + right * straight[0], y + up * straight[1]))
    return [*points, points[0]]


def _angled(node: Enclosed, body: Box, pen: Style) -> Box:
    """An actuary's angle stands above and to the right; a phase's below and to the left."""
    gap = pen.math.overbar_vertical_gap
    bottom, top = -body.depth - gap, body.height + gap
    indent = gap if node.notation == "actuarial" else (top - bottom) / 2 + gap
    width = indent + body.width + gap
    if node.notation == "actuarial":
        across = (0.0, top, RuleBox(node.span, pen.size, width + RULE_WIDTH, RULE_WIDTH, pen.color))
        side = width, bottom, RuleBox(node.span, pen.size, RULE_WIDTH, top - bottom, pen.color)
        return pack(node.span, pen, width + RULE_WIDTH + gap, [(indent, 0.0, body), across, side])
    across = 0.0, bottom - RULE_WIDTH, RuleBox(node.span, pen.size, width, RULE_WIDTH, pen.color)
    slant = _stroke(node, (RULE_WIDTH / 2, bottom - RULE_WIDTH / 2), (indent - gap, top), pen)
    box = pack(node.span, pen, width, [(indent, 0.0, body), across, slant])
    box.height = max(box.height, top)
    return box


def _struck(node: Enclosed, body: Box, pen: Style) -> Box:
    """The strokes take no room."""
    left, right = -STRIKE_OVERHANG, body.width + STRIKE_OVERHANG
    bottom, top = -body.depth - STRIKE_OVERHANG, body.height + STRIKE_OVERHANG
    children: list[Placed] = [(0.0, 0.0, body)]
    if node.notation in ("up", "cross"):
        children.append(_stroke(node, (left, bottom), (right, top), pen))
    if node.notation in ("down", "cross"):
        children.append(_stroke(node, (left, top), (right, bottom), pen))
    if node.notation == "vertical":
        children.append(_stroke(node, (body.width / 2, bottom), (body.width / 2, top), pen))
    if node.notation == "strike":
        line = RuleBox(node.span, pen.size, body.width, RULE_WIDTH, pen.color)
        children.append((0.0, (pen.math.accent_base_height - RULE_WIDTH) / 2, line))
    return Box(node.span, pen.size, body.width, body.height, body.depth, children)


def _pierced(node: Enclosed, body: Box, pen: Style) -> Box:
    """The box ends at the arrow's tip, so that a superscript is what the arrow points to."""
    start = -STRIKE_OVERHANG, -body.depth - STRIKE_OVERHANG
    x, y = body.width + STRIKE_OVERHANG, body.height + STRIKE_OVERHANG
    angle = math.atan2(y - start[1], x - start[0])
    dx, dy = (ARROWHEAD * pen.size * part for part in (math.cos(angle), math.sin(angle)))
    tip = x + dx, y + dy
    corners = (x - dy / 3, y + dx / 3), tip, (x + dy / 3, y - dx / 3)
    children: list[Placed] = [
        (0.0, 0.0, body),
        _stroke(node, start, (x + dx / 2, y + dy / 2), pen),
        (0.0, 0.0, PolygonBox(node.span, pen.size, corners, pen.color)),
    ]
    return Box(node.span, pen.size, tip[0] + STRIKE_OVERHANG, tip[1], body.depth, children)


def _stroke(node: Enclosed, start: _Point, end: _Point, pen: Style) -> Placed:
    (x0, y0), (x1, y1) = start, end
    angle = math.atan2(y1 - y0, x1 - x0)
    dx, dy = -math.sin(angle) * RULE_WIDTH / 2, math.cos(angle) * RULE_WIDTH / 2
    corners = (x0 + dx, y0 + dy), (x1 + dx, y1 + dy), (x1 - dx, y1 - dy), (x0 - dx, y0 - dy)
    return 0.0, 0.0, PolygonBox(node.span, pen.size, corners, pen.color)
