"""The macros that a caller passes: a LaTeX preamble, or a mapping from commands to bodies."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

from ... import limits
from ...errors import EqnboxError, Problem, together
from ..source import Source
from .commands.definitions import DEFINERS
from .expansion import Macro, Stream, template
from .numbering import Numbering
from .parser import HANDLERS, Parser
from .state import State
from .tokens import END, Token, is_command, tokenize

# What a preamble says about the document and not about formulas, with the arguments it takes.
_SKIPPED = {
    **dict.fromkeys(
        ("\\usepackage", "\\RequirePackage", "\\documentclass", "\\ProvidesPackage"), 1
    ),
    **dict.fromkeys(("\\NeedsTeXFormat", "\\title", "\\author", "\\date", "\\pagestyle"), 1),
    **dict.fromkeys(("\\theoremstyle", "\\hypersetup", "\\geometry", "\\usetikzlibrary"), 1),
    **dict.fromkeys(("\\newtheorem", "\\numberwithin", "\\setlength", "\\setcounter"), 2),
    **dict.fromkeys(("\\makeatletter", "\\makeatother", "\\allowdisplaybreaks", "\\relax", "$"), 0),
}
_NONE: Mapping[str, Macro] = {}


def given_macros(
    macros: str | Mapping[str, str] | None, packages: Sequence[str]
) -> Mapping[str, Macro]:
    own = _own_macros(macros)
    return {**_loaded(tuple(packages)), **own} if packages else own


@lru_cache(maxsize=16)
def _loaded(packages: tuple[str, ...]) -> Mapping[str, Macro]:
    from .package import load

    stream = Stream("", [], _NONE)
    for name in packages:
        load(stream, name)
    return stream.macros


def _own_macros(macros: str | Mapping[str, str] | None) -> Mapping[str, Macro]:
    if not macros:
        return _NONE
    if isinstance(macros, str):
        return _from_preamble(macros)
    if not isinstance(macros, Mapping) or not all(
        isinstance(part, str) for pair in macros.items() for part in pair
    ):
        hint = 'give a preamble, or a mapping such as {"R": r"\\mathbb{R}"}'
        raise EqnboxError("macros must be text, or map text to text", hint)
    return _from_pairs(tuple(macros.items()))


@lru_cache(maxsize=16)
def _from_pairs(pairs: tuple[tuple[str, str], ...]) -> Mapping[str, Macro]:
    macros = {}
    for name, body in pairs:
        command = name if is_command(name) else "\\" + name
        if len(tokenize(command)) != 1:
            raise EqnboxError(f"{name!r} cannot name a macro", "a name is made of letters")
        source = Source(body)
        tokens = tokenize(source.text)
        count = max(
            (int(b) for (a, _), (b, _) in pairwise(tokens) if a == "#" and b in "123456789" and b),
            default=0,
        )
        try:
            macros[command] = Macro(template(tokens, count), ((),) * count)
        except Problem as problem:
            raise _located([problem], source) from None
    return macros


@lru_cache(maxsize=16)
def _from_preamble(preamble: str) -> Mapping[str, Macro]:
    source = Source(preamble)
    parser = Parser(source.text, tokenize(source.text), _NONE, Numbering(False, State(), None))
    problems: list[Problem] = []
    while (token := parser.take())[0] not in (END, "\\endinput", "\\begin"):
        try:
            _statement(parser, token)
        except Problem as problem:
            problems.append(problem)
            if len(problems) == limits.PROBLEMS:
                break
            while parser.peek()[0] not in DEFINERS and parser.peek()[0] != END:
                parser.take()
    if problems:
        raise _located(problems, source)
    return parser.macros


def _statement(parser: Parser, token: Token) -> None:
    if token[0] in DEFINERS:
        HANDLERS[token[0]](parser, [], token)
    elif token[0] in _SKIPPED:
        parser.accept("*")
        for _ in range(_SKIPPED[token[0]]):
            parser.raw_optional(token)
            parser.raw_argument(token)
        parser.raw_optional(token)
    else:
        hint = "macros can hold \\newcommand, \\def, \\let, \\DeclareMathOperator and their kin"
        raise Problem(f"{token[0]} is not a definition", token[1], hint)


def _located(problems: list[Problem], source: Source) -> EqnboxError:
    return together(
        EqnboxError(problem.message, problem.hint, source.typed, source.typed_span(problem.span))
        for problem in problems
    )
