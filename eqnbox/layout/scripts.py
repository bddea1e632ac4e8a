"""Subscripts and superscripts (rule 18)."""

from __future__ import annotations

from ..boxes import Box, GlyphBox, MarkedBox, Placed
from ..lengths import SCRIPT_SPACE
from ..tree import Accent, Bar, Node, Operator, Scripts, Symbol
from .accent import bar
from .operator import has_limits, with_limits
from .rules import RULES, layout, pack, rule
from .style import Style


@rule(Scripts)
def scripts(node: Scripts, style: Style) -> Box:
    nucleus, sub_node, sup_node = node.base, node.sub, node.sup
    base = RULES[type(nucleus)](nucleus, style)
    if type(nucleus) is Operator and has_limits(nucleus, style):
        over = layout(sup_node, style.superscript) if sup_node else None
        under = layout(sub_node, style.subscript) if sub_node else None
        return with_limits(node.span, base, over, under, style)
    sup = _script(sup_node, style.superscript) if sup_node else None
    sub = _script(sub_node, style.subscript) if sub_node else None

    math = style.math
    up = math.superscript_shift_up_cramped if style.cramped else math.superscript_shift_up
    down = math.subscript_shift_down
    letter = base if type(base) is GlyphBox else None
    if type(base) is MarkedBox and type(nucleus) is Accent and type(nucleus.body) is Symbol:
        # Rule 12 puts the scripts of an accented character on the character itself.
        letter = base.letter
    if not letter and type(nucleus) is not Symbol:
        small = style.superscript.math
        up = max(up, base.height - small.superscript_baseline_drop_max)
        down = max(down, base.depth + small.subscript_baseline_drop_min)

    if sup and up < (least := sup.depth + math.superscript_bottom_min):
        up = least
    if sub and sup:
        lack = math.sub_superscript_gap_min - ((up - sup.depth) - (sub.height - down))
        if lack > 0:
            lift = max(0.0, math.superscript_bottom_max_with_subscript - (up - sup.depth))
            up, down = up + lift, down + lack - lift
    elif sub and down < (least := sub.height - math.subscript_top_max):
        down = least

    kerned = letter if letter and letter.stamp.glyph.face.has_cut_ins else None
    children: list[Placed] = [(0.0, 0.0, base)]
    right = base.width
    if sub:
        x = base.width - base.italic + (_cut_in(kerned, sub, -down) if kerned else 0.0)
        children.append((x, -down, sub))
        right = x + sub.width
    if sup:
        x = base.width + (_cut_in(kerned, sup, up) if kerned else 0.0)
        children.append((x, up, sup))
        if not sub or x + sup.width > right:
            right = x + sup.width
    return pack(node.span, style, right + SCRIPT_SPACE, children)


def _script(node: Node, style: Style) -> Box:
    """In TeX a bar that is a whole script covers the space after the script too."""
    return bar(node, style, SCRIPT_SPACE) if type(node) is Bar else RULES[type(node)](node, style)


def _cut_in(base: GlyphBox, script: Box, shift: float) -> float:
    """The font's kern (OpenType's MathKernInfo), where a script starts with a plain glyph."""
    while type(script) is Box and script.children:
        _, lift, first = script.children[0]
        if lift and len(script.children) > 1:
            break
        script = first
    if type(script) is not GlyphBox:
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
