"""A long formula as several lines, broken where a typographer would break it.

A line ends before a relation or a binary operator of the outermost row, and never within
brackets while a break outside them will do. Lines after the first are indented.
"""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from .. import lengths
from ..boxes import Box, Placed
from ..tree import BIN, CLOSE, OPEN, PUNCT, REL, Atom, Node, Row
from .row import set_row
from .rules import layout, pack
from .style import Style

_INDENT = {REL: 1.0, PUNCT: 1.0, BIN: 2.0}
"""Ems. A term stands further in than a relation, to which it is subordinate."""

# Costs are in units of one wholly empty line. Each is high enough to outweigh those before it.
_LINE_COST = 1.0
_BREAK_COST = {REL: 0.0, PUNCT: 0.5, BIN: 2.5}
_BRACKET_COST = 8.0
_OVERFLOW_COST = 1000.0

_MOST_BREAKS_IN_A_LINE = 100
"""How far back the start of a line is sought, which keeps the time linear."""


class _Break(NamedTuple):
    """A place before the child at `child`. The line before it would end at `end`."""

    child: int
    end: float
    start: float
    indent: float
    cost: float


def break_lines(tree: Node, style: Style, max_width: float) -> Box:
    while type(tree) is Row and len(tree.items) == 1 and type(tree.items[0]) is Row:
        tree = tree.items[0]
    if type(tree) is not Row:
        return layout(tree, style)
    classes: dict[int, Atom] = {}
    whole = set_row(tree.span, tree.items, style, classes=classes)
    if whole.width <= max_width:
        return whole
    chosen = _cheapest(_breaks(whole, classes, style), max_width)
    if len(chosen) == 2:
        return whole
    return _stacked(whole, [_line(whole, *pair, style) for pair in pairwise(chosen)], style)


def inline_pieces(
    whole: Box, classes: dict[int, Atom], style: Style
) -> list[tuple[Box, float | None]]:
    """A formula in a sentence, cut where TeX may break it: after a relation or a binary operator.

    Each piece but the last comes with the space that follows it where the line goes on.
    """
    cuts = [_Break(0, 0.0, 0.0, 0.0, 0.0)]
    for (child, atom), (following, next_atom) in pairwise(classes.items()):
        if atom in (REL, BIN) and next_atom != REL:
            x, _, box = whole.children[child]
            cuts.append(_Break(following, x + box.width, whole.children[following][0], 0.0, 0.0))
    if len(cuts) == 1:
        return [(whole, None)]
    last = _Break(len(whole.children), whole.width, whole.width, 0.0, 0.0)
    return [
        (_line(whole, start, end, style), None if end is last else end.start - end.end)
        for start, end in pairwise([*cuts, last])
    ]


def _breaks(whole: Box, classes: dict[int, Atom], style: Style) -> list[_Break]:
    """Every place for a break, between one at the very start and one at the very end."""
    breaks = [_Break(0, 0.0, 0.0, 0.0, 0.0)]
    brackets = 0
    previous = REL
    for child, atom in classes.items():
        # Two relations in a row, as in :=, are one sign.
        kind = atom if atom in (REL, BIN) else previous if previous == PUNCT else None
        if kind is not None and previous not in (REL, OPEN):
            x, _, box = whole.children[child - 1]
            cost = _BREAK_COST[kind] + brackets * _BRACKET_COST
            indent = _INDENT[kind] * style.text_size
            breaks.append(_Break(child, x + box.width, whole.children[child][0], indent, cost))
        brackets = max(0, brackets + (atom == OPEN) - (atom == CLOSE))
        previous = atom
    return [*breaks, _Break(len(whole.children), whole.width, whole.width, 0.0, 0.0)]


def _cheapest(breaks: list[_Break], max_width: float) -> list[_Break]:
    """Squaring each line's spare room balances the lines, as in Knuth and Plass's method."""
    best = [(0.0, 0)]
    for last, end in enumerate(breaks[1:], start=1):
        choices = []
        for first in range(last - 1, max(-1, last - 1 - _MOST_BREAKS_IN_A_LINE), -1):
            spare = 1 - (breaks[first].indent + end.end - breaks[first].start) / max_width
            fit = spare**2 if spare >= 0 else _OVERFLOW_COST * (1 - spare)
            choices.append((best[first][0] + _LINE_COST + fit + end.cost, first))
            if spare < 0 and first < last - 1:
                break
        best.append(min(choices))
    chosen = [len(breaks) - 1]
    while chosen[-1]:
        chosen.append(best[chosen[-1]][1])
    return [breaks[index] for index in reversed(chosen)]


def _line(whole: Box, start: _Break, end: _Break, style: Style) -> Box:
    shift = start.indent - start.start
    children = [(x + shift, y, box) for x, y, box in whole.children[start.child : end.child]]
    spans = [box.span for _, _, box in children]
    span = min(span[0] for span in spans), max(span[1] for span in spans)
    return pack(span, style, end.end + shift, children)


def _stacked(whole: Box, lines: list[Box], style: Style) -> Box:
    """The formula's baseline is its first line's. Lines are spaced as those of `aligned`."""
    baseline_skip = lengths.BASELINE_SKIP * style.text_size + lengths.JOT
    children: list[Placed] = [(0.0, 0.0, lines[0])]
    for above, line in pairwise(lines):
        clear = above.depth + lengths.LINE_SKIP + lengths.JOT + line.height
        children.append((0.0, children[-1][1] - max(baseline_skip, clear), line))
    return pack(whole.span, style, max(line.width for line in lines), children)
