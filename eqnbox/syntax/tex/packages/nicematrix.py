"""nicematrix's matrices, with their outer rows and columns. What it draws with TikZ is refused."""

from __future__ import annotations

from dataclasses import replace

from ....errors import NeedsDrawing, Span
from ....lengths import COLUMN_SEPARATION
from ....tree import Adjusted, Delimiter, Fenced, Length, Line, Node, Space, Table
from ..columns import ALIGNMENTS
from ..commands.matrices import FENCES, plain_matrix, with_specification, without_margins
from ..grid import ENVIRONMENT_END, Grid, environment_body
from ..package import Package
from ..parser import Parser
from ..spans import Bracket, with_brackets
from ..tokens import Token
from ._shared import keys

PACKAGE = Package("nicematrix")

_OUTER = ("first-row", "last-row", "first-col", "last-col")
_RULES = ("hlines", "vlines", "hvlines")
_NO_EFFECT = ("nullify-dots", "name", "create-cell-nodes", "color-inside", "colortbl-like")
_DRAWN = ("\\CodeAfter", "\\CodeBefore", "\\Block", "\\SubMatrix", "\\Hdotsfor", "\\Vdotsfor")
_HALF_A_ROW = 0.6

PACKAGE.macros(
    {
        "Cdots": r"\cdots",
        "Ldots": r"\ldots",
        "Vdots": r"\vdots",
        "Ddots": r"\ddots",
        "Iddots": r"\iddots",
    }
)


@PACKAGE.environment(
    " ".join(f"{f}Nice{kind}" for f in ["", *FENCES] for kind in ("Matrix", "Array"))
)
def matrix(parser: Parser, opener: Token) -> list[Node]:
    name, span = opener
    options = keys(parser.raw_optional(opener))
    specification = parser.raw_argument(opener) if name.endswith("Array") else None
    options |= keys(parser.raw_optional(opener))
    _refuse_drawing(parser)
    for key in options:
        if key not in (*_OUTER, *_RULES, *_NO_EFFECT, *ALIGNMENTS):
            parser.warn(f"nicematrix's option {key[:40]!r} is not applied", span)
    top, bottom, left, right = (key in options for key in _OUTER)
    if specification is None:
        align = ALIGNMENTS[next((key for key in options if key in ALIGNMENTS), "c")]
        table = plain_matrix(parser, Grid(parser, span, ENVIRONMENT_END).read(), span, align)
    else:
        outer = ([("c", span)] if there else [] for there in (left, right))
        parser.push_group([*next(outer), *specification, *next(outer)], span)
        table = with_specification(parser, opener)
        table = without_margins(table) if name[0] in FENCES else table
    table = _ruled(table, "hlines" in options, "vlines" in options, "hvlines" in options)
    if name[0] not in FENCES:
        return [table]
    opening, closing = FENCES[name[0]]
    rows, columns = len(table.rows) - bottom, len(table.columns) - right
    if not (top or bottom or left or right) or rows <= top or columns <= left:
        return [Fenced(span, Delimiter(span, opening), (table,), Delimiter(span, closing))]
    brackets = (
        Bracket(opening, int(left), int(top), rows - 1, True),
        Bracket(closing, columns, int(top), rows - 1, False),
    )
    lift = Length((top - bottom) * _HALF_A_ROW, "em")
    return [Adjusted(span, with_brackets(table, brackets), lift=lift)]


def _refuse_drawing(parser: Parser) -> None:
    body = environment_body(parser)
    parser.tokens += reversed(body)
    for text, span in body:
        if text in _DRAWN and text not in parser.macros:
            hint = "eqnbox sets its plain matrices, with first-row, last-col and their kin"
            raise NeedsDrawing(f"nicematrix's {text} is not supported", span, hint)


def _ruled(table: Table, across: bool, upright: bool, both: bool) -> Table:
    span = table.span
    if across or both:
        rows = (
            row._replace(lines_above=(Line(span),)) if index else row
            for index, row in enumerate(table.rows)
        )
        table = replace(table, rows=tuple(rows))
    if upright or both:
        inner = (_divided(span) for _ in table.gaps[1:-1])
        table = replace(table, gaps=(table.gaps[0], *inner, table.gaps[-1]))
    return table


def _divided(span: Span) -> tuple[Node, ...]:
    room = Length(COLUMN_SEPARATION, "pt")
    return Space(span, room), Line(span), Space(span, room)
