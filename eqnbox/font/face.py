"""One font file: its glyphs, their metrics, and its MATH table."""

from __future__ import annotations

import math
import os
from functools import lru_cache
from typing import Final, NamedTuple

import uharfbuzz as hb

from ..errors import EqnboxError
from .constants import MathConstants, read_constants

_PACKAGED: Final = os.path.join(os.path.dirname(__file__), "files")
_CHECKOUT: Final = os.path.join(
    os.path.dirname(os.path.dirname(os.path.dirname(__file__))), "fonts"
)
_EXTENDER: Final = 1

Features = tuple[tuple[str, int], ...]
ROUNDHAND: Final = "ss01", 1


class Glyph:
    """A glyph's metrics. Its ink reaches from `left` to `right` and from `bottom` to `top`."""

    __slots__ = (
        "advance", "bottom", "depth", "face", "height", "id", "italic", "left", "right", "top",
    )  # fmt: skip

    def __init__(self, face: FontFace, glyph_id: int) -> None:
        font, em = face.harfbuzz, face.units_per_em
        extents = font.get_glyph_extents(glyph_id)
        left, top, width, height = extents or (0, 0, 0, 0)
        self.face = face
        self.id = glyph_id
        self.advance: float = font.get_glyph_h_advance(glyph_id) / em
        self.italic: float = font.get_math_glyph_italics_correction(glyph_id) / em
        self.left: float = left / em
        self.right: float = (left + width) / em
        self.top: float = top / em
        self.bottom: float = (top + height) / em
        # As in TeX, a box always reaches its baseline.
        self.height = self.top if self.top > 0.0 else 0.0
        self.depth = -self.bottom if self.bottom < 0.0 else 0.0

    def accent_position(self) -> float:
        """Where an accent meets it, or it meets a letter: the font's choice, or else the middle."""
        face = self.face
        font, em = face.harfbuzz, face.units_per_em
        position: int = font.get_math_glyph_top_accent_attachment(self.id)
        # HarfBuzz answers with half the advance where the font is silent.
        if position != font.get_glyph_h_advance(self.id) // 2:
            return position / em
        if (usual := face.usual_forms.get(self)) and usual.advance:
            return usual.accent_position() / usual.advance * self.advance
        if self.right <= 0.0 or not self.advance or face.slant:
            return (self.left + self.right + face.slant * (self.top - self.bottom)) / 2
        return position / em

    def cut_in(self, corner: str, height: float) -> float:
        """The kern for a script at a corner, such as TOP_RIGHT."""
        face = self.face
        units = round(height * face.units_per_em)
        kern: int = face.harfbuzz.get_math_glyph_kerning(self.id, hb.OTMathKern[corner], units)
        return kern / face.units_per_em


class Part(NamedTuple):
    """A piece of an assembled sign, with the lengths over which it may overlap its neighbours."""

    glyph: Glyph
    start: float
    end: float
    advance: float
    repeats: bool


class Growth(NamedTuple):
    """How a glyph grows: through larger variants with their sizes, and then by assembly."""

    variants: tuple[tuple[Glyph, float], ...]
    parts: tuple[Part, ...]
    least_overlap: float


class FontFace:
    """A face of an OpenType file or collection. Its caches are bounded by its own glyphs."""

    def __init__(self, path: str, index: int) -> None:
        self.path = path
        self.index = index
        self.name = os.path.splitext(os.path.basename(path))[0]
        face = hb.Face(hb.Blob.from_file_path(path), index)
        self.harfbuzz = hb.Font(face)
        self.units_per_em: int = face.upem
        self.has_math = bool(face.has_math_data)
        self.constants: MathConstants = read_constants(self.harfbuzz, self.units_per_em)
        self.has_cut_ins = _has_cut_ins(face)
        self.slant = _slant(face)
        self._glyphs: dict[int, Glyph] = {}
        self.usual_forms: dict[Glyph, Glyph] = {}
        """The letter that each roundhand one replaces. Fonts may give an accent to that alone."""
        self._growth: dict[tuple[int, bool], Growth] = {}

    def glyph(self, glyph_id: int) -> Glyph:
        # setdefault keeps one Glyph for an id even if two threads get here together.
        return self._glyphs.get(glyph_id) or self._glyphs.setdefault(
            glyph_id, Glyph(self, glyph_id)
        )

    def has(self, char: str) -> bool:
        return bool(self.harfbuzz.get_nominal_glyph(ord(char)))

    def find(self, char: str, features: Features = ()) -> Glyph | None:
        """The glyph for a character, after the math script's features such as `ssty`."""
        glyph_id = self.harfbuzz.get_nominal_glyph(ord(char))
        if not glyph_id:
            return None
        if features:
            buffer = hb.Buffer()
            buffer.add_codepoints([ord(char)])
            buffer.direction = "ltr"
            buffer.set_script_from_ot_tag("math")
            hb.shape(self.harfbuzz, buffer, dict(features))
            if len(shaped := buffer.glyph_infos) == 1:
                glyph_id = shaped[0].codepoint
        glyph = self.glyph(glyph_id)
        if ROUNDHAND in features:
            usual = self.find(char, tuple(each for each in features if each != ROUNDHAND))
            if usual and usual is not glyph:
                self.usual_forms[glyph] = usual
        return glyph

    def growth(self, glyph: Glyph, *, horizontal: bool) -> Growth:
        key = glyph.id, horizontal
        if key not in self._growth:
            self._growth[key] = self._read_growth(glyph.id, "ltr" if horizontal else "ttb")
        return self._growth[key]

    def _read_growth(self, glyph_id: int, direction: str) -> Growth:
        font, em = self.harfbuzz, self.units_per_em
        variants = font.get_math_glyph_variants(glyph_id, direction)
        parts, _ = font.get_math_glyph_assembly(glyph_id, direction)
        return Growth(
            tuple((self.glyph(variant.glyph), variant.advance / em) for variant in variants),
            tuple(
                Part(
                    self.glyph(part.glyph),
                    part.start_connector_length / em,
                    part.end_connector_length / em,
                    part.full_advance / em,
                    bool(part.flags & _EXTENDER),
                )
                for part in parts
            ),
            font.get_math_min_connector_overlap(direction) / em,
        )


def _has_cut_ins(face: hb.Face) -> bool:
    """Whether the MATH table has a MathKernInfo: the fourth offset of its MathGlyphInfo."""
    table = face.reference_table("MATH").data
    glyph_info = int.from_bytes(table[6:8], "big")
    return bool(glyph_info) and any(table[glyph_info + 6 : glyph_info + 8])


def _slant(face: hb.Face) -> float:
    """How far its stems lean to the right in each unit of height."""
    angle = face.reference_table("post").data[4:8]
    return -math.tan(math.radians(int.from_bytes(angle, "big", signed=True) / 65536))


_BUNDLED: Final[dict[str, FontFace]] = {}


def bundled_face(name: str) -> FontFace:
    """One face for a name, even if two threads ask together. Two would part a word's letters."""
    if name not in _BUNDLED:
        folder = _PACKAGED if os.path.isdir(_PACKAGED) else _CHECKOUT
        _BUNDLED.setdefault(name, FontFace(os.path.join(folder, name + ".otf"), 0))
    return _BUNDLED[name]


@lru_cache(maxsize=32)
def open_face(location: str) -> FontFace:
    """The face at a path. `PATH#2` names the third face of a collection."""
    path, index = location, 0
    before, _, after = location.rpartition("#")
    if before and after.isdecimal() and len(after) < 6 and not os.path.exists(location):
        path, index = before, int(after)
    if not os.path.isfile(path) or not os.access(path, os.R_OK):
        raise EqnboxError(f"cannot read the font {path}", "give the path of a font file")
    face = FontFace(path, index)
    opened = face.harfbuzz.face
    if index and index >= opened.count:
        raise EqnboxError(f"{path} has no face {index}", f"it has {opened.count}, counted from 0")
    if not opened.glyph_count or not {"glyf", "CFF ", "CFF2"} & set(opened.table_tags):
        raise EqnboxError(
            f"{path} is not an outline font", "give an OpenType file: .otf, .ttf or .ttc"
        )
    return face
