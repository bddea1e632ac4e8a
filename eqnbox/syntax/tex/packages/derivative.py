"""The package derivative, whose variables and orders are lists."""

from __future__ import annotations

from ....errors import Span
from ....tree import Node
from ..package import Package
from ..parser import Parser
from ..tokens import Builtin, Token, spelled, split, tokenize, trimmed
from ._shared import keys

PACKAGE = Package("derivative", waiting="pdv fdv")

_SIGNS = {"o": r"\mathrm{d}", "p": r"\partial", "m": r"\mathrm{D}", "f": r"\delta", "a": r"\Delta"}

_Terms = list[tuple[list[Token], list[Token]]]
"""Each variable with its order, which is empty for the first."""


def _spelled(latex: str, span: Span) -> list[Token]:
    return [(Builtin(text), span) for text, _ in tokenize(latex)]


def _orders(parser: Parser, owner: Token) -> list[list[Token]]:
    option = parser.raw_optional(owner) or []
    if len(split(option, "=")) > 1:
        given = keys(option)
        option = given.pop("order", []) or given.pop("ord", [])
        for key in given:
            parser.warn(f"derivative's option {key[:40]!r} is not applied", owner[1])
    return [[] if spelled(part).strip() == "1" else trimmed(part) for part in split(option, ",")]


def _terms(variables: list[Token], orders: list[list[Token]]) -> _Terms:
    parts = split(variables, ",")
    return list(zip(parts, orders + [[]] * len(parts), strict=False))


def _power(order: list[Token], span: Span) -> list[Token]:
    return [("^", span), ("{", span), *order, ("}", span)] if order else []


def _total(terms: _Terms, span: Span) -> list[Token]:
    """The orders that are no plain numbers, and then the sum of those that are."""
    parts, count = [], 0
    for _, order in terms:
        word = spelled(order) or "1"
        if word.isascii() and word.isdecimal() and len(word) < 9:
            count += int(word)
        else:
            parts.append(order)
    if count > 1 or (count and parts):
        parts.append(_spelled(str(count), span))
    return [token for part in parts for token in (("+", span), *part)][1:]


@PACKAGE.handler(" ".join(letter + "dv" for letter in _SIGNS))
def derivative(parser: Parser, items: list[Node], token: Token) -> None:
    """A star puts the function after the fraction, and a slash makes that flat."""
    outside, orders = parser.accept("*"), _orders(parser, token)
    function, flat = parser.raw_argument(token), parser.accept("/")
    terms = _terms(parser.raw_argument(token), orders)
    span = parser.since(token[1])
    sign = _spelled(_SIGNS[token[0][1]], span)
    below: list[Token] = []
    for variable, order in terms:
        below += *_spelled(r"\," if below else "", span), *sign, *variable, *_power(order, span)
    top = "#1" if outside else "#1#2"
    latex = (f"{top}/#3" if flat else rf"\frac{{{top}}}{{#3}}") + ("#2" if outside else "")
    if parser.peek()[0] in ("_", "^"):
        latex = rf"\left({latex}\right)" if token[0] == "\\pdv" else rf"\left.{latex}\right|"
    PACKAGE.push(parser, latex, span, sign + _power(_total(terms, span), span), function, below)


@PACKAGE.handler(" ".join(letter + "dif" for letter in _SIGNS))
def differential(parser: Parser, items: list[Node], token: Token) -> None:
    orders = _orders(parser, token)
    variables = parser.raw_argument(token)
    one_sign = token[0] == "\\pdif" and not any(orders)
    terms = [(variables, orders[0])] if one_sign else _terms(variables, orders)
    span = parser.since(token[1])
    sign = _spelled(_SIGNS[token[0][1]], span)
    for variable, order in reversed(terms):
        # After the operator that it is, \! takes the thin space back.
        latex = r"\mathop{}\!#1_{#3}#2" if token[0] == "\\pdif" else r"\mathop{}\!#1#2#3"
        PACKAGE.push(parser, latex, span, sign, _power(order, span), variable)
