"""Every mark as a filled path, for other drawing libraries."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise

from ..errors import Span
from ..font.face import Glyph
from ..font.outline import EM, outline
from ..geometry import Outline, Step
from ..ship import Page

_Contours = Sequence[Sequence[tuple[float, ...]]]


def outlines(page: Page, typed_span: Callable[[Span], Span]) -> tuple[Outline, ...]:
    """In the order of painting. A glyph without ink has none."""
    scale = page.scale
    shapes = []
    for x, y, rule in page.rules:
        corners = (0.0, 0.0), (rule.width, 0.0), (rule.width, rule.height), (0.0, rule.height)
        shapes.append((_path([corners], x * scale, y * scale, scale), rule.color, rule.span))
    for x, y, polygon in page.polygons:
        path = _path(_counterclockwise([polygon.points]), x * scale, y * scale, scale)
        shapes.append((path, polygon.color, polygon.span))
    for x, y, box in page.glyphs:
        path = _path(_contours(box.glyph), x * scale, y * scale, box.size * scale / EM)
        shapes.append((path, box.color, box.span))
    return tuple(Outline(path, color, typed_span(span)) for path, color, span in shapes if path)


@lru_cache(maxsize=2048)
def _contours(glyph: Glyph) -> _Contours:
    return _counterclockwise(outline(glyph))


def _counterclockwise(contours: _Contours) -> _Contours:
    """With every shape's outer edge running one way, overlapping shapes can share a path."""
    area = 0.0
    for contour in contours:
        numbers = [number for segment in contour for number in segment]
        xs, ys = numbers[::2], numbers[1::2]
        area += sum(xs[n - 1] * ys[n] - xs[n] * ys[n - 1] for n in range(len(xs)))
    return contours if area >= 0 else [_reversed(contour) for contour in contours]


def _reversed(contour: Sequence[tuple[float, ...]]) -> list[tuple[float, ...]]:
    backwards = [contour[-1][-2:]]
    for before, segment in reversed([*pairwise(contour)]):
        controls = segment[2:4] + segment[:2] if len(segment) == 6 else ()
        backwards.append(controls + before[-2:])
    return backwards


def _path(contours: _Contours, x: float, y: float, k: float) -> tuple[Step, ...]:
    """The contours, magnified `k` times and then moved."""
    steps: list[Step] = []
    for contour in contours:
        letter = "M"
        for segment in contour:
            if len(segment) == 2:
                steps.append((letter, (x + segment[0] * k, y + segment[1] * k)))
            else:
                a, b, c, d, e, f = segment
                curve = x + a * k, y + b * k, x + c * k, y + d * k, x + e * k, y + f * k
                steps.append(("C", curve))
            letter = "L"
        steps.append(("Z", ()))
    return tuple(steps)
