"""Bytes to text: the one place where input is decoded."""

from __future__ import annotations

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import BinaryIO

from .text import DocumentError, Text

LONGEST_TEXT = 10_000_000
"""Characters in a file that is read whole."""

# An encoding is judged on a whole block, so on the whole of any file of an ordinary size.
_BLOCK = 1 << 20

# UTF-32's little-endian mark begins like UTF-16's, and so comes first.
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_DECLARATION = (
    rb"<(?:meta[^<>]*charset|\?xml[^<>]*encoding)\s*=\s*[\"']?([\w.:-]+)"
    rb"|(?:^|[\r\n])[ \t]*\\usepackage\[([\w-]+)\]\{inputenc\}"
)
_HEAD = 10_000
_NOT_BELIEVED = ("utf-8", "ascii", "iso8859-1")
_HINT = "save it as UTF-8, or name its encoding, as in --encoding cp1251"


class Unreadable(DocumentError):
    """A file that cannot be taken as text. Its report names the file, and perhaps a line."""

    def __init__(self, message: str, hint: str | None, name: str, line: int | None = None) -> None:
        super().__init__(message, hint, line=line)
        self.args = message, hint, name, line
        self.file = name
        self._place = f"{name}:{line}" if line else name

    @staticmethod
    def of(error: OSError | Unreadable, name: str) -> Unreadable:
        if isinstance(error, Unreadable):
            return error
        return Unreadable(f"cannot read it: {error.strerror or error}", None, name)

    def report(self, file: str | None = None, *, line: int | None = None) -> str:
        return super().report(self._place)


class TooLong(Unreadable):
    """A file that is text, but more of it than is ever held at once."""


def read_text(path: str, encoding: str | None = None, longest: int = LONGEST_TEXT) -> Text:
    """A whole file, with every line end as a line feed."""
    with open(path, "rb") as stream:
        return Text(path, whole(decode(stream, path, encoding), path, longest))


def decode(stream: BinaryIO, name: str, encoding: str | None) -> Iterator[str]:
    """A stream's text, in pieces of bounded size, with every line end as a line feed."""
    block = stream.read(_BLOCK)
    encoding, mark = _declared(block, encoding)
    decoder = _Decoder(name, encoding)
    line_ends = io.IncrementalNewlineDecoder(None, translate=True)
    start = len(mark)
    while True:
        is_last = len(block) < _BLOCK
        piece = line_ends.decode(decoder.decode(block[start:], is_last), is_last)
        decoder.line += piece.count("\n")
        yield piece
        if is_last:
            return
        block, start = stream.read(_BLOCK), 0


def whole(pieces: Iterable[str], name: str, longest: int = LONGEST_TEXT) -> str:
    kept = []
    length = 0
    for piece in pieces:
        kept.append(piece)
        length += len(piece)
        if length > longest:
            hint = "split it; a batch (.jsonl, or --lines) may have any length"
            raise TooLong(f"the file is longer than {longest:,} characters", hint, name)
    return "".join(kept)


def encoding_of(data: bytes, encoding: str | None = None, name: str = "") -> tuple[str, bytes]:
    """The codec and the byte-order mark of a page that is to be written back as it was.

    As in a browser, what the page says of itself is believed.
    """
    encoding, mark = _declared(data[:_BLOCK], encoding or _named_within(data))
    decoder = _Decoder(name, encoding)
    decoder.decode(data[len(mark) :], is_last=True)
    return "cp1252" if decoder.is_western else encoding or "utf-8", mark


def _declared(start: bytes, encoding: str | None) -> tuple[str | None, bytes]:
    """A byte-order mark outranks the encoding that was named."""
    mark = next((mark for mark in _MARKS if start.startswith(mark)), b"")
    return _MARKS.get(mark) or encoding or _unmarked_utf16(start) or _self_declared(start), mark


def _self_declared(block: bytes) -> str | None:
    """What a page or a preamble says of itself, unless an editor has since made it UTF-8."""
    try:
        codecs.getincrementaldecoder("utf-8")().decode(block)
    except UnicodeDecodeError:
        # Browsers too read Latin-1 as Windows-1252. A claim of UTF-8 is plainly wrong.
        return None if (name := _named_within(block)) in _NOT_BELIEVED else name
    return None


def _named_within(block: bytes) -> str | None:
    """A name that can be read as ASCII is not that of UTF-16, whatever it says."""
    if found := re.search(_DECLARATION, block[:_HEAD], re.IGNORECASE):
        name = found[found.lastindex or 0].decode()
        with suppress(LookupError, UnicodeError):
            if "a".encode(name) == b"a":
                return codecs.lookup(name).name
    return None


def _unmarked_utf16(block: bytes) -> str | None:
    """Formulas are mostly ASCII, which in UTF-16 has a zero in every other byte."""
    even, odd = block[::2].count(0), block[1::2].count(0)
    if max(even, odd) <= max(4 * min(even, odd), len(block) // 8):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _is_binary(text: str) -> bool:
    """A stray NUL is one formula's mistake, but a picture or an archive is full of them."""
    return text.count("\0") > max(2, len(text) // 1000)


class _Decoder:
    """With no encoding given, the first block that is not ASCII decides: UTF-8, or else Western."""

    def __init__(self, name: str, encoding: str | None) -> None:
        self.line = 1
        self._name = name
        self._encoding = encoding or "utf-8"
        self._codec = codecs.getincrementaldecoder(self._encoding)()
        self._may_be_western = encoding is None
        self.is_western = False

    def decode(self, block: bytes, is_last: bool) -> str:
        text = self._western(block) if self.is_western else self._strict(block, is_last)
        if _is_binary(text):
            raise Unreadable("this is not a text file", _HINT, self._name)
        return text

    def _strict(self, block: bytes, is_last: bool) -> str:
        try:
            text = self._codec.decode(block, is_last)
        except UnicodeDecodeError as error:
            if self._may_be_western:
                return self._western(error.object)
            before = error.object[: error.start].decode(self._encoding, "replace")
            message = f"byte 0x{error.object[error.start]:02X} is not valid in {self._encoding}"
            raise self._refusal(message, before) from None
        except UnicodeError as error:
            raise self._refusal(str(error), "") from None
        self._may_be_western = self._may_be_western and text.isascii()
        return text

    def _western(self, block: bytes) -> str:
        from . import western

        text = western.decode(block)
        doubt = western.first_doubt(text, is_vouched_for=self.is_western)
        self.is_western = True
        if doubt and not _is_binary(text):
            start, end = doubt
            message = (
                "the encoding is unclear: this is not UTF-8, and as Windows-1252 it would read"
                f' "{text[start:end][:40]}"'
            )
            hint = f"{_HINT}; if that reading is right, add --encoding cp1252"
            raise self._refusal(message, text[:start], hint)
        return text

    def _refusal(self, message: str, before: str, hint: str = _HINT) -> Unreadable:
        breaks = before.count("\n") + before.count("\r") - before.count("\r\n")
        return Unreadable(message, hint, self._name, self.line + breaks)
