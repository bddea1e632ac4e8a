"""`eqnbox check`: report mistakes, and draw nothing."""

from __future__ import annotations

from functools import partial

import click

from ..batch import Row, rows, with_files
from ..inputs import Input
from ..jobs import shared_out
from ..options import FormulaCommand, Options, jobs_option, lines_option, shared_options
from ..outcomes import Verdict, judge, outcomes, set_row, tally


@click.command(cls=FormulaCommand)
@shared_options
@lines_option
@jobs_option
def check(given: Input, options: Options, jobs: int) -> int:
    """Report the mistakes in a formula, a troff document or a batch.

    \b
    Examples:
      eqnbox check '\\frac{a}{b}'
      eqnbox check -i paper.ms
      eqnbox check -i formulas.jsonl --macros preamble.tex
    """
    if not given.is_batch:
        return tally(given, (judge(outcome, given.name) for outcome in outcomes(given, options)))
    work = partial(_check_row, options, given.name)
    # Names that `render` would refuse are mistakes too.
    return tally(given, shared_out(work, with_files(rows(given), ".svg"), jobs))


def _check_row(options: Options, file: str | None, row: Row) -> Verdict:
    return judge(set_row(row, options), file)
