"""Source text without what editors and pasting add, and the way back to what the user typed."""

from __future__ import annotations

import unicodedata

from ..errors import Span

_INVISIBLE = "\ufeff\u200b\u2060\u00ad\u200e\u200f\u202a\u202b\u202c\u2061\u2062\u2063\u2064"
_PLAIN = {
    **dict.fromkeys(_INVISIBLE, ""),
    **dict.fromkeys("\u00a0\u202f\u2007\u3000", " "),
    **dict.fromkeys("\r\u2028\u2029\x85", "\n"),
    **dict.fromkeys("\u2212\u2010\u2011", "-"),
    "’": "'",
    "ﬀ": "ff",
    "ﬁ": "fi",
    "ﬂ": "fl",
    "ﬃ": "ffi",
    "ﬄ": "ffl",
}


class Source:
    """`text` is what readers see; their spans are offsets into it."""

    __slots__ = ("_offsets", "text", "typed")

    def __init__(self, typed: str, verbatim: bool = False) -> None:
        """`verbatim` is for MathML, where invisible characters and no-break spaces have a use."""
        self.typed = self.text = typed
        self._offsets: list[int] | None = None
        if not verbatim and (not typed.isascii() or "\r" in typed):
            self._clean()

    def typed_span(self, span: Span) -> Span:
        """The same place in what the user typed."""
        offsets = self._offsets
        if offsets is None:
            return span
        last = len(offsets) - 1
        return offsets[min(span[0], last)], offsets[min(span[1], last)]

    def _clean(self) -> None:
        typed = self.typed
        chars: list[str] = []
        offsets: list[int] = []
        for offset, char in enumerate(typed):
            if char == "\n" and typed[offset - 1 : offset] == "\r":
                continue
            if char > "\x7f" and chars:
                composed = unicodedata.normalize("NFC", chars[-1] + char)
                if len(composed) == 1:
                    chars[-1] = composed
                    continue
            for plain in _PLAIN.get(char, unicodedata.normalize("NFC", char)):
                chars.append(plain)
                offsets.append(offset)
        self.text = "".join(chars)
        self._offsets = [*offsets, len(typed)]
