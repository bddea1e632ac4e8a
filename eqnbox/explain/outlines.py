"""`--view boxes`: the formula, magnified, with each box outlined and its baseline dotted."""

from __future__ import annotations

import re
from collections.abc import Iterator
from io import BytesIO
from math import ceil
from typing import NamedTuple

from eqnbox import Formula

from .parts import Part, parts_of

ZOOM = 4

_LEVEL_COLORS = ("#8a94a6", "#1f6fd0", "#e0701a", "#1a9a5c", "#b040c0", "#d03050")
# In ems. An outline is thicker for each level inside it, so that it shows where they coincide.
_THINNEST, _THICKER, _MOST_LEVELS = 0.01, 0.008, 3
_DOT, _DOT_SPACING, _MARGIN = 0.018, 0.055, 0.15


class _Outline(NamedTuple):
    """In points, with y pointing down from the formula's baseline."""

    place: int
    left: float
    top: float
    right: float
    bottom: float
    baseline: float
    thickness: float
    color: str


def boxes_svg(formula: Formula) -> str:
    return drawing(formula, parts_of(formula), on_paper=True) + "\n"


def drawing(formula: Formula, parts: list[Part], *, on_paper: bool) -> str:
    """An `svg` element in which each outline's `data-box` is its place among the parts.

    It is black on white, or else takes the colours of the page around it.
    """
    outlines = _outlines(parts, formula.size)
    margin = _margin(formula, outlines)
    width, height, baseline, left = formula.picture(margin=margin)
    svg = formula.svg(margin=margin, color="black" if on_paper else None)
    opening, ink = svg.rstrip().removesuffix("</svg>").split(">", 1)
    # The engine's picture has a unit of its own, and ours has the point.
    unit = width / float(re.findall(r'viewBox="\S+ \S+ (\S+)', opening)[0])
    dot, gap = _DOT * formula.size, (_DOT_SPACING - _DOT) * formula.size
    # The paper overlaps the edges, which seldom fall between pixels.
    paper = f'<path d="M0 0H{width + 1:.8g}V{height + 1:.8g}H0z" fill="white"/>' if on_paper else ""
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{width * ZOOM:.8g}pt" height="{height * ZOOM:.8g}pt" '
        f'viewBox="0 0 {width:.8g} {height:.8g}">{paper}'
        f'<g fill="none" transform="translate({left:.8g} {baseline:.8g})">'
        f"{''.join(map(_frame_path, outlines))}"
        f'<g stroke-width="{dot:.4g}" stroke-dasharray="{dot:.8g} {gap:.8g}">'
        f"{''.join(_baseline_path(outline, dot + gap) for outline in outlines)}</g></g>"
        f'<g transform="scale({unit:.8g})">{ink}</g></svg>'
    )


def _frame_path(outline: _Outline) -> str:
    place, left, top, right, bottom, _, thickness, color = outline
    return (
        f'<path data-box="{place}" d="M{left:.8g} {top:.8g}H{right:.8g}V{bottom:.8g}H{left:.8g}z" '
        f'stroke="{color}" stroke-width="{thickness:.4g}"/>'
    )


def _baseline_path(outline: _Outline, spacing: float) -> str:
    """Dots are counted from the origin, so that those of boxes on one baseline coincide."""
    line = f"M{outline.left:.8g} {outline.baseline:.8g}H{outline.right:.8g}"
    offset = outline.left % spacing
    return f'<path d="{line}" stroke="{outline.color}" stroke-dashoffset="{offset:.4g}"/>'


def boxes_png(formula: Formula, dpi: float) -> bytes:
    from PIL import Image, ImageDraw

    outlines = _outlines(parts_of(formula), formula.size)
    margin = _margin(formula, outlines)
    ink = formula.image(dpi=dpi * ZOOM, margin=margin)
    image = Image.new("RGB", ink.size, "white")
    picture = formula.picture(dpi=dpi * ZOOM, margin=margin)
    scale = dpi * ZOOM / 72
    draw = ImageDraw.Draw(image)
    for color, left, top, right, bottom in _strokes(outlines, formula.size):
        x, y = round(picture.left + left * scale), round(picture.baseline + top * scale)
        width, height = (max(1, round(side * scale)) for side in (right - left, bottom - top))
        draw.rectangle((x, y, x + width - 1, y + height - 1), color)
    image.paste(ink, mask=ink)
    file = BytesIO()
    image.save(file, "PNG", dpi=(dpi, dpi))
    return file.getvalue()


def _strokes(
    outlines: list[_Outline], em: float
) -> Iterator[tuple[str, float, float, float, float]]:
    """The sides and the dots, as filled rectangles."""
    for _, left, top, right, bottom, _, thickness, color in outlines:
        half = thickness / 2
        for y in top, bottom:
            yield color, left - half, y - half, right + half, y + half
        for x in left, right:
            yield color, x - half, top - half, x + half, bottom + half
    dot, spacing = _DOT * em, _DOT_SPACING * em
    for outline in outlines:
        for step in range(ceil(outline.left / spacing), ceil(outline.right / spacing)):
            x, y = step * spacing, outline.baseline - dot / 2
            yield outline.color, x, y, x + dot, y + dot


def _outlines(parts: list[Part], em: float) -> list[_Outline]:
    """The largest first, so that a small one is never hidden, from the eye or from the pointer."""
    outlines = []
    levels_inside: dict[int, int] = {}
    for place, part in reversed([*enumerate(parts)]):
        inside = levels_inside.pop(part.level, 0)
        levels_inside[part.level - 1] = max(levels_inside.get(part.level - 1, 0), inside + 1)
        box = part.box
        left, right = sorted((box.x, box.x + box.width))
        top, bottom = sorted((-box.y - box.height, -box.y + box.depth))
        thickness = (_THINNEST + _THICKER * min(inside, _MOST_LEVELS)) * min(box.size, em)
        color = _LEVEL_COLORS[part.level % len(_LEVEL_COLORS)]
        outlines.append(_Outline(place, left, top, right, bottom, -box.y, thickness, color))
    return sorted(outlines, key=lambda each: (-_area(each), each.place))


def _area(outline: _Outline) -> float:
    return round((outline.right - outline.left) * (outline.bottom - outline.top), 6)


def _margin(formula: Formula, outlines: list[_Outline]) -> float:
    """The engine's picture covers ink, but an empty box may reach beyond that."""
    width, height, baseline, left = formula.picture()
    overhangs = (
        max(
            -left - each.left,
            left + each.right - width,
            -baseline - each.top,
            baseline + each.bottom - height,
        )
        for each in outlines
    )
    return max(0.0, *overhangs) + _MARGIN * formula.size
