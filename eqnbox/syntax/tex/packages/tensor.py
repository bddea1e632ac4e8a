"""Indices that keep their order from left to right, as in `\\tensor{R}{^a_{bcd}}`."""

from __future__ import annotations

from ....errors import Problem
from ....tree import Node
from ..package import Package
from ..parser import Parser
from ..tokens import END, Builtin, Token

PACKAGE = Package("tensor")


def _scripts(
    parser: Parser, owner: Token, indices: list[Token], *, stacked: bool
) -> tuple[list[Token], list[Token]]:
    """The superscript and the subscript. Unless stacked, each leaves room for the other."""
    span = owner[1]
    rows: dict[str, list[Token]] = {"^": [], "_": []}
    with parser.reading_only(indices):
        while (mark := parser.peek_expanded())[0] != END:
            parser.take()
            if mark[0] == "*" and stacked:
                continue
            if mark[0] not in rows:
                raise Problem("an index must start with ^ or _", mark[1], "such as {^a_{bc}}")
            index = [("{", span), *parser.raw_argument(mark), ("}", span)]
            rows[mark[0]] += index
            if not stacked:
                parser.charge(span, added=len(index))
                rows["_" if mark[0] == "^" else "^"] += (Builtin("\\hphantom"), span), *index
    return rows["^"], rows["_"]


def _attached(above: list[Token], below: list[Token]) -> str:
    return ("^{#1}" if above else "") + ("_{#2}" if below else "")


@PACKAGE.handler("indices")
def indices(parser: Parser, items: list[Node], token: Token) -> None:
    stacked = parser.accept("*")
    after = _scripts(parser, token, parser.raw_argument(token), stacked=stacked)
    PACKAGE.push(parser, _attached(*after), parser.since(token[1]), *after)


@PACKAGE.handler("tensor")
def tensor(parser: Parser, items: list[Node], token: Token) -> None:
    stacked = parser.accept("*")
    leading, base = parser.raw_optional(token), parser.raw_argument(token)
    after = _scripts(parser, token, parser.raw_argument(token), stacked=stacked)
    before = _scripts(parser, token, leading or [], stacked=stacked)
    latex = (r"\prescript{#4}{#5}{}" if leading else "") + "{#3}" + _attached(*after)
    PACKAGE.push(parser, latex, parser.since(token[1]), *after, base, *before)


@PACKAGE.handler("nuclide", text=True)
def nuclide(parser: Parser, items: list[Node], token: Token) -> None:
    mass, charge = parser.raw_optional(token) or [], parser.raw_optional(token) or []
    parts = mass, charge, parser.raw_argument(token)
    latex = r"\ensuremath{\prescript{#1}{#2}{\mkern1mu\mathrm{#3}}}"
    PACKAGE.push(parser, latex, parser.since(token[1]), *parts)
