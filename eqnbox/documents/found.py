"""What a finder yields: formulas with their places, macros, and the document's own mistakes.

A finder takes a document's decoded text, with any line ends. Every offset is one in that text.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Generator, Iterable, Iterator, Mapping
from itertools import pairwise
from typing import Literal, NamedTuple

from ..errors import Problem, Span

_FOREIGN_LINE_END = re.compile(r"\r\n?|\A\ufeff")


class Excerpt(NamedTuple):
    """Text out of a document, which knows where each of its characters was written.

    The piece of `text` from `starts[i]` up to the next start was written at `places[i]`: letter
    for letter if the two are equally long, and otherwise as one escape, such as `&lt;`.
    """

    text: str
    starts: tuple[int, ...]
    places: tuple[Span, ...]

    @staticmethod
    def of(document: str, start: int = 0, end: int | None = None) -> Excerpt:
        """`document[start:end]`, as it is written."""
        text = document[start:end]
        return Excerpt(text, (0,), ((start, start + len(text)),))

    @staticmethod
    def joined(parts: Iterable[Excerpt]) -> Excerpt:
        """One or more excerpts of a document, end to end."""
        texts: list[str] = []
        starts: list[int] = []
        places: list[Span] = []
        length = 0
        for part in parts:
            texts.append(part.text)
            starts += [length + start for start in part.starts]
            places += part.places
            length += len(part.text)
        return Excerpt("".join(texts), tuple(starts), tuple(places))

    def place(self, span: Span) -> Span:
        """Where `text[span[0]:span[1]]` is written in the document."""
        start = self._written(span[0])[0]
        return start, (max(start, self._written(span[1] - 1)[1]) if span[1] > span[0] else start)

    def cut(self, start: int, end: int) -> Excerpt:
        """`text[start:end]`."""
        if end <= start:
            return self.replaced(start, start, "")
        first, last = bisect_right(self.starts, start), bisect_right(self.starts, end - 1)
        if first == last:
            return self.replaced(start, end, self.text[start:end])
        edges = [start, *self.starts[first:last], end]
        pieces = [(left, right) for left, right in pairwise(edges) if left < right]
        starts = tuple(left - start for left, _ in pieces)
        return Excerpt(self.text[start:end], starts, tuple(map(self.place, pieces)))

    def replaced(self, start: int, end: int, text: str) -> Excerpt:
        """`text`, standing for what this excerpt has from `start` to `end`."""
        return Excerpt(text, (0,), (self.place((start, end)),))

    def sub(self, pattern: re.Pattern[str], meaning: Callable[[str], str]) -> Excerpt:
        """With each match of `pattern` replaced by its meaning."""
        parts: list[Excerpt] = []
        done = 0
        for match in pattern.finditer(self.text):
            parts += self.cut(done, match.start()), self.replaced(*match.span(), meaning(match[0]))
            done = match.end()
        return Excerpt.joined([*parts, self.cut(done, len(self.text))]) if parts else self

    def stripped(self, blanks: str = " \t\r\n") -> Excerpt:
        """Without `blanks` at either end."""
        return self.cut(
            len(self.text) - len(self.text.lstrip(blanks)), len(self.text.rstrip(blanks))
        )

    def through(self, outer: Excerpt) -> Excerpt:
        """This excerpt of `outer.text`, as one of the document that `outer` comes from."""
        edges = pairwise((*self.starts, len(self.text)))
        parts = [
            outer.cut(start, end)
            if right - left == end - start
            else outer.replaced(start, end, self.text[left:right])
            for (left, right), (start, end) in zip(edges, self.places, strict=True)
        ]
        return Excerpt.joined(parts)._replace(text=self.text)

    def _written(self, offset: int) -> Span:
        """The place of one character."""
        if offset >= len(self.text):
            return self.places[-1][1], self.places[-1][1]
        index = bisect_right(self.starts, offset) - 1
        first, (start, end) = self.starts[index], self.places[index]
        after = self.starts[index + 1] if index + 1 < len(self.starts) else len(self.text)
        if after - first != end - start:
            return start, end
        return start + offset - first, start + offset - first + 1


class Found(NamedTuple):
    """A formula. `start` and `end` take in its delimiters, and `body` is what stands within them.

    An environment keeps its `\\begin` and `\\end`. `label` and `numbered` are what the host's own
    markup asks for, such as Sphinx's `:label:`. A `reference` is `\\eqref` or `\\ref` in the prose.
    """

    start: int
    end: int
    body: Excerpt
    display: bool
    syntax: str = "tex"
    label: str | None = None
    numbered: bool = False
    markup: Literal["delimiters", "fence", "element", "reference"] = "delimiters"

    @property
    def source(self) -> str:
        return self.body.text

    def place(self, span: Span) -> Span:
        """Where a part of `source` is written in the document."""
        return self.body.place(span)


class Macros(NamedTuple):
    """What a document gives to MathJax or KaTeX at `span`, for the formulas after it.

    Each definition is in MathJax's form: a body, or a list of body, count and default.
    `numbering` is MathJax's `none`, `ams` or `all`, if the document chooses one.
    """

    span: Span
    definitions: Mapping[str, object]
    packages: tuple[str, ...] = ()
    numbering: str | None = None


Finding = Found | Macros | Problem
"""A `Problem` is yielded, not raised. It is a mistake of the document, and its span is there."""

Scan = Generator[Finding, None, int]
"""Yields what it finds, and returns where to go on."""


def found_in(excerpt: Excerpt, find: Callable[[str], Iterable[Finding]]) -> Iterator[Finding]:
    """What `find` finds in an excerpt, with places in the excerpt's document.

    `find` sees no byte order mark, and no line end but `\\n`.
    """
    if "\r" in excerpt.text or excerpt.text.startswith("\ufeff"):
        excerpt = excerpt.sub(_FOREIGN_LINE_END, lambda end: "" if end == "\ufeff" else "\n")
    if excerpt.places == ((0, len(excerpt.text)),):
        yield from find(excerpt.text)
        return
    for each in find(excerpt.text):
        if isinstance(each, Found):
            start, end = excerpt.place((each.start, each.end))
            yield each._replace(start=start, end=end, body=each.body.through(excerpt))
        elif isinstance(each, Macros):
            yield each._replace(span=excerpt.place(each.span))
        else:
            yield Problem(each.message, excerpt.place(each.span), each.hint)
