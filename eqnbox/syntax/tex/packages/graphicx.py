"""Scaled boxes. Glyphs are never turned, mirrored or squeezed."""

from __future__ import annotations

import re

from ....errors import NeedsDrawing, Problem
from ....tree import Node, Row, Switch
from ..declare import Arg
from ..package import Package
from ..parser import Parser
from ..tokens import Token, spelled
from ._shared import keys

PACKAGE = Package("graphicx")

_HINT = "of graphicx, eqnbox has \\scalebox with one factor"


def _number(parser: Parser, word: str, owner: Token) -> float:
    if not re.fullmatch(r"[-+]?([0-9]{1,4}\.?[0-9]*|\.[0-9]+)", word):
        raise Problem(f"{owner[0]} needs a number", parser.since(owner[1]))
    return float(word)


def _scaled(parser: Parser, owner: Token, body: Node, factor: float) -> Node:
    if factor <= 0:
        raise NeedsDrawing(f"mirroring with {owner[0]} is not supported", owner[1], _HINT)
    span = parser.since(owner[1])
    return Row(span, (Switch(span, scale=factor), body))


@PACKAGE.handler("scalebox", text=True)
def scaled(parser: Parser, items: list[Node], token: Token) -> None:
    across, up = parser.word(token), Arg.OPTIONAL_WORD(parser, token)
    body = Arg.TEXT(parser, token)
    factor = _number(parser, across, token)
    if up and _number(parser, up, token) != factor:
        raise NeedsDrawing("\\scalebox with two factors is not supported", token[1], _HINT)
    items.append(_scaled(parser, token, body, factor))


@PACKAGE.handler("reflectbox", text=True)
def reflected(parser: Parser, items: list[Node], token: Token) -> None:
    items.append(_scaled(parser, token, Arg.TEXT(parser, token), -1))


@PACKAGE.handler("rotatebox", text=True)
def rotated(parser: Parser, items: list[Node], token: Token) -> None:
    parser.raw_optional(token)
    angle, body = parser.word(token), Arg.TEXT(parser, token)
    if _number(parser, angle, token) % 360:
        raise NeedsDrawing("turning with \\rotatebox is not supported", token[1], _HINT)
    items.append(body)


@PACKAGE.handler("resizebox", text=True)
def resized(parser: Parser, items: list[Node], token: Token) -> None:
    """It is mostly used to fit a page, which a formula does not have."""
    parser.accept("*")
    parser.raw_argument(token)
    parser.raw_argument(token)
    message = "\\resizebox leaves its content at its natural size"
    parser.warn(message, parser.since(token[1]), "use \\scalebox")
    items.append(Arg.TEXT(parser, token))


@PACKAGE.handler("adjustbox", text=True)
def adjusted(parser: Parser, items: list[Node], token: Token) -> None:
    given = keys(parser.raw_argument(token))
    factor = spelled(parser.expanded(given.pop("scale", []))) or "1"
    for name in given:
        parser.warn(f"\\adjustbox does not apply {name[:40]!r}", parser.since(token[1]))
    body = Arg.TEXT(parser, token)
    items.append(_scaled(parser, token, body, _number(parser, factor, token)))
