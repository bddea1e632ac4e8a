"""Differentials, and ordinary, partial and functional derivatives."""

from __future__ import annotations

from .....tree import Node
from ...parser import Parser
from ...tokens import Builtin, Token
from .arguments import (
    PACKAGE,
    bracketed,
    has_option,
    in_brackets,
    optional_group,
    push,
    push_function_argument,
    tight,
)

# An author may redefine \diffd, so it is the one sign that is no Builtin.
_DIFFERENTIALS = {
    **dict.fromkeys(("dd", "differential"), "\\diffd"),
    **dict.fromkeys(("var", "variation"), Builtin("\\delta")),
}
_DERIVATIVES = {
    **dict.fromkeys(("dv", "derivative"), "\\diffd"),
    **dict.fromkeys(("pdv", "pderivative", "partialderivative"), Builtin("\\partial")),
    **dict.fromkeys(("fdv", "fderivative", "functionalderivative"), Builtin("\\delta")),
}

PACKAGE.macros({"flatfrac": r"\left.#1\middle/#2\right."})


@PACKAGE.handler("diffd")
def letter_d(parser: Parser, items: list[Node], token: Token) -> None:
    push(parser, token, "d" if has_option(parser, "italicdiff") else r"\mathrm d")


@PACKAGE.handler(" ".join(_DIFFERENTIALS))
def differential(parser: Parser, items: list[Node], token: Token) -> None:
    """With its variable it is an inner atom, which thin spaces part from its neighbours."""
    sign = [(_DIFFERENTIALS[token[0][1:]], token[1])]
    power = parser.raw_optional(token)
    latex = "#1" if power is None else "#1^{#2}"
    opener, variable = bracketed(parser, token, "({") or ("", [])
    if opener:
        operand = "#3" if opener == "{" else tight(in_brackets(opener, "#3"))
        latex = rf"\mathinner{{{latex}{operand}}}"
    push(parser, token, latex, sign, power or [], variable)


@PACKAGE.handler(" ".join(_DERIVATIVES))
def derivative(parser: Parser, items: list[Node], token: Token) -> None:
    """Where LaTeX silently drops brackets after `\\dv{f}{x}`, they are set as they stand."""
    sign = _DERIVATIVES[token[0][1:]]
    fraction = r"\flatfrac" if parser.accept("*") else r"\frac"
    order = parser.raw_optional(token)
    function = parser.raw_argument(token)
    variable = optional_group(parser, token)
    other = optional_group(parser, token) if variable is not None and sign == "\\partial" else None
    if variable is None:
        function, variable = [], function
        push_function_argument(parser, token, "(")
    if other is not None:
        order = order or [("2", token[1])]
    power = "" if order is None else "^{#2}"
    below = f"#1#4{power}" if other is None else "#1#4#1#5"
    parts = [(sign, token[1])], order or [], function, variable, other or []
    push(parser, token, f"{fraction}{{#1{power}#3}}{{{below}}}", *parts)
