"""What the content of a subscript, a superscript or an escape in braces stands for."""

from __future__ import annotations

import re

from .....errors import Span
from ...tokens import Token
from .._rewriting import written
from .pieces import COMMAND, Pieces

_VARIABLE = re.compile(r"(?<![a-zA-Z])[a-z](?![a-zA-Z])")
_ARITHMETIC = re.compile(r"[-+0-9a-z.,/() $α]*")
_STATE = re.compile(r"(?<=\()[a-z](?=\))")
_RADICAL = re.compile(r"(?<![0-9])\.|\.(?![0-9])")


def script(tokens: list[Token], span: Span, *, raised: bool) -> list[Token]:
    """A lone small letter is a variable, and a raised dot an unpaired electron."""
    pieces = Pieces(tokens, span)
    marks = pieces.marks
    has_variables = bool(_ARITHMETIC.fullmatch(marks))
    result: list[Token] = []
    for index, mark in enumerate(marks):
        plain, at = pieces.upright(index, index + 1), pieces.spans[index]
        is_state = not raised and _STATE.match(marks, index)
        if has_variables and _VARIABLE.match(marks, index) and not is_state:
            result += written(r"\mathnormal{#1}", at, plain)
        elif raised and (_RADICAL.match(marks, index) or plain[0][0] in ("•", "·")):
            result += written(r"\bullet", at)
        elif marks.startswith(", ", index):
            result += written(r"#1\mkern1mu", at, plain)
        elif mark == "'":
            result += written(r"\prime", at)
        else:
            result += plain
    return result


def escaped(tokens: list[Token], span: Span) -> list[Token]:
    """Upright math in which blanks and hyphens are those of text."""
    pieces = Pieces(tokens, span)
    marks = pieces.marks
    result: list[Token] = []
    for index, mark in enumerate(marks):
        plain, at = pieces.upright(index, index + 1), pieces.spans[index]
        if index and marks[index - 1] in "^_" + COMMAND:
            result += plain
        elif mark == " ":
            result += written("\\ ", at)
        elif mark == "-":
            result += written(r"\text{-}", at)
        else:
            result += plain
    return written("{#1}", span, result)
