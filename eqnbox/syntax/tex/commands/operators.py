"""Large operators, named functions, classes of atom, stacking and negation."""

from __future__ import annotations

import unicodedata
from typing import Final

from ....errors import Span
from ....lengths import THIN_MU
from ....tree import (
    BIN,
    CLOSE,
    INNER,
    OPEN,
    ORD,
    PUNCT,
    REL,
    ZERO,
    Adjusted,
    Atom,
    Face,
    Length,
    Limits,
    Node,
    Operator,
    Overlay,
    Row,
    Scripts,
    Space,
    Symbol,
    atom_of,
    classed,
    group,
)
from ..declare import Arg, command, handler, in_alphabet
from ..parser import HANDLERS, Parser
from ..symbols import LARGE_OPERATORS
from ..tokens import Token

_FUNCTIONS: Final = """
arccos arccot arccsc arcctg arcsec arcsin arctan arctg arg ch cos cosec cosh cot cotg coth csc csch
ctg cth deg dim exp hom ker lg ln log sec sech sen sgn sh sin sinh tan tanh tg th
"""
_FUNCTIONS_WITH_LIMITS: Final = "det gcd inf lim max min plim Pr sup"
_TWO_WORDS: Final = {
    "argmax": "arg max",
    "argmin": "arg min",
    "injlim": "inj lim",
    "projlim": "proj lim",
    "liminf": "lim inf",
    "limsup": "lim sup",
}
_CLASSES: Final[dict[str, Atom]] = {
    "mathord": ORD,
    "mathbin": BIN,
    "mathrel": REL,
    "mathopen": OPEN,
    "mathclose": CLOSE,
    "mathpunct": PUNCT,
    "mathinner": INNER,
}
_LARGE = LARGE_OPERATORS | {char: (char, limits) for char, limits in LARGE_OPERATORS.values()}
_LARGE |= {char: (char, "display") for char in "⅀⨃⨇⨈⨊⫿"}
_LARGE |= {char: (char, "never") for char in "∱∲∳⨋⨍⨎⨐⨑⨒⨓⨔⨕⨖⨗⨘⨙⨚⨛⨜"}
_LONG_SOLIDUS: Final = "\u0338"
_THIN: Final = Length(THIN_MU, "mu")


def large_operator(parser: Parser, items: list[Node], token: Token) -> None:
    char, limits = _LARGE[token[0]]
    items.append(Operator(token[1], Symbol(token[1], char), limits))


HANDLERS.update(dict.fromkeys(_LARGE, large_operator))


def _named(parser: Parser, span: Span, name: str, limits: Limits) -> Operator:
    face: Face = "bold" if parser.font.bold else "roman"
    letters = [Space(span, _THIN) if c == " " else Symbol(span, c, ORD, face) for c in name]
    return Operator(span, Row(span, tuple(letters)), limits)


@handler(_FUNCTIONS)
def function(parser: Parser, items: list[Node], token: Token) -> None:
    items.append(_named(parser, token[1], token[0][1:], "never"))


@handler(" ".join([_FUNCTIONS_WITH_LIMITS, *_TWO_WORDS]))
def function_with_limits(parser: Parser, items: list[Node], token: Token) -> None:
    name = token[0][1:]
    items.append(_named(parser, token[1], _TWO_WORDS.get(name, name), "display"))


@command("operatorname", Arg.STAR, in_alphabet("operator"))
def operator_name(at: Span, with_limits: bool, name: list[Node]) -> Node:
    return Operator(at, Row(at, tuple(name)), "display" if with_limits else "never")


@command("mathop", Arg.MATH)
def math_operator(at: Span, body: Node) -> Node:
    return Operator(at, body, "display")


@command(" ".join(_CLASSES), Arg.NAME, Arg.MATH)
def of_class(at: Span, name: str, body: Node) -> Node:
    return classed(at, body, _CLASSES[name])


def binary_or_relation(items: list[Node]) -> Atom:
    """The class that amsmath gives to something built on these items."""
    atoms = [atom_of(item) for item in items if type(item) is not Space]
    return atoms[0] if len(set(atoms)) == 1 and atoms[0] in (BIN, REL) else ORD


def _stacked(at: Span, base: list[Node], under: Node | None, over: Node | None) -> Node:
    stack = Scripts(at, Operator(at, Row(at, tuple(base)), "always"), under, over)
    return Row(at, (stack,), binary_or_relation(base))


@command("overset", Arg.MATH, Arg.ITEMS)
def overset(at: Span, over: Node, base: list[Node]) -> Node:
    return _stacked(at, base, None, over)


@command("underset", Arg.MATH, Arg.ITEMS)
def underset(at: Span, under: Node, base: list[Node]) -> Node:
    return _stacked(at, base, under, None)


@command("overunderset", Arg.MATH, Arg.MATH, Arg.ITEMS)
def overunderset(at: Span, over: Node, under: Node, base: list[Node]) -> Node:
    return _stacked(at, base, under, over)


@command("stackrel stackbin", Arg.NAME, Arg.OPTIONAL_MATH, Arg.MATH, Arg.ITEMS)
def stacked_sign(at: Span, name: str, under: Node | None, over: Node, base: list[Node]) -> Node:
    stack = Scripts(at, Operator(at, group(at, base), "always"), under, over)
    return Row(at, (stack,), REL if name == "stackrel" else BIN)


@handler("buildrel")
def build_relation(parser: Parser, items: list[Node], token: Token) -> None:
    over = parser.reread(parser.until(("\\over",), token), token)
    base = parser.argument_items(token)
    items.append(stacked_sign(parser.since(token[1]), "stackrel", None, over, base))


@command("slashed", Arg.MATH)
def slashed(at: Span, body: Node) -> Node:
    return Overlay(at, (body, Symbol(at, "/")))


@command("not", Arg.ITEMS)
def negation(at: Span, items: list[Node]) -> Node | list[Node]:
    """Unicode's own negated sign if there is one, and otherwise a stroke through it."""
    slash = Symbol(at, "/")
    if not items or type(items[0]) is Space:
        # As in `\not\!p`: TeX's own stroke has no width, and reaches over what follows.
        reaching = Row(at, (Space(at, Length(2.5, "mu")), slash))
        return [Row(at, (Adjusted(at, reaching, width=ZERO),), REL), *items]
    body = items[0] if len(items) == 1 else Row(at, tuple(items))
    if type(body) is Symbol:
        char = {"|": "∣", "‖": "∥"}.get(body.char, body.char)
        negated = unicodedata.normalize("NFC", char + _LONG_SOLIDUS)
        if len(negated) == 1:
            return Symbol(at, negated, REL)
    return Row(at, (Overlay(at, (body, slash)),), atom_of(body))
