"""Unicode's mathematical alphabets: the character for an italic x, a bold Γ, a double-struck R."""

from __future__ import annotations

from functools import cache
from typing import Final, Literal

Alphabet = Literal[
    "italic",
    "bold",
    "bold-italic",
    "script",
    "bold-script",
    "fraktur",
    "bold-fraktur",
    "double-struck",
    "sans",
    "bold-sans",
    "sans-italic",
    "bold-sans-italic",
    "mono",
]

LATIN: Final = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
GREEK_CAPITALS: Final = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇"
GREEK_SMALL: Final = "αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ"
DIGITS: Final = "0123456789"

# Where each alphabet's Latin letters, Greek letters and digits start; 0 if it has none.
_STARTS: Final[dict[Alphabet, tuple[int, int, int]]] = {
    "bold": (0x1D400, 0x1D6A8, 0x1D7CE),
    "italic": (0x1D434, 0x1D6E2, 0),
    "bold-italic": (0x1D468, 0x1D71C, 0x1D7CE),
    "script": (0x1D49C, 0, 0),
    "bold-script": (0x1D4D0, 0, 0),
    "fraktur": (0x1D504, 0, 0),
    "double-struck": (0x1D538, 0, 0x1D7D8),
    "bold-fraktur": (0x1D56C, 0, 0),
    "sans": (0x1D5A0, 0, 0x1D7E2),
    "bold-sans": (0x1D5D4, 0x1D756, 0x1D7EC),
    "sans-italic": (0x1D608, 0, 0x1D7E2),
    "bold-sans-italic": (0x1D63C, 0x1D790, 0x1D7EC),
    "mono": (0x1D670, 0, 0x1D7F6),
}

# Letters that Unicode has outside the regular blocks.
_ELSEWHERE: Final[dict[Alphabet, tuple[str, str]]] = {
    "italic": ("hıȷ", "ℎ𝚤𝚥"),
    "script": ("BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"),
    "fraktur": ("CHIRZ", "ℭℌℑℜℨ"),
    "double-struck": ("CHNPQRZπγΓΠ", "ℂℍℕℙℚℝℤℼℽℾℿ"),
}


@cache
def letters(alphabet: Alphabet) -> dict[str, str]:
    """Each plain character that the alphabet has a form of, with that form."""
    forms = {}
    for plain, start in zip(
        (LATIN, GREEK_CAPITALS + GREEK_SMALL, DIGITS), _STARTS[alphabet], strict=True
    ):
        if start:
            forms.update({char: chr(start + index) for index, char in enumerate(plain)})
    forms.update(zip(*_ELSEWHERE.get(alphabet, ("", "")), strict=True))
    return forms


def styled(char: str, alphabet: Alphabet) -> str:
    """The character in the alphabet, or unchanged if the alphabet lacks it."""
    return letters(alphabet).get(char, char)


def math_normal(char: str) -> str:
    """TeX's default: Latin and small Greek letters are italic; the rest is upright."""
    return char if char in GREEK_CAPITALS else styled(char, "italic")
