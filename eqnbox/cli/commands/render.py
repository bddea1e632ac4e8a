"""`eqnbox render`: formulas to files, or to standard output."""

from __future__ import annotations

import os
import sys
from typing import Any

import click

from ..inputs import Input
from ..options import FormulaCommand, Options, jobs_option, lines_option, shared_options
from ..output import (
    BINARY_FORMATS,
    DEFAULT_DPI,
    FORMATS,
    STDOUT,
    Drawing,
    format_of,
    output_path,
    write_one,
)
from ..terminal import Status, show


@click.command(cls=FormulaCommand)
@click.option(
    "-o",
    "--output",
    default="-",
    metavar="PATH",
    help="The file to write, or a folder for a document or a batch. By default, standard output.",
)
@click.option(
    "--format",
    "chosen_format",
    type=click.Choice(FORMATS, case_sensitive=False),
    help="By default the suffix of -o decides, or else it is svg.",
)
@shared_options
@click.option("--dpi", type=float, default=DEFAULT_DPI, metavar="N", help="For PNG (300).")
@click.option("--color", metavar="COLOR", help="The ink, by name or as #rrggbb.")
@click.option("--background", metavar="COLOR", help="Transparent by default.")
@click.option("--margin", type=float, metavar="PT", help="Room on every side (0).")
@click.option(
    "--errors",
    type=click.Choice(["raise", "render"]),
    default="raise",
    help="render draws a formula in spite of its mistakes, with the bad parts in red.",
)
@lines_option
@jobs_option
def render(
    given: Input,
    options: Options,
    output: str,
    chosen_format: str | None,
    dpi: float,
    errors: str,
    jobs: int,
    **look: Any,
) -> int:
    """Draw a formula, or every formula of a document, a folder or a batch.

    \b
    Examples:
      eqnbox render '\\frac{-b \\pm \\sqrt{b^2-4ac}}{2a}' -o roots.svg
      eqnbox render 'E sub 1 .height' -o e.png --dpi 600
      eqnbox render --syntax box '(a b) sub (i sup 2)' -o b.pdf
      eqnbox render -i paper.tex -o figures/ --format png
      eqnbox render -i formulas.jsonl -o out/ --jobs 4

    A document or a batch gives a file for each formula, and index.json.
    """
    options = options | {"errors": errors}
    output = output_path(output, given)
    is_folder = _is_folder(output, given)
    drawing = Drawing(
        chosen_format or ("svg" if is_folder or output == STDOUT else _format_from_suffix(output)),
        dpi,
        {name: value for name, value in look.items() if value is not None},
    )
    drawing.check()
    if is_folder:
        from ..folder import write_folder

        return write_folder(given, options, drawing, output, jobs)
    is_shown = output == STDOUT and sys.stdout and sys.stdout.isatty()
    if is_shown and drawing.format in BINARY_FORMATS:
        raise click.UsageError(
            f"A terminal cannot show {drawing.format.upper()}. Add -o formula{drawing.suffix}."
        )
    advice = ". Name a folder, as in -o out/."
    status = write_one(given, options, lambda formula: drawing.save(formula, output), advice)
    if is_shown and drawing.format == "svg" and status == Status.GOOD:
        show("hint: to save this picture, add -o formula.svg, or .png or .pdf")
    return status


def _is_folder(output: str, given: Input) -> bool:
    if output == STDOUT:
        return False
    if output.endswith(("/", os.sep)) or os.path.isdir(output):
        return True
    return given.kind != "formula" and format_of(output) is None


def _format_from_suffix(output: str) -> str:
    if found := format_of(output):
        return found
    suffixes = ", ".join(f".{name}" for name in FORMATS)
    raise click.UsageError(f"End {output!r} in one of {suffixes}, or give --format.")
