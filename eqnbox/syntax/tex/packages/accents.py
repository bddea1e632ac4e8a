"""Any sign as an accent, and accents below."""

from __future__ import annotations

from ....errors import Span
from ....tree import SCRIPTSCRIPT, ZERO, Accent, Adjusted, Length, Node, Row, Rule, Switch, Symbol
from ..declare import Arg
from ..package import Package
from ..parser import Parser
from ..tokens import Token

PACKAGE = Package("accents")

_BELOW = {
    "\\bar": "\u0331",
    "\\tilde": "\u0330",
    "\\hat": "\u032d",
    "\\check": "\u032c",
    "\\breve": "\u032e",
    "\\dot": "\u0323",
    "\\ddot": "\u0324",
    "\\dddot": "\u20e8",
    "\\acute": "\u0317",
    "\\grave": "\u0316",
    "\\mathring": "\u0325",
    "\\vec": "\u20ef",
}
_WIDE_BELOW = {"\\widetilde": "\u0330", "\\widehat": "\u032d", "\\widecheck": "\u032c"}
_LIFT = Length(10, "mu")
"""A sign is raised to where the font draws its accents."""
_DROP = Length(7, "mu")

PACKAGE.macros({"ring": r"\mathring{#1}", "undertilde": r"\utilde{#1}"})


def _small(span: Span, items: list[Node]) -> Node:
    return Row(span, (Switch(span, SCRIPTSCRIPT), *items))


@PACKAGE.command("accentset", Arg.ITEMS, Arg.MATH)
def accent_above(at: Span, sign: list[Node], body: Node) -> Node:
    return Accent(at, body, Adjusted(at, _small(at, sign), lift=_LIFT))


@PACKAGE.handler("underaccent")
def accent_below(parser: Parser, items: list[Node], token: Token) -> None:
    """The mark is one of the usual accents, or any sign."""
    tokens = parser.raw_argument(token)
    name = "".join(text for text, _ in tokens)
    char = _BELOW.get(name) or _WIDE_BELOW.get(name)
    mark: Node = Symbol(token[1], char) if char else parser.reread(tokens, token)
    body = parser.argument(token)
    span = parser.since(token[1])
    if not char:
        mark = _small(span, [Rule(span, ZERO, _DROP), mark])
    items.append(Accent(span, body, mark, under=True, stretch=name in _WIDE_BELOW))
