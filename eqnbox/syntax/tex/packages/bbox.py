"""MathJax's `\\bbox`: a background, a padding and a border, given as in CSS."""

from __future__ import annotations

import re

from ....colors import parse_color
from ....errors import Problem, Span
from ....tree import ZERO, Enclosed, Length, Node, Notation, Row, Switch
from ..dimensions import length_of
from ..package import Package
from ..parser import Parser
from ..tokens import Token, spelled, tokenize
from ._shared import content

PACKAGE = Package("bbox")

_BORDER_WIDTHS = {"thin": "1px", "medium": "3px", "thick": "5px"}
_BORDER_STYLES = ("solid", "dashed", "dotted", "double", "groove", "ridge", "inset", "outset")
_NO_COLOR = ("none", "transparent")
_RGB = r"rgb\( *([0-9]{1,3}) *, *([0-9]{1,3}) *, *([0-9]{1,3}) *\)"


def css_color(text: str, span: Span) -> str:
    if (rgb := re.fullmatch(_RGB, text)) and max(map(int, rgb.groups())) < 256:
        return "#" + bytes(map(int, rgb.groups())).hex()
    if color := parse_color(text.replace("\\#", "#")):
        return color
    raise Problem(f"unknown colour {text[:40]!r}", span, "give a name of CSS, or #rrggbb")


def css_length(parser: Parser, text: str, owner: Token) -> Length:
    if text == "0":
        return ZERO
    length = length_of(parser, [(part, owner[1]) for part, _ in tokenize(text)], owner)
    if length.amount < 0:
        raise Problem(f"{owner[0]} takes no negative length", parser.since(owner[1]))
    return length


def _properties(options: str) -> dict[str, str]:
    """A bare length is the padding, and any other bare value the background."""
    found = {}
    for option in re.findall(r"(?:\([^()]*\)|[^,;])+", options):
        name, colon, value = option.strip().rpartition(":")
        if value.strip():
            bare = "padding" if value[0] in "0123456789." else "background"
            found[name.strip().replace("background-color", "background") if colon else bare] = (
                value.strip()
            )
    return found


def _border(parser: Parser, value: str, owner: Token) -> tuple[Length, str | None]:
    width, color = "1px", None
    for word in re.findall(r"(?:\([^()]*\)|\S)+", value):
        if word[0] in "0123456789." or word in _BORDER_WIDTHS:
            width = _BORDER_WIDTHS.get(word, word)
        elif word == "none":
            width = "0"
        elif word not in _BORDER_STYLES:
            color = css_color(word, parser.since(owner[1]))
        elif word != "solid":
            parser.warn(f"a {word} border is drawn solid", parser.since(owner[1]))
    return css_length(parser, width, owner), color


@PACKAGE.handler("bbox", text=True)
def box(parser: Parser, items: list[Node], token: Token) -> None:
    given = _properties(spelled(parser.expanded(parser.raw_optional(token) or [])))
    options = parser.since(token[1])
    background, ink = (
        css_color(value, options) if (value := given.pop(name, "none")) not in _NO_COLOR else None
        for name in ("background", "color")
    )
    padding = css_length(parser, given.pop("padding", "0").split()[0], token)
    thickness, color = _border(parser, given.pop("border", "none"), token)
    for name in given:
        hint = "it takes background, color, padding and border"
        parser.warn(f"\\bbox does not apply {name[:40]!r}", options, hint)
    inner = content(parser, token)
    span = parser.since(token[1])
    body = Row(span, (Switch(span, color=ink), *inner))
    notation: Notation = "box" if thickness.amount else "fill"
    items.append(Enclosed(span, body, notation, color or ink, background, padding, thickness))
