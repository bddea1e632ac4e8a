"""Telling the names of documents and folders from formulas, and gathering what they name."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator, Sequence

from ..documents.decoding import Unreadable, read_text
from ..documents.formats import Document, documents_at, documents_in, format_by_suffix
from ..documents.text import DocumentError, Remark, Text
from .terminal import report, show

_PLAIN_PATH = r"(?:[A-Za-z]:)?[\w./~ *?-]*\w[\w./~ *?-]*"


def is_name(word: str) -> bool:
    """One letter or sign is a formula even beside a folder of that name, but for `.`."""
    if os.path.isdir(word):
        return word == os.curdir or len(word) > 1
    return format_by_suffix(word) is not None and os.path.exists(word)


def expanded(words: Sequence[str]) -> Iterator[str]:
    """Windows' shells leave `*.md` to the program."""
    for word in words:
        if sys.platform == "win32" and "*" in word and format_by_suffix(word):
            import glob

            yield from sorted(glob.glob(word, recursive=True)) or [word]
        else:
            yield word


def warn_if_like_a_name(formula: str, *, takes_names: bool) -> None:
    """A file's name is a good formula too, so nothing else would show the slip."""
    hint = None if takes_names else f"to read it, write -i {formula}"
    is_plain = re.fullmatch(_PLAIN_PATH, formula.replace("\\", "/") if os.sep == "\\" else formula)
    if os.path.isdir(formula) and formula not in ("/", "\\", "." * (not takes_names)):
        if len(formula) == 1 and not takes_names:
            return
        message, hint = "is also a folder", hint or f"to check that, write {formula}/"
    elif os.path.isfile(formula) and re.search(r"\.\w*[A-Za-z]|[A-Za-z]\.\d", formula):
        message, hint = "is also a file", f"to read it, write -i {formula}"
    elif is_plain and (formula.endswith("/") or _has_document_suffix(formula)):
        message = "looks like a name, but there is no such file or folder"
    else:
        return
    show(report(f"warning: {formula} is taken for a formula; it {message}", hint))


def _has_document_suffix(word: str) -> bool:
    """`1.5` and `x=0.5` are numbers, and no pages of a manual."""
    is_number = re.search(r"(?:^|[^A-Za-z]|(?<![A-Za-z])[A-Za-z])\.\d\w*$", word)
    return format_by_suffix(word) is not None and not is_number


def gather(names: Sequence[str], encoding: str | None) -> tuple[list[Document], list[Remark]]:
    """The documents that are named or stand in the named folders, each once, and what is amiss."""
    paths: dict[str, str] = {}
    remarks: list[Remark] = []

    def unreadable(error: OSError) -> None:
        remarks.append(Remark(Unreadable.of(error, error.filename)))

    for name in names:
        if os.path.isdir(name):
            found = list(documents_in(name, unreadable))
            if not found:
                error = DocumentError("this folder holds no documents")
                error.file = name
                remarks.append(Remark(error, is_warning=True))
        elif is_name(name):
            found = [name]
        else:
            found = []
            message = "this is no document" if os.path.exists(name) else "there is no such file"
            remarks.append(Remark(Unreadable(message, None, name)))
        for path in found:
            paths.setdefault(os.path.realpath(path), path)
    named = set(names)
    documents = documents_at(paths.values(), encoding)
    return [
        _or_formula(each, encoding) if each.path in named else each for each in documents
    ], remarks


def _or_formula(document: Document, encoding: str | None) -> Document:
    """A `.tex` file that is nothing but a formula would otherwise pass unseen."""
    work = document.work
    if not work or work.has_preamble or len(work.given) > 1 or not os.path.isfile(document.path):
        return document
    from ..documents.latex.prose import is_bare_formula

    try:
        text: Text = read_text(document.path, encoding)
    except (OSError, Unreadable):
        return document
    return Document(document.path, "formula", text=text) if is_bare_formula(text.text) else document
