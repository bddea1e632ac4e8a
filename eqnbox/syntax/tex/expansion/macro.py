"""What a macro is, and how its body is made from tokens."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from ....errors import NeedsDrawing, Problem, Span
from ..shorthands import SHORTHANDS
from ..tokens import END, Builtin, Token, is_command, tokenize

BEYOND_EQNBOX = "eqnbox "
"""A flaw that starts so is no mistake of the author's."""

Body = tuple[str | int, ...]
"""Tokens, among which a number stands for that argument, counted from 0."""


class Macro(NamedTuple):
    """Each parameter is given by the tokens that end it, which only `\\def` has."""

    body: Body
    parameters: tuple[tuple[str, ...], ...] = ()
    prefix: tuple[str, ...] = ()
    """The tokens that must follow the name."""
    default: tuple[str, ...] | None = None
    """With one, the first argument is optional."""
    signature: tuple[str, ...] | None = None
    """xparse's argument types, which take the place of the three fields before."""
    robust: bool = False
    """Whether `\\edef` leaves it alone."""
    provided: bool = False
    """Whether a package gave it, and not the author."""
    origin: str | None = None
    """Where the author defined it, such as "line 3 of notes.sty". It is empty for a formula."""
    flaw: str = ""
    """Why the definition was not understood. That is an error only once the macro is used."""

    @property
    def alias(self) -> str | None:
        """The token that `\\let` made this stand for, unless that was a macro."""
        body = self.body
        if len(body) == 1 and type(body[0]) is Builtin and not self.parameters:
            return body[0]
        return None

    def same_as(self, other: Macro) -> bool:
        return self._replace(origin=None) == other._replace(origin=None)

    def described(self, name: str) -> str:
        return f"the definition of {name[:40]}" + (f" ({self.origin})" if self.origin else "")

    def check(self, name: str, span: Span) -> None:
        if self.flaw:
            message = f"{self.described(name)} is not understood: {self.flaw}"
            kind = NeedsDrawing if self.flaw.startswith(BEYOND_EQNBOX) else Problem
            raise kind(message, span, "give it a simpler definition after that one")


def alias_of(text: str) -> Macro:
    return Macro((Builtin(text),))


def template(tokens: list[Token], parameters: int) -> Body:
    """A macro's body, with a number for each `#1` and one `#` for each `##`."""
    body: list[str | int] = []
    rest = iter(tokens)
    for text, span in rest:
        if text != "#":
            body.append(text)
        elif (following := next(rest, (END, span))[0]) == "#":
            body.append("#")
        elif len(following) == 1 and "1" <= following <= str(parameters):
            body.append(int(following) - 1)
        elif body[-2:] in (["\\color", "{"], ["\\textcolor", "{"], ["\\colorbox", "{"]):
            body += "#", following
        else:
            hint = f"it has {parameters} of them; write \\# for the character"
            raise Problem("this # is not one of the macro's parameters", span, hint)
    return tuple(body)


@cache
def shorthand(name: str) -> Macro:
    return built_in(SHORTHANDS[name])


def built_in(definition: str) -> Macro:
    """A macro whose commands keep their built-in meaning."""
    count = max((n for n in range(1, 10) if f"#{n}" in definition), default=0)
    body = template(tokenize(definition, at_letter="@" in definition), count)
    fixed = (Builtin(part) if type(part) is str and is_command(part) else part for part in body)
    return Macro(tuple(fixed), ((),) * count)


def environment_macro(part: str, name: str) -> str:
    """Where the `begin` or `end` of a user's environment is kept. No command can reach it."""
    return f"{part} {name}"
