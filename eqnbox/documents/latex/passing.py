"""Where the things end that a walk passes over or hands on: code, definitions, dead branches."""

from __future__ import annotations

import re

from . import prose
from .scanner import Scanner

PREFIXES = ("global", "long", "protected", "expandafter")

_PREFIXED = re.compile(rf"(?:\\(?:{'|'.join(PREFIXES)})\s*){{0,8}}\\([A-Za-z]+)")
_PARAMETER_TEXT = re.compile(r"(?:[^{}\\]|\\.){0,200}")
_LENGTH = re.compile(r"\s*=?\s*[-+]?[0-9.]+\s*[a-z]{2}")
_CHARACTER = re.compile(r"\s*`\\?.")
_REGISTERS = ("arraycolsep", "jot", "fboxsep", "fboxrule")

STATEMENTS = frozenset({*PREFIXES, *prose.DEFINERS, *prose.TEX_DEFINERS, *_REGISTERS})
"""The commands with which a definition may begin."""

CODE = frozenset({*prose.DELIMITED, *prose.PASSED_OVER, "char", "catcode", "tikz"})
"""The commands that `end_of_code` knows."""


def definition_at(scanner: Scanner, start: int) -> tuple[list[str], int] | None:
    """The words of a definition, its name first, and where it ends."""
    text = scanner.text
    if not (head := _PREFIXED.match(text, start)):
        return None
    command, position = head[1], head.end()
    if command in prose.DEFINERS:
        return scanner.words(position, prose.DEFINERS[command])
    if command in _REGISTERS:
        length = _LENGTH.match(text, position)
        return ([], length.end()) if length else None
    if command not in prose.TEX_DEFINERS or not (name := scanner.argument(position)):
        return None
    position = name[1]
    if command == "let":
        position = scanner.after_blanks(position)
        meaning = scanner.argument(position + text.startswith("=", position))
        return [], meaning[1] if meaning else position
    position = _PARAMETER_TEXT.match(text, position).end()  # type: ignore[union-attr]
    body = scanner.group(position)
    if not body:
        return [], position + 1
    return [text[slice(*name[0])], text[slice(*body)]], body[1] + 1


def end_of_code(scanner: Scanner, command: str, start: int) -> int:
    """The end of `\\verb`, a URL, or other arguments in which a dollar is a dollar."""
    text = scanner.text
    if command in ("char", "catcode"):
        return character.end() if (character := _CHARACTER.match(text, start)) else start
    if command == "tikz":
        start = scanner.after_optionals(start)
        group = scanner.group(start)
        return group[1] + 1 if group else max(start, scanner.find(";", start))
    if command == "href":
        return _end_of_delimited(scanner, scanner.after_optionals(start))
    if command in prose.PASSED_OVER:
        return scanner.words(start, prose.PASSED_OVER[command])[1]
    start = scanner.words(start, prose.DELIMITED[command])[1]
    return _end_of_delimited(
        scanner, start if command == "verb" else scanner.after_optionals(start)
    )


def _end_of_delimited(scanner: Scanner, start: int) -> int:
    """Code ends with its line at the latest. A `%` in it is no comment."""
    text = scanner.text
    line_end = scanner.end_of_line(start)
    if text.startswith("{", start):
        depth = 0
        for brace in re.compile("[{}]").finditer(text, start, line_end):
            depth += 1 if brace[0] == "{" else -1
            if not depth:
                return brace.end()
        return line_end
    if start >= line_end or text[start] in " \\}":
        return start
    return text.find(text[start], start + 1, line_end) + 1 or line_end
