"""Cells that cover several rows, and delimiters around a part of a table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...errors import Span
from ...tree import Cell, Delimiter, Line, Node, Row, Table, TableRow


class Bracket(NamedTuple):
    """A delimiter in the gap before `column`, from the `first` row to the `last`."""

    char: str
    column: int
    first: int
    last: int
    opens: bool


def _blank(span: Span) -> Cell:
    return Cell(Row((span[0], span[0]), ()))


def _is_blank(cell: Cell | None) -> bool:
    return cell is not None and type(cell.body) is Row and not cell.body.items


def _by_column(row: TableRow, columns: int) -> dict[int, Cell]:
    """A row's cells under their first columns, with blank ones where it is short."""
    cells = {}
    column = 0
    for cell in row.cells:
        cells[column] = cell
        column += cell.columns
    return cells | {n: _blank(row.cells[-1].body.span) for n in range(column, columns)}


def _is_like(cell: Cell | None, other: Cell) -> bool:
    return cell is not None and _is_blank(cell) and cell.columns == other.columns


def with_spans_settled(rows: list[TableRow], columns: int) -> list[TableRow]:
    """Each cell stands in the first of its rows, and covers only blank cells."""
    cells = [_by_column(row, columns) for row in rows]
    for index, row in enumerate(cells):
        for column, cell in row.items():
            step = 1 if cell.rows > 0 else -1
            end = index
            while (
                abs(end - index) + 1 < abs(cell.rows)
                and 0 <= end + step < len(cells)
                and _is_like(cells[end + step].get(column), cell)
                and not _is_blank(cell)
            ):
                end += step
            if cell.rows != 1:
                top = min(index, end)
                row[column] = cells[top][column]
                cells[top][column] = cell._replace(rows=abs(end - index) + 1)
    return [row._replace(cells=tuple(own.values())) for row, own in zip(rows, cells, strict=True)]


def with_brackets(
    table: Table, brackets: Sequence[Bracket], inside: tuple[Node, ...] = ()
) -> Table:
    """The table with a column for the brackets of each gap. `inside` stands on their inner side."""
    places = sorted({(each.column, each.opens) for each in brackets}, reverse=True)
    for column, opens in places:
        here = {
            each.first: each for each in brackets if (each.column, each.opens) == (column, opens)
        }
        table = _with_column(table, column, opens, here, inside)
    return table


def _with_column(
    table: Table, column: int, opens: bool, brackets: dict[int, Bracket], inside: tuple[Node, ...]
) -> Table:
    rows = []
    for index, row in enumerate(table.rows):
        cells = _by_column(row, len(table.columns))
        added = _blank(table.span)
        if bracket := brackets.get(index):
            added = Cell(Delimiter(table.span, bracket.char), rows=bracket.last - index + 1)
        before = [cell for first, cell in cells.items() if first < column]
        if column in cells or column == len(table.columns):
            before.append(added)
        else:
            before[-1] = before[-1]._replace(columns=before[-1].columns + 1)
        after = [cell for first, cell in cells.items() if first >= column]
        lines = _moved(row.lines_above, column)
        rows.append(row._replace(cells=(*before, *after), lines_above=lines))
    gap, room = table.gaps[column], tuple(replace(node) for node in inside)
    return replace(
        table,
        rows=tuple(rows),
        columns=(*table.columns[:column], "right" if opens else "left", *table.columns[column:]),
        gaps=(
            *table.gaps[:column],
            *((gap, room) if opens else (room, gap)),
            *table.gaps[column + 1 :],
        ),
        lines_below=_moved(table.lines_below, column),
    )


def _moved(lines: tuple[Line, ...], column: int) -> tuple[Line, ...]:
    """The same lines, once a column has been added."""

    def moved(first: int, last: int) -> tuple[int, int]:
        return first + (first >= column), last + (last >= column)

    return tuple(
        replace(line, columns=moved(*line.columns)) if line.columns else line for line in lines
    )
