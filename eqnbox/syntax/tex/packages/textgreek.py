"""Greek letters in text."""

from __future__ import annotations

from ...alphabets import GREEK_CAPITALS, GREEK_SMALL
from ..package import Package
from ..symbols import SYMBOLS

PACKAGE = Package("textgreek")

_LETTERS = {
    "text" + name[1:]: char
    for name, (char, _) in SYMBOLS.items()
    if name[0] == "\\" and char in GREEK_SMALL + GREEK_CAPITALS and char.isalpha()
}
_LETTERS |= {"textepsilon": "ε", "textphi": "φ"}
_LETTERS |= {"straightepsilon": "ϵ", "straightphi": "ϕ", "straighttheta": "θ"}

PACKAGE.macros({name: rf"\text{{{char}}}" for name, char in _LETTERS.items()}, text=True)
