"""Coloured cells, rows and columns. The table that they stand in paints them."""

from __future__ import annotations

from ....errors import Problem
from ....tree import Node
from ..commands.colors import color_argument
from ..package import Package
from ..parser import Parser
from ..rulings import skip_length_option
from ..tokens import Token

PACKAGE = Package("colortbl")


@PACKAGE.handler("cellcolor rowcolor columncolor", text=True)
def background(parser: Parser, items: list[Node], token: Token) -> None:
    """A colour always reaches halfway to the next column, whatever overhang is asked for."""
    color = color_argument(parser, token)
    if token[0] != "\\cellcolor":
        for _ in range(2):
            skip_length_option(parser, token)
    if parser.backgrounds is None:
        hint = "elsewhere, use \\colorbox or \\bbox"
        raise Problem(f"{token[0]} works only in a table", parser.since(token[1]), hint)
    parser.backgrounds[token[0]] = color
