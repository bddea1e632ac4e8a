"""A matplotlib plug-in: after `use()`, eqnbox sets the math of every text in a figure."""

from __future__ import annotations

from typing import Any

from . import _hooks
from ._labels import Labels

__all__ = ["Use", "use"]


class Use:
    """What `use` returns. In a `with` statement it is undone at the end."""

    def __init__(self, labels: Labels) -> None:
        self._labels = labels

    def undo(self) -> None:
        """Go back to an earlier `use` that still holds, or else to mathtext."""
        _hooks.remove(self._labels)

    def __enter__(self) -> Use:
        return self

    def __exit__(self, *raised: object) -> None:
        self.undo()


def use(*, scale: float = 1, **options: Any) -> Use:
    """Set the math of all figures that are drawn from now on.

    It takes the options of `typeset` but `size`, which is each text's own times `scale`. Unless
    they say otherwise, formulas are LaTeX and are set as within a line.
    """
    labels = Labels(scale, options)
    _hooks.add(labels)
    return Use(labels)
