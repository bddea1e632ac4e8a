"""For packages whose arguments have a notation of their own, which they rewrite as plain LaTeX."""

from __future__ import annotations

from functools import lru_cache

from ....errors import Span
from ....tree import Node, Row, Scripts, Switch
from ..expansion import built_in
from ..fonts import MathFont, math_font
from ..parser import Parser
from ..tokens import Token


def written(latex: str, span: Span, *arguments: list[Token]) -> list[Token]:
    """The tokens of LaTeX that no author can redefine, with the arguments for `#1` to `#9`."""
    tokens: list[Token] = []
    for part in _body(latex):
        if isinstance(part, str):
            tokens.append((part, span))
        else:
            tokens += arguments[part]
    return tokens


@lru_cache(maxsize=1024)
def _body(latex: str) -> tuple[str | int, ...]:
    return built_in(latex).body


def font_like_the_text(parser: Parser) -> MathFont | None:
    """The alphabet that looks like the surrounding text. None in math."""
    return math_font(parser.text_font.face, False) if parser.text_font else None


def add_math(
    parser: Parser, items: list[Node], tokens: list[Token], owner: Token, font: MathFont
) -> None:
    """Read the tokens as math, also in text. In math they are spaced as part of the row."""
    span = parser.since(owner[1])
    parser.charge(span, moved=len(tokens))
    outer, end = (parser.font, parser.text_font), parser.end
    # Rewriting takes as many Python frames as a group does, so it counts as a level too.
    parser.enter(frozenset(), span)
    parser.font, parser.text_font = font, None
    parser.push_group(tokens, span)
    inner = parser.braced(parser.take())
    parser.open.pop()
    (parser.font, parser.text_font), parser.end = outer, end
    takes_script = parser.tokens[-1][0] in ("^", "_", "'")
    if (
        parser.text_font
        or not inner
        or (takes_script and type(inner[-1]) is Scripts)
        or any(type(item) is Switch for item in inner)
    ):
        items.append(Row(span, tuple(inner)))
    else:
        items += inner


def group_end(tokens: list[Token], start: int) -> int:
    """The index of the brace that closes the one at `start`."""
    depth = 0
    for index in range(start, len(tokens)):
        depth += (tokens[index][0] == "{") - (tokens[index][0] == "}")
        if depth == 0:
            return index
    return len(tokens)


def argument_end(tokens: list[Token], start: int) -> int:
    """The index after the group or the single token at `start`."""
    return (group_end(tokens, start) if tokens[start][0] == "{" else start) + 1


def extent(tokens: list[Token], otherwise: Span) -> Span:
    if not tokens:
        return otherwise
    return tokens[0][1][0], max(tokens[0][1][1], tokens[-1][1][1])
