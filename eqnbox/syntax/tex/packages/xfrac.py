"""Small slanted fractions."""

from __future__ import annotations

from ....tree import Node
from ..package import Package
from ..parser import Parser
from ..tokens import Token

PACKAGE = Package("xfrac")


@PACKAGE.handler("sfrac", text=True)
def slanted(parser: Parser, items: list[Node], token: Token) -> None:
    """Its options name the fonts' settings, of which there is one here."""
    parser.raw_optional(token)
    top = parser.raw_argument(token)
    parser.raw_optional(token)
    bottom = parser.raw_argument(token)
    latex = r"{{}^{#1}\mkern-3mu/\mkern-2mu{\scriptstyle#2}}"
    if parser.text_font:
        latex = "$" + latex.replace("#1", r"\text{#1}").replace("#2", r"\text{#2}") + "$"
    PACKAGE.push(parser, latex, parser.since(token[1]), top, bottom)
