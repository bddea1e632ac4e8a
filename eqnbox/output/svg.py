"""SVG of plain paths. All coordinates are whole steps of the grid, from the top left corner."""

from __future__ import annotations

from functools import lru_cache
from math import floor

from ..boxes import Stamp
from ..font.face import Glyph
from ..font.outline import Contour, outline
from ..ship import Page
from ..tree import BASE_SIZE
from .canvas import GRID, Frame

_ID_MODULUS = 0x9E3779B97F51  # A prime of 48 bits.


def svg(page: Page, frame: Frame, color: str | None, background: str | None) -> str:
    """A whole file. It holds each outline once, under an id that depends on the outline alone."""
    width, height, baseline, left = frame
    step = page.scale / GRID
    # Half a step is added once, so that floor() rounds.
    across, down, grid = left + 0.5, baseline + 0.5, float(GRID)
    # Writing a number is the dearest step, and most glyphs stand on the baseline.
    on_baseline = str(baseline)
    definitions, uses = {}, []
    for x, y, box in page.glyphs:
        definition, before, between, after = _use(box.stamp)
        if definition:
            definitions[definition] = True
            row = floor(down - y * grid) if y else on_baseline
            uses.append(f"{before}{floor(across + x * grid)}{between}{row}{after}")
    backdrop = f'<path d="M0 0h{width}v{height}H0z" fill="{background}"/>' if background else ""
    others = shapes(page, frame) if page.rules or page.polygons else ""
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{_points(width * step)}" height="{_points(height * step)}" '
        f'viewBox="0 0 {width} {height}"><defs>{"".join(definitions)}</defs>{backdrop}'
        f'<g fill="{color or "currentColor"}">{others}{"".join(uses)}</g></svg>\n'
    )


def inline_svg(page: Page, frame: Frame, attributes: str) -> str:
    """An element for a page. It has no ids, since XHTML allows none to occur twice."""
    paths = []
    for x, y, box in page.glyphs:
        if data := _path_data(box.glyph):
            place = f"{_scaled(box.size)}{_point(frame, x, y)})"
            paths.append(f'<path {place}" d="{data}"{fill(box.color)}/>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {frame.width} {frame.height}" '
        f'{attributes}><g fill="currentColor">{shapes(page, frame)}{"".join(paths)}</g></svg>'
    )


def shapes(page: Page, frame: Frame, grid: int = GRID) -> str:
    """The rules and polygons."""
    paths = []
    for x, y, rule in page.rules:
        width, height = round(rule.width * grid) or 1, round(rule.height * grid) or 1
        data = f"M{_point(frame, x, y, grid)}h{width}v-{height}h-{width}z"
        paths.append(f'<path d="{data}"{fill(rule.color)}/>')
    for x, y, polygon in page.polygons:
        corners = "L".join(_point(frame, x + right, y + up, grid) for right, up in polygon.points)
        paths.append(f'<path d="M{corners}z"{fill(polygon.color)}/>')
    return "".join(paths)


def _point(frame: Frame, x: float, y: float, grid: int = GRID) -> str:
    return f"{floor(frame.left + 0.5 + x * grid)} {floor(frame.baseline + 0.5 - y * grid)}"


def fill(color: str | None) -> str:
    return f' fill="{color}"' if color else ""


@lru_cache(maxsize=1024)
def _points(length: float) -> str:
    return f"{length:.8g}pt"


@lru_cache(maxsize=256)
def _scaled(size: float) -> str:
    """The start of a transform attribute, up to the offsets."""
    factor = f"{size / BASE_SIZE:.6g}".removeprefix("0")
    return f'transform="matrix({factor} 0 0 {factor} '


@lru_cache(maxsize=8192)
def _use(stamp: Stamp) -> tuple[str, str, str, str]:
    """A glyph's definition, and the text before, between and after its two offsets."""
    size, color = stamp.size, stamp.color
    name, definition = _definition(stamp.glyph)
    start, end = f'<use xlink:href="#{name}" ', f'"{fill(color)}/>'
    if size == BASE_SIZE:
        return definition, f'{start}x="', '" y="', end
    return definition, start + _scaled(size), " ", ")" + end


@lru_cache(maxsize=4096)
def _definition(glyph: Glyph) -> tuple[str, str]:
    """An id and its element. Where pictures meet in one page, equal ids mean equal paths."""
    data = _path_data(glyph)
    if not data:
        return "", ""
    name = f"g{int.from_bytes(data.encode(), 'big') % _ID_MODULUS:x}"
    return name, f'<path id="{name}" d="{data}"/>'


@lru_cache(maxsize=4096)
def _path_data(glyph: Glyph) -> str:
    return path_data(outline(glyph))


def path_data(contours: list[Contour]) -> str:
    """Relative commands with y pointing down, and no letter or blank that can be left out."""
    commands = []
    for (start_x, start_y), *segments in contours:
        commands.append(f"M{start_x} {-start_y}")
        x, y, in_curve = start_x, start_y, False
        for segment in segments:
            if len(segment) == 6:
                x1, y1, x2, y2, to_x, to_y = segment
                letter = " " if in_curve else "c"
                commands.append(
                    f"{letter}{x1 - x} {y - y1} {x2 - x} {y - y2} {to_x - x} {y - to_y}"
                )
            else:
                to_x, to_y = segment
                if to_y == y:
                    commands.append(f"h{to_x - x}")
                elif to_x == x:
                    commands.append(f"v{y - to_y}")
                else:
                    commands.append(f"l{to_x - x} {y - to_y}")
            x, y, in_curve = to_x, to_y, len(segment) == 6
        commands.append("z")
    return "".join(commands).replace(" -", "-")
