"""Counters and named lengths: making, setting and printing them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from ....errors import NeedsDrawing, Problem
from ....tree import ZERO, Length
from ..tokens import Builtin, Token, is_command, spelled
from .macro import Macro
from .quantities import (
    CONSTANTS,
    FIXED_LENGTHS,
    added,
    computed_integer,
    computed_length,
    count_key,
    integer,
    keyword,
    length,
    length_key,
    named_count,
    named_length,
    register_key,
    stored_count,
    stored_length,
    within_range,
)
from .stream import Stream
from .table import assignment, command_name, define, expandable, macros

_ROMAN: Final = (
    *((1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l")),
    *((40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")),
)

macros(
    {
        "stepcounter": r"\addtocounter{#1}1",
        "refstepcounter": r"\stepcounter{#1}",
        "arabic": r"\number\value{#1}",
        "roman": r"\romannumeral\value{#1}",
        "Roman": r"\@Roman{\value{#1}}",
        "alph": r"\@alph{\value{#1}}",
        "Alph": r"\@Alph{\value{#1}}",
        "@arabic": r"\number#1 ",
        "@roman": r"\romannumeral#1 ",
    }
)


@assignment("newlength newdimen newskip newmuskip")
def new_length(stream: Stream, token: Token) -> None:
    stream.define(length_key(command_name(stream, token)), stored_length(ZERO), everywhere=True)


@assignment("newcount")
def new_count(stream: Stream, token: Token) -> None:
    stream.define(count_key(command_name(stream, token)), stored_count(0), everywhere=True)


@assignment("newcounter")
def new_counter(stream: Stream, token: Token) -> None:
    name = stream.word(token)
    stream.raw_optional(token)
    stream.define(count_key("\\c@" + name), stored_count(0), everywhere=True)
    stream.define("\\the" + name, Macro((Builtin("\\number"), "\\c@" + name)), everywhere=True)


@assignment("setcounter addtocounter")
def set_counter(stream: Stream, token: Token) -> None:
    name, amount = "\\c@" + stream.word(token), stream.raw_argument(token)

    def value() -> Macro:
        before = named_count(stream, name, token[1]) if token[0] == "\\addtocounter" else 0
        return stored_count(within_range(before + computed_integer(stream, amount, token), token))

    define(stream, token, count_key(name), value, everywhere=True)


@assignment("setlength addtolength")
def set_length(stream: Stream, token: Token) -> None:
    name, amount = command_name(stream, token), stream.raw_argument(token)

    def value() -> Length:
        given = computed_length(stream, amount, token)
        if token[0] == "\\setlength":
            return given
        if register_key(stream, name) != length_key(name):
            raise Problem(f"unknown length {name[:40]}", token[1], "define it with \\newlength")
        return added(named_length(stream, name, token[1]), given, token[1])

    _store_length(stream, token, name, value)


@assignment("settowidth settoheight settodepth")
def measure(stream: Stream, token: Token) -> None:
    name = command_name(stream, token)
    stream.raw_argument(token)
    hint = "use \\phantom or \\hphantom"
    problem = NeedsDrawing(f"{token[0]} measures a box, which a macro cannot here", token[1], hint)
    stream.not_understood(length_key(name), problem)


def assign(stream: Stream, token: Token) -> None:
    """A register at the start of a statement is given a value, as in `\\arraycolsep=2pt`."""
    name = token[0][:]
    if name[1:] in CONSTANTS:
        raise Problem(f"{name} stands for a value, and cannot be set", token[1])
    stream.accept("=")
    if register_key(stream, name) == count_key(name):
        define(stream, token, count_key(name), lambda: stored_count(integer(stream, token)))
    elif stream.peek()[0] == "{":
        amount = stream.raw_argument(token)
        _store_length(stream, token, name, lambda: computed_length(stream, amount, token))
    else:
        _store_length(stream, token, name, lambda: length(stream, token))


@assignment("advance multiply divide")
def arithmetic(stream: Stream, token: Token) -> None:
    name = stream.peek_expanded()[0][:]
    key = register_key(stream, name) if is_command(name) else None
    if not key:
        raise Problem(f"{token[0]} needs a counter or a length", token[1])
    stream.take()
    keyword(stream, "by")

    def changed(amount: float) -> float:
        by = integer(stream, token)
        if token[0] == "\\divide" and not by:
            raise Problem("a division by zero", stream.since(token[1]))
        return amount / by if token[0] == "\\divide" else amount * by

    def new_count() -> Macro:
        count = named_count(stream, name, token[1])
        result = count + integer(stream, token) if token[0] == "\\advance" else int(changed(count))
        return stored_count(within_range(result, token))

    def new_length() -> Length:
        before = named_length(stream, name, token[1])
        if token[0] == "\\advance":
            return added(before, length(stream, token), token[1])
        return added(ZERO, Length(changed(before.amount), before.unit), token[1])

    if key == count_key(name):
        define(stream, token, key, new_count)
    else:
        _store_length(stream, token, name, new_length)


def _store_length(stream: Stream, owner: Token, name: str, value: Callable[[], Length]) -> None:
    define(stream, owner, length_key(name), lambda: stored_length(value()))
    if name[1:] in FIXED_LENGTHS and stream.in_math():
        hint = "of the lengths that shape a formula, \\arraycolsep and \\tabcolsep can be set"
        stream.warn(f"{name} keeps its usual value", stream.since(owner[1]), hint)


@expandable("the")
def the(stream: Stream, token: Token) -> None:
    name = stream.peek_expanded()[0]
    if name == "\\dimexpr" or (is_command(name) and register_key(stream, name) == length_key(name)):
        value = length(stream, token)
        amount, unit = (value.amount, "mu") if value.unit == "mu" else (value.usual_points, "pt")
        digits = f"{amount:.5f}".rstrip("0")
        _print(stream, token, digits + "0" * digits.endswith(".") + unit)
    else:
        number(stream, token)


@expandable("theequation")
def the_equation(stream: Stream, token: Token) -> None:
    stored = stream.stored(count_key("\\c@equation"))
    _print(stream, token, str(stored.body[-1]) if stored else "0")


@expandable("number")
def number(stream: Stream, token: Token) -> None:
    _print(stream, token, str(integer(stream, token)))


@expandable("romannumeral")
def roman_numeral(stream: Stream, token: Token) -> None:
    _print(stream, token, _roman(stream, token, integer(stream, token)))


@expandable("@Roman")
def capital_roman_numeral(stream: Stream, token: Token) -> None:
    value = computed_integer(stream, stream.raw_argument(token), token)
    _print(stream, token, _roman(stream, token, value).upper())


@expandable("@slowromancap")
def in_capitals(stream: Stream, token: Token) -> None:
    _print(stream, token, spelled(stream.until(("@",), token)).upper())


@expandable("@alph @Alph")
def letter(stream: Stream, token: Token) -> None:
    value = computed_integer(stream, stream.raw_argument(token), token)
    if not 0 <= value <= 26:
        raise Problem(f"there is no letter number {value}", stream.since(token[1]))
    _print(stream, token, chr(ord(token[0][2]) + value - 1) if value else "")


def _roman(stream: Stream, token: Token, value: int) -> str:
    stream.charge(token[1], added=max(0, value // 1000))
    numeral = ""
    for worth, letters in _ROMAN:
        count, value = divmod(max(0, value), worth)
        numeral += letters * count
    return numeral


def _print(stream: Stream, token: Token, text: str) -> None:
    stream.substitute(text, (), stream.since(token[1]))
