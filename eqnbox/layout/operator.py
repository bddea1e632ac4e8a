"""Large operators, their limits, and arrows with labels (rules 13 and 13a)."""

from __future__ import annotations

from typing import Final

from ..boxes import Box, GlyphBox, Placed
from ..errors import Span
from ..font.face import Glyph
from ..lengths import ARROW_PADDING_MU
from ..tree import TEXT, Arrow, Operator, Symbol
from .rules import layout, pack, rule
from .stretch import widened_exactly
from .style import Style
from .text import bare, glyph_or_fault

_LEAST_DISPLAY_GROWTH: Final = 1.25


@rule(Operator)
def operator(node: Operator, style: Style) -> Box:
    body = layout(node.body, style)
    if type(node.body) is not Symbol or type(body) is not GlyphBox:
        return Box(node.span, style.size, body.width, body.height, body.depth, [(0.0, 0.0, body)])
    glyph = _display_form(body.glyph, style) if style.display else body.glyph
    sign = bare(body.span, glyph, style)
    lift = style.math.axis_height - (glyph.top + glyph.bottom) * style.size / 2
    box = pack(node.span, style, sign.width, [(0.0, lift, sign)])
    box.italic = glyph.italic * style.size
    # In most fonts an operator's advance includes its slant. In STIX it does not.
    overhang = (glyph.right - glyph.advance) * style.size
    if overhang > box.italic / 2:
        box.width, box.italic = box.width + overhang, overhang
    return box


def _display_form(glyph: Glyph, style: Style) -> Glyph:
    least = max(
        style.math.display_operator_min_height / style.size,
        (glyph.top - glyph.bottom) * _LEAST_DISPLAY_GROWTH,
    )
    variants = glyph.face.growth(glyph, horizontal=False).variants
    largest = variants[-1][0] if variants else glyph
    return next((variant for variant, size in variants if size >= least), largest)


def has_limits(node: Operator, style: Style) -> bool:
    return node.limits == "always" or (node.limits == "display" and style.display)


def with_limits(span: Span, base: Box, over: Box | None, under: Box | None, style: Style) -> Box:
    math = style.math
    width = max(base.width, over.width if over else 0.0, under.width if under else 0.0)
    children: list[Placed] = [((width - base.width) / 2, 0.0, base)]
    height, depth = base.height, base.depth
    # XeTeX takes TeX's padding beyond a limit from stack_gap_min.
    if under:
        gap = max(math.lower_limit_gap_min, math.lower_limit_baseline_drop_min - under.height)
        down = depth + gap + under.height
        children.append(((width - under.width - base.italic) / 2, -down, under))
        depth = down + under.depth + math.stack_gap_min
    if over:
        gap = max(math.upper_limit_gap_min, math.upper_limit_baseline_rise_min - over.depth)
        up = height + gap + over.depth
        children.append(((width - over.width + base.italic) / 2, up, over))
        height = up + over.height + math.stack_gap_min
    return Box(span, style.size, width, height, depth, children)


@rule(Arrow)
def arrow(node: Arrow, style: Style) -> Box:
    """XeLaTeX tiles these arrows from minus signs; the font's own pieces join better."""
    over = layout(node.over, style.superscript) if node.over else None
    under = layout(node.under, style.subscript) if node.under else None
    labels = max(over.width if over else 0.0, under.width if under else 0.0)
    width = max(labels + ARROW_PADDING_MU * style.superscript.mu, style.points(node.least))
    text = style.at(TEXT)
    sign = widened_exactly(node.span, node.char, width, text)
    shaft = Box(node.span, text.size, sign.width, *_shaft(node, sign, text), [(0.0, 0.0, sign)])
    box = with_limits(node.span, shaft, over, under, style)
    box.height, box.depth = max(box.height, sign.height), max(box.depth, sign.depth)
    return box


def _shaft(node: Arrow, sign: Box, style: Style) -> tuple[float, float]:
    """The height and depth that labels must clear. As in TeX's fonts, they pass over the heads."""
    glyph = style.fonts.glyph(node.char, "math", style.script_form)
    parts = glyph.face.growth(glyph, horizontal=True).parts if glyph else ()
    middle = next((part.glyph for part in parts if part.repeats), None)
    if not middle:
        return sign.height, sign.depth
    equals = glyph_or_fault(node.span, "=", "math", style)
    return max(equals.height, middle.height * style.size), middle.depth * style.size
