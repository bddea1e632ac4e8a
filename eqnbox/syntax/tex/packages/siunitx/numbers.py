"""Numbers: read from tokens, then scaled and rounded as the options say. All of it is exact."""

from __future__ import annotations

import re
from typing import NamedTuple

from .....errors import Problem, Span
from ...tokens import CONTROL_SPACE, SPACE, Token
from .._rewriting import extent
from .setup import Setup

_LONGEST = 500
"""Characters of a number, and places by which its decimal marker may move."""

_BLANKS = (SPACE, CONTROL_SPACE, "~", "\\,", "{", "}")
_CHARACTERS = {
    **{char: char for char in "0123456789+-±∓<=>≈∼≤≥≪≫()x/:π…"},
    **{"\\pm": "±", "\\mp": "∓", "−": "-", "\\times": "x", "×": "x"},
    **{"\\le": "≤", "\\leq": "≤", "\\ge": "≥", "\\geq": "≥", "\\ll": "≪", "\\gg": "≫"},
    **{"\\approx": "≈", "\\sim": "∼", "\\pi": "π", "\\dots": "…", "\\ldots": "…"},
}
_PAIRS = {"+-": "±", "-+": "∓", "<=": "≤", ">=": "≥", "<<": "≪", ">>": "≫"}
_PAIR = re.compile("|".join(map(re.escape, _PAIRS)))
_OWN_DIGITS = 0xE000
"""Where the characters start that stand for the further `input-digits`."""

DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]*)"
EXPONENT = r"(?:e(?P<exponent>[-+]?[0-9]+))?"
_NUMBER = re.compile(
    rf"(?P<comparator>[<=>≈∼≤≥≪≫])?(?P<sign>[-+±∓])?(?P<digits>{DECIMAL})?"
    r"(?P<symbols>[π…\ue000-\ue1ff]*)"
    rf"(?:(?P<short>(?:\({DECIMAL}\))+)|(?P<long>(?:±{DECIMAL})+))?{EXPONENT}"
)


class Number(NamedTuple):
    """The digits, and each uncertainty, count units of the last of `places` decimal places.

    A power of ten alone has no digits.
    """

    digits: int | None
    places: int = 0
    uncertainties: tuple[int, ...] = ()
    exponent: int = 0
    sign: str = ""
    comparator: str = ""
    symbols: tuple[str, ...] = ()
    """Such as the π of 2π. They forbid rounding."""
    marker: bool = False
    """Whether a decimal marker is shown with no digit after it."""
    exponent_sign: str = ""

    def padded(self, places: int) -> Number:
        if places <= self.places or self.digits is None:
            return self
        factor = 10 ** (places - self.places)
        errors = tuple(each * factor for each in self.uncertainties)
        return self._replace(digits=self.digits * factor, places=places, uncertainties=errors)

    def with_exponent(self, exponent: int, span: Span) -> Number:
        """The same value."""
        if exponent == self.exponent:
            return self
        if abs(exponent - self.exponent) > _LONGEST:
            raise Problem(f"this number would have more than {_LONGEST} digits", span)
        digits = 1 if self.digits is None else self.digits
        places = self.places + exponent - self.exponent
        return self._replace(digits=digits, places=places, exponent=exponent).padded(0)

    @property
    def magnitude(self) -> int:
        """The exponent in scientific notation."""
        return self.exponent + (len(str(self.digits)) - 1 - self.places if self.digits else 0)


class Spelling(NamedTuple):
    """A number as a string: with `.`, `e` and `i` for the markers, `?` for the rest, no blanks."""

    text: str
    span: Span

    def refusal(self) -> Problem:
        hint = "write it like 1.5e-3 or 1.23(4), or set it as it is with [parse-numbers=false]"
        return Problem("this is not a number", self.span, hint)


def spelling(setup: Setup, tokens: list[Token]) -> Spelling:
    span = extent(tokens, setup.span)
    if len(tokens) > _LONGEST:
        raise Problem(f"a number of more than {_LONGEST} characters", span)
    own = enumerate(setup.texts("input-digits")[:_LONGEST], _OWN_DIGITS)
    table = {text: chr(code) for code, text in own} | _CHARACTERS
    table |= dict.fromkeys(setup.texts("input-complex-root"), "i")
    table |= dict.fromkeys(setup.texts("input-exponent-markers"), "e")
    table |= dict.fromkeys(setup.texts("input-decimal-markers"), ".")
    table |= dict.fromkeys((*_BLANKS, *setup.texts("input-ignore")), "")
    text = "".join(table.get(text, "?") for text, _ in tokens)
    return Spelling(_PAIR.sub(lambda pair: _PAIRS[pair[0]], text), span)


def _decimal(text: str) -> Number:
    whole, _, fraction = text.partition(".")
    return Number(int(whole + fraction or "0"), len(fraction))


def parsed(setup: Setup, given: Spelling) -> Number:
    match = _NUMBER.fullmatch(given.text)
    if not match or not (match["digits"] or match["symbols"] or match["exponent"]):
        raise given.refusal()
    digits = match["digits"] or ""
    errors = re.findall(DECIMAL, match["short"] or match["long"] or "")
    if errors and not digits:
        raise given.refusal()
    number = _decimal(digits) if digits else Number(None)
    # In brackets, digits without a marker are the number's last ones.
    parts = [
        Number(int(text), number.places) if match["short"] and "." not in text else _decimal(text)
        for text in errors
    ]
    number = number.padded(max((part.places for part in parts), default=0))
    uncertainties = tuple(part.padded(number.places).digits or 0 for part in parts)
    if not any(uncertainties) and not setup.on("retain-zero-uncertainty"):
        uncertainties = ()
    sign, exponent = match["sign"] or "", match["exponent"] or "0"
    keeps_plus = setup.on("retain-explicit-plus")
    is_negative_zero = sign == "-" and number.digits == 0 and not setup.on("retain-negative-zero")
    own = setup.texts("input-digits")
    return number._replace(
        uncertainties=uncertainties,
        exponent=int(exponent),
        sign="" if is_negative_zero or (sign == "+" and not keeps_plus) else sign,
        comparator=match["comparator"] or "",
        symbols=tuple(c if c in "π…" else own[ord(c) - _OWN_DIGITS] for c in match["symbols"]),
        marker=digits.endswith(".") and setup.on("retain-explicit-decimal-marker"),
        exponent_sign="+" if exponent[0] == "+" and keeps_plus else "",
    )


def processed(setup: Setup, number: Number) -> Number:
    if setup.on("drop-uncertainty"):
        number = number._replace(uncertainties=())
    if number.symbols:
        return number
    number = _rounded(setup, _scaled(setup, number))
    if setup["round-mode"] != "none" and setup["exponent-mode"] in ("scientific", "engineering"):
        # Rounding up may have added a digit, as in 9.99 to 10.0.
        number = _rounded(setup, _scaled(setup, number))
    if setup.on("drop-exponent"):
        number = number._replace(exponent=0)
    if setup.on("drop-zero-decimal") and number.digits is not None and not number.uncertainties:
        whole, fraction = divmod(number.digits, 10**number.places)
        number = number if fraction else number._replace(digits=whole, places=0)
    return number.padded(int(setup["minimum-decimal-digits"]))


def _scaled(setup: Setup, number: Number) -> Number:
    mode, magnitude = setup["exponent-mode"], number.magnitude
    low, high = map(int, setup["exponent-thresholds"].split(":"))
    if mode == "input" or (mode == "threshold" and low < magnitude < high):
        return number
    exponents = {"fixed": int(setup["fixed-exponent"]), "engineering": magnitude - magnitude % 3}
    return number.with_exponent(exponents.get(mode, magnitude), setup.span)


def _rounded(setup: Setup, number: Number) -> Number:
    """A number with an uncertainty is rounded only by that."""
    mode, precision = setup["round-mode"], int(setup["round-precision"])
    applies = mode != "none" and bool(number.uncertainties) == (mode == "uncertainty")
    if not applies or number.digits is None:
        return number
    if mode == "places":
        result = _to_places(setup, number, precision)
    elif (counted := min(number.uncertainties, default=number.digits)) == 0:
        return number
    else:
        places = number.places + precision - len(str(counted))
        result = _to_places(setup, number, places)
        # Rounding 0.0999 to two figures gives 0.10, not 0.100.
        if places > 0 and min(result.uncertainties, default=result.digits) == 10**precision:
            result = _to_places(setup, result, places - 1)
    if result.digits or not number.digits:
        return result
    least = _decimal(setup["round-minimum"])
    if least.digits and not number.uncertainties:
        comparator = ">" if number.sign == "-" else "<"
        return result._replace(digits=least.digits, places=least.places, comparator=comparator)
    return result._replace(sign="") if setup.on("round-zero-positive") else result


def _to_places(setup: Setup, number: Number, places: int) -> Number:
    if places >= number.places:
        pads = setup.on("round-pad") and not number.uncertainties
        return number.padded(places) if pads else number
    step = 10 ** (number.places - places)

    def nearest(digits: int) -> int:
        count, rest = divmod(digits, step)
        stays_even = setup["round-half"] == "even" and count % 2 == 0
        return int(count + (2 * rest > step or (2 * rest == step and not stays_even)))

    digits, errors = nearest(number.digits or 0), tuple(map(nearest, number.uncertainties))
    return number._replace(digits=digits, places=places, uncertainties=errors).padded(0)
