"""commath's differentials, derivatives and brackets."""

from __future__ import annotations

from ....errors import Problem
from ....tree import Node
from ..declare import Arg
from ..package import Package
from ..parser import Parser
from ..tokens import Token

PACKAGE = Package("commath", waiting="abs norm eval set")

_BRACKETS = {
    **dict.fromkeys(("del", "intoo"), ("(", ")")),
    **dict.fromkeys(("sbr", "intcc"), ("[", "]")),
    **dict.fromkeys(("cbr", "set"), ("\\{", "\\}")),
    **dict.fromkeys(("envert", "abs"), ("|", "|")),
    **dict.fromkeys(("enVert", "norm"), ("\\|", "\\|")),
    "intoc": ("(", "]"),
    "intco": ("[", ")"),
    "eval": (".", "|"),
}
_SIZES = {
    "": (r"\left", r"\right"),
    "-1": (r"\left", r"\right"),
    "0": (r"\mathopen", r"\mathclose"),
}
_SIZES |= {
    str(n): (f"\\{size}l", f"\\{size}r") for n, size in enumerate(("big", "Big", "bigg", "Bigg"), 1)
}
_FRACTIONS = {"": r"\frac", "t": r"\tfrac", "d": r"\dfrac"}
_DERIVATIVES = {
    style + name: (fraction, sign)
    for style, fraction in _FRACTIONS.items()
    for name, sign in (("od", r"\dif"), ("pd", r"\partial"))
}

PACKAGE.macros(
    {
        "dif": r"\operatorname{d}\!{}",
        "Dif": r"\operatorname{D}\!{}",
        **{
            style + "md": fraction + r"{\partial^{#2}#1}{\partial{#3^{#4}}\partial{#5^{#6}}}"
            for style, fraction in _FRACTIONS.items()
        },
    }
)


@PACKAGE.handler(" ".join(_DERIVATIVES))
def derivative(parser: Parser, items: list[Node], token: Token) -> None:
    fraction, sign = _DERIVATIVES[token[0][1:]]
    order = parser.raw_optional(token)
    parts = parser.raw_argument(token), parser.raw_argument(token), order or []
    power = "^{#3}" if order else ""
    latex = f"{fraction}{{{sign}{power}#1}}{{{sign}{{#2{power}}}}}"
    PACKAGE.push(parser, latex, parser.since(token[1]), *parts)


@PACKAGE.handler(" ".join(_BRACKETS))
def brackets(parser: Parser, items: list[Node], token: Token) -> None:
    """The option is a size, from 0 to 4."""
    left, right = _BRACKETS[token[0][1:]]
    size = _SIZES.get(Arg.OPTIONAL_WORD(parser, token))
    body = parser.raw_argument(token)
    if not size:
        raise Problem(f"the option of {token[0]} is a size from 0 to 4", parser.since(token[1]))
    opener = "" if left == "." and size[0] != r"\left" else size[0] + left
    PACKAGE.push(parser, f"{opener}#1{size[1]}{right}", parser.since(token[1]), body)
