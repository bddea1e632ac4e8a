"""Signs that grow: through the font's larger variants, and then by assembly from its pieces."""

import math
from collections.abc import Iterator
from typing import Final, NamedTuple

from .. import limits
from ..boxes import Box, GlyphBox, Placed, RepeatBox
from ..errors import LimitExceeded, Span
from ..font.face import Glyph, Growth, Part
from .rules import pack
from .style import Style
from .text import bare, glyph_or_fault

_TOLERANCE: Final = 1e-9


def heightened(span: Span, char: str, extent: float, style: Style) -> tuple[Box, float, float]:
    """The smallest form that is `extent` high and deep together, and its ink's bottom and top."""
    box = glyph_or_fault(span, char, "math", style)
    if type(box) is not GlyphBox:
        return box, -box.depth, box.height
    glyph, size = box.glyph, style.size
    growth = glyph.face.growth(glyph, horizontal=False)
    for glyph, reach in growth.variants:  # noqa: B007 (the last one stands if none is enough)
        if reach * size >= extent - _TOLERANCE:
            break
    else:
        if growth.parts:
            box = _assembled(span, growth, extent, style, horizontal=False)
            return box, 0.0, box.height
    return bare(span, glyph, style), glyph.bottom * size, glyph.top * size


def widened(span: Span, glyph: Glyph, width: float, style: Style) -> Box:
    """The widest variant that is no wider than `width`, or an assembly if all are narrower."""
    growth = glyph.face.growth(glyph, horizontal=True)
    for variant, reach in growth.variants:
        if reach * style.size <= width + _TOLERANCE:
            glyph = variant
        if reach * style.size >= width - _TOLERANCE:
            break
    else:
        if growth.parts:
            return _assembled(span, growth, width, style, horizontal=True)
    return bare(span, glyph, style)


def widened_over(span: Span, glyph: Glyph, width: float, style: Style) -> tuple[Box, float, float]:
    """The narrowest form that is `width` wide, and its ink's bottom and top."""
    growth, size = glyph.face.growth(glyph, horizontal=True), style.size
    forms = [glyph, *(variant for variant, _ in growth.variants)]
    glyph = next((form for form in forms if form.advance * size >= width), forms[-1])
    whole = bare(span, glyph, style)
    if growth.parts:
        assembly = _assembled(span, growth, width, style, horizontal=True)
        if not width <= whole.width <= assembly.width:
            bottom = min(part.glyph.bottom for part in growth.parts)
            return assembly, bottom * size, max(part.glyph.top for part in growth.parts) * size
    return whole, glyph.bottom * size, glyph.top * size


def widened_exactly(span: Span, char: str, width: float, style: Style) -> Box:
    """The sign at `width`, if the font has pieces for it and it is not wider by nature."""
    box = glyph_or_fault(span, char, "math", style)
    if type(box) is not GlyphBox:
        return box
    glyph = box.glyph
    growth = glyph.face.growth(glyph, horizontal=True)
    if growth.parts and width > box.width:
        return _assembled(span, growth, width, style, horizontal=True)
    return widened(span, glyph, width, style) if width > box.width else bare(span, glyph, style)


class _Run(NamedTuple):
    """Copies of a part. A joint is the least and the greatest overlap that the font allows."""

    part: Part
    copies: int
    joint_before: tuple[float, float]
    joint_within: tuple[float, float]


def _overlap(run: _Run, end: int) -> float:
    return run.joint_before[end] + (run.copies - 1) * run.joint_within[end]


def _runs(growth: Growth, repeats: int) -> Iterator[_Run]:
    def joint(end: float, start: float) -> tuple[float, float]:
        return min(end, start, growth.least_overlap), min(end, start)

    end = 0.0
    for part in growth.parts:
        if copies := repeats if part.repeats else 1:
            yield _Run(part, copies, joint(end, part.start), joint(part.end, part.start))
            end = part.end


def _repeats_needed(growth: Growth, extent: float) -> int:
    none, one, two = (
        sum(run.copies * run.part.advance - _overlap(run, 0) for run in _runs(growth, repeats))
        for repeats in range(3)
    )
    if none >= extent or two <= one:
        return 0
    return 1 + max(0, math.ceil((extent - one) / (two - one) - _TOLERANCE))


def _assembled(span: Span, growth: Growth, extent: float, style: Style, *, horizontal: bool) -> Box:
    """As few pieces as reach `extent`, with every joint opened by the same share of its play."""
    if extent > limits.DIMENSION:
        raise LimitExceeded(f"a sign would stretch beyond {limits.DIMENSION:,g} points", span)

    def length(glyph: Glyph) -> float:
        return glyph.advance if horizontal else glyph.top - glyph.bottom

    size = style.size
    runs = list(_runs(growth, _repeats_needed(growth, extent / size)))
    tightest = sum(run.copies * length(run.part.glyph) - _overlap(run, 1) for run in runs)
    play = sum(_overlap(run, 1) - _overlap(run, 0) for run in runs)
    opened = min(1.0, max(0.0, (extent / size - tightest) / play)) if play > 0 else 0.0

    def overlap(joint: tuple[float, float]) -> float:
        return joint[1] - opened * (joint[1] - joint[0])

    children: list[Placed] = []
    reached = 0.0
    for part, copies, joint_before, joint_within in runs:
        start = reached - overlap(joint_before) * size
        step = (length(part.glyph) - overlap(joint_within)) * size
        piece: Box = bare(span, part.glyph, style)
        if copies > 1:
            piece = RepeatBox(piece, copies, (step, 0.0) if horizontal else (0.0, step))
        place = (start, 0.0) if horizontal else (0.0, start - part.glyph.bottom * size)
        children.append((*place, piece))
        reached = start + (copies - 1) * step + length(part.glyph) * size
    if horizontal:
        return pack(span, style, reached, children)
    width = max((piece.width for _, _, piece in children), default=0.0)
    return Box(span, size, width, reached, 0.0, children)
