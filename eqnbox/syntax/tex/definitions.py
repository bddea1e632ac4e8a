"""What a caller's `macros` and `packages` define, and what a document's own files do."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...errors import EqnboxError, LimitExceeded, Problem, together
from ..source import Source
from .expansion import Macro, template
from .expansion.files import Remark, TexFile
from .loading import Loader, OpenFile
from .state import Definitions, GivenMacros
from .tokens import is_command, texts_of, tokenize

__all__ = ["Definitions", "Remark", "TexFile", "given_definitions", "read_definitions"]

_Entry = tuple[str, object]
_MAPPING_HINT = 'such as {"R": r"\\mathbb{R}", "pair": ["(#1,#2)", 2]}'


class Outcome(NamedTuple):
    definitions: Definitions
    errors: Sequence[Remark]
    warnings: Sequence[Remark]


def read_definitions(
    file: TexFile, before: Definitions, open_file: OpenFile | None = None
) -> Outcome:
    """Run a text up to `\\begin{document}`. Nothing is opened but by `open_file`."""
    loader = Loader(before.macros, open_file)
    try:
        loader.read(file)
    except LimitExceeded as limit:
        loader.mistakes.report(limit)
    found = loader.mistakes.errors, loader.mistakes.warnings
    errors, warnings = ([*map(loader.files.remark, problems)] for problems in found)
    return Outcome(Definitions(loader.macros), errors, warnings)


def given_definitions(macros: GivenMacros, packages: Sequence[str]) -> Definitions:
    """The options of those names. Each is read once, however many formulas it is passed with."""
    names = tuple(packages)
    if isinstance(macros, Mapping):
        return _given(tuple((name, _hashable(body)) for name, body in macros.items()), names)
    return _given(macros or "", names)


def _hashable(body: object) -> object:
    if isinstance(body, list | tuple):
        return tuple(map(_hashable, body))
    return body if isinstance(body, str | int | None) else object


@lru_cache(maxsize=16)
def _given(
    macros: str | Definitions | tuple[_Entry, ...], packages: tuple[str, ...]
) -> Definitions:
    if isinstance(macros, Definitions) and not packages:
        return macros
    loader = Loader(macros.macros if isinstance(macros, Definitions) else {}, None)
    for name in packages:
        loader.require(name)
    if isinstance(macros, tuple):
        return Definitions({**loader.macros, **dict(map(_from_entry, macros))})
    preamble = TexFile("the macros", macros if isinstance(macros, str) else "")
    if re.fullmatch(r"[^\\%\s]+\.(tex|sty|cls)", preamble.text):
        raise EqnboxError("macros is the name of a file", "give the text that the file holds")
    definitions, errors, _ = read_definitions(preamble, Definitions(loader.macros))
    if errors:
        raise together(
            EqnboxError(each.message, each.hint, preamble.text, each.span) for each in errors
        )
    return definitions


def _from_entry(entry: _Entry) -> tuple[str, Macro]:
    """MathJax's forms: a body, `[body, count]` and `[body, count, default]`."""
    name, given = entry
    body, count, default, *rest = (
        (*given, None, None, None) if isinstance(given, tuple) else (given, None, None)
    )
    counted = count is None or str(count) in tuple("0123456789")
    if not (isinstance(name, str) and isinstance(body, str) and counted) or any(rest):
        raise EqnboxError(f"the macro {name!r} must be text, or text and a count", _MAPPING_HINT)
    command = name if is_command(name) or not name.isascii() else "\\" + name
    if len(tokenize(command, at_letter=True)) != 1:
        raise EqnboxError(f"{name!r} cannot name a macro", "a name is made of letters")
    tokens = tokenize(Source(body).text)
    used = (int(b) for (a, _), (b, _) in pairwise(tokens) if a == "#" and b in tuple("123456789"))
    parameters = max(used, default=0) if count is None else int(str(count))
    macro = Macro((), ((),) * parameters, origin="in the macros")
    try:
        if not isinstance(default, str | None):
            raise Problem("its arguments have delimiters", (0, 0))
        optional = None if default is None else texts_of(tokenize(Source(default).text))
        return command, macro._replace(body=template(tokens, parameters), default=optional)
    except Problem as problem:
        return command, macro._replace(flaw=problem.message)
