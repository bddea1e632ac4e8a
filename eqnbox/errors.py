"""What is wrong with a formula: as the stages report it, and as the caller sees it."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

Span = tuple[int, int]
"""Where something stands in the source: the offsets of its start and of its end."""

_EXCERPT_WIDTH = 100


class Problem(Exception):
    """A mistake at a span. Stages raise or collect these; they need not know the source."""

    def __init__(self, message: str, span: Span, hint: str | None = None) -> None:
        super().__init__(message, span, hint)
        self.message = message
        self.span = span
        self.hint = hint


class LimitExceeded(Problem):
    """A problem that nothing recovers from, since going on would cost too much."""


class NeedsDrawing(Problem):
    """A command of a package that draws, such as TikZ. It is no mistake of the author's."""


class EqnboxError(ValueError):
    """A formula or an option that cannot be used.

    `line` and `column` count from 1 in `source`, and `span` holds the offsets of the bad part.
    An error in an option has an empty `source`. `errors` holds every mistake that was found
    in the same formula, this one first.
    """

    def __init__(
        self, message: str, hint: str | None = None, source: str = "", span: Span = (0, 0)
    ) -> None:
        super().__init__(message, hint, source, span)
        self.message = message
        self.hint = hint
        self.source = source
        self.span = span
        start = span[0]
        self._line_start = max(source.rfind("\n", 0, start), source.rfind("\r", 0, start)) + 1
        breaks = source.count("\n", 0, start) + source.count("\r", 0, start)
        self.line = 1 + breaks - source.count("\r\n", 0, start)
        self.column = 1 + start - self._line_start
        self._later: tuple[EqnboxError, ...] = ()

    @property
    def errors(self) -> tuple[EqnboxError, ...]:
        return (self, *self._later)

    def __str__(self) -> str:
        return "\n".join(error.report() for error in self.errors)

    def report(self, file: str | None = None, *, line: int | None = None) -> str:
        """This one mistake with its line, a caret and the hint.

        `line` is the number to show, if the formula is part of a longer file.
        """
        place = [file] if file else []
        if self.source or line:
            place += [str(line or self.line), str(self.column)]
        lines = [f"{':'.join(place)}: {self.message}" if place else self.message]
        if self.source:
            lines += self._excerpt()
        if self.hint:
            lines.append(f"hint: {self.hint}")
        return "\n".join(map(_printable, lines))

    def _excerpt(self) -> list[str]:
        start, end = self.span
        first = max(self._line_start, start - _EXCERPT_WIDTH // 2)
        text = self.source[first : first + _EXCERPT_WIDTH].replace("\r", "\n").partition("\n")[0]
        lead = "  ..." if first > self._line_start else "  "
        before = _printable(lead + text[: start - first])
        marked = _printable(text[start - first : end - first])
        return [lead + text, " " * _columns(before) + "^" * max(1, _columns(marked))]


def together(errors: Iterable[EqnboxError]) -> EqnboxError:
    """The first error, carrying the others."""
    first, *later = errors
    first._later = tuple(later)
    return first


def did_you_mean(word: str, known: Iterable[str]) -> str | None:
    """A hint that names the nearest known word, if one is near."""
    from difflib import get_close_matches

    # difflib is slow, so it sees only names of about the same length and letters.
    used = set(word)
    alike = (name for name in known if abs(len(name) - len(word)) <= 3)
    candidates = sorted(name for name in alike if len(used.symmetric_difference(name)) <= 3)
    # A slip of the fingers keeps the letters, which difflib's ratio does not reward.
    letters = sorted(word)
    nearest = [name for name in candidates if name != word and sorted(name) == letters]
    nearest = nearest or get_close_matches(word, candidates, n=1, cutoff=0.5)
    return f"did you mean {nearest[0]}?" if nearest else None


def _printable(text: str) -> str:
    """Control characters in a stranger's formula must not reach the terminal."""
    text = text.replace("\t", " ")
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def _columns(text: str) -> int:
    spacing = (char for char in text if not unicodedata.combining(char))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in spacing)
