"""Quotation marks, which are the English ones."""

from __future__ import annotations

from ....tree import Node
from ..package import Package
from ..parser import Parser
from ..tokens import Token

PACKAGE = Package("csquotes")


@PACKAGE.handler("enquote", text=True)
def quoted(parser: Parser, items: list[Node], token: Token) -> None:
    """With a star, the marks are single."""
    opening, closing = "‘’" if parser.accept("*") else "“”"
    words = parser.raw_argument(token)
    latex = rf"\text{{{opening}}}#1\text{{{closing}}}"
    PACKAGE.push(parser, latex, parser.since(token[1]), words)
