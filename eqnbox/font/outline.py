"""A glyph's outline in one form for every kind of font: lines and cubic curves, in integers."""

from __future__ import annotations

from typing import Final

import uharfbuzz as hb

from .face import Glyph

EM: Final = 1000
"""Units of an outline in an em."""

Contour = list[tuple[int, ...]]
"""The starting point and then the segments: x and y of a line's end, or of a curve's two control
points and its end. y points up. A straight line back to the start is implied."""

# Half the time of `round`, which is much of what a glyph's first use costs.
_round: Final = float.__round__


def outline(glyph: Glyph) -> list[Contour]:
    """The contours, to be filled by the nonzero rule. Writers cache what they make of them."""
    pen = _Pen(EM / glyph.face.units_per_em)
    glyph.face.harfbuzz.draw_glyph(glyph.id, _CALLBACKS, pen)
    for contour in pen.contours:
        if len(contour) > 1 and contour[-1] == contour[0]:
            contour.pop()
    return pen.contours


class _Pen:
    __slots__ = ("contours", "scale")

    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.contours: list[Contour] = []


def _move(x: float, y: float, pen: _Pen) -> None:
    pen.contours.append([])
    _line(x, y, pen)


def _line(x: float, y: float, pen: _Pen) -> None:
    pen.contours[-1].append((_round(x * pen.scale), _round(y * pen.scale)))


def _cubic(x1: float, y1: float, x2: float, y2: float, x: float, y: float, pen: _Pen) -> None:
    k = pen.scale
    pen.contours[-1].append(
        (
            _round(x1 * k),
            _round(y1 * k),
            _round(x2 * k),
            _round(y2 * k),
            _round(x * k),
            _round(y * k),
        )
    )


def _quadratic(x1: float, y1: float, x: float, y: float, pen: _Pen) -> None:
    """The equal cubic has its control points two thirds of the way from each end to this one."""
    x0, y0 = (length / pen.scale for length in pen.contours[-1][-1][-2:])
    _cubic((x0 + 2 * x1) / 3, (y0 + 2 * y1) / 3, (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y, pen)


_CALLBACKS = hb.DrawFuncs()
_CALLBACKS.set_move_to_func(_move)
_CALLBACKS.set_line_to_func(_line)
_CALLBACKS.set_cubic_to_func(_cubic)
_CALLBACKS.set_quadratic_to_func(_quadratic)
_CALLBACKS.set_close_path_func(lambda pen: None)
