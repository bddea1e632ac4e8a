"""A document's text, and mistakes placed in it."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import TYPE_CHECKING, NamedTuple

from ..errors import EqnboxError, Problem, Span

if TYPE_CHECKING:
    from ..options import OptionArguments
    from .found import Found


class DocumentError(EqnboxError):
    """A mistake whose `source` is the whole text of its `file`."""

    file: str | None = None

    def report(self, file: str | None = None, *, line: int | None = None) -> str:
        return super().report(file or self.file, line=line)


class Remark(NamedTuple):
    """What is wrong with a document itself, and not with one of its formulas."""

    error: DocumentError
    is_warning: bool = False


class Occurrence(NamedTuple):
    """A formula where it stands, with the options that hold for it.

    One that is not `shown` is set only for its numbers. With a `problem` it is not set at all.
    """

    text: Text
    found: Found
    own: OptionArguments | None = None
    shown: bool = True
    problem: Problem | None = None


class Text:
    """Finds lines without counting from the top each time, which would take quadratic time."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.text = text
        self._breaks: list[int] | None = None

    def line_at(self, offset: int) -> int:
        if self._breaks is None:
            self._breaks = [match.end() for match in re.finditer(r"\r\n?|\n", self.text)]
        return 1 + bisect_right(self._breaks, offset)

    def error(
        self, message: str, hint: str | None, span: Span, *, needs_drawing: bool = False
    ) -> DocumentError:
        line = self.line_at(span[0])
        error = DocumentError(
            message, hint, self.text, span, line=line, needs_drawing=needs_drawing
        )
        error.file = self.name or None
        if line == 1 and span[0] and self.text.startswith("\ufeff"):
            error.column -= 1
        return error

    def placed(self, error: EqnboxError, found: Found) -> DocumentError:
        """A mistake of a formula, as one of the document where that was found."""
        span = found.place(error.span)
        return self.error(error.message, error.hint, span, needs_drawing=error.needs_drawing)
