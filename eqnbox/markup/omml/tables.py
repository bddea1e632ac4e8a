"""Matrices, and equations in aligned rows."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from ...tree import TEXT, Align, Cell, Line, Node, Row, Space, Switch, Table, TableRow
from .rows import filled, row, writes
from .runs import Piece, Run, written
from .style import Style, construct, settings, tag

_MOST_COLUMNS_ALIKE = 255
_COLUMN_MARK = Run("&")


@writes(Table)
def table(node: Table, style: Style) -> list[Piece]:
    if not node.rows or not node.columns:
        return []
    framed = _note_losses(node, style)
    inner = style.inner(node.span, 2)
    whole = _equations(node, inner) if _holds_equations(node) else _matrix(node, inner)
    return [construct("borderBox", style, tag("e", whole)) if framed else whole]


def _has_line(gap: Sequence[Node]) -> bool:
    return any(type(item) is Line for item in gap)


def _note_losses(node: Table, style: Style) -> bool:
    """Whether there are lines on all four sides, which Word can draw."""
    cells = [cell for line in node.rows for cell in line.cells]
    left, *between, right = map(_has_line, node.gaps)
    sides = left, right, bool(node.rows[0].lines_above), bool(node.lines_below)
    inside = any(between) or any(line.lines_above for line in node.rows[1:])
    inside = inside or any(_has_line((*(cell.before or ()), *(cell.after or ()))) for cell in cells)
    if inside or any(sides) != all(sides):
        style.lose("Word has no lines in a matrix, so they are left out", node.span)
    if any(cell.columns > 1 or cell.rows > 1 for cell in cells):
        style.lose("Word cannot join cells, so each stands in the first of its places", node.span)
    return all(sides)


def _holds_equations(node: Table) -> bool:
    """One centred column of lines, or columns that meet in pairs. A last one may hold tags."""
    if node.leading not in ("display", "stack") or any(
        cell.align or cell.columns > 1 for line in node.rows for cell in line.cells
    ):
        return False
    columns = node.columns
    paired = all(align == ("left" if n % 2 else "right") for n, align in enumerate(columns))
    return columns == ("center",) or (paired and len(columns) > 1)


def _cell(cell: Cell, before: Sequence[Node], after: Sequence[Node], style: Style) -> list[Piece]:
    """Word gives cells a style of their own, so only a smaller one need be said."""
    items = [*cell.body.items] if type(cell.body) is Row else [cell.body]
    first = items[0] if items else None
    if type(first) is Switch and first.level is not None and first.level <= TEXT:
        style = style._replace(shown=first.level)
    printed = [[item for item in gap if type(item) not in (Space, Line)] for gap in (before, after)]
    style = style._replace(background=cell.background or style.background)
    return row([*printed[0], *items, *printed[1]], style)


def _cells(node: Table, line: TableRow, style: Style) -> list[list[Piece]]:
    cells: list[list[Piece]] = []
    for cell in line.cells:
        before = () if cells else node.gaps[0] if cell.before is None else cell.before
        after = node.gaps[len(cells) + cell.columns] if cell.after is None else cell.after
        cells.append(_cell(cell, before, after, style))
        cells += [[] for _ in range(cell.columns - 1)]
    return cells


def _position(node: Table) -> str | bool:
    return node.anchor != "center" and node.anchor


def _equations(node: Table, style: Style) -> str:
    """The ampersands of a row are by turns a place to align at and the start of a column."""
    lines = ""
    for line in node.rows:
        pieces: list[Piece] = []
        for number, cell in enumerate(_cells(node, line, style)):
            gap = [item for item in node.gaps[number] if type(item) is Space]
            pieces += [_COLUMN_MARK, *row(gap, style), *cell] if number else cell
        lines += filled("e", pieces)
    return construct("eqArr", style, lines, settings(baseJc=_position(node)))


def _matrix(node: Table, style: Style) -> str:
    count = len(node.columns)
    lines = ""
    for line in node.rows:
        cells = _cells(node, line, style)
        cells += [[] for _ in range(count - len(cells))]
        lines += tag("mr", "".join(tag("e", written(cell)) for cell in cells))
    columns = ""
    for align, alike in groupby(_alignments(node, style)):
        for rest in range(len([*alike]), 0, -_MOST_COLUMNS_ALIKE):
            together = str(min(rest, _MOST_COLUMNS_ALIKE))
            columns += tag("mc", tag("mcPr", settings(count=together, mcJc=align)))
    properties = settings(baseJc=_position(node), plcHide=True) + tag("mcs", columns)
    return construct("m", style, lines, properties)


def _alignments(node: Table, style: Style) -> list[Align]:
    """A column has one alignment in Word: the one that its cells agree on, or else its own."""
    asked: list[set[Align]] = [set() for _ in node.columns]
    for line in node.rows:
        column = 0
        for cell in line.cells:
            if cell.columns == 1 and (type(cell.body) is not Row or cell.body.items):
                asked[column].add(cell.align or node.columns[column])
            column += cell.columns
    if any(len(aligns) > 1 for aligns in asked):
        style.lose("Word aligns all cells of a column alike", node.span)
    return [
        aligns.pop() if len(aligns) == 1 else usual
        for aligns, usual in zip(asked, node.columns, strict=True)
    ]
