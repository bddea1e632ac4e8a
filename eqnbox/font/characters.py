"""The characters that a glyph stands for, read backwards from its font's tables."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import Final

from .face import FontFace, Glyph

_SINGLE: Final = 1
_ALTERNATE: Final = 3
_LIGATURE: Final = 4
_EXTENSION: Final = 7

_OTHER_LETTERS: Final = ("DOUBLE-STRUCK", "SCRIPT", "FRAKTUR", "BLACK-LETTER")
"""Alphabets whose letters are signs of their own: ℝ is no R."""

_PIECES: Final = "⌠⌡⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦⎧⎨⎩⎪⎫⎬⎭⎮⎯⎷"

_FORMS: Final = ("<font>", "<initial>", "<medial>", "<final>", "<isolated>")


@lru_cache(maxsize=4096)
def characters(glyph: Glyph) -> str:
    """What a reader would type to find it: x for an italic x, fi for the ligature.

    It is empty for a glyph that is only a piece of a sign.
    """
    text = _encoded(glyph.face).get(glyph.id) or _derived(glyph.face).get(glyph.id, "")
    return "" if text in _PIECES else "".join(map(_plain, text))


def _plain(char: str) -> str:
    name = unicodedata.name(char, "")
    is_form = unicodedata.decomposition(char).startswith(_FORMS)
    if is_form and not any(alphabet in name for alphabet in _OTHER_LETTERS):
        return "".join(chr(int(code, 16)) for code in unicodedata.decomposition(char).split()[1:])
    if "LIGATURE" in name or "KANGXI" in name:
        return unicodedata.normalize("NFKC", char)
    return char


@lru_cache(maxsize=16)
def _encoded(face: FontFace) -> dict[int, str]:
    """Of several characters with one glyph, the lowest is the usual one."""
    font = face.harfbuzz
    codes = sorted(font.face.unicodes, reverse=True)
    return {
        font.get_nominal_glyph(code): chr(code)
        for code in codes
        if not (code < 0x20 or 0xD800 <= code < 0xF900 or code >= 0xF0000)
    }


@lru_cache(maxsize=16)
def _derived(face: FontFace) -> dict[int, str]:
    """With the glyphs that stand in for others: script forms, ligatures and larger signs."""
    font = face.harfbuzz
    texts = dict(_encoded(face))
    substitutions = [*_Substitutions(font.face.reference_table("GSUB").data).all()]
    # A substitute may have one of its own, in a lookup that comes earlier.
    for originals, glyph in substitutions * 2:
        if glyph not in texts and all(original in texts for original in originals):
            texts[glyph] = "".join(texts[original] for original in originals)
    for glyph, text in [*texts.items()] if face.has_math else []:
        if not text.isalnum():
            for direction in "ttb", "ltr":
                for variant in font.get_math_glyph_variants(glyph, direction):
                    texts.setdefault(variant.glyph, text)
    return texts


class _Substitutions:
    """OpenType's GSUB table. A place is an offset in it."""

    def __init__(self, table: bytes) -> None:
        self._table = table

    def all(self) -> Iterator[tuple[list[int], int]]:
        """Glyphs, and the one that can replace them."""
        lookups = self._number(8)
        for lookup in self._places(lookups, lookups) if lookups else []:
            for place in self._places(lookup, lookup + 4):
                kind = self._number(lookup)
                if kind == _EXTENSION:
                    kind = self._number(place + 2)
                    place += (self._number(place + 4) << 16) + self._number(place + 6)
                if kind in (_SINGLE, _ALTERNATE, _LIGATURE):
                    yield from self._subtable(kind, place)

    def _subtable(self, kind: int, place: int) -> Iterator[tuple[list[int], int]]:
        covered = self._coverage(place + self._number(place + 2))
        if kind == _SINGLE and self._number(place) == 1:
            shift = self._number(place + 4)
            yield from (([glyph], (glyph + shift) % 0x10000) for glyph in covered)
            return
        for glyph, entry in zip(covered, self._array(place + 4), strict=False):
            if kind == _SINGLE:
                yield [glyph], entry
            elif kind == _ALTERNATE:
                yield from (([glyph], other) for other in self._array(place + entry))
            else:
                for ligature in self._places(place + entry, place + entry):
                    # The count takes in the first glyph, which is not listed.
                    yield [glyph, *self._array(ligature + 2)[:-1]], self._number(ligature)

    def _coverage(self, place: int) -> list[int]:
        if self._number(place) == 1:
            return self._array(place + 2)
        starts = range(place + 4, place + 4 + 6 * self._number(place + 2), 6)
        return [n for at in starts for n in range(self._number(at), self._number(at + 2) + 1)]

    def _places(self, origin: int, array: int) -> list[int]:
        return [origin + offset for offset in self._array(array)]

    def _array(self, place: int) -> list[int]:
        """A count, and so many numbers."""
        return [self._number(place + 2 + 2 * n) for n in range(self._number(place))]

    def _number(self, place: int) -> int:
        return int.from_bytes(self._table[place : place + 2], "big")
