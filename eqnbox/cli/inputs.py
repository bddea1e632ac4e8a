"""What the user gave to be set: a formula, documents or a batch."""

from __future__ import annotations

import io
import os
import re
import sys
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import BinaryIO, Literal, NamedTuple

from ..documents.decoding import LONGEST_TEXT, TooLong, Unreadable, decode, whole
from ..documents.formats import Document, Format, format_by_content, format_by_suffix, longest_text
from ..documents.text import Remark, Text
from .terminal import Failure, Status, file_errors, report

LONGEST_LINE = 1_000_000
"""Characters in one line of a batch."""

PASTED_SPACES = "\xa0\u202f\u3000"
ZERO_WIDTH = "\u200b\u2060\ufeff"

Kind = Literal["formula", "documents", "jsonl", "lines"]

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


class Input(NamedTuple):
    """`name` is what messages call it. `syntax` is the option, unless the suffix knows better."""

    name: str | None
    pieces: Iterator[str]
    kind: Kind
    syntax: str
    encoding: str | None = None
    documents: Sequence[Document] = ()
    remarks: Sequence[Remark] = ()

    @property
    def is_batch(self) -> bool:
        return self.kind in ("jsonl", "lines")

    def text(self) -> str:
        return "".join(self.pieces)

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line that is not blank, with its number. One that is too long is cut short."""
        for number, line in enumerate(_split(self.pieces), 1):
            if not is_blank(line):
                yield number, line

    def count_rows(self) -> int | None:
        """How long a batch is, if its file can be read a second time."""
        if not (self.is_batch and self.name and os.path.isfile(self.name)):
            return None
        return sum(not is_blank(line) for line in _split(_pieces(self.name, self.encoding)))


def is_blank(text: str) -> bool:
    return not text.strip(f" \t\n{PASTED_SPACES}{ZERO_WIDTH}")


def from_argument(formula: str, syntax: str, encoding: str | None, by_lines: bool) -> Input:
    # Python leaves the bytes of an argument undecoded where they do not fit the locale.
    if any("\udc80" <= char <= "\udcff" for char in formula):
        formula = "".join(_decoded(io.BytesIO(os.fsencode(formula)), "<formula>", encoding))
    return Input(None, iter([formula]), "lines" if by_lines else "formula", syntax)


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
    pieces = _pieces(path, encoding)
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


def from_names(names: Sequence[str], encoding: str | None) -> Input:
    from .names import gather

    name = names[0] if len(names) == 1 else None
    return Input(name, iter([]), "documents", "auto", encoding, *gather(names, encoding))


def _document_format(
    text: str, by_suffix: Format | None, syntax: str, chosen: str
) -> Format | None:
    """None for a file that is one formula. `chosen` is the option, unaided by the suffix."""
    found = by_suffix or format_by_content(text)
    if found is None or syntax == "mathml":
        return None
    if found == "troff":
        return found if syntax in ("auto", "eqn") else None
    from ..documents.latex.prose import is_bare_formula, is_prose

    if found == "latex":
        return found if syntax in ("auto", "tex") and is_prose(text) else None
    return found if chosen == "auto" and not is_bare_formula(text) else None


def _document(kind: Format, text: Text, encoding: str | None) -> Document:
    if kind != "latex":
        return Document(text.name, kind, text=text)
    from ..documents.latex.roots import plan

    return Document(text.name, kind, plan([text.name], encoding, text)[0], text)


def read_text(path: str, encoding: str | None) -> Text:
    """The whole of a file that an option names."""
    return Text(_name(path), _whole(_pieces(path, encoding), _name(path), Status.BAD_CALL))


def _name(path: str) -> str:
    return "<stdin>" if path == "-" else path


def _pieces(path: str, encoding: str | None) -> Iterator[str]:
    name = _name(path)
    if path == "-" and sys.stdin is None:
        raise Failure(report("standard input is closed"))
    with (
        file_errors("read", name),
        open(sys.stdin.fileno() if path == "-" else path, "rb", closefd=path != "-") as stream,
    ):
        yield from _decoded(stream, name, encoding)


def _whole(pieces: Iterator[str], name: str, refusal: int, longest: int = LONGEST_TEXT) -> str:
    try:
        return whole(pieces, name, longest)
    except TooLong as error:
        raise Failure(error.report(), refusal) from None


def _decoded(stream: BinaryIO, name: str, encoding: str | None) -> Iterator[str]:
    try:
        yield from decode(stream, name, encoding)
    except Unreadable as error:
        raise Failure(error.report()) from None


def _split(pieces: Iterator[str]) -> Iterator[str]:
    unfinished = ""
    for piece in pieces:
        *lines, unfinished = (unfinished + piece).split("\n")
        yield from lines
        unfinished = unfinished[: LONGEST_LINE + 1]
    yield unfinished
