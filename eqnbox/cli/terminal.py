"""What the command line says: messages and the progress bar on standard error, and its status."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

import eqnbox

_REDRAW_SECONDS = 0.1
_BAR_WIDTH = 30


class Status(IntEnum):
    """Exit statuses. Those above 128 are what a shell reports for the signal of that meaning."""

    GOOD = 0
    BAD_FORMULA = 1
    BAD_CALL = 2
    INTERRUPTED = 130
    PIPE_CLOSED = 141
    TERMINATED = 143


class Failure(Exception):
    """What ends a whole run, with the text to show for it."""

    def __init__(self, report: str, status: int = Status.BAD_CALL) -> None:
        super().__init__(report, status)
        self.report = report
        self.status = status


def report(
    message: str, hint: str | None = None, file: str | None = None, line: int | None = None
) -> str:
    """A message in the form of a formula's error, and as safe to print."""
    place = file or "eqnbox"
    return eqnbox.EqnboxError(message, hint).report(f"{place}:{line}" if line else place)


def labelled(error: eqnbox.EqnboxError, label: str, file: str | None, line: int) -> str:
    """The report of what is no mistake, with a `label` such as "warning" before its message."""
    message = f"{label}: {error.message}"
    return eqnbox.EqnboxError(message, error.hint, error.source, error.span, line=line).report(file)


@contextmanager
def file_errors(action: str, name: str) -> Iterator[None]:
    """Turn what the operating system refuses into a Failure."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise refusal(action, name, error) from None


def refusal(action: str, name: str, error: OSError) -> Failure:
    return Failure(report(f"cannot {action} {name}: {error.strerror or error}"))


def show(text: str) -> None:
    """Write to standard error, in whatever encoding it has."""
    if sys.stderr is None:
        return
    encoding = sys.stderr.encoding or "ascii"
    for line in text.split("\n"):
        # In an excerpt one character must stay one, or the caret below it would miss.
        handler = "replace" if line.startswith("  ") else "backslashreplace"
        sys.stderr.write(line.encode(encoding, handler).decode(encoding) + "\n")
    sys.stderr.flush()


def is_watched() -> bool:
    """Whether standard error is a terminal."""
    return sys.stderr is not None and sys.stderr.isatty()


class Progress:
    """A bar on the terminal's last line, which makes way for messages and leaves no trace."""

    def __init__(self, total: int | None) -> None:
        self._total = total
        self._watched = is_watched()
        self._started = self._drawn_at = 0.0
        self._drawn = ""

    def advance_to(self, done: int) -> None:
        if not self._watched:
            return
        now = time.monotonic()
        if done == 1:
            # The first formula pays for loading the engine, and says nothing about the others.
            self._started = self._drawn_at = now
        if now < self._drawn_at + _REDRAW_SECONDS:
            return
        text = f"{done:,} formulas"
        if self._total and done <= self._total:
            bar = "#" * (_BAR_WIDTH * done // self._total)
            minutes, seconds = divmod(round((now - self._started) * (self._total / done - 1)), 60)
            text = (
                f"[{bar:-<{_BAR_WIDTH}}] {done:,} of {self._total:,}, {minutes}:{seconds:02} left"
            )
        self._drawn_at = now
        self._draw(text[-_room() :])

    def clear(self) -> None:
        if self._drawn:
            self._draw("")

    def _draw(self, text: str) -> None:
        # The cursor goes back to the margin, so the next drawing also covers an echoed ^C.
        sys.stderr.write(f"\r{text:<{len(self._drawn)}}\r")
        sys.stderr.flush()
        self._drawn = text


def _room() -> int:
    """The last column stays free, since some terminals wrap as soon as it is filled."""
    return (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
