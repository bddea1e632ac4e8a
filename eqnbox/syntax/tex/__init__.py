"""LaTeX: amsmath, amssymb, much of mathtools, and what KaTeX and Wikipedia add."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...tree import Invalid, Row
from ..reading import Reading
from .commands.displays import whole_formula
from .expansion import Macro
from .numbering import Numbering
from .parser import Parser
from .preamble import given_macros
from .tokens import SPACE, Token, mangled_escape, tokenize

# The delimiters that come along when a formula is pasted, and whether they mean display.
_PASTED = (
    (["$", "$"], ["$", "$"], True),
    (["$"], ["$"], False),
    (["\\["], ["\\]"], True),
    (["\\("], ["\\)"], False),
)
_MAY_BE_PASTED = {SPACE, "$", "\\[", "\\("}


class State(NamedTuple):
    """What a document's formulas have defined so far, and the last equation number."""

    macros: Mapping[str, Macro]
    last_number: int


def read(
    source: str,
    state: State | None,
    macros: str | Mapping[str, str] | None,
    packages: Sequence[str],
    numbered: bool,
    references: Mapping[str, str] | None,
) -> tuple[Reading, State | None]:
    given = given_macros(macros, packages)
    if problem := mangled_escape(source):
        return Reading(Row((0, len(source)), (Invalid(problem.span, source),)), [problem]), state
    defined, last_number = state or ({}, 0)
    known = {**given, **defined} if given and defined else given or defined
    tokens, display = _unwrapped(tokenize(source))
    numbering = Numbering(numbered, last_number, references)
    parser = Parser(source, tokens, known, numbering)
    tree = whole_formula(parser)
    if parser.macros is not known or numbering.last != last_number:
        own = {name: macro for name, macro in parser.macros.items() if given.get(name) is not macro}
        state = State(own, numbering.last)
    display = parser.display or display
    return Reading(
        tree, parser.problems, parser.warnings, display, [*numbering.labels.items()]
    ), state


def _unwrapped(tokens: list[Token]) -> tuple[list[Token], bool | None]:
    if tokens and tokens[0][0] in _MAY_BE_PASTED:
        solid = [index for index, (text, _) in enumerate(tokens) if text != SPACE]
        texts = [tokens[index][0] for index in solid]
        for opener, closer, display in _PASTED:
            size = len(opener)
            if len(texts) >= 2 * size and texts[:size] == opener and texts[-size:] == closer:
                return tokens[solid[size - 1] + 1 : solid[-size]], display
    return tokens, None
