"""Sizes in steps from the current one."""

from __future__ import annotations

import re

from ....errors import Problem, Span
from ....tree import (
    DISPLAY,
    SCRIPT,
    SCRIPTSCRIPT,
    TEXT,
    Choice,
    Node,
    Operator,
    Row,
    Switch,
    atom_of,
)
from ..declare import Arg
from ..package import Package

PACKAGE = Package("relsize")

_STEP = 1.2


def _steps(at: Span, word: str) -> Switch:
    if not re.fullmatch(r"[-+]?([0-9]\.?[0-9]*|\.[0-9]+)", word):
        raise Problem("this needs a number of steps below 10", at)
    return Switch(at, scale=_STEP ** float(word))


@PACKAGE.command("larger smaller", Arg.NAME, Arg.OPTIONAL_WORD, text=True)
def by_steps(at: Span, name: str, steps: str) -> Node:
    return _steps(at, ("-" if name == "smaller" else "") + (steps or "1"))


@PACKAGE.command("relsize", Arg.WORD, text=True)
def relative(at: Span, steps: str) -> Node:
    return _steps(at, steps)


@PACKAGE.command("textlarger textsmaller", Arg.NAME, Arg.OPTIONAL_WORD, Arg.TEXT, text=True)
def text_by_steps(at: Span, name: str, steps: str, body: Node) -> Node:
    return Row(at, (by_steps(at, name.removeprefix("text"), steps), body))


@PACKAGE.command("mathlarger mathsmaller", Arg.NAME, Arg.ITEMS)
def math_by_steps(at: Span, name: str, items: list[Node]) -> Node:
    """The next style, and beyond display style the next size. An operator keeps its limits."""
    steps: tuple[Switch, ...]
    if name == "mathlarger":
        steps = Switch(at, scale=_STEP), Switch(at, DISPLAY), Switch(at, TEXT), Switch(at, SCRIPT)
    else:
        levels = TEXT, SCRIPT, SCRIPTSCRIPT
        steps = (*(Switch(at, level) for level in levels), Switch(at, scale=1 / _STEP))
    body = Choice(at, tuple((step,) for step in steps)), *items
    if len(items) == 1 and type(items[0]) is Operator:
        return Operator(at, Row(at, body), items[0].limits)
    return Row(at, body, atom_of(items[0])) if len(items) == 1 else Row(at, body)
