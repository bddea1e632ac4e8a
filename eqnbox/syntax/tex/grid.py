"""Rows and cells: what every environment reads, whatever it then makes of them."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from ... import limits
from ...errors import LimitExceeded, Problem, Span
from ...tree import ZERO, Anchor, Cell, Delimiter, Length, Level, Line, Node, Row, Switch, TableRow
from .cells import cell_of, read_cell, text_between_rows
from .columns import Column
from .declare import handler
from .dimensions import optional_length
from .expansion import missing_argument
from .parser import BRACE, Closers, Parser
from .rulings import BETWEEN_ROWS, between_rows
from .tokens import END, SPACE, Token, spelled

_TEXT_BETWEEN_ROWS: Closers = frozenset({"\\intertext", "\\shortintertext"})
ROW_ENDS: Closers = frozenset({"\\\\", "\\cr", "\\crcr", "\\tabularnewline"})
_BEFORE_A_ROW: Closers = ROW_ENDS | _TEXT_BETWEEN_ROWS
CELL_ENDS: Closers = _BEFORE_A_ROW | {"&"}
ENVIRONMENT_END: Closers = frozenset({"\\end"})
_PLAIN_SKIP = r" \[[-+ .,0-9]*([0-9] ?(pt|em|ex|mm|cm|in|bp|pc)|\\jot|\\[a-z]+skip(amount)?) ?\]"
_LONGEST_SKIP = 16


class Grid:
    """Rows as they were written. Each cell's body is a Row."""

    def __init__(
        self,
        parser: Parser,
        span: Span,
        closers: Closers,
        templates: Sequence[Column] = (),
        *,
        text_from: int | None = None,
        single_column: bool = False,
        from_amsmath: bool = True,
    ) -> None:
        """Cells from column `text_from` on are text."""
        self._from_amsmath = from_amsmath
        self._text_from = text_from
        self._templates = templates
        self.rows: list[TableRow] = []
        self.lines_below: tuple[Line, ...] = ()
        self.columns = 0
        self.ends_with_break = False
        self._parser = parser
        self._span = span
        self._closers = closers
        self._cell_ends = (ROW_ENDS if single_column else CELL_ENDS) | closers

    def read(self, end_of_row: Callable[[], None] | None = None, first: Row | None = None) -> Grid:
        """Read up to a closer. `first` is a cell that has been read already."""
        parser = self._parser
        outer_skips, parser.skips = ([], parser.skips) if first else (parser.skips, [])
        outer_backgrounds, depth = parser.backgrounds, len(parser.open)
        if depth:
            # A table takes more of Python's frames than one level of nesting may.
            parser.enter(frozenset(), self._span)
        text_rows = []
        more = True
        try:
            while more:
                parser.backgrounds = {}
                lines = () if first else between_rows(parser, self.rows)
                space = ZERO
                if not first and parser.peek()[0] in _TEXT_BETWEEN_ROWS:
                    text_rows.append(len(self.rows))
                    cells = [text_between_rows(parser, parser.take())]
                    parser.numbering.suppressed |= end_of_row is not None
                else:
                    cells, first = self._cells(first), None
                    more = parser.peek()[0] in _BEFORE_A_ROW
                    if parser.peek()[0] in ROW_ENDS:
                        space = space_after_row(parser, from_amsmath=self._from_amsmath)
                body = cells[0].body
                if not more and len(cells) == 1 and type(body) is Row and not body.items:
                    self.lines_below, self.ends_with_break = lines, True
                    break
                self.rows.append(TableRow(tuple(cells), lines, space, tuple(parser.skips)))
                parser.skips = []
                if end_of_row:
                    end_of_row()
        finally:
            parser.skips, parser.backgrounds = outer_skips, outer_backgrounds
            del parser.open[depth:]
        self._finish(text_rows)
        return self

    def _cells(self, first: Row | None) -> list[Cell]:
        parser = self._parser
        cells = [cell_of(first)] if first else []
        column = len(cells)
        while not cells or ("&" in self._cell_ends and parser.accept("&")):
            text, start = parser.peek_expanded()
            count_cells(parser, 1, start, keep=False)
            if column == 0 and text in self._closers:
                return [Cell(Row((start[0], start[0]), ()))]
            template = self._templates[column] if column < len(self._templates) else None
            in_text = self._text_from is not None and column >= self._text_from
            cells.append(read_cell(parser, self._cell_ends, template, in_text))
            column += cells[-1].columns
        return cells

    def _finish(self, text_rows: list[int]) -> None:
        """What depends on the numbers of columns and rows."""
        widths = (sum(cell.columns for cell in row.cells) for row in self.rows)
        self.columns = columns = max(widths, default=0)
        count_cells(self._parser, len(self.rows) * columns, self._span)
        for index in text_rows:
            row = self.rows[index]
            self.rows[index] = row._replace(cells=(row.cells[0]._replace(columns=columns),))
        for lines in (*(row.lines_above for row in self.rows), self.lines_below):
            for line in lines:
                if line.columns and line.columns[1] >= max(columns, len(self._templates)):
                    raise Problem("this line reaches beyond the last column", line.span)
                self.columns = max(self.columns, line.columns[1] + 1 if line.columns else 0)
        if any(cell.rows != 1 for row in self.rows for cell in row.cells):
            from .spans import with_spans_settled

            self.rows = with_spans_settled(self.rows, self.columns)


ANCHORS: dict[str, Anchor] = {"t": "top", "c": "center", "b": "bottom"}


def braced_grid(
    parser: Parser, owner: Token, items: list[Node], *, text_from: int | None = None
) -> Grid:
    """A table that is a command's argument."""
    if parser.peek()[0] != "{":
        raise missing_argument(owner)
    opener = parser.take()
    grid = Grid(parser, owner[1], BRACE, text_from=text_from).read()
    parser.close(BRACE, opener, "}", items)
    return grid


def environment_body(parser: Parser) -> list[Token]:
    """Take the tokens before the `\\end` of the current environment."""
    body = []
    depth = 0
    while (text := parser.tokens[-1][0]) != END and (depth or text != "\\end"):
        depth += (text == "\\begin") - (text == "\\end")
        body.append(parser.tokens.pop())
    parser.charge(parser.tokens[-1][1], moved=len(body))
    return body


def anchor_option(parser: Parser) -> Anchor:
    """`[t]`, `[c]`, `[b]` or `[]`. Any other bracket is the start of the first cell."""
    ahead = "".join([text for text, _ in parser.tokens[-1:-5:-1]])
    if not ahead.startswith(("[t]", "[c]", "[b]", "[]")):
        return "center"
    parser.raw_optional(parser.peek())
    return ANCHORS.get(ahead[1], "center")


def space_after_row(parser: Parser, *, from_amsmath: bool = True) -> Length:
    """Take a `\\\\`. In amsmath, a `[` after a blank starts the next row's formula.

    LaTeX's own tables look past the blank, and fail on what is no length. Here that is a formula.
    """
    token = parser.take()
    if token[0] == "\\\\" and parser.tokens[-1][0] == "*":
        parser.take()
    if not from_amsmath and _has_skip_after_blank(parser):
        parser.peek()
    if token[0] == "\\\\" and parser.tokens[-1][0] == "[":
        return optional_length(parser, token) or ZERO
    return ZERO


def _has_skip_after_blank(parser: Parser) -> bool:
    tokens = parser.tokens
    if tokens[-1][0] != SPACE or tokens[-2][0] != "[":
        return False
    return bool(re.match(_PLAIN_SKIP, spelled(tokens[:-_LONGEST_SKIP:-1])))


def count_cells(parser: Parser, count: int, span: Span, *, keep: bool = True) -> None:
    """Cells are counted as they are read, and again with the empty ones when a table ends."""
    if keep:
        parser.cells += count
    else:
        parser.cells_read += count
    if max(parser.cells, parser.cells_read) > limits.TABLE_CELLS:
        raise LimitExceeded(f"more than {limits.TABLE_CELLS:,} cells", span)


def in_style(row: TableRow, level: Level) -> TableRow:
    cells = tuple([prefixed(cell, Switch(cell.body.span, level)) for cell in row.cells])
    return TableRow(cells, row.lines_above, row.space_below, row.skip_below)


def prefixed(cell: Cell, *nodes: Node) -> Cell:
    """A paragraph is text in any table, and a delimiter has no style."""
    body = cell.body
    if cell.width or type(body) is Delimiter:
        return cell
    row = Row(body.span, (*nodes, *(body.items if type(body) is Row else [body])))
    return Cell(row, *cell[1:])


_START_A_CELL = ("\\multicolumn", "\\multirow", "\\ldelim", "\\rdelim")


@handler(" ".join(name[1:] for name in (*BETWEEN_ROWS, *_TEXT_BETWEEN_ROWS, *_START_A_CELL)))
def misplaced(parser: Parser, items: list[Node], token: Token) -> None:
    part = "cell" if token[0] in _START_A_CELL else "row"
    raise Problem(f"{token[0]} must start a {part} of a table", token[1])
