"""The texts that one preamble is read from, and the way from a token back to its line."""

from __future__ import annotations

import re
from bisect import bisect_right
from typing import NamedTuple

from .... import limits
from ....errors import LimitExceeded, Problem, Span
from ...source import Source
from ..tokens import Token, tokenize

_LONG_TEXT = 50_000
_DOCUMENT = r"(?m)^[ \t]*\\begin\s*\{document\}"


class TexFile(NamedTuple):
    """`name` and `first_line` are what a mistake in one of its definitions will cite."""

    name: str
    text: str
    first_line: int = 1


class Remark(NamedTuple):
    """A mistake or a warning. Its span is in the file's text."""

    file: TexFile
    message: str
    hint: str | None
    span: Span


class _Opened(NamedTuple):
    file: TexFile
    source: Source
    start: int
    line_ends: list[int]


class Files:
    """Spans run on from one text to the next, as if they were all one."""

    def __init__(self) -> None:
        self._opened: list[_Opened] = []
        self._starts: list[int] = []
        self._length = 0

    def tokens(self, file: TexFile) -> list[Token]:
        text = file.text
        if len(text) > _LONG_TEXT and (bodies := list(re.finditer(_DOCUMENT, text))):
            text = text[: bodies[-1].end()]
        room = limits.PREAMBLE_LENGTH - self._length
        source, start = Source(text[: max(0, room)]), self._length
        line_ends = [match.start() for match in re.finditer("\n", source.text)]
        self._opened.append(_Opened(file, source, start, line_ends))
        self._starts.append(start)
        self._length += len(source.text) + 1
        if len(text) > room:
            message = f"the preamble is longer than {limits.PREAMBLE_LENGTH:,} characters"
            raise LimitExceeded(message, (self._length - 1, self._length - 1))
        return tokenize(source.text, start, at_letter=True)

    def _at(self, offset: int) -> _Opened:
        return self._opened[bisect_right(self._starts, offset) - 1]

    def text(self, span: Span) -> str:
        _, source, start, _ = self._at(span[0])
        return source.text[span[0] - start : span[1] - start]

    def origin(self, span: Span) -> str:
        file, _, start, line_ends = self._at(span[0])
        line = file.first_line + bisect_right(line_ends, span[0] - start - 1)
        return f"line {line} of {file.name}"

    def remark(self, problem: Problem) -> Remark:
        file, source, start, _ = self._at(problem.span[0])
        first, last = (min(offset - start, len(source.text)) for offset in problem.span)
        return Remark(file, problem.message, problem.hint, source.typed_span((first, last)))
