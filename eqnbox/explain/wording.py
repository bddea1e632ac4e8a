"""Numbers and bits of source, as every view writes them."""

from __future__ import annotations

Span = tuple[int, int]

_LONGEST_EXCERPT = 48
_IN_ASCII = {"→": "->", "×": "*", "−": "-", "…": "...", "│": "|", "├": "|", "└": "`", "─": "-"}


def number(value: float) -> str:
    return f"{value + 0.0:.6g}"


def length(points: float) -> str:
    """With a fixed number of decimals, for a column."""
    return f"{round(points, 3) + 0.0:.3f}"


def excerpt(source: str, span: Span) -> str:
    """The text at a span: on one line, safe to print, and without its middle if it is long."""
    start, end = span
    if end - start <= _LONGEST_EXCERPT:
        return _one_line(source[start:end])
    kept = _LONGEST_EXCERPT // 2 - 2
    return f"{_one_line(source[start : start + kept])} … {_one_line(source[end - kept : end])}"


def visible(text: str) -> str:
    """Control characters become escapes, since neither a terminal nor a page may act on them."""
    return "".join(
        char if char.isprintable() or char in "\t\n" else ascii(char)[1:-1] for char in text
    )


def within(encoding: str, text: str) -> str:
    """The text with a stand-in for each character that the encoding lacks."""
    lacking = {
        ord(sign): plain for sign, plain in _IN_ASCII.items() if not sign.encode(encoding, "ignore")
    }
    return text.translate(lacking).encode(encoding, "backslashreplace").decode(encoding)


def _one_line(text: str) -> str:
    return visible(" ".join(text.split()))
