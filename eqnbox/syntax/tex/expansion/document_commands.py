"""`\\NewDocumentCommand` and its kin, and mathtools' paired delimiters, which work alike."""

from __future__ import annotations

from typing import Final

from ....errors import Problem
from ..tokens import END, Builtin, Token, spelled, texts_of, trimmed
from .defining import Parameters
from .macro import Body, Macro, environment_macro, template
from .meanings import is_defined
from .predicates import Arguments, predicate
from .signatures import FALSE, NO_VALUE, TRUE, parameters_of
from .stream import Stream
from .table import (
    CLOSE_SCOPE,
    OPEN_SCOPE,
    assignment,
    command_name,
    define,
    expandable,
    macros,
)

_VERBS: Final = ("New", "Renew", "Provide", "Declare")
_PAIRED: Final = Builtin("\\(paired)")
_SIZES: Final = ("\\big", "\\Big", "\\bigg", "\\Bigg")

macros(
    {
        "IfNoValueT": r"\IfNoValueTF{#1}{#2}{}",
        "IfNoValueF": r"\IfNoValueTF{#1}{}{#2}",
        "IfValueTF": r"\IfNoValueTF{#1}{#3}{#2}",
        "IfValueT": r"\IfNoValueF",
        "IfValueF": r"\IfNoValueT",
        "IfBooleanT": r"\IfBooleanTF{#1}{#2}{}",
        "IfBooleanF": r"\IfBooleanTF{#1}{}{#2}",
        "IfBlankT": r"\IfBlankTF{#1}{#2}{}",
        "IfBlankF": r"\IfBlankTF{#1}{}{#2}",
    }
)


def _macro(owner: Token, signature: list[Token], body: list[Token]) -> Macro:
    try:
        count = sum(parameter.arguments for parameter in parameters_of(texts_of(signature)))
    except ValueError as cause:
        raise Problem(str(cause), owner[1]) from None
    if count > 9:
        raise Problem("a macro takes 0 to 9 arguments", owner[1])
    robust = "Expandable" not in owner[0]
    return Macro(template(body, count), signature=texts_of(signature), robust=robust)


@assignment(" ".join(f"{verb}DocumentCommand {verb}ExpandableDocumentCommand" for verb in _VERBS))
def document_command(stream: Stream, token: Token) -> None:
    name = command_name(stream, token)
    signature, body = stream.raw_argument(token), stream.raw_argument(token)
    if not (token[0].startswith("\\Provide") and is_defined(stream, name)):
        define(stream, token, name, lambda: _macro(token, signature, body))


@assignment(" ".join(f"{verb}DocumentEnvironment" for verb in _VERBS))
def document_environment(stream: Stream, token: Token) -> None:
    name = stream.word(token)
    signature, begin, end = (stream.raw_argument(token) for _ in range(3))
    if token[0].startswith("\\Provide") and environment_macro("begin", name) in stream.macros:
        return
    define(stream, token, environment_macro("begin", name), lambda: _macro(token, signature, begin))
    define(stream, token, environment_macro("end", name), lambda: _macro(token, signature, end))


@predicate("IfNoValueTF", 1)
def _no_value(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    return texts_of(trimmed(arguments[0])) == (NO_VALUE,)


@predicate("IfBooleanTF", 1)
def _true(stream: Stream, owner: Token, arguments: Arguments) -> bool:
    value = spelled(stream.expanded(arguments[0])).strip()
    if value not in (TRUE, FALSE):
        raise Problem("\\IfBooleanTF needs an argument of type s or t", owner[1])
    return value == TRUE


@assignment("NoValue")
def absent(stream: Stream, token: Token) -> None:
    raise Problem("an optional argument is used, but was not given", token[1])


@expandable("ProcessList")
def process_list(stream: Stream, token: Token) -> None:
    given, action = stream.raw_argument(token), stream.raw_argument(token)
    items = []
    with stream.reading_only(given):
        while stream.peek()[0] != END:
            items.append(stream.raw_argument(token))
    for item in reversed(items):
        stream.charge(token[1], added=len(action))
        stream.substitute((0, "{", 1, "}"), (action, item), token[1])


@assignment("DeclarePairedDelimiter DeclarePairedDelimiterX DeclarePairedDelimiterXPP")
def declare_pair(stream: Stream, token: Token) -> None:
    """The XPP form has code before and after the pair; both X forms have code within it."""
    name, extra = command_name(stream, token), token[0].partition("Delimiter")[2]
    parameters = Parameters(stream, token) if extra else None
    before = stream.raw_argument(token) if extra == "XPP" else []
    left, right = stream.raw_argument(token), stream.raw_argument(token)
    after = stream.raw_argument(token) if extra == "XPP" else []
    inner = stream.raw_argument(token) if extra else [("#", token[1]), ("1", token[1])]

    def make() -> Macro:
        count = parameters.count if parameters else 1
        parts = [_after_star_and_size(template(part, count)) for part in (left, inner, right)]
        outside = [_after_star_and_size(template(part, count)) for part in (before, after)]
        groups = [text for part in ((0,), (1,), *parts) for text in ("{", *part, "}")]
        body = *outside[0], _PAIRED, *groups, *outside[1]
        return Macro(body, signature=("s", "O", "{", "}", *"m" * count), robust=True)

    define(stream, token, name, make)


def _after_star_and_size(body: Body) -> Body:
    return tuple([part + 2 if isinstance(part, int) else part for part in body])


@expandable("(paired)")
def paired(stream: Stream, token: Token) -> None:
    """A declared pair grows if it is starred, and takes a size such as `[\\big]`."""
    star, size, left, inner, right = (stream.raw_argument(token) for _ in range(5))
    opener, middle, closer = "\\mathopen", "\\relax", "\\mathclose"
    if texts_of(star) == (TRUE,):
        opener, middle, closer = "\\left", "\\middle", "\\right"
    elif name := spelled(stream.expanded(size)).strip():
        if name not in _SIZES:
            raise Problem("this is no size of delimiter", size[0][1], "such as [\\big]")
        opener, middle, closer = name + "l", name, name + "r"
    nothing = [("{", token[1]), ("}", token[1])]
    left, right = (
        nothing if spelled(side).strip() in ("", ".") else side for side in (left, right)
    )
    delimiter_size = Builtin("\\let"), "\\delimsize", Builtin(middle)
    body = OPEN_SCOPE, *delimiter_size, Builtin(opener), 0, 1, Builtin(closer), 2, CLOSE_SCOPE
    stream.substitute(body, (left, inner, right), token[1])
