"""Tests that take their two branches as arguments: LaTeX's, ifthen's, etoolbox's, xstring's."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Final

from ....errors import Problem
from ...mistakes import within_nesting
from ..tokens import END, Builtin, Token, spelled, texts_of, trimmed
from .conditionals import RELATIONS, compared, open_conditional, points
from .macro import Macro, alias_of
from .meanings import EMPTY, is_defined, meaning
from .quantities import computed_integer, computed_length, integer
from .stream import Stream
from .table import assignment, expandable, macros

Arguments = list[list[Token]]
Predicate = Callable[[Stream, Token, Arguments], bool]

_ALWAYS_LOADED: Final = ("amsmath", "amssymb", "amsfonts")


def predicate(names: str, count: int) -> Callable[[Predicate], Predicate]:
    """Declare tests of `count` arguments, which the two branches follow."""

    def declare(holds: Predicate) -> Predicate:
        def choose(stream: Stream, token: Token) -> None:
            arguments = [stream.raw_argument(token) for _ in range(count)]
            yes, no = stream.raw_argument(token), stream.raw_argument(token)
            try:
                chosen = yes if holds(stream, token, arguments) else no
            except Problem as problem:
                stream.undecided(token, problem)
                run_all(stream, token, [yes, no])
            else:
                stream.push(chosen, token[1])

        expandable(names)(choose)
        return holds

    return declare


def run_all(stream: Stream, test: Token, branches: Arguments) -> None:
    """Run each branch of a test that cannot be made, knowing that it is in doubt."""
    open_conditional(stream, test, test[0])
    stream.substitute((*range(len(branches)), Builtin("\\fi")), branches, test[1])


def _text(stream: Stream, tokens: list[Token]) -> str:
    return spelled(stream.expanded(tokens, as_edef=True))


def _subject(stream: Stream, owner: Token, tokens: list[Token]) -> Token:
    """The command that a test is about. With `cs` in the test's name, it is given by its name."""
    if "cs" in owner[0] or owner[0] == "\\@ifundefined":
        return "\\" + _text(stream, tokens), owner[1]
    return (trimmed(tokens) or [("\\relax", owner[1])])[0]


macros(
    {
        "ifdef": r"\ifundef{#1}{#3}{#2}",
        "ifcsdef": r"\ifcsundef{#1}{#3}{#2}",
        "notblank": r"\ifblank{#1}{#3}{#2}",
        "nottoggle": r"\iftoggle{#1}{#3}{#2}",
        "notbool": r"\ifbool{#1}{#3}{#2}",
        "ifbool": r"\ifthenelse{\boolean{#1}}",
        "@ifmtarg": r"\ifblank",
        "@ifnotmtarg": r"\ifblank{#1}{}{#2}",
        "@ifempty": r"\ifblank",
        "@ifnotempty": r"\ifblank{#1}{}{#2}",
        "ifnumequal": r"\ifnumcomp{#1}={#2}",
        "ifnumgreater": r"\ifnumcomp{#1}>{#2}",
        "ifnumless": r"\ifnumcomp{#1}<{#2}",
        "ifnumodd": r"\ifthenelse{\isodd{#1}}",
        "ifdimequal": r"\ifdimcomp{#1}={#2}",
        "ifdimgreater": r"\ifdimcomp{#1}>{#2}",
        "ifdimless": r"\ifdimcomp{#1}<{#2}",
        "@ifpackagelater": r"\@ifpackageloaded{#1}{#3}{#4}",
        "newboolean": r"\expandafter\newif\csname if#1\endcsname",
        "provideboolean": r"\ifcsundef{if#1}{\newboolean{#1}}{}",
        "setboolean": r"\lowercase{\@setboolean{#2}}{#1}",
        "@setboolean": r"\setbool{#2}{#1}",
        "newbool": r"\newboolean",
        "providebool": r"\provideboolean",
        "setbool": r"\csname#1#2\endcsname",
        "booltrue": r"\setbool{#1}{true}",
        "boolfalse": r"\setbool{#1}{false}",
        "newtoggle": r"\settoggle{#1}{false}",
        "toggletrue": r"\settoggle{#1}{true}",
        "togglefalse": r"\settoggle{#1}{false}",
    }
)


@predicate("@ifundefined ifundef ifcsundef", 1)
def _undefined(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    return not is_defined(stream, _subject(stream, owner, arguments[0])[0])


@predicate("ifdefempty ifcsempty ifdefvoid ifcsvoid", 1)
def _empty_macro(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    subject = _subject(stream, owner, arguments[0])
    void = owner[0].endswith("void") and not is_defined(stream, subject[0])
    return void or meaning(stream, subject) == EMPTY


@predicate("ifdefequal ifcsequal", 2)
def _equal_macros(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    first, second = (meaning(stream, _subject(stream, owner, each)) for each in arguments)
    return first is not None and first == second


@predicate("ifdefstring ifcsstring", 2)
def _macro_is(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    return meaning(stream, _subject(stream, owner, arguments[0])) == Macro(texts_of(arguments[1]))


@predicate("ifstrempty", 1)
def _empty(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    return not arguments[0]


@predicate("ifblank IfBlankTF", 1)
def _blank(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    return not trimmed(arguments[0])


@predicate("ifstrequal", 2)
def _same_tokens(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    return texts_of(arguments[0]) == texts_of(arguments[1])


@predicate("IfStrEq IfEq", 2)
def _same_text(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    return _text(stream, arguments[0]) == _text(stream, arguments[1])


@predicate("IfSubStr IfBeginWith IfEndWith", 2)
def _holds_text(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    """The texts are compared token by token, so `\\pi` holds no p."""
    whole, part = (
        "\0".join(("", *texts_of(stream.expanded(each, as_edef=True)), "")) for each in arguments
    )
    holds = {"\\IfBeginWith": whole.startswith, "\\IfEndWith": whole.endswith}
    return part != "\0" and holds.get(owner[0], whole.__contains__)(part)


@predicate("IfInteger", 1)
def _is_integer(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    return bool(re.fullmatch(r"[-+]?[0-9]+", _text(stream, arguments[0]).strip()))


@expandable("IfStrEqCase IfEqCase")
def by_case(stream: Stream, token: Token) -> None:
    """xstring: `{text}{{case}{code}…}[other code]`."""
    given, cases = _text(stream, stream.raw_argument(token)), stream.raw_argument(token)
    chosen = stream.raw_optional(token) or []
    with stream.reading_only(cases):
        while stream.peek()[0] != END:
            case, code = stream.raw_argument(token), stream.raw_argument(token)
            if _text(stream, case) == given:
                chosen = code
                break
    stream.push(chosen, token[1])


@predicate("ifnumcomp ifdimcomp", 3)
def _in_relation(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    relation = RELATIONS.get(spelled(arguments[1]).strip())
    if not relation:
        raise Problem(f"{owner[0]} needs <, = or >", stream.since(owner[1]))
    if owner[0] == "\\ifnumcomp":
        return relation(*(computed_integer(stream, each, owner) for each in arguments[::2]))
    return relation(*(computed_length(stream, each, owner).usual_points for each in arguments[::2]))


@predicate("@ifpackageloaded IfPackageLoadedTF @ifclassloaded IfClassLoadedTF", 1)
def _loaded(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    name = _text(stream, arguments[0])
    kind = "class" if "lass" in owner[0] else "package"
    return name in _ALWAYS_LOADED or f"{kind} {name}" in stream.macros


@predicate("IfFileExists", 1)
def _file_exists(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    """A package is taken to be installed."""
    if not _text(stream, arguments[0]).endswith(".sty"):
        raise Problem("eqnbox looks for no file", stream.since(owner[1]))
    return True


@assignment("settoggle providetoggle")
def set_toggle(stream: Stream, token: Token) -> None:
    key = "toggle " + stream.word(token)
    value = stream.word(token) if token[0] == "\\settoggle" else "false"
    if token[0] == "\\settoggle" or key not in stream.macros:
        stream.define(key, alias_of(value))


@predicate("iftoggle", 1)
def _toggle(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    name = _text(stream, arguments[0]).strip()
    toggle = stream.macros.get("toggle " + name)
    if not toggle:
        raise Problem(f"unknown toggle {name[:40]}", owner[1], "define it with \\newtoggle")
    toggle.check(name, owner[1])
    return toggle.alias == "true"


# ifthen's language of tests


@predicate("ifthenelse", 1)
def _holds(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    with stream.reading_only(arguments[0]):
        return _combination(stream, owner, END, 0)


def _combination(stream: Stream, owner: Token, closer: str, depth: int) -> bool:
    """`\\and` and `\\or` are taken from left to right."""
    within_nesting(depth, owner[1])
    value = _proposition(stream, owner, depth)
    while (word := stream.take()[0]).lower() in ("\\and", "\\or"):
        other = _proposition(stream, owner, depth)
        value = (value and other) if word.lower() == "\\and" else (value or other)
    if word != closer:
        raise Problem(f"{owner[0]} cannot make this test", owner[1])
    return value


def _proposition(stream: Stream, owner: Token, depth: int) -> bool:
    negated = False
    # An author's own \equal, say, does not hold within a test.
    while (text := stream.peek()[0]) != "\\(" and text not in _QUESTIONS:
        if text.lower() == "\\not":
            negated = bool(stream.take()) and not negated
        elif not stream.expand_next():
            return compared(stream, owner, integer) != negated
    stream.take()
    if text == "\\(":
        return _combination(stream, owner, "\\)", depth + 1) != negated
    count, holds = _QUESTIONS[text]
    return holds(stream, owner, [stream.raw_argument(owner) for _ in range(count)]) != negated


def _boolean(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    name = _text(stream, arguments[0]).strip()
    if not is_defined(stream, "\\if" + name):
        raise Problem(f"unknown boolean {name[:40]}", owner[1], "define it with \\newboolean")
    test = [(text, owner[1]) for text in ("\\if" + name, "T", "\\fi")]
    return bool(stream.expanded(test))


def _length_test(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    with stream.reading_only(arguments[0]):
        return compared(stream, owner, points)


_QUESTIONS: Final[dict[str, tuple[int, Predicate]]] = {
    "\\equal": (2, _same_text),
    "\\isundefined": (1, _undefined),
    "\\isempty": (1, _blank),
    "\\boolean": (1, _boolean),
    "\\lengthtest": (1, _length_test),
    "\\isodd": (1, lambda stream, owner, given: computed_integer(stream, given[0], owner) % 2 == 1),
}
