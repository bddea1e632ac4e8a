"""A font cut down to a few glyphs, to be embedded in a document."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Final, NamedTuple

import uharfbuzz as hb

from .face import FontFace

# Bits of fsType, in the OS/2 table.
_RESTRICTED: Final = 0x2
_PERMITTED: Final = 0xC
_WHOLE_OR_BITMAP_ONLY: Final = 0x300

_TRUETYPE_TABLES: Final = {"glyf", "loca", "head", "hhea", "hmtx", "maxp"}

# A CID-keyed font would keep its own numbers for the glyphs. Older HarfBuzz has no such flag.
_NUMBERED_IN_ORDER: Final[int] = getattr(hb.SubsetFlags, "CFF_IDENTITY_CHARSET", 0)


class Subset(NamedTuple):
    """`program` is a bare CFF table or a TrueType file. `numbers` maps the font's ids to its."""

    program: bytes
    is_cff: bool
    numbers: dict[int, int]


@lru_cache(maxsize=32)
def may_embed(face: FontFace) -> bool:
    """Whether its licence allows a subset, and PDF has a place for its kind of outline."""
    font = face.harfbuzz
    bits = int.from_bytes(font.face.reference_table("OS/2").data[8:10], "big")
    if bits & _WHOLE_OR_BITMAP_ONLY or (bits & _RESTRICTED and not bits & _PERMITTED):
        return False
    if "CFF " in font.face.table_tags:
        return bool(_NUMBERED_IN_ORDER or font.get_glyph_name(0))
    return "glyf" in font.face.table_tags


def subset(face: FontFace, glyph_ids: Iterable[int]) -> Subset | None:
    """Without hints, so that it is drawn as our other pictures are. None for a damaged font."""
    whole = face.harfbuzz.face
    is_cff = "CFF " in whole.table_tags
    unused = set(whole.table_tags) - ({"CFF ", "maxp"} if is_cff else _TRUETYPE_TABLES)
    wanted = hb.SubsetInput()
    wanted.glyph_set.update(glyph_ids)
    wanted.drop_table_tag_set.update(int.from_bytes(tag.encode(), "big") for tag in unused)
    wanted.flags = hb.SubsetFlags.NO_HINTING | hb.SubsetFlags.DESUBROUTINIZE | _NUMBERED_IN_ORDER
    try:
        plan = hb.SubsetPlan(whole, wanted)
        cut = plan.execute()
    except RuntimeError:
        return None
    program = cut.reference_table("CFF ").data if is_cff else cut.blob.data
    numbers = dict(plan.old_to_new_glyph_mapping.items())
    return Subset(program, is_cff, numbers) if program else None
