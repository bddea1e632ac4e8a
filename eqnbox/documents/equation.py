"""A formula of a document, as callers get it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from ..errors import EqnboxError
    from ..formula import Formula


class _Fields(NamedTuple):
    source: str
    line: int
    display: bool
    formula: Formula | None
    error: EqnboxError | None
    warnings: tuple[EqnboxError, ...]


class Equation(_Fields):
    """A formula that opens on `line` of its `file`.

    It has a `formula` or an `error`, or with `errors="render"` perhaps both. The line, column and
    span of the error and of each warning are those in the whole file.
    """

    file: str | None = None
    """It stands outside the tuple, which programs unpack into six."""

    def _replace(self, **changes: Any) -> Equation:
        file = changes.pop("file", self.file)
        changed = Equation(*super()._replace(**changes))
        changed.file = file
        return changed
