"""What a path stands for: whether a word is one at all, and what its file or folder holds."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import BinaryIO

from ..documents.decoding import LONGEST_TEXT, TooLong, Unreadable, decode, whole
from ..documents.formats import (
    Document,
    Format,
    documents_at,
    documents_in,
    format_by_content,
    format_by_suffix,
    longest_text,
)
from ..documents.text import DocumentError, Remark, Text
from .inputs import Input
from .terminal import Failure, Status, file_errors, report, show

_SYNTAX_OF_SUFFIX = {
    ".tex": "tex",
    ".latex": "tex",
    ".ltx": "tex",
    ".eqn": "eqn",
    ".box": "box",
    ".mml": "mathml",
}
_BATCH_SUFFIXES = (".jsonl", ".ndjson")
_JSON_ROW = r'\s*\{\s*(?=")[^\n]*"src"\s*:'
_JSON_ARRAY = r'\s*\[\s*\{\s*(?=")[^{}]*"src"\s*:'
_PLAIN_PATH = r"(?:[A-Za-z]:)?(?=.*\w)[\w./~ *?-]+"


def are_names(words: Sequence[str]) -> bool:
    """Several words cannot be one formula, so they need only look like names."""
    return any(map(_is_name, words)) or (len(words) > 1 and all(map(_looks_like_name, words)))


def _is_name(word: str) -> bool:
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
    if os.path.isdir(formula) and formula not in ("/", "\\", "." * (not takes_names)):
        if len(formula) == 1 and not takes_names:
            return
        message, hint = "is also a folder", hint or f"to check that, write {formula}/"
    elif os.path.isfile(formula) and re.search(r"\.\w*[A-Za-z]|[A-Za-z]\.\d", formula):
        message, hint = "is also a file", f"to read it, write -i {formula}"
    elif _looks_like_name(formula):
        message = "looks like a name, but there is no such file or folder"
    else:
        return
    show(report(f"warning: {formula} is taken for a formula; it {message}", hint))


def _looks_like_name(word: str) -> bool:
    """`1.5` and `x=0.5` are numbers, and no pages of a manual."""
    if not re.fullmatch(_PLAIN_PATH, word.replace(os.sep, "/")):
        return False
    is_number = re.search(r"(?:^|[^A-Za-z]|(?<![A-Za-z])[A-Za-z])\.\d\w*$", word)
    return word.endswith("/") or (format_by_suffix(word) is not None and not is_number)


def from_names(names: Sequence[str], encoding: str | None) -> Input:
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
        elif _is_name(name):
            found = [name]
        elif os.path.exists(name):
            found = []
            hint = "give a batch, or a file of one formula, alone after -i"
            remarks.append(Remark(Unreadable("this is no document", hint, name)))
        else:
            found = []
            remarks.append(Remark(Unreadable("there is no such file", None, name)))
        for path in found:
            paths.setdefault(os.path.realpath(path), path)
    documents = documents_at(paths.values(), encoding, named=set(names))
    only = names[0] if len(names) == 1 else None
    return Input(only, iter([]), "documents", "auto", encoding, documents, remarks)


def from_file(path: str, syntax: str, encoding: str | None, by_lines: bool) -> Input:
    """The options decide what the file is, then its suffix, and only then its content."""
    if path != "-" and os.path.isdir(path) and not by_lines:
        given = from_names([path], encoding)
        if not given.documents:
            raise Failure(report(f"cannot read {path}: the folder holds no documents"))
        return given
    name = _name(path)
    suffix = os.path.splitext(path)[1].lower()
    chosen_syntax, by_suffix = syntax, format_by_suffix(path)
    if syntax == "auto":
        syntax = _SYNTAX_OF_SUFFIX.get(suffix, "auto")
    pieces = pieces_of(path, encoding)
    # Read now, so that a file that cannot be used is refused before anything is written.
    start = next(pieces)
    pieces = chain([start], pieces)
    head = "" if suffix in _SYNTAX_OF_SUFFIX or by_suffix else start[:10_000]
    if re.match(_JSON_ARRAY, head):
        hint = "a batch has one object on each line, which jq -c '.[]' makes of an array"
        raise Failure(report("this is a JSON array, not JSON Lines", hint, name))
    if suffix in _BATCH_SUFFIXES or re.match(_JSON_ROW, head):
        return Input(name, pieces, "jsonl", syntax, encoding)
    if by_lines:
        return Input(name, pieces, "lines", syntax, encoding)
    text = _whole(pieces, name, Status.BAD_FORMULA, longest_text(by_suffix))
    if kind := _document_format(text, by_suffix, syntax, chosen_syntax):
        return Input(
            name,
            iter([]),
            "documents",
            syntax,
            encoding,
            [_document(kind, Text(name, text), encoding)],
        )
    # MathML and JSON quote the source, and must not depend on how its file ends. But the blank
    # after a backslash is a command.
    formula = text.rstrip()
    if formula.endswith("\\"):
        formula = text[: len(formula) + 1]
    return Input(name, iter([formula]), "formula", syntax)


def _document_format(
    text: str, by_suffix: Format | None, syntax: str, chosen: str
) -> Format | None:
    """None for a file that is one formula. `chosen` is the option, unaided by the suffix."""
    found = by_suffix or format_by_content(text)
    if found is None or syntax == "mathml":
        return None
    if found == "troff":
        return found if syntax in ("auto", "eqn") else None
    from ..documents.latex.prose import has_text_around, is_bare_formula

    if found == "latex":
        return found if syntax in ("auto", "tex") and has_text_around(text) else None
    return found if chosen == "auto" and not is_bare_formula(text) else None


def _document(kind: Format, text: Text, encoding: str | None) -> Document:
    if kind != "latex":
        return Document(text.name, kind, text=text)
    from ..documents.latex.roots import plan

    return Document(text.name, kind, plan([text.name], encoding, text)[0], text)


def text_of(path: str, encoding: str | None) -> Text:
    """The whole of a file that an option names."""
    return Text(_name(path), _whole(pieces_of(path, encoding), _name(path), Status.BAD_CALL))


def _name(path: str) -> str:
    return "<stdin>" if path == "-" else path


def pieces_of(path: str, encoding: str | None) -> Iterator[str]:
    name = _name(path)
    if path == "-" and sys.stdin is None:
        raise Failure(report("standard input is closed"))
    with (
        file_errors("read", name),
        open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as stream,
    ):
        yield from decoded(stream, name, encoding)


def _whole(pieces: Iterator[str], name: str, refusal: int, longest: int = LONGEST_TEXT) -> str:
    try:
        return whole(pieces, name, longest)
    except TooLong as error:
        raise Failure(error.report(), refusal) from None


def decoded(stream: BinaryIO, name: str, encoding: str | None) -> Iterator[str]:
    try:
        yield from decode(stream, name, encoding)
    except Unreadable as error:
        raise Failure(error.report()) from None
