"""An argument as a string with one character for each piece, so that patterns can read it."""

from __future__ import annotations

import re
import unicodedata

from .....errors import Problem, Span
from ...symbols import UPRIGHT_GREEK
from ...tokens import CONTROL_SPACE, SPACE, Token, is_command
from .._rewriting import argument_end, extent, group_end, written

GROUP, EMPTY_GROUP, MATH, COMMAND, GAP, GREEK = "{", "}", "$", "\\", "~", "α"
"""The marks of pieces that are no plain character. A GAP is a space that was asked for."""

_GREEK = {"\\" + name[3:]: char for name, char in UPRIGHT_GREEK.items()}
_GREEK |= {"\\epsilon": "ε", "\\phi": "φ"}
_GAPS = {CONTROL_SPACE, "~", "\\,", "\\:", "\\;", "\\quad", "\\qquad", "\\enspace"}
_LOOK_ALIKES = {SPACE: " ", "−": "-", "–": "-", "‐": "-", "′": "'", "’": "'", "≡": "#", "\\#": "#"}
_LOOK_ALIKES |= dict.fromkeys(("·", "⋅", "•", "∙"), "*")
_LOOK_ALIKES |= {"\\{": "⦃", "\\}": "⦄", "\\pm": "±", "\\approx": "≈"}
_SCRIPT_MARKS = dict.fromkeys("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "^") | dict.fromkeys("₀₁₂₃₄₅₆₇₈₉₊₋ₓₙ", "_")


class Pieces:
    """`marks[i]` says what `tokens[i]` are. Braces and dollars are not among a piece's tokens."""

    def __init__(self, tokens: list[Token], otherwise: Span) -> None:
        self.tokens: list[list[Token]] = []
        self.spans: list[Span] = []
        self.whole = extent(tokens, otherwise)
        marks = []
        index = 0
        while index < len(tokens):
            text, span = tokens[index]
            if text in _SCRIPT_MARKS:
                marks.append(_SCRIPT_MARKS[text])
                self.tokens.append([(marks[-1], span)])
                self.spans.append(span)
            mark, inner, end = _piece(tokens, index)
            marks.append(mark)
            self.tokens.append(inner)
            self.spans.append(extent(tokens[index:end], span))
            index = end
        self.marks = "".join(marks)

    def span(self, start: int, end: int) -> Span:
        if start >= end:
            return self.whole
        return self.spans[start][0], max(self.spans[start][1], self.spans[end - 1][1])

    def source(self, start: int, end: int) -> list[Token]:
        """The pieces as they were written."""
        tokens: list[Token] = []
        for index in range(start, end):
            form = {GROUP: "{#1}", EMPTY_GROUP: "{}", MATH: "$#1$"}.get(self.marks[index], "#1")
            tokens += written(form, self.spans[index], self.tokens[index])
        return tokens

    def upright(self, start: int, end: int) -> list[Token]:
        """The same as math, with upright Greek letters and with `$...$` in italics."""
        tokens: list[Token] = []
        for index in range(start, end):
            mark, inner, span = self.marks[index], self.tokens[index], self.spans[index]
            if mark == GREEK:
                tokens += written(
                    r"\text{#1}", span, [(_GREEK.get(inner[0][0], inner[0][0]), span)]
                )
            elif mark == MATH:
                tokens += written(r"{\mathnormal{#1}}", span, inner)
            elif mark == "#":
                tokens += written(r"\#", span)
            else:
                tokens += self.source(index, index + 1)
        return tokens

    def match(self, pattern: re.Pattern[str], index: int) -> int:
        """Where a match that starts at the index ends, or 0."""
        found = pattern.match(self.marks, index)
        return found.end() if found else 0


def _piece(tokens: list[Token], index: int) -> tuple[str, list[Token], int]:
    """The mark and the tokens of the piece that starts at the index, and where it ends."""
    text = tokens[index][0]
    if text == "{":
        end = group_end(tokens, index)
        return GROUP if end > index + 1 else EMPTY_GROUP, tokens[index + 1 : end], end + 1
    if text == "$":
        end = index + 1
        while end < len(tokens) and tokens[end][0] != "$":
            end = argument_end(tokens, end)
        if end >= len(tokens):
            raise Problem("this $ is never closed", tokens[index][1], "add $")
        return MATH, tokens[index + 1 : end], end + 1
    if kind := _SCRIPT_MARKS.get(text):
        end = index
        while end < len(tokens) and _SCRIPT_MARKS.get(tokens[end][0]) == kind:
            end += 1
        plain = [(unicodedata.normalize("NFKC", char), span) for char, span in tokens[index:end]]
        return GROUP, plain, end
    return _mark(text), [tokens[index]], index + 1


def _mark(text: str) -> str:
    if text in _LOOK_ALIKES:
        return _LOOK_ALIKES[text]
    if text in _GAPS:
        return GAP
    if text in _GREEK or (len(text) == 1 and ("Α" <= text <= "ω" or text == "µ")):
        return GREEK
    return COMMAND if is_command(text) or len(text) > 1 else text
