"""The mistakes that a recovering reader collects."""

from __future__ import annotations

from typing import Final

from .. import limits
from ..errors import LimitExceeded, Problem, Span
from ..tree import Invalid


class Mistakes:
    """The first few errors and warnings of one source."""

    def __init__(self, text: str) -> None:
        self._text = text
        self.errors: list[Problem] = []
        self.warnings: list[Problem] = []

    @property
    def full(self) -> bool:
        return len(self.errors) >= limits.PROBLEMS

    def drops(self, span: Span) -> bool:
        """Whether an error there would be dropped, so that a costly hint can be spared."""
        return self.full or any(known.span == span for known in self.errors)

    def error(self, message: str, span: Span, hint: str | None = None) -> Invalid:
        """Note an error, and give the node that stands for the bad part."""
        self.report(Problem(message, span, hint))
        return self.invalid(span)

    def report(self, problem: Problem) -> None:
        _note(self.errors, problem)

    def invalid(self, span: Span) -> Invalid:
        # A macro's call is the span of all that it expands to, and may be shown many times.
        return Invalid(span, self._text[span[0] : min(span[1], span[0] + _SHOWN)])

    def warn(self, message: str, span: Span, hint: str | None = None) -> None:
        _note(self.warnings, Problem(message, span, hint))


_SHOWN = 40


def _note(problems: list[Problem], problem: Problem) -> None:
    if len(problems) < limits.PROBLEMS and all(known.span != problem.span for known in problems):
        # Its traceback would tie the reader's frames into a cycle, for the collector to find.
        problems.append(problem.with_traceback(None))


SHALLOW: Final = 24
"""Levels of nesting that fit the stack of any thread, in the compiled build too."""


class NeedsLargeStack(Exception):
    """The formula is to be set again on a thread that has one."""


def within_nesting(depth: int, span: Span, unit: str = "") -> int:
    if depth > limits.NESTING:
        message = f"the formula is nested more than {limits.NESTING} {unit}deep"
        raise LimitExceeded(message, span, "split it")
    if depth > SHALLOW:
        from .. import stack

        if not stack.is_large():
            raise NeedsLargeStack
    return depth
