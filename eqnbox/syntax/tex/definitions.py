"""What a caller's `macros` and `packages` define, and what a document's own files do."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from ... import stack
from ...errors import EqnboxError, LimitExceeded, Problem, together
from ..source import Source
from .expansion import Macro, template
from .expansion.files import Remark, TexFile
from .loading import Loader, OpenFile
from .state import Definitions, GivenMacros
from .tokens import is_command, texts_of, tokenize

__all__ = ["Definitions", "Remark", "TexFile", "given_definitions", "read_definitions"]

_Entry = tuple[object, object]
_MAPPING_HINT = 'such as {"R": r"\\mathbb{R}", "pair": ["(#1,#2)", 2]}'


class Outcome(NamedTuple):
    definitions: Definitions
    errors: Sequence[Remark]
    warnings: Sequence[Remark]


def read_definitions(
    file: TexFile, before: Definitions, open_file: OpenFile | None = None
) -> Outcome:
    """Run a text up to `\\begin{document}`. Nothing is opened but by `open_file`."""
    if not stack.is_large():
        return stack.on_large_stack(partial(read_definitions, file, before, open_file))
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
        return Definitions(_with_mapping(loader, macros))
    preamble = TexFile("the macros", macros if isinstance(macros, str) else "")
    if re.fullmatch(r"[^\\%\s]+\.(tex|sty|cls)", preamble.text):
        raise EqnboxError("macros is the name of a file", "give the text that the file holds")
    definitions, errors, _ = read_definitions(preamble, Definitions(loader.macros))
    if errors:
        raise together(
            EqnboxError(each.message, each.hint, preamble.text, each.span) for each in errors
        )
    return definitions


def _with_mapping(loader: Loader, entries: tuple[_Entry, ...]) -> dict[str, Macro]:
    """MathJax takes a key such as `R2`, though no formula can call it. So its site must load."""
    macros = dict(loader.macros)
    for key, given in entries:
        macro, name = _from_entry(key, given), str(key)
        is_character = len(name) == 1 and not name.isascii()
        command = name if is_command(name) or is_character else "\\" + name
        first, *rest = texts_of(tokenize(command, at_letter=True))
        if not rest:
            macros[first] = macro
        elif not loader.knows(first):
            flaw = f"{name[:40]!r} cannot name a macro, since a name is made of letters"
            macros.setdefault(first, macro._replace(flaw=flaw))
    return macros


def _from_entry(name: object, given: object) -> Macro:
    """MathJax's forms: a body, `[body, count]` and `[body, count, default]`."""
    parts: list[object] = [*given] if isinstance(given, tuple) else [given]
    body, count, default, *rest = parts + [None] * 3
    counted = count is None or str(count) in tuple("0123456789")
    if not (isinstance(name, str) and isinstance(body, str) and counted):
        raise EqnboxError(f"the macro {name!r} must be text, or text and a count", _MAPPING_HINT)
    tokens = tokenize(Source(body).text)
    used = (int(b) for (a, _), (b, _) in pairwise(tokens) if a == "#" and b in tuple("123456789"))
    parameters = max(used, default=0) if count is None else int(str(count))
    macro = Macro((), ((),) * parameters, origin="in the macros")
    try:
        if any(rest) or not isinstance(default, str | None):
            raise Problem("its arguments have delimiters", (0, 0))
        optional = None if default is None else texts_of(tokenize(Source(default).text))
        return macro._replace(body=template(tokens, parameters), default=optional)
    except Problem as problem:
        return macro._replace(flaw=problem.message)
