"""Lengths and colours in attributes. One that cannot be read is left out, with a warning."""

from __future__ import annotations

import re

from ... import limits
from ...colors import parse_color
from ...errors import LimitExceeded
from ...tree import BASE_SIZE, Length
from ..mistakes import Mistakes
from .elements import Element

# Points of a text of the base size, and ems.
_POINTS = {"pt": 1.0, "px": 0.75, "pc": 12.0, "in": 72.0, "cm": 72 / 2.54, "mm": 72 / 25.4}
_EMS = {"em": 1.0, "rem": 1.0, "ex": 0.431, "mu": 1 / 18}
_MULTIPLES = {"": 1.0, "%": 0.01}
_WIDTHS = ("veryverythin", "verythin", "thin", "medium", "thick", "verythick", "veryverythick")
_NAMED = {
    f"{prefix}{name}mathspace": f"{sign}{mu}mu"
    for mu, name in enumerate(_WIDTHS, 1)
    for prefix, sign in (("", ""), ("negative", "-"))
}
_QUANTITY = re.compile(r"([-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))\s*([a-z%]*)")
_RGB = re.compile(r"rgb\(\s*([0-9]{1,3})[\s,]+([0-9]{1,3})[\s,]+([0-9]{1,3})\s*\)")
_NO_COLOR = ("", "none", "transparent", "inherit", "currentcolor")

EM = Length(18, "mu")
"""MathML's em shrinks in scripts, as TeX's mu does."""


def quantity(text: str) -> tuple[float, str] | None:
    text = text.lower()
    match = _QUANTITY.fullmatch(_NAMED.get(text, text))
    return (float(match[1]), match[2]) if match else None


def length(mistakes: Mistakes, element: Element, text: str, whole: Length = EM) -> Length | None:
    """A bare number or a percentage is a multiple of `whole`. No text gives None."""
    amount, unit = quantity(text) or (0.0, "?")
    if unit in _POINTS:
        found = Length(amount * _POINTS[unit], "pt")
    elif unit in _EMS:
        found = scaled(EM, amount * _EMS[unit])
    elif unit in _MULTIPLES:
        found = scaled(whole, amount * _MULTIPLES[unit])
    else:
        if text:
            hint = "give a number and a unit, such as 0.5em or 2pt"
            mistakes.warn(f"{text[:40]!r} is no length, and is ignored", element.tag, hint)
        return None
    if abs(found.usual_points) > limits.DIMENSION:
        raise LimitExceeded(f"a length above {limits.DIMENSION:,g} points", element.tag)
    return found


def scaled(whole: Length, factor: float) -> Length:
    return Length(whole.amount * factor, whole.unit)


def ems(whole: Length) -> float:
    return whole.usual_points / BASE_SIZE


def color(mistakes: Mistakes, element: Element, text: str) -> str | None:
    if text.lower() in _NO_COLOR:
        return None
    if rgb := _RGB.fullmatch(text.lower()):
        return "#" + "".join(f"{min(255, int(channel)):02x}" for channel in rgb.groups())
    found = parse_color(text)
    if not found:
        hint = "give a CSS name, #rrggbb or rgb(r, g, b)"
        mistakes.warn(f"{text[:40]!r} is no colour, and is ignored", element.tag, hint)
    return found
