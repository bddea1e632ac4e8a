"""Angles, in degrees alone or in degrees, minutes and seconds."""

from __future__ import annotations

from fractions import Fraction

from .....errors import Problem
from ...tokens import Token, split, trimmed
from .._rewriting import extent
from .figures import digits_of, figure
from .numbers import Number, parsed, processed, spelling
from .setup import Setup
from .symbols import unit_latex
from .units import read_unit

_PARTS = ("degree", "minute", "second")
_PLACES = 15


def angle(setup: Setup, tokens: list[Token]) -> list[Token]:
    entries = [trimmed(entry) for entry in split(tokens, ";")]
    if len(entries) > len(_PARTS):
        hint = "give degrees;minutes;seconds, such as 1;2;3"
        raise Problem("an angle has three parts at most", extent(tokens, setup.span), hint)
    if setup.on("parse-numbers"):
        numbers = enumerate(_numbers(setup, entries))
        parts = [_part(setup, number, index) for index, number in numbers if number]
    else:
        parts = [entry + _symbol(setup, index) for index, entry in enumerate(entries) if entry]
    latex: list[Token] = []
    for part in parts:
        latex += (setup.tokens("angle-separator") if latex else []) + part
    return latex


def _numbers(setup: Setup, entries: list[list[Token]]) -> list[Number | None]:
    spellings = [spelling(setup, entry) if entry else None for entry in entries]
    numbers = [parsed(setup, each) if each else None for each in spellings]
    other_mode = "arc" if len(numbers) == 1 else "decimal"
    if setup["angle-mode"] == other_mode and all(map(_is_plain, numbers)):
        numbers = _converted(numbers)
    elif len(numbers) == 1:
        return [number and processed(setup, number) for number in numbers]
    if len(numbers) > 1:
        filled = [Number(0) if setup.on(f"fill-angle-{part}s") else None for part in _PARTS]
        numbers = [given or zero for given, zero in zip([*numbers, None], filled, strict=False)]
    numbers = [number and processed(setup, number) for number in numbers]
    # The sign is that of the whole angle, also in -0;30;
    if any(each.text.startswith("-") for each in spellings if each):
        first = next(filter(None, numbers))
        return [each and each._replace(sign="-" * (each is first)) for each in numbers]
    return numbers


def _is_plain(number: Number | None) -> bool:
    return not number or not (number.uncertainties or number.symbols or number.exponent)


def _converted(numbers: list[Number | None]) -> list[Number | None]:
    """From degrees to all three parts, or back."""
    degrees = Fraction(0)
    for index, number in enumerate(numbers):
        degrees += Fraction(number.digits or 0, 10**number.places * 60**index) if number else 0
    if len(numbers) > 1:
        return [_decimal(degrees)]
    minutes, seconds = divmod(degrees * 3600, 60)
    return [Number(minutes // 60), Number(minutes % 60), _decimal(seconds)]


def _decimal(value: Fraction) -> Number:
    places = next((n for n in range(_PLACES) if (value * 10**n).denominator == 1), _PLACES)
    return Number(round(value * 10**places), places)


def _symbol(setup: Setup, index: int) -> list[Token]:
    return unit_latex(setup, read_unit(setup, setup.tokens(f"angle-symbol-{_PARTS[index]}")))


def _part(setup: Setup, number: Number, index: int) -> list[Token]:
    symbol = _symbol(setup, index)
    if number.places and _is_plain(number) and setup.on("angle-symbol-over-decimal"):
        both = setup.latex(
            r"\mathrlap{\mkern1mu#1}#2", setup.tokens("output-decimal-marker"), symbol
        )
        return setup.plain(number.comparator + number.sign) + digits_of(setup, number, both)
    digits = figure(setup, number).latex(setup, bracket=True)
    return digits + setup.tokens("number-angle-product") + symbol
