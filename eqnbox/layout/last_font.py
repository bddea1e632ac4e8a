"""Whose constants set the gaps around a script or a fraction's bar.

XeTeX takes them from the font of the last character that it set, at that character's size. So a
script sits a little higher on an upright letter, and a fraction that ends in another is tighter.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import repeat

from ..font.constants import MathConstants
from ..tree import (
    Accent,
    Bar,
    Fenced,
    Fraction,
    Node,
    Operator,
    Radical,
    Row,
    Scripts,
    Switch,
    Symbol,
)
from .operator import has_limits
from .style import Style


def constants_after(node: Node, style: Style) -> MathConstants | None:
    """None if the node sets no character of math, as a table or a piece of text does not."""
    if type(node) is Symbol:
        return style.math if node.face == "math" else style.constants_of(node.char, node.face)
    if type(node) is Scripts:
        return constants_after(node.base, style)
    if type(node) is Row or type(node) is Fenced:
        for item, its_style in _from_the_end(node.items, style):
            if constants := constants_after(item, its_style):
                return constants
        return None
    if type(node) is Fraction:
        last = constants_after(node.denominator, style.denominator)
        return last or constants_after(node.numerator, style.numerator)
    if type(node) is Operator and type(node.body) is Row and has_limits(node, style):
        return None
    if isinstance(node, (Operator, Accent, Bar, Radical)):
        return constants_after(node.body, style)
    return None


def _from_the_end(items: tuple[Node, ...], style: Style) -> Iterable[tuple[Node, Style]]:
    """Each item of a row of math with its style, the last one first."""
    if Switch not in map(type, items):
        return zip(reversed(items), repeat(style))
    styled = []
    for item in items:
        if type(item) is not Switch:
            styled.append((item, style))
        elif item.restart:
            return ()
        else:
            style = style.switched(item)
    return reversed(styled)
