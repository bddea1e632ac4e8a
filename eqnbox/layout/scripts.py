"""Subscripts and superscripts (rule 18)."""

from __future__ import annotations

from ..boxes import Box, GlyphBox, Placed
from ..tree import Accent, Bar, Operator, Scripts, Symbol
from .accent import run_on
from .last_font import constants_after
from .lengths import SCRIPT_SPACE
from .operator import has_limits, with_limits
from .rules import RULES, pack, rule
from .style import Style


@rule(Scripts)
def scripts(node: Scripts, style: Style) -> Box:
    nucleus, sub_node, sup_node = node.base, node.sub, node.sup
    base = RULES[type(nucleus)](nucleus, style)
    sup = RULES[type(sup_node)](sup_node, style.superscript) if sup_node else None
    sub = RULES[type(sub_node)](sub_node, style.subscript) if sub_node else None
    math = style.math

    if type(nucleus) is Symbol or (type(nucleus) is Accent and type(nucleus.body) is Symbol):
        # Rule 12 puts the scripts of an accented character on the character itself.
        up = down = 0.0
    elif type(nucleus) is Operator and has_limits(nucleus, style):
        return with_limits(node.span, base, sup, sub, style)
    else:
        small = style.superscript.math
        up = base.height - small.superscript_baseline_drop_max
        down = base.depth + small.subscript_baseline_drop_min

    gaps = constants_after(nucleus, style) or math
    if sup:
        least = math.superscript_shift_up_cramped if style.cramped else math.superscript_shift_up
        up = max(up, least, sup.depth + gaps.superscript_bottom_min)
    if sub and sup:
        down = max(down, math.subscript_shift_down)
        lack = gaps.sub_superscript_gap_min - ((up - sup.depth) - (sub.height - down))
        if lack > 0:
            lift = max(0.0, gaps.superscript_bottom_max_with_subscript - (up - sup.depth))
            up, down = up + lift, down + lack - lift
    elif sub:
        down = max(down, math.subscript_shift_down, sub.height - gaps.subscript_top_max)

    cut_ins = type(base) is GlyphBox and base.glyph.face.has_cut_ins
    children: list[Placed] = [(0.0, 0.0, base)]
    right = float("-inf")
    if sub:
        x = base.width - base.italic + (_cut_in(base, sub, -down) if cut_ins else 0.0)
        children.append((x, -down, sub))
        right = x + sub.width
        if type(sub_node) is Bar:
            run_on(sub, SCRIPT_SPACE)
    if sup:
        x = base.width + (_cut_in(base, sup, up) if cut_ins else 0.0)
        children.append((x, up, sup))
        right = max(right, x + sup.width)
        if type(sup_node) is Bar:
            run_on(sup, SCRIPT_SPACE)
    return pack(node.span, style, right + SCRIPT_SPACE, children)


def _cut_in(base: Box, script: Box, shift: float) -> float:
    """The font's kern between a glyph and the first of its script (OpenType's MathKernInfo)."""
    while type(script) is Box and script.children:
        script = script.children[0][2]
    if type(base) is not GlyphBox or type(script) is not GlyphBox:
        return 0.0
    if shift > 0:
        corners, heights = ("TOP_RIGHT", "BOTTOM_LEFT"), (shift - script.depth, base.height)
    else:
        corners, heights = ("BOTTOM_RIGHT", "TOP_LEFT"), (shift + script.height, -base.depth)
    return max(
        base.glyph.cut_in(corners[0], y / base.size) * base.size
        + script.glyph.cut_in(corners[1], (y - shift) / script.size) * script.size
        for y in heights
    )
