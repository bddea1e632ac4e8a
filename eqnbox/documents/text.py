"""A document's text, and mistakes placed in it."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import TYPE_CHECKING

from ..errors import EqnboxError, Span

if TYPE_CHECKING:
    from .found import Found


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

    def error(self, message: str, hint: str | None, span: Span) -> EqnboxError:
        return EqnboxError(message, hint, self.text, span)

    def placed(self, error: EqnboxError, found: Found) -> EqnboxError:
        """A mistake of a formula, as one of the document where that was found."""
        return self.error(error.message, error.hint, found.place(error.span))
