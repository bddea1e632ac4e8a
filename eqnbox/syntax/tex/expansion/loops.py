"""Loops, which authors use to define a command for each letter. Each turn counts as expansion."""

from __future__ import annotations

from ....errors import Problem
from ..tokens import END, Builtin, Token, spelled, split, texts_of, trimmed, unbraced
from .macro import Macro
from .quantities import keyword
from .stream import Stream
from .table import CLOSE_SCOPE, OPEN_SCOPE, assignment, command_name, expandable, macros

_AGAIN = Builtin("\\(again)")
_BODY = "\\(body)"
_DEF = Builtin("\\def")

macros({"whiledo": r"\ifthenelse{#1}{#2\whiledo{#1}{#2}}{}"})


@assignment("loop")
def loop(stream: Stream, token: Token) -> None:
    """The body holds a test, whose open branch leads to the next turn."""
    body = texts_of(stream.until(("\\repeat",), token))
    stream.define(_BODY, Macro((*body, _AGAIN, Builtin("\\fi"))))
    stream.substitute((_BODY,), (), token[1])


@assignment("(again)")
def again(stream: Stream, token: Token) -> None:
    stream.expand_next()
    stream.substitute((_BODY,), (), token[1])


@assignment("@whilenum")
def while_number(stream: Stream, token: Token) -> None:
    test, body = stream.until(("\\do",), token), stream.raw_argument(token)
    stream.substitute((Builtin("\\whiledo"), "{", 0, "}", "{", 1, "}"), (test, body), token[1])


@assignment("@for @tfor")
def for_each(stream: Stream, token: Token) -> None:
    name = command_name(stream, token)
    stream.until((":", "="), token)
    given, body = stream.until(("\\do",), token), stream.raw_argument(token)
    with stream.reading_only(given):
        items = []
        if token[0] == "\\@for":
            stream.expand_next()
            items = split(stream.tokens[:0:-1], ",") if len(stream.tokens) > 1 else []
        while token[0] == "\\@tfor" and stream.peek()[0] != END:
            items.append(stream.raw_argument(token))
    for item in reversed(items):
        stream.charge(token[1], added=len(body))
        stream.substitute((_DEF, name, "{", 0, "}", 1), (unbraced(item), body), token[1])


@expandable("docsvlist forcsvlist")
def for_list(stream: Stream, token: Token) -> None:
    action = stream.raw_argument(token) if token[0] == "\\forcsvlist" else [("\\do", token[1])]
    for item in reversed(_items(stream.raw_argument(token))):
        stream.charge(token[1], added=len(action))
        stream.substitute((0, "{", 1, "}"), (action, item), token[1])


@assignment("foreach")
def pgf_for_each(stream: Stream, token: Token) -> None:
    names = [command_name(stream, token)]
    while stream.accept("/"):
        names.append(command_name(stream, token))
    if not keyword(stream, "in"):
        raise Problem("\\foreach is understood only as \\foreach\\x in {list}{body}", token[1])
    stream.peek_expanded()
    given = stream.raw_argument(token) if stream.peek()[0] == "{" else None
    if given is None or stream.peek()[0] != "{":
        raise Problem("\\foreach needs its list and its body in braces", token[1])
    body = stream.raw_argument(token)
    for item in reversed(_filled_in(stream, token, _items(given))):
        stream.charge(token[1], added=len(body))
        stream.substitute((0, CLOSE_SCOPE), (body,), token[1])
        parts = split(item, "/") if len(names) > 1 else [item]
        for name, part in zip(names, parts + parts[-1:] * len(names), strict=False):
            stream.substitute((_DEF, name, "{", 0, "}"), (unbraced(part),), token[1])
        stream.substitute((OPEN_SCOPE,), (), token[1])


def _items(tokens: list[Token]) -> list[list[Token]]:
    return [unbraced(item) for item in map(trimmed, split(tokens, ",")) if item]


def _filled_in(stream: Stream, token: Token, items: list[list[Token]]) -> list[list[Token]]:
    """`1,...,5` and `A,...,Z` in full."""
    result: list[list[Token]] = []
    for index, item in enumerate(items):
        if spelled(item) != "..." or not 0 < index < len(items) - 1:
            result.append(item)
            continue
        words = [spelled(stream.expanded(each)) for each in (*result[-2:], items[index + 1])]
        letters = all(len(word) == 1 and word.isalpha() for word in words)
        if not letters and not all(w.removeprefix("-").isdecimal() and len(w) < 9 for w in words):
            raise Problem("... must stand between whole numbers or letters", token[1])
        *earlier, last, final = [ord(word) if letters else int(word) for word in words]
        step = (last - earlier[0] if earlier else 0) or (1 if final > last else -1)
        values = range(last + step, final, step)
        stream.charge(token[1], added=len(values))
        result += [[(c, token[1]) for c in (chr(n) if letters else str(n))] for n in values]
    return result
