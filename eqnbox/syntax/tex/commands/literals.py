"""Characters that are given as they are, or by their number."""

from __future__ import annotations

from ....errors import Problem
from ....tree import (
    Node,
    Text,
)
from ..declare import handler
from ..fonts import TextFont
from ..parser import Parser
from ..tokens import END, Token


@handler("verb", text=True)
def verbatim(parser: Parser, items: list[Node], token: Token) -> None:
    """The text is read from the source, since tokens have lost its blanks."""
    source, start = parser.source, token[1][1]
    starred = source[start : start + 1] == "*"
    start += starred
    end = source.find(source[start : start + 1], start + 1)
    if source[slice(*token[1])] != "\\verb" or end < 0 or "%" in source[start:end]:
        hint = "write \\verb|text| outside macros, and without a %"
        raise Problem("\\verb needs its text between two equal characters", token[1], hint)
    while parser.tokens[-1][0] != END and token[1][1] <= parser.tokens[-1][1][0] <= end:
        parser.tokens.pop()
    shown = source[start + 1 : end].replace(" ", "␣" if starred else "\u00a0")
    parser.charge(token[1], added=len(shown))
    items.append(Text((token[1][0], end + 1), shown, "mono"))


@handler("char symbol unicode", text=True)
def by_number(parser: Parser, items: list[Node], token: Token) -> None:
    if parser.peek()[0] == "{":
        number = parser.word(token)
    else:
        number = parser.take()[0] if parser.peek()[0] in ('"', "'", "`") else ""
        if number == "`" and parser.peek()[0] != END:
            number += parser.take()[0][-1:]
        digits = "0123456789ABCDEFabcdef" if number == '"' else "0123456789"
        while (
            number[:1] != "`" and len(parser.tokens[-1][0]) == 1 and parser.tokens[-1][0] in digits
        ):
            number += parser.take()[0]
    span = parser.since(token[1])
    base = {'"': 16, "x": 16, "'": 8}.get(number[:1], 10)
    try:
        char = number[1] if number[:1] == "`" else chr(int(number.lstrip("\"x'"), base))
    except (ValueError, OverflowError, IndexError):
        hint = 'such as \\char"263A or \\char65'
        raise Problem(f"{token[0]} needs the number of a character", span, hint) from None
    items.append((parser.text_font or TextFont()).words(span, char))
