"""Dirac's notation. A star keeps the delimiters at their normal size."""

from __future__ import annotations

from .....tree import Node
from ...parser import Parser
from ...tokens import Token
from .arguments import PACKAGE, optional_group, push

_KET = r"\left|#1\right\rangle"
_BRA = r"\left\langle#1\right|"
_MEAN = r"\left\langle#1\right\rangle"
_INNER_PRODUCT = r"\left\langle#1\middle|#2\right\rangle"
_OUTER_PRODUCT = r"\left|#1\middle\rangle\!\middle\langle#2\right|"
_ELEMENT = r"\left\langle#1\middle|#2\middle|#3\right\rangle"

PACKAGE.macros({"vev": r"\ev{#1}{0}"})


def _push(parser: Parser, token: Token, latex: str, parts: list[list[Token]], flat: str) -> None:
    """The delimiters do not grow with the parts whose numbers are in `flat`."""
    for number in flat:
        latex = latex.replace(f"#{number}", rf"\smash{{#{number}}}")
    if flat:
        latex = r"\vphantom{" + "".join(f"{{#{number}}}" for number in flat) + "}" + latex
    push(parser, token, latex, *parts)


def _ket_follows(parser: Parser) -> bool:
    macro = parser.macro_for(parser.peek()[0])
    return macro is not None and macro.body == (PACKAGE.qualified("\\ket"),)


@PACKAGE.handler("ket")
def ket(parser: Parser, items: list[Node], token: Token) -> None:
    star = parser.accept("*")
    _push(parser, token, _KET, [parser.raw_argument(token)], "1" if star else "")


@PACKAGE.handler("bra")
def bra(parser: Parser, items: list[Node], token: Token) -> None:
    """A ket right after it shares its bar."""
    star = parser.accept("*")
    state = parser.raw_argument(token)
    if not _ket_follows(parser):
        _push(parser, token, _BRA, [state], "1" if star else "")
        return
    following = parser.take()
    star |= parser.accept("*")
    parts = [state, parser.raw_argument(following)]
    _push(parser, token, _INNER_PRODUCT, parts, "12" if star else "")


@PACKAGE.handler("braket ip innerproduct dyad ketbra op outerproduct")
def product(parser: Parser, items: list[Node], token: Token) -> None:
    """A lone state stands on both sides."""
    star = parser.accept("*")
    first = parser.raw_argument(token)
    second = optional_group(parser, token)
    inner = token[0] in ("\\braket", "\\ip", "\\innerproduct")
    latex = _INNER_PRODUCT if inner else _OUTER_PRODUCT
    if second is None:
        _push(parser, token, latex.replace("#2", "#1"), [first], "1" if star else "")
    else:
        _push(parser, token, latex, [first, second], "12" if star else "")


def _flat_parts(parser: Parser) -> str:
    """The delimiters pass over the operator, unless there are two stars."""
    if not parser.accept("*"):
        return "2"
    return "" if parser.accept("*") else "123"


@PACKAGE.handler("ev expval expectationvalue")
def expectation_value(parser: Parser, items: list[Node], token: Token) -> None:
    flat = _flat_parts(parser)
    operator = parser.raw_argument(token)
    state = optional_group(parser, token)
    if state is None:
        _push(parser, token, _MEAN, [operator], "1" if flat == "123" else "")
    else:
        _push(parser, token, _ELEMENT.replace("#3", "#1"), [state, operator], flat[:2])


@PACKAGE.handler("mel matrixel matrixelement")
def matrix_element(parser: Parser, items: list[Node], token: Token) -> None:
    flat = _flat_parts(parser)
    _push(parser, token, _ELEMENT, [parser.raw_argument(token) for _ in range(3)], flat)
