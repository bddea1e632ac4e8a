"""Accents, bars, braces and arrows: over, under or through a body, or stretched to labels."""

from __future__ import annotations

from typing import Final

from ....errors import Span
from ....tree import (
    DISPLAY,
    Accent,
    Arrow,
    Bar,
    Enclosed,
    Length,
    Node,
    Operator,
    Row,
    Scripts,
    Space,
    Switch,
    Symbol,
)
from ..declare import Arg, command, handler
from ..fonts import TextFont
from ..parser import HANDLERS, Parser
from ..symbols import TEXT_SYMBOLS
from ..text import TEXT_ACCENTS, accented
from ..tokens import Token

_NARROW: Final = {
    "grave": "\u0300",
    "acute": "\u0301",
    "hat": "\u0302",
    "tilde": "\u0303",
    "bar": "\u0304",
    "breve": "\u0306",
    "dot": "\u0307",
    "ddot": "\u0308",
    "mathring": "\u030a",
    "check": "\u030c",
    "vec": "\u20d7",
    "dddot": "\u20db",
    "ddddot": "\u20dc",
}
_WIDE: Final = {
    "widehat": "\u0302",
    "widetilde": "\u0303",
    "widecheck": "\u030c",
    "overleftharpoon": "\u20d0",
    "overrightharpoon": "\u20d1",
    "overleftarrow": "\u20d6",
    "overrightarrow": "\u20d7",
    "overleftrightarrow": "\u20e1",
    "overgroup": "⏠",
    "overlinesegment": "⎴",
    "wideparen": "⏜",
}
_WIDE_UNDER: Final = {
    "utilde": "\u0330",
    "underbar": "\u0332",
    "underleftrightarrow": "\u034d",
    "underleftarrow": "\u20ee",
    "underrightarrow": "\u20ef",
    "undergroup": "⏡",
    "underlinesegment": "⎵",
}
_BRACES: Final = {
    "overbrace": "⏞",
    "underbrace": "⏟",
    "overbracket": "⎴",
    "underbracket": "⎵",
    "overparen": "⏜",
    "underparen": "⏝",
}
_ARROWS: Final = {
    "xrightarrow": "→",
    "xleftarrow": "←",
    "xleftrightarrow": "↔",
    "xRightarrow": "⇒",
    "xLeftarrow": "⇐",
    "xLeftrightarrow": "⇔",
    "xhookrightarrow": "↪",
    "xhookleftarrow": "↩",
    "xmapsto": "↦",
    "xtwoheadrightarrow": "↠",
    "xtwoheadleftarrow": "↞",
    "xrightharpoonup": "⇀",
    "xrightharpoondown": "⇁",
    "xleftharpoonup": "↼",
    "xleftharpoondown": "↽",
    "xrightleftharpoons": "⇌",
    "xleftrightharpoons": "⇋",
    "xrightequilibrium": "⇌",
    "xleftequilibrium": "⇋",
    "xrightleftarrows": "⇄",
    "xtofrom": "⇄",
    "xlongequal": "=",
}
_HEAD_ROOM: Final = Length(3, "mu")


def _mark(parser: Parser, owner: Token) -> Node:
    """It is the math font's in every alphabet: a text face does not say where its own attach."""
    return Symbol(owner[1], _NARROW[owner[0][1:].lower()])


@command(
    " ".join([*_NARROW, "Hat Check Tilde Acute Grave Dot Ddot Breve Bar Vec"]), _mark, Arg.MATH
)
def narrow(at: Span, mark: Node, body: Node) -> Node:
    return Accent(at, body, mark)


@command(" ".join(_WIDE), Arg.NAME, Arg.MATH)
def wide(at: Span, name: str, body: Node) -> Node:
    return Accent(at, body, Symbol(at, _WIDE[name]), stretch=True)


@command(" ".join(_WIDE_UNDER), Arg.NAME, Arg.MATH)
def wide_under(at: Span, name: str, body: Node) -> Node:
    return Accent(at, body, Symbol(at, _WIDE_UNDER[name]), under=True, stretch=True)


@command("Overrightarrow", Arg.MATH)
def double_arrow_over(at: Span, body: Node) -> Node:
    return Accent(at, body, Symbol(at, "⇒"), stretch=True)


@command("overline underline", Arg.NAME, Arg.BODY, text=True)
def line(at: Span, name: str, body: Node) -> Node:
    return Bar(at, body, under=name == "underline")


@command(" ".join(_BRACES), Arg.NAME, Arg.ITEMS)
def brace(at: Span, name: str, items: list[Node]) -> Node:
    """A brace is an operator, so that a script becomes its label."""
    body = Row(at, (Switch(at, DISPLAY), *items))
    braced = Accent(at, body, Symbol(at, _BRACES[name]), name.startswith("under"), stretch=True)
    return Operator(at, braced, "always")


@command(" ".join(_ARROWS), Arg.NAME, Arg.OPTIONAL_MATH, Arg.MATH)
def labelled_arrow(at: Span, name: str, under: Node | None, over: Node) -> Node:
    def label(node: Node | None) -> Node | None:
        """It stands a little away from the arrow's head."""
        if node is None or (type(node) is Row and not node.items):
            return None
        room = Space(at, _HEAD_ROOM)
        return Row(node.span, (room, node) if name.lower().startswith("xleft") else (node, room))

    return Arrow(at, _ARROWS[name], label(over), label(under))


@command("cancelto", Arg.MATH, Arg.MATH)
def cancel_to(at: Span, value: Node, body: Node) -> Node:
    return Row(at, (Scripts(at, Enclosed(at, body, "arrow"), None, value),))


@handler(" ".join(name[1:] for name in TEXT_ACCENTS))
def text_accent(parser: Parser, items: list[Node], token: Token) -> None:
    letter = accented(parser, token)
    items.append(TextFont().words(parser.since(token[1]), letter))


def text_symbol(parser: Parser, items: list[Node], token: Token) -> None:
    items.append(TextFont().words(token[1], TEXT_SYMBOLS[token[0]]))


def combining_mark(parser: Parser, items: list[Node], token: Token) -> None:
    """A mark that is typed after a letter, as in x̂."""
    base = items.pop() if items and type(items[-1]) is Symbol else Row(token[1], ())
    parser.end = token[1][1]
    items.append(Accent(parser.since(base.span), base, Symbol(token[1], token[0])))


HANDLERS.update({name: text_symbol for name in TEXT_SYMBOLS if name not in HANDLERS})
HANDLERS.update(dict.fromkeys(_NARROW.values(), combining_mark))
