"""Vectors, functions whose brackets grow, and words between quads."""

from __future__ import annotations

from .....tree import Node
from ...parser import HANDLERS, Parser
from ...tokens import Token
from .arguments import (
    PACKAGE,
    bracketed,
    has_option,
    in_brackets,
    push,
    push_function_argument,
    tight,
)

_VECTORS = {
    **dict.fromkeys(("vb", "vectorbold"), "{}"),
    **dict.fromkeys(("va", "vectorarrow"), r"\vec{{{}}}"),
    **dict.fromkeys(("vu", "vectorunit"), r"\hat{{{}}}"),
}
# What follows the nabla.
_DERIVED_FIELDS = {
    **dict.fromkeys(("grad", "gradient"), ""),
    **dict.fromkeys(("div", "divergence"), r"\cdot"),
    "curl": r"\times",
}

_CIRCULAR = {
    "sin": "sine",
    "cos": "cosine",
    "tan": "tangent",
    "csc": "cosecant",
    "sec": "secant",
    "cot": "cotangent",
}
# Each function, with the long name under which it leaves its brackets alone.
_WITH_POWER = {
    **{p + name: p + long for name, long in _CIRCULAR.items() for p in ("", "arc", "a")},
    **{name + "h": "hyp" + long for name, long in _CIRCULAR.items()},
    "log": "logarithm",
    "ln": "naturallogarithm",
}
_WITH_ANY_BRACKETS = {
    "exp": "exponential",
    "det": "determinant",
    "Pr": "Probability",
    "tr": "trace",
    "Tr": "Trace",
    "Res": "Residue",
}
_PLAIN = {long: name for name, long in (_WITH_POWER | _WITH_ANY_BRACKETS).items()}
_PLAIN |= {"rank": "rank", "erf": "erf"}

_WORDS = """
if then else otherwise unless given using assume since let for all even odd integer and or as in
"""
_QUAD_TEXT = {"q" + word: word for word in _WORDS.split()} | {"qcc": "c.c."}

PACKAGE.macros(
    {
        **dict.fromkeys(("vdot", "dotproduct"), r"\cdot"),
        **dict.fromkeys(("cross", "cp", "crossproduct"), r"\times"),
        **dict.fromkeys(("pv", "principalvalue"), r"\mathcal P"),
        **dict.fromkeys(("qc", "qcomma"), r",\quad"),
        "PV": r"\mathrm{P.V.}",
        "divisionsymbol": "÷",
        "real": "ℜ",
        "imaginary": "ℑ",
    }
)


@PACKAGE.handler(" ".join(_VECTORS))
def vector(parser: Parser, items: list[Node], token: Token) -> None:
    letter = r"\boldsymbol{#1}" if parser.accept("*") else r"\mathbf{#1}"
    push(parser, token, _VECTORS[token[0][1:]].format(letter), parser.raw_argument(token))


@PACKAGE.handler("vnabla")
def nabla(parser: Parser, items: list[Node], token: Token) -> None:
    push(parser, token, r"\vec 𝛁" if has_option(parser, "arrowdel") else "𝛁")


@PACKAGE.handler(" ".join(_DERIVED_FIELDS))
def derived_field(parser: Parser, items: list[Node], token: Token) -> None:
    sign = _DERIVED_FIELDS[token[0][1:]]
    opener, field = bracketed(parser, token, "([{") or ("{", [])
    if opener == "{":
        operand = "#2"
    else:
        fences = in_brackets(opener, "#2")
        operand = f"{{{fences}}}" if sign else tight(fences)
    push(parser, token, f"#1{sign} {operand}", [("\\vnabla", token[1])], field)


@PACKAGE.handler("laplacian")
def laplacian(parser: Parser, items: list[Node], token: Token) -> None:
    opener, field = bracketed(parser, token, "([{") or ("{", [])
    push(
        parser, token, r"\nabla^2" + ("#1" if opener == "{" else tight(in_brackets(opener))), field
    )


def _add_name(parser: Parser, items: list[Node], token: Token, name: str) -> None:
    """LaTeX's own functions keep their limits."""
    HANDLERS.get("\\" + name, HANDLERS["\\sin"])(parser, items, ("\\" + name, token[1]))


@PACKAGE.handler(" ".join(_PLAIN))
def plain_function(parser: Parser, items: list[Node], token: Token) -> None:
    _add_name(parser, items, token, _PLAIN[token[0][1:]])


@PACKAGE.handler(" ".join(_WITH_POWER))
def function_with_power(parser: Parser, items: list[Node], token: Token) -> None:
    """Square brackets hold a power only if round ones follow."""
    _add_name(parser, items, token, token[0][1:])
    if has_option(parser, "notrig"):
        return
    power = bracketed(parser, token, "[")
    argument = bracketed(parser, token, "(")
    if argument:
        latex = ("^{#2}" if power else "") + tight(in_brackets("("))
        push(parser, token, latex, argument[1], power[1] if power else [])
    elif power:
        push(parser, token, "[#1]", power[1])


@PACKAGE.handler(" ".join(_WITH_ANY_BRACKETS))
def function_with_any_brackets(parser: Parser, items: list[Node], token: Token) -> None:
    _add_name(parser, items, token, token[0][1:])
    if not has_option(parser, "notrig"):
        push_function_argument(parser, token, "([{")


@PACKAGE.handler("Re Im")
def complex_part(parser: Parser, items: list[Node], token: Token) -> None:
    _add_name(parser, items, token, token[0][1:])
    push_function_argument(parser, token, "{")


@PACKAGE.handler(" ".join(["qq qqtext", *_QUAD_TEXT]), text=True)
def quad_text(parser: Parser, items: list[Node], token: Token) -> None:
    before = "" if parser.accept("*") else r"\quad"
    word = _QUAD_TEXT.get(token[0][1:])
    words = [(letter, token[1]) for letter in word] if word else parser.raw_argument(token)
    push(parser, token, before + r"\text{#1}\quad", words)
