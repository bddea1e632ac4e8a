"""tcolorbox's frames for math, in their default colours or those of `colback` and `colframe`."""

from __future__ import annotations

from ....tree import DISPLAY, Enclosed, Length, Node, Row, Switch
from ..commands.colors import color_argument
from ..package import Package
from ..parser import Parser
from ..tokens import Token
from ._shared import keys

PACKAGE = Package("tcolorbox")

_DEFAULTS = {"\\tcboxmath": ("#404040", "#f2f2f2"), "\\tcbhighmath": ("#ff0000", "#ffffbf")}
_PADDING, _THICKNESS = Length(6, "pt"), Length(1.4, "pt")


@PACKAGE.handler("tcboxmath tcbhighmath")
def framed(parser: Parser, items: list[Node], token: Token) -> None:
    options = keys(parser.raw_optional(token))
    colors = [*_DEFAULTS[token[0]]]
    for index, key in enumerate(("colframe", "colback")):
        if key in options:
            parser.push_group(options.pop(key), token[1])
            colors[index] = color_argument(parser, token)
    for key in options:
        parser.warn(f"tcolorbox's option {key[:40]!r} is not applied", token[1])
    inner = parser.argument_items(token)
    span = parser.since(token[1])
    body = Row(span, (Switch(span, DISPLAY), *inner))
    items.append(Enclosed(span, body, "box", colors[0], colors[1], _PADDING, _THICKNESS))
