"""Where equations stand in a troff document."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...errors import Problem, Span
from ..mistakes import Mistakes
from .definitions import Definitions

_REQUEST = re.compile(r"^\.E([QN])(?!\S).*\n?", re.MULTILINE)
# troff's comments, and its escapes with their names, hide a delimiter.
_ESCAPE = r"""\\["#].*|\\[f*ngk]?(?:\(..|\[[^\s\\\]]*\])|\\[f*ngk]?."""
# No inline equation runs on into another paragraph or a request.
_BREAK = r"\n(?=[ \t]*\n|[.'][A-Za-z])"
_MARKER = re.compile(
    r"^[ \t]*\.EQ(?!\S)(?:(?!.*\s\.EN(?!\S)).*)?|^[ \t]*\.EN(?!\S).*|\s\.EN\s*\Z", re.M
)


class Place(NamedTuple):
    """An equation opens at `start`, and the document goes on at `end`."""

    start: int
    body: Span
    end: int
    display: bool
    problem: Problem | None = None


def next_equation(text: str, position: int, definitions: Definitions | None) -> Place | None:
    delimiters = definitions.delimiters if definitions and definitions.delimiters_on else ""
    opener = f"|(?P<inline>{re.escape(delimiters[0])})|{_ESCAPE}" if delimiters else ""
    for match in re.compile(rf"(?m)(?P<display>^\.EQ(?!\S).*\n?){opener}").finditer(text, position):
        if match.lastgroup == "display":
            return _display(text, *match.span())
        if match.lastgroup == "inline":
            return _inline(text, match.start(), delimiters[1])
    return None


def _display(text: str, start: int, first: int) -> Place:
    request = _REQUEST.search(text, first)
    last = request.start() if request else len(text)
    body = first, max(first, last - text.endswith("\n", 0, last))
    if request and request[1] == "N":
        return Place(start, body, request.end(), True)
    problem = Problem("this .EQ has no .EN", (start, start + 3), "end the equation with a line .EN")
    return Place(start, body, last, True, problem)


def _inline(text: str, start: int, closer: str) -> Place:
    found = re.compile(f"({re.escape(closer)})|{_BREAK}").search(text, start + 1)
    last = found.start() if found else len(text)
    if found and found[1]:
        return Place(start, (start + 1, last), last + 1, False)
    hint = f"end it with {closer}, or turn the delimiters off with delim off"
    problem = Problem(
        f"this {text[start]} opens an equation that never ends", (start, start + 1), hint
    )
    return Place(start, (start + 1, last), last, False, problem)


def unwrap(text: str, definitions: Definitions, mistakes: Mistakes) -> tuple[str, bool | None]:
    """A pasted equation with blanks for `.EQ`, `.EN` or its delimiters, which make it inline."""
    opener, closer = tuple(definitions.delimiters or "$$")
    bare = text.strip()
    if len(bare) > 2 and bare[0] == opener and bare.find(closer, 1) == len(bare) - 1:
        start = text.index(opener)
        return " " * (start + 1) + bare[1:-1], False
    if ".E" not in text:
        return text, None
    kept: list[str] = []
    position, inside = 0, True
    for marker in (*_MARKER.finditer(text), None):
        start, end = marker.span() if marker else (len(text), len(text))
        between = text[position:start]
        if not inside and (stray := re.search(r"\S.*", between)):
            hint = "a whole document is set by eqnbox render -i FILE.ms, or by troff_equations"
            span = position + stray.start(), position + stray.end()
            mistakes.error("this text stands outside .EQ and .EN", span, hint)
        kept += between if inside else " " * len(between), " " * (end - start)
        position, inside = end, bool(marker and marker[0].lstrip().startswith(".EQ"))
    return "".join(kept), None
