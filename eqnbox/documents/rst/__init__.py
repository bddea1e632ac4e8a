"""The formulas of reStructuredText: the `math` role and directive, as Sphinx reads them.

Docutils is no dependency of the core, and knows only the line of a formula's paragraph.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...errors import Span
from ..directives import LITERAL, math_directive
from ..found import Excerpt, Finding, Scan, found_in
from . import tables
from .inline import roles

"""Yields what it finds, and returns the index of the line at which to go on."""

_BLANKS = r"(?:[ \t]+|$)"
_ENUMERATOR = r"(?:\d+|[A-Za-z#]|[ivxlcdm]+|[IVXLCDM]+)"
_ITEM = re.compile(rf"(?:[-*+•‣⁃]|(?P<number>{_ENUMERATOR}[.)]|\({_ENUMERATOR}\))){_BLANKS}")
_FIELD = r":(?![ :])(?:[^:\\`]|\\.|:(?![ `]))+(?<! ):"
_FOOTNOTE = r"\.\. +\[[^\]\s]+\]"
_HANGING = re.compile(rf"(?:{_FIELD}|{_FOOTNOTE}|\|){_BLANKS}")
_DIRECTIVE = re.compile(rf"\.\. +(?:\|[^|]+\| +)?(?P<name>\w[\w.+:-]*?) ?::{_BLANKS}")
_COMMENT = re.compile(rf"(?:\.\.|__){_BLANKS}")
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1{2,}[ \t]*$|=[= ]*$")
_NEW_ROLE = re.compile(r"([\w.+:-]+) *\( *([\w.+:-]+) *\)")
_DEEPEST_TABLE = 3


class _Line(NamedTuple):
    """`start` and `end` leave out the blanks at either side."""

    start: int
    end: int
    indent: int

    @property
    def is_blank(self) -> bool:
        return self.start == self.end


def find(text: str) -> Iterator[Finding]:
    return found_in(Excerpt.of(text), lambda plain: _Body(plain, {"math"}, 0).findings())


class _Body:
    """A document, or a cell of a table that is nested `depth` deep."""

    def __init__(self, text: str, math_roles: set[str], depth: int) -> None:
        self.text = text
        self.math_roles = math_roles
        self.depth = depth
        self.lines = list(_lines(text))

    def findings(self) -> Iterator[Finding]:
        index = 0
        while index < len(self.lines):
            index = index + 1 if self.lines[index].is_blank else (yield from self._block(index))

    def _block(self, index: int) -> Scan:
        """Pass the marks of the lists and fields that begin on a line, and read what they hold."""
        text = self.text
        start, end, indent = self.lines[index]
        after = self._next_filled(index + 1)
        next_indent = self.lines[after].indent if after < len(self.lines) else 0
        while start < end:
            if directive := _DIRECTIVE.match(text, start, end):
                name = directive["name"].lower()
                if name == "math" or name in LITERAL:
                    return (yield from self._literal_directive(directive, index, indent))
                if name in ("role", "default-role"):
                    self._note_role(name, text[directive.end() : end].lower())
                    return index + 1
            if mark := directive or _HANGING.match(text, start, end):
                # The next line says how far the content is indented.
                indent = max(indent + 1, next_indent)
            elif (mark := _ITEM.match(text, start, end)) and self._is_item(mark, index, indent):
                indent += len((" " * (indent % 8) + mark[0]).expandtabs()) - indent % 8
            elif _COMMENT.match(text, start, end):
                is_empty = end - start == 2 and after > index + 1
                return index + 1 if is_empty else self._block_end(index + 1, indent)
            elif text.startswith(">>>", start):
                return self._run_end(index, indent)
            elif tables.BORDER.match(text, start, end) and self.depth < _DEEPEST_TABLE:
                return (yield from self._table(index, start, indent))
            else:
                return (yield from self._paragraph(index, start, indent))
            start = mark.end()
        return index + 1

    def _is_item(self, mark: re.Match[str], index: int, indent: int) -> bool:
        """A paragraph may begin with "A. Einstein"; its next line shows that it is no list."""
        if not mark["number"] or index + 1 == len(self.lines):
            return True
        after = self.lines[index + 1]
        is_level = not after.is_blank and after.indent == indent
        return not is_level or bool(_ITEM.match(self.text, after.start, after.end))

    def _note_role(self, directive: str, argument: str) -> None:
        if directive == "default-role":
            self.math_roles.discard("")
            if argument and argument in self.math_roles:
                self.math_roles.add("")
        elif (role := _NEW_ROLE.match(argument)) and role[2] in self.math_roles:
            self.math_roles.add(role[1])

    def _literal_directive(self, directive: re.Match[str], index: int, indent: int) -> Scan:
        after = self._block_end(index + 1, indent)
        if directive["name"].lower() == "math":
            first = self.lines[index]._replace(start=directive.end())
            lines = [first, *self.lines[index + 1 : after]]
            content = self._joined([line[:2] for line in lines])
            yield from math_directive(content, (directive.start(), lines[-1].end))
        return after

    def _table(self, index: int, start: int, indent: int) -> Scan:
        after = index + 1
        while after < len(self.lines) and self.lines[after].indent == indent:
            if not self.text.startswith(("+", "|"), self.lines[after].start):
                break
            after += 1
        rows = [
            (start, self.lines[index].end),
            *(line[:2] for line in self.lines[index + 1 : after]),
        ]
        for cell in tables.cells(self.text, rows):
            yield from found_in(
                self._joined(cell),
                lambda text: _Body(text, self.math_roles, self.depth + 1).findings(),
            )
        return after

    def _paragraph(self, index: int, start: int, indent: int) -> Scan:
        spans = [(start, self.lines[index].end)]
        after = index + 1
        while after < len(self.lines) and not _ADORNMENT.match(self.text, *spans[-1]):
            line = self.lines[after]
            if line.is_blank or line.indent != indent:
                break
            spans.append(line[:2])
            after += 1
        end = spans[-1][1]
        if self.text.find("`", start, end) >= 0:
            yield from found_in(self._joined(spans), lambda text: roles(text, self.math_roles))
        if not self.text.endswith("::", start, end) or _ADORNMENT.match(self.text, *spans[-1]):
            return after
        return self._literal_block_end(after, indent)

    def _literal_block_end(self, index: int, indent: int) -> int:
        first = self._next_filled(index)
        if index < first < len(self.lines) and self.lines[first].indent == indent:
            # It need not be indented if each of its lines begins with the same sign.
            is_quoted = self.text[self.lines[first].start] in ">|$%#!"
            return self._run_end(first, indent) if is_quoted else index
        return self._block_end(index, indent)

    def _next_filled(self, index: int) -> int:
        while index < len(self.lines) and self.lines[index].is_blank:
            index += 1
        return index

    def _run_end(self, index: int, indent: int) -> int:
        """The next line that is blank, or is indented less than `indent`."""
        index += 1
        while index < len(self.lines) and not self.lines[index].is_blank:
            if self.lines[index].indent < indent:
                break
            index += 1
        return index

    def _block_end(self, index: int, indent: int) -> int:
        """The line after the last of those from `index` on that are indented beyond `indent`."""
        while (filled := self._next_filled(index)) < len(self.lines):
            if self.lines[filled].indent <= indent:
                break
            index = filled + 1
        return index

    def _joined(self, spans: Sequence[Span]) -> Excerpt:
        parts: list[Excerpt] = []
        for start, end in spans:
            parts += Excerpt.of(self.text, start, end), Excerpt("\n", (0,), ((end, end),))
        return Excerpt.joined(parts[:-1])


def _lines(text: str) -> Iterator[_Line]:
    start = 0
    for line in text.split("\n"):
        margin = line[: len(line) - len(line.lstrip())]
        first = start + len(margin)
        yield _Line(first, first + len(line.strip()), len(margin.expandtabs()))
        start += len(line) + 1
