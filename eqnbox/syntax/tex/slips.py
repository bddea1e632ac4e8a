"""What a writer more likely meant, where LaTeX's own reading loses it or misleads."""

from __future__ import annotations

import re
from typing import Final

from ...errors import Problem
from .parser import Parser, is_built_in

_ENTITY: Final = r"(?<!\\)&(lt|gt|amp|nbsp|quot|#[0-9]+|#x[0-9a-fA-F]+);"
_MEANT: Final = {"lt": "<", "gt": ">", "amp": "&"}
_COMMENT: Final = r"(?<!\\)(?:\\\\)*(%.*)"
_PERCENTAGE: Final = r"(?:^|[^^_0-9a-zA-Z\\]|\\[a-zA-Z]+)[0-9]+(?:\\[,; ]| ?)$"
_DELIMITED: Final = r"(?s)\\\[.*\\\]|\\\(.*\\\)|\$.*[^\\]\$"
_PERCENT_HINT: Final = "write \\% for the sign"
_BEFORE: Final = 40
"""How many characters before a sign are looked at."""


def warn_of_losses(parser: Parser) -> None:
    start, end = parser.span
    source = parser.source[start:end]
    for entity in re.finditer(_ENTITY, source):
        hint = f"write {_MEANT[entity[1]]}" if entity[1] in _MEANT else "write the character"
        message = f"{entity[0][:12]} is HTML, and is read as a column's end and letters"
        parser.warn(message, (start + entity.start(), start + entity.end()), hint)
    for comment in re.finditer(_COMMENT, source):
        if _is_percentage(source, comment.start(1)):
            span = start + comment.start(1), start + comment.end(1)
            parser.warn("this % starts a comment, which is left out", span, _PERCENT_HINT)
    # Where backslashes were doubled once too often, none stands alone.
    if not re.search(r"(?<!\\)\\[a-zA-Z]", source):
        for doubled in re.finditer(r"\\(\\[a-zA-Z]{2,})", source):
            if is_built_in(doubled[1]) or doubled[1] in parser.macros:
                message = f"{doubled[0][:40]} is read as a line break and letters"
                span = start + doubled.start(), start + doubled.end()
                parser.warn(message, span, f"write {doubled[1][:40]}, with one backslash")


def _is_percentage(source: str, sign: int) -> bool:
    """It follows a number. In a formula of several lines it must touch it and be followed."""
    before = source[max(0, sign - _BEFORE) : sign].rpartition("\n")[2]
    if not re.search(_PERCENTAGE, before):
        return False
    line_end = source.find("\n", sign)
    if line_end < 0 or source[line_end:].isspace():
        return not before.endswith(" ") or "\n" not in source[:sign].strip()
    return not before.endswith(" ") and bool(source[sign + 1 : line_end].strip())


def clarified(parser: Parser) -> list[Problem]:
    """The mistakes, or in their place the one cause from which they all follow."""
    problems = parser.mistakes.errors
    start, end = parser.span
    source = parser.source[start:end]
    first = min(problems, key=lambda problem: problem.span)
    at = first.span[0] - start
    if re.match(_DELIMITED, source[at:]) and source.count("{", 0, at) == source.count("}", 0, at):
        hint = 'give the formula alone, or set the whole sentence with syntax="text"'
        return [Problem("there is text around the formula", first.span, hint)]
    unclosed = [problem for problem in problems if problem.message.endswith("is never closed")]
    for comment in re.finditer(_COMMENT, source) if unclosed else ():
        span = start + comment.start(1), start + comment.start(1) + 1
        hidden = comment[1].count("}") > comment[1].count("{") or "\\end" in comment[1]
        if hidden and any(problem.span[0] < span[0] for problem in unclosed):
            message = "this % starts a comment, which hides the end of a group"
            earlier = [each for each in problems if each not in unclosed and each.span < span]
            return [*earlier, Problem(message, span, _PERCENT_HINT)]
    return problems
