"""Setting what was given, and what to say of each formula."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import eqnbox

from .inputs import Input, is_blank
from .options import Options
from .terminal import Status, labelled, report

if TYPE_CHECKING:
    from ..documents.formats import Document
    from ..documents.text import Remark
    from .batch import Row

Severity = Literal["error", "warning", "skipped"]


class Note(NamedTuple):
    """One thing to say: as `text` for a person, and by its other fields for a program."""

    text: str
    severity: Severity
    file: str | None
    line: int
    column: int
    end_line: int
    end_column: int
    message: str
    hint: str | None


class Verdict(NamedTuple):
    """What is left of an Outcome once it is dealt with: small enough to send between processes."""

    notes: Sequence[Note]
    status: int
    is_formula: bool
    file: str | None
    entry: str = ""


class Outcome(NamedTuple):
    """A formula that was set, or its errors, or with `--errors render` both.

    A batch's `row` has errors that know only their place in it, and it stands on `line`. A `remark`
    is about a document itself, as is that it is `unreadable`.
    """

    source: str
    file: str | None
    line: int
    formula: eqnbox.Formula | None
    errors: Sequence[eqnbox.EqnboxError] = ()
    warnings: Sequence[eqnbox.EqnboxError] = ()
    kind: Literal["formula", "row", "equation", "remark", "unreadable"] = "formula"

    @property
    def is_formula(self) -> bool:
        return self.kind not in ("remark", "unreadable")

    @property
    def is_skipped(self) -> bool:
        """Only a document may have what needs drawing. Whoever gives a formula wants it set."""
        return self.kind == "equation" and bool(self.errors) and self.errors[0].needs_drawing

    @property
    def status(self) -> int:
        if self.formula is not None or not self.errors or self.is_skipped:
            return Status.GOOD
        return Status.BAD_CALL if self.kind == "unreadable" else Status.BAD_FORMULA

    def failed(self, error: eqnbox.EqnboxError) -> Outcome:
        """The same formula, when it turns out that it cannot be drawn."""
        unplaced = eqnbox.EqnboxError(error.message, error.hint)
        errors = () if self.is_skipped else self.errors
        return self._replace(formula=None, errors=(*errors, unplaced))

    def line_of(self, error: eqnbox.EqnboxError) -> int:
        return self.line if self.kind == "row" or not error.source else error.line

    def verdict(self, entry: str = "") -> Verdict:
        if not (self.errors or self.warnings):
            return Verdict((), Status.GOOD, True, self.file, entry)
        severity: Severity = "skipped" if self.is_skipped else "error"
        notes = [self._note(each, "warning") for each in self.warnings]
        notes += [self._note(each, severity) for each in self.errors]
        return Verdict(notes, self.status, self.is_formula, self.file, entry)

    def _note(self, error: eqnbox.EqnboxError, severity: Severity) -> Note:
        line, (start, end) = self.line_of(error), error.span
        if error.source and severity == "error":
            text = error.report(self.file, line=line)
        elif error.source:
            text = labelled(error, severity, self.file, line)
        elif not self.is_formula and severity == "error":
            text = error.report()
        else:
            message = error.message if severity == "error" else f"{severity}: {error.message}"
            text = report(
                message, error.hint, self.file, line if self.file and self.is_formula else None
            )
        marked = (
            error.source[start:end].split("\n") if self.kind != "row" else [" " * (end - start)]
        )
        last = line + len(marked) - 1, len(marked[-1]) + (error.column if len(marked) == 1 else 1)
        return Note(text, severity, self.file, line, error.column, *last, error.message, error.hint)


def outcomes(given: Input, options: Options) -> Iterator[Outcome]:
    """Each formula of the input, in order."""
    if given.is_batch:
        from .batch import rows

        yield from (set_row(row, options, given.name) for row in rows(given))
    elif given.kind == "documents":
        yield from map(of_remark, given.remarks)
        for document in given.documents:
            yield from set_document(document, options, given.encoding)
    elif is_blank(source := given.text()):
        yield Outcome(source, given.name, 1, None, [eqnbox.EqnboxError("the formula is empty")])
    else:
        yield _set(source, given.name, 1, options, "formula")


def set_row(row: Row, options: Options, file: str | None) -> Outcome:
    """A row sees nothing that another defined, so it makes no difference which job sets it."""
    if row.fault:
        return Outcome(row.source, file, row.line, None, [row.fault], kind="row")
    return _set(row.source, file, row.line, options | row.own if row.own else options, "row")


def set_document(
    document: Document, options: Options, encoding: str | None, *, only_checked: bool = False
) -> Iterator[Outcome]:
    from ..documents.reading import read

    # A document says for itself which of its equations are displayed.
    chosen: Any = {
        name: value for name, value in options.items() if name not in ("syntax", "display")
    }
    for each in read(document, chosen, encoding, only_checked=only_checked):
        if not isinstance(each, eqnbox.Equation):
            yield of_remark(each)
        else:
            errors = each.error.errors if each.error else ()
            yield Outcome(
                each.source, each.file, each.line, each.formula, errors, each.warnings, "equation"
            )


def of_remark(remark: Remark) -> Outcome:
    from ..documents.decoding import TooLong, Unreadable

    error = remark.error
    if isinstance(error, Unreadable) and not isinstance(error, TooLong):
        return Outcome("", error.file, error.line, None, [error], kind="unreadable")
    errors, warnings = ((), [error]) if remark.is_warning else ([error], ())
    return Outcome("", error.file, error.line, None, errors, warnings, "remark")


def _set(
    source: str, file: str | None, line: int, options: Options, kind: Literal["formula", "row"]
) -> Outcome:
    try:
        formula = eqnbox.typeset(source, **options)
    except eqnbox.EqnboxError as error:
        return Outcome(source, file, line, None, error.errors, (), kind)
    return Outcome(source, file, line, formula, formula.errors, formula.warnings, kind)
