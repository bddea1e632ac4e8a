"""Words as glyphs: each run in a font that has it, shaped, and in the order that it is seen."""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from typing import Final, NamedTuple

import uharfbuzz as hb

from ..tree import Face
from .bidi import embedding_levels, visual_order
from .face import FontFace, Glyph
from .family import Family

_LONGEST_KEPT: Final = 24
_JOINERS: Final = "\u200c\u200d"


class Shaped(NamedTuple):
    """A glyph for the character at `offset`, or None if no font has that character."""

    glyph: Glyph | None
    offset: int
    right: float
    up: float
    advance: float


def shape(text: str, fonts: Family, face: Face, *, small: bool) -> Iterable[Shaped]:
    if len(text) <= _LONGEST_KEPT:
        return _kept(text, fonts, face, small)
    return _shape(text, fonts, face, small)


@lru_cache(maxsize=2048)
def _kept(text: str, fonts: Family, face: Face, small: bool) -> tuple[Shaped, ...]:
    """The same few words recur throughout a document."""
    return tuple(_shape(text, fonts, face, small))


def _shape(text: str, fonts: Family, face: Face, small: bool) -> Iterator[Shaped]:
    levels = embedding_levels(text)
    chosen: list[FontFace | None] = []
    codes: list[int] = []
    for char in text.replace("\N{NO-BREAK SPACE}", " "):
        font = chosen[-1] if chosen else None
        if not (font and _clings(char, font)):
            font, char = _locate(fonts, char, face, small=small)
        chosen.append(font)
        codes.append(ord(char))

    # TeX shapes each word alone, so nothing kerns with a space.
    runs = []
    start = 0
    for (font, level, _), members in groupby(
        zip(chosen, levels, map(str.isspace, text), strict=True)
    ):
        end = start + len(list(members))
        runs.append((level, (font, start, end, level)))
        start = end
    for font, start, end, level in visual_order(runs):
        if font:
            yield from _shape_run(font, codes[start:end], start, "rtl" if level % 2 else "ltr")
        else:
            yield from (Shaped(None, offset, 0.0, 0.0, 0.0) for offset in range(start, end))


_locate = lru_cache(maxsize=2048)(Family.locate)


def _clings(char: str, font: FontFace) -> bool:
    """A mark or a joiner is shaped with the character before it."""
    if char < "\u0300":
        return False
    return char in _JOINERS or (unicodedata.category(char) == "Mn" and font.has(char))


def _shape_run(font: FontFace, codes: list[int], start: int, direction: str) -> Iterator[Shaped]:
    buffer = hb.Buffer()
    buffer.add_codepoints(codes)
    buffer.direction = direction
    # Left to guess, HarfBuzz takes the language from the machine's locale.
    buffer.language = "und"
    buffer.guess_segment_properties()
    hb.shape(font.harfbuzz, buffer)
    em = font.units_per_em
    for info, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True):
        yield Shaped(
            font.glyph(info.codepoint),
            start + info.cluster,
            place.x_offset / em,
            place.y_offset / em,
            place.x_advance / em,
        )
