"""The boxes that are worth showing, each with the source text that it stands for.

Layout wraps boxes in boxes that add nothing, and gives a command's span to every piece that the
command draws. Here such wrappers are merged, and such pieces are named for what they are.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from eqnbox import Box, Formula

from .derivation import is_text
from .wording import Span, excerpt, length, number

COLUMNS = ("size", "width", "height", "depth", "raised")


class Part(NamedTuple):
    """`raised` is how far its baseline is above that of the part around it.

    A piece, such as a fraction's bar, has no text of its own: its span is the whole command's.
    """

    box: Box
    level: int
    raised: float
    span: Span
    label: str
    is_piece: bool
    is_last: bool

    def figures(self) -> tuple[str, ...]:
        """One for each of COLUMNS."""
        box, raised = self.box, length(self.raised)
        lengths = map(length, (box.width, box.height, box.depth))
        return number(box.size), *lengths, raised if float(raised) else ""


def parts_of(formula: Formula) -> list[Part]:
    """In the order of reading: each part, and then those inside it."""
    finder = _Finder(formula)
    parts = []
    pending: list[tuple[Box, Part | None, bool]] = [(formula.box, None, True)]
    while pending:
        box, parent, is_last = pending.pop()
        part, children = finder.part(box, parent, is_last)
        parts.append(part)
        pending += ((child, part, not place) for place, child in enumerate(reversed(children)))
    return parts


class _Finder:
    def __init__(self, formula: Formula) -> None:
        self._source = formula.source
        self._by_the_book = formula.syntax == "box"
        self._rules = {tuple(rule) for rule in formula.rules}
        self._glyphs = {(glyph.x, glyph.y, glyph.span) for glyph in formula.glyphs}
        self._contents = _contents(formula.box)

    def part(self, box: Box, parent: Part | None, is_last: bool) -> tuple[Part, list[Box]]:
        """The part that a box makes, and the boxes to show inside it."""
        if self._by_the_book:
            span: Span | None = box.span
            children = [] if is_text(box, self._source) else list(box.children)
            inmost = box
        else:
            nest = [box]
            while _is_wrapper(nest[-1]):
                nest += nest[-1].children
            inmost = nest[-1]
            span, children = self._span(nest, parent), self._children(inmost)
        label = (span and excerpt(self._source, span)) or self._kind(inmost)
        level, raised = (parent.level + 1, box.y - parent.box.y) if parent else (0, 0.0)
        shown = span or (parent.span if parent else box.span)
        return Part(box, level, raised, shown, label, span is None, is_last), children

    def _span(self, nest: list[Box], parent: Part | None) -> Span | None:
        """The outermost span that is the box's own and covers its contents, or else theirs."""
        contents = self._contents[id(nest[-1])]
        taken = (parent.span, parent.box.span) if parent else ()
        for box in nest:
            if box.span not in taken and _hull((box.span, contents)) == box.span:
                return box.span
        return None if contents in taken else contents

    def _children(self, box: Box) -> list[Box]:
        children = [child for child in box.children if not _is_nothing(child)]
        is_one_sign = all(
            (child.span, child.size) == (box.span, box.size)
            and not (child.children or self._is_rule(child))
            for child in children
        )
        # The letters of a word, or the pieces of a tall delimiter.
        return [] if is_one_sign else children

    def _kind(self, box: Box) -> str:
        if self._is_rule(box):
            return "(rule)"
        if self._children(box):
            return "(group)"
        has_ink = box.children or (box.x, box.y, box.span) in self._glyphs
        return "(sign)" if has_ink else "(space)"

    def _is_rule(self, box: Box) -> bool:
        return not box.children and (box.x, box.y, box.width, box.height) in self._rules


def _is_wrapper(box: Box) -> bool:
    """Whether its only child has its size, and also its text or its place and dimensions."""
    if len(box.children) != 1:
        return False
    (child,) = box.children
    return child.size == box.size and (child.span == box.span or _shape(child) == _shape(box))


def _shape(box: Box) -> list[str]:
    return [length(each) for each in (box.x, box.y, box.width, box.height, box.depth)]


def _is_nothing(box: Box) -> bool:
    return not (box.children or box.width or box.height or box.depth)


def _contents(root: Box) -> dict[int, Span | None]:
    """For the id of each box, the span of all inside it that has other text than it has."""
    boxes = [root]
    for box in boxes:
        boxes += box.children
    contents: dict[int, Span | None] = {}
    for box in reversed(boxes):
        own = (child.span for child in box.children if child.span != box.span)
        contents[id(box)] = _hull((*own, *(contents[id(child)] for child in box.children)))
    return contents


def _hull(spans: Iterable[Span | None]) -> Span | None:
    real = [span for span in spans if span and span[0] < span[1]]
    return (min(start for start, _ in real), max(end for _, end in real)) if real else None
