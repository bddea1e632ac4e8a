"""The four math styles, and sizes."""

from __future__ import annotations

from ....errors import Span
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

_LEVELS = {
    "displaystyle": DISPLAY,
    "textstyle": TEXT,
    "scriptstyle": SCRIPT,
    "scriptscriptstyle": SCRIPTSCRIPT,
}
_SIZES = {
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


@command("mathchoice", Arg.ITEMS, Arg.ITEMS, Arg.ITEMS, Arg.ITEMS)
def choice(at: Span, *branches: list[Node]) -> Node:
    return Choice(at, tuple(map(tuple, branches)))
