"""A formula that has been set: its geometry, and the pictures of it."""

from __future__ import annotations

from functools import cached_property

from .errors import EqnboxError
from .geometry import Box, Glyph, Rule, boxes_of, glyphs_of, rules_of
from .options import Options
from .pipeline import Memory, Result, run


class Formula:
    """What `typeset` returns. Lengths are in points; `height` is above the baseline."""

    def __init__(self, result: Result, options: Options, before: Memory) -> None:
        self._result = result
        self._page = result.page
        self._recipe = result.source.typed, options, before

    @property
    def source(self) -> str:
        return self._result.source.typed

    @property
    def syntax(self) -> str:
        """The one that was used: "tex", "eqn" or "box"."""
        return self._result.syntax

    @property
    def display(self) -> bool:
        return self._result.display

    @property
    def size(self) -> float:
        return self._recipe[1].size

    @property
    def width(self) -> float:
        return self._page.box.width * self._page.scale

    @property
    def height(self) -> float:
        return self._page.box.height * self._page.scale

    @property
    def depth(self) -> float:
        return self._page.box.depth * self._page.scale

    @property
    def errors(self) -> tuple[EqnboxError, ...]:
        """The mistakes that `errors="render"` drew in red."""
        return self._result.errors

    @property
    def warnings(self) -> tuple[EqnboxError, ...]:
        """What was left out because only troff could know it."""
        return self._result.warnings

    @property
    def labels(self) -> dict[str, str]:
        """Each `\\label` of a numbered or tagged line, with its number."""
        return dict(self._result.reading.labels)

    @cached_property
    def box(self) -> Box:
        return boxes_of(self._page, self._result.source)

    @cached_property
    def glyphs(self) -> tuple[Glyph, ...]:
        return glyphs_of(self._page, self._result.source)

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        return rules_of(self._page)

    def __repr__(self) -> str:
        return f"<Formula {self.source!r} ({self.syntax})>"

    def __reduce__(self) -> tuple[object, ...]:
        # Setting it again is quicker than unpickling its boxes, and does not recurse as deeply.
        return _set_again, self._recipe


def _set_again(source: str, options: Options, before: Memory) -> Formula:
    return Formula(run(source, options, before), options, before)
