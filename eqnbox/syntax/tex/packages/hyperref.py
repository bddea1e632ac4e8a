"""Links. A picture has none, so only their text is set, and an address is never more than text."""

from __future__ import annotations

import re

from ....errors import Span
from ....tree import Node, Row, Switch, Text
from ..declare import Arg
from ..package import Package
from ..parser import Parser
from ..tokens import END, Token, tokenize
from ._shared import content

PACKAGE = Package("hyperref")

_WITH_PERCENT = re.compile(r"\{([^{}%\s]*%[^{}\s]*)\}(.*\s*)")

PACKAGE.macros(
    {"texorpdfstring": r"\hypertarget{#2}{#1}", "phantomsection": "", "Hy@raisedlink": "#1"},
    text=True,
)


def _address(parser: Parser, owner: Token) -> str:
    """A % in it starts no comment, so the rest of its line is read again."""
    opener, (start, _) = parser.peek()
    found = _WITH_PERCENT.match(parser.source, start, parser.span[1]) if opener == "{" else None
    if not found or "\\%" in found[1]:
        address = "".join(text for text, _ in parser.expanded(parser.raw_argument(owner)))
        return re.sub(r"\\([%#&_~])", r"\1", address)
    while parser.tokens[-1][0] != END and start <= parser.tokens[-1][1][0] < found.end(1):
        parser.tokens.pop()
    parser.end = found.start(2)
    parser.charge(owner[1], moved=len(found[2]))
    parser.tokens += reversed(tokenize(found[2], parser.end))
    return found[1]


def _unread(parser: Parser, owner: Token) -> None:
    parser.raw_argument(owner)


@PACKAGE.command("href", Arg.OPTIONAL_WORD, _address, content, text=True)
def link(at: Span, options: str, address: str, text: list[Node]) -> list[Node]:
    return text


@PACKAGE.command("url nolinkurl", _address, text=True)
def shown_address(at: Span, address: str) -> Node:
    return Row(at, (Switch(at, restart=True), Text(at, address, "mono")))


@PACKAGE.command("hyperlink hypertarget", _unread, content, text=True)
def link_within(at: Span, name: None, text: list[Node]) -> list[Node]:
    return text


@PACKAGE.handler("hyperref", text=True)
def link_to_label(parser: Parser, items: list[Node], token: Token) -> None:
    """Its older form has an address, a category and a name in place of the label."""
    if parser.raw_optional(token) is None:
        _address(parser, token)
        parser.raw_argument(token)
        parser.raw_argument(token)
    items += content(parser, token)


@PACKAGE.command("pdftooltip texttip mathtip", content, _unread, text=True)
def with_tooltip(at: Span, text: list[Node], tip: None) -> list[Node]:
    return text
