"""beamer's overlays. A picture has one slide, on which everything is uncovered."""

from __future__ import annotations

from ....tree import Node
from ..package import Package
from ..parser import Parser
from ..tokens import Token

PACKAGE = Package("beamer")

_COLORS = {"\\alert": "red", "\\structure": "blue"}


def _skip_overlay(parser: Parser) -> None:
    if parser.peek()[0] == "<":
        parser.until((">",), parser.take())


@PACKAGE.handler("pause", text=True)
def pause(parser: Parser, items: list[Node], token: Token) -> None:
    """A bracket that holds more than a digit is part of the formula."""
    ahead = "".join(text for text, _ in parser.tokens[-1:-4:-1])
    if ahead[::2] == "[]" and ahead[1].isdecimal():
        parser.raw_optional(token)


@PACKAGE.handler("uncover visible only onslide alt alert structure", text=True)
def overlay(parser: Parser, items: list[Node], token: Token) -> None:
    """The content may hold `&` and `\\\\`, so it makes no group. Of `\\alt`, the first is shown."""
    name = token[0]
    _skip_overlay(parser)
    if name == "\\onslide" and parser.peek()[0] != "{":
        return
    shown = parser.raw_argument(token)
    if name == "\\alt":
        parser.raw_argument(token)
    latex = rf"\textcolor{{{_COLORS[name]}}}{{#1}}" if name in _COLORS else "#1"
    PACKAGE.push(parser, latex, parser.since(token[1]), shown)
