"""siunitx, versions 2 and 3: numbers, units, quantities and angles."""

from __future__ import annotations

from collections.abc import Callable

from .....errors import Problem
from .....tree import Node
from ...expansion import Stream
from ...parser import Parser
from ...tokens import Token, is_command, spelled, split, texts_of, trimmed
from .._keys import Texts, keys, set_keys
from .._rewriting import add_math
from ..units import PACKAGE as UNITS
from .angles import angle
from .free import free_units
from .names import Name, declare
from .quantities import product, quantity, series
from .setup import PACKAGE, Setup
from .symbols import unit_latex
from .units import Unit, read_unit

_Writer = Callable[[Setup, list[list[Token]], Unit], list[Token]]

# The commands without a unit and those with one, how many numbers they take, and their LaTeX.
_COMMANDS: list[tuple[str, str, int, _Writer]] = [
    ("num tablenum complexnum", "qty SI complexqty", 1, lambda s, n, u: quantity(s, n[0], u)),
    ("numlist", "qtylist SIlist", 1, lambda s, n, u: series(s, "list", split(n[0], ";"), u)),
    ("numrange", "qtyrange SIrange", 2, lambda s, n, u: series(s, "range", n, u)),
    ("numproduct", "qtyproduct", 1, lambda s, n, u: product(s, n[0], u)),
    ("ang", "", 1, lambda s, n, u: angle(s, n[0])),
    ("", "unit si", 0, lambda s, n, u: unit_latex(s, u)),
]
_FORMS = {
    "\\" + name: (count, has_unit, write)
    for without, with_unit, count, write in _COMMANDS
    for has_unit, names in ((False, without), (True, with_unit))
    for name in names.split()
}
_MODIFIERS = {"PrePower": "before", "PostPower": "after", "Qualifier": "qualifier"}

PACKAGE.when_loaded = free_units


@PACKAGE.handler(" ".join(name[1:] for name in _FORMS), text=True)
def typeset(parser: Parser, items: list[Node], token: Token) -> None:
    count, has_unit, write = _FORMS[token[0]]
    given = parser.raw_optional(token) or []
    if token[0] == "\\unit" and not spelled(given).lstrip()[:1].isalpha() and trimmed(given):
        # No key starts so. It is the value of the units package's \unit[3]{m}.
        UNITS.push(parser, r"\unit[{#1}]{#2}", token[1], given, parser.raw_argument(token))
        return
    if token[0] == "\\qty" and not _starts_number(parser):
        hint = "for the brackets of physics, load that package: \\usepackage{physics}"
        raise Problem("\\qty needs a number and a unit, each in braces", token[1], hint)
    numbers = [parser.raw_argument(token) for _ in range(count)]
    # Version 2 sets a currency before the number.
    before = parser.raw_optional(token) if token[0] == "\\SI" else None
    named = parser.raw_argument(token) if has_unit else []
    setup = Setup(parser, parser.since(token[1]), keys(texts_of(given)))
    latex = unit_latex(setup, read_unit(setup, before)) if before else []
    unit = read_unit(setup, named, with_keys=True)
    if setup.on("parse-numbers"):
        numbers = [parser.expanded(number) for number in numbers]
    latex += write(setup, numbers, unit)
    add_math(parser, items, latex, token, setup.font("number-mode"))


def _starts_number(parser: Parser) -> bool:
    text = parser.peek()[0]
    return text == "{" or text.isdecimal() or text in parser.macros


@PACKAGE.setting("sisetup")
def set_up(stream: Stream, token: Token) -> None:
    set_keys(stream, PACKAGE, token)
    free_units(stream)


def _command(stream: Stream, owner: Token) -> str:
    tokens = trimmed(stream.raw_argument(owner))
    if len(tokens) != 1 or not is_command(tokens[0][0]):
        hint = "such as \\DeclareSIUnit\\parsec{pc}"
        raise Problem(f"{owner[0]} needs the command to declare", stream.since(owner[1]), hint)
    return tokens[0][0]


def _body(stream: Stream, owner: Token) -> Texts:
    return texts_of(stream.raw_argument(owner))


@PACKAGE.setting("DeclareSIUnit")
def declare_unit(stream: Stream, token: Token) -> None:
    options = texts_of(stream.raw_optional(token) or [])
    command = _command(stream, token)
    declare(stream, command, Name("unit", _body(stream, token), options))
    free_units(stream, [command])


@PACKAGE.setting("DeclareSIPrefix DeclareBinaryPrefix")
def declare_prefix(stream: Stream, token: Token) -> None:
    command, symbol, power = _command(stream, token), _body(stream, token), _body(stream, token)
    declare(stream, command, Name("prefix", symbol, power if "SI" in token[0] else ()))


@PACKAGE.setting("DeclareSIPower")
def declare_powers(stream: Stream, token: Token) -> None:
    before, after, power = _command(stream, token), _command(stream, token), _body(stream, token)
    declare(stream, before, Name("before", power))
    declare(stream, after, Name("after", power))


@PACKAGE.setting(" ".join("DeclareSI" + name for name in _MODIFIERS))
def declare_modifier(stream: Stream, token: Token) -> None:
    kind = _MODIFIERS[token[0].removeprefix("\\DeclareSI")]
    declare(stream, _command(stream, token), Name(kind, _body(stream, token)))
