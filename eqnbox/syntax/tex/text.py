"""Text within a formula: words, with ligatures, accents, fonts and math inside."""

from __future__ import annotations

import re
import unicodedata

from ...errors import Problem, Span
from ...tree import ORD, Node, Row, Symbol
from .expansion import missing_argument
from .fonts import TextFont, math_font
from .parser import BRACE, HANDLERS, Handler, Parser
from .symbols import TEXT_SYMBOLS
from .tokens import CONTROL_SPACE, END, SPACE, Token, is_command

TEXT_HANDLERS: dict[str, Handler] = {}
"""The commands that work in text."""

TEXT_ACCENTS = {
    "\\`": "\u0300",
    "\\'": "\u0301",
    "\\^": "\u0302",
    "\\~": "\u0303",
    "\\=": "\u0304",
    "\\u": "\u0306",
    "\\.": "\u0307",
    '\\"': "\u0308",
    "\\r": "\u030a",
    "\\H": "\u030b",
    "\\v": "\u030c",
    "\\d": "\u0323",
    "\\c": "\u0327",
    "\\k": "\u0328",
    "\\b": "\u0331",
}

_LIGATURES = {"---": "—", "--": "–", "``": "“", "''": "”", "`": "‘", "'": "’", '"': "”"}
_LIGATURES |= {"!`": "¡", "?`": "¿"}
_LIGATURE = "|".join(map(re.escape, _LIGATURES))
_FIXED_SPACE = "\u00a0"
_BLANKS = {SPACE: " ", CONTROL_SPACE: _FIXED_SPACE, "~": _FIXED_SPACE, "\\space": " ", "\\\\": " "}
_UNDER_ACCENTS = _BLANKS | TEXT_SYMBOLS | {"\\i": "i", "\\j": "j"}
_MATH_CLOSERS = {"$": "$", "\\(": "\\)"}


def text_argument(parser: Parser, owner: Token, font: TextFont) -> list[Node]:
    """A group or a single token, read as text."""
    if parser.peek()[0] in (END, "}"):
        raise missing_argument(owner)
    if parser.peek()[0] != "{":
        parser.push_group([parser.take()], owner[1])
    return _braced_text(parser, parser.take(), font)


def _braced_text(parser: Parser, opener: Token, font: TextFont) -> list[Node]:
    parser.enter(BRACE, opener[1])
    fonts, definitions = (parser.font, parser.text_font), len(parser.local_definitions)
    parser.text_font = font
    items: list[Node] = []
    letters: list[Token] = []
    while (text := parser.tokens[-1][0]) not in BRACE and text != END:
        try:
            if parser.expand_next():
                continue
            token = parser.tokens.pop()
            if (letter := _letter(parser, token)) is not None:
                letters.append((letter, token[1]))
            else:
                _add_words(parser, items, letters)
                _command(parser, items, token)
        except Problem as problem:
            _add_words(parser, items, letters)
            parser.recover(problem, items)
    _add_words(parser, items, letters)
    parser.close(BRACE, opener, "}", items)
    parser.open.pop()
    parser.font, parser.text_font = fonts
    parser.forget_definitions(definitions)
    return items


def _letter(parser: Parser, token: Token) -> str | None:
    """What a token adds to the running text, if that is all it does."""
    text = token[0]
    if text in TEXT_ACCENTS:
        return accented(parser, token)
    if text in _BLANKS:
        return _BLANKS[text]
    if is_command(text):
        return TEXT_SYMBOLS.get(text)
    return None if text in "{$" else text


def accented(parser: Parser, accent: Token) -> str:
    base = [text for text, _ in parser.expanded(parser.raw_argument(accent)) if text != SPACE]
    letters = [_UNDER_ACCENTS.get(text, text) for text in base] or [_FIXED_SPACE]
    if any(len(letter) > 1 or letter in "{}$" for letter in letters):
        hint = "in math, use an accent such as \\hat, \\dot or \\check"
        raise Problem(f"{accent[0]} needs a letter", parser.since(accent[1]), hint)
    return unicodedata.normalize("NFC", letters[0] + TEXT_ACCENTS[accent[0]] + "".join(letters[1:]))


def _command(parser: Parser, items: list[Node], token: Token) -> None:
    text, span = token
    if text in ("{", "\\bgroup"):
        inner = _braced_text(parser, token, parser.text_font or TextFont())
        items.append(Row(parser.since(span), tuple(inner)))
    elif text in _MATH_CLOSERS:
        _math(parser, items, token)
    elif text in TEXT_HANDLERS:
        TEXT_HANDLERS[text](parser, items, token)
    elif symbol := math_font("normal", False).symbols.get(text):
        items.append(Symbol(span, symbol[0], ORD, symbol[2]))
    elif text in HANDLERS or text in ("\\right", "\\end"):
        raise Problem(f"{text} cannot stand in text", span, "put the math between $ signs")
    else:
        parser.rare_command(items, token)


def _math(parser: Parser, items: list[Node], opener: Token) -> None:
    closer = _MATH_CLOSERS[opener[0]]
    fonts = parser.font, parser.text_font
    # \boldmath, in the text around it, is all that carries over.
    parser.font, parser.text_font = math_font("normal", parser.font.bold), None
    inner = parser.items(frozenset({closer}), opener[1])
    parser.close(frozenset({closer}), opener, closer, inner)
    parser.font, parser.text_font = fonts
    items.append(Row(parser.since(opener[1]), tuple(inner)))


def _add_words(parser: Parser, items: list[Node], letters: list[Token]) -> None:
    """Move the running text into the row."""
    if not letters:
        return
    font = parser.text_font or TextFont()
    span: Span = min(letters[0][1][0], letters[-1][1][0]), letters[-1][1][1]
    text = "".join(letter for letter, _ in letters)
    letters.clear()
    if font.family != "mono":
        text = re.sub(_LIGATURE, lambda match: _LIGATURES[match[0]], text)
    if font.french_spacing:
        text = re.sub(r"(?<=[.?!:]) ", _FIXED_SPACE, text)
    items.append(font.words(span, text))
