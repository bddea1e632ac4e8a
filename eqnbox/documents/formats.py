"""Which files are documents, and which format each has."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Container, Iterable, Iterator
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..errors import EqnboxError
from .decoding import LONGEST_TEXT, Unreadable, read_text
from .folders import files_in, suffix_of
from .text import Text

if TYPE_CHECKING:
    from .latex.roots import Work

Format = Literal["latex", "markdown", "rst", "notebook", "html", "xml", "troff", "formula"]

_TROFF_EQUATION = r"(?m)^[\u200b\u2060\ufeff]*\.EQ(?!\w)"

_SUFFIXES: dict[Format, str] = {
    "latex": ".tex .latex .ltx",
    "markdown": ".md .markdown .qmd .rmd .myst",
    "rst": ".rst .rest",
    "notebook": ".ipynb",
    "html": ".html .htm .xhtml",
    "xml": ".xml .nxml .mml",
    "troff": ".ms .me .mm .mom .man .mdoc .roff .groff .nroff .troff .tr",
}
_FORMATS = {suffix: name for name, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_MANUAL_SECTION = r"\.[1-9]([a-z][a-z0-9]*)?"


class Document(NamedTuple):
    """What is read as one. `work` is set for LaTeX, and `text` if the file is not to be opened."""

    path: str
    format: Format
    work: Work | None = None
    text: Text | None = None


def format_by_suffix(path: str) -> Format | None:
    suffix = suffix_of(path)
    if suffix[1:2].isdigit() and re.fullmatch(_MANUAL_SECTION, suffix):
        return "troff"
    return _FORMATS.get(suffix)


def longest_text(kind: Format | None) -> int:
    """Pictures are written into notebooks and pages, which so grow far longer than any text."""
    return 20 * LONGEST_TEXT if kind in ("notebook", "html") else LONGEST_TEXT


def format_by_content(text: str) -> Format | None:
    """For standard input and unknown suffixes. These two lines stand in no formula."""
    if ".EQ" in text and re.search(_TROFF_EQUATION, text):
        return "troff"
    if "{document}" in text and re.search(r"(?m)^[^%\n]*\\begin\{document\}", text):
        return "latex"
    return None


def documents_at(
    paths: Iterable[str], encoding: str | None, *, named: Container[str]
) -> list[Document]:
    """The files in order, but that those of one LaTeX document are taken together.

    Those that were `named`, and not found in a folder, may be a bare formula.
    """
    formats = {path: format_by_suffix(path) or _sniffed(path, encoding) for path in paths}
    works = {}
    if latex := [path for path in formats if formats[path] == "latex"]:
        from .latex.roots import plan

        works = {work.given[0]: work for work in plan(latex, encoding)}
    documents = (
        Document(path, kind, works.get(path))
        for path, kind in formats.items()
        if kind != "latex" or path in works
    )
    return [_or_formula(each, encoding) if each.path in named else each for each in documents]


def _or_formula(document: Document, encoding: str | None) -> Document:
    """A `.tex` file that is nothing but a formula would otherwise pass unseen."""
    work = document.work
    if not work or work.has_preamble or len(work.given) > 1 or not os.path.isfile(document.path):
        return document
    from .latex.prose import is_bare_formula

    try:
        text = read_text(document.path, encoding)
    except (OSError, Unreadable):
        return document
    return Document(document.path, "formula", text=text) if is_bare_formula(text.text) else document


def _sniffed(path: str, encoding: str | None) -> Format:
    if found := format_by_content(read_text(path, encoding).text):
        return found
    hint = "end its name in .tex, .md, .rst, .ipynb, .html or .ms"
    raise EqnboxError(f"cannot tell which format {path} has", hint)


def documents_in(folder: str, on_error: Callable[[OSError], object] | None = None) -> Iterator[str]:
    paths = filter(_is_meant, files_in(folder, _Suffixes(), on_error))
    return (path.removeprefix(os.curdir + os.sep) for path in paths)


class _Suffixes:
    def __contains__(self, suffix: object) -> bool:
        return format_by_suffix(f"name{suffix}") is not None


def _is_meant(path: str) -> bool:
    """Some suffixes are also those of much else: libraries, data, plain TeX and TikZ's programs."""
    kind = format_by_suffix(path)
    if kind not in ("troff", "xml", "latex"):
        return True
    try:
        with open(path, "rb") as file:
            # Without its zeros, ASCII in UTF-16 is ASCII.
            start = file.read(LONGEST_TEXT).replace(b"\0", b"")
    except OSError:
        return True  # Reading it will say why.
    if kind == "latex":
        return not (path.endswith(".code.tex") or start.rstrip().endswith(b"\\bye"))
    sign = rb"(?:^|[\r\n\xbf\xfe\xff])\.EQ\s" if kind == "troff" else rb"[<:](?:tex-)?math[\s>]"
    return bool(re.search(sign, start))
