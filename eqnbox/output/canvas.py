"""What every picture starts from: its colours, its size and the place of the formula in it."""

from math import ceil
from typing import Final, NamedTuple

from .. import limits
from ..colors import COLOR_NAMES, parse_color
from ..errors import EqnboxError, did_you_mean
from ..ship import Page

GRID: Final = 100
"""Steps of a vector picture in the boxes' unit: an em of the formula's size has a thousand."""

BLACK = "#000000"

_LEAST_DPI, _MOST_DPI = 1, 100_000
_SMALLER = "lower the dpi, the size or the margin, or use SVG or PDF"
_GLYPH_SLACK = 1 / 8  # Pixels by which a glyph moves, at most, to the nearest phase.


class Frame(NamedTuple):
    """A `geometry.Picture` in steps of the grid, or in pixels."""

    width: int
    height: int
    baseline: int
    left: int


class Placement(NamedTuple):
    """Pixels to the boxes' unit, and the pixel position of the origin; y points down."""

    scale: float
    left: int
    baseline: int


def grid_frame(page: Page, margin: float) -> Frame:
    space = 0
    if margin != 0:
        _check_margin(margin)
        space = round(margin * GRID / page.scale)
    left, bottom, right, top = page.bounds()
    before, above = ceil(-left * GRID) + space, ceil(top * GRID) + space
    width, height = before + ceil(right * GRID) + space, above + ceil(-bottom * GRID) + space
    # Viewers refuse a picture that has no area.
    return Frame(width or GRID, height or GRID, above, before)


def pixel_frame(page: Page, margin: float, dpi: float) -> Frame:
    """The baseline and the left end fall between pixels, so that callers can align them."""
    _check_margin(margin)
    if not (isinstance(dpi, (int, float)) and _LEAST_DPI <= dpi <= _MOST_DPI):
        hint = f"give pixels to the inch, from {_LEAST_DPI} to {_MOST_DPI:,}"
        raise EqnboxError(f"dpi cannot be {dpi!r}", hint)
    scale, space = pixels_per_unit(page, dpi), round(margin * dpi / 72)
    before, below, after, above = (
        space + (ceil(abs(edge) * scale + _GLYPH_SLACK) if edge else 0) for edge in page.bounds()
    )
    width, height = before + after or 1, above + below or 1
    if width * height > limits.PIXELS:
        raise EqnboxError(
            f"a picture of {width:,} by {height:,} has more than {limits.PIXELS:,} pixels",
            _SMALLER,
        )
    marks = len(page.glyphs) + len(page.rules) + len(page.polygons)
    if (
        width * height * marks > limits.PAINTED_PIXELS
        and _painted(page) * scale**2 > limits.PAINTED_PIXELS
    ):
        raise EqnboxError(
            f"overlapping signs would paint more than {limits.PAINTED_PIXELS:,} pixels", _SMALLER
        )
    return Frame(width, height, above, before)


def _painted(page: Page) -> float:
    """The area of the rectangles around all marks: what the time to paint them depends on."""
    area = sum(rule.width * rule.height for _, _, rule in page.rules)
    for _, _, box in page.glyphs:
        glyph = box.glyph
        area += (glyph.right - glyph.left) * (glyph.top - glyph.bottom) * box.size**2
    for _, _, polygon in page.polygons:
        xs, ys = zip(*polygon.points, strict=True)
        area += (max(xs) - min(xs)) * (max(ys) - min(ys))
    return area


def pixels_per_unit(page: Page, dpi: float) -> float:
    return page.scale * dpi / 72


def checked_colors(color: str | None, background: str | None) -> tuple[str | None, str | None]:
    """The two options as `#rrggbb`, or None where one is not set."""
    if isinstance(background, str) and background.strip().lower() == "transparent":
        background = None
    return (
        None if color is None else _checked_color("color", color),
        None if background is None else _checked_color("background", background),
    )


def _checked_color(option: str, given: object) -> str:
    if isinstance(given, str) and (color := parse_color(given)):
        return color
    nearest = did_you_mean(given.lower(), COLOR_NAMES) if isinstance(given, str) else None
    raise EqnboxError(f"unknown {option} {given!r}", nearest or "give a CSS name, #rgb or #rrggbb")


def _check_margin(margin: object) -> None:
    if not (isinstance(margin, (int, float)) and 0 <= margin <= limits.DIMENSION):
        hint = f"give points, from 0 to {limits.DIMENSION:,g}"
        raise EqnboxError(f"margin cannot be {margin!r}", hint)
