"""Ellipses. amsmath's look at what follows them to choose their height and their space."""

from __future__ import annotations

from typing import Final

from ....errors import Span
from ....lengths import THIN_MU
from ....tree import BIN, INNER, REL, Length, Node, Row, Space, Symbol
from ..declare import command, handler
from ..fonts import TextFont
from ..parser import HANDLERS, Parser
from ..symbols import LARGE_OPERATORS, SYMBOLS
from ..text import TEXT_HANDLERS
from ..tokens import END, Token

_CLOSING: Final = {
    *(")", "]", "\\}", "\\rbrack", "\\rbrace", "\\rangle", "\\rceil", "\\rfloor", "\\rgroup"),
    *("\\rmoustache", "\\right", "\\bigr", "\\biggr", "\\Bigr", "\\Biggr", "$", "&", END),
}
_BEHAVE_AS_RELATIONS: Final = {
    "\\not",
    "\\iff",
    "\\implies",
    "\\impliedby",
    "\\mathbin",
    "\\mathrel",
}


@command("ldots hdots mathellipsis")
def low(at: Span) -> Node:
    return Row(at, (Symbol(at, "…"),), INNER)


@command("ddots")
def falling(at: Span) -> Node:
    return Row(at, (Symbol(at, "⋱"),), INNER)


@command("iddots adots")
def rising(at: Span) -> Node:
    return Row(at, (Symbol(at, "⋰"),), INNER)


@command("cdots dotsb dotsm")
def centered(at: Span) -> Node:
    return Row(at, (Symbol(at, "⋯"),), INNER)


@command("dotsi")
def between_integrals(at: Span) -> list[Node]:
    return [Space(at, Length(-THIN_MU, "mu")), centered(at)]


@handler("dots dotsc dotso")
def by_context(parser: Parser, items: list[Node], token: Token) -> None:
    name, at = token
    following = parser.peek()[0]
    if name == "\\dots":
        if following in _BEHAVE_AS_RELATIONS or SYMBOLS.get(following, ("", 0))[1] in (BIN, REL):
            items.append(centered(at))
            return
        if following in LARGE_OPERATORS:
            integral = LARGE_OPERATORS[following][1] == "never"
            items += between_integrals(at) if integral else [centered(at)]
            return
    items.append(low(at))
    if following in _CLOSING or following in (";", ".") or (following, name) == (",", "\\dotso"):
        items.append(Space(at, Length(THIN_MU, "mu")))


@handler("textellipsis", text=True)
def in_text(parser: Parser, items: list[Node], token: Token) -> None:
    """Three stops and a thin space after each. The font's own ellipsis is far narrower."""
    at = token[1]
    font = parser.text_font or TextFont()
    stops: list[Node] = []
    for _ in range(3):
        stops += font.words(at, "."), Space(at, Length(THIN_MU, "mu"))
    items.append(Row(at, tuple(stops)))


TEXT_HANDLERS.update(dict.fromkeys(("\\dots", "\\ldots"), in_text))

_TYPED: Final = {"…": "\\ldots", "⋯": "\\cdots", "⋱": "\\ddots", "⋰": "\\iddots"}
HANDLERS.update({char: HANDLERS[name] for char, name in _TYPED.items()})
