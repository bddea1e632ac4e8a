"""Tables. MathML Core leaves their alignment, spacing and lines to CSS."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ... import tree
from ...lengths import BASELINE_SKIP, JOT, RULE_WIDTH
from ...tree import BASE_SIZE, DISPLAY, Node
from .elements import Style, css, ems, tag, writes
from .rows import row

_USUAL_PADDING = 0.215
"""Ems: the half ex that browsers put above and below a cell."""
_EXTRA_LEADING = {
    "array": 0.0,
    "display": JOT / BASE_SIZE,
    "small": -_USUAL_PADDING,
    "stack": -_USUAL_PADDING,
}


@writes(tree.Table)
def table(node: tree.Table, style: Style) -> str:
    rows = []
    covered_until: dict[int, int] = {}
    leading = _EXTRA_LEADING[node.leading] + max(0.0, node.stretch - 1) * BASELINE_SKIP
    skip = 0.0
    for number, cells in enumerate(node.rows):
        below = node.lines_below if number == len(node.rows) - 1 else ()
        # Extra space replaces the usual padding below the row, which the next row makes up.
        above = leading + (_USUAL_PADDING if skip else 0.0)
        padding = [f"padding-top:{css(_USUAL_PADDING + above)}"] if number and above else []
        if skip := max(0.0, sum(map(ems, (cells.space_below, *cells.skip_below)))):
            padding.append(f"padding-bottom:{css(skip)}")
        parts = []
        column = 0
        for cell in cells.cells:
            if covered_until.get(column, 0) <= number:
                lines = (
                    *_borders("top", cells.lines_above, column),
                    *_borders("bottom", below, column),
                )
                content = row(_content(node, cell, column), style)
                parts.append(_cell(node, cell, column, [*padding, *lines], content))
                covered_until[column] = number + cell.rows
            column += cell.columns
        rows.append(tag("mtr", "".join(parts)))
    return tag("mtable", "".join(rows), displaystyle="true" if style.level == DISPLAY else None)


def _gaps(table: tree.Table, cell: tree.Cell, column: int) -> tuple[Sequence[Node], Sequence[Node]]:
    before = table.gaps[column] if cell.before is None else cell.before
    return before, table.gaps[column + cell.columns] if cell.after is None else cell.after


def _content(table: tree.Table, cell: tree.Cell, column: int) -> tree.Row:
    before, after = _gaps(table, cell, column)
    return tree.Row(
        cell.body.span, (*_printed(() if column else before), cell.body, *_printed(after))
    )


def _cell(table: tree.Table, cell: tree.Cell, column: int, of_row: list[str], content: str) -> str:
    align = cell.align or table.columns[column]
    before, after = _gaps(table, cell, column)
    is_last = column + cell.columns == len(table.columns)
    look = [
        # Chromium aligns the contents of a cell only by the prefixed values.
        *([f"text-align:{align};text-align:-webkit-{align}"] if align != "center" else []),
        # Two cells share the room between them; the first holds what else stands there.
        f"padding-left:{css(_room(before) / (2 if column else 1))}",
        f"padding-right:{css(_room(after) / (1 if is_last else 2))}",
        *([f"width:{css(ems(cell.width))}"] if cell.width else []),
        *_borders("left", () if column else before, column),
        *_borders("right", after, column),
        *of_row,
    ]
    return tag(
        "mtd",
        content,
        columnspan=str(cell.columns) if cell.columns > 1 else None,
        rowspan=str(cell.rows) if cell.rows > 1 else None,
        mathbackground=cell.background,
        style=";".join(look),
    )


def _room(gap: Sequence[Node]) -> float:
    return max(0.0, sum(ems(item.width) for item in gap if type(item) is tree.Space))


def _borders(side: str, items: Sequence[Node], column: int) -> Iterator[str]:
    for line in items:
        if type(line) is tree.Line:
            first, last = line.columns or (column, column)
            if first <= column <= last:
                kind = "dashed" if line.dashed else "solid"
                yield f"border-{side}:{css(RULE_WIDTH / BASE_SIZE)} {kind}"
                return


def _printed(gap: Sequence[Node]) -> list[Node]:
    return [item for item in gap if type(item) not in (tree.Space, tree.Line)]
