"""Options written as `key=value`: those of `\\usepackage`, and of a set-up command."""

from __future__ import annotations

from functools import lru_cache

from ....errors import Span
from ..expansion import Macro, Stream
from ..package import Package
from ..parser import Parser
from ..tokens import Token, spelled, split, texts_of, tokenize, trimmed, unbraced

Texts = tuple[str, ...]
"""Tokens without their places."""
Key = tuple[str, Texts | None]
"""A key and its value. A key alone has None."""

_MOST_SHOWN, _LONGEST_SHOWN = 5, 120


@lru_cache(maxsize=64)
def keys(texts: Texts) -> tuple[Key, ...]:
    found = []
    for entry in filter(None, map(trimmed, split([(text, (0, 0)) for text in texts], ","))):
        key, *rest = split(entry, "=")
        value = unbraced(trimmed(entry[len(key) + 1 :]))
        found.append((spelled(key).strip(), texts_of(value) if rest else None))
    return tuple(found)


def kept(stream: Stream, name: str) -> Texts:
    """What is kept among the macros under a name that no source can spell."""
    macro = stream.macros.get(name)
    return tuple(part for part in macro.body if isinstance(part, str)) if macro else ()


def set_keys(stream: Stream, package: Package, owner: Token) -> None:
    """Read an argument of keys, which hold to the end of the group."""
    name = f"keys of {package.name}"
    latest: dict[str, Texts | None] = {}
    for key, value in (*keys(kept(stream, name)), *keys(texts_of(stream.raw_argument(owner)))):
        latest.pop(key, None)
        latest[key] = value
    body: list[str] = []
    for key, value in latest.items():
        body += (key, ",") if value is None else (key, "=", "{", *value, "}", ",")
    stream.charge(owner[1], moved=len(body))
    stream.define(name, Macro(tuple(body)))


def keys_in_force(stream: Stream, package: Package, span: Span) -> tuple[Key, ...]:
    loaded = _written_keys(",".join(package.options(stream) or ()))
    texts = kept(stream, f"keys of {package.name}")
    stream.charge(span, moved=len(loaded) + len(texts))
    return loaded + keys(texts)


@lru_cache(maxsize=16)
def _written_keys(latex: str) -> tuple[Key, ...]:
    return keys(texts_of(tokenize(latex)))


def warn_of_keys(
    parser: Parser, package: Package, refused: list[Key], span: Span, hint: str | None = None
) -> None:
    """Once for a formula, however many of its commands the keys hold for."""
    shown = ", ".join(
        name if value is None else f"{name}={''.join(text or ' ' for text in value)}"
        for name, value in refused[:_MOST_SHOWN]
    )
    message = f"this option of {package.name} is not supported: {shown[:_LONGEST_SHOWN]}"
    if all(warning.message != message for warning in parser.mistakes.warnings):
        parser.warn(message, span, hint or "the formula is set without it")
