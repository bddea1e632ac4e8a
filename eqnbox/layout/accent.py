"""Accents (rule 12), braces, and bars over and under (rules 9 and 10)."""

from __future__ import annotations

from typing import Final

from ..boxes import Box, GlyphBox, MarkedBox, Placed, RuleBox
from ..lengths import BRACE_GAP
from ..tree import Accent, Bar, Symbol
from .rules import layout, pack, rule
from .stretch import widened, widened_over
from .style import Style
from .text import bare

_BRACES: Final = frozenset("⏞⏟⎴⎵⏜⏝⏠⏡")


@rule(Accent)
def accent(node: Accent, style: Style) -> Box:
    body = layout(node.body, style.as_cramped)
    mark = layout(node.mark, style)
    base_height = style.math.accent_base_height
    lift = 0.0
    if type(mark) is GlyphBox:
        span, glyph = mark.span, mark.glyph
        if node.stretch and type(node.mark) is Symbol and node.mark.char in _BRACES:
            return _braced(node, body, mark, style)
        if glyph.face.has_math:
            base_height = glyph.face.constants.accent_base_height * mark.size
        if node.stretch and glyph.bottom * mark.size < base_height / 2:
            # An ordinary arrow is drawn on the axis, and not where an accent is.
            lift = base_height + style.math.overbar_vertical_gap / 2 - glyph.bottom * mark.size
        mark = widened(span, glyph, body.width, style) if node.stretch else bare(span, glyph, style)
    anchor = mark.glyph.accent_position() * mark.size if type(mark) is GlyphBox else mark.width / 2

    letter = body if type(body) is GlyphBox else body.letter if type(body) is MarkedBox else None
    if node.under:
        x, y = body.width / 2 - anchor, -body.depth - mark.height
    else:
        x = (letter.glyph.accent_position() * letter.size if letter else body.width / 2) - anchor
        # The font draws an accent for a base of a certain height; a taller one lifts it.
        y = max(0.0, body.height - base_height) + max(lift, mark.depth)
    box = MarkedBox(pack(node.span, style, body.width, [(0.0, 0.0, body), (x, y, mark)]), letter)
    box.italic = body.italic if type(body) is GlyphBox else 0.0
    return box


def _braced(node: Accent, body: Box, sign: GlyphBox, style: Style) -> Box:
    """Unlike an accent, a brace is never shorter than its body, and keeps clear of it."""
    brace, bottom, top = widened_over(sign.span, sign.glyph, body.width, style)
    gap = BRACE_GAP * style.size
    y = -body.depth - gap - top if node.under else body.height + gap - bottom
    width = max(body.width, brace.width)
    children: list[Placed] = [
        ((width - body.width) / 2, 0.0, body),
        ((width - brace.width) / 2, y, brace),
    ]
    height, depth = max(body.height, y + top), max(body.depth, -y - bottom)
    return Box(node.span, style.size, width, height, depth, children)


@rule(Bar)
def bar(node: Bar, style: Style, overhang: float = 0.0) -> Box:
    body = layout(node.body, style if node.under else style.as_cramped)
    math = style.math
    height, depth = body.height, body.depth
    if node.under:
        thickness = math.underbar_rule_thickness
        y = -depth - math.underbar_vertical_gap - thickness
        depth = math.underbar_extra_descender - y
    else:
        thickness = math.overbar_rule_thickness
        y = height + math.overbar_vertical_gap
        height = y + thickness + math.overbar_extra_ascender
    line = RuleBox(node.span, style.size, body.width + overhang, thickness, style.color)
    children: list[Placed] = [(0.0, 0.0, body), (0.0, y, line)]
    return MarkedBox(Box(node.span, style.size, body.width, height, depth, children), None)
