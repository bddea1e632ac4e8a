"""The quotes, list items and admonitions that a line of Markdown stands in.

The rules are CommonMark's, with the indented blocks of Python-Markdown and pandoc added.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from ..found import Excerpt

BULLET = r"(?:[-*+]|\d{1,9}[.)]|#\.)"

_QUOTE = 0  # Any other container is known by how far it indents its content.
_TAB = 4
_DEEPEST = 40
_BLANKS = re.compile(" *")
_ITEM = re.compile(rf"(?:{BULLET}|\(?[a-z]\)|[a-z]\.|[:~])(?: {{1,4}}(?! )| |$)")
_FOOTNOTE = re.compile(r"\[\^[^\]\s]+\]: *")
_ADMONITION = re.compile(r"(?:!!!|\?\?\?\+?) ?(?=\w)|===[!+]* +(?=\")")
_RULE = re.compile(r"([-*_=])(?: *\1){2,} *$")
_HEADING = re.compile(r"#{1,6}(?: |$)")


class Line(NamedTuple):
    """Its content is from `start` to `end`, after `indent` blanks that belong to no container."""

    start: int
    end: int
    indent: int
    continues_paragraph: bool = False

    @property
    def is_code(self) -> bool:
        return self.indent >= _TAB and not self.continues_paragraph


class Blocks:
    """Follows a text from line to line. With `any_indent`, no line is indented too far."""

    def __init__(self, text: str, *, any_indent: bool) -> None:
        self.text = text
        self.in_paragraph = False
        self._any_indent = any_indent
        self._containers: list[int] = []

    @property
    def list_indent(self) -> int:
        """The column of the content of the list item that we are in, or else 0."""
        if not any(self._containers):
            return 0
        return sum(width or len("> ") for width in self._containers)

    def enter(self, start: int) -> Line:
        """Take the line at `start`: leave the containers that it ends, and open its own."""
        end, line = self._line(start)
        column, kept = self._margin(line)
        opened: list[int] = []
        is_paragraph = True
        while True:
            first = _after_blanks(line, column)
            indent = 0 if self._any_indent else first - column
            if first == len(line) or _RULE.match(line, first) or _HEADING.match(line, first):
                is_paragraph = False
                break
            if indent >= _TAB or kept + len(opened) >= _DEEPEST:
                break
            if line[first] == ">":
                opened.append(_QUOTE)
                column = first + 1 + line.startswith(" ", first + 1)
            elif item := _ITEM.match(line, first):
                opened.append(item.end() - column + (item[0][-1] != " "))
                column = item.end()
            elif title := _FOOTNOTE.match(line, first) or _ADMONITION.match(line, first):
                opened.append(first - column + _TAB)
                column = title.end()
            else:
                break
        continues = self.in_paragraph and is_paragraph and not opened
        if not continues:
            self._containers[kept:] = opened
        entered = Line(self._offset(start, end, first), end, indent, continues)
        self.in_paragraph = is_paragraph and not entered.is_code
        return entered

    def peek(self, start: int) -> Line | None:
        """The line at `start` as one of a fenced block, or None if it has left our quote."""
        end, line = self._line(start)
        column, kept = self._margin(line)
        if _QUOTE in self._containers[kept:]:
            return None
        first = _after_blanks(line, column)
        return Line(self._offset(start, end, first), end, first - column)

    def excerpt(self, start: int, end: int, indent: int = 0) -> Excerpt:
        """Each line after the first loses its containers' marks, and up to `indent` more blanks."""
        if not self._containers and not indent:
            return Excerpt.of(self.text, start, end)
        parts = []
        while (after := self.text.find("\n", start, end) + 1) > 0:
            parts.append(Excerpt.of(self.text, start, after))
            line_end, line = self._line(after)
            column = self._margin(line)[0]
            column = min(column + indent, _after_blanks(line, column))
            start = min(end, self._offset(after, line_end, column))
        return Excerpt.joined([*parts, Excerpt.of(self.text, start, end)])

    def _line(self, start: int) -> tuple[int, str]:
        end = self.text.find("\n", start) % (len(self.text) + 1)
        return end, self.text[start:end].expandtabs(_TAB)

    def _margin(self, line: str) -> tuple[int, int]:
        """The column after the marks of the containers that go on, and how many those are."""
        column = first = 0
        for kept, width in enumerate(self._containers):
            first = _after_blanks(line, max(column, first))
            if width == _QUOTE and line.startswith(">", first):
                column = first + 1 + line.startswith(" ", first + 1)
            elif width != _QUOTE and (first - column >= width or first == len(line)):
                column = min(column + width, first)
            else:
                return column, kept
        return column, len(self._containers)

    def _offset(self, start: int, end: int, column: int) -> int:
        if self.text.find("\t", start, min(end, start + column)) < 0:
            return start + column
        reached = 0
        while reached < column:
            reached += _TAB - reached % _TAB if self.text[start] == "\t" else 1
            start += 1
        return start


def _after_blanks(line: str, column: int) -> int:
    blanks = _BLANKS.match(line, column)
    return blanks.end() if blanks else column
