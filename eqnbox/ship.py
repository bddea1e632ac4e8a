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
        self._ship(box.children if type(box) is Box else ((0.0, 0.0, box),), 0.0, 0.0)

    def _ship(self, children: Sequence[Placed], left: float, baseline: float) -> None:
        glyphs = self.glyphs
        for x, y, box in children:
            if type(box) is GlyphBox:
                glyphs.append((left + x, baseline + y, box))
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
        left, right = (0.0, root.width) if root.width > 0.0 else (root.width, 0.0)
        bottom = -root.depth if root.depth > 0.0 else 0.0
        top = root.height if root.height > 0.0 else 0.0
        for x, y, box in self.glyphs:
            ink = box.stamp
            if x + ink.left < left:
                left = x + ink.left
            if x + ink.right > right:
                right = x + ink.right
            if y + ink.bottom < bottom:
                bottom = y + ink.bottom
            if y + ink.top > top:
                top = y + ink.top
        if not self.rules and not self.polygons:
            return left, bottom, right, top
        corners = [(x + dx, y + dy) for x, y, shape in self.polygons for dx, dy in shape.points]
        for x, y, rule in self.rules:
            corners += (x, y), (x + rule.width, y + rule.height)
        for x, y in corners:
            left, right = x if x < left else left, x if x > right else right
            bottom, top = y if y < bottom else bottom, y if y > top else top
        return left, bottom, right, top
