"""An equation's LaTeX so far. Scripts and blanks wait until it is known what follows them."""

from __future__ import annotations

import re

from .....errors import Span
from ...tokens import Token, spelled
from .._rewriting import written
from .pieces import Pieces
from .scripts import script
from .shapes import shape

_OXIDATION_STATE = re.compile("[IVX]+")

# What came last: nothing of this formula yet, its amount, a bond or bracket, or a symbol.
START, AMOUNT, LINK, SYMBOL = range(4)


class Writer:
    """The pieces from `start` to `end` are the ones being read."""

    def __init__(self, pieces: Pieces, stacked: bool) -> None:
        self.pieces = pieces
        self.marks = pieces.marks
        self.always_stacked = stacked
        self.tokens: list[Token] = []
        self.start = self.end = self.formula_start = self.symbol_start = 0
        self.last = START
        self.blank = False
        self.spaced = True
        """Whether what came last has its own room after it."""
        self.sub: list[Token] | None = None
        self.sup: list[Token] | None = None
        self.order = ""
        """The scripts as written: `_`, `^`, `'`, or `2` and `+` for a bare count and charge."""

    @property
    def span(self) -> Span:
        return self.pieces.span(self.start, self.end)

    def taken(self) -> list[Token]:
        return self.pieces.upright(self.start, self.end)

    def follows(self, pattern: re.Pattern[str]) -> bool:
        return pattern.match(self.marks, self.end) is not None

    def add(self, last: int, latex: str, *arguments: list[Token]) -> None:
        """Add a part of a formula."""
        self.end_scripts()
        if self.blank and not self.spaced:
            self.tokens += written(r"\,", self.span)
        if self.last in (START, AMOUNT) and last != AMOUNT:
            self.formula_start = self.start
        if self.last != SYMBOL:
            self.symbol_start = self.start
        self.tokens += written(latex, self.span, *arguments)
        self.last, self.blank, self.spaced = last, False, False

    def add_between(self, latex: str, *arguments: list[Token]) -> None:
        """Add what stands between formulas, and has its own room."""
        self.blank = False
        self.add(START, latex, *arguments)
        self.spaced = True

    def add_operator(self, sign: list[Token]) -> None:
        """An empty atom gives it its room where it has no neighbour."""
        alone = self.spaced or self.marks[self.start - 1] == "&"
        last = not self.marks[self.end : self.end + 2].strip()
        self.add_between("{}" * alone + "#1" + "{}" * last, sign)

    def end_scripts(self) -> None:
        sub, sup, order, span = self.sub or [], self.sup or [], self.order, self.span
        self.sub, self.sup, self.order = None, None, ""
        if not sub and not sup:
            return
        if self.last != SYMBOL:
            self.tokens += shape("prescripts", span, sub, sup)
        elif not sub or not sup or self.always_stacked:
            self.tokens += shape("scripts", span, sub, sup)
        elif order[0] not in "^'" or order[-1] == "+":
            self.tokens += shape("staggered", span, sub, [], sup)
        elif _OXIDATION_STATE.fullmatch(spelled(sup)):
            self.tokens += shape("scripts", span, [], sup) + shape("scripts", span, sub, [])
        else:
            self.tokens += shape("scripts", span, sub, sup)

    def hold(self, kind: str, content: list[Token]) -> None:
        raised = kind in "^+'"
        if kind in "^_2" and (self.sup if raised else self.sub) is not None:
            self.end_scripts()
        if self.blank:
            self.add(LINK, "")
        self.spaced = False
        content = script(content, self.span, raised=raised)
        if raised and self.sup:
            self.sup += content
        elif raised:
            self.sup = content
        else:
            self.sub = content
        self.order = self.order[:2] + kind

    def give_mass_number_to_next(self) -> None:
        """In `H2^18O` the count stays with the H."""
        if "2" in self.order:
            sup, self.sup = self.sup, None
            self.end_scripts()
            self.sup = sup
        self.last = LINK
