"""eqn's grammar, by precedence climbing. From the loosest binding to the tightest:

boxes side by side
from, to            to the right
over, smallover     to the left
sqrt
sub, sup            to the right
bold, size, up ...  before a box
hat, bar, under ... after a box
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from ...errors import Span
from ...tree import (
    Accent,
    Bar,
    Fraction,
    Invalid,
    Mark,
    Node,
    Row,
    Space,
    Switch,
    Symbol,
)
from ..eqn_words import ACCENTS
from ..mistakes import Mistakes, within_nesting
from . import shapes
from .lexer import Token
from .statements import TEXTS, Statements, quote_it
from .words import Words, motion

# How tightly a keyword binds. A simple box may have marks after it, and a bare one may not.
LIMITS, FRACTION, SCRIPT, SIMPLE, BARE = range(5)
_BINDING = {
    **dict.fromkeys(("from", "to"), LIMITS),
    **dict.fromkeys(("over", "smallover"), FRACTION),
    **dict.fromkeys(("sub", "sup"), SCRIPT),
}
_POSTFIX = {*ACCENTS, "bar", "under", "accent", "uaccent", "opprime"}
_ENDS = {"end", "}", "right", "above"}
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)")


class Box(NamedTuple):
    """`depth` counts the levels of nesting within it, and `fractions` those that are fractions.

    Braces around an operand add no level.
    """

    items: list[Node]
    span: Span
    depth: int = 0
    fractions: int = 0
    braced: bool = False

    @property
    def node(self) -> Node:
        return shapes.one(self.span, self.items)


Starts = Mapping[str, Callable[["Parser", Token], Box]]
"""For each kind of token that starts a box, the function that reads the rest of that box."""


class Parser:
    def __init__(self, tokens: Statements, mistakes: Mistakes, starts: Starts) -> None:
        self._starts = starts
        self.tokens = tokens
        self.mistakes = mistakes
        self.words = Words(tokens, mistakes)
        self._ahead: Token | None = None
        self.last: Span = (0, 0)
        self._depth = 0
        self.cells = 0
        self.tall_boxes = 0
        # For each token that can end a row, how many open constructs wait for it.
        self._awaited = {"end": 1, "}": 0, "right": 0, "above": 0}

    def equation(self) -> Node:
        row = self.row()
        size = self.tokens.definitions.size
        switch = [Switch(row.span, size=size)] if size and row.items else []
        return Row(row.span, (*switch, *row.items))

    def peek(self) -> Token:
        # Reading late lets a definition take effect only after the box before it is built.
        if self._ahead is None:
            self._ahead = self.tokens.next()
        return self._ahead

    def take(self) -> Token:
        token, self._ahead = self.peek(), None
        self.last = token.span
        return token

    def accept(self, kind: str) -> Token | None:
        return self.take() if self.peek().kind == kind else None

    def put_back(self, token: Token) -> None:
        """Undo `take`, with a part of what was taken."""
        self._ahead = token

    def at_end(self) -> bool:
        """Whether an open construct waits for the next token."""
        return bool(self._awaited.get(self.peek().kind))

    def since(self, start: Span) -> Span:
        """From there to the last token read. Arguments of macros may come in any order."""
        return min(start[0], self.last[0]), max(start[1], self.last[1])

    def made(self, items: list[Node], span: Span, *operands: Box | None) -> Box:
        depth = max((box.depth - box.braced for box in operands if box), default=0)
        fractions = max((box.fractions for box in operands if box), default=0)
        return Box(items, span, within_nesting(depth + 1, self.last), fractions)

    def error(self, message: str, span: Span, hint: str | None) -> Box:
        return Box([self.mistakes.error(message, span, hint)], span)

    def argument(self, keyword: Token, what: str) -> Token | None:
        if self.peek().kind in TEXTS:
            return self.take()
        self.mistakes.error(f"{keyword.text} needs {what}", keyword.span, quote_it(keyword))
        return None

    def invalid(self, keyword: Token) -> Box:
        """What stands for a keyword whose argument has been reported."""
        span = self.since(keyword.span)
        return Box([self.mistakes.invalid(span)], span)

    def hundredths(self) -> float | None:
        """In mu, the number of hundredths of an em that comes next, if one does."""
        token = self.peek()
        if token.kind not in TEXTS or not _NUMBER.fullmatch(token.text):
            return None
        return motion(float(self.take().text) * 0.18, token.span).amount

    def enter(self, opener: Token, *awaited: str) -> None:
        self._depth = within_nesting(self._depth + 1, opener.span)
        for kind in awaited:
            self._awaited[kind] += 1

    def leave(self, *awaited: str) -> None:
        self._depth -= 1
        for kind in awaited:
            self._awaited[kind] -= 1

    def close(self, opener: Token) -> list[Node]:
        if self.accept("}"):
            return []
        return [self.mistakes.error("this { is never closed", opener.span, "add a }")]

    def row(self) -> Box:
        items: list[Node] = []
        start = self.peek().span
        depth = fractions = 0
        while not self.at_end():
            box = self._box(LIMITS)
            shapes.join(items, box.items)
            depth, fractions = max(depth, box.depth), max(fractions, box.fractions)
        return Box(items, self.since(start) if items else (start[0], start[0]), depth, fractions)

    def _box(self, loosest: int, leaving: str = "") -> Box:
        """`leaving` is the keyword that belongs to the caller: the `sup` of `x sub a sup b`."""
        box = self._simple(marks=loosest < BARE)
        while _BINDING.get(kind := self.peek().kind, -1) >= loosest and kind != leaving:
            keyword, level = self.take(), _BINDING[kind]
            if level == FRACTION:
                box = self._fraction(box, keyword, self.operand(keyword, SCRIPT))
                continue
            upper = "sup" if level == SCRIPT else "to"
            below = None if kind == upper else self.operand(keyword, level, upper)
            raiser = keyword if kind == upper else self.accept(upper)
            above = self.operand(raiser, level) if raiser else None
            box = (self._scripts if level == SCRIPT else self._limits)(box, below, above)
        return box

    def operand(self, keyword: Token, loosest: int, leaving: str = "") -> Box:
        following = self.peek().kind
        if following in _ENDS or following in _BINDING:
            hint = f'write "" for an empty one; {quote_it(keyword)}'
            return self.error(f"{keyword.text} needs a box after it", keyword.span, hint)
        outer = self._depth
        # Braces count as a level themselves, and one is enough for an infix keyword and its braces.
        shared = following == "{" and keyword.kind in _BINDING
        self._depth = within_nesting(outer + (not shared), keyword.span)
        box = self._box(loosest, leaving)
        self._depth = outer
        return box

    def _fraction(self, numerator: Box, keyword: Token, denominator: Box) -> Box:
        span = self.since(numerator.span)
        make = Fraction if keyword.kind == "over" else shapes.small_fraction
        self.tall_boxes += 1
        # TeX would shrink a continued fraction until it cannot be read; eqn does not.
        top, bottom = (
            shapes.displayed(box.span, box.items) if box.fractions > 1 else box.node
            for box in (numerator, denominator)
        )
        box = self.made([make(span, top, bottom)], span, numerator, denominator)
        return box._replace(fractions=box.fractions + 1)

    def _scripts(self, base: Box, sub: Box | None, sup: Box | None) -> Box:
        """The scripts of a word are those of its last character."""
        span = self.since(base.span)
        *before, last = base.items or [Row(base.span, ())]
        if type(last) is Space or type(last) is Mark:
            before, last = base.items, Row((last.span[1], last.span[1]), ())
        node = shapes.scripted(self.since(last.span), last, _node(sub), _node(sup))
        return self.made([*before, node], span, base, sub, sup)._replace(fractions=base.fractions)

    def _limits(self, base: Box, below: Box | None, above: Box | None) -> Box:
        span = self.since(base.span)
        self.tall_boxes += 1
        node = shapes.with_limits(span, base.node, _node(below), _node(above))
        return self.made([node], span, base._replace(depth=base.depth + 1), below, above)

    def _simple(self, *, marks: bool) -> Box:
        token = self.take()
        box = self._starts.get(token.kind, Parser._misplaced)(self, token)
        while marks and self.peek().kind in _POSTFIX:
            box = self._marked(box, self.take())
        return box

    def _marked(self, body: Box, keyword: Token) -> Box:
        kind, mark = keyword.kind, None
        if kind == "opprime":
            return self._scripts(body, None, Box([Symbol(keyword.span, shapes.PRIME)], self.last))
        if kind in ("accent", "uaccent"):
            mark = self.operand(keyword, BARE)
        span = self.since(body.span)
        if kind in ("bar", "under"):
            node: Node = Bar(span, body.node, under=kind == "under")
        else:
            sign = mark.node if mark else Symbol(keyword.span, ACCENTS[kind])
            under = kind in ("uaccent", "utilde")
            node = Accent(span, body.node, sign, under, stretch=kind in ("dyad", "utilde"))
        return self.made([node], span, body, mark)

    def _misplaced(self, token: Token) -> Box:
        if token.kind == "invalid":
            return Box([Invalid(token.span, token.text)], token.span)
        if token.kind in _ENDS:
            missing = {"}": "{", "right": "left", "above": "pile or column"}[token.kind]
            message = f"this {token.text} has no {missing}"
            if token.kind == "right" and self.peek().kind in TEXTS:
                self.take()
            return self.error(message, self.since(token.span), quote_it(token))
        hint = f'write "" before it for an empty one; {quote_it(token)}'
        return self.error(f"{token.text} needs a box before it", token.span, hint)


def _node(box: Box | None) -> Node | None:
    return box.node if box else None
