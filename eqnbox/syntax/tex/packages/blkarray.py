"""Arrays in which blocks of rows have delimiters of their own."""

from __future__ import annotations

from dataclasses import replace

from ....errors import Problem
from ....tree import Node
from ..commands.matrices import with_specification
from ..grid import ROW_ENDS, anchor_option, count_cells, environment_body
from ..package import Package
from ..parser import Parser
from ..spans import Bracket, with_brackets
from ..symbols import delimiter
from ..tokens import END, Builtin, Token

PACKAGE = Package("blkarray")

_OPENING = ("(", "[", "\\{")
_CLOSING = (")", "]", "\\}")
_RENAMED = {"\\BAhline": "\\hline", "\\BAmulticolumn": "\\multicolumn", "\\BAhhline": "\\hhline"}


def _specification(parser: Parser, owner: Token) -> tuple[list[Token], list[Bracket]]:
    """An array's specification, and the delimiters that stood in it, as yet without rows."""
    plain: list[Token] = []
    brackets = []
    column = 0
    with parser.reading_only(parser.raw_argument(owner)):
        while (token := parser.peek_expanded())[0] != END:
            text, span = parser.take()
            if text == "*":
                count, repeated = parser.word(token), parser.raw_argument(token)
                if not count.isascii() or not count.isdecimal() or len(count) > 4:
                    raise Problem("* needs a count", parser.since(span), "such as *{3}{c}")
                parser.charge(span, added=int(count) * len(repeated))
                parser.tokens += repeated[::-1] * int(count)
            elif text in _OPENING + _CLOSING:
                brackets.append(Bracket(delimiter(text) or "", column, 0, 0, text in _OPENING))
            elif text == "{":
                plain += token, *parser.until(("}",), token), ("}", span)
            elif text != ".":
                plain.append(token)
                column += text.isalpha()
    return plain, brackets


def _is_block(parser: Parser) -> bool:
    ahead = "".join(text for text, _ in parser.tokens[-1:-10:-1])
    return ahead.startswith(("{block}", "{block*}"))


@PACKAGE.environment("blockarray")
def block_array(parser: Parser, opener: Token) -> list[Node]:
    """Of a block's specification only the delimiters count."""
    anchor = anchor_option(parser)
    columns, around_all = _specification(parser, opener)
    body: list[Token] = []
    brackets: list[Bracket] = []
    blocks: list[tuple[int, list[Bracket]]] = []
    row = depth = 0
    with parser.reading_only(environment_body(parser)):
        while (token := parser.tokens.pop())[0] != END:
            text = token[0]
            if text in ("\\begin", "\\end") and _is_block(parser):
                parser.raw_argument(token)
                if text == "\\begin":
                    blocks.append((row, _specification(parser, token)[1]))
                elif blocks:
                    first, found = blocks.pop()
                    brackets += [each._replace(first=first, last=row - 1) for each in found]
                continue
            depth += (text in ("{", "\\begin")) - (text in ("}", "\\end"))
            row += depth == 0 and text in ROW_ENDS
            body.append((Builtin(_RENAMED[text]), token[1]) if text in _RENAMED else token)
    parser.tokens += reversed(body)
    parser.push_group(columns, opener[1])
    table = with_specification(parser, opener)
    last = len(table.rows) - 1
    brackets += [each._replace(last=last) for each in around_all]
    within = [
        each._replace(column=min(each.column, len(table.columns)))
        for each in brackets
        if each.first <= each.last <= last
    ]
    count_cells(parser, len(table.rows) * len(table.columns) * len(within), opener[1])
    return [replace(with_brackets(table, within), anchor=anchor)]
