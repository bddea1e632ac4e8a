"""Source text as TeX's tokens."""

from __future__ import annotations

import re
from typing import Final

from ...errors import Problem, Span
from .builtin import Builtin as Builtin

Token = tuple[str, Span]
"""A command with its backslash, or one character."""

SPACE: Final = ""
"""Any run of white space."""
CONTROL_SPACE: Final = "\\"
END: Final = "the end of the formula"

# As in TeX, a command swallows the blanks after it, and a comment the next line's indent.
_TOKEN: Final = re.compile(r"[^\\\s%]|\\[a-zA-Z]+\s*|\s+|\\\s+|\\.|%.*\s*|.")
_TOKEN_WITH_AT: Final = _TOKEN.pattern.replace("A-Z", "A-Z@")
_PLAIN: Final = frozenset(map(chr, range(33, 127)))

# What Python makes of \frac, \beta, \alpha, \vec, \theta, \nabla or \right in a plain string.
_ESCAPES = {"\f": "f", "\b": "b", "\a": "a", "\v": "v", "\t": "t", "\n": "n"}
_MANGLED = (
    r"[\f\x08\a\v\t\n](?:(?<![\t\n])[a-zA-Z]+"
    r"|(?<=\t)(?:heta|imes|ilde|ext(?=\{)|frac(?=\{))(?![a-z])"
    r"|(?<=\n)(?:abla|otin|ight(?:arrow)?)(?![a-z]))"
)


def tokenize(source: str, start: int = 0, at_letter: bool = False) -> list[Token]:
    """Spans count from `start`. With `at_letter`, names may hold `@`, as in a style file."""
    tokens: list[Token] = []
    pattern = re.compile(_TOKEN_WITH_AT) if at_letter else _TOKEN
    matches: list[str] = pattern.findall(source)
    for match in matches:
        end = start + len(match)
        if match in _PLAIN:
            tokens.append((match, (start, end)))
        else:
            text = match.rstrip()
            tokens.append((text, (start, start + len(text))))
        start = end
    if "%" in source:
        return [token for token in tokens if token[0][:1] != "%"]
    return tokens


def mangled_escape(source: str, start: int) -> Problem | None:
    """The mistake of writing LaTeX in a Python string that is not raw."""
    match = None if source.isprintable() else re.search(_MANGLED, source)
    if not match:
        return None
    word = match[0][1:]
    meant = "\\" + ("r" if word.startswith("ight") else _ESCAPES[match[0][0]]) + word
    hint = f'in Python, write LaTeX in a raw string: r"{meant}"'
    span = start + match.start(), start + match.end()
    return Problem(f"a control character stands where {meant} was meant", span, hint)


def is_command(text: str) -> bool:
    return text[:1] == "\\"


def spelled(tokens: list[Token]) -> str:
    return "".join(text or " " for text, _ in tokens)


def texts_of(tokens: list[Token]) -> tuple[str, ...]:
    return tuple([text for text, _ in tokens])


def trimmed(tokens: list[Token]) -> list[Token]:
    solid = [index for index, (text, _) in enumerate(tokens) if text != SPACE]
    return tokens[solid[0] : solid[-1] + 1] if solid else []


def unbraced(tokens: list[Token]) -> list[Token]:
    """TeX strips the braces of a delimited argument that is one group."""
    depth = 0
    for index, (text, _) in enumerate(tokens):
        depth += (text == "{") - (text == "}")
        if depth == 0:
            return tokens[1:-1] if index and index == len(tokens) - 1 else tokens
    return tokens


def split(tokens: list[Token], separator: str) -> list[list[Token]]:
    """The parts between the separators that no braces hide."""
    parts: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token[0] == "{") - (token[0] == "}")
        if depth == 0 and token[0] == separator:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts
