"""All commands that work on tokens alone. Importing a module declares its commands."""

from __future__ import annotations

from ....errors import Problem
from ...mistakes import within_nesting
from ..tokens import Token
from . import (
    conditionals,
    control,
    defining,
    document_commands,
    kernel,
    loops,
    math_fonts,
    predicates,
    registers,
    table,
)
from .quantities import register_key
from .stream import Stream
from .table import ASSIGNMENTS, EXPANDABLE, Primitive, assignment

FAMILIES = {
    "Definitions": (defining, document_commands, math_fonts),
    "Tests": (conditionals, predicates),
    "Counters and lengths": (registers,),
    "Expansion and loops": (control, loops),
    "Helpers of LaTeX and etoolbox": (kernel, table),
}
_PREFIXES = ("\\global", "\\long", "\\outer", "\\protected")


def expand_primitive(stream: Stream) -> bool:
    """Run the next token if it is one that expands."""
    run = EXPANDABLE.get(stream.tokens[-1][0])
    if run:
        _run(stream, run, stream.tokens.pop())
    return run is not None


def run_primitive(stream: Stream, token: Token) -> bool:
    """Run a token that has been taken, if it is any of these commands."""
    run = EXPANDABLE.get(token[0]) or _assignment(stream, token[0])
    if run:
        _run(stream, run, token)
    return run is not None


def _assignment(stream: Stream, command: str) -> Primitive | None:
    return ASSIGNMENTS.get(command) or (registers.assign if register_key(stream, command) else None)


def _run(stream: Stream, run: Primitive, token: Token) -> None:
    stream.charge(token[1], added=1)
    stream.end = token[1][1]
    stream.depth = within_nesting(stream.depth + 1, token[1])
    try:
        run(stream, token)
    finally:
        stream.depth -= 1


@assignment("global long outer protected")
def prefixed(stream: Stream, token: Token) -> None:
    prefixes = {token[0]}
    while stream.peek_expanded()[0] in _PREFIXES:
        prefixes.add(stream.take()[0])
    run = _assignment(stream, stream.peek()[0])
    if not run:
        raise Problem(f"{token[0]} must come before \\def or \\let", token[1])
    stream.prefixes = tuple(prefixes)
    try:
        run(stream, stream.take())
    finally:
        stream.prefixes = ()
