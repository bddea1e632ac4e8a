"""What the user gave to be set: a formula, documents or a batch."""

from __future__ import annotations

import io
import os
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from ..documents.formats import Document
    from ..documents.text import Remark

LONGEST_LINE = 1_000_000
"""Characters in one line of a batch."""

PASTED_SPACES = "\xa0\u202f\u3000"
ZERO_WIDTH = "\u200b\u2060\ufeff"

Kind = Literal["formula", "documents", "jsonl", "lines"]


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

    @property
    def formats(self) -> list[str]:
        return [document.format for document in self.documents]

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
        from .paths import pieces_of

        return sum(not is_blank(line) for line in _split(pieces_of(self.name, self.encoding)))


def is_blank(text: str) -> bool:
    return not text.strip(f" \t\n{PASTED_SPACES}{ZERO_WIDTH}")


def from_argument(formula: str, syntax: str, encoding: str | None, by_lines: bool) -> Input:
    # Python leaves the bytes of an argument undecoded where they do not fit the locale.
    if any("\udc80" <= char <= "\udcff" for char in formula):
        from .paths import decoded

        formula = "".join(decoded(io.BytesIO(os.fsencode(formula)), "<formula>", encoding))
    return Input(None, iter([formula]), "lines" if by_lines else "formula", syntax)


def _split(pieces: Iterator[str]) -> Iterator[str]:
    unfinished = ""
    for piece in pieces:
        *lines, unfinished = (unfinished + piece).split("\n")
        yield from lines
        unfinished = unfinished[: LONGEST_LINE + 1]
    yield unfinished
