"""LaTeX: amsmath, amssymb, much of mathtools, and what KaTeX and Wikipedia add."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...tree import Invalid, Row
from ..reading import Reading
from .commands.displays import whole_formula
from .numbering import Numbering
from .parser import Parser
from .preamble import given_macros
from .state import State
from .tokens import SPACE, Token, mangled_escape, tokenize

__all__ = ["State", "read"]

# The delimiters that come along when a formula is pasted, and whether they mean display.
_PASTED = (
    (["$", "$"], ["$", "$"], True),
    (["$"], ["$"], False),
    (["\\["], ["\\]"], True),
    (["\\("], ["\\)"], False),
)
_MAY_BE_PASTED = {SPACE, "$", "\\[", "\\("}
_NOTHING_BEFORE = State()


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
    before = state or _NOTHING_BEFORE
    defined = before.macros
    known = {**given, **defined} if given and defined else given or defined
    tokens, display = _unwrapped(tokenize(source))
    numbering = Numbering(numbered, before, references)
    parser = Parser(source, tokens, known, numbering)
    tree = whole_formula(parser)
    if before.grouped:
        parser.forget_definitions(0)
    if parser.macros is not known or numbering.last != before.last_number:
        own = {name: macro for name, macro in parser.macros.items() if given.get(name) is not macro}
        state = before._replace(macros=own, last_number=numbering.last)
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
