r"""Zapf Dingbats by number, such as `\ding{51}` for a tick."""

from __future__ import annotations

from ....errors import Problem
from ....tree import Node, Symbol
from ..expansion.quantities import computed_integer
from ..package import Package
from ..parser import Parser
from ..tokens import Token

PACKAGE = Package("pifont")

# Unicode's block has the font's order, but for the signs that it already had elsewhere.
_RUNS = ((range(33, 127), 0x2701), (range(161, 168), 0x2761), (range(182, 255), 0x2776))
_ELSEWHERE = {
    **{37: "☎", 42: "☛", 43: "☞", 72: "★", 108: "●", 110: "■", 115: "▲", 116: "▼", 117: "◆"},
    **{119: "◗", 213: "→", 214: "↔", 215: "↕"},
    **dict(enumerate("♣♦♥♠①②③④⑤⑥⑦⑧⑨⑩", 168)),
}
_SIGNS = {n: chr(first + n - run.start) for run, first in _RUNS for n in run} | _ELSEWHERE


@PACKAGE.handler("ding", text=True)
def dingbat(parser: Parser, items: list[Node], token: Token) -> None:
    number = computed_integer(parser, parser.raw_argument(token), token)
    span = parser.since(token[1])
    if number not in _SIGNS:
        raise Problem(f"there is no dingbat number {number}", span)
    items.append(Symbol(span, _SIGNS[number]))
