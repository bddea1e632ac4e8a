"""What is wrong with a formula: as the stages report it, and as the caller sees it."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable

Span = tuple[int, int]
"""Where something stands in the source: the offsets of its start and of its end."""

_EXCERPT_WIDTH = 100
_SHORTEST_GUESSED = 3
"""A shorter name is one slip away from too many."""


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
    in the same formula, this one first. `needs_drawing` marks what is no mistake of the author's,
    but needs a package such as TikZ.
    """

    def __init__(
        self,
        message: str,
        hint: str | None = None,
        source: str = "",
        span: Span = (0, 0),
        *,
        line: int | None = None,
        needs_drawing: bool = False,
    ) -> None:
        """A caller who knows the `line` spares counting from the top of a long file."""
        super().__init__(message, hint, source, span)
        self.message = message
        self.hint = hint
        self.source = source
        self.span = span
        self.needs_drawing = needs_drawing
        start = span[0]
        line_feed = source.rfind("\n", 0, start)
        self._line_start = max(line_feed, source.rfind("\r", line_feed + 1, start)) + 1
        self.line = line or 1 + _line_ends(source, start)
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
    """A hint that names the nearest known word, if it is one slip away (two, in a long word)."""
    most = 1 + (len(word) > 8)
    used = set(word)
    alike = (name for name in known if abs(len(name) - len(word)) <= most and name != word)
    ranked = [
        # A slip of the fingers more often keeps the letters than changes one.
        (slips(word, name), name.lower() != word.lower(), sorted(name) != sorted(word), name)
        for name in alike
        if len(used.symmetric_difference(name)) <= 2 * most
    ]
    if len(word.lstrip("\\")) < _SHORTEST_GUESSED or not ranked or min(ranked)[0] > most:
        return None
    return f"did you mean {min(ranked)[-1]}?"


def slips(typed: str, meant: str) -> int:
    """How many characters were added, dropped, changed, or swapped with the next."""
    earlier: list[int] = []
    last: list[int] = [*range(len(meant) + 1)]
    for row, char in enumerate(typed, 1):
        costs = [row]
        for column, wanted in enumerate(meant, 1):
            cost = min(last[column] + 1, costs[-1] + 1, last[column - 1] + (char != wanted))
            if row > 1 and column > 1 and (typed[row - 2], char) == (wanted, meant[column - 2]):
                cost = min(cost, earlier[column - 2] + 1)
            costs.append(cost)
        earlier, last = last, costs
    return last[-1]


def _line_ends(text: str, end: int) -> int:
    return text.count("\n", 0, end) + text.count("\r", 0, end) - text.count("\r\n", 0, end)


def _printable(text: str) -> str:
    """Control characters in a stranger's formula must not reach the terminal."""
    text = text.replace("\t", " ")
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def _columns(text: str) -> int:
    spacing = (char for char in text if not unicodedata.combining(char))
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in spacing)
