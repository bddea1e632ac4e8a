"""Lengths as the arguments of commands. What reads them is imported when the first is met."""

from __future__ import annotations

from ...tree import Length
from .expansion import Stream
from .tokens import Token


def length_of(stream: Stream, tokens: list[Token], owner: Token) -> Length:
    """Tokens that are one length and nothing else."""
    from .expansion.quantities import computed_length

    return computed_length(stream, tokens, owner)


def braced_length(stream: Stream, owner: Token) -> Length:
    return length_of(stream, stream.raw_argument(owner), owner)


def optional_length(stream: Stream, owner: Token) -> Length | None:
    tokens = stream.raw_optional(owner)
    return None if tokens is None else length_of(stream, tokens, owner)


def bare_length(stream: Stream, owner: Token) -> Length:
    """A length that simply follows its command, as in `\\kern2pt`. Braces are allowed too."""
    from .expansion.quantities import length

    if stream.peek_expanded()[0] == "{":
        return braced_length(stream, owner)
    return length(stream, owner)


def length_named(stream: Stream, command: str) -> Length:
    """The present value of one of LaTeX's lengths, such as `\\arraycolsep`."""
    from .expansion.quantities import named_length

    return named_length(stream, command, stream.peek()[1])
