"""`eqnbox check`: report mistakes, and draw nothing."""

from __future__ import annotations

import sys
from collections.abc import Generator, Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING

import click

from ..inputs import Input
from ..options import FormulaCommand, Options, jobs_option, lines_option, shared_options
from ..outcomes import Note, Verdict, of_remark, outcomes, set_document, set_row
from ..tally import Tally
from ..terminal import is_watched

if TYPE_CHECKING:
    from ...documents.formats import Document
    from ..batch import Row

_JSON_VERSION = 1


@click.command(cls=FormulaCommand)
@partial(shared_options, takes_names=True)
@lines_option
@jobs_option
@click.option(
    "--format",
    "chosen_format",
    type=click.Choice(["text", "json"], case_sensitive=False),
    default="text",
    help="json writes one object to standard output, for editors and CI.",
)
def check(given: Input, options: Options, jobs: int, chosen_format: str) -> int:
    """Report the mistakes in a formula, in documents and folders, or in a batch.

    Documents are LaTeX, Markdown, reStructuredText, notebooks, HTML and troff.

    \b
    Examples:
      eqnbox check '\\frac{a}{b}'
      eqnbox check thesis.tex docs/ notebook.ipynb
      eqnbox check . --jobs 4 --format json
      eqnbox check -i formulas.jsonl --macros preamble.tex
    """
    verdicts = _verdicts(given, options, jobs)
    if chosen_format == "json":
        return _as_json(Tally(given), verdicts)
    tally = Tally(given).run(verdicts)
    if is_watched():
        tally.show_count()
    else:
        tally.show_failures()
    return tally.status


def _verdicts(given: Input, options: Options, jobs: int) -> Generator[Verdict, None, None]:
    if given.is_batch:
        from ..batch import Row, rows, with_files
        from ..jobs import shared_out

        # Names that `render` would refuse are mistakes too.
        named = with_files(rows(given), ".svg")
        yield from shared_out(partial(_check_rows, options, given.name), named, jobs, Row.length)
    elif given.kind == "documents":
        yield from (of_remark(remark).verdict() for remark in given.remarks)
        work = partial(_check_documents, options, given.encoding)
        if jobs == 1 or len(given.documents) < 2:
            yield from work(given.documents)
        else:
            from ..jobs import shared_out

            yield from shared_out(work, given.documents, jobs)
    else:
        yield from (outcome.verdict() for outcome in outcomes(given, options))


def _check_rows(options: Options, file: str | None, rows: list[Row]) -> Iterator[Verdict]:
    return (set_row(row, options, file).verdict() for row in rows)


def _check_documents(
    options: Options, encoding: str | None, documents: Iterable[Document]
) -> Iterator[Verdict]:
    for document in documents:
        for outcome in set_document(document, options, encoding, only_checked=True):
            yield outcome.verdict()


def _as_json(tally: Tally, verdicts: Generator[Verdict, None, None]) -> int:
    """Nothing is written unless the run ends, so that no reader gets half an object."""
    import json

    problems: list[str] = []

    def say(note: Note) -> None:
        problems.append("\n" + json.dumps(dict(zip(Note._fields[1:], note[1:], strict=True))))

    tally.run(verdicts, say=say)
    counts = {
        "version": _JSON_VERSION,
        "formulas": tally.formulas,
        "errors": tally.notes["error"],
        "warnings": tally.notes["warning"],
        "skipped": tally.notes["skipped"],
    }
    if sys.stdout:
        print(f'{json.dumps(counts)[:-1]}, "problems": [{",".join(problems)}\n]}}', flush=True)
    return tally.status
