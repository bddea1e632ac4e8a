"""The fonts of a formula, and which of them supplies a character."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Final

from ..errors import EqnboxError
from ..tree import Face
from .face import ROUNDHAND, Features, FontFace, Glyph, bundled_face, open_face

_DEFAULT_MATH: Final = "NewCMMath-Regular"
_DEFAULT_SMALL_ROMAN: Final = "NewCM08-Regular"
_DEFAULT_TEXT: Final[dict[Face, str]] = {
    "roman": "NewCM10-Regular",
    "italic": "NewCM10-Italic",
    "bold": "NewCM10-Bold",
    "bold-italic": "NewCM10-BoldItalic",
    "sans": "NewCMSans10-Regular",
    "mono": "NewCMMono10-Regular",
}

# How Unicode names the math alphabet that stands in for a text face.
_ALPHABET_NAMES: Final[dict[Face, str]] = {
    "italic": "ITALIC",
    "bold": "BOLD",
    "bold-italic": "BOLD ITALIC",
    "sans": "SANS-SERIF",
    "mono": "MONOSPACE",
}


class Family:
    """A math font, the faces for words, and the faces for what those lack."""

    def __init__(self, math: str | None, text: str | None, fallbacks: tuple[str, ...]) -> None:
        # A path that is named twice is one face, whatever other threads do to the shared cache.
        opened = cache(open_face)
        self.math = opened(math) if math else bundled_face(_DEFAULT_MATH)
        # Some text fonts have a MATH table too, so one must also have the letters.
        if not (self.math.has_math and self.math.has("\N{MATHEMATICAL ITALIC SMALL X}")):
            raise EqnboxError(
                f"{math} is not a math font: it lacks a MATH table or math letters",
                "use one such as Latin Modern Math or STIX Two Math",
            )
        self._own_letters = math is not None
        self._text = opened(text) if text else None
        self._fallbacks = tuple(map(opened, fallbacks))
        self._found: dict[tuple[str, Face, int], Glyph] = {}

    def glyph(self, char: str, face: Face, script_level: int) -> Glyph | None:
        """A character of a formula, in its `ssty` form for script level 1 or 2."""
        key = char, face, script_level
        if key in self._found:
            return self._found[key]
        features: Features = (("ssty", script_level),) if script_level else ()
        if face == "script":
            features += (ROUNDHAND,)
        font, letter = self.locate(char, face, small=script_level > 0)
        glyph = font.find(letter, features if font.has_math else ()) if font else None
        if glyph:
            self._found[key] = glyph
        return glyph

    def locate(self, char: str, face: Face, *, small: bool) -> tuple[FontFace | None, str]:
        """The first font that has the character, and the character to ask it for."""
        if unicodedata.category(char) == "Cc":
            return None, char
        if self._own_letters and face in _ALPHABET_NAMES:
            letter = _math_letter(char, face)
            if letter and self.math.has(letter):
                return self.math, letter
        return next((font for font in self._candidates(face, small) if font.has(char)), None), char

    def _candidates(self, face: Face, small: bool) -> Iterator[FontFace]:
        """Fonts are opened only as the search reaches them."""
        if face in ("math", "script"):
            yield self.math
            yield bundled_face(_DEFAULT_MATH)
            face = "roman"
        if self._text and face == "roman":
            yield self._text
        if self._own_letters and face == "roman":
            yield self.math
        default = _DEFAULT_SMALL_ROMAN if small and face == "roman" else _DEFAULT_TEXT[face]
        yield bundled_face(default)
        yield from self._fallbacks
        yield bundled_face(_DEFAULT_TEXT["roman"])
        yield self.math
        yield bundled_face(_DEFAULT_MATH)


def _math_letter(char: str, face: Face) -> str | None:
    if char == "h" and face == "italic":
        return "\N{PLANCK CONSTANT}"
    name = unicodedata.name(char, "").removeprefix("LATIN ").removeprefix("GREEK ")
    try:
        return unicodedata.lookup(
            f"MATHEMATICAL {_ALPHABET_NAMES[face]} {name.replace(' LETTER', '')}"
        )
    except KeyError:
        return None


@lru_cache(maxsize=16)
def family(math: str | None, text: str | None, fallbacks: tuple[str, ...]) -> Family:
    return Family(math, text, fallbacks)
