"""Roots (rule 11)."""

from __future__ import annotations

from ..boxes import Box, Placed, RuleBox
from ..tree import SCRIPTSCRIPT, Radical
from .rules import layout, pack, rule
from .stretch import heightened
from .style import Style


@rule(Radical)
def radical(node: Radical, style: Style) -> Box:
    index = layout(node.index, style.at(SCRIPTSCRIPT)) if node.index else None
    body = layout(node.body, style.as_cramped)
    math = style.math
    thickness = math.radical_rule_thickness
    gap = math.radical_display_style_vertical_gap if style.display else math.radical_vertical_gap
    needed = body.height + body.depth + gap + thickness
    sign, sign_bottom, sign_top = heightened(node.span, "√", needed, style)
    # A sign that is taller than needed shares its excess between the gap and the depth.
    gap += max(0.0, sign_top - sign_bottom - needed) / 2
    top = body.height + gap + thickness
    height = top + thickness
    depth = max(body.depth, sign_top - sign_bottom - top)

    children: list[Placed] = []
    x = 0.0
    if index:
        lift = (height - depth) * math.radical_degree_bottom_raise_percent / 100
        children.append((math.radical_kern_before_degree, lift, index))
        x = math.radical_kern_before_degree + index.width + math.radical_kern_after_degree
    bar = RuleBox(node.span, style.size, body.width, thickness, style.color)
    children.append((x, top - sign_top, sign))
    x += sign.width
    children += (x, top - thickness, bar), (x, 0.0, body)
    box = pack(node.span, style, x + body.width, children)
    box.height = max(box.height, height)
    return box
