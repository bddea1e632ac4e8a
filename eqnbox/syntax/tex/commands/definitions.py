"""Groups that make no atom, packages, and what authors' macros say around their content."""

from __future__ import annotations

from ....tree import Node, Row, Switch
from ..declare import handler
from ..parser import Parser
from ..tokens import CONTROL_SPACE, END, SPACE, Token

_NO_SPACE_BEFORE = {*",.'/?;:!~-)}{$", SPACE, CONTROL_SPACE, END, "\\/", "\\space"}


@handler("begingroup")
def transparent_group(parser: Parser, items: list[Node], token: Token) -> None:
    """It ends fonts and definitions as braces do, but makes no atom."""
    closer = frozenset({"\\endgroup"})
    inner = parser.items(closer, token[1])
    parser.close(closer, token, "\\endgroup", inner)
    switches = any(type(item) is Switch for item in inner)
    items += [Row(parser.since(token[1]), tuple(inner))] if switches else inner


@handler("require usepackage", text=True)
def require(parser: Parser, items: list[Node], token: Token) -> None:
    from ..package import load

    options = tuple(text for text, _ in parser.raw_optional(token) or [])
    for name in parser.word(token).split(","):
        load(parser, name.strip(), tuple("".join(options).split(",")) if options else ())


@handler("xspace", text=True)
def space_unless_punctuation(parser: Parser, items: list[Node], token: Token) -> None:
    if parser.text_font and parser.tokens[-1][0] not in _NO_SPACE_BEFORE:
        parser.tokens.append((SPACE, token[1]))
