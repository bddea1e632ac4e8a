"""Piles and matrices."""

from __future__ import annotations

from typing import NamedTuple

from ... import limits
from ...errors import LimitExceeded, did_you_mean
from ...tree import (
    Align,
    Node,
)
from ..eqn_words import COLUMNS, PILES
from . import shapes
from .lexer import Token
from .parser import Box, Parser
from .statements import quote_it

_ALIGNS: dict[str, Align] = {"l": "left", "r": "right"}
_MATRIX_HINT = "write matrix { lcol { a above b } rcol { c above d } }"


class _Column(NamedTuple):
    align: Align
    spacing: float
    cells: list[Box]


def table(parser: Parser, keyword: Token) -> Box:
    tall_boxes = parser.tall_boxes
    columns: list[_Column] = []
    items: list[Node] = []
    if keyword.kind != "matrix":
        if keyword.kind in COLUMNS:
            hint = f"write {keyword.kind[:-3]}pile, or put matrix {{ }} around it"
            items += parser.error(f"{keyword.text} is outside a matrix", keyword.span, hint).items
        columns.append(_column(parser, keyword))
    elif opener := parser.accept("{"):
        parser.enter(opener, "}")
        while not parser.at_end():
            if parser.peek().kind in COLUMNS or parser.peek().kind in PILES:
                columns.append(_column(parser, parser.take()))
            else:
                items += _skip_to_column(parser)
        parser.leave("}")
        items += parser.close(opener)
    if not columns and not items:
        return parser.error("matrix needs columns", keyword.span, _MATRIX_HINT)
    span = parser.since(keyword.span)
    if columns:
        parser.cells += len(columns) * max(len(column.cells) for column in columns)
        if parser.cells > limits.TABLE_CELLS:
            raise LimitExceeded(f"more than {limits.TABLE_CELLS:,} table cells", keyword.span)
        grid = [(column.align, [cell.node for cell in column.cells]) for column in columns]
        spacing = max(0.0, *(column.spacing for column in columns))
        items.append(shapes.table(span, grid, spacing, tall=parser.tall_boxes > tall_boxes))
    parser.tall_boxes += 1
    return parser.made(items, span, *(cell for column in columns for cell in column.cells))


def _column(parser: Parser, keyword: Token) -> _Column:
    column = _Column(_ALIGNS.get(keyword.kind[0], "center"), parser.hundredths() or 0.0, [])
    if not (opener := parser.accept("{")):
        hint = f"write {keyword.text} {{ a above b }}; {quote_it(keyword)}"
        column.cells.append(parser.error(f"{keyword.text} needs a {{", keyword.span, hint))
        return column
    parser.enter(opener, "}", "above")
    column.cells.append(parser.row())
    while parser.accept("above"):
        column.cells.append(parser.row())
    parser.leave("}", "above")
    column.cells[-1].items.extend(parser.close(opener))
    return column


def _skip_to_column(parser: Parser) -> list[Node]:
    """Pass over what a matrix holds in place of a column, as one mistake."""
    first = parser.take()
    braces = int(first.kind == "{")
    while (kind := parser.peek().kind) != "end" and (braces or kind not in {*COLUMNS, "}"}):
        braces += (kind == "{") - (kind == "}")
        parser.take()
    hint = None if parser.mistakes.full else did_you_mean(first.text[:20], COLUMNS)
    return [parser.mistakes.error("a matrix holds only columns", first.span, hint or _MATRIX_HINT)]
