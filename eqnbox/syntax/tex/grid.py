"""Rows and cells: what every environment reads, whatever it then makes of them."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from ... import limits
from ...errors import LimitExceeded, Problem, Span
from ...tree import (
    ZERO,
    Align,
    Anchor,
    Cell,
    Length,
    Level,
    Line,
    Node,
    Row,
    Space,
    Switch,
    TableRow,
)
from .columns import TEXT_SEPARATION, Column, column_separation, column_specification
from .declare import Arg, handler
from .dimensions import optional_length
from .expansion import missing_argument
from .parser import BRACE, Closers, Parser
from .tokens import END, Builtin, Token

ROW_ENDS: Closers = frozenset({"\\\\", "\\cr", "\\crcr", "\\tabularnewline"})
CELL_ENDS: Closers = ROW_ENDS | {"&"}
ENVIRONMENT_END: Closers = frozenset({"\\end"})

FILL = Length(0, "em")
"""The width of `\\hfill`, which only a cell has room for."""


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
    ) -> None:
        """Cells from column `text_from` on are text."""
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
        text_rows = []
        more = True
        while more:
            lines = () if first else self._lines()
            if not first and parser.peek()[0] in _TEXT_BETWEEN_ROWS:
                text_rows.append(len(self.rows))
                cells, space = [Cell(Arg.TEXT(parser, parser.take()), align="left")], ZERO
                parser.numbering.suppressed |= end_of_row is not None
            else:
                cells, first = self._cells(first), None
                more = parser.peek()[0] in ROW_ENDS
                space = space_after_row(parser) if more else ZERO
            body = cells[0].body
            if not more and len(cells) == 1 and type(body) is Row and not body.items:
                self.lines_below, self.ends_with_break = lines, True
                break
            self.rows.append(TableRow(tuple(cells), lines, space, tuple(parser.skips)))
            parser.skips = []
            if end_of_row:
                end_of_row()
        parser.skips = outer_skips
        self._finish(text_rows)
        return self

    def _cells(self, first: Row | None) -> list[Cell]:
        cells = [_cell_of(first) if first else self._cell(0)]
        column = cells[0].columns
        while "&" in self._cell_ends and self._parser.accept("&"):
            cells.append(self._cell(column))
            column += cells[-1].columns
        return cells

    def _finish(self, text_rows: list[int]) -> None:
        """What depends on the number of columns."""
        widths = (sum(cell.columns for cell in row.cells) for row in self.rows)
        self.columns = columns = max(widths, default=0)
        count_cells(self._parser, len(self.rows) * columns, self._span)
        for index in text_rows:
            row = self.rows[index]
            self.rows[index] = row._replace(cells=(row.cells[0]._replace(columns=columns),))
        for lines in (*(row.lines_above for row in self.rows), self.lines_below):
            for line in lines:
                if line.columns and line.columns[1] >= columns:
                    raise Problem("this line reaches beyond the last column", line.span)

    def _lines(self) -> tuple[Line, ...]:
        parser = self._parser
        lines = []
        while (name := parser.peek_expanded()[0]) in _LINES or name == "\\noalign":
            token = parser.take()
            if name == "\\noalign":
                self._between_rows(token)
            elif name == "\\cline":
                lines.append(Line(token[1], columns=_range(parser, token)))
            else:
                lines.append(Line(token[1], dashed=name == "\\hdashline"))
        return tuple(lines)

    def _between_rows(self, token: Token) -> None:
        """Of all that `\\noalign` can hold, only vertical space is supported."""
        parser = self._parser
        if parser.argument_items(token):
            raise Problem("\\noalign can hold only vertical space here", parser.since(token[1]))
        if self.rows:
            last = self.rows[-1]
            self.rows[-1] = last._replace(skip_below=(*last.skip_below, *parser.skips))
            parser.charge(token[1], moved=len(last.skip_below))
        parser.skips = []

    def _cell(self, index: int) -> Cell:
        parser = self._parser
        text, start = parser.peek_expanded()
        count_cells(parser, 1, start, keep=False)
        in_text = self._text_from is not None and index >= self._text_from
        if text == "\\multicolumn":
            return self._spanning_cell(start, in_text)
        blank = index == 0 and text in self._closers
        if in_text and not blank:
            self._wrap_in_text(start)
        template = self._templates[index] if index < len(self._templates) else None
        if template and not blank:
            parser.charge(start, added=len(template.prefix) + len(template.suffix))
            parser.tokens += reversed(template.prefix)
        items = parser.items(self._cell_ends, start)
        if template and template.suffix and not blank:
            parser.push_group(list(template.suffix), start)
            items += parser.braced(parser.take())
        end = max(start[0], parser.tokens[-1][1][0])
        return _cell_of(Row((start[0], end), tuple(items)))

    def _spanning_cell(self, start: Span, in_text: bool) -> Cell:
        parser = self._parser
        token = parser.take()
        count = parser.word(token)
        if not re.fullmatch("[1-9][0-9]{0,3}", count):
            raise Problem("\\multicolumn needs a number of columns", parser.since(token[1]))
        columns = column_specification(
            parser, token, TEXT_SEPARATION if in_text else column_separation(parser)
        )
        if len(columns) != 1:
            raise Problem("\\multicolumn takes one l, c or r", parser.since(token[1]))
        items = [Arg.TEXT(parser, token)] if in_text else parser.argument_items(token)
        items += parser.items(self._cell_ends, start)
        body = Row(parser.since(start), tuple(items))
        return Cell(body, int(count), columns[0].align, columns[0].before, columns[0].after)

    def _wrap_in_text(self, start: Span) -> None:
        parser = self._parser
        words: list[Token] = []
        depth = 0
        while (text := parser.tokens[-1][0]) != END and (depth or text not in self._cell_ends):
            depth += (text == "{") - (text == "}")
            words.append(parser.tokens.pop())
        parser.charge(start, moved=len(words))
        parser.push_group(words[:-1] if words and not words[-1][0] else words, start)
        parser.tokens.append((Builtin("\\mbox"), start))


def _cell_of(body: Row) -> Cell:
    return Cell(body, align=pushed_by_fill(body.items))


def pushed_by_fill(items: Sequence[Node]) -> Align | None:
    """An `\\hfill` at one end pushes the items to the other."""
    ends = *items[:1], *items[-1:]
    return _PUSHED.get(tuple(type(item) is Space and item.width is FILL for item in ends))


_TEXT_BETWEEN_ROWS = {"\\intertext", "\\shortintertext"}
_LINES = {"\\hline", "\\hdashline", "\\cline", "\\toprule", "\\midrule", "\\bottomrule"}
_ANCHORS: dict[str, Anchor] = {"t": "top", "c": "center", "b": "bottom"}
_PUSHED: dict[tuple[bool, ...], Align] = {
    (True, False): "right",
    (False, True): "left",
    (True, True): "center",
}


def _range(parser: Parser, token: Token) -> tuple[int, int]:
    match = re.fullmatch("([1-9][0-9]{0,3}) *- *([1-9][0-9]{0,3})", parser.word(token))
    if not match or int(match[1]) > int(match[2]):
        raise Problem("\\cline needs a range of columns", parser.since(token[1]), "such as {1-2}")
    return int(match[1]) - 1, int(match[2]) - 1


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


def anchor_option(parser: Parser) -> Anchor:
    """`[t]`, `[c]` or `[b]`. Any other bracket is the start of the first cell."""
    ahead = [text for text, _ in parser.tokens[-1:-5:-1] if text]
    if ahead[0:3:2] != ["[", "]"] or ahead[1] not in _ANCHORS:
        return "center"
    parser.raw_optional(parser.peek())
    return _ANCHORS[ahead[1]]


def space_after_row(parser: Parser) -> Length:
    """Take a `\\\\`. As in amsmath, a `[` after a blank starts the next row's formula."""
    token = parser.take()
    if token[0] == "\\\\" and parser.tokens[-1][0] == "*":
        parser.take()
    if token[0] == "\\\\" and parser.tokens[-1][0] == "[":
        return optional_length(parser, token) or ZERO
    return ZERO


def count_cells(parser: Parser, count: int, span: Span, *, keep: bool = True) -> None:
    """Cells are counted as they are read, and again with the empty ones when a table ends."""
    if keep:
        parser.cells += count
    else:
        parser.cells_read += count
    if max(parser.cells, parser.cells_read) > limits.TABLE_CELLS:
        raise LimitExceeded(f"more than {limits.TABLE_CELLS:,} cells", span)


def in_style(row: TableRow, level: Level) -> TableRow:
    return row._replace(
        cells=tuple(prefixed(cell, Switch(cell.body.span, level)) for cell in row.cells)
    )


def prefixed(cell: Cell, *nodes: Node) -> Cell:
    body = cell.body
    return cell._replace(
        body=Row(body.span, (*nodes, *(body.items if type(body) is Row else [body])))
    )


@handler(
    "hline hdashline cline toprule midrule bottomrule noalign multicolumn intertext shortintertext"
)
def misplaced(parser: Parser, items: list[Node], token: Token) -> None:
    part = "cell" if token[0] == "\\multicolumn" else "row"
    raise Problem(f"{token[0]} must start a {part} of a table", token[1])
