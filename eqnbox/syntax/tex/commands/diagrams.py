"""Commutative diagrams, as amscd's `CD` writes them."""

from __future__ import annotations

from typing import Final

from ....errors import Problem, Span
from ....tree import (
    DISPLAY,
    SCRIPT,
    ZERO,
    Adjusted,
    Align,
    Arrow,
    Cell,
    Delimiter,
    Length,
    Node,
    Overlay,
    Row,
    Space,
    Switch,
    Table,
    TableRow,
)
from ..environments import environment
from ..grid import ROW_ENDS, count_cells, space_after_row
from ..parser import Parser, empty
from ..tokens import Token

_HORIZONTAL: Final = {">": "→", "<": "←", "=": "="}
_VERTICAL: Final = {"V": "↓", "A": "↑", "|": "‖", "\\vert": "‖"}
_LEAST_LABEL: Final = Length(2, "em")
_ARROW_SIZE: Final = 1.5
_OBJECT_ENDS: Final = ROW_ENDS | {"@", "\\end"}


@environment("CD")
def diagram(parser: Parser, opener: Token) -> list[Node]:
    """Objects stand in every other column, with horizontal arrows between them."""
    span = opener[1]
    rows: list[TableRow] = []
    cells: list[Node] = []
    while True:
        count_cells(parser, 2, span)
        thing = Row(span, (Switch(span, DISPLAY), *parser.items(_OBJECT_ENDS, span)))
        if parser.peek()[0] == "@":
            arrow, vertical = _arrow(parser, parser.take())
            cells += [Row(span, (thing, arrow)), empty(span)] if vertical else [thing, arrow]
            continue
        if len(thing.items) > 1:
            cells.append(thing)
        more = parser.peek()[0] in ROW_ENDS
        if cells:
            rows.append(TableRow(tuple(map(Cell, cells)), (), ZERO))
        if not more:
            break
        space_after_row(parser)
        cells = []
    count = max((len(row.cells) for row in rows), default=1)
    count_cells(parser, count * len(rows), span)
    gaps = ((), *[(Space(span, Length(5, "mu")),)] * (count - 1), ())
    center: Align = "center"
    return [Table(span, tuple(rows), (center,) * count, gaps, "display")]


def _arrow(parser: Parser, at: Token) -> tuple[Node, bool]:
    """An arrow after its `@`, and whether it is vertical."""
    kind = parser.take()
    if kind[0] == ".":
        return empty(at[1]), False
    if kind[0] not in _HORIZONTAL and kind[0] not in _VERTICAL:
        hint = "use @>>>, @<<<, @VVV, @AAA, @=, @| or @."
        raise Problem("unknown arrow in a diagram", parser.since(at[1]), hint)
    first, second = (
        parser.reread(parser.until((kind[0],), kind), kind) if kind[0] in "><VA" else empty(at[1])
        for _ in range(2)
    )
    span = parser.since(at[1])
    if kind[0] in _HORIZONTAL:
        over = Overlay(span, (first, Space(span, _LEAST_LABEL)))
        return Arrow(span, _HORIZONTAL[kind[0]], over, second), False
    sign = Delimiter(span, _VERTICAL[kind[0]], _ARROW_SIZE)
    return Row(span, (_beside(span, first, "right"), sign, _beside(span, second, "left"))), True


def _beside(span: Span, label: Node, align: Align) -> Node:
    small = Row(span, (Switch(span, SCRIPT), label))
    return Adjusted(span, small, width=ZERO, align=align, centered=True)
