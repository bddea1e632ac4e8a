"""The fonts of a PDF: subsets whose glyphs are shown by number, and mapped back to characters."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from string import ascii_uppercase
from zlib import crc32

import pydyf

from ..font.characters import characters
from ..font.face import FontFace, Glyph
from ..font.subset import Subset, may_embed, subset

TEXT_EM = 1000
"""PDF gives a font's lengths in thousandths of an em."""

_SYMBOLIC = 4
_MOST_IN_A_BLOCK = 100  # Of a CMap.

_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange
<0000> <ffff>
endcodespacerange
{}endcmap CMapName currentdict /CMap defineresource pop end end"""


class Font:
    """`name` is the page's for it, and `codes` holds each glyph as it is written in a string."""

    def __init__(self, name: str, glyphs: Sequence[Glyph], cut: Subset) -> None:
        self.name = name
        self.codes = {glyph: f"{cut.numbers[glyph.id]:04x}" for glyph in glyphs}
        self._glyphs = glyphs
        self._cut = cut

    def add_to(self, document: pydyf.PDF) -> bytes:
        """The reference to it."""
        cut = self._cut
        name = self._base_name()
        kind = {"Subtype": "/CIDFontType0C"} if cut.is_cff else {"Length1": len(cut.program)}
        program = added(document, pydyf.Stream([cut.program], kind, compress=True))
        descriptor = self._descriptor(name) | {"FontFile3" if cut.is_cff else "FontFile2": program}
        widths = (f"{cut.numbers[glyph.id]} [{advance(glyph)}]" for glyph in self._glyphs)
        numbered = {
            "Type": "/Font",
            "Subtype": "/CIDFontType0" if cut.is_cff else "/CIDFontType2",
            "BaseFont": name,
            "CIDSystemInfo": "<< /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>",
            "FontDescriptor": added(document, pydyf.Dictionary(descriptor)),
            "W": pydyf.Array(widths),
            **({} if cut.is_cff else {"CIDToGIDMap": "/Identity"}),
        }
        font = {
            "Type": "/Font",
            "Subtype": "/Type0",
            "BaseFont": name,
            "Encoding": "/Identity-H",
            "DescendantFonts": pydyf.Array([added(document, pydyf.Dictionary(numbered))]),
            "ToUnicode": added(document, pydyf.Stream([self._to_unicode()], compress=True)),
        }
        return added(document, pydyf.Dictionary(font))

    def _base_name(self) -> str:
        """Six letters tell this subset from others of the font, when PDFs are put together."""
        number = crc32(self._cut.program)
        tag = "".join(ascii_uppercase[number // 26**place % 26] for place in range(6))
        return f"/{tag}+{re.sub(r'[^A-Za-z0-9-]', '', self._glyphs[0].face.name)[:60] or 'Font'}"

    def _descriptor(self, name: str) -> dict[str, object]:
        inks = ((glyph.left, glyph.bottom, glyph.right, glyph.top) for glyph in self._glyphs)
        lefts, bottoms, rights, tops = zip(*inks, strict=True)
        edges = min(lefts), min(bottoms), max(rights), max(tops)
        # A selection is as tall as the ascent and descent, so they are those of ordinary letters.
        return {
            "Type": "/FontDescriptor",
            "FontName": name,
            "Flags": _SYMBOLIC,
            "FontBBox": pydyf.Array([round(edge * TEXT_EM) for edge in edges]),
            "ItalicAngle": 0,
            "Ascent": 750,
            "Descent": -250,
            "CapHeight": 700,
            "StemV": 80,
        }

    def _to_unicode(self) -> str:
        lines = [
            f"<{code}> <{characters(glyph).encode('utf-16-be').hex()}>\n"
            for glyph, code in self.codes.items()
        ]
        starts = range(0, len(lines), _MOST_IN_A_BLOCK)
        blocks = (lines[start : start + _MOST_IN_A_BLOCK] for start in starts)
        return _TO_UNICODE.format(
            "".join(f"{len(block)} beginbfchar\n{''.join(block)}endbfchar\n" for block in blocks)
        )


def fonts_for(glyphs: Iterable[Glyph]) -> dict[Glyph, Font]:
    """The font of each glyph that can be text: it has characters, and may be embedded."""
    by_face: dict[FontFace, list[Glyph]] = {}
    for glyph in dict.fromkeys(glyphs):
        if may_embed(glyph.face) and characters(glyph):
            by_face.setdefault(glyph.face, []).append(glyph)
    fonts: dict[Glyph, Font] = {}
    for number, (face, used) in enumerate(by_face.items()):
        if cut := subset(face, [glyph.id for glyph in used]):
            fonts |= dict.fromkeys(used, Font(f"F{number}", used, cut))
    return fonts


def advance(glyph: Glyph) -> int:
    return round(glyph.advance * TEXT_EM)


def added(document: pydyf.PDF, part: pydyf.Object) -> bytes:
    """Make it an object of the document, and give the reference to it."""
    document.add_object(part)
    reference: bytes = part.reference
    return reference
