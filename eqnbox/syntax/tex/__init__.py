"""LaTeX: amsmath, amssymb, much of mathtools, and what KaTeX and Wikipedia add."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ...errors import Problem, Span
from ...tree import Invalid, Row
from ..reading import Reading
from .commands.displays import whole_formula
from .expansion import Macro
from .numbering import Numbering
from .parser import Parser
from .state import Definitions, GivenMacros, State
from .tokens import SPACE, Token, mangled_escape, tokenize

__all__ = ["Definitions", "GivenMacros", "State", "read"]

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
    macros: GivenMacros,
    packages: Sequence[str],
    numbered: bool | str,
    references: Mapping[str, str] | None,
    within: Span | None = None,
) -> tuple[Reading, State | None]:
    """Read the source, or only the part `within` it."""
    given = _given_macros(macros, packages) if macros or packages else _NOTHING_BEFORE.macros
    span = start, end = within or (0, len(source))
    text = source[start:end]
    if mangled := mangled_escape(text, start):
        return Reading(Row(span, (Invalid(mangled.span, text),)), [mangled]), state
    before = state or _NOTHING_BEFORE
    defined = before.macros
    known = {**given, **defined} if given and defined else given or defined
    tokens, display = tokenize(text, start, "\\makeatletter" in text), None
    if tokens and tokens[0][0] in _MAY_BE_PASTED:
        tokens, display = _unwrapped(tokens)
    numbering = Numbering(bool(numbered) if display is False else numbered, before, references)
    parser = Parser(source, span, tokens, known, numbering)
    tree = whole_formula(parser)
    if before.grouped:
        parser.forget_definitions(0)
    if parser.macros is not known or numbering.last != before.last_number:
        own = {name: macro for name, macro in parser.macros.items() if given.get(name) is not macro}
        state = before._replace(macros=own, last_number=numbering.last)
    problems: Sequence[Problem] = ()
    if parser.mistakes.errors or _may_lose_something(text):
        problems = _second_look(parser)
    labels = [*numbering.labels.items()]
    warnings = parser.mistakes.warnings
    return Reading(tree, problems, warnings, parser.display or display, labels, parser.added), state


def _given_macros(macros: GivenMacros, packages: Sequence[str]) -> Mapping[str, Macro]:
    from .definitions import given_definitions

    return given_definitions(macros, packages).macros


def _may_lose_something(text: str) -> bool:
    doubled = "\\\\" in text and text.count("\\") == 2 * text.count("\\\\")
    return doubled or "%" in text or ("&" in text and ";" in text)


def _second_look(parser: Parser) -> Sequence[Problem]:
    from .slips import clarified, warn_of_losses

    if parser.mistakes.errors:
        return clarified(parser)
    warn_of_losses(parser)
    return ()


def _unwrapped(tokens: list[Token]) -> tuple[list[Token], bool | None]:
    solid = [index for index, (text, _) in enumerate(tokens) if text != SPACE]
    texts = [tokens[index][0] for index in solid]
    for opener, closer, display in _PASTED:
        size = len(opener)
        if len(texts) >= 2 * size and texts[:size] == opener and texts[-size:] == closer:
            return tokens[solid[size - 1] + 1 : solid[-size]], display
    return tokens, None
