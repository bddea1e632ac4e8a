"""Words and formulas as lines that are flush left, with each display centred on its own."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from math import inf
from operator import itemgetter
from typing import Final, NamedTuple

from .. import lengths
from ..boxes import Box, Placed
from ..font.bidi import embedding_levels, visual_order
from ..font.family import Family
from ..tree import BASE_SIZE, TEXT, Atom, Cell, Node, Row, Table, TableRow, Text
from .breaking import break_lines, inline_pieces
from .row import set_row
from .rules import SLACK_BEFORE, beside, layout, pack
from .style import Style, style_for
from .text import blank_after

_TOLERANCE: Final = 1e-9
_NEUTRAL: Final = "\N{OBJECT REPLACEMENT CHARACTER}"
_MIRRORED: Final = str.maketrans("()[]{}<>", ")(][}{><")

_Part = tuple[int, Box]
"""A box with its level of embedding: an odd one is read from right to left."""


class _Word(NamedTuple):
    """What is never broken, and the blank that follows it unless a line ends there."""

    parts: list[_Part]
    blank: _Part | None


def _width(word: _Word) -> float:
    return sum(box.width for _, box in word.parts)


def set_text(tree: Node, fonts: Family, max_width: float | None) -> Box:
    """The tree is as `syntax/prose.py` builds it. The baseline is that of the first line."""
    style = style_for(fonts, BASE_SIZE, TEXT, False, None)
    measure = max_width or inf
    lines: list[tuple[float, float, Box]] = []
    y = skip = 0.0
    for row in tree.rows if type(tree) is Table else (TableRow((Cell(tree),)),):
        body, align = row.cells[0].body, row.cells[0].align
        for line in (
            [break_lines(body, style, measure)] if align else filled_lines(body, style, measure)
        ):
            if lines:
                clear = lines[-1][2].depth + lengths.LINE_SKIP + line.height
                y -= skip + max(lengths.BASELINE_SKIP * style.text_size, clear)
            lines.append((SLACK_BEFORE[align or "left"], y, line))
            skip = 0.0
        skip = sum(style.points(length) for length in row.skip_below)
    width = max((line.width for _, _, line in lines), default=0.0)
    children: list[Placed] = [(share * (width - line.width), y, line) for share, y, line in lines]
    return pack(tree.span, style, width, children)


def filled_lines(paragraph: Node, style: Style, measure: float) -> list[Box]:
    """Each line takes as many words as fit."""
    lines: list[list[_Part]] = []
    x = 0.0
    blank: _Part | None = None
    for word in _words(paragraph.items if type(paragraph) is Row else (), style, measure):
        width = _width(word)
        x += (blank[1].width if blank else 0.0) + width
        if not lines or x > measure + _TOLERANCE:
            lines.append([])
            x = width
        elif blank:
            lines[-1].append(blank)
        lines[-1] += word.parts
        blank = word.blank
    return [
        beside((parts[0][1].span[0], parts[-1][1].span[1]), style, visual_order(parts))
        for parts in lines
    ]


def _words(items: tuple[Node, ...], style: Style, measure: float) -> list[_Word]:
    words: list[_Word] = []
    parts: list[_Part] = []
    classes: list[dict[int, Atom]] = []
    before = ""
    for level, item in _runs(items):
        if type(item) is Text and item.text == " ":
            blank = level, blank_after(before, item, style)
            words += _fitted(_Word(parts, blank), classes, style, measure)
            parts, classes = [], []
            continue
        classes.append({})
        if type(item) is Row:
            parts.append((level, set_row(item.span, item.items, style, classes=classes[-1])))
        else:
            parts.append((level, layout(item, style)))
        before = item.text if type(item) is Text else ""
    return words + _fitted(_Word(parts, None), classes, style, measure) if parts else words


def _fitted(
    word: _Word, classes: list[dict[int, Atom]], style: Style, measure: float
) -> list[_Word]:
    """The word itself, or if no line can hold it, the pieces into which its formulas break."""
    if _width(word) <= measure + _TOLERANCE:
        return [word]
    words: list[_Word] = []
    parts: list[_Part] = []
    for (level, box), atoms in zip(word.parts, classes, strict=True):
        for piece, gap in inline_pieces(box, atoms, style):
            # A formula's pieces run from left to right in any sentence.
            parts.append((level + level % 2 if atoms else level, piece))
            if gap is not None:
                blank = Box(piece.span, style.size, gap, 0.0, 0.0)
                words.append(_Word(parts, (parts[-1][0], blank)))
                parts = []
    return [*words, _Word(parts, word.blank)]


def _runs(items: tuple[Node, ...]) -> Iterator[tuple[int, Node]]:
    """The items with their levels. A word is cut where its direction changes."""
    texts = [item.text if type(item) is Text else _NEUTRAL for item in items]
    levels = iter(embedding_levels("".join(texts)))
    for item, text in zip(items, texts, strict=True):
        for level, run in groupby(zip(text, levels, strict=False), key=itemgetter(1)):
            part = "".join(char for char, _ in run)
            if level % 2 and not any(embedding_levels(part)):
                # Shaped alone, punctuation would run from left to right.
                part = part[::-1].translate(_MIRRORED)
            yield level, replace(item, text=part) if type(item) is Text else item
