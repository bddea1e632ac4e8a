"""Arrays, matrices, cases and stacks."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise

from ....errors import Problem, Span
from ....lengths import THICK_MU, THIN_MU
from ....tree import (
    DISPLAY,
    SCRIPT,
    TEXT,
    Adjusted,
    Align,
    Cell,
    Delimiter,
    Fenced,
    Leading,
    Length,
    Level,
    Node,
    Row,
    Space,
    Switch,
    Table,
)
from ..columns import (
    ALIGNMENTS,
    POSITIONS,
    Column,
    column_separation,
    column_specification,
)
from ..declare import Arg, handler
from ..environments import environment
from ..grid import ENVIRONMENT_END, Grid, anchor_option, braced_grid, in_style
from ..parser import Parser
from ..tokens import Token, spelled

FENCES = {"p": ("(", ")"), "b": ("[", "]"), "B": ("{", "}"), "v": ("|", "|"), "V": ("‖", "‖")}
_MATRICES = [f"{fence}{size}matrix" for fence in ["", *FENCES] for size in ("", "small")]
_CASES_STRETCH = 1.2
_THIN, _THICK = Length(THIN_MU, "mu"), Length(THICK_MU, "mu")
_NUMBER = r"[0-9]{1,2}\.?[0-9]*|\.[0-9]+"
_BELOW_HEADINGS = Length(2, "pt")
_HALF_THE_HEADINGS = Length(0.7, "em")


def _stretch(parser: Parser, span: Span) -> float:
    """What the user has defined `\\arraystretch` to be."""
    macro = parser.macros.get("\\arraystretch")
    text = "".join(map(str, macro.body)) if macro else "1"
    if not re.fullmatch(_NUMBER, text):
        raise Problem("\\arraystretch must be a number below 100", span)
    return float(text)


def _table(
    grid: Grid,
    span: Span,
    align: Align,
    gap: Length,
    level: Level,
    leading: Leading,
    stretch: float = 1.0,
) -> Table:
    """Columns that are all alike, with no space outside them."""
    count = max(1, grid.columns)
    gaps = ((), *[(Space(span, gap),)] * (count - 1), ())
    rows = tuple(in_style(row, level) for row in grid.rows)
    return Table(span, rows, (align,) * count, gaps, leading, stretch, lines_below=grid.lines_below)


def _fenced(body: list[Node], left: str, right: str, span: Span) -> Node:
    return Fenced(span, Delimiter(span, left), tuple(body), Delimiter(span, right))


def plain_matrix(parser: Parser, grid: Grid, span: Span, align: Align) -> Table:
    amount, unit = column_separation(parser)
    gap = Length(2 * amount, unit)
    return _table(grid, span, align, gap, TEXT, "array", _stretch(parser, span))


@environment("array darray tabular tabular* tabularx")
def array(parser: Parser, opener: Token) -> list[Node]:
    """A table that would fill a width has its natural one."""
    if opener[0] in ("tabular*", "tabularx"):
        parser.raw_argument(opener)
    anchor = anchor_option(parser)
    return [replace(with_specification(parser, opener), anchor=anchor)]


def with_specification(parser: Parser, opener: Token) -> Table:
    """Read a column specification, and the rows after it."""
    name, span = opener
    spent = parser.spent
    in_text = name.startswith("tabular")
    separation = column_separation(parser, in_text=in_text)
    columns = column_specification(parser, (f"\\begin{{{name}}}", span), separation)
    size_of_gaps = parser.spent - spent
    text_from = 0 if in_text else None
    grid = Grid(parser, span, ENVIRONMENT_END, columns, text_from=text_from, from_amsmath=False)
    grid.read()
    # Every row repeats what stands between the columns.
    parser.charge(span, moved=size_of_gaps * len(grid.rows))
    # LaTeX refuses cells beyond the specification. Pages for MathJax have them, centred.
    padding = (Space(span, separation),)
    columns += [Column("center", padding, padding)] * (max(1, grid.columns) - len(columns))
    used = columns[: max(1, grid.columns)]
    gaps = [used[0].before, *(left.after + right.before for left, right in pairwise(used))]
    rows = tuple(in_style(row, DISPLAY if name == "darray" else TEXT) for row in grid.rows)
    aligns = tuple(column.align for column in used)
    stretch = _stretch(parser, span)
    gaps.append(used[-1].after)
    return Table(span, rows, aligns, tuple(gaps), "array", stretch, lines_below=grid.lines_below)


def without_margins(table: Table) -> Table:
    """As a matrix is, which has no space outside its first and last column."""
    first, *between, last = table.gaps
    outer = (tuple(item for item in gap if type(item) is not Space) for gap in (first, last))
    return replace(table, gaps=(next(outer), *between, next(outer)))


def _as_redefined(parser: Parser, opener: Token) -> Table | None:
    """Authors redefine `\\env@matrix` to give matrices an option: their columns, or a stretch."""
    own = parser.macros.get("\\env@matrix")
    option = parser.raw_optional(opener) if own and own.default is not None else None
    if option is None:
        return None
    if re.fullmatch(_NUMBER, number := spelled(option).strip()):
        grid = Grid(parser, opener[1], ENVIRONMENT_END).read()
        return replace(plain_matrix(parser, grid, opener[1], "center"), stretch=float(number))
    parser.push_group(option, opener[1])
    return without_margins(with_specification(parser, opener))


@environment(" ".join(name + star for name in _MATRICES for star in ("", "*")))
def matrix(parser: Parser, opener: Token) -> list[Node]:
    name, span = opener
    position = Arg.OPTIONAL_WORD(parser, opener) if name.endswith("*") else ""
    if position not in POSITIONS:
        raise Problem("the alignment of a matrix must be l, c or r", parser.since(span))
    align = POSITIONS[position]
    if "small" in name:
        grid = Grid(parser, span, ENVIRONMENT_END).read()
        thin = Space(span, _THIN)
        table = _table(grid, span, align, Length(THICK_MU / 18, "em"), SCRIPT, "small")
        if name[0] in FENCES:
            return [Row(span, (_fenced([table], *FENCES[name[0]], span),))]
        return [Row(span, (thin, table, thin))]
    body: list[Node] = [
        _as_redefined(parser, opener)
        or plain_matrix(parser, Grid(parser, span, ENVIRONMENT_END).read(), span, align)
    ]
    return [_fenced(body, *FENCES[name[0]], span)] if name[0] in FENCES else body


@environment("cases dcases rcases drcases cases* dcases* rcases* drcases*")
def cases(parser: Parser, opener: Token) -> list[Node]:
    """In a starred one, the second column is text."""
    name, span = opener
    grid = Grid(parser, span, ENVIRONMENT_END, text_from=1 if "*" in name else None).read()
    quad = Length(1, "em")
    if name == "cases":
        table = _table(grid, span, "left", quad, TEXT, "array", _CASES_STRETCH)
        if grid.columns == 1:
            table = replace(table, gaps=((), (Space(span, quad),)))
    else:
        table = _table(grid, span, "left", quad, DISPLAY if name[0] == "d" else TEXT, "display")
    return [_fenced([table], *(("", "}") if "r" in name else ("{", "")), span)]


@environment("subarray")
def subarray(parser: Parser, opener: Token) -> list[Node]:
    position = parser.word(opener)
    if position not in ALIGNMENTS:
        raise Problem("the alignment of a subarray must be l, c or r", parser.since(opener[1]))
    grid = Grid(parser, opener[1], ENVIRONMENT_END).read()
    return [_table(grid, opener[1], ALIGNMENTS[position], _THICK, SCRIPT, "stack")]


@handler("substack matrix pmatrix cases")
def in_braces(parser: Parser, items: list[Node], token: Token) -> None:
    """Tables that are an argument, as plain TeX's are."""
    name = token[0]
    grid = braced_grid(parser, token, items, text_from=1 if name == "\\cases" else None)
    span = parser.since(token[1])
    if name == "\\substack":
        items.append(_table(grid, span, "center", _THICK, SCRIPT, "stack"))
    elif name == "\\cases":
        table = _table(grid, span, "left", Length(1, "em"), TEXT, "array", _CASES_STRETCH)
        items.append(_fenced([table], "{", "", span))
    else:
        table = plain_matrix(parser, grid, span, "center")
        items.append(_fenced([table], "(", ")", span) if name == "\\pmatrix" else table)


@handler("bordermatrix kbordermatrix")
def with_headings(parser: Parser, items: list[Node], token: Token) -> None:
    """The first row and column stand outside the brackets, which are centred on the axis."""
    from ..spans import Bracket, with_brackets

    grid = braced_grid(parser, token, items)
    span = parser.since(token[1])
    if len(grid.rows) < 2 or grid.columns < 2:
        hint = "the first row and the first column hold the headings"
        raise Problem(f"{token[0]} needs at least two rows and two columns", span, hint)
    table = plain_matrix(parser, grid, span, "center")
    headings, *rows = table.rows
    left, right = "()"
    if token[0] == "\\kbordermatrix":
        left, right = "[]"
        headings = headings._replace(cells=tuple(map(_small, headings.cells)))
        rows = [row._replace(cells=(_small(row.cells[0]), *row.cells[1:])) for row in rows]
    headings = headings._replace(skip_below=(*headings.skip_below, _BELOW_HEADINGS))
    gaps = (), (Space(span, column_separation(parser)),), *table.gaps[2:]
    last = len(rows)
    brackets = Bracket(left, 1, 1, last, True), Bracket(right, grid.columns, 1, last, False)
    table = replace(table, rows=(headings, *rows), gaps=gaps)
    table = with_brackets(table, brackets, (Space(span, _THIN),))
    items.append(Adjusted(span, table, lift=_HALF_THE_HEADINGS))


def _small(cell: Cell) -> Cell:
    """Its first item is the switch to text style."""
    body = cell.body
    if type(body) is not Row or cell.width:
        return cell
    return cell._replace(body=Row(body.span, (Switch(body.span, SCRIPT), *body.items[1:])))


@handler("\\ cr")
def line_break_in_group(parser: Parser, items: list[Node], token: Token) -> None:
    """LaTeX ignores it there, but whoever writes it means the lines to be stacked."""
    parser.tokens.append(token)
    first = Row(token[1], tuple(items))
    grid = Grid(parser, token[1], parser.open[-1], single_column=True).read(first=first)
    if len(grid.rows) > 1:
        items[:] = [Table(token[1], tuple(grid.rows), ("center",), ((), ()), "stack")]
