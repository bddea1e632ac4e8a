"""Outlines to anti-aliased masks, through FreeType's rasteriser.

FreeType is handed the outlines that the vector formats draw, and opens no font. So nothing is
hinted, a polygon is smoothed like a glyph, and threads share no FreeType face.
"""

from __future__ import annotations

import ctypes
from array import array
from collections.abc import Sequence
from functools import lru_cache
from math import ceil, floor
from typing import NamedTuple

import freetype
from PIL import Image

from ..errors import EqnboxError
from .face import Glyph
from .outline import EM, Contour, outline

PHASES = 4
"""A glyph is placed to this fraction of a pixel, across and down."""

_SUBPIXELS = 64  # FreeType's lengths are in 64ths of a pixel,
_ONE = 0x10000  # and its factors in 65,536ths.
_ON_CURVE, _CUBIC_CONTROL = b"\1", b"\2"
_STRIP = 512  # The rasteriser fails where edges cross much more than this many pixels of a row.
_LARGEST_CACHED = 10_000  # Pixels of a glyph.
_LIBRARY = freetype.get_handle()


class Mask(NamedTuple):
    """How much of each pixel is inked, with the offset of the top left corner; y points down."""

    left: int
    top: int
    image: Image.Image


class _Shape(NamedTuple):
    """Contours as FreeType takes them, and the left, bottom, right and top of their points."""

    points: array[int]
    tags: bytes
    ends: array[int]
    bounds: tuple[int, int, int, int]


def glyph_mask(glyph: Glyph, em: float, right: int, down: int) -> Mask:
    """A glyph of `em` pixels to the em, whose origin lies so many phases into its pixel."""
    return _small_glyph(glyph, em, right, down) or _draw_glyph(glyph, em, right, down)


def polygon_mask(corners: Sequence[tuple[float, float]]) -> Mask:
    """A polygon whose corners are given in pixels, with y pointing down."""
    contour: Contour = [(round(x * _SUBPIXELS), round(-y * _SUBPIXELS)) for x, y in corners]
    return _fill(_shape([contour]), 1 / _SUBPIXELS, 0.0, 0.0)


def _draw_glyph(glyph: Glyph, em: float, right: int, down: int) -> Mask:
    return _fill(_glyph_shape(glyph), em / EM, right / PHASES, -down / PHASES)


@lru_cache(maxsize=4096)
def _small_glyph(glyph: Glyph, em: float, right: int, down: int) -> Mask | None:
    width, height = (glyph.right - glyph.left) * em + 2, (glyph.top - glyph.bottom) * em + 2
    return _draw_glyph(glyph, em, right, down) if width * height <= _LARGEST_CACHED else None


@lru_cache(maxsize=2048)
def _glyph_shape(glyph: Glyph) -> _Shape:
    return _shape(outline(glyph))


def _shape(contours: Sequence[Contour]) -> _Shape:
    points, tags, ends = array("l"), bytearray(), array("h")
    for contour in contours:
        for segment in contour:
            points.extend(segment)
            tags += _ON_CURVE if len(segment) == 2 else _CUBIC_CONTROL * 2 + _ON_CURVE
        ends.append(len(tags) - 1)
    xs, ys = points[::2] or [0], points[1::2] or [0]
    return _Shape(points, bytes(tags), ends, (min(xs), min(ys), max(xs), max(ys)))


def _fill(shape: _Shape, scale: float, x: float, y: float) -> Mask:
    """The shape at `scale` pixels to its unit, with its origin at (x, y). Here y points up."""
    x_min, y_min, x_max, y_max = shape.bounds
    left, bottom = floor(x + x_min * scale), floor(y + y_min * scale)
    width = max(1, ceil(x + x_max * scale) - left)
    height = max(1, ceil(y + y_max * scale) - bottom)

    points = shape.points[:]
    placed = _Outline(
        len(shape.ends), len(shape.tags), _address(points), shape.tags, _address(shape.ends)
    )
    factor = round(scale * _SUBPIXELS * _ONE)
    freetype.FT_Outline_Transform(
        ctypes.byref(placed), ctypes.byref(freetype.FT_Matrix(factor, 0, 0, factor))
    )
    _translate(placed, x - left, y - bottom)

    pixels = bytearray(width * height)
    for start in range(0, width, _STRIP):
        if start:
            _translate(placed, -_STRIP, 0)
        first = ctypes.pointer(ctypes.c_ubyte.from_buffer(pixels, start))
        strip = freetype.FT_Bitmap(
            height, min(_STRIP, width - start), width, first, 256, freetype.FT_PIXEL_MODE_GRAY
        )
        if freetype.FT_Outline_Get_Bitmap(_LIBRARY, ctypes.byref(placed), ctypes.byref(strip)):
            message = f"a sign of {width:,} by {height:,} pixels is too large to draw"
            raise EqnboxError(message, "lower the dpi or the size, or use SVG or PDF")
    image = Image.frombuffer("L", (width, height), pixels, "raw", "L", 0, 1)
    return Mask(left, -bottom - height, image)


class _Outline(ctypes.Structure):
    """FT_Outline with plain addresses, which spares a cast for each array."""

    _fields_ = (
        ("n_contours", ctypes.c_short),
        ("n_points", ctypes.c_short),
        ("points", ctypes.c_void_p),
        ("tags", ctypes.c_char_p),
        ("contours", ctypes.c_void_p),
        ("flags", ctypes.c_int),
    )


def _address(numbers: array[int]) -> int:
    return numbers.buffer_info()[0]


def _translate(placed: _Outline, right: float, up: float) -> None:
    offsets = ctypes.c_long(round(right * _SUBPIXELS)), ctypes.c_long(round(up * _SUBPIXELS))
    freetype.FT_Outline_Translate(ctypes.byref(placed), *offsets)
