"""`eqnbox explain`: how one formula's boxes came by their sizes."""

from __future__ import annotations

import os
import re
import sys
from functools import partial

import click

import eqnbox

from ...explain.graph import graph_dot
from ...explain.outlines import boxes_png, boxes_svg
from ...explain.page import page_html
from ...explain.steps import steps_text
from ...explain.tree import tree_text
from ...files import write
from ..inputs import Input
from ..options import FormulaCommand, Options, shared_options
from ..output import DEFAULT_DPI, STDOUT, Drawing, output_path, write_one
from ..terminal import Failure, file_errors, report

# Any view may also go to a file that has no suffix.
_SUFFIXES = {
    "tree": (".txt",),
    "boxes": (".svg", ".png"),
    "page": (".html", ".htm"),
    "steps": (".txt",),
    "graph": (".dot", ".gv"),
}
_GRAMMAR_VIEWS = ("steps", "graph")
_MARKUP = r"[\\{}^_]"


@click.command(cls=FormulaCommand)
@click.option(
    "--view",
    type=click.Choice(list(_SUFFIXES)),
    help="By default the suffix of -o decides, or else it is tree.",
)
@click.option(
    "-o",
    "--output",
    default="-",
    metavar="PATH",
    help="The file to write. By default, standard output.",
)
@shared_options
@click.option("--dpi", type=float, default=DEFAULT_DPI, metavar="N", help="For PNG (300).")
def explain(given: Input, options: Options, view: str | None, output: str, dpi: float) -> int:
    """Show a formula's boxes: the size that each inherits, and the dimensions that it returns.

    \b
    Views:
      tree   each box with its text, size, width, height and depth
      boxes  the formula with its boxes outlined, as .svg or .png
      page   source, tree and picture in one .html page, to point at
      steps  each attribute in the order of evaluation (box grammar)
      graph  the attributes' dependencies, as Graphviz .dot (box grammar)

    \b
    Examples:
      eqnbox explain --syntax box 'a sub i sub j'
      eqnbox explain '\\frac{x^2}{2}' -o fraction.html
      eqnbox explain 'sqrt {x sup 2 + 1}' --view boxes -o root.png
      eqnbox explain 'E sub 1 .height' --view steps
      eqnbox explain 'E sub 1 .height' --view graph | dot -Tsvg > graph.svg
    """
    output = output_path(output, given)
    suffix = os.path.splitext(output)[1].lower()
    view = _view_for(suffix, view)
    Drawing("png", dpi, {}).check()
    if view in _GRAMMAR_VIEWS and given.syntax == "auto" and given.kind == "formula":
        # Most formulas of the box grammar are also eqn, which auto would prefer.
        source = given.text()
        given = given._replace(pieces=iter([source]))
        options = options if re.search(_MARKUP, source) else options | {"syntax": "box"}
    save = partial(_write, view=view, output=output, suffix=suffix, dpi=dpi)
    return write_one(given, options, save, ", and explain takes one.")


def _view_for(suffix: str, chosen: str | None) -> str:
    views = [chosen] if chosen else list(_SUFFIXES)
    for view in views:
        if not suffix or suffix in _SUFFIXES[view]:
            return view
    known = ", ".join(dict.fromkeys(each for view in views for each in _SUFFIXES[view]))
    what = f"The view {chosen}" if chosen else "A view"
    raise click.UsageError(f"{what} cannot be written as {suffix}. End the name in {known}.")


def _write(formula: eqnbox.Formula, view: str, output: str, suffix: str, dpi: float) -> None:
    if view in _GRAMMAR_VIEWS and formula.syntax != "box":
        message = f"--view {view} shows the box grammar, and this formula is {formula.syntax}"
        raise Failure(report(message, "use --view tree, boxes or page, or else --syntax box"))
    if view in ("tree", "steps"):
        encoding = (output == STDOUT and sys.stdout and sys.stdout.encoding) or "utf-8"
        data = (tree_text if view == "tree" else steps_text)(formula, encoding).encode(encoding)
    elif suffix == ".png":
        data = boxes_png(formula, dpi)
    else:
        data = {"boxes": boxes_svg, "page": page_html, "graph": graph_dot}[view](formula).encode()
    name = "standard output" if output == STDOUT else output
    with file_errors("write", name):
        write(output, data)
