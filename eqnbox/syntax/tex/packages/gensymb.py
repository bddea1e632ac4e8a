"""Signs for units, which are upright in math as in text. textcomp has them under longer names."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("gensymb")

_SIGNS = {"celsius": "°C", "ohm": "Ω", "micro": "µ", "perthousand": "‰"}

PACKAGE.macros({name: rf"\textup{{{sign}}}" for name, sign in _SIGNS.items()}, text=True)
PACKAGE.macros({"textcelsius": r"\celsius", "textohm": r"\ohm"}, text=True)
