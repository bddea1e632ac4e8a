"""Pixels: a Pillow image, and PNG."""

from __future__ import annotations

import zlib
from functools import lru_cache
from io import BytesIO

from PIL import Image, ImageDraw

from ..colors import channels
from ..ship import Page
from .canvas import BLACK, Placement, checked_colors, pixel_frame, pixels_per_unit
from .crisp import rectangles
from .smooth import masks, smooth_bars

_OPACITIES = bytes(range(256))


def image(
    page: Page, dpi: float, color: str | None, background: str | None, margin: float
) -> Image.Image:
    picture = _paint(page, dpi, color, background, margin)
    if picture.mode != "RGBA":
        picture = picture.convert("RGBA")
    picture.info["dpi"] = dpi, dpi
    return picture


def png(page: Page, dpi: float, color: str | None, background: str | None, margin: float) -> bytes:
    file = BytesIO()
    # Blank runs are most of a formula: looking for nothing else is much quicker, and as small.
    picture = _paint(page, dpi, color, background, margin)
    picture.save(file, "PNG", dpi=(dpi, dpi), compress_type=zlib.Z_RLE)
    return file.getvalue()


def _paint(
    page: Page, dpi: float, color: str | None, background: str | None, margin: float
) -> Image.Image:
    """A formula in one colour takes a byte a pixel: its coverage, as an index into a palette."""
    color, background = checked_colors(color, background)
    color = color or BLACK
    frame = pixel_frame(page, margin, dpi)
    size = frame.width, frame.height
    placement = Placement(pixels_per_unit(page, dpi), frame.left, frame.baseline)
    own_colors = {
        box.color for marks in (page.glyphs, page.rules, page.polygons) for _, _, box in marks
    }
    if own_colors <= {None, color}:
        picture = Image.new("L", size)
        _draw(picture, page, placement, dict.fromkeys(own_colors, 255))
        picture.putpalette(_palette(color, background))
        if not background:
            picture.info["transparency"] = _OPACITIES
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
    bars = smooth_bars(page)
    smoothed = set(bars)
    for corners, color in rectangles(
        [rule for rule in page.rules if rule not in smoothed], placement
    ):
        picture.paste(inks[color], corners)
    draw = ImageDraw.ImageDraw(picture)
    for corner, mask, color in masks(page, bars, placement):
        draw.bitmap(corner, mask, inks[color])


@lru_cache(maxsize=64)
def _palette(color: str, background: str | None) -> bytes:
    """For each coverage, the blend from the background to the colour."""
    pairs = list(zip(channels(background or color), channels(color), strict=True))
    return bytes(
        round(blank + (ink - blank) * coverage / 255)
        for coverage in range(256)
        for blank, ink in pairs
    )
