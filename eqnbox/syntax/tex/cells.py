"""One cell of a table: math, text or a paragraph, over one column and row or several."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Final

from ...errors import Problem, Span
from ...tree import Adjusted, Align, Cell, Delimiter, Length, Node, Row, Space
from .columns import Column, column_separation, column_specification
from .declare import Arg
from .dimensions import length_named, length_of
from .parser import Closers, Parser
from .tokens import END, Builtin, Token, spelled

FILL: Final = Length(0, "em")
"""The width of `\\hfill`, which only a cell has room for."""

_PUSHED: Final[dict[tuple[bool, ...], Align]] = {
    (True, False): "right",
    (False, True): "left",
    (True, True): "center",
}
_COLORS: Final = ("\\cellcolor", "\\rowcolor")
_LETTERS_IN_A_LINE: Final = 80


def cell_of(body: Row) -> Cell:
    return Cell(body, align=pushed_by_fill(body.items))


def pushed_by_fill(items: Sequence[Node]) -> Align | None:
    """An `\\hfill` at one end pushes the items to the other."""
    ends = *items[:1], *items[-1:]
    return _PUSHED.get(tuple(type(item) is Space and item.width is FILL for item in ends))


def read_cell(parser: Parser, ends: Closers, column: Column | None, in_text: bool) -> Cell:
    """Read up to one of the `ends`."""
    start = parser.peek()[1]
    _read_colors(parser)
    count = 0
    if parser.peek_expanded()[0] == "\\multicolumn":
        count, column = _several_columns(parser, parser.take(), in_text)
        _read_colors(parser)
    name = parser.peek_expanded()[0]
    if name in ("\\multirow", "\\ldelim", "\\rdelim"):
        read = _several_rows if name == "\\multirow" else _tall_delimiter
        cell = read(parser, parser.take())
        if parser.items(ends, start):
            raise Problem(f"{name} must stand alone in its cell", cell.body.span)
    elif column and column.anchor and column.width:
        from .paragraphs import paragraph

        tokens = _text_tokens(parser, ends, column, start)
        cell = paragraph(parser, tokens, start, column.width, column.anchor)
    else:
        cell = _line(parser, ends, column, in_text, start)
    if count and column:
        align = cell.align or column.align
        cell = cell._replace(columns=count, align=align, before=column.before, after=column.after)
    if asked := parser.backgrounds:
        own, by_column = asked.pop("\\cellcolor", None), asked.pop("\\columncolor", None)
        cell = cell._replace(background=own or asked.get("\\rowcolor") or by_column)
    return cell


def _read_colors(parser: Parser) -> None:
    """They may stand before what must start a cell."""
    while parser.peek_expanded()[0].replace("colortbl:", "") in _COLORS:
        parser.rare_command([], parser.take())


def _line(parser: Parser, ends: Closers, column: Column | None, in_text: bool, start: Span) -> Cell:
    # In an array, >{$} leaves math.
    toggled = bool(column and sum(text == "$" for text, _ in column.prefix) % 2)
    if in_text or toggled:
        tokens = _text_tokens(parser, ends, column, start)
        parser.push_group(tokens if in_text else [("$", start), *tokens, ("$", start)], start)
        parser.tokens.append((Builtin("\\mbox"), start))
    elif column:
        parser.charge(start, added=len(column.prefix) + len(column.suffix))
        parser.tokens += reversed(column.prefix)
    items = parser.items(ends, start)
    if column and column.suffix and not (in_text or toggled):
        parser.push_group(list(column.suffix), start)
        items += parser.braced(parser.take())
    span = start[0], max(start[0], parser.tokens[-1][1][0])
    if column and column.width:
        items = [Adjusted(span, Row(span, tuple(items)), column.width, align=column.align)]
    return cell_of(Row(span, tuple(items)))


def _text_tokens(parser: Parser, ends: Closers, column: Column | None, start: Span) -> list[Token]:
    """Take the cell's tokens, and add what its column puts around them."""
    words: list[Token] = []
    depth = 0
    while (text := parser.tokens[-1][0]) != END and (depth or text not in ends):
        depth += (text in ("{", "\\begin")) - (text in ("}", "\\end"))
        words.append(parser.tokens.pop())
    if words and not words[-1][0]:
        words.pop()
    prefix, suffix = (column.prefix, column.suffix) if column else ((), ())
    parser.charge(start, added=len(prefix) + len(suffix), moved=len(words))
    return [*prefix, *words, *suffix]


def _several_columns(parser: Parser, token: Token, in_text: bool) -> tuple[int, Column]:
    """It leaves its content to be read."""
    count = parser.word(token)
    if not re.fullmatch("[1-9][0-9]{0,3}", count):
        raise Problem("\\multicolumn needs a number of columns", parser.since(token[1]))
    columns = column_specification(parser, token, column_separation(parser, in_text=in_text))
    if len(columns) != 1:
        raise Problem("\\multicolumn takes one l, c or r", parser.since(token[1]))
    content = parser.raw_argument(token)
    parser.tokens += reversed(content)
    return int(count), columns[0]


def _row_count(parser: Parser, token: Token) -> int:
    """A negative one counts upwards."""
    match = re.fullmatch(r"(-?[1-9][0-9]{0,3})(\.[0-9]*)?", parser.word(token))
    if not match:
        raise Problem(f"{token[0]} needs a number of rows", parser.since(token[1]))
    return 1 if match[1] == "-1" else int(match[1])


def _several_rows(parser: Parser, token: Token) -> Cell:
    """It is always centred on its rows, so the options that correct its place are passed over."""
    parser.raw_optional(token)
    rows = _row_count(parser, token)
    parser.raw_optional(token)
    width = parser.raw_argument(token)
    parser.raw_optional(token)
    if spelled(width).strip() in ("*", "="):
        return Cell(Arg.TEXT(parser, token), rows=rows)
    from .paragraphs import paragraph

    measure = length_of(parser, width, token)
    cell = paragraph(parser, parser.raw_argument(token), token[1], measure, "center")
    return cell._replace(rows=rows)


def _tall_delimiter(parser: Parser, token: Token) -> Cell:
    """bigdelim's, with a label on its outer side."""
    char, rows = Arg.DELIMITER(parser, token), _row_count(parser, token)
    parser.raw_argument(token)
    label = parser.raw_optional(token)
    span = parser.since(token[1])
    sign = Delimiter(span, char)
    if label is None:
        return Cell(sign, rows=rows)
    parser.push_group(label, span)
    words = Arg.TEXT(parser, token)
    return Cell(Row(span, (words, sign) if token[0] == "\\ldelim" else (sign, words)), rows=rows)


def text_between_rows(parser: Parser, token: Token) -> Cell:
    """Text that would fill more than a line of a page is broken at the width of one."""
    tokens = parser.raw_argument(token)
    if len(tokens) > _LETTERS_IN_A_LINE:
        from .paragraphs import paragraph

        return paragraph(parser, tokens, token[1], length_named(parser, "\\textwidth"), "top")
    parser.push_group(tokens, token[1])
    return Cell(Arg.TEXT(parser, token), align="left")
