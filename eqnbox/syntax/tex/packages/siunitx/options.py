"""siunitx's options: their defaults, and what the names of version 2 stand for."""

from __future__ import annotations

import re
from functools import lru_cache

from .....errors import did_you_mean
from ...tokens import texts_of
from .._keys import Key, Texts, keys
from .._rewriting import written

_ON = """
bracket-ambiguous-numbers bracket-unit-denominator extract-mass-in-kilograms parse-numbers
parse-units print-unity-mantissa print-zero-integer reset-math-version reset-text-family
reset-text-series reset-text-shape round-pad round-zero-positive
"""
_OFF = """
angle-symbol-over-decimal bracket-negative-numbers drop-exponent drop-uncertainty
drop-zero-decimal fill-angle-degrees fill-angle-minutes fill-angle-seconds forbid-literal-units
power-half-as-sqrt print-complex-unity print-exponent-implicit-plus print-mantissa-implicit-plus
print-zero-exponent propagate-math-font retain-explicit-decimal-marker retain-explicit-plus
retain-negative-zero retain-zero-uncertainty sticky-per text-family-to-math text-series-to-math
tight-spacing zero-decimal-as-symbol free-standing-units space-before-unit unit-optional-argument
"""
_PER_MODES = "power fraction symbol power-positive-first repeated-symbol single-symbol"
_EXPONENTS = "individual combine combine-bracket"

# The first choice is the default.
_CHOICES = {
    **dict.fromkeys(_ON.split(), "true false"),
    **dict.fromkeys(_OFF.split(), "false true"),
    "angle-mode": "input arc decimal",
    "complex-angle-unit": "degrees radians",
    "complex-mode": "input cartesian polar",
    "complex-root-position": "after-number before-number",
    "display-per-mode": _PER_MODES,
    "exponent-mode": "input fixed engineering scientific threshold",
    "group-digits": "all none decimal integer",
    "inline-per-mode": _PER_MODES,
    "list-exponents": _EXPONENTS,
    "list-units": "repeat bracket single",
    "number-mode": "math text match",
    "prefix-mode": "input combine-exponent extract-exponent",
    "product-exponents": _EXPONENTS,
    "product-mode": "symbol phrase",
    "product-units": "repeat bracket single power bracket-power",
    "qualifier-mode": "subscript bracket combine phrase",
    "quotient-mode": "symbol fraction",
    "range-exponents": _EXPONENTS,
    "range-units": "repeat bracket single",
    "round-half": "up even",
    "round-mode": "none figures places uncertainty",
    "separate-uncertainty-units": "bracket repeat single",
    "uncertainty-descriptor-mode": "bracket-separator bracket separator subscript",
    "uncertainty-mode": "compact separate full compact-marker",
    "unit-mode": "math text match",
}
_COUNT, _INTEGER = "[1-9][0-9]?", "[-+]?[0-9]{1,2}"
_NUMBERS = {
    "digit-group-first-size": ("3", _COUNT),
    "digit-group-other-size": ("3", _COUNT),
    "exponent-thresholds": ("-3:3", f"{_INTEGER}:{_INTEGER}"),
    "fixed-exponent": ("0", _INTEGER),
    "group-minimum-digits": ("5", _INTEGER),
    "minimum-decimal-digits": ("0", _INTEGER),
    "minimum-integer-digits": ("0", _INTEGER),
    "round-minimum": ("0", r"[0-9]{1,20}|[0-9]{0,20}\.[0-9]{1,20}"),
    "round-precision": ("2", _INTEGER),
}
_LITERALS = {
    "angle-separator": "",
    "angle-symbol-degree": r"\degree",
    "angle-symbol-minute": r"\arcminute",
    "angle-symbol-second": r"\arcsecond",
    "complex-symbol-angle": r"\angle",
    "complex-symbol-degree": r"\degree",
    "exponent-base": "10",
    "exponent-product": r"\times",
    "fraction-command": r"\frac",
    "group-separator": r"\,",
    "input-complex-root": "ij",
    "input-decimal-markers": ".,",
    "input-digits": "",
    "input-exponent-markers": "dDeE",
    "input-ignore": "",
    "inter-unit-product": r"\,",
    "list-final-separator": r"\ \text{and}\ ",
    "list-pair-separator": r"\ \text{and}\ ",
    "list-separator": r",\ ",
    "negative-color": "",
    "number-angle-product": "",
    "number-color": "",
    "output-close-uncertainty": ")",
    "output-complex-root": r"\mathrm{i}",
    "output-decimal-marker": ".",
    "output-exponent-marker": "",
    "output-open-uncertainty": "(",
    "output-quotient": "/",
    "per-symbol": "/",
    "per-symbol-script-correction": r"\!",
    "product-phrase": r"\ \text{by}\ ",
    "product-symbol": r"\times",
    "qualifier-phrase": "",
    "quantity-product": r"\,",
    "range-phrase": r"\ \text{to}\ ",
    "uncertainty-descriptor-separator": "\\ ",
    "uncertainty-descriptors": "",
    "uncertainty-separator": "",
    "unit-color": "",
    "unit-font-command": r"\mathrm",
    "zero-symbol": r"\mbox{---}",
}

# Keys that pass their value on to others: first those for several, then the old names.
_RENAMED = {
    "color": "number-color unit-color",
    "digit-group-size": "digit-group-first-size digit-group-other-size",
    "mode": "number-mode unit-mode",
    "per-mode": "display-per-mode inline-per-mode",
    "print-implicit-plus": "print-mantissa-implicit-plus print-exponent-implicit-plus",
    "add-arc-degree-zero": "fill-angle-degrees",
    "add-arc-minute-zero": "fill-angle-minutes",
    "add-arc-second-zero": "fill-angle-seconds",
    "add-integer-zero": "print-zero-integer",
    "arc-separator": "angle-separator",
    "bracket-numbers": "bracket-ambiguous-numbers",
    "fraction-function": "fraction-command",
    "input-complex-roots": "input-complex-root",
    "input-symbols": "input-digits",
    "inter-unit-separator": "inter-unit-product",
    "math-rm": "unit-font-command",
    "multi-part-units": "separate-uncertainty-units",
    "number-unit-product": "quantity-product",
    "number-unit-separator": "quantity-product",
    "omit-uncertainty": "drop-uncertainty",
    "output-product": "product-symbol",
    "retain-unity-mantissa": "print-unity-mantissa",
    "retain-zero-exponent": "print-zero-exponent",
    "scientific-notation": "exponent-mode",
    "unit-math-rm": "unit-font-command",
    "zero-decimal-to-integer": "drop-zero-decimal",
}
_OLD_CHOICES = {
    "brackets": "bracket",
    "brackets-power": "bracket-power",
    "off": "none",
    "reciprocal": "power",
    "reciprocal-positive-first": "power-positive-first",
}


def _either(key: str, on: str, off: str) -> dict[str, str]:
    return {f"{key}=true": on, f"{key}=false": off}


def _locales(names: str, marker: str, product: str) -> dict[str, str]:
    settings = f"output-decimal-marker={{{marker}}},exponent-product={product}"
    return {f"locale={name}": settings for name in names.split()}


_WEIGHT = "reset-math-version={0},reset-text-series={0},text-series-to-math={1}"
_FAMILY = "reset-text-family={0},text-family-to-math={1},propagate-math-font={1}"
_DETECT = "detect-family={0},detect-weight={0},detect-shape={0},detect-mode={0}"

# Settings that stand for other settings.
_MEANINGS = {
    "per-mode=symbol-or-fraction": "inline-per-mode=symbol,display-per-mode=fraction",
    "qualifier-mode=space": r"qualifier-mode=phrase,qualifier-phrase=\,",
    "qualifier-mode=text": "qualifier-mode=combine",
    "explicit-sign=+": "print-mantissa-implicit-plus",
    "explicit-sign=": "print-mantissa-implicit-plus=false",
    **_either("detect-all", _DETECT.format("true"), _DETECT.format("false")),
    **_either("detect-none", _DETECT.format("false"), ""),
    **_either("detect-family", _FAMILY.format("false", "true"), _FAMILY.format("true", "false")),
    **_either("detect-weight", _WEIGHT.format("false", "true"), _WEIGHT.format("true", "false")),
    **_either("detect-shape", "reset-text-shape=false", "reset-text-shape"),
    **_either("detect-mode", "mode=match", "mode=math"),
    **_either("exponent-to-prefix", "prefix-mode=combine-exponent", "prefix-mode=input"),
    **_either("prefixes-as-symbols", "prefix-mode=input", "prefix-mode=extract-exponent"),
    **_either("group-digits", "group-digits=all", "group-digits=none"),
    **_either("group-decimal-digits", "group-digits=all", "group-digits=integer"),
    **_either("group-integer-digits", "group-digits=all", "group-digits=decimal"),
    **_either("group-four-digits", "group-minimum-digits=4", "group-minimum-digits=5"),
    **_either("round-integer-to-decimal", "round-pad", "round-pad=false"),
    **_either("scientific-notation", "exponent-mode=scientific", "exponent-mode=input"),
    **_either("separate-uncertainty", "uncertainty-mode=separate", "uncertainty-mode=compact"),
    **_locales("UK US", ".", r"\times"),
    **_locales("FR SI ZA", ",", r"\times"),
    **_locales("DE PL", ",", r"\cdot"),
}

# These steer tables, line breaks, font encodings and what is accepted. Where one
# matters to a formula, the formula is refused, and so none can change a picture in silence.
_WITHOUT_EFFECT = re.compile(
    r"table-.*|allow-.*-breaks|abbreviations|binary-units|load-configurations|(also)?load"
    r"|detect-(inline-.*|display-math)|redefine-symbols|strict|version-1-compatibility"
    r"|(math|text)-(angstrom|arcminute|arcsecond|celsius|degree|micro|ohm)"
    r"|input-(comparators|signs|protect-tokens|uncertainty-signs|(open|close)-uncertainty)"
    r"|use-xspace"
)


def _texts(latex: str) -> Texts:
    return texts_of(written(latex, (0, 0)))


DEFAULTS: dict[str, Texts] = {
    **{key: (choices.split()[0],) for key, choices in _CHOICES.items()},
    **{key: (default,) for key, (default, _) in _NUMBERS.items()},
    **{key: _texts(latex) for key, latex in _LITERALS.items()},
}
_KNOWN = (*DEFAULTS, *_RENAMED, *dict.fromkeys(setting.split("=")[0] for setting in _MEANINGS))


@lru_cache(maxsize=64)
def resolved(given: tuple[Key, ...]) -> tuple[dict[str, Texts], list[Key]]:
    """The values under the names of version 3, and the settings that are not understood."""
    values: dict[str, Texts] = {}
    refused = []
    for key in given:
        if (meant := _meaning(*key)) is None:
            refused.append(key)
        else:
            values |= meant
    return values, refused


def _meaning(key: str, value: Texts | None) -> dict[str, Texts] | None:
    word = "true" if value is None else "".join(value)
    if (settings := _MEANINGS.get(f"{key}={word}")) is not None:
        return resolved(keys(_texts(settings)))[0]
    if key in _RENAMED:
        names = _RENAMED[key].split()
        meant = _meaning(names[0], value)
        return meant and dict.fromkeys(names, meant[names[0]])
    if key in _LITERALS:
        return {key: value or ()}
    word = _OLD_CHOICES.get(word, word)
    if word in _choices(key) or (key in _NUMBERS and re.fullmatch(_NUMBERS[key][1], word)):
        return {key: (word,)}
    return {} if _WITHOUT_EFFECT.fullmatch(key) else None


def _choices(key: str) -> list[str]:
    return _CHOICES.get(_RENAMED.get(key, key).partition(" ")[0], "").split()


@lru_cache(maxsize=64)
def advice(key: str) -> str | None:
    """For a setting that is not understood: its key's choices, or a key that is spelled alike."""
    if key not in _KNOWN:
        return did_you_mean(key[:40], _KNOWN)
    return f"{key} takes " + ", ".join(_choices(key)) if _choices(key) else None
