"""Lengths as LaTeX writes them: `2pt`, `-.5em`, `3mu plus 1mu`, `2\\arraycolsep`."""

from __future__ import annotations

import re

from ... import limits
from ...errors import LimitExceeded, Problem, Span
from ...tree import Length
from .expansion import Stream
from .tokens import END, Token, is_command, spelled

_UNITS = {
    "pt": Length(1, "pt"),
    "bp": Length(72.27 / 72, "pt"),
    "px": Length(72.27 / 72, "pt"),
    "pc": Length(12, "pt"),
    "in": Length(72.27, "pt"),
    "cm": Length(72.27 / 2.54, "pt"),
    "mm": Length(72.27 / 25.4, "pt"),
    "dd": Length(1238 / 1157, "pt"),
    "cc": Length(14856 / 1157, "pt"),
    "sp": Length(1 / 65536, "pt"),
    "em": Length(1, "em"),
    "ex": Length(0.431, "em"),
    "mu": Length(1, "mu"),
    "\\arraycolsep": Length(5, "pt"),
    "\\arrayrulewidth": Length(0.4, "pt"),
    "\\baselineskip": Length(1.2, "em"),
    "\\fboxsep": Length(3, "pt"),
    "\\fill": Length(0, "pt"),
    "\\jot": Length(3, "pt"),
    "\\nulldelimiterspace": Length(1.2, "pt"),
    "\\thinmuskip": Length(3, "mu"),
    "\\medmuskip": Length(4, "mu"),
    "\\thickmuskip": Length(5, "mu"),
}
_NUMBER = r"([-+]*)(\d+[.,]?\d*|[.,]\d+)?"
_LENGTH = _NUMBER + r"(?:true)?(\\[a-z]+|[a-z]{2})(?:(?:plus|minus)[-+.\d]+(?:fil+|[a-z]{2}))*"
_LONGEST = 64
_HINT = "give a number and a unit, such as 2pt, 0.5em or 3mu"


def length_of(stream: Stream, tokens: list[Token], owner: Token) -> Length:
    """Tokens that are one length and nothing else."""
    text = spelled(stream.expanded(tokens)).replace(" ", "").lower()
    span = stream.since(owner[1])
    match = re.fullmatch(_LENGTH, text) if len(text) <= _LONGEST else None
    return _length(match, span, owner)


def braced_length(stream: Stream, owner: Token) -> Length:
    return length_of(stream, stream.raw_argument(owner), owner)


def optional_length(stream: Stream, owner: Token) -> Length | None:
    tokens = stream.raw_optional(owner)
    return None if tokens is None else length_of(stream, tokens, owner)


def bare_length(stream: Stream, owner: Token) -> Length:
    """A length that simply follows its command, as in `\\kern2pt`. Braces are allowed too."""
    if stream.peek_expanded()[0] == "{":
        return braced_length(stream, owner)
    ahead: list[Token] = []
    for token in reversed(stream.tokens[-_LONGEST:]):
        if token[0] in stream.macros or token[0] == END:
            break
        ahead.append(token)
        if is_command(token[0]):
            break
    match = re.match(_LENGTH, "".join(text for text, _ in ahead).lower())
    wanted = match.end() if match else 0
    while wanted > 0:
        wanted -= len(stream.take()[0])
    if stream.tokens[-1][0] == "":
        stream.tokens.pop()
    return _length(match, stream.since(owner[1]), owner)


def _length(match: re.Match[str] | None, span: Span, owner: Token) -> Length:
    if not match or match[3] not in _UNITS or not (match[2] or is_command(match[3])):
        raise Problem(f"{owner[0]} needs a length", span, _HINT)
    signs, number, name = match.groups()
    factor, unit = _UNITS[name]
    length = Length(
        (-1) ** signs.count("-") * float((number or "1").replace(",", ".")) * factor, unit
    )
    if abs(length.usual_points) > limits.DIMENSION:
        raise LimitExceeded(f"a length above {limits.DIMENSION:,g} points", span)
    return length
