"""Running through many formulas: the progress bar, their messages, and the exit status."""

from __future__ import annotations

from collections.abc import Callable, Generator
from typing import NamedTuple

from . import status
from .inputs import Input
from .outcomes import Outcome
from .terminal import Progress, is_watched, report, show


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
    return status.BAD_FORMULA if bad else status.GOOD
