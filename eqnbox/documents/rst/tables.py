"""The cells of a grid table, each of which is a small document."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import accumulate, pairwise

from ...errors import Span

BORDER = re.compile(r"\+-[-+]*-\+[ \t]*$")

_CORNER = re.compile(r"\+(?=[-=]{2})|(?<=[-=]{2})\+")
_WALL = re.compile(r"[|+]")


def cells(text: str, lines: Sequence[Span]) -> list[list[Span]]:
    """The lines of each cell, given those of the table."""
    rows = [(start, text[start:end], _columns(text[start:end])) for start, end in lines]
    walls = {columns[mark.start()] for _, row, columns in rows for mark in _CORNER.finditer(row)}
    found: list[list[Span]] = []
    above: dict[int, list[Span]] = {}
    for start, row, columns in rows:
        edges = [mark.start() for mark in _WALL.finditer(row) if columns[mark.start()] in walls]
        here: dict[int, list[Span]] = {}
        for left, right in pairwise(edges):
            if row[left] == "+" and not row[left + 1 : right].strip("-="):
                continue
            cell = here[columns[left]] = above.get(columns[left], [])
            if not cell:
                found.append(cell)
            cell.append((start + left + 1, start + right))
        above = here
    return found


def _columns(row: str) -> Sequence[int]:
    return range(len(row)) if row.isascii() else list(accumulate(map(_width, row), initial=0))


def _width(char: str) -> int:
    if unicodedata.combining(char):
        return 0
    return 2 if unicodedata.east_asian_width(char) in "WF" else 1
