"""A sentence or a caption: plain words, with LaTeX between dollars or its other delimiters.

One paragraph is a Row of words, blanks and formulas. Anything longer is a Table of one column,
with a row for each paragraph and a centred one for each display.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Final

from .. import limits
from ..errors import LimitExceeded, Problem, Span
from ..tree import DISPLAY, TEXT, Cell, Length, Node, Row, Switch, Table, TableRow, Text, span_of
from .dollars import is_prose
from .mistakes import Mistakes
from .reading import Reading
from .source import Source

_OPENER: Final = re.compile(r"\$\$?|\\[$(\[]|\\begin\{([A-Za-z]+\*?)\}|\\(?:eq)?ref\{[^{}\\]*\}")
_CLOSERS: Final = {"$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_IN_MATH: Final = re.compile(r"\\(?:begin|end)\{[A-Za-z]+\*?\}|\\.|[${}]|\n[ \t]*\n")
_SIGN_OF_MATH: Final = re.compile(r"\\[A-Za-z]|[_^=<>]")
_BLANKS_OR_WORD: Final = re.compile(r"([ \t\n]+)|[^ \t\n]+")

_KEPT_AS_TYPED: Final = "’−\u00a0\u202f\u2007"
"""What a Source makes plain for the sake of math, and words need."""

_DEEPEST_DOLLAR: Final = 16
"""Braces within which a dollar is still known for that of a `\\text`. It keeps the search short."""

_MOST_MISTAKES: Final = 10 * limits.PROBLEMS
"""Each costs a search for its hint, so after so many the other formulas are only shown as typed."""

_BLOCK_SKIP: Final = Length(0.6, "em")


def read(source: Source, read_math: Callable[[Span], Reading]) -> Reading:
    """`read_math` reads the LaTeX at a span, which takes in its delimiters."""
    text = source.text
    mistakes = Mistakes(text)
    blocks = _Blocks(_as_typed(source))
    problems: list[Problem] = []
    warnings: list[Problem] = []
    labels: list[tuple[str, str]] = []
    done = expanded = 0
    for span in _formulas(text, mistakes):
        blocks.add_words(done, span[0])
        math = (
            read_math(span) if len(problems) < _MOST_MISTAKES else Reading(mistakes.invalid(span))
        )
        blocks.add_formula(span, math.tree, bool(math.display))
        problems += math.problems
        warnings += math.warnings
        labels += math.labels
        expanded += math.expanded
        if expanded > limits.EXPANSION:
            message = f"the formulas expand to more than {limits.EXPANSION:,} tokens"
            raise LimitExceeded(message, span, "split the text")
        done = span[1]
    blocks.add_words(done, len(text))
    warnings = [*mistakes.warnings, *warnings][: limits.PROBLEMS]
    return Reading(blocks.tree(), [*mistakes.errors, *problems], warnings, None, labels)


def _as_typed(source: Source) -> str:
    if source.text == source.typed:
        return source.text
    typed = (source.typed[source.typed_span((n, n))[0]] for n in range(len(source.text)))
    pairs = zip(typed, source.text, strict=True)
    return "".join(char if char in _KEPT_AS_TYPED else plain for char, plain in pairs)


def _formulas(text: str, mistakes: Mistakes) -> Iterator[Span]:
    position = 0
    # Each search that fails may have run to the end of the text, so they are not made for ever.
    while not mistakes.full and (opener := _OPENER.search(text, position)):
        start, position = opener.span()
        if opener[0] == "\\$":
            continue
        if opener[0] == "$":
            end = _closing_dollar(text, position)
            if end is None and re.match(r"\\[A-Za-z]", text[position : position + 2]):
                hint = "close the formula, or write \\$ for a dollar sign"
                mistakes.warn("this $ is never closed, so it is drawn", opener.span(), hint)
        elif closer := f"\\end{{{opener[1]}}}" if opener[1] else _CLOSERS.get(opener[0]):
            end = _closing(text, position, opener[0], closer)
            if end is None and (closer != "$$" or _SIGN_OF_MATH.search(text, position)):
                mistakes.error(f"this {opener[0]} is never closed", opener.span(), f"add {closer}")
            elif end and closer == "$$" and is_prose(text, position, end - 2, closer, loose=True):
                continue
        else:
            end = position
        if end is not None:
            yield start, end
            position = end


def _closing(text: str, start: int, opener: str, closer: str) -> int | None:
    if closer == "$$":
        # In `$$\text{if $x$}$$` no two dollars stand together before the end.
        found = re.compile(r"(?<!\\)(?:\\\\)*\$\$").search(text, start)
        return found.end() if found else None
    depth = 1
    for token in _IN_MATH.finditer(text, start):
        depth += (token[0] == opener) - (token[0] == closer)
        if not depth:
            return token.end()
    return None


def _closing_dollar(text: str, start: int) -> int | None:
    """The end of the formula whose body begins at `start`, unless that is prose."""
    depth = 0
    for token in _IN_MATH.finditer(text, start):
        depth += (token[0] == "{") - (token[0] == "}")
        if token[0][0] == "\n" or depth > _DEEPEST_DOLLAR:
            break
        if token[0] == "$" and depth <= 0:
            return None if is_prose(text, start, token.start(), "$", loose=True) else token.end()
    # With a brace left open, the next dollar ends it, and the reader names that mistake.
    end = text.find("$", start) if depth > 0 else -1
    return None if end < 0 or is_prose(text, start, end, "$", loose=True) else end + 1


class _Blocks:
    """The paragraphs and displays so far, and the paragraph that is being filled."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._cells: list[Cell] = []
        self._items: list[Node] = []

    def add_words(self, start: int, end: int) -> None:
        for match in _BLANKS_OR_WORD.finditer(self._text, start, end):
            if not match[1]:
                self._items.append(Text(match.span(), match[0].replace("\\$", "$")))
            elif match[1].count("\n") > 1:
                self._end_paragraph()
            elif self._items:
                self._items.append(Text(match.span(), " "))

    def add_formula(self, span: Span, tree: Node, display: bool) -> None:
        items = tree.items if type(tree) is Row else (tree,)
        formula = Row(span, (Switch(span, DISPLAY if display else TEXT), *items))
        if display:
            self._end_paragraph()
            self._cells.append(Cell(formula, align="center"))
        else:
            self._items.append(formula)

    def _end_paragraph(self) -> None:
        items, self._items = self._items, []
        if items and type(last := items[-1]) is Text and last.text == " ":
            items.pop()
        if items:
            self._cells.append(Cell(Row(span_of(items, (0, 0)), tuple(items))))

    def tree(self) -> Node:
        self._end_paragraph()
        span, cells = (0, len(self._text)), self._cells
        if not cells:
            return Row(span, ())
        if len(cells) == 1 and not cells[0].align:
            return cells[0].body
        rows = [TableRow((cell,), skip_below=(_BLOCK_SKIP,)) for cell in cells[:-1]]
        rows.append(TableRow((cells[-1],)))
        return Table(span, tuple(rows), ("left",), ((), ()), anchor="top")
