"""Automatic bracing: quantities, norms, commutators, orders and evaluation bars."""

from __future__ import annotations

from .....errors import Problem
from .....tree import Node
from ...expansion import unclosed
from ...parser import Parser
from ...tokens import Token
from .arguments import CLOSERS, PACKAGE, PAIRS, bracketed, fenced, in_brackets, push, sizing, tight

_AROUND_ONE = {
    "pqty": PAIRS["("],
    "bqty": PAIRS["["],
    "Bqty": PAIRS["{"],
    **dict.fromkeys(("vqty", "abs", "absolutevalue"), PAIRS["|"]),
    "norm": ("\\|", "\\|"),
}
_AROUND_TWO = {
    **dict.fromkeys(("comm", "commutator"), "["),
    **dict.fromkeys(("acomm", "acommutator", "anticommutator", "pb", "poissonbracket"), "{"),
}

PACKAGE.macros(
    {
        "ordersymbol": r"\mathcal O",
        "argopen": r"\mathopen{}\mathclose\bgroup\left",
        "argclose": r"\right#1\egroup",
    }
)


def any_brackets(parser: Parser, owner: Token) -> tuple[str, list[Token]]:
    if found := bracketed(parser, owner, "([|{"):
        return found
    opener = parser.peek()
    if opener[0] in CLOSERS:
        raise unclosed(parser.take(), CLOSERS[opener[0]])
    hint = f"write {owner[0]}(...), {owner[0]}[...], {owner[0]}|...| or {owner[0]}{{...}}"
    raise Problem(f"{owner[0]} needs something in brackets", owner[1], hint)


@PACKAGE.handler("qty quantity")
def quantity(parser: Parser, items: list[Node], token: Token) -> None:
    size = sizing(parser)
    opener, body = any_brackets(parser, token)
    push(parser, token, f"{{{in_brackets(opener, size=size)}}}", body)


@PACKAGE.handler(" ".join(_AROUND_ONE))
def around_one(parser: Parser, items: list[Node], token: Token) -> None:
    left, right = _AROUND_ONE[token[0][1:]]
    latex = fenced(left, "#1", right, sizing(parser))
    push(parser, token, f"{{{latex}}}", parser.raw_argument(token))


@PACKAGE.handler(" ".join(_AROUND_TWO))
def around_two(parser: Parser, items: list[Node], token: Token) -> None:
    latex = in_brackets(_AROUND_TWO[token[0][1:]], "{#1,#2}", sizing(parser))
    push(parser, token, f"{{{latex}}}", parser.raw_argument(token), parser.raw_argument(token))


@PACKAGE.handler("order")
def order(parser: Parser, items: list[Node], token: Token) -> None:
    size = sizing(parser)
    latex = tight("({#1})" if size == "*" else in_brackets("(", size=size))
    push(parser, token, "#2" + latex, parser.raw_argument(token), [("\\ordersymbol", token[1])])


@PACKAGE.handler("eval evaluated")
def evaluated(parser: Parser, items: list[Node], token: Token) -> None:
    """The bar is at least as tall as an integral sign."""
    star = parser.accept("*")
    opener = parser.peek()[0]
    if opener not in ("(", "[", "{"):
        push(parser, token, tight(r"\left.\vphantom\int\right|"))
        return
    body = parser.raw_argument(token) if opener == "{" else parser.until(("|",), parser.take())
    left = "\\left." if opener == "{" else "\\left" + opener
    start = rf"\vphantom{{#1}}{left}\smash{{#1}}" if star else left + "#1"
    push(parser, token, start + r"\vphantom\int\right|", body)
