"""Boxes of several lines of text: paragraphs and stacks."""

from __future__ import annotations

from ....errors import Problem
from ....tree import TEXT, Align, Anchor, Length, Node, Table, TableRow
from ..columns import POSITIONS
from ..declare import Arg
from ..dimensions import braced_length
from ..grid import ANCHORS, braced_grid, environment_body, in_style
from ..package import Package
from ..paragraphs import paragraph
from ..parser import Parser
from ..tokens import Token

PACKAGE = Package("stacks")

_STACK_CLEARANCE = Length(3, "pt")

# Outside a paragraph, the first four have no lines to act on.
PACKAGE.macros(
    {
        **dict.fromkeys(("centering", "raggedright", "raggedleft", "arraybackslash"), ""),
        "vline": r"\vrule\relax",
    },
    text=True,
)


def _anchor_and_width(parser: Parser, owner: Token) -> tuple[Anchor, Length]:
    """Its height is that of its text, so the options for another are passed over."""
    anchor = ANCHORS.get(Arg.OPTIONAL_WORD(parser, owner), "center")
    parser.raw_optional(owner)
    parser.raw_optional(owner)
    return anchor, braced_length(parser, owner)


def _paragraph_box(
    parser: Parser, owner: Token, tokens: list[Token], anchor: Anchor, width: Length
) -> Node:
    cell = paragraph(parser, tokens, owner[1], width, anchor)
    span = parser.since(owner[1])
    return Table(span, (TableRow((cell,)),), ("left",), ((), ()), "stack", anchor="top")


@PACKAGE.handler("parbox", text=True)
def paragraph_box(parser: Parser, items: list[Node], token: Token) -> None:
    anchor, width = _anchor_and_width(parser, token)
    items.append(_paragraph_box(parser, token, parser.raw_argument(token), anchor, width))


@PACKAGE.environment("minipage")
def minipage(parser: Parser, opener: Token) -> list[Node]:
    anchor, width = _anchor_and_width(parser, opener)
    return [_paragraph_box(parser, opener, environment_body(parser), anchor, width)]


@PACKAGE.handler("shortstack makecell thead", text=True)
def stacked_text(parser: Parser, items: list[Node], token: Token) -> None:
    options = Arg.OPTIONAL_WORD(parser, token)
    if not set(options) <= set("lcrtb"):
        raise Problem(f"the option of {token[0]} must be l, c or r", parser.since(token[1]))
    align: Align = POSITIONS[options.strip("tb")[-1:]]
    in_math = token[0] == "\\makecell" and not parser.text_font
    fonts = parser.font, parser.text_font
    # A cell is read as math, and makes its own text.
    parser.text_font = None
    try:
        grid = braced_grid(parser, token, items, text_from=None if in_math else 0)
    finally:
        parser.font, parser.text_font = fonts
    rows = tuple(in_style(row, TEXT) for row in grid.rows)
    columns, gaps = (align,) * max(1, grid.columns), ((),) * (max(1, grid.columns) + 1)
    span = parser.since(token[1])
    if token[0] != "\\shortstack":
        anchor = ANCHORS.get(options.strip("lcr")[:1], "center")
        items.append(Table(span, rows, columns, gaps, anchor=anchor))
    else:
        items.append(Table(span, rows, columns, gaps, "array", 0.0, _STACK_CLEARANCE, "bottom"))
