"""Numbers with their units: alone, and in lists, ranges and products."""

from __future__ import annotations

from ...tokens import Token, spelled, split, trimmed
from .complexes import complex_figure
from .figures import Figure, figure, power
from .numbers import Number, Spelling, parsed, processed, spelling
from .setup import Setup
from .symbols import absorb_exponent, extract_prefixes, unit_latex
from .units import Unit


def quantity(setup: Setup, tokens: list[Token], unit: Unit) -> list[Token]:
    """As in version 2, the number may be a product, a quotient or complex."""
    if not trimmed(tokens):
        return unit_latex(setup, unit)
    if setup.on("parse-numbers"):
        given = spelling(setup, tokens)
        if "x" in given.text[1:-1]:
            return product(setup, tokens, unit)
        if "/" in given.text:
            return _with_unit(setup, _quotient(setup, given), unit)
        if "i" in given.text or ":" in given.text:
            return _with_unit(setup, complex_figure(setup, given), unit)
    return series(setup, "list", [tokens], unit)


def product(setup: Setup, tokens: list[Token], unit: Unit) -> list[Token]:
    crosses = [("x", span) if text in ("\\times", "×") else (text, span) for text, span in tokens]
    return series(setup, "product", split(crosses, "x"), unit)


def series(setup: Setup, kind: str, entries: list[list[Token]], unit: Unit) -> list[Token]:
    """`kind` is list, range or product, which starts the names of its options."""
    several, has_unit = len(entries) > 1, not unit.is_empty
    units = setup[f"{kind}-units"] if several else "repeat"
    repeats = units == "repeat" and has_unit
    exponents = setup[f"{kind}-exponents"] if several and not repeats else "individual"
    shared: list[Token] = []
    if setup.on("parse-numbers"):
        numbers = _numbers(setup, entries, unit)
        if exponents != "individual" and numbers[0].exponent:
            shared = power(setup, numbers[0], after=True)
            numbers = _without_first_exponent(setup, numbers)
        figures = [figure(setup, number) for number in numbers]
    else:
        figures = [Figure([entry], [], []) for entry in entries]
    if repeats:
        return _joined(setup, kind, [_with_unit(setup, each, unit) for each in figures])
    tokens = _joined(setup, kind, [each.latex(setup, bracket=has_unit) for each in figures])
    if (shared and exponents == "combine-bracket") or (has_unit and units.startswith("bracket")):
        tokens = setup.latex("(#1)", tokens)
    if units.endswith("power"):
        unit = _raised(setup, unit, len(entries))
    return tokens + shared + unit_latex(setup, unit, after_number=True)


def _numbers(setup: Setup, entries: list[list[Token]], unit: Unit) -> list[Number]:
    numbers = [parsed(setup, spelling(setup, entry)) for entry in entries]
    mode = setup["prefix-mode"] if unit.factors else "input"
    gained = extract_prefixes(setup, unit) if mode == "extract-exponent" else 0
    numbers = [processed(setup, each._replace(exponent=each.exponent + gained)) for each in numbers]
    if mode == "combine-exponent" and numbers[0].exponent:
        absorb_exponent(setup, unit, numbers[0].exponent)
        return _without_first_exponent(setup, numbers)
    return numbers


def _without_first_exponent(setup: Setup, numbers: list[Number]) -> list[Number]:
    scaled = (number.with_exponent(numbers[0].exponent, setup.span) for number in numbers)
    return [number._replace(exponent=0) for number in scaled]


def _with_unit(setup: Setup, number: Figure, unit: Unit) -> list[Token]:
    mode = setup["separate-uncertainty-units"]
    if unit.is_empty:
        return number.latex(setup)
    if mode == "bracket":
        return number.latex(setup, bracket=True) + unit_latex(setup, unit, after_number=True)
    tokens = list(number.comparator)
    for term in number.terms if mode == "repeat" else [number.mantissa]:
        tokens += setup.colored(number.color, setup.latex("#1#2", term, number.power))
        tokens += unit_latex(setup, unit, after_number=True)
    return tokens


def _joined(setup: Setup, kind: str, entries: list[list[Token]]) -> list[Token]:
    tokens = list(entries[0])
    for count, entry in enumerate(entries[1:], 2):
        if kind == "product" and setup["product-mode"] == "symbol":
            tokens += setup.sign(setup.tokens("product-symbol"))
        elif kind != "list":
            tokens += setup.phrase(f"{kind}-phrase")
        elif count < len(entries):
            tokens += setup.phrase("list-separator")
        else:
            tokens += setup.phrase("list-pair-separator" if count == 2 else "list-final-separator")
        # A number's sign subtracts it from nothing.
        is_signed = spelled(entry[:1]) in ("-", "+", "±", "∓")
        tokens += setup.latex("{#1}", entry[:1]) + entry[1:] if is_signed else entry
    return tokens


def _raised(setup: Setup, unit: Unit, count: int) -> Unit:
    if unit.literal:
        return Unit([], setup.latex("{#1}^{#2}", unit.literal, setup.plain(str(count))))
    for factor in unit.factors:
        times = setup.plain(str(abs(factor.exponent or 1) * count))
        factor.power = times if factor.exponent else setup.latex(r"#1\cdot#2", times, factor.power)
    return unit


def _quotient(setup: Setup, given: Spelling) -> Figure:
    halves = given.text.split("/")
    if len(halves) != 2:
        raise given.refusal()
    numbers = (processed(setup, parsed(setup, Spelling(half, given.span))) for half in halves)
    as_fraction = setup["quotient-mode"] == "fraction"
    above, below = (figure(setup, each).latex(setup, bracket=not as_fraction) for each in numbers)
    if as_fraction:
        tokens = setup.latex("#1{#2}{#3}", setup.tokens("fraction-command"), above, below)
    else:
        tokens = above + setup.tokens("output-quotient") + below
    return Figure([tokens], [], [])
