"""Terms and acronyms from a glossary. An acronym is always shown in the form asked for."""

from __future__ import annotations

from ....tree import Node
from ..expansion import Macro, Stream
from ..package import Package
from ..parser import Parser
from ..tokens import Token, spelled, texts_of
from ._shared import keys

PACKAGE = Package("glossaries")

# For each command, the fields that it may show: the first that the entry has.
_FIELDS = {
    "gls": ("text", "name"),
    "glspl": ("plural", "text", "name"),
    "glsname": ("name",),
    "glsdesc": ("description",),
    "glssymbol": ("symbol",),
    "acrshort": ("text",),
    "acrlong": ("description",),
}


def _define(stream: Stream, key: str, fields: dict[str, list[Token]]) -> None:
    """No command can reach these names."""
    for field, tokens in fields.items():
        stream.define(f"glossary {field} {key}", Macro(texts_of(tokens)), everywhere=True)


@PACKAGE.setting("newglossaryentry")
def new_entry(stream: Stream, token: Token) -> None:
    _define(stream, stream.word(token), keys(stream.raw_argument(token)))


@PACKAGE.setting("newacronym newabbreviation")
def new_acronym(stream: Stream, token: Token) -> None:
    stream.raw_optional(token)
    key, short, long = stream.word(token), stream.raw_argument(token), stream.raw_argument(token)
    _define(stream, key, {"text": short, "description": long})


@PACKAGE.handler(" ".join([*_FIELDS, *map(str.capitalize, _FIELDS)]), text=True)
def term(parser: Parser, items: list[Node], token: Token) -> None:
    """An entry that is not known is shown by its key."""
    name = token[0][1:]
    parser.accept("*")
    parser.raw_optional(token)
    shown = parser.raw_argument(token)
    key, span = spelled(shown).strip(), parser.since(token[1])
    entries = {each: parser.macros.get(f"glossary {each} {key}") for each in _FIELDS[name.lower()]}
    field, entry = next(((each, found) for each, found in entries.items() if found), ("", None))
    if entry:
        shown = [(str(text), span) for text in entry.body]
    else:
        parser.warn(f"the glossary has no entry {key[:40]!r}, so its key is shown", span)
    if name[0].isupper() and shown and len(shown[0][0]) == 1:
        shown[0] = shown[0][0].upper(), shown[0][1]
    if name.endswith("pl") and field != "plural":
        shown.append(("s", span))
    PACKAGE.push(parser, "{#1}" if entry else r"\text{#1}", span, shown)
