"""Pixels: a Pillow image, and PNG."""

from __future__ import annotations

import struct
import zlib
from functools import lru_cache
from io import BytesIO

from PIL import Image, ImageDraw

from ..colors import channels
from ..ship import Page
from .canvas import BLACK, Placement, checked_colors, pixel_frame, pixels_per_unit
from .crisp import rectangles
from .smooth import masks, smooth_bars

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_OPACITIES = bytes(range(256))
_INDEXED = 3  # PNG's number for that kind of colour.
_INCHES_IN_A_METRE = 1 / 0.0254


def image(
    page: Page, dpi: float, color: str | None, background: str | None, margin: float
) -> Image.Image:
    color, background = checked_colors(color, background)
    picture = _paint(page, dpi, color or BLACK, background, margin)
    if picture.mode == "L":
        picture.putpalette(_palette(color or BLACK, background))
        if not background:
            picture.info["transparency"] = _OPACITIES
        picture = picture.convert("RGBA")
    picture.info["dpi"] = dpi, dpi
    return picture


def png(page: Page, dpi: float, color: str | None, background: str | None, margin: float) -> bytes:
    """Blank runs are most of a formula: looking for nothing else is much quicker, and as small."""
    color, background = checked_colors(color, background)
    picture = _paint(page, dpi, color or BLACK, background, margin)
    if picture.mode == "L":
        return _indexed_png(picture, _colors_and_density(color or BLACK, background, dpi))
    file = BytesIO()
    picture.save(file, "PNG", dpi=(dpi, dpi), compress_type=zlib.Z_RLE)
    return file.getvalue()


def _indexed_png(coverage: Image.Image, description: bytes) -> bytes:
    """Pillow's writer would spend as long on its chunks as a small formula takes to set."""
    width, height = coverage.size
    # A row starts with its filter, here 0. That is the byte that pads the row before it.
    padded = coverage.tobytes("raw", "L", width + 1)
    packer = zlib.compressobj(1, strategy=zlib.Z_RLE)
    rows = packer.compress(b"\0") + packer.compress(memoryview(padded)[:-1]) + packer.flush()
    header = _chunk(b"IHDR", struct.pack(">2I5B", width, height, 8, _INDEXED, 0, 0, 0))
    return b"".join((_SIGNATURE, header, description, _chunk(b"IDAT", rows), _chunk(b"IEND", b"")))


@lru_cache(maxsize=64)
def _colors_and_density(color: str, background: str | None, dpi: float) -> bytes:
    opacities = b"" if background else _chunk(b"tRNS", _OPACITIES)
    per_metre = int(dpi * _INCHES_IN_A_METRE + 0.5)
    density = _chunk(b"pHYs", struct.pack(">2IB", per_metre, per_metre, 1))
    return _chunk(b"PLTE", _palette(color, background)) + opacities + density


def _chunk(kind: bytes, data: bytes) -> bytes:
    checksum = zlib.crc32(data, zlib.crc32(kind))
    return len(data).to_bytes(4, "big") + kind + data + checksum.to_bytes(4, "big")


def _paint(
    page: Page, dpi: float, color: str, background: str | None, margin: float
) -> Image.Image:
    """A formula in one colour takes a byte a pixel, its coverage. Any other is RGBA."""
    width, height, baseline, left = pixel_frame(page, margin, dpi)
    size = width, height
    placement = Placement(pixels_per_unit(page, dpi), left, baseline)
    own_colors = {
        box.color for marks in (page.glyphs, page.rules, page.polygons) for _, _, box in marks
    }
    if own_colors <= {None, color}:
        picture = Image.new("L", size)
        _draw(picture, page, placement, dict.fromkeys(own_colors, 255))
        return picture
    # Clear pixels have the ink's colour too, so that no viewer's scaling brings a pale fringe.
    blank = (*channels(background), 255) if background else (*channels(color), 0)
    picture = Image.new("RGBA", size, blank)
    _draw(picture, page, placement, {own: (*channels(own or color), 255) for own in own_colors})
    return picture


def _draw(
    picture: Image.Image,
    page: Page,
    placement: Placement,
    inks: dict[str | None, int | tuple[int, ...]],
) -> None:
    bars = smooth_bars(page) if page.rules else []
    if len(bars) < len(page.rules):
        smoothed = set(bars)
        crisp = [rule for rule in page.rules if rule not in smoothed]
        for corners, color in rectangles(crisp, placement):
            picture.paste(inks[color], corners)
    stamp = ImageDraw.ImageDraw(picture).bitmap
    for corner, mask, color in masks(page, bars, placement):
        stamp(corner, mask, inks[color])


@lru_cache(maxsize=64)
def _palette(color: str, background: str | None) -> bytes:
    """For each coverage, the blend from the background to the colour."""
    pairs = list(zip(channels(background or color), channels(color), strict=True))
    return bytes(
        round(blank + (ink - blank) * coverage / 255)
        for coverage in range(256)
        for blank, ink in pairs
    )
