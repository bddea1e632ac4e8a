"""`eqnbox html`: set the math of finished pages."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

import click

import eqnbox

from ...documents.decoding import encoding_of
from ...documents.folders import files_in
from ...ext._site import Site
from ...ext.html import NUMBERED, converted
from ...files import write
from ..options import Options, setting_options
from ..terminal import Failure, Status, file_errors, labelled, refusal, report, show

_SUFFIXES = {".html", ".htm", ".xhtml"}


@click.command()
@click.argument("pages", nargs=-1, metavar="PAGE...")
@click.option(
    "-o", "--output", metavar="PATH", help="Write a file, a folder or - instead of each PAGE."
)
@click.option("--dollars", is_flag=True, help="Take $...$ for math too.")
@click.option("--drop-loader", is_flag=True, help="Remove what loads MathJax or KaTeX.")
@click.option("--scale", metavar="N", help="Math is N times the text's size, not of its x-height.")
@click.option(
    "--numbering", type=click.Choice(["none", "ams", "all"]), help="Which displays are numbered."
)
@click.option(
    "--standalone/--shared",
    default=None,
    help="Each formula has its own outlines, as WeasyPrint needs, or the page has each once."
    " By default a page that is plainly for a browser shares them.",
)
@click.option("--stylesheet", metavar="FILE", help="Write the style sheet there, and link it.")
@setting_options
def html(
    pages: Sequence[str],
    output: str | None,
    stylesheet: str | None,
    options: Options,
    encoding: str | None,
    **own: Any,
) -> int:
    """Set the math of HTML pages in place, and leave all else as it is.

    A PAGE is a file, a folder, or - for standard input.

    \b
    Examples:
      eqnbox html notebook.html --drop-loader
      eqnbox html public/ --dollars --stylesheet public/eqnbox.css
      eqnbox html report.html -o print.html --standalone
    """
    if not pages and not stylesheet:
        raise click.UsageError("Give a page, a folder, or - for standard input.")
    try:
        site = Site(scale=own["scale"], **options)
    except eqnbox.EqnboxError as error:
        raise Failure(report(error.message, error.hint)) from None
    routes = list(_routes(pages, output))
    if stylesheet:
        _write(stylesheet, f"{site.css(NUMBERED)}\n".encode())
    status = Status.GOOD
    for source, target in routes:
        url = stylesheet and _url(stylesheet, target)
        try:
            is_good = _convert(source, target, encoding, {**options, **own, "stylesheet": url})
            status = max(status, Status.GOOD if is_good else Status.BAD_FORMULA)
        except Failure as failure:
            show(failure.report)
            status = Status.BAD_CALL
    return status


def _routes(pages: Sequence[str], output: str | None) -> Iterator[tuple[str, str]]:
    """Each page to read, and where to write it. A folder is first copied whole."""
    for page in pages:
        if page != "-":
            with file_errors("read", page):
                os.stat(page)
    if output is None:
        for page in pages:
            yield from ((each, each) for each in _pages_in(page))
        return
    is_folder = os.path.isdir(output) or output.endswith(("/", os.sep))
    if len(pages) == 1 and not os.path.isdir(pages[0]) and not is_folder:
        yield pages[0], output
        return
    if output == "-" or "-" in pages:
        raise click.UsageError("With -, give one page and no folder.")
    alone = len(pages) == 1 and os.path.isdir(pages[0])
    names = ["" if alone else os.path.basename(os.path.abspath(page)) for page in pages]
    if len(set(names)) < len(names):
        raise click.UsageError("Two pages have one name, and would overwrite each other.")
    for page, name in zip(pages, names, strict=True):
        target = os.path.join(output, name)
        if os.path.isdir(page):
            _copy(page, target)
            yield from (
                (each, os.path.join(target, os.path.relpath(each, page)))
                for each in _pages_in(page)
            )
        else:
            yield page, target


def _pages_in(path: str) -> list[str]:
    try:
        pages = list(files_in(path, _SUFFIXES)) if os.path.isdir(path) else [path]
    except OSError as error:
        raise refusal("read", error.filename, error) from None
    if not pages:
        show(report("warning: this folder holds no pages", file=path))
    return pages


def _copy(folder: str, target: str) -> None:
    inner, outer = Path(target).resolve(), Path(folder).resolve()
    if outer in inner.parents:
        raise click.UsageError(f"The output cannot lie within {folder}.")
    if inner != outer:
        with file_errors("copy", folder):
            shutil.copytree(
                folder,
                target,
                dirs_exist_ok=True,
                ignore_dangling_symlinks=True,
                copy_function=shutil.copyfile,
            )


def _url(stylesheet: str, page: str) -> str:
    return quote(os.path.relpath(stylesheet, os.path.dirname(page) or ".").replace(os.sep, "/"))


def _convert(source: str, target: str, encoding: str | None, options: Options) -> bool:
    """Whether all its formulas were good."""
    name = "<stdin>" if source == "-" else source
    with file_errors("read", name):
        data = sys.stdin.buffer.read() if source == "-" else Path(source).read_bytes()
    try:
        codec, mark = encoding_of(data, encoding, name)
    except eqnbox.EqnboxError as error:
        raise Failure(error.report()) from None
    page = data[len(mark) :].decode(codec, "surrogateescape")
    if mark + page.encode(codec, "surrogateescape") != data:
        raise Failure(report(f"{codec} would not keep its other bytes", "save it as UTF-8", name))
    done = converted(page, **options)
    reports = [(each.span, each.report(name)) for each in done.errors]
    reports += [(each.span, labelled(each, "warning", name, each.line)) for each in done.warnings]
    for _, text in sorted(reports):
        show(text)
    if done.page != page or target != source or target == "-":
        _write(target, mark + done.page.encode(codec, "surrogateescape"))
    return not done.errors


def _write(path: str, data: bytes) -> None:
    with file_errors("write", path):
        if path == "-":
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
            return
        os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
        write(path, data)
