"""Accents (rule 12), and bars over and under (rules 9 and 10)."""

from __future__ import annotations

from ..boxes import Box, GlyphBox, RuleBox
from ..tree import Accent, Bar, Node, Row, Scripts, Symbol
from .rules import layout, pack, rule
from .stretch import widened
from .style import Style
from .text import bare


@rule(Accent)
def accent(node: Accent, style: Style) -> Box:
    body = layout(node.body, style.as_cramped)
    mark = layout(node.mark, style)
    base_height = style.math.accent_base_height
    lift = 0.0
    if type(mark) is GlyphBox:
        span, glyph = mark.span, mark.glyph
        if glyph.face.has_math:
            base_height = glyph.face.constants.accent_base_height * mark.size
        if node.stretch and glyph.bottom * mark.size < base_height / 2:
            # An ordinary arrow is drawn on the axis, and not where an accent is.
            lift = base_height + style.math.overbar_vertical_gap / 2 - glyph.bottom * mark.size
        mark = widened(span, glyph, body.width, style) if node.stretch else bare(span, glyph, style)
    anchor = mark.glyph.accent_position() * mark.size if type(mark) is GlyphBox else mark.width / 2

    if node.under:
        x, y = body.width / 2 - anchor, -body.depth - mark.height
    else:
        attachment = _attachment(node.body, style)
        x = (body.width / 2 if attachment is None else attachment) - anchor
        # The font draws an accent for a base of a certain height; a taller one lifts it.
        y = max(0.0, body.height - base_height) + max(lift, mark.depth)
    box = pack(node.span, style, body.width, [(0.0, 0.0, body), (x, y, mark)])
    box.italic = body.italic if type(node.body) is Symbol else 0.0
    return box


def _attachment(body: Node, style: Style) -> float | None:
    """Where a character wants its accent. XeTeX also asks one that leads with its own accent."""
    while type(body) is not Symbol:
        if type(body) is Row and body.items:
            body = body.items[0]
        if type(body) is Scripts:
            body = body.base
        if type(body) is not Accent:
            return None
        body = body.body
    glyph = style.fonts.glyph(body.char, body.face, style.script_form)
    return glyph.accent_position() * style.size if glyph else None


@rule(Bar)
def bar(node: Bar, style: Style) -> Box:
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
    line = RuleBox(node.span, style.size, body.width, thickness, style.color)
    return Box(node.span, style.size, body.width, height, depth, [(0.0, 0.0, body), (0.0, y, line)])


def run_on(barred: Box, extra: float) -> None:
    """TeX's bar is as wide as its box, so it takes in the space that is added to a script."""
    barred.children[-1][2].width += extra
