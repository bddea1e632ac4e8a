"""A number as LaTeX."""

from __future__ import annotations

from typing import NamedTuple

from ...tokens import Token, split, trimmed
from .numbers import Number
from .setup import Setup

_DESCRIPTORS = {"subscript": "_{#2}", "bracket": "(#2)", "separator": "#1#2"}


class Figure(NamedTuple):
    """A number's parts. There are several `terms` in 1.2 ± 0.3 and in 1 + 2i."""

    terms: list[list[Token]]
    power: list[Token]
    comparator: list[Token]
    color: str = "number-color"

    @property
    def mantissa(self) -> list[Token]:
        return [token for term in self.terms for token in term]

    def latex(self, setup: Setup, *, bracket: bool = False) -> list[Token]:
        """With `bracket`, something follows that belongs to all terms."""
        ambiguous = self.power and setup.on("bracket-ambiguous-numbers")
        form = "#1(#2)#3" if len(self.terms) > 1 and (bracket or ambiguous) else "#1#2#3"
        tokens = setup.latex(form, self.comparator, self.mantissa, self.power)
        return setup.colored(self.color, tokens)


def figure(setup: Setup, number: Number) -> Figure:
    shows_power = number.exponent != 0 or setup.on("print-zero-exponent")
    is_unity = (number.digits, number.places) in ((1, 0), (None, 0)) and not number.uncertainties
    if is_unity and not number.symbols:
        hidden = shows_power and (number.digits is None or not setup.on("print-unity-mantissa"))
        number = number._replace(digits=None if hidden else 1)
    body = digits_of(setup, number)
    errors = []
    if len(number.uncertainties) > 1 or setup["uncertainty-mode"] == "separate":
        errors = _separate_uncertainties(setup, number)
    elif number.uncertainties:
        body += _compact_uncertainty(setup, number)
    raised = power(setup, number, after=bool(body)) if shows_power else []
    sign = number.sign or "+" * setup.on("print-mantissa-implicit-plus")
    if sign == "-" and setup.on("bracket-negative-numbers"):
        body = setup.latex("(#1)", body or setup.plain("1"))
    else:
        body = setup.plain(sign) + body
    comparator = []
    if number.comparator:
        form = r"{#1}\mathopen{}" if sign else "{#1}"
        comparator = setup.latex(form, setup.plain(number.comparator))
    color = "negative-color" if sign == "-" and setup["negative-color"] else "number-color"
    return Figure([body, *errors], raised, comparator, color)


def power(setup: Setup, number: Number, *, after: bool) -> list[Token]:
    """`after` says that a mantissa stands before it."""
    plus = number.exponent_sign or "+" * setup.on("print-exponent-implicit-plus")
    sign = setup.plain("-" if number.exponent < 0 else plus)
    digits = _grouped(setup, str(abs(number.exponent)), "integer")
    if marker := setup.tokens("output-exponent-marker"):
        return marker + (sign and setup.latex("{#1}", sign)) + digits
    product = setup.sign(setup.tokens("exponent-product")) if after else []
    return product + setup.latex("#1^{#2}", setup.tokens("exponent-base"), sign + digits)


def digits_of(setup: Setup, number: Number, marker: list[Token] | None = None) -> list[Token]:
    symbols = setup.plain(number.symbols)
    if number.digits is None:
        return symbols
    digits = str(number.digits).zfill(number.places + 1)
    whole, fraction = digits[: len(digits) - number.places], digits[len(digits) - number.places :]
    if whole == "0" and fraction and not setup.on("print-zero-integer"):
        whole = ""
    tokens = _grouped(setup, whole.zfill(int(setup["minimum-integer-digits"])), "integer")
    if fraction or number.marker:
        tokens += marker or setup.latex("{#1}", setup.tokens("output-decimal-marker"))
    if fraction and not int(fraction) and setup.on("zero-decimal-as-symbol"):
        return tokens + setup.tokens("zero-symbol") + symbols
    return tokens + _grouped(setup, fraction, "decimal") + symbols


def _grouped(setup: Setup, digits: str, side: str) -> list[Token]:
    """Groups are counted outwards from the decimal marker."""
    least = int(setup["group-minimum-digits"])
    if len(digits) < least or setup["group-digits"] not in ("all", side):
        return setup.plain(digits)
    first, other = int(setup["digit-group-first-size"]), int(setup["digit-group-other-size"])
    cuts = range(first, len(digits), other)
    starts = [0, *(cuts if side == "decimal" else sorted(len(digits) - cut for cut in cuts))]
    # A comma is no punctuation here, and the Swiss 1'000 has no prime.
    form = {"'": r"\text{#1}", "\\,": "#1"}.get(setup["group-separator"], "{#1}")
    tokens: list[Token] = []
    for start, end in zip(starts, [*starts[1:], len(digits)], strict=True):
        tokens += setup.latex(form, setup.tokens("group-separator")) if start else []
        tokens += setup.plain(digits[start:end])
    return tokens


def _compact_uncertainty(setup: Setup, number: Number) -> list[Token]:
    error, mode = number.uncertainties[0], setup["uncertainty-mode"]
    if mode == "full" or (mode == "compact-marker" and error >= 10**number.places):
        digits = digits_of(setup, Number(error, number.places))
    else:
        digits = setup.plain(str(error))
    keys = "uncertainty-separator", "output-open-uncertainty", "output-close-uncertainty"
    return setup.latex("#2#3#1#4", digits, *map(setup.tokens, keys))


def _separate_uncertainties(setup: Setup, number: Number) -> list[list[Token]]:
    names = split(setup.tokens("uncertainty-descriptors"), ",")
    form = _DESCRIPTORS.get(setup["uncertainty-descriptor-mode"], "#1(#2)")
    terms = []
    for index, error in enumerate(number.uncertainties):
        term = setup.sign(setup.plain("±")) + digits_of(setup, Number(error, number.places))
        if len(number.uncertainties) > 1 and index < len(names) and names[index]:
            name = setup.latex(r"\mathrm{#1}", trimmed(names[index]))
            term += setup.latex(form, setup.tokens("uncertainty-descriptor-separator"), name)
        terms.append(term)
    return terms
