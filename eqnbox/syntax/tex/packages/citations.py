"""What points to other parts of a document: citations, notes and index entries."""

from __future__ import annotations

from ....tree import Node, Row, Switch, Text
from ..fonts import TextFont
from ..package import Package
from ..parser import Parser
from ..text import text_argument
from ..tokens import Token, spelled

PACKAGE = Package("citations")


@PACKAGE.handler("cite citep citet parencite textcite autocite", text=True)
def citation(parser: Parser, items: list[Node], token: Token) -> None:
    """A work is known only through `references`. Any other is a question mark, as in LaTeX."""
    parser.accept("*")
    before, after = parser.raw_optional(token), parser.raw_optional(token)
    if after is None:
        before, after = None, before
    works = spelled(parser.raw_argument(token)).split(",")
    span = parser.since(token[1])
    font = parser.text_font or TextFont()

    def note(tokens: list[Token]) -> list[Node]:
        parser.push_group(tokens, span)
        return text_argument(parser, token, font)

    parts = [*note(before), font.words(span, " ")] if before else []
    for index, work in enumerate(map(str.strip, works)):
        number = parser.numbering.number_of(work)
        parser.charge(span, added=1 + len(number or ""))
        if number is None:
            hint = "give its number in references="
            parser.warn(f"the citation {work[:40]!r} is shown as ?", span, hint)
        parts += [font.words(span, ", ")] if index else []
        parts.append(font.words(span, number) if number else Text(span, "?", "bold"))
    parts += [font.words(span, ", "), *note(after)] if after else []
    brackets = font.words(span, "["), *parts, font.words(span, "]")
    items.append(Row(span, (Switch(span, restart=True), *brackets)))


@PACKAGE.handler("index glossary nomenclature nocite footnotetext", text=True)
def entry(parser: Parser, items: list[Node], token: Token) -> None:
    """LaTeX prints nothing here either."""
    parser.raw_optional(token)
    for _ in range(2 if token[0] == "\\nomenclature" else 1):
        parser.raw_argument(token)


@PACKAGE.handler("footnote footnotemark marginpar marginnote sidenote todo", text=True)
def note_on_the_page(parser: Parser, items: list[Node], token: Token) -> None:
    parser.raw_optional(token)
    if token[0] != "\\footnotemark":
        parser.raw_argument(token)
    if token[0] == "\\marginnote":
        parser.raw_optional(token)
    message = f"{token[0]} is left out, since a formula has no page around it"
    parser.warn(message, parser.since(token[1]), "move the note to the text")
