"""How the commands that work on tokens alone are declared."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cache
from typing import Final, TypeVar

from ....errors import Problem
from ..tokens import SPACE, Builtin, Token, is_command
from .macro import Macro, built_in
from .stream import Stream

Primitive = Callable[[Stream, Token], None]
_Primitive = TypeVar("_Primitive", bound=Primitive)

EXPANDABLE: Final[dict[str, Primitive]] = {}
"""These run wherever a macro would be expanded."""
ASSIGNMENTS: Final[dict[str, Primitive]] = {}
"""These run only where a formula's symbol or a preamble's statement could stand."""

OPEN_SCOPE: Final = Builtin("\\(scope")
CLOSE_SCOPE: Final = Builtin("\\scope)")
"""They end definitions as braces do, but hide no `&` or `\\middle`. No source can spell them."""


def _declarer(table: dict[str, Primitive], names: str) -> Callable[[_Primitive], _Primitive]:
    def declare(run: _Primitive) -> _Primitive:
        table.update({"\\" + name: run for name in names.split()})
        return run

    return declare


def expandable(names: str) -> Callable[[_Primitive], _Primitive]:
    return _declarer(EXPANDABLE, names)


def assignment(names: str) -> Callable[[_Primitive], _Primitive]:
    return _declarer(ASSIGNMENTS, names)


def macros(bodies: Mapping[str, str]) -> None:
    """Declare commands by the TeX that they stand for."""

    def call(stream: Stream, token: Token) -> None:
        stream.expand(compiled(bodies[token[0][1:]]), token)

    expandable(" ".join(bodies))(call)


@cache
def compiled(definition: str) -> Macro:
    return built_in(definition)


class Malformed(Problem):
    """A definition that names no command at all, or never ends."""


def command_name(stream: Stream, owner: Token) -> str:
    """An argument that is one command."""
    start = stream.peek()[1]
    texts = [text for text, _ in stream.raw_argument(owner) if text != SPACE]
    if len(texts) != 1 or not is_command(texts[0]):
        # LaTeX takes an active character, and a macro's parameter may stand for a command.
        kind = Problem if any(is_command(text) or text in "~#" for text in texts) else Malformed
        hint = "a name is a backslash and letters, such as \\norm"
        raise kind(f"{owner[0]} needs a command to define", stream.since(start), hint)
    return texts[0][:]


def define(
    stream: Stream, owner: Token, name: str, make: Callable[[], Macro], *, everywhere: bool = False
) -> None:
    """Define what `make` gives. It reads no tokens, so its failure costs this definition alone."""
    try:
        macro = make()._replace(origin=stream.origin(owner[1]), provided=False)
    except Problem as problem:
        stream.not_understood(name, problem)
    else:
        stream.define(name, macro, everywhere=everywhere)


@assignment("(scope")
def open_scope(stream: Stream, token: Token) -> None:
    stream.scopes.append(len(stream.local_definitions))


@assignment("scope)")
def close_scope(stream: Stream, token: Token) -> None:
    if stream.scopes:
        stream.forget_definitions(stream.scopes.pop())
