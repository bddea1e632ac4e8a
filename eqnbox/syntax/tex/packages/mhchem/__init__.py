"""mhchem: chemical formulas and equations with `\\ce`, and MathJax's `\\pu` for quantities."""

from __future__ import annotations

from collections.abc import Iterator

from .....tree import Node
from ...expansion import Stream
from ...fonts import MathFont, math_font
from ...parser import Parser
from ...tokens import Token
from .._keys import keys_in_force, set_keys, warn_of_keys
from .._rewriting import add_math, font_like_the_text, written
from .equation import equation
from .quantity import quantity
from .shapes import PACKAGE

_ALPHABETS = {"sf": "sans", "mathsf": "sans", "mathbf": "bold", "mathit": "italic"}
_ALPHABETS |= {"mathtt": "mono", "mathrm": "roman", "": "roman"}
_FONT_KEYS = ("font", "mathfontname", "mathfontcommand")
_ALWAYS_SO = {"arrows": "font", "textfontname": "", "textfontcommand": ""}
_BREAKS = ("&", "\\\\")


@PACKAGE.setting("mhchemoptions")
def set_options(stream: Stream, token: Token) -> None:
    set_keys(stream, PACKAGE, token)


def _options(parser: Parser, owner: Token) -> tuple[MathFont, bool]:
    """The font, and whether a charge is stacked above a count."""
    alphabet, stacked = "roman", False
    refused = []
    for key, texts in keys_in_force(parser, PACKAGE, owner[1]):
        value = "".join(texts or ()).lstrip("\\")
        if key in _FONT_KEYS and value in _ALPHABETS:
            alphabet = _ALPHABETS[value]
        elif key == "layout" and value in ("stacked", "staggered-flat"):
            stacked = value == "stacked"
        elif key != "version" and "sidebearing" not in key and _ALWAYS_SO.get(key) != value:
            refused.append((key, texts))
    if refused:
        warn_of_keys(parser, PACKAGE, refused, owner[1])
    return font_like_the_text(parser) or math_font(alphabet, parser.font.bold), stacked


@PACKAGE.handler("ce cee cf", text=True)
def chemistry(parser: Parser, items: list[Node], token: Token) -> None:
    tokens = parser.expanded(parser.raw_argument(token))
    cells = [*_cells(tokens)]
    if len(cells) == 1 or parser.text_font:
        _add_equation(parser, items, tokens, token, _options(parser, token)[0])
        return
    # Each cell of an alignment is read by itself.
    span = parser.since(token[1])
    call: list[Token] = [(PACKAGE.qualified("\\ce"), span)]
    parser.charge(span, added=3 * len(cells), moved=len(tokens))
    for cell, separator in reversed(cells):
        parser.tokens += reversed(written("#1{#2}#3", span, call, cell, separator))


@PACKAGE.handler("ce:part")
def part(parser: Parser, items: list[Node], token: Token) -> None:
    """An arrow's label or a fraction's half, in the font of the whole."""
    _add_equation(parser, items, parser.raw_argument(token), token, parser.font)


def _add_equation(
    parser: Parser, items: list[Node], tokens: list[Token], owner: Token, font: MathFont
) -> None:
    stacked = _options(parser, owner)[1]
    latex = equation(tokens, parser.since(owner[1]), parser.source, stacked=stacked)
    add_math(parser, items, latex, owner, font)


def _cells(tokens: list[Token]) -> Iterator[tuple[list[Token], list[Token]]]:
    """Each cell, and the `&` or the `\\\\[2pt]` after it."""
    start = index = depth = 0
    while index < len(tokens):
        text = tokens[index][0]
        depth += (text in ("{", "\\begin")) - (text in ("}", "\\end"))
        end = index + 1
        if depth == 0 and text in _BREAKS:
            ahead = [text for text, _ in tokens[end : end + 16]]
            if text != "&" and ahead[:1] == ["["] and "]" in ahead and not ahead[1].isalpha():
                end += ahead.index("]") + 1
            yield tokens[start:index], tokens[index:end]
            start = end
        index = end
    yield tokens[start:], []


@PACKAGE.handler("pu", text=True)
def physical_unit(parser: Parser, items: list[Node], token: Token) -> None:
    latex = quantity(parser.expanded(parser.raw_argument(token)), parser.since(token[1]))
    add_math(parser, items, latex, token, _options(parser, token)[0])
