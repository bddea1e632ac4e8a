"""expl3 is not run. Its names must be told from LaTeX's: `\\int_new:N` is no `\\int`."""

from __future__ import annotations

from typing import Final

from ..tokens import Token, is_command, spelled

FLAW: Final = "it is written in expl3"

_COLON: Final = ";"
"""A colon itself in a name marks a package's command."""


def is_name(text: str) -> bool:
    return is_command(text) and len(text) > 2 and ("_" in text or _COLON in text)


def with_whole_names(tokens: list[Token]) -> list[Token]:
    """The tokens as they are where `_` and `:` are letters."""
    result: list[Token] = []
    index = 0
    while index < len(tokens):
        start, index = index, index + 1
        text = tokens[start][0]
        if is_command(text) and _is_letter(text[1:2]):
            while index < len(tokens) and _continues(tokens[index - 1], tokens[index]):
                index += 1
        name = spelled(tokens[start:index]).replace(":", _COLON)
        span = tokens[start][1][0], tokens[index - 1][1][1]
        result.append((name, span) if index > start + 1 else tokens[start])
    return result


def _is_letter(char: str) -> bool:
    return char.isalpha() or char in ("_", ":", "@")


def _continues(before: Token, token: Token) -> bool:
    return before[1][1] == token[1][0] and _is_letter(token[0])
