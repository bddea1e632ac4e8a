"""Displayed equations of one line or several, their tags, and the formula as a whole."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import pairwise

from ....errors import Problem, Span
from ....lengths import COLUMN_SEPARATION, TAG_SEPARATION
from ....tree import (
    CLOSE,
    DISPLAY,
    ORD,
    TEXT,
    ZERO,
    Align,
    Cell,
    Length,
    Node,
    Row,
    Space,
    Switch,
    Table,
    TableRow,
    Text,
    atom_of,
)
from ..declare import handler
from ..environments import environment
from ..fonts import TextFont
from ..grid import (
    CELL_ENDS,
    ENVIRONMENT_END,
    Grid,
    anchor_option,
    braced_grid,
    in_style,
    prefixed,
)
from ..parser import Parser, empty
from ..text import text_argument
from ..tokens import END, Token, spelled

_TAG_SEPARATION = Length(TAG_SEPARATION, "em")
_MULTLINE_INDENT = Length(3, "em")
_TWO_COLUMN_GAPS = Length(2 * COLUMN_SEPARATION, "pt")

# The space between pairs of columns. On a page, `align` would spread them over its width.
_PAIR_SEPARATION = {
    "align": Length(2, "em"),
    "flalign": Length(2, "em"),
    "aligned": Length(10, "pt"),
    "split": Length(10, "pt"),
    "alignat": ZERO,
    "alignedat": ZERO,
}
_REFERENCE_WORDS = {
    "\\cref": ("eq.\u00a0", "eqs.\u00a0"),
    "\\Cref": ("Equation\u00a0", "Equations\u00a0"),
    "\\autoref": ("Equation\u00a0", ""),
}
_INNER = {"aligned", "alignedat", "split", "gathered", "lgathered", "rgathered", "multlined"}


def whole_formula(parser: Parser) -> Node:
    """A formula with a bare `&` or `\\\\` is aligned, as Sphinx and MathJax have it."""
    span = parser.span
    items = parser.items(CELL_ENDS, span)
    if parser.tokens[-1][0] != END:
        items = _lines(parser, span, Row(span, tuple(items)))
    numbering = parser.numbering
    numbered = numbering.every_display and parser.display is None and bool(items)
    if numbered or numbering.tag or numbering.names:
        items = _tagged(items, numbering.end_line(span, numbered=numbered))
    return Row(span, tuple(items))


def _lines(parser: Parser, span: Span, first: Row) -> list[Node]:
    grid = Grid(parser, span, frozenset({END}))
    tags: list[Node | None] = []
    try:
        grid.read(lambda: tags.append(parser.numbering.end_line(span, numbered=False)), first)
    except Problem as problem:
        items = list(first.items)
        parser.recover(problem, items)
        return items
    parser.numbering.every_display &= not any(tags)
    if len(grid.rows) == 1 and grid.columns > 1:
        _warn_of_lone_ampersand(parser, grid.rows[0])
    if len(grid.rows) == 1 and grid.columns == 1:
        return _tagged(list(first.items), tags[0])
    if grid.columns > 1:
        return [with_tags(_aligned(grid, span, _PAIR_SEPARATION["aligned"]), tags)]
    return [with_tags(_gathered(grid, span, "center"), tags)]


def _warn_of_lone_ampersand(parser: Parser, row: TableRow) -> None:
    """In a single line it aligns nothing. Between two plain symbols it was meant as "and"."""
    for before, after in pairwise(cell.body for cell in row.cells):
        if type(before) is not Row or type(after) is not Row or not before.items or not after.items:
            continue
        at = parser.source.rfind("&", before.span[0], after.span[0])
        plain = all(
            type(n) is not Space and atom_of(n) in (ORD, CLOSE)
            for n in (before.items[-1], after.items[0])
        )
        if plain and at >= 0 and not re.match(r"&#?\w+;", parser.source[at : at + 12]):
            parser.warn(
                "this & ends a column, and is not drawn", (at, at + 1), "write \\& for the sign"
            )


def _tagged(items: list[Node], tag: Node | None) -> list[Node]:
    return [*items, Space(tag.span, _TAG_SEPARATION), tag] if tag else items


def with_tags(table: Table, tags: list[Node | None]) -> Table:
    """The tags stand in a column of their own."""
    if not any(tags):
        return table
    rows = []
    for row, tag in zip(table.rows, tags, strict=True):
        lacking = len(table.columns) - sum(cell.columns for cell in row.cells)
        blanks = (Cell(empty(table.span)),) * lacking
        rows.append(row._replace(cells=(*row.cells, *blanks, Cell(tag))) if tag else row)
    gaps = (*table.gaps[:-1], (Space(table.span, _TAG_SEPARATION),), ())
    return replace(table, rows=tuple(rows), columns=(*table.columns, "right"), gaps=gaps)


def _display_table(
    grid: Grid, span: Span, rows: list[TableRow], columns: list[Align], gaps: list[Length]
) -> Table:
    between = ((), *[(Space(span, gap),) for gap in gaps], ())
    return Table(
        span, tuple(rows), tuple(columns), between, "display", lines_below=grid.lines_below
    )


def _aligned(grid: Grid, span: Span, separation: Length) -> Table:
    """Pairs of columns meet at a sign, which an empty atom gives its left-hand space."""
    count = max(1, grid.columns)
    rows = []
    for row in grid.rows:
        cells = (
            prefixed(cell, empty(cell.body.span)) if n % 2 else cell
            for n, cell in enumerate(row.cells)
        )
        rows.append(in_style(row._replace(cells=tuple(cells)), DISPLAY))
    columns: list[Align] = ["left" if n % 2 else "right" for n in range(count)]
    gaps = [separation if n % 2 else ZERO for n in range(count - 1)]
    return _display_table(grid, span, rows, columns, gaps)


def _keeps_last_separation(grid: Grid) -> bool:
    """amsmath takes back the space after the last pair only where `\\\\` ends a full row."""
    columns = grid.columns
    broken = grid.rows if grid.ends_with_break else grid.rows[:-1]
    return columns % 2 == 0 and all(len(row.cells) < columns for row in broken)


def _gathered(grid: Grid, span: Span, align: Align) -> Table:
    if grid.columns > 1:
        raise Problem("this environment has one column, so no &", span, "use align or aligned")
    return _display_table(grid, span, [in_style(row, DISPLAY) for row in grid.rows], [align], [])


def _staggered(grid: Grid, span: Span) -> Table:
    """The first line is flush left and the last flush right, at least an indent apart."""
    table = _gathered(grid, span, "center")
    if len(table.rows) < 2:
        return table
    # An empty atom keeps a sign at the start of a line binary.
    first, *middle, last = (
        row._replace(cells=(prefixed(row.cells[0], empty(span)),)) if number else row
        for number, row in enumerate(table.rows)
    )
    indent = Space(span, _MULTLINE_INDENT)
    first = first._replace(cells=(Cell(Row(span, (first.cells[0].body, indent)), align="left"),))
    continued = prefixed(last.cells[0], indent)._replace(align="right")
    return replace(table, rows=(first, *middle, last._replace(cells=(continued,))))


def _three_columns(grid: Grid, span: Span) -> Table:
    if grid.columns > 3:
        raise Problem("eqnarray has three columns, so at most two & in a row", span)
    count = max(1, grid.columns)
    columns: list[Align] = ["right", "center", "left"]
    rows = [in_style(row, DISPLAY) for row in grid.rows]
    return _display_table(grid, span, rows, columns[:count], [_TWO_COLUMN_GAPS] * (count - 1))


@environment(
    "align align* flalign flalign* alignat alignat* gather gather* multline multline* "
    "eqnarray eqnarray* " + " ".join(sorted(_INNER))
)
def several_lines(parser: Parser, opener: Token) -> list[Node]:
    name, span = opener
    kind = name.rstrip("*")
    anchor = anchor_option(parser) if kind in _INNER else "center"
    if kind.endswith("at") and not re.fullmatch("[0-9]+", parser.word(opener)):
        hint = f"such as \\begin{{{name}}}{{2}}"
        raise Problem(f"{name} needs its number of column pairs", parser.since(span), hint)
    tags: list[Node | None] = []

    def end_line() -> None:
        tags.append(parser.numbering.end_line(parser.since(span), numbered=name == kind))

    one_number = kind in _INNER or kind == "multline"
    grid = Grid(parser, span, ENVIRONMENT_END, from_amsmath=kind != "eqnarray")
    grid.read(None if one_number else end_line)
    if kind in _PAIR_SEPARATION:
        table = _aligned(grid, span, _PAIR_SEPARATION[kind])
    elif kind == "eqnarray":
        table = _three_columns(grid, span)
    elif kind.startswith("multline"):
        table = _staggered(grid, span)
    else:
        table = _gathered(
            grid, span, "left" if kind[0] == "l" else "right" if kind[0] == "r" else "center"
        )
    if kind == "aligned" and _keeps_last_separation(grid):
        table = replace(table, gaps=(*table.gaps[:-1], (Space(span, _PAIR_SEPARATION[kind]),)))
    if kind in _INNER:
        return [replace(table, anchor=anchor)]
    parser.display = True
    if kind == "multline" and grid.rows:
        tags += [None] * (len(grid.rows) - 1)
        end_line()
    return [with_tags(table, tags)]


@environment("equation equation* displaymath math subequations")
def one_line(parser: Parser, opener: Token) -> list[Node]:
    name, span = opener
    items = parser.items(ENVIRONMENT_END, span)
    if name in ("math", "subequations"):
        return items
    parser.display = True
    at_end = parser.peek()[1]
    return _tagged(items, parser.numbering.end_line(at_end, numbered=name == "equation"))


@handler("eqalign displaylines")
def plain_display(parser: Parser, items: list[Node], token: Token) -> None:
    grid = braced_grid(parser, token, items)
    span = parser.since(token[1])
    aligned = token[0] == "\\eqalign"
    items.append(_aligned(grid, span, ZERO) if aligned else _gathered(grid, span, "center"))


@handler("tag")
def tag(parser: Parser, items: list[Node], token: Token) -> None:
    bare = parser.accept("*")
    tokens = parser.raw_argument(token)
    span = parser.since(token[1])
    if parser.numbering.tag:
        raise Problem("this line has a tag already", span)
    parser.push_group(tokens if bare else [("(", span), *tokens, (")", span)], span)
    words = text_argument(parser, token, TextFont())
    plain = spelled(
        [part for part in parser.expanded(tokens) if part[0] not in ("$", "{", "}")]
    ).strip()
    parser.numbering.tag = Row(span, (Switch(span, TEXT), *words), is_tag=True), plain


@handler("eqno leqno")
def plain_tag(parser: Parser, items: list[Node], token: Token) -> None:
    rest = parser.items(CELL_ENDS | ENVIRONMENT_END, token[1])
    span = token[1][0], max(token[1][1], parser.peek()[1][0])
    items += Space(token[1], _TAG_SEPARATION), Row(span, (Switch(span, TEXT), *rest), is_tag=True)


@handler("label", text=True)
def label(parser: Parser, items: list[Node], token: Token) -> None:
    parser.numbering.names.append(parser.word(token))


@handler("nonumber notag")
def no_number(parser: Parser, items: list[Node], token: Token) -> None:
    parser.numbering.suppressed = True


@handler("ref eqref cref Cref autoref labelcref", text=True)
def reference(parser: Parser, items: list[Node], token: Token) -> None:
    """cleveref's commands and `\\autoref` take a label for an equation's."""
    parser.accept("*")
    given = parser.word(token)
    span = parser.since(token[1])
    several = "cref" in token[0].lower() and parser.numbering.number_of(given) is None
    numbers = []
    for name in map(str.strip, given.split(",") if several else [given]):
        number = parser.numbering.number_of(name)
        if number is None:
            raise Problem(f"no equation has the label {name[:40]!r}", span, "add \\label to one")
        parser.charge(span, added=len(number))
        numbers.append(number if token[0] in ("\\ref", "\\autoref") else f"({number})")
    shown = " and ".join(filter(None, (", ".join(numbers[:-1]), numbers[-1])))
    word = _REFERENCE_WORDS.get(token[0], ("", ""))[len(numbers) > 1]
    items.append(Row(span, (Switch(span, restart=True), Text(span, word + shown))))
