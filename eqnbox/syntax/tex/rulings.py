"""What stands between the rows of a table: lines and vertical space."""

from __future__ import annotations

import re
from typing import Final

from ...errors import Problem
from ...tree import Length, Line, TableRow
from .dimensions import braced_length, optional_length
from .parser import Parser
from .tokens import Token

_WHOLE: Final = {"\\hline", "\\Hline", "\\firsthline", "\\lasthline"}
_WITH_OPTION: Final = {"\\hdashline", "\\toprule", "\\midrule", "\\bottomrule"}
_PARTIAL: Final = {"\\cline", "\\cdashline", "\\cmidrule"}
_OTHERS: Final = {"\\hhline", "\\specialrule", "\\addlinespace", "\\noalign"}
BETWEEN_ROWS: Final = frozenset(_WHOLE | _WITH_OPTION | _PARTIAL | _OTHERS)

_LENGTH_OPTION: Final = r"\[([0-9.]+[a-z]{2}(/[0-9.]+[a-z]{2})?|[0-9.]*\\[a-z]+(sep|width))\]"
_ADDED_LINE_SPACE: Final = Length(0.5, "em")


def between_rows(parser: Parser, rows: list[TableRow]) -> tuple[Line, ...]:
    """The lines before the next row. Space is added below the last of the `rows`."""
    lines: list[Line] = []
    while (name := parser.peek_expanded()[0]) in BETWEEN_ROWS:
        token = parser.take()
        if name == "\\noalign":
            lines += _not_aligned(parser, token)
        elif name == "\\addlinespace":
            parser.skips.append(optional_length(parser, token) or _ADDED_LINE_SPACE)
        elif name == "\\hhline":
            lines += _by_column(parser, token)
        else:
            lines.append(_line(parser, token))
        if rows and parser.skips:
            last = rows[-1]
            rows[-1] = last._replace(skip_below=(*last.skip_below, *parser.skips))
            parser.charge(token[1], moved=len(last.skip_below))
        parser.skips = []
    return tuple(lines)


def _line(parser: Parser, token: Token) -> Line:
    """All lines have one thickness, so a thickness that is asked for is passed over."""
    name, span = token
    if name == "\\specialrule":
        for _ in range(3):
            braced_length(parser, token)
    elif name == "\\cmidrule" or (name in _WITH_OPTION and parser.tokens[-1][0] == "["):
        skip_length_option(parser, token)
    if name == "\\cmidrule" and parser.peek()[0] == "(":
        parser.until((")",), parser.take())
    columns = _range(parser, token) if name in _PARTIAL else None
    return Line(span, dashed="dash" in name, columns=columns)


def skip_length_option(parser: Parser, owner: Token) -> None:
    """Any other bracket is the start of the next row."""
    ahead = "".join(text for text, _ in parser.tokens[-1:-30:-1])
    if re.match(_LENGTH_OPTION, ahead):
        parser.raw_optional(owner)


def _range(parser: Parser, token: Token) -> tuple[int, int]:
    match = re.fullmatch("([1-9][0-9]{0,3}) *- *([1-9][0-9]{0,3})", parser.word(token))
    if not match or int(match[1]) > int(match[2]):
        message = f"{token[0]} needs a range of columns"
        raise Problem(message, parser.since(token[1]), "such as {1-2}")
    return int(match[1]) - 1, int(match[2]) - 1


def _by_column(parser: Parser, token: Token) -> list[Line]:
    """`\\hhline` has a - or = for each column with a line, and a ~ for one without."""
    marks = re.findall("[-=~*]", parser.word(token))
    span = parser.since(token[1])
    if "*" in marks:
        raise Problem("* is not supported in \\hhline", span, "repeat the - or =")
    if "~" not in marks:
        return [Line(span) for _ in range(2 if "=" in marks else 1)]
    return [Line(span, columns=(n, n)) for n, mark in enumerate(marks) if mark != "~"]


def _not_aligned(parser: Parser, token: Token) -> list[Line]:
    """Of all that `\\noalign` can hold, vertical space and `\\hrule` are supported."""
    tokens = parser.raw_argument(token)
    span = parser.since(token[1])
    others = [each for each in tokens if each[0] != "\\hrule"]
    parser.push_group(others, span)
    if parser.argument_items(token):
        raise Problem("\\noalign can hold only vertical space and \\hrule here", span)
    return [Line(span) for _ in range(len(tokens) - len(others))]
