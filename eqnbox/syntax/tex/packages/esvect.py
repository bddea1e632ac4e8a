"""Vectors under an arrow as wide as they are."""

from __future__ import annotations

from ....tree import Node
from ..package import Package
from ..parser import Parser
from ..tokens import Token

PACKAGE = Package("esvect")


@PACKAGE.handler("vv")
def vector(parser: Parser, items: list[Node], token: Token) -> None:
    """With a star it takes an index, which the arrow does not cover."""
    indexed = parser.accept("*")
    parts = [parser.raw_argument(token) for _ in range(1 + indexed)]
    latex = r"\overrightarrow{#1}" + ("_{#2}" if indexed else "")
    PACKAGE.push(parser, latex, parser.since(token[1]), *parts)
