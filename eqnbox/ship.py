"""Flatten nested boxes to placed glyphs, rules and polygons: all that a writer needs."""

from __future__ import annotations

from collections.abc import Sequence

from . import limits
from .boxes import Box, FaultBox, GlyphBox, MarkBox, Placed, PolygonBox, RepeatBox, RuleBox, TagBox
from .errors import LimitExceeded, Problem


class Page:
    """A formula's marks, measured from the left end of its baseline in the boxes' unit.

    `scale` turns that unit into points. Rules are painted first, since some are backgrounds.
    """

    __slots__ = (
        "_pieces", "box", "faults", "glyphs", "marks", "polygons", "rules", "scale", "tags",
    )  # fmt: skip

    def __init__(self, box: Box, scale: float) -> None:
        self.box = box
        self.scale = scale
        self.glyphs: list[tuple[float, float, GlyphBox]] = []
        self.rules: list[tuple[float, float, RuleBox]] = []
        self.polygons: list[tuple[float, float, PolygonBox]] = []
        self.marks: list[tuple[float, MarkBox]] = []
        self.tags: list[tuple[float, float, TagBox]] = []
        self.faults: list[Problem] = []
        self._pieces = 0
        self._ship(((0.0, 0.0, box),), 0.0, 0.0)

    def _ship(self, children: Sequence[Placed], left: float, baseline: float) -> None:
        for x, y, box in children:
            if type(box) is GlyphBox:
                self.glyphs.append((left + x, baseline + y, box))
            elif type(box) is Box:
                self._ship(box.children, left + x, baseline + y)
            else:
                self._ship_other(box, left + x, baseline + y)

    def _ship_other(self, box: Box, x: float, y: float) -> None:
        if type(box) is RuleBox:
            if box.width > 0 and box.height > 0:
                self.rules.append((x, y, box))
        elif type(box) is PolygonBox:
            self.polygons.append((x, y, box))
        elif type(box) is MarkBox:
            self.marks.append((x, box))
        elif type(box) is FaultBox:
            self.faults.append(box.problem)
        elif type(box) is TagBox:
            self.tags.append((x, y, box))
        elif type(box) is RepeatBox:
            self._pieces += box.count
            if self._pieces > limits.PIECES:
                raise LimitExceeded(f"long signs need more than {limits.PIECES:,} pieces", box.span)
            self._ship(box.copies(), x, y)
        if box.children:
            self._ship(box.children, x, y)

    def bounds(self) -> tuple[float, float, float, float]:
        """The left, bottom, right and top of the formula's box and of all ink outside it."""
        root = self.box
        left, right = min(0.0, root.width), max(0.0, root.width)
        bottom, top = min(0.0, -root.depth), max(0.0, root.height)
        for x, y, box in self.glyphs:
            glyph, size = box.glyph, box.size
            if (edge := x + glyph.left * size) < left:
                left = edge
            if (edge := x + glyph.right * size) > right:
                right = edge
            if (edge := y + glyph.bottom * size) < bottom:
                bottom = edge
            if (edge := y + glyph.top * size) > top:
                top = edge
        corners = [(x + dx, y + dy) for x, y, shape in self.polygons for dx, dy in shape.points]
        for x, y, rule in self.rules:
            corners += (x, y), (x + rule.width, y + rule.height)
        for x, y in corners:
            left, right = x if x < left else left, x if x > right else right
            bottom, top = y if y < bottom else bottom, y if y > top else top
        return left, bottom, right, top
