"""Complex numbers, as 1 + 2i or as a modulus and an angle."""

from __future__ import annotations

import math
import re

from .figures import Figure, figure, power
from .numbers import DECIMAL, EXPONENT, Number, Spelling, parsed, processed
from .setup import Setup
from .symbols import unit_latex
from .units import read_unit

_PART = rf"{DECIMAL}(?:\({DECIMAL}\))?"
_CARTESIAN = re.compile(
    rf"(?:(?P<real>[-+±∓]?{_PART})(?=[-+±∓]))?(?P<sign>[-+±∓]?)"
    rf"(?:(?P<before>{_PART})i|i(?P<after>{_PART})?){EXPONENT}"
)
_DIGITS = 15
"""That a float holds, when a number changes its form."""


def complex_figure(setup: Setup, given: Spelling) -> Figure:
    def number(text: str) -> Number:
        return parsed(setup, Spelling(text, given.span))

    mode = setup["complex-mode"]
    per_radian = 180 / math.pi if setup["complex-angle-unit"] == "degrees" else 1
    first, colon, second = given.text.partition(":")
    if colon:
        modulus, angle = number(first), number(second)
        if mode != "cartesian":
            return _polar(setup, modulus, angle)
        size, phase = _float(modulus._replace(exponent=0), given), _float(angle, given) / per_radian
        x, y = (number(_spelled(size * part(phase))) for part in (math.cos, math.sin))
        return _cartesian(setup, x, y, modulus.exponent)
    if not (match := _CARTESIAN.fullmatch(given.text)):
        raise given.refusal()
    real = number(match["real"]) if match["real"] else None
    imaginary = number(match["sign"] + (match["before"] or match["after"] or "1"))
    exponent = int(match["exponent"] or 0)
    if mode != "polar":
        return _cartesian(setup, real, imaginary, exponent)
    sides = _float(imaginary, given), _float(real or Number(0), given)
    modulus = number(_spelled(math.hypot(*sides)))._replace(exponent=exponent)
    return _polar(setup, modulus, number(_spelled(math.atan2(*sides) * per_radian)))


def _float(number: Number, given: Spelling) -> float:
    """Only a plain number can change its form."""
    value = float(f"{number.digits or 0}e{number.exponent - number.places}")
    if number.digits is None or number.symbols or number.sign in ("±", "∓") or value > 10**_DIGITS:
        raise given.refusal()
    return -value if number.sign == "-" else value


def _spelled(value: float) -> str:
    places = max(0, _DIGITS - len(str(int(abs(value)))))
    return f"{value:#.{places}f}".rstrip("0").rstrip(".")


def _cartesian(setup: Setup, real: Number | None, imaginary: Number, exponent: int) -> Figure:
    terms = [figure(setup, processed(setup, real)).latex(setup, bracket=True)] if real else []
    imaginary = processed(setup, imaginary)
    sign = setup.sign(setup.plain(imaginary.sign or "+")) if real else setup.plain(imaginary.sign)
    size = imaginary._replace(sign="")
    shown = size != Number(1) or setup.on("print-complex-unity")
    digits = figure(setup, size).latex(setup, bracket=True) if shown else []
    form = "#1#2#3" if setup["complex-root-position"] == "after-number" else "#1#3#2"
    terms.append(setup.latex(form, sign, digits, setup.tokens("output-complex-root")))
    raised = power(setup, Number(1, exponent=exponent), after=True) if exponent else []
    return Figure(terms, raised, [])


def _polar(setup: Setup, modulus: Number, angle: Number) -> Figure:
    size, phase = (figure(setup, processed(setup, each)).latex(setup) for each in (modulus, angle))
    tokens = setup.latex(r"#1#2{#3}", size, setup.tokens("complex-symbol-angle"), phase)
    if setup["complex-angle-unit"] == "degrees":
        tokens += unit_latex(setup, read_unit(setup, setup.tokens("complex-symbol-degree")))
    return Figure([tokens], [], [])
