"""Which writer serves which kind of node, and what all writers share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from ... import tree
from ...tree import BASE_SIZE, ORD, SCRIPT, SCRIPTSCRIPT, Length, Level, Node
from ..xml import escaped


class Room(NamedTuple):
    """The mu to the left and right of a sign. It is `unary` where it has only a right operand."""

    left: float = 0
    right: float = 0
    unary: bool = False


NO_ROOM = Room()


class Style(NamedTuple):
    """What MathML cannot say in relative terms, and so is handed down here."""

    level: Level
    size: float = BASE_SIZE
    room: Room = NO_ROOM
    """For the sign that is being written."""

    def at(self, level: Level) -> Style:
        return Style(level, self.size)

    def script(self) -> Style:
        return self.at(SCRIPT if self.level < SCRIPT else SCRIPTSCRIPT)


_Writer = TypeVar("_Writer", bound=Callable[[Any, Style], str])
_WRITERS: dict[type[Node], Callable[[Any, Style], str]] = {}


def writes(*kinds: type[Node]) -> Callable[[_Writer], _Writer]:
    def register(writer: _Writer) -> _Writer:
        _WRITERS.update(dict.fromkeys(kinds, writer))
        return writer

    return register


def element(node: Node, style: Style, room: Room = NO_ROOM) -> str:
    """Exactly one element. An `mo` states its room, even under scripts; others get `mspace`."""
    node = _unwrapped(node)
    stated = room if room != NO_ROOM and _is_sign(node) else NO_ROOM
    if style.room != stated:
        style = Style(style.level, style.size, stated)
    whole = _WRITERS[type(node)](node, style)
    if stated == room or not (room.left or room.right):
        return whole
    before, after = (tag("mspace", width=css(mu / 18)) if mu else "" for mu in room[:2])
    return f"<mrow>{before}{whole}{after}</mrow>"


def _unwrapped(node: Node) -> Node:
    """Without the rows of one item and the nameless operators around it, which write nothing."""
    while True:
        if type(node) is tree.Row and len(node.items) == 1:
            node = node.items[0]
        elif type(node) is tree.Operator and not operator_name(node.body):
            node = node.body
        else:
            return node


def _is_sign(node: Node) -> bool:
    while type(node) is tree.Scripts:
        node = _unwrapped(node.base)
    if type(node) is tree.Symbol:
        return node.atom != ORD
    return type(node) in (tree.Operator, tree.Delimiter, tree.Arrow)


def operator_name(body: Node) -> str:
    """A large operator's character, or a name such as "arg max". Any other body has none."""
    if type(body) is tree.Symbol:
        return body.char
    items: Sequence[Node] = body.items if type(body) is tree.Row else ()
    if not all(type(item) is tree.Space or token_kind(item) == "roman" for item in items):
        return ""
    return "".join(item.char if type(item) is tree.Symbol else "\u2009" for item in items)


def token_kind(node: Node) -> str:
    """What a symbol forms with others of its kind: "mn" for digits, a face for a word's letters."""
    if type(node) is not tree.Symbol or node.atom != ORD:
        return ""
    if node.char.isdecimal():
        return "mn"
    return node.face if node.char.isalpha() and node.face not in ("math", "script") else ""


def tag(name: str, content: str = "", **attributes: str | None) -> str:
    given = [f' {key}="{escaped(value)}"' for key, value in attributes.items() if value]
    return f"<{name}{''.join(given)}>{content}</{name}>"


def ems(length: Length) -> float:
    return length.usual_points / BASE_SIZE


def css(amount: float) -> str:
    return f"{amount:.4f}".rstrip("0").rstrip(".") + "em"
