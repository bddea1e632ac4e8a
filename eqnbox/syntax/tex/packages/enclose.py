"""MathJax's `\\enclose`, which has the notations of MathML's `menclose`."""

from __future__ import annotations

import re

from ....errors import Problem, Span
from ....tree import (
    ZERO,
    Bar,
    Cell,
    Delimiter,
    Enclosed,
    Fenced,
    Length,
    Line,
    Node,
    Notation,
    Radical,
    Row,
    Space,
    Switch,
    Table,
    TableRow,
)
from ..package import Package
from ..parser import Parser
from ..tokens import Token, spelled
from ._shared import content, keys
from .bbox import css_color, css_length

PACKAGE = Package("enclose")

_NOTATIONS: dict[str, Notation] = {
    "box": "box",
    "roundedbox": "rounded",
    "circle": "circle",
    "actuarial": "actuarial",
    "phasorangle": "phase",
    "updiagonalstrike": "up",
    "downdiagonalstrike": "down",
    "horizontalstrike": "strike",
    "verticalstrike": "vertical",
    "updiagonalarrow": "arrow",
    "northeastarrow": "arrow",
}
_SIDES = ("top", "bottom", "left", "right")
_OTHERS = ("madruwb", "radical", "longdiv")
_BESIDE_A_LINE = Length(2, "pt")


def _with_sides(span: Span, body: Node, sides: list[str]) -> Node:
    """A table of one cell, whose lines meet at the corners."""
    top, bottom, left, right = ((Line(span),) if side in sides else () for side in _SIDES)
    room = Space(span, _BESIDE_A_LINE)
    rows = (TableRow((Cell(body),), top),)
    gaps = (*left, room), (room, *right)
    return Table(span, rows, ("center",), gaps, anchor="top", lines_below=bottom)


@PACKAGE.handler("enclose", text=True)
def enclose(parser: Parser, items: list[Node], token: Token) -> None:
    notations = re.findall(r"[^\s,]+", parser.word(token))
    given = {
        name: spelled(value).strip("\"'")
        for name, value in keys(parser.raw_optional(token)).items()
    }
    head = parser.since(token[1])
    inner = content(parser, token)
    span = parser.since(token[1])
    color, background = (
        css_color(value, head) if (value := given.pop(name, None)) else None
        for name in ("mathcolor", "mathbackground")
    )
    padding, thickness = (
        css_length(parser, value, token) if (value := given.pop(name, None)) else None
        for name in ("padding", "thickness")
    )
    for name in given:
        parser.warn(f"\\enclose does not apply {name[:40]!r}", head)
    body: Node = Row(span, tuple(inner))
    if "madruwb" in notations:
        notations += "bottom", "right"
    if any(side in notations for side in _SIDES):
        body = _with_sides(span, body, notations)
    for notation in dict.fromkeys(notations):
        if notation in _NOTATIONS:
            body = Enclosed(span, body, _NOTATIONS[notation], None, None, padding, thickness)
        elif notation == "radical":
            body = Radical(span, body)
        elif notation == "longdiv":
            body = Bar(span, Fenced(span, Delimiter(span, ")"), (body,), Delimiter(span, "")))
        elif notation not in _SIDES + _OTHERS:
            hint = "use " + ", ".join([*_NOTATIONS, *_SIDES, *_OTHERS])
            raise Problem(f"unknown notation {notation[:40]!r}", head, hint)
    if background:
        body = Enclosed(span, body, "fill", background=background, padding=ZERO)
    items.append(Row(span, (Switch(span, color=color), body)))
