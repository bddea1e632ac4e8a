"""The form of troff's escapes: where each ends, and what its argument is."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import Span
from .lexer import Token

BAD = "bad"

_NAME = re.compile(r"\((..)|\[([^\\\]]*)\]|([^(\[])")
_SIZE = re.compile(r"[-+]?(?:\([-+]?[0-9]{2}|\[[^\]]{1,40}\])|[1-3][0-9]|[-+]?[0-9]")
_TAKE_A_NAME = "f*n$gkmMFVY"
_TAKE_A_TEXT = "hvobwClLDxXNHSZRAB"
_LATEX = re.compile(r"(?!n[a-z]{1,2}\b|[eudrz][a-z]?\b|f[A-Z])[A-Za-z][a-z]+")

_TERM = re.compile(r"([-+]{0,2})([0-9]+(?:\.[0-9]*)?|\.[0-9]+)([icpPmMnvu]?)")
# In mu at ten points, with PostScript's 72,000 basic units to the inch.
_UNITS = {"i": 129.6, "c": 51.02, "P": 21.6, "p": 1.8, "u": 0.0018}
_UNITS |= {"m": 18, "M": 0.18, "n": 9, "v": 21.6}


class Escape(NamedTuple):
    """`letter` follows the backslash. It is empty for plain text, and BAD for a bad escape."""

    letter: str
    argument: Token
    span: Span


def pieces(token: Token) -> Iterator[Escape]:
    """A token's escapes and the plain text between them."""
    text, position = token.text, 0
    while (start := text.find("\\", position)) >= 0:
        if start > position:
            yield Escape("", token.part(position, start), token.span_of(position, start))
        # troff halves a doubled backslash once before it reads an equation.
        doubled = text.startswith(("\\f", "\\s", "\\(", "\\[", "\\*", "\\h", "\\v"), start + 1)
        letter, first, last, position = _escape(text, start + 1 + doubled)
        argument = token.part(first, last)
        if letter == "s":
            argument = argument._replace(text=re.sub(r"[(\[\]]", "", argument.text))
        yield Escape(letter, argument, token.span_of(start, position))
    if position < len(text):
        yield Escape("", token.part(position, len(text)), token.span_of(position, len(text)))


def _escape(text: str, at: int) -> tuple[str, int, int, int]:
    """For the escape whose letter is at `at`: that letter, its argument's bounds, and its end."""
    letter, after = text[at : at + 1], at + 1
    if not letter:
        return BAD, at - 1, at, at
    if command := _LATEX.match(text, at):
        return BAD, at - 1, command.end(), command.end()
    if letter in "([" or letter in _TAKE_A_NAME:
        stepped = letter == "n" and text.startswith(("+", "-"), after)
        name = _NAME.match(text, at if letter in "([" else after + stepped)
        if name and name.lastindex:
            return letter, *name.span(name.lastindex), name.end()
    elif letter == "s":
        if size := _SIZE.match(text, after):
            return letter, *size.span(), size.end()
    elif letter in _TAKE_A_TEXT:
        end = _closing(text, after)
        if end is None:
            return BAD, at - 1, after, len(text)
        return letter, after + 1, end, end + 1
    else:
        return letter, after, after, after
    return BAD, at - 1, after, after


def _closing(text: str, opener: int) -> int | None:
    r"""Where the delimiter at `opener` is closed. A `\w` inside brings a pair of its own."""
    quote = text[opener : opener + 1]
    depth, at = 1, opener + 1
    while at < len(text):
        if text.startswith("\\w" + quote, at):
            depth, at = depth + 1, at + 3
        elif text[at] == "\\":
            at += 4 if text.startswith("(", at + 1) else 2
        elif text[at] == quote and (depth := depth - 1) == 0:
            return at
        else:
            at += 1
    return None


def distance(expression: str, *, vertical: bool) -> float | None:
    """A sum of troff's lengths in mu, or None if it holds anything else."""
    if not expression or _TERM.sub("", expression):
        return None
    return sum(
        (-1) ** signs.count("-") * float(number) * _UNITS[unit or ("v" if vertical else "m")]
        for signs, number, unit in _TERM.findall(expression)
    )
