"""What the user gave to be set: a formula, a troff document or a batch."""

from __future__ import annotations

import io
import os
import re
import sys
from collections.abc import Iterator
from itertools import chain
from typing import BinaryIO, Literal, NamedTuple

from ..documents.decoding import LONGEST_TEXT, TooLong, Unreadable, decode, whole
from .terminal import Failure, Status, file_errors, report

LONGEST_LINE = 1_000_000
"""Characters in one line of a batch."""

PASTED_SPACES = "\xa0\u202f\u3000"
ZERO_WIDTH = "\u200b\u2060\ufeff"

Kind = Literal["formula", "troff", "jsonl", "lines"]

_SYNTAX_OF_SUFFIX = {
    ".tex": "tex",
    ".latex": "tex",
    ".ltx": "tex",
    ".eqn": "eqn",
    ".box": "box",
    ".mml": "mathml",
}
_BATCH_SUFFIXES = (".jsonl", ".ndjson")
_TROFF_SUFFIX = r"\.(ms|me|mm|mom|man|mdoc|[gnt]?roff|tr|[1-9]([a-z][a-z0-9]*)?)"
_TROFF_EQUATION = rf"(?m)^[{ZERO_WIDTH}]*\.EQ(?!\w)"
_JSON_ROW = r'\s*\{\s*(?=")[^\n]*"src"\s*:'
_JSON_ARRAY = r'\s*\[\s*\{\s*(?=")[^{}]*"src"\s*:'


class Input(NamedTuple):
    """`name` is what messages call it. `syntax` is the option, unless the suffix knows better."""

    name: str | None
    pieces: Iterator[str]
    kind: Kind
    syntax: str
    encoding: str | None = None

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
    name = _name(path)
    suffix = os.path.splitext(path)[1].lower()
    if syntax == "auto":
        syntax = _SYNTAX_OF_SUFFIX.get(suffix, "auto")
    pieces = _pieces(path, encoding)
    # Read now, so that a file that cannot be used is refused before anything is written.
    start = next(pieces)
    pieces = chain([start], pieces)
    has_troff_suffix = bool(re.fullmatch(_TROFF_SUFFIX, suffix))
    head = "" if suffix in _SYNTAX_OF_SUFFIX or has_troff_suffix else start[:10_000]
    if re.match(_JSON_ARRAY, head):
        hint = "a batch has one object on each line, which jq -c '.[]' makes of an array"
        raise Failure(report("this is a JSON array, not JSON Lines", hint, name))
    if suffix in _BATCH_SUFFIXES or re.match(_JSON_ROW, head):
        return Input(name, pieces, "jsonl", syntax, encoding)
    if by_lines:
        return Input(name, pieces, "lines", syntax, encoding)
    text = _whole(pieces, name, Status.BAD_FORMULA)
    is_troff = syntax in ("auto", "eqn") and (has_troff_suffix or re.search(_TROFF_EQUATION, text))
    if is_troff:
        return Input(name, iter([text]), "troff", syntax)
    # MathML and JSON quote the source, and must not depend on how its file ends. But the blank
    # after a backslash is a command.
    formula = text.rstrip()
    if formula.endswith("\\"):
        formula = text[: len(formula) + 1]
    return Input(name, iter([formula]), "formula", syntax)


def read_text(path: str, encoding: str | None) -> str:
    """The whole of a file that an option names."""
    return _whole(_pieces(path, encoding), _name(path), Status.BAD_CALL)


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


def _whole(pieces: Iterator[str], name: str, refusal: int) -> str:
    try:
        return whole(pieces, name, LONGEST_TEXT)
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
