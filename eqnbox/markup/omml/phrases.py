"""What Word wants and a row lacks: brackets in pairs, and what each operator acts on."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ...tree import (
    BIN,
    CLOSE,
    OP,
    OPEN,
    ORD,
    PUNCT,
    REL,
    Atom,
    Choice,
    Delimiter,
    Fenced,
    Line,
    Mark,
    Node,
    Operator,
    Row,
    Scripts,
    Space,
    Switch,
    Symbol,
    atom_of,
)
from .style import DEEPEST, Style

_OPENING, _CLOSING, _BARS = "([{⟨⌊⌈⟦⟮⦃⟪", ")]}⟩⌋⌉⟧⟯⦄⟫", "|‖"
_WIDE_SPACE = 9.0
"""Points. A space of about a quad ends an operand."""

DEEPEST_PHRASE = DEEPEST // 2
"""Beyond it, brackets and operands stay in their row."""


class Item(NamedTuple):
    """A node in its style. Paired brackets are a Fenced with no items, and their `inside`."""

    node: Node
    style: Style
    inside: list[Item] | None = None


def base_of(node: Node) -> Node:
    return node.base if type(node) is Scripts else node


def flattened(nodes: Sequence[Node], style: Style) -> list[Item]:
    """Without switches and choices, and without the braces around a single item."""
    items = []
    pending = list(reversed(nodes))
    while pending:
        node, own = pending.pop(), style
        while type(node) is Row and node.atom not in (BIN, REL) and _is_single(node):
            for switch in node.items[:-1]:
                own = own.switched(switch) if type(switch) is Switch else own
            node = node.items[-1]
        if type(node) is Choice:
            pending += reversed(node.branches[style.level])
        elif type(node) is Switch:
            style = style.switched(node)
        elif type(node) not in (Mark, Line):
            items.append(Item(node, own))
    return items


def _is_single(row: Row) -> bool:
    kinds = [type(item) for item in row.items[:4]]
    return (
        0 < len(row.items) <= 3
        and all(kind is Switch for kind in kinds[:-1])
        and kinds[-1] not in (Switch, Choice)
    )


def _bracket(node: Node) -> Delimiter | None:
    """A plain bracket is given a size of 0."""
    node = base_of(node)
    if type(node) is Row and len(node.items) == 1 and node.atom not in (BIN, REL):
        node = node.items[0]
    if type(node) is Symbol and node.char in _OPENING + _CLOSING + _BARS and node.atom != REL:
        return Delimiter(node.span, node.char, 0.0)
    if type(node) is Delimiter and node.size and node.char in _OPENING + _CLOSING + _BARS:
        return node if node.char else None
    return None


def paired(items: list[Item]) -> list[Item]:
    """Scripts on a closing bracket become those of the pair.

    A large bracket with no partner, as in `\\Big|_0^1`, covers its side of the row.
    """
    done: list[Item] = []
    opened: list[tuple[int, Delimiter]] = []
    fixed = 0

    def close(start: int, left: Delimiter, right: Delimiter, closer: Item) -> None:
        inside = done[start + bool(left.char) :]
        span = min(left.span[0], right.span[0]), max(left.span[1], right.span[1])
        node: Node = Fenced(span, left, (), right)
        if right.char and type(closer.node) is Scripts:
            node = Scripts(closer.node.span, node, closer.node.sub, closer.node.sup)
        done[start:] = [Item(node, closer.style, inside)]

    for item in items:
        sign = _bracket(item.node)
        if sign is None or item.style.depth + len(opened) + fixed >= DEEPEST_PHRASE:
            done.append(item)
            continue
        while sign.char in _CLOSING and len(opened) > 1 and opened[-1][1].char in _BARS:
            opened.pop()
        last = opened[-1][1] if opened else None
        if last and (sign.char in _CLOSING or (sign.char in _BARS and _alike(sign, last))):
            close(*opened.pop(), sign, item)
        elif sign.char not in _CLOSING and type(item.node) is not Scripts:
            opened.append((len(done), sign))
            done.append(item)
        elif sign.size and sign.char not in _OPENING:
            start, floor = len(done), opened[-1][0] + 1 if opened else 0
            while start > floor and class_of(done[start - 1]) != REL:
                start -= 1
            close(start, Delimiter(sign.span, "", sign.size), sign, item)
            fixed += 1
        else:
            done.append(item)
    for start, sign in reversed(opened):
        if sign.size:
            close(start, sign, Delimiter(sign.span, "", sign.size), done[start])
    return done


def _alike(one: Delimiter, other: Delimiter) -> bool:
    return (one.char, one.size) == (other.char, other.size)


def class_of(item: Item) -> Atom:
    """Braces and stacks are operators only for the sake of their labels."""
    atom = atom_of(item.node)
    return ORD if atom == OP and not (large_sign(item.node) or is_function(item.node)) else atom


def large_sign(node: Node) -> Symbol | None:
    base = base_of(node)
    sign = base.body if type(base) is Operator else None
    is_large = type(sign) is Symbol and sign.atom == ORD and not sign.char.isalnum()
    return sign if type(sign) is Symbol and is_large else None


def is_function(node: Node) -> bool:
    base = base_of(node)
    if type(base) is not Operator or large_sign(base):
        return False
    parts = base.body.items if type(base.body) is Row else (base.body,)
    is_name = all(
        type(part) is Space or (type(part) is Symbol and part.face != "math") for part in parts
    )
    return bool(parts) and (base.limits != "always" or (is_name and len(parts) > 1))


def operand_end(items: list[Item], start: int) -> int:
    """A sum or a limit acts on the rest of its term, and a function on its next factors."""
    operator = base_of(items[start - 1].node)
    whole_term = large_sign(operator) or (type(operator) is Operator and operator.limits != "never")
    end, begun = start, False
    for index in range(start, len(items)):
        node, atom = items[index].node, class_of(items[index])
        if type(node) is Space:
            if node.width.usual_points >= _WIDE_SPACE or (begun and not whole_term):
                break
            continue
        ends_sentence = type(node) is Symbol and node.char == "." and index == len(items) - 1
        if atom in (REL, PUNCT) or ends_sentence or (atom == CLOSE and not _is_factorial(node)):
            break
        if begun and (
            (atom == BIN and not (whole_term and _multiplies(node)))
            or (atom in (OP, OPEN) and not whole_term)
        ):
            break
        bracketed = type(base_of(node)) is Fenced
        end = index + 1
        if bracketed and not whole_term:
            break
        begun = atom not in (BIN, OP)
    return end


def _is_factorial(node: Node) -> bool:
    return type(node) is Symbol and node.char == "!"


def _multiplies(node: Node) -> bool:
    return type(node) is Symbol and node.char in "⋅·×∗∘⊗"
