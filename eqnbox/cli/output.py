"""What `-o` and `--format` ask for, and writing one formula to a file or to standard output."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any, NamedTuple

import click

import eqnbox

from .inputs import Input
from .options import Options
from .outcomes import Outcome, outcomes
from .terminal import Failure, Status, file_errors, report, show

FORMATS = ("svg", "png", "pdf", "json", "mml", "html")
BINARY_FORMATS = ("png", "pdf")
DEFAULT_DPI = 300.0
STDOUT = "/dev/stdout"
"""What `Formula.save` takes for standard output, on every system."""


def format_of(path: str) -> str | None:
    """The format that a file's suffix names."""
    suffix = os.path.splitext(path)[1].lower().removeprefix(".")
    return suffix if suffix in FORMATS else None


class Drawing(NamedTuple):
    """`look` holds those of color, background and margin that were given."""

    format: str
    dpi: float
    look: dict[str, Any]

    @property
    def suffix(self) -> str:
        return f".{self.format}"

    def check(self) -> None:
        """Try the options on a mere dot, so that a bad one is not blamed on a formula."""
        if not self.look and self.dpi == DEFAULT_DPI:
            return
        dot = eqnbox.typeset(".", syntax="box")
        try:
            dot.svg(**self.look)
            dot.picture(dpi=self.dpi)
        except eqnbox.EqnboxError as error:
            raise Failure(report(error.message, error.hint)) from None

    def save(self, formula: eqnbox.Formula, path: str) -> None:
        with file_errors("write", "standard output" if path == STDOUT else path):
            formula.save(path, format=self.format, dpi=self.dpi, **self.look)

    def picture(self, formula: eqnbox.Formula) -> eqnbox.Picture:
        """In pixels for PNG, and otherwise in points."""
        dpi = self.dpi if self.format == "png" else None
        return formula.picture(dpi=dpi, margin=self.look.get("margin", 0))


def output_path(output: str, given: Input) -> str:
    """Where `-o` says to write."""
    if not output:
        raise click.UsageError("The path after -o is empty.")
    if output == "-":
        return STDOUT
    paths = output, given.name or ""
    if all(map(os.path.isfile, paths)) and os.path.samefile(*paths):
        raise click.UsageError(f"{output!r} is the input, and would be lost.")
    return output


def write_one(
    given: Input, options: Options, write: Callable[[eqnbox.Formula], object], advice: str
) -> int:
    """A document or a batch will do too, if it holds just one formula. Returns the exit status."""
    found: list[Outcome] = []
    status: int = Status.GOOD
    for outcome in outcomes(given, options):
        if not outcome.is_formula:
            status = max(status, _said(outcome))
        elif found:
            raise click.UsageError(f"The input holds several formulas{advice}")
        else:
            found.append(outcome)
    if not found:
        if status != Status.GOOD:
            return status
        raise click.UsageError(f"The input holds no formula{advice}")
    (outcome,) = found
    if outcome.formula is not None:
        try:
            write(outcome.formula)
        except eqnbox.EqnboxError as error:
            outcome = outcome.failed(error)
    _said(outcome)
    return max(status, Status.BAD_FORMULA if outcome.formula is None else Status.GOOD)


def _said(outcome: Outcome) -> int:
    for note in outcome.verdict().notes:
        show(note.text)
    return outcome.status
