"""The equations of a troff document."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from .errors import EqnboxError, Span, together
from .formula import Formula
from .options import OptionArguments, Options
from .pipeline import Memory, run
from .syntax.eqn.document import next_equation
from .syntax.source import Source
from .tree import Row

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Equation(NamedTuple):
    """An equation that opens on `line`, with `.EQ` if it is a `display` one.

    It has a `formula` or an `error`, or with `errors="render"` perhaps both. The line, column and
    span of the error and of each warning are those in the whole document.
    """

    source: str
    line: int
    display: bool
    formula: Formula | None
    error: EqnboxError | None
    warnings: tuple[EqnboxError, ...]


def troff_equations(text: str, **options: Unpack[OptionArguments]) -> Iterator[Equation]:
    """Set each display and inline equation in turn, with the options of `typeset`.

    Definitions, settings and `mark` hold for the later equations. A block of settings alone gives
    no Equation, unless it holds a mistake. The document decides `syntax` and `display`.
    """
    chosen = Options(**options)
    chosen.check()
    chosen.fonts()
    return _equations(_Document(text), chosen._replace(syntax="eqn"))


def _equations(document: _Document, options: Options) -> Iterator[Equation]:
    source, memory, position = document.source, Memory(), 0
    while place := next_equation(source.text, position, memory.eqn):
        position = place.end
        start, end = source.typed_span(place.body)
        typed = source.typed[start:end]
        line = document.line_at(source.typed_span((place.start, place.start))[0])
        if problem := place.problem:
            error = document.error(problem.message, problem.hint, source.typed_span(problem.span))
            yield Equation(typed, line, place.display, None, error, ())
            continue
        chosen, before = options._replace(display=place.display), memory
        try:
            result = run(typed, chosen, before)
        except EqnboxError as refusal:
            error = together(document.located(refusal.errors, start))
            yield Equation(typed, line, place.display, None, error, ())
            continue
        memory, tree = result.memory, result.reading.tree
        if type(tree) is Row and not tree.items and not result.errors:
            continue
        errors = document.located(result.errors, start)
        drawn = not errors or options.errors == "render"
        yield Equation(
            typed,
            line,
            place.display,
            Formula(result, chosen, before) if drawn else None,
            together(errors) if errors else None,
            document.located(result.warnings, start),
        )


class _Document:
    """Finds lines without counting from the top each time, which would take quadratic time."""

    def __init__(self, text: str) -> None:
        self.source = Source(text)
        first = int(text.startswith("\ufeff"))
        self._line_starts = [first, *(match.end() for match in re.finditer(r"\r\n?|\n", text))]

    def line_at(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def located(self, errors: tuple[EqnboxError, ...], offset: int) -> tuple[EqnboxError, ...]:
        """Errors of the equation that starts at `offset`, as errors of the document."""
        return tuple(
            self.error(error.message, error.hint, (offset + error.span[0], offset + error.span[1]))
            for error in errors
        )

    def error(self, message: str, hint: str | None, span: Span) -> EqnboxError:
        error = EqnboxError(message, hint)
        error.source, error.span, error.line = self.source.typed, span, self.line_at(span[0])
        error._line_start = self._line_starts[error.line - 1]
        error.column = 1 + span[0] - error._line_start
        return error
