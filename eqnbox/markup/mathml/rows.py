"""Rows. A browser spaces signs by its own dictionary, so each is told what TeX would give it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from ... import tree
from ...lengths import spacing_table
from ...tree import BIN, CLOSE, DISPLAY, INNER, OP, OPEN, ORD, PUNCT, REL, SCRIPT, TEXT, Atom, Node
from .elements import NO_ROOM, Room, Style, css, element, tag, token_kind, writes

# Each switch opens an element, and XML parsers refuse a document that is nested without end.
_DEEPEST_SWITCH = 16
_MU_BETWEEN = [spacing_table(1.0, in_script=in_script) for in_script in (False, True)]


@writes(tree.Switch, tree.Choice, tree.Mark, tree.Line)
def row_of_one(node: Node, style: Style) -> str:
    return row(tree.Row(node.span, (node,)), style)


@writes(tree.Row)
def row(node: tree.Row, style: Style) -> str:
    """A switch holds all that follows it."""
    if before := _scripts_before(node.items):
        scripts = element(before[0], style.script()) + element(before[1], style.script())
        return tag("mmultiscripts", element(node.items[1], style) + tag("mprescripts") + scripts)
    styled = [*_styled(node.items, style)]
    rooms = _rooms(styled)
    parts: list[str] = []
    starts: list[int] = []
    for index, (item, own) in enumerate(styled):
        if type(item) is not tree.Switch:
            parts.append(element(item, own, rooms.get(index, NO_ROOM)))
        elif (opening := _switch(item, own)) != "<mstyle>":
            if len(starts) == _DEEPEST_SWITCH:
                _close(parts, starts.pop())
            starts.append(len(parts))
            parts.append(opening)
    while starts:
        _close(parts, starts.pop())
    return parts[0] if len(parts) == 1 else f"<mrow>{''.join(parts)}</mrow>"


def _scripts_before(items: Sequence[Node]) -> tuple[Node, Node] | None:
    """The subscript and superscript, if the items are those of `\\prescript` and their base."""
    match items:
        case tree.Overlay(items=(tree.Scripts() as upper, tree.Scripts() as lower)), _:
            bases = upper.base, lower.base
            if upper.sup and lower.sub and all(type(b) is tree.Row and not b.items for b in bases):
                return lower.sub, upper.sup
    return None


def _close(parts: list[str], start: int) -> None:
    parts[start:] = ["".join(parts[start:]) + "</mstyle>"]


def _styled(items: Sequence[Node], style: Style) -> Iterator[tuple[Node, Style]]:
    """Each item with the style that it meets. A number or a word is one item."""
    pending = list(reversed(items))
    while pending:
        item = pending.pop()
        if type(item) is tree.Choice:
            pending += reversed(item.branches[style.level])
        elif type(item) is tree.Switch:
            yield item, style
            style = _switched(item, style)
        elif type(item) is tree.Symbol and pending and token_kind(item):
            yield _run(item, pending), style
        elif type(item) not in (tree.Mark, tree.Line):
            yield item, style


def _switched(switch: tree.Switch, style: Style) -> Style:
    size = max((switch.size or style.size) * switch.scale + switch.grow, 1.0)
    return Style(style.level if switch.level is None else switch.level, size)


def _switch(node: tree.Switch, style: Style) -> str:
    level, size = node.level, _switched(node, style).size
    whole = tag(
        "mstyle",
        displaystyle=None if level is None else str(level == DISPLAY).lower(),
        scriptlevel=None if level is None else str(max(0, level - TEXT)),
        mathsize=None if size == style.size else css(size / style.size),
        mathcolor=node.color,
    )
    return whole.removesuffix("</mstyle>")


def _run(first: tree.Symbol, pending: list[Any]) -> Node:
    """A number or a word as one token, which is how it is read aloud. It may end in scripts."""
    kind, chars = token_kind(first), [first.char]

    def continues(node: Node) -> bool:
        last: Any = node.base if type(node) is tree.Scripts else node
        return token_kind(last) == kind and last.face == first.face

    while pending:
        is_point = kind == "mn" and type(pending[-1]) is tree.Symbol and pending[-1].char == "."
        if not (continues(pending[-1]) or (is_point and pending[1:2] and continues(pending[-2]))):
            break
        item = pending.pop()
        if type(item) is tree.Scripts:
            base: Any = item.base
            whole = tree.Symbol(first.span, "".join(chars) + base.char, ORD, first.face)
            return tree.Scripts(item.span, whole, item.sub, item.sup)
        chars.append(item.char)
    return tree.Symbol(first.span, "".join(chars), ORD, first.face)


def _is_dots(node: Node) -> bool:
    only = node.items[0] if type(node) is tree.Row and len(node.items) == 1 else None
    return type(only) is tree.Symbol and only.char in "…⋯⋱⋰"


def _rooms(styled: list[tuple[Node, Style]]) -> dict[int, Room]:
    """By their places: each space goes to the sign beside it. Readers space dots themselves."""
    atoms: dict[int, Atom] = {}
    unary = set()
    previous, last = OPEN, 0
    for index, (item, _) in enumerate(styled):
        if type(item) not in (tree.Space, tree.Switch):
            atom = tree.atom_of(item)
            if atom == BIN and previous not in (ORD, CLOSE, INNER):
                atom = ORD
                unary.add(index)
            elif previous == BIN and atom in (REL, CLOSE, PUNCT):
                atoms[last] = ORD
            atoms[index], previous, last = atom, atom, index
    if previous == BIN:
        atoms[last] = ORD
    rooms = {index: Room(unary=True) for index in unary if index != last}
    for (before, left), (after, right) in pairwise(atoms.items()):
        if mu := _MU_BETWEEN[styled[after][1].level >= SCRIPT][left][right]:
            if left in (BIN, REL, PUNCT) or (left == OP and right != REL):
                rooms[before] = Room(rooms.get(before, NO_ROOM).left, mu)
            elif right in (BIN, REL, OP):
                rooms[after] = Room(mu)
            elif not (_is_dots(styled[before][0]) or _is_dots(styled[after][0])):
                inner = before if left == INNER else after
                had = rooms.get(inner, NO_ROOM)
                rooms[inner] = Room(had.left, mu) if inner == before else Room(mu)
    return rooms
