"""A row: atoms side by side, spaced by their classes (rules 5, 6 and 20)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Final

from ..boxes import Box, GlyphBox, MarkBox, Placed, TagBox
from ..errors import Span
from ..lengths import spacing_table
from ..tree import (
    BIN,
    CLOSE,
    INNER,
    OPEN,
    ORD,
    PUNCT,
    REL,
    Atom,
    Choice,
    Mark,
    Node,
    Row,
    Space,
    Switch,
    Symbol,
    atom_of,
)
from .rules import RULES, rule
from .style import Style

_NO_SPACING: Final = spacing_table(0.0, in_script=False)
_ENDS_OPERAND: Final = {ORD, CLOSE, INNER}
_LEAVES_NO_OPERAND: Final = {REL, CLOSE, PUNCT}
_NOT_ATOMS: Final = {Space, Switch, Choice, Mark}


@rule(Row)
def row(node: Row, style: Style) -> Box:
    box = set_row(node.span, node.items, style)
    if node.is_tag:
        return TagBox(box.span, box.size, box.width, box.height, box.depth, box.children)
    return box


@rule(Space, Switch, Choice, Mark)
def row_of_one(node: Node, style: Style) -> Box:
    return set_row(node.span, (node,), style)


def set_row(
    span: Span,
    items: Sequence[Node],
    style: Style,
    closed: bool = False,
    classes: dict[int, Atom] | None = None,
) -> Box:
    """`closed` says that a closing delimiter follows. `classes` receives each child's class."""
    size = style.size
    children: list[Placed] = []
    x = height = depth = 0.0
    # A row starts as if after an opening delimiter: with no space, and with no left operand.
    previous = OPEN
    sign = 0, 0.0
    spacing = style.spacing
    pending: list[Any] = [*reversed(items)]
    while pending:
        item = pending.pop()
        kind = type(item)
        box: Box
        if kind is Symbol and (stamp := style.stamps[item.face].get(item.char)):
            # Most items are a symbol that was seen before; this spares them two calls.
            box, atom = GlyphBox(item.span, stamp), item.atom
        elif kind not in _NOT_ATOMS:
            box, atom = RULES[kind](item, style), atom_of(item)
        else:
            if kind is Space:
                x += style.points(item.width)
                spacing = _NO_SPACING if item.exact else spacing
            elif kind is Switch:
                style = style.switched(item)
                spacing = spacing if spacing is _NO_SPACING else style.spacing
            elif kind is Choice:
                pending += reversed(item.branches[style.level])
            else:
                children.append((x, 0.0, MarkBox(item.span, style.size, item.lineup)))
            continue

        if atom == BIN:
            if previous in _ENDS_OPERAND:
                sign = len(children), spacing[previous][BIN] - spacing[previous][ORD]
            else:
                atom = ORD
        elif previous == BIN and atom in _LEAVES_NO_OPERAND:
            x -= _make_ordinary(children, *sign, classes)
            previous = ORD
        if classes is not None:
            classes[len(children)] = atom
        x += spacing[previous][atom]
        children.append((x, 0.0, box))
        x += box.width
        previous = atom
        spacing = style.spacing
        if box.height > height:
            height = box.height
        if box.depth > depth:
            depth = box.depth

    if previous == BIN:
        x -= _make_ordinary(children, *sign, classes)
    elif closed:
        x += spacing[previous][CLOSE]
    return Box(span, size, x, height, depth, children)


def _make_ordinary(
    children: list[Placed], index: int, excess: float, classes: dict[int, Atom] | None
) -> float:
    """The sign at `index` has no right operand after all: take back the space before it."""
    children[index:] = [(x - excess, y, box) for x, y, box in children[index:]]
    if classes is not None:
        classes[index] = ORD
    return excess
