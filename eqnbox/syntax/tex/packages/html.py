"""MathJax's and KaTeX's commands for HTML attributes. None of these reaches any output."""

from __future__ import annotations

from ....tree import Node
from ..package import Package
from ..parser import Parser
from ..tokens import Token
from ._shared import content

PACKAGE = Package("html")


@PACKAGE.handler("class cssId data style htmlClass htmlId htmlData htmlStyle", text=True)
def attribute(parser: Parser, items: list[Node], token: Token) -> None:
    parser.raw_argument(token)
    if token[0] in ("\\style", "\\htmlStyle"):
        hint = "for a colour, use \\textcolor or \\bbox"
        parser.warn(f"the CSS of {token[0]} is not applied", parser.since(token[1]), hint)
    items += content(parser, token)
