"""What several packages do alike."""

from __future__ import annotations

from ....tree import Atom, Limits, Node, Operator, Row, Switch, Symbol
from ..package import Package
from ..parser import Parser
from ..symbols import named
from ..text import text_argument
from ..tokens import Token, spelled, split, trimmed, unbraced


def signs(package: Package, atom: Atom, table: str) -> None:
    """Declare commands for single characters. The table lists a character, then its names."""
    characters = named(table)

    @package.handler(" ".join(name[1:] for name in characters), text=True)
    def sign(parser: Parser, items: list[Node], token: Token) -> None:
        items.append(Symbol(token[1], characters[token[0]], atom))


def large_operators(package: Package, limits: Limits, table: str) -> None:
    characters = named(table)

    @package.handler(" ".join(name[1:] for name in characters))
    def operator(parser: Parser, items: list[Node], token: Token) -> None:
        items.append(Operator(token[1], Symbol(token[1], characters[token[0]]), limits))


def content(parser: Parser, owner: Token) -> list[Node]:
    """An argument that stands in its row as if there were no command around it."""
    font = parser.text_font
    items = text_argument(parser, owner, font) if font else parser.argument_items(owner)
    if not items or any(type(item) is Switch for item in items):
        return [Row(parser.since(owner[1]), tuple(items))]
    return items


def keys(tokens: list[Token] | None) -> dict[str, list[Token]]:
    """A list such as `left=\\{, small`. A key alone has no tokens."""
    found = {}
    for part in split(tokens or [], ","):
        key = split(part, "=")[0]
        if name := spelled(key).strip():
            found[name] = unbraced(trimmed(part[len(key) + 1 :]))
    return found
