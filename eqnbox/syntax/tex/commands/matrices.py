"""Arrays, matrices, cases and stacks."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise

from ....errors import Problem, Span
from ....tree import (
    DISPLAY,
    SCRIPT,
    TEXT,
    Align,
    Delimiter,
    Fenced,
    Leading,
    Length,
    Level,
    Node,
    Row,
    Space,
    Table,
)
from ..columns import (
    ALIGNMENTS,
    POSITIONS,
    TEXT_SEPARATION,
    Column,
    column_separation,
    column_specification,
)
from ..declare import Arg, handler
from ..environments import environment
from ..grid import ENVIRONMENT_END, Grid, anchor_option, braced_grid, in_style
from ..parser import Parser
from ..tokens import Token

_FENCES = {"p": ("(", ")"), "b": ("[", "]"), "B": ("{", "}"), "v": ("|", "|"), "V": ("‖", "‖")}
_MATRICES = [f"{fence}{size}matrix" for fence in ["", *_FENCES] for size in ("", "small")]
_CASES_STRETCH = 1.2


def _stretch(parser: Parser, span: Span) -> float:
    """What the user has defined `\\arraystretch` to be."""
    macro = parser.macros.get("\\arraystretch")
    text = "".join(map(str, macro.body)) if macro else "1"
    if not re.fullmatch(r"[0-9]{1,2}\.?[0-9]*|\.[0-9]+", text):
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


def _matrix(parser: Parser, grid: Grid, span: Span, align: Align) -> Table:
    amount, unit = column_separation(parser)
    gap = Length(2 * amount, unit)
    return _table(grid, span, align, gap, TEXT, "array", _stretch(parser, span))


@environment("array darray tabular")
def array(parser: Parser, opener: Token) -> list[Node]:
    name, span = opener
    anchor = anchor_option(parser)
    spent = parser.spent
    separation = TEXT_SEPARATION if name == "tabular" else column_separation(parser)
    columns = column_specification(parser, (f"\\begin{{{name}}}", span), separation)
    size_of_gaps = parser.spent - spent
    grid = Grid(
        parser, span, ENVIRONMENT_END, columns, text_from=0 if name == "tabular" else None
    ).read()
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
    return [
        Table(span, rows, aligns, tuple(gaps), "array", stretch, None, anchor, grid.lines_below)
    ]


@environment(" ".join(name + star for name in _MATRICES for star in ("", "*")))
def matrix(parser: Parser, opener: Token) -> list[Node]:
    name, span = opener
    position = Arg.OPTIONAL_WORD(parser, opener) if name.endswith("*") else ""
    if position not in POSITIONS:
        raise Problem("the alignment of a matrix must be l, c or r", parser.since(span))
    align = POSITIONS[position]
    grid = Grid(parser, span, ENVIRONMENT_END).read()
    if "small" in name:
        thin = Space(span, Length(3, "mu"))
        table = _table(grid, span, align, Length(5 / 18, "em"), SCRIPT, "small")
        if name[0] in _FENCES:
            return [Row(span, (_fenced([table], *_FENCES[name[0]], span),))]
        return [Row(span, (thin, table, thin))]
    body: list[Node] = [_matrix(parser, grid, span, align)]
    return [_fenced(body, *_FENCES[name[0]], span)] if name[0] in _FENCES else body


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
    return [_table(grid, opener[1], ALIGNMENTS[position], Length(5, "mu"), SCRIPT, "stack")]


@handler("substack matrix pmatrix cases")
def in_braces(parser: Parser, items: list[Node], token: Token) -> None:
    """Tables that are an argument, as plain TeX's are."""
    name = token[0]
    grid = braced_grid(parser, token, items, text_from=1 if name == "\\cases" else None)
    span = parser.since(token[1])
    if name == "\\substack":
        items.append(_table(grid, span, "center", Length(5, "mu"), SCRIPT, "stack"))
    elif name == "\\cases":
        table = _table(grid, span, "left", Length(1, "em"), TEXT, "array", _CASES_STRETCH)
        items.append(_fenced([table], "{", "", span))
    else:
        table = _matrix(parser, grid, span, "center")
        items.append(_fenced([table], "(", ")", span) if name == "\\pmatrix" else table)


@handler("\\ cr")
def line_break_in_group(parser: Parser, items: list[Node], token: Token) -> None:
    """LaTeX ignores it there, but whoever writes it means the lines to be stacked."""
    parser.tokens.append(token)
    first = Row(token[1], tuple(items))
    grid = Grid(parser, token[1], parser.open[-1], single_column=True).read(first=first)
    if len(grid.rows) > 1:
        items[:] = [Table(token[1], tuple(grid.rows), ("center",), ((), ()), "stack")]
