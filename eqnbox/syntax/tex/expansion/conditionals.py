"""TeX's conditionals: `\\if… \\else … \\fi`, `\\ifcase` and `\\newif`."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from typing import Final

from ....errors import LimitExceeded, Problem
from ..tokens import SPACE, Builtin, Token, is_command
from .control import BACKSLASH, name_until_endcsname
from .macro import Macro, alias_of
from .meanings import meaning
from .quantities import integer, length
from .stream import Stream
from .table import EXPANDABLE, assignment, command_name, expandable

Test = Callable[[Stream, Token], bool]

# The states of an open conditional. Any other is the name of a test that could not be made.
_TESTING: Final = "testing"
_DECIDED: Final = "decided"
_DEEPEST: Final = 2_000
_BRANCHES: Final = ("\\else", "\\or", "\\fi")
RELATIONS: Final[dict[str, Callable[[float, float], bool]]] = {
    "<": operator.lt,
    "=": operator.eq,
    ">": operator.gt,
}

# Authors' macros are run as pdfLaTeX would run them.
_CONSTANT: Final = {
    **dict.fromkeys(("\\iftrue", "\\ifpdf", "\\ifpdftex", "\\ifPDFTeX", "\\ifetex"), True),
    **dict.fromkeys(("\\iffalse", "\\ifxetex", "\\ifXeTeX", "\\ifluatex", "\\ifLuaTeX"), False),
    **dict.fromkeys(("\\iftutex", "\\ifTUTeX", "\\ifvmode", "\\ifmeasuring@"), False),
}


def _unexpandable(stream: Stream, owner: Token) -> str:
    """The next character or command, once all before it is expanded."""
    while stream.expand_next():
        pass
    text = stream.take_next(owner)[0]
    if text != "\\noexpand":
        return "⧵" if text == BACKSLASH else text
    kept = meaning(stream, stream.take_next(owner))
    return kept if isinstance(kept, str) else "\\relax"


def _same_character(stream: Stream, owner: Token) -> bool:
    first, second = _unexpandable(stream, owner), _unexpandable(stream, owner)
    return first == second or (is_command(first) and is_command(second))


def _category(text: str) -> str:
    if is_command(text):
        return "command"
    return "letter" if text.isalpha() else text if text in (SPACE, *"{}$&#^_~") else "other"


def _same_category(stream: Stream, owner: Token) -> bool:
    return _category(_unexpandable(stream, owner)) == _category(_unexpandable(stream, owner))


def _same_meaning(stream: Stream, owner: Token) -> bool:
    first, second = stream.take_next(owner), stream.take_next(owner)
    return meaning(stream, first) == meaning(stream, second)


def compared(stream: Stream, owner: Token, read: Callable[[Stream, Token], float]) -> bool:
    first = read(stream, owner)
    relation = RELATIONS.get(stream.peek_expanded()[0])
    if not relation:
        raise Problem(f"{owner[0]} needs <, = or >", stream.since(owner[1]))
    stream.take()
    return relation(first, read(stream, owner))


def points(stream: Stream, owner: Token) -> float:
    return round(length(stream, owner).usual_points, 5)


def _exists(stream: Stream, token: Token) -> bool:
    return token[0] in stream.macros or meaning(stream, token) is not None


def _needs_boxes(stream: Stream, owner: Token) -> bool:
    raise Problem(f"{owner[0]} asks about TeX's boxes or files, which eqnbox has not", owner[1])


_TESTS: Final[dict[str, Test]] = {
    **dict.fromkeys(_CONSTANT, lambda stream, owner: _CONSTANT[owner[0]]),
    **dict.fromkeys(("\\ifvoid", "\\ifhbox", "\\ifvbox", "\\ifeof", "\\ifinner"), _needs_boxes),
    "\\if": _same_character,
    "\\ifcat": _same_category,
    "\\ifx": _same_meaning,
    "\\ifnum": lambda stream, owner: compared(stream, owner, integer),
    "\\ifdim": lambda stream, owner: compared(stream, owner, points),
    "\\ifodd": lambda stream, owner: integer(stream, owner) % 2 == 1,
    "\\ifmmode": lambda stream, owner: stream.in_math(),
    "\\ifhmode": lambda stream, owner: not stream.in_math(),
    "\\ifdefined": lambda stream, owner: _exists(stream, stream.take_next(owner)),
    "\\ifcsname": lambda stream, at: _exists(stream, (name_until_endcsname(stream, at), at[1])),
}


@expandable(" ".join(name[1:] for name in _TESTS) + " ifcase unless")
def conditional(stream: Stream, token: Token) -> None:
    negated = token[0] == "\\unless"
    if negated:
        token = _primitive(stream, stream.take_next(token)), token[1]
        if token[0] not in _TESTS:
            raise Problem("\\unless must come before a test such as \\ifx", token[1])
    level = open_conditional(stream, token, _TESTING)
    try:
        if token[0] == "\\ifcase":
            case = integer(stream, token)
        else:
            case = 0 if _TESTS[token[0]](stream, token) != negated else -1
    except Problem as problem:
        stream.conditions[level:] = [token[0]]
        stream.undecided(token, problem)
        return
    stream.conditions[level : level + 1] = [_DECIDED]
    while case:
        reached = _skip_branch(stream, token)
        if len(stream.conditions) > level + 1:
            # A conditional that began within the test ends first.
            if reached == "\\fi":
                stream.conditions.pop()
        elif reached == "\\or":
            case -= 1
        else:
            if reached == "\\fi":
                stream.conditions.pop()
            return
    end = branch_end(stream, token) if token[0] == "\\ifcase" else None
    if end and stream.tokens[end][0] == "\\or":
        # Elsewhere `\or` is Wikipedia's name for ∨.
        stream.tokens[end] = Builtin("\\else"), stream.tokens[end][1]


def open_conditional(stream: Stream, token: Token, state: str) -> int:
    if len(stream.conditions) >= _DEEPEST:
        message = f"more than {_DEEPEST:,} conditionals are open"
        raise LimitExceeded(message, token[1], "does a macro call itself?")
    stream.conditions.append(state)
    return len(stream.conditions) - 1


def doubt(stream: Stream) -> str | None:
    """The test on which it depends whether TeX would have come here."""
    return next(filter(is_command, stream.conditions), None)


@expandable("else fi")
def end_of_branch(stream: Stream, token: Token) -> None:
    if not stream.conditions:
        raise Problem(f"{token[0]} without \\if", token[1])
    state = stream.conditions[-1]
    if state == _TESTING:
        # It ends a number, as in `\ifnum1=1\fi`.
        stream.tokens += token, ("\\relax", token[1])
        return
    reached = token[0]
    while reached != "\\fi" and state == _DECIDED:
        reached = _skip_branch(stream, token)
    if reached == "\\fi":
        stream.conditions.pop()


def _skip_branch(stream: Stream, owner: Token) -> str:
    """Drop the tokens up to the next `\\else`, `\\or` or `\\fi`, and say which it was."""
    index = branch_end(stream, owner)
    if index is None:
        raise stream.runaway(owner, "\\fi", 1)
    reached = _primitive(stream, stream.tokens[index])
    del stream.tokens[index:]
    return reached


def branch_end(stream: Stream, owner: Token) -> int | None:
    tokens = stream.tokens
    depth = 0
    found = None
    for index in range(len(tokens) - 1, 0, -1):
        if len(tokens[index][0]) < 2:
            continue
        text = _primitive(stream, tokens[index])
        if text in _BRANCHES and not depth:
            found = index
            break
        depth += _opens(stream, index, text) - (text == "\\fi")
    stream.charge(owner[1], moved=len(tokens) - (found or 0))
    return found


def _primitive(stream: Stream, token: Token) -> str:
    text = token[0]
    macro = None if type(text) is Builtin else stream.macros.get(text)
    if macro and not macro.flaw:
        return macro.alias or ""
    return "\\fi" if text == "\\repeat" else text


def _opens(stream: Stream, index: int, text: str) -> bool:
    tokens = stream.tokens
    if text in _TESTS or text == "\\ifcase":
        return text == tokens[index][0] or not _is_being_defined(tokens, index)
    return (
        looks_like_conditional(stream, text)
        and tokens[index - 1][0] != "{"
        and not _is_being_defined(tokens, index)
    )


def _is_being_defined(tokens: list[Token], index: int) -> bool:
    return index + 1 < len(tokens) and tokens[index + 1][0] in ("\\newif", "\\let", "\\def")


def looks_like_conditional(stream: Stream, text: str) -> bool:
    """The flag of a class or a package that eqnbox has not read, such as `\\if@twoside`."""
    return bool(re.match(r"\\if..", text)) and text not in EXPANDABLE and not stream.knows(text)


@assignment("newif")
def new_if(stream: Stream, token: Token) -> None:
    name = command_name(stream, token)
    stream.define(name, alias_of("\\iffalse"))
    for value in ("true", "false"):
        setter = Builtin("\\let"), name, Builtin("\\if" + value)
        stream.define("\\" + name[3:] + value, Macro(setter))
