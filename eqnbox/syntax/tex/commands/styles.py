"""The four math styles, and sizes."""

from __future__ import annotations

from typing import Final

from ....errors import Problem, Span
from ....tree import (
    DISPLAY,
    SCRIPT,
    SCRIPTSCRIPT,
    TEXT,
    Choice,
    Node,
    Row,
    Switch,
)
from ..declare import Arg, command
from ..dimensions import length_of
from ..parser import Parser
from ..tokens import Token, spelled

_LEVELS: Final = {
    "displaystyle": DISPLAY,
    "textstyle": TEXT,
    "scriptstyle": SCRIPT,
    "scriptscriptstyle": SCRIPTSCRIPT,
}
_SIZES: Final = {
    "tiny": 5.0,
    "sixptsize": 6.0,
    "scriptsize": 7.0,
    "footnotesize": 8.0,
    "small": 9.0,
    "normalsize": 10.0,
    "large": 12.0,
    "Large": 14.4,
    "LARGE": 17.28,
    "huge": 20.74,
    "Huge": 24.88,
}


@command(" ".join(_LEVELS), Arg.NAME)
def style(at: Span, name: str) -> Node:
    return Switch(at, _LEVELS[name])


@command("cramped", Arg.ITEMS)
def cramped(at: Span, items: list[Node]) -> Node:
    return Row(at, (Switch(at, cramped=True), *items))


@command(" ".join(_SIZES), Arg.NAME, text=True)
def size(at: Span, name: str) -> Node:
    return Switch(at, size=_SIZES[name])


def _points(parser: Parser, owner: Token) -> float:
    """A length whose unit may be left out."""
    tokens = parser.expanded(parser.raw_argument(owner))
    if spelled(tokens).strip()[-1:].isdigit():
        tokens += [(letter, owner[1]) for letter in "pt"]
    return length_of(parser, tokens, owner).usual_points


@command("fontsize", _points, Arg.WORD, text=True)
def any_size(at: Span, points: float, baseline_skip: str) -> Node:
    """The lines of a table keep their distance in proportion to the size."""
    if points <= 0:
        raise Problem("a font's size must be above 0", at)
    return Switch(at, size=points)


@command("selectfont", text=True)
def select_font(at: Span) -> list[Node]:
    """What it would put into effect is in effect already."""
    return []


@command("mathchoice", Arg.ITEMS, Arg.ITEMS, Arg.ITEMS, Arg.ITEMS)
def choice(at: Span, *branches: list[Node]) -> Node:
    return Choice(at, tuple(map(tuple, branches)))
