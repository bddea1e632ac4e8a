"""Inline math in pieces, for a host that breaks its own lines, as a browser does.

As in TeX, a piece ends after a relation or a binary operator of the outermost row. A host takes
any break that it is offered, so the poorer ones, in brackets or after a comma, are offered only in
a stretch that would not fit a narrow column.
"""

from __future__ import annotations

from itertools import pairwise

from ..boxes import Box
from ..font.family import Family
from ..tree import BASE_SIZE, BIN, CLOSE, OPEN, PUNCT, REL, TEXT, Atom, Node, Row
from .row import set_row
from .rules import pack
from .style import style_for

_SHORTEST = 2.5 * BASE_SIZE
_NARROW_COLUMN = 11 * BASE_SIZE


def inline_pieces(tree: Node, fonts: Family) -> list[Box]:
    """Boxes that make up the formula when they abut. There are none if it cannot be broken."""
    while type(tree) is Row and len(tree.items) == 1:
        tree = tree.items[0]
    if type(tree) is not Row:
        return []
    style = style_for(fonts, BASE_SIZE, TEXT, False, None)
    classes: dict[int, Atom] = {}
    whole = set_row(tree.span, tree.items, style, classes=classes)
    starts = [0.0, *(x for x, _, _ in whole.children[1:]), whole.width]
    good, poor = _breaks(classes)
    cuts = [0]
    for first, last in pairwise([0, *good, len(whole.children)]):
        is_long = starts[last] - starts[first] > _NARROW_COLUMN
        for cut in [*(child for child in range(first, last) if is_long and child in poor), last]:
            if starts[cuts[-1]] + _SHORTEST <= starts[cut] <= whole.width - _SHORTEST / 2:
                cuts.append(cut)
    if len(cuts) == 1:
        return []
    pieces = []
    for first, last in pairwise([*cuts, len(whole.children)]):
        children = [(x - starts[first], y, box) for x, y, box in whole.children[first:last]]
        span = children[0][2].span[0], children[-1][2].span[1]
        pieces.append(pack(span, style, starts[last] - starts[first], children))
    return pieces


def _breaks(classes: dict[int, Atom]) -> tuple[list[int], set[int]]:
    """The children that may start a line: gladly, and at need."""
    good, poor = [], set()
    brackets = 0
    for (_, previous), (child, atom) in pairwise(classes.items()):
        brackets = max(0, brackets + (previous == OPEN) - (previous == CLOSE))
        # Two relations in a row, as in :=, are one sign.
        if previous in (REL, BIN, PUNCT) and atom not in (REL, CLOSE, PUNCT):
            if brackets or previous == PUNCT:
                poor.add(child)
            else:
                good.append(child)
    return good, poor
