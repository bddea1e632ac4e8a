"""A unit as LaTeX, and the trade between its prefixes and a number's exponent."""

from __future__ import annotations

import re

from .....errors import Problem
from ...tokens import Token, spelled
from .._rewriting import argument_end
from .names import OWN
from .setup import Setup
from .units import Factor, Unit

_FONT_COMMANDS = {
    "italic": r"\mathit",
    "bold": r"\mathbf",
    "bold-italic": r"\mathbfit",
    "sans": r"\mathsf",
    "mono": r"\mathtt",
}
_QUALIFIED = {"subscript": "_{#1}", "bracket": "(#1)", "phrase": "#2#1"}
_PREFIXES = {int("".join(n.extra)): n.body for n in OWN.values() if n.kind == "prefix" and n.extra}
_PREFIXES[0] = ()
_KILO = 3
_NUMBER = re.compile(r"[-+0-9./{}]+")


def unit_latex(setup: Setup, unit: Unit, *, after_number: bool = False) -> list[Token]:
    """After a number, it starts with the space between the two."""
    if unit.is_empty:
        return []
    display, inline = setup["display-per-mode"], setup["inline-per-mode"]
    tokens = _in_mode(setup, unit, inline, after_number)
    if display == inline or setup.parser.text_font or not unit.factors:
        return tokens
    displayed = _in_mode(setup, unit, display, after_number)
    return setup.latex(r"\mathchoice{#1}{#2}{#2}{#2}", displayed, tokens)


def _in_mode(setup: Setup, unit: Unit, mode: str, after_number: bool) -> list[Token]:
    above = [factor for factor in unit.factors if not factor.inverse]
    below = [factor for factor in unit.factors if factor.inverse]
    if mode == "single-symbol":
        mode = "symbol" if above and len(below) == 1 else "power"
    factors = unit.factors if mode in ("power", "repeated-symbol") else above + below
    space = setup.tokens("quantity-product") if after_number else []
    if unit.literal:
        tokens = _literal(setup, unit.literal)
    elif not below or mode.startswith("power"):
        tokens = _product(setup, factors, signed=True)
    elif mode == "fraction":
        parts = _product(setup, above) or setup.plain("1"), _product(setup, below)
        tokens = setup.latex("#1{#2}{#3}", setup.tokens("fraction-command"), *parts)
    else:
        tokens = _one_slash(setup, above, below) if mode == "symbol" else _slashes(setup, factors)
        if factors[0].inverse:
            space, tokens = [], setup.plain("" if after_number else "1") + tokens
    return space + setup.colored("unit-color", tokens)


def _literal(setup: Setup, tokens: list[Token]) -> list[Token]:
    """A power stands on the whole symbol before it, and has the digits of a number."""
    if any(text == "\\left" for text, _ in tokens):
        return _in_font(setup, tokens)
    result: list[Token] = []
    start = index = 0
    while index < len(tokens):
        text = tokens[index][0]
        if text not in ("/", ".", "~", "^", "_"):
            index = argument_end(tokens, index)
            continue
        result += _in_font(setup, tokens[start:index])
        start = index + 1
        if text in "^_" and start < len(tokens):
            # As a courtesy, m^-1 is m^{-1}.
            end = argument_end(
                tokens, start + (tokens[start][0] == "-" and start + 1 < len(tokens))
            )
            script = tokens[start:end]
            script = script if _NUMBER.fullmatch(spelled(script)) else _in_font(setup, script)
            result += setup.latex("#1{#2}", [tokens[index]], script)
            start = end
        else:
            result += setup.tokens("inter-unit-product") if text in ".~" else [tokens[index]]
        index = start
    return result + _in_font(setup, tokens[start:])


def _slash(setup: Setup, before: Factor | None) -> list[Token]:
    closer = setup.tokens("per-symbol-script-correction") if before and before.power else []
    return closer + setup.tokens("per-symbol")


def _one_slash(setup: Setup, above: list[Factor], below: list[Factor]) -> list[Token]:
    form = "#1#2(#3)" if len(below) > 1 and setup.on("bracket-unit-denominator") else "#1#2#3"
    slash = _slash(setup, above[-1] if above else None)
    return setup.latex(form, _product(setup, above), slash, _product(setup, below))


def _slashes(setup: Setup, factors: list[Factor]) -> list[Token]:
    tokens: list[Token] = []
    for before, factor in zip([None, *factors], factors, strict=False):
        if factor.inverse:
            tokens += _slash(setup, before)
        elif before:
            tokens += setup.tokens("inter-unit-product")
        tokens += _factor(setup, factor, signed=False)
    return tokens


def _product(setup: Setup, factors: list[Factor], *, signed: bool = False) -> list[Token]:
    tokens: list[Token] = []
    for factor in factors:
        tokens += setup.tokens("inter-unit-product") if tokens else []
        tokens += _factor(setup, factor, signed=signed)
    return tokens


def _factor(setup: Setup, factor: Factor, *, signed: bool) -> list[Token]:
    symbol, qualifier, power = factor.prefix + factor.symbol, factor.qualifier, factor.power
    form = _QUALIFIED.get(setup["qualifier-mode"])
    tokens = _in_font(setup, symbol if form else symbol + qualifier)
    if qualifier and form:
        tokens += setup.latex(form, _in_font(setup, qualifier), setup.tokens("qualifier-phrase"))
    if spelled(power) in ("0.5", ".5") and setup.on("power-half-as-sqrt"):
        tokens, power = setup.latex(r"\sqrt{#1}", tokens), []
    if signed and factor.inverse:
        power = setup.plain("-") + (power or setup.plain("1"))
    elif factor.inverse and spelled(power) == "1":
        power = []
    if power:
        tokens += setup.latex("^{#1}", power)
    if factor.cancelled:
        tokens = setup.latex(r"\cancel{#1}", tokens)
    return setup.latex(r"\textcolor{#1}{#2}", factor.color, tokens) if factor.color else tokens


def _in_font(setup: Setup, tokens: list[Token]) -> list[Token]:
    own = _FONT_COMMANDS.get(setup.font("unit-mode").alphabet)
    command = setup.latex(own) if own else setup.tokens("unit-font-command")
    return tokens and setup.latex("#1{#2}", command, tokens)


def extract_prefixes(setup: Setup, unit: Unit) -> int:
    """Take the prefixes off, and return the power of ten that they stood for."""
    total = 0
    for factor in unit.factors:
        if factor.exponent is None or factor.power_of_ten is None:
            continue
        is_mass = spelled(factor.symbol) == "g" and setup.on("extract-mass-in-kilograms")
        stays = _KILO if is_mass else 0
        total += factor.exponent * (factor.power_of_ten - stays)
        factor.prefix, factor.power_of_ten = setup.plain(_PREFIXES[stays]), stays
    return total


def absorb_exponent(setup: Setup, unit: Unit, exponent: int) -> None:
    """Change the first prefix, so that it stands for this power of ten too."""
    first = unit.factors[0]
    if first.exponent and first.power_of_ten is not None and exponent % first.exponent == 0:
        wanted = first.power_of_ten + exponent // first.exponent
        if wanted in _PREFIXES:
            first.prefix = setup.plain(_PREFIXES[wanted])
            return
    hint = "add exponent-mode=engineering, or drop prefix-mode=combine-exponent"
    raise Problem("no prefix stands for this power of ten", setup.span, hint)
