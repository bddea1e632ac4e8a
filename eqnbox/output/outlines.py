"""Every mark as a filled path, for other drawing libraries."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..errors import Span
from ..font.outline import EM, outline
from ..geometry import Outline, Step
from ..ship import Page


def outlines(page: Page, typed_span: Callable[[Span], Span]) -> tuple[Outline, ...]:
    """In the order of painting. A glyph without ink has none."""
    scale = page.scale
    shapes = []
    for x, y, rule in page.rules:
        corners = (0.0, 0.0), (rule.width, 0.0), (rule.width, rule.height), (0.0, rule.height)
        shapes.append((_path([corners], x * scale, y * scale, scale), rule.color, rule.span))
    for x, y, polygon in page.polygons:
        path = _path([polygon.points], x * scale, y * scale, scale)
        shapes.append((path, polygon.color, polygon.span))
    for x, y, box in page.glyphs:
        path = _path(outline(box.glyph), x * scale, y * scale, box.size * scale / EM)
        shapes.append((path, box.color, box.span))
    return tuple(Outline(path, color, typed_span(span)) for path, color, span in shapes if path)


def _path(
    contours: Sequence[Sequence[tuple[float, ...]]], x: float, y: float, k: float
) -> tuple[Step, ...]:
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
