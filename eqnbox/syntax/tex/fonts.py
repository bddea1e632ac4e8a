"""The current alphabet in math, and the current face in text."""

from __future__ import annotations

import unicodedata
from functools import cache
from typing import Final

from ...errors import Span
from ...tree import ORD, Accent, Atom, Face, Node, Symbol, Text, immutable
from ..alphabets import DIGITS, GREEK_CAPITALS, GREEK_SMALL, LATIN, Alphabet, math_normal, styled
from .symbols import SYMBOLS, UPRIGHT_GREEK, class_by_unicode

_ALPHANUMERIC: Final = frozenset(LATIN + DIGITS + GREEK_CAPITALS + GREEK_SMALL + "ıȷ")
_MATH_ACCENTS: Final = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030c"

_LETTERS: Final = {name: char for name, (char, _) in SYMBOLS.items() if char in _ALPHANUMERIC}
_SIGNS: Final[dict[str, tuple[str, Atom, Face]]] = {
    name: (char, atom, "math") for name, (char, atom) in SYMBOLS.items() if name not in _LETTERS
}

# Each alphabet that Unicode has, and its bold form.
_ALPHABETS: Final[dict[str, tuple[Alphabet, Alphabet]]] = {
    "bold": ("bold", "bold"),
    "bold-italic": ("bold-italic", "bold-italic"),
    "calligraphic": ("script", "bold-script"),
    "script": ("script", "bold-script"),
    "fraktur": ("fraktur", "bold-fraktur"),
    "double-struck": ("double-struck", "double-struck"),
    "sans": ("sans", "bold-sans"),
    "sans-italic": ("sans-italic", "bold-sans-italic"),
    "mono": ("mono", "mono"),
    "math-italic": ("italic", "bold-italic"),
}

# amsmath's \operatorname takes these as text and not as operators.
_IN_OPERATOR_NAMES: Final[dict[str, tuple[str, Atom, Face]]] = {
    char: (char, ORD, "math") for char in "-*/:'"
}


class MathFont:
    """`symbols` says what each token stands for in this alphabet."""

    def __init__(self, alphabet: str, bold: bool) -> None:
        self.alphabet = alphabet
        self.bold = bold
        forms = {char: self._letter(char) for char in _ALPHANUMERIC}
        self.symbols = _SIGNS | {name: forms[char] for name, char in _LETTERS.items()}
        self.symbols |= {
            name: (styled(char, "bold") if bold or alphabet == "bold" else char, ORD, "math")
            for name, char in UPRIGHT_GREEK.items()
        }
        self.symbols["\\_"] = "_", ORD, "roman"
        if alphabet in ("roman", "operator"):
            # LaTeX has no upright \pi, but whoever types the letter here means one.
            upright = {char: styled(char, "bold") if bold else char for char in GREEK_SMALL}
            upright["µ"] = upright["μ"]
            self.symbols |= {typed: (char, ORD, "math") for typed, char in upright.items()}
        if alphabet == "operator":
            self.symbols.update(_IN_OPERATOR_NAMES)

    def _letter(self, char: str) -> tuple[str, Atom, Face]:
        alphabet, bold = self.alphabet, self.bold
        if alphabet == "bold" and char in GREEK_SMALL:
            alphabet = "bold-italic"
        if alphabet == "calligraphic" and char.islower():
            alphabet = "normal"
        if alphabet in ("roman", "operator", "upright") and bold:
            return styled(char, "bold"), ORD, "math"
        if alphabet == "upright":
            return char, ORD, "math"
        if alphabet in ("roman", "operator", "italic") and char not in GREEK_SMALL + "∇":
            italic: Face = "bold-italic" if bold else "italic"
            return char, ORD, italic if alphabet == "italic" else "roman"
        if alphabet in _ALPHABETS and (form := styled(char, _ALPHABETS[alphabet][bold])) != char:
            return form, ORD, "script" if alphabet == "script" else "math"
        if bold:
            upright = char in GREEK_CAPITALS and char != "∇"
            return styled(char, "bold" if upright else "bold-italic"), ORD, "math"
        return math_normal(char), ORD, "math"

    def character(self, span: Span, char: str) -> Node:
        """A character that no command stands for. Letters of other scripts come from the text."""
        base, *marks = list(unicodedata.normalize("NFD", char))
        if base in _ALPHANUMERIC and len(marks) == 1 and marks[0] in _MATH_ACCENTS:
            base = {"i": "ı", "j": "ȷ"}.get(base, base)
            return Accent(span, Symbol(span, *self._letter(base)), Symbol(span, marks[0]))
        if unicodedata.category(char) in ("Ll", "Lu", "Lo") and char < "\u2100":
            upright = self.alphabet not in ("normal", "italic") or char.upper() == char.lower()
            face = TextFont(bold=self.bold or self.alphabet == "bold", italic=not upright).face
            return Symbol(span, char, ORD, face)
        return Symbol(span, char, class_by_unicode(char))


@cache
def math_font(alphabet: str, bold: bool) -> MathFont:
    return MathFont(alphabet, bold)


@immutable
class TextFont:
    """What LaTeX's text commands choose, each apart from the others."""

    family: Face = "roman"
    bold: bool = False
    italic: bool = False
    small_caps: bool = False
    french_spacing: bool = False
    """Whether the space after a sentence is that between words."""

    @property
    def face(self) -> Face:
        if self.family != "roman":
            return self.family
        if self.bold:
            return "bold-italic" if self.italic else "bold"
        return "italic" if self.italic else "roman"

    def words(self, span: Span, text: str) -> Text:
        """There is one sans-serif face, so its bold and italic letters are the math font's."""
        if self.family == "sans" and (self.bold or self.italic) and not self.small_caps:
            slanted: Alphabet = "bold-sans-italic" if self.bold else "sans-italic"
            alphabet = slanted if self.italic else "bold-sans"
            return Text(span, "".join(styled(char, alphabet) for char in text), "sans")
        return Text(span, text, self.face, small_caps=self.small_caps)
