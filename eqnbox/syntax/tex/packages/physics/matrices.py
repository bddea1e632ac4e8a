"""Matrices as arguments, and commands that stand for the cells of one."""

from __future__ import annotations

import re
from collections.abc import Callable

from .....errors import Problem
from .....tree import Node
from ...parser import Parser
from ...tokens import Builtin, Token, split
from .arguments import PACKAGE, fenced, in_brackets, push
from .bracing import any_brackets

_MATRIX = r"\begin{matrix}#1\end{matrix}"
_SMALL_MATRIX = r"\begin{smallmatrix}#1\end{smallmatrix}"
_PAULI = {
    "0": r"1&0\\0&1",
    **dict.fromkeys("1x", r"0&1\\1&0"),
    **dict.fromkeys("2y", r"0&-i\\i&0"),
    **dict.fromkeys("3z", r"1&0\\0&-1"),
}


def _small(opener: str) -> str:
    return f"{{{in_brackets(opener, _SMALL_MATRIX)}}}"


PACKAGE.macros(
    {
        "pmqty": in_brackets("(", _MATRIX),
        "Pmqty": fenced(r"\lgroup", _MATRIX, r"\rgroup"),
        "bmqty": in_brackets("[", _MATRIX),
        **dict.fromkeys(("vmqty", "mdet", "matrixdeterminant"), in_brackets("|", _MATRIX)),
        "spmqty": _small("("),
        "sPmqty": fenced(r"\lgroup", _SMALL_MATRIX, r"\rgroup"),
        "sbmqty": _small("["),
        **dict.fromkeys(("svmqty", "smdet", "smallmatrixdeterminant"), _small("|")),
        **dict.fromkeys(("zmat", "zeromatrix"), r"\xmat0{#1}{#2}"),
        **{f"pauli{axis}matrix": _PAULI[axis] for axis in "xyz"},
    }
)


@PACKAGE.handler("mqty matrixquantity smqty smallmatrixquantity")
def matrix(parser: Parser, items: list[Node], token: Token) -> None:
    latex = _SMALL_MATRIX if token[0].startswith("\\s") else _MATRIX
    star = parser.accept("*")
    opener, cells = any_brackets(parser, token)
    if opener == "(" and star:
        latex = fenced(r"\lgroup", latex, r"\rgroup")
    elif opener != "{":
        latex = in_brackets(opener, latex)
    push(parser, token, f"{{{latex}}}", cells)


def _count(parser: Parser, owner: Token) -> int:
    word = parser.word(owner)
    if not re.fullmatch("[1-9][0-9]{0,5}", word):
        raise Problem(f"{owner[0]} needs a number of rows or columns", parser.since(owner[1]))
    return int(word)


def _push_cells(
    parser: Parser, owner: Token, rows: int, columns: int, cell: Callable[[int, int], list[Token]]
) -> None:
    span = parser.since(owner[1])
    tokens: list[Token] = []
    for row in range(rows):
        for column in range(columns):
            content = cell(row, column)
            parser.charge(span, added=1 + len(content))
            tokens += ("&" if column else Builtin("\\\\"), span), ("", span), *content
    parser.push(tokens[1:], span)


def _spelled(text: str, owner: Token) -> list[Token]:
    return [(char, owner[1]) for char in text]


@PACKAGE.handler("imat identitymatrix")
def identity(parser: Parser, items: list[Node], token: Token) -> None:
    size = _count(parser, token)
    _push_cells(parser, token, size, size, lambda i, j: _spelled("1" if i == j else "0", token))


@PACKAGE.handler("xmat xmatrix")
def filled(parser: Parser, items: list[Node], token: Token) -> None:
    """With a star, the entries have indices."""
    star = parser.accept("*")
    entry = parser.raw_argument(token)
    rows, columns = _count(parser, token), _count(parser, token)

    def cell(row: int, column: int) -> list[Token]:
        index = (str(row + 1) if rows > 1 else "") + (str(column + 1) if columns > 1 else "")
        return entry + _spelled(f"_{{{index}}}", token) if star else entry

    _push_cells(parser, token, rows, columns, cell)


@PACKAGE.handler("pmat paulimatrix")
def pauli(parser: Parser, items: list[Node], token: Token) -> None:
    cells = _PAULI.get(parser.word(token))
    if not cells:
        raise Problem(f"{token[0]} needs 0, 1, 2, 3, x, y or z", parser.since(token[1]))
    push(parser, token, cells)


@PACKAGE.handler("dmat diagonalmatrix admat antidiagonalmatrix")
def diagonal(parser: Parser, items: list[Node], token: Token) -> None:
    """Each entry is a matrix of its own, and so may be a block."""
    filling = parser.raw_optional(token) or []
    blocks = split(parser.raw_argument(token), ",")
    size = len(blocks)
    anti = token[0].startswith("\\a")

    def cell(row: int, column: int) -> list[Token]:
        if column != (size - 1 - row if anti else row):
            return filling
        call = PACKAGE.qualified("\\mqty"), token[1]
        return [call, ("{", token[1]), *blocks[row], ("}", token[1])]

    _push_cells(parser, token, size, size, cell)
