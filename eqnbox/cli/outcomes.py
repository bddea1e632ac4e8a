"""Setting what was given, what to say of each formula, and the exit status of them all."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import eqnbox

from .inputs import Input, is_blank
from .options import Options
from .terminal import Progress, Status, is_watched, report, show

if TYPE_CHECKING:
    from .batch import Row


class Outcome(NamedTuple):
    """A formula that was set, or its errors, or with `--errors render` both.

    If it `is_row`, its errors know only their place in the row, which stands on `line`.
    """

    source: str
    line: int
    formula: eqnbox.Formula | None
    errors: Sequence[eqnbox.EqnboxError] = ()
    warnings: Sequence[eqnbox.EqnboxError] = ()
    is_row: bool = False

    def failed(self, error: eqnbox.EqnboxError) -> Outcome:
        """The same formula, when it turns out that it cannot be drawn."""
        unplaced = eqnbox.EqnboxError(error.message, error.hint)
        return self._replace(formula=None, errors=(*self.errors, unplaced))

    def line_of(self, error: eqnbox.EqnboxError) -> int:
        return self.line if self.is_row or not error.source else error.line

    def messages(self, file: str | None) -> str:
        warnings = [
            eqnbox.EqnboxError(f"warning: {each.message}", each.hint, each.source, each.span)
            for each in self.warnings
        ]
        return "\n".join(
            each.report(file, line=self.line_of(each))
            if each.source
            else report(each.message, each.hint, file, self.line if file else None)
            for each in (*warnings, *self.errors)
        )


def outcomes(given: Input, options: Options) -> Iterator[Outcome]:
    """Each formula of the input, in order."""
    if given.is_batch:
        from .batch import rows

        yield from (set_row(row, options) for row in rows(given))
    elif given.kind == "troff":
        yield from _set_document(given, options)
    elif is_blank(source := given.text()):
        yield Outcome(source, 1, None, [eqnbox.EqnboxError("the formula is empty")])
    else:
        yield _set(source, 1, options, is_row=False)


def set_row(row: Row, options: Options) -> Outcome:
    """A row sees nothing that another defined, so it makes no difference which job sets it."""
    if row.fault:
        return Outcome(row.source, row.line, None, [row.fault], is_row=True)
    return _set(row.source, row.line, options | row.own, is_row=True)


def _set(source: str, line: int, options: Options, *, is_row: bool) -> Outcome:
    try:
        formula = eqnbox.typeset(source, **options)
    except eqnbox.EqnboxError as error:
        return Outcome(source, line, None, error.errors, (), is_row)
    return Outcome(source, line, formula, formula.errors, formula.warnings, is_row)


def _set_document(given: Input, options: Options) -> Iterator[Outcome]:
    # A document says for itself which of its equations are displayed.
    chosen = {name: value for name, value in options.items() if name not in ("syntax", "display")}
    equation = None
    for equation in eqnbox.troff_equations(given.text(), **chosen):
        errors = equation.error.errors if equation.error else ()
        yield Outcome(equation.source, equation.line, equation.formula, errors, equation.warnings)
    if equation is None:
        hint = "they stand between .EQ and .EN; if the file is one formula, call it .eqn"
        show(report("warning: this troff document has no equations", hint, given.name))


class Verdict(NamedTuple):
    """What is left of a formula once it is dealt with: small enough to send between processes."""

    messages: str
    is_bad: bool
    entry: str = ""


def judge(outcome: Outcome, file: str | None, entry: str = "") -> Verdict:
    return Verdict(outcome.messages(file), outcome.formula is None, entry)


def tally(
    given: Input,
    verdicts: Generator[Verdict, None, None],
    keep: Callable[[str], None] | None = None,
) -> int:
    """Report each verdict, pass its entry to `keep`, and return the exit status."""
    progress = Progress(given.count_rows() if is_watched() else None)
    done = bad = 0
    try:
        for verdict in verdicts:
            done += 1
            bad += verdict.is_bad
            if keep:
                keep(verdict.entry)
            if verdict.messages:
                progress.clear()
                show(verdict.messages)
            progress.advance_to(done)
    finally:
        progress.clear()
        verdicts.close()
    if bad and done > 1:
        show(report(f"{bad:,} of {done:,} formulas failed", file=given.name))
    if not done and given.is_batch:
        show(report("warning: this batch has no rows", file=given.name))
    return Status.BAD_FORMULA if bad else Status.GOOD
