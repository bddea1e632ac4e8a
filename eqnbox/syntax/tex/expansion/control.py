"""Commands that steer expansion, look ahead, and turn tokens into names and back."""

from __future__ import annotations

from typing import Final

from ....errors import Problem
from ..shorthands import SHORTHANDS
from ..tokens import END, SPACE, Builtin, Token, is_command, trimmed
from .macro import alias_of
from .meanings import meaning, relaxed_key
from .stream import Stream, missing_argument, unclosed
from .table import EXPANDABLE, assignment, command_name, expandable

BACKSLASH: Final = Builtin("\\textbackslash")
"""The character, as `\\string` gives it."""
_AS_CHARACTER: Final = {"\\": BACKSLASH, " ": SPACE, "{": Builtin("\\{"), "}": Builtin("\\}")}
_IN_NAME: Final = {text: char for char, text in _AS_CHARACTER.items()} | {"\\space": " "}
_LOOK_AHEAD: Final = "@ifnextchar new@ifnextchar kernel@ifnextchar"
_NOT_IN_EDEF: Final = {"\\" + name for name in _LOOK_AHEAD.split()} | {"\\@ifstar", "\\ifthenelse"}


def fully_expanded(stream: Stream, as_edef: bool) -> list[Token]:
    """All that is left to read. `\\edef` leaves robust commands as they are."""
    result: list[Token] = []
    while (text := stream.tokens[-1][0]) != END:
        own = None if type(text) is Builtin else stream.macros.get(text)
        robust = own.robust or own.default is not None if own else text in _NOT_IN_EDEF
        if text == "\\unexpanded":
            result += stream.raw_argument(stream.take())
        elif text == "\\expandonce":
            with stream.reading_only(stream.raw_argument(stream.take())):
                stream.expand_next()
                result += stream.tokens[:0:-1]
        elif text == "\\noexpand" or (text == "\\protect" and as_edef):
            result.append(stream.take_next(stream.tokens.pop()))
        elif (as_edef and robust) or (text in SHORTHANDS and not own) or not stream.expand_next():
            result.append(stream.tokens.pop())
    return result


@expandable("expandafter @xp")
def expand_after(stream: Stream, token: Token) -> None:
    held = [stream.take_next(token)]
    while stream.tokens[-1][0] == "\\expandafter":
        stream.tokens.pop()
        held.append(stream.take_next(token))
    text, span = stream.tokens[-1]
    if not stream.expand_next() and is_command(text):
        # TeX might have put its body here, which a later definition of its name would not touch.
        stream.tokens[-1] = Builtin(text), span
    stream.push(held, token[1])


@assignment("noexpand")
def not_expanded(stream: Stream, token: Token) -> None:
    """Outside `\\edef`, a macro that is kept from expanding does nothing."""
    if stream.peek()[0] in stream.macros:
        stream.take()


@assignment("unexpanded expandonce")
def as_it_stands(stream: Stream, token: Token) -> None:
    stream.push(stream.raw_argument(token), token[1])


@expandable("expanded")
def expand_fully(stream: Stream, token: Token) -> None:
    stream.push(stream.expanded(stream.raw_argument(token), as_edef=True), token[1])


def name_until_endcsname(stream: Stream, token: Token) -> str:
    letters = ["\\"]
    while (text := stream.tokens[-1][0]) != "\\endcsname":
        if text == END:
            raise unclosed(token, "\\endcsname")
        if text in _IN_NAME or not is_command(text):
            letters.append(_IN_NAME.get(stream.tokens.pop()[0], text))
        elif text in SHORTHANDS or not stream.expand_next():
            stream.until(("\\endcsname",), token)
            raise Problem(f"{text[:40]} cannot be part of a name", stream.since(token[1]))
    stream.take()
    stream.charge(token[1], moved=len(letters))
    # The brackets keep apart the names of what no source may call.
    return "".join(letters).replace("(", "[").replace(")", "]").replace(":", ";")


@expandable("csname")
def from_name(stream: Stream, token: Token) -> None:
    name = name_until_endcsname(stream, token)
    if name not in stream.macros and not stream.knows(name):
        stream.define(relaxed_key(name), alias_of("\\relax"))
    stream.substitute((name,), (), stream.since(token[1]))


@expandable("string detokenize")
def as_characters(stream: Stream, token: Token) -> None:
    given = [stream.take_next(token)] if token[0] == "\\string" else stream.raw_argument(token)
    chars = "".join([text or " " for text, _ in given])
    stream.substitute([_AS_CHARACTER.get(char, char) for char in chars], (), stream.since(token[1]))


@assignment("uppercase lowercase MakeUppercase MakeLowercase")
def change_case(stream: Stream, token: Token) -> None:
    stream.peek_expanded()
    given = stream.raw_argument(token)
    if token[0].startswith("\\Make"):
        given = stream.expanded(given, as_edef=True)
    change = str.upper if "pper" in token[0] else str.lower
    changed = [(change(text) if len(change(text)) == 1 else text, span) for text, span in given]
    stream.push(changed, token[1])


@expandable(_LOOK_AHEAD)
def if_next(stream: Stream, token: Token) -> None:
    wanted, yes, no = (stream.raw_argument(token) for _ in range(3))
    following = stream.tokens[-1] if token[0] == "\\new@ifnextchar" else stream.peek()
    sought = (trimmed(wanted) or [(SPACE, token[1])])[0]
    alike = meaning(stream, sought) == meaning(stream, following) is not None
    stream.push(yes if alike or sought[0] == following[0] else no, token[1])


@expandable("@ifstar")
def if_star(stream: Stream, token: Token) -> None:
    yes, no = stream.raw_argument(token), stream.raw_argument(token)
    stream.push(yes if stream.accept("*") else no, token[1])


@assignment("futurelet")
def future_let(stream: Stream, token: Token) -> None:
    name = command_name(stream, token)
    if stream.tokens[-1][0] == END:
        raise missing_argument(token)
    let(stream, token, name, stream.tokens[-2][0])


def let(stream: Stream, owner: Token, name: str, text: str) -> None:
    """Give a name the meaning that a token has now, whatever that comes to mean later."""
    own = stream.macros.get(text) if is_command(text) and type(text) is not Builtin else None
    # A new object, since the end of a group tells definitions apart by identity.
    macro = own._replace(provided=False) if own else alias_of(text)
    if macro.origin is None and text not in EXPANDABLE:
        macro = macro._replace(origin=stream.origin(owner[1]))
    stream.define(name, macro)


@assignment("aftergroup")
def after_group(stream: Stream, token: Token) -> None:
    """Its chief use in math is to close a group after the delimiter of a `\\right`."""
    held = stream.take_next(token)
    if stream.peek_expanded()[0] == "\\right":
        closer = stream.take()
        stream.peek_expanded()
        before = [closer, stream.take_next(closer)]
    else:
        before = [*stream.until(("}",), token), ("}", token[1])]
    stream.push([*before, held], token[1])
