"""One formula to one file, or to standard output."""

from __future__ import annotations

import os
from collections.abc import Callable
from itertools import islice

import click

import eqnbox

from . import status
from .drawing import STDOUT
from .inputs import Input
from .options import Options
from .outcomes import outcomes
from .terminal import show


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
    found = list(islice(outcomes(given, options), 2))
    if len(found) != 1:
        count = "several formulas" if found else "no formula"
        raise click.UsageError(f"The input holds {count}{advice}")
    (outcome,) = found
    if outcome.formula is not None:
        try:
            write(outcome.formula)
        except eqnbox.EqnboxError as error:
            outcome = outcome.failed(error)
    if messages := outcome.messages(given.name):
        show(messages)
    return status.BAD_FORMULA if outcome.formula is None else status.GOOD
