"""Fractions and binomials (rule 15)."""

from __future__ import annotations

from ..boxes import Box, Placed, RuleBox
from ..lengths import BINOMIAL_DELIMITER_SIZES, NULL_DELIMITER_SPACE
from ..tree import TEXT, Fraction
from .fence import around_strut
from .rules import SLACK_BEFORE, layout, pack, rule
from .style import Style


@rule(Fraction)
def fraction(node: Fraction, style: Style) -> Box:
    top = layout(node.numerator, style.numerator)
    bottom = layout(node.denominator, style.denominator)
    math = style.math
    thickness = style.points(node.thickness) if node.thickness else math.fraction_rule_thickness
    if thickness > 0:
        up, down = _shifts_around_bar(top, bottom, thickness, style)
    else:
        up, down = _shifts_of_stack(top, bottom, style)

    children: list[Placed] = []
    x = _delimit(children, 0.0, node, node.left, style) if node.left else NULL_DELIMITER_SPACE
    width = max(top.width, bottom.width)
    children.append((x + (width - top.width) * SLACK_BEFORE[node.align], up, top))
    if thickness > 0:
        bar = RuleBox(node.span, style.size, width, thickness, style.color)
        children.append((x, math.axis_height - thickness / 2, bar))
    children.append((x + (width - bottom.width) / 2, -down, bottom))
    x += width
    x = _delimit(children, x, node, node.right, style) if node.right else x + NULL_DELIMITER_SPACE
    return pack(node.span, style, x, children)


def _shifts_around_bar(
    top: Box, bottom: Box, thickness: float, style: Style
) -> tuple[float, float]:
    math = style.math
    if style.display:
        up = math.fraction_numerator_display_style_shift_up
        down = math.fraction_denominator_display_style_shift_down
        above = math.fraction_num_display_style_gap_min
        below = math.fraction_denom_display_style_gap_min
    else:
        up, down = math.fraction_numerator_shift_up, math.fraction_denominator_shift_down
        above, below = math.fraction_numerator_gap_min, math.fraction_denominator_gap_min
    return (
        max(up, math.axis_height + thickness / 2 + above + top.depth),
        max(down, thickness / 2 - math.axis_height + below + bottom.height),
    )


def _shifts_of_stack(top: Box, bottom: Box, style: Style) -> tuple[float, float]:
    """XeTeX keeps TeX's choice of shifts here, which are mostly a fraction's."""
    math = style.math
    if style.display:
        up = math.fraction_numerator_display_style_shift_up
        down = math.fraction_denominator_display_style_shift_down
        gap = math.stack_display_style_gap_min
    else:
        up, down = math.stack_top_shift_up, math.fraction_denominator_shift_down
        gap = math.stack_gap_min
    lack = max(0.0, gap - ((up - top.depth) - (bottom.height - down)))
    return up + lack / 2, down + lack / 2


def _delimit(children: list[Placed], x: float, node: Fraction, char: str, style: Style) -> float:
    extent = BINOMIAL_DELIMITER_SIZES[style.level] * style.size
    sign = around_strut(node.span, char, extent, extent, style.at(TEXT))
    children.append((x, 0.0, sign))
    return x + sign.width
