"""The characters of a word or a quoted text as nodes, with troff's escapes among them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from ... import limits
from ...errors import LimitExceeded, Span
from ...tree import (
    BIN,
    INNER,
    OP,
    ORD,
    PUNCT,
    REL,
    ZERO,
    Adjusted,
    Length,
    Node,
    Operator,
    Overlay,
    Row,
    Space,
    Symbol,
    Text,
    atom_of,
    classed,
)
from ..alphabets import DIGITS, GREEK_CAPITALS, GREEK_SMALL, math_normal, styled
from ..eqn_words import CONJUNCTIONS, SYMBOLS
from ..mistakes import Mistakes
from . import shapes
from .characters import CLASSES, SIGNS, TYPES, named
from .definitions import Font
from .escapes import BAD, Escape, distance, pieces
from .lexer import Token
from .statements import Statements

_SIGN = re.compile(r"\.\.\.|[<>!=]=|->|.", re.DOTALL)
_SPACES = {"|": 3, "^": 1.5, "0": 9, " ": 6, "~": 6}
_LIFTS = {"u": 9, "d": -9, "r": 18}
_LITERALS = {"e": "\\", "\\": "\\", "-": "−", "'": "´", "`": "`", "_": "_", ".": ".", '"': '"'}
_PRINTS_NOTHING = "&)%:,/c{}"
_TYPESET_QUOTES = str.maketrans("'`\t", "’‘ ")
_GREEK = GREEK_CAPITALS + GREEK_SMALL
_FRACTIONS = {*"½⅓⅔¼¾⅛⅜⅝⅞"}
_FAT_OFFSET = Length(0.6, "mu")


class Pen(NamedTuple):
    """How characters are set. A `font` of None is eqn's own: italic letters, the rest roman.

    `size`, `grow` and `lift` are those of escapes, which hold until another takes them back.
    """

    font: Font | None = None
    previous_font: Font | None = None
    fat: bool = False
    size: float | None = None
    grow: float = 0.0
    lift: float = 0.0


class Words:
    def __init__(self, tokens: Statements, mistakes: Mistakes) -> None:
        self.pen = Pen()
        # The class of the last symbol, which tells whether three dots are low or centred.
        self._previous = ORD
        self._tokens = tokens
        self._mistakes = mistakes

    def name(self, token: Token) -> list[Node]:
        """A predefined name."""
        word, span = token.text, token.span
        if word in SYMBOLS and SYMBOLS[word].isascii() and SYMBOLS[word].isupper():
            # Greek capitals are upright, also those that are Latin letters.
            char, bold = SYMBOLS[word], self.pen.fat or self.pen.font in ("bold", "bold-italic")
            return [self._placed(Symbol(span, styled(char, "bold") if bold else char))]
        if word in SYMBOLS:
            return [self._placed(self._symbol(span, char)) for char in SYMBOLS[word]]
        font = self.pen.font if self.pen.font not in (None, "italic") else None
        face = self._fattened(font or self._tokens.definitions.roman_font)
        if word in CONJUNCTIONS:
            return [self._placed(Text(span, word, face))]
        letters = [Symbol(token.span_of(at, at + 1), c, ORD, face) for at, c in enumerate(word)]
        return [self._placed(Operator(span, Row(span, tuple(letters)), "never"))]

    def nodes(self, token: Token, *, quoted: bool) -> list[Node]:
        """A quoted text is set as words. Anything else is split into spaced symbols."""
        if not quoted and token.text in SIGNS:
            centered = token.text == "..." and self._previous != PUNCT
            return [self._placed(self._symbol(token.span, "⋯" if centered else SIGNS[token.text]))]
        nodes: list[Node] = []
        no_advance = False
        for piece in pieces(token):
            made = self._piece(piece, quoted=quoted and not no_advance)
            if no_advance and made:
                made[0] = Adjusted(made[0].span, made[0], width=ZERO)
            no_advance = piece.letter == "z" or (no_advance and not made)
            nodes += made
        if quoted:
            return [nodes[0] if _is_one_ordinary(nodes) else _unspaced(token.span, nodes)]
        return nodes

    def _piece(self, piece: Escape, *, quoted: bool) -> list[Node]:
        letter, argument, span = piece.letter, piece.argument, piece.span
        if not letter:
            made = self._text(argument) if quoted else self._symbols(argument)
            return [self._placed(node) for node in made]
        if letter in "([C" or letter in _LITERALS:
            return [self._placed(node) for node in self._character(piece)]
        if letter in _SPACES:
            return [Space(span, Length(_SPACES[letter], "mu"))]
        if letter in "ob":
            return [self._overstrike(piece)]
        if letter in "hv":
            return self._move(piece)
        if letter in _LIFTS:
            self._lift(_LIFTS[letter], span)
        elif letter == "f":
            self._change_font(argument.text, span)
        elif letter == "s":
            self._change_size(argument.text, span)
        elif letter == BAD:
            return [self._mistakes.error(*_complaint(piece))]
        elif letter not in _PRINTS_NOTHING + "z":
            self._leave_out(piece)
        return []

    def _symbols(self, token: Token) -> Iterator[Node]:
        for match in _SIGN.finditer(token.text):
            span, char = token.span_of(*match.span()), SIGNS.get(match[0], match[0])
            if match[0] == "..." and self._previous in (BIN, REL):
                yield self._symbol(span, "⋯")
            elif char.isspace():
                yield Space(span, Length(_SPACES[" "], "mu"))
            else:
                yield self._symbol(span, char)

    def _symbol(self, span: Span, char: str) -> Node:
        if char in _FRACTIONS:
            top, _, bottom = unicodedata.normalize("NFKD", char).partition("⁄")
            return shapes.small_fraction(span, self._symbol(span, top), self._symbol(span, bottom))
        definitions = self._tokens.definitions
        kind = definitions.char_types.get(char, "")
        atom = self._previous = TYPES[kind] if kind in TYPES else CLASSES.get(char, ORD)
        is_letter = kind == "letter" or (char.isalpha() and kind != "digit")
        symbol = self._in_font(span, char, is_letter)
        symbol = Symbol(span, symbol.char, ORD if atom in (OP, INNER) else atom, symbol.face)
        node: Node = Operator(span, symbol, "never") if atom == OP else symbol
        if self.pen.fat and symbol.face == "math" and symbol.char == char != shapes.PRIME:
            # There is no bold form, so the sign is printed twice, as troff does.
            copy = Row(span, (Space(span, _FAT_OFFSET), classed(span, node, ORD)))
            return Row(span, (Overlay(span, (node, copy), "left"),), atom)
        if kind == "suppress":
            return Row(span, (node,))
        return Row(span, (node,), INNER) if atom == INNER else node

    def _in_font(self, span: Span, char: str, is_letter: bool) -> Symbol:
        definitions, chosen = self._tokens.definitions, self.pen.font
        if char in _GREEK:
            # troff has one Greek font. Only boldness is worth carrying over to it.
            if not self.pen.fat and chosen not in ("bold", "bold-italic"):
                return Symbol(span, math_normal(char))
            upright = chosen == "bold" or char in GREEK_CAPITALS
            return Symbol(span, styled(char, "bold" if upright else "bold-italic"))
        if not is_letter and not char.isalpha() and char not in DIGITS:
            in_text_face = chosen in ("mono", "sans") and char.isascii()
            return Symbol(span, char, ORD, chosen if chosen and in_text_face else "math")
        usual = definitions.letter_font if is_letter else definitions.roman_font
        font = self._fattened(chosen or usual)
        if font in ("italic", "bold", "bold-italic") and styled(char, font) != char:
            return Symbol(span, styled(char, font))
        if font == "roman" and char in DIGITS and not chosen:
            return Symbol(span, char)
        # A letter such as ℝ or ℵ has its shape already.
        fixed = unicodedata.name(char, "").startswith("MATHEMATICAL") or "℀" <= char <= "⅏"
        return Symbol(span, char, ORD, "math" if fixed else font)

    def _text(self, token: Token) -> list[Node]:
        text = token.text.translate(_TYPESET_QUOTES)
        # Signs are quoted to keep eqn from reading them, and not to have them slanted.
        definitions = self._tokens.definitions
        usual = definitions.letter_font if any(map(str.isalpha, text)) else definitions.roman_font
        font = self._fattened(self.pen.font or usual)
        if font == "roman" and text == "-":
            return [Symbol(token.span, "−")]
        return [Text(token.span, text, font)]

    def _fattened(self, font: Font) -> Font:
        if not self.pen.fat:
            return font
        return "bold-italic" if font in ("italic", "bold-italic") else "bold"

    def _character(self, piece: Escape) -> list[Node]:
        name = piece.argument.text
        if char := _LITERALS.get(piece.letter) or named(name):
            return [self._symbol(piece.span, char)]
        hint = r"type the character itself, or its code point, as in \[u2208]"
        self._mistakes.warn(f"only troff could know the character {name}", piece.span, hint)
        return []

    def _overstrike(self, piece: Escape) -> Node:
        r"""`\o` centres its characters on each other, and `\b` stacks them an em apart."""
        items: list[Node] = []
        for inner in pieces(piece.argument):
            if inner.letter in ("o", "b"):
                self._leave_out(inner)
            else:
                items += self._piece(inner, quoted=False)
        if piece.letter == "b":
            lifts = (Length(18 * ((len(items) - 1) / 2 - n), "mu") for n in range(len(items)))
            items = [Adjusted(i.span, i, lift=lift) for i, lift in zip(items, lifts, strict=True)]
        atom = max((atom_of(item) for item in items), default=ORD)
        return Row(piece.span, (Overlay(piece.span, tuple(items)),), atom)

    def _move(self, piece: Escape) -> list[Node]:
        mu = distance(piece.argument.text, vertical=piece.letter == "v")
        if mu is None:
            self._leave_out(piece)
        elif piece.letter == "h":
            return [Space(piece.span, motion(mu, piece.span))]
        else:
            self._lift(-mu, piece.span)
        return []

    def _lift(self, mu: float, span: Span) -> None:
        self.pen = self.pen._replace(lift=round(motion(self.pen.lift + mu, span).amount, 6))

    def _change_font(self, name: str, span: Span) -> None:
        font = self.pen.previous_font if name in ("P", "") else self._tokens.font_named(name, span)
        self.pen = self.pen._replace(font=font, previous_font=self.pen.font)

    def _change_size(self, text: str, span: Span) -> None:
        if not text.strip("+-0"):
            self.pen = self.pen._replace(size=None, grow=0.0)
        elif "\\" in text:
            self._mistakes.warn("only troff could know this size", span)
        elif size := self._tokens.size_in(text, span):
            points, relative = size
            if relative:
                self.pen = self.pen._replace(grow=self.pen.grow + points)
            else:
                self.pen = self.pen._replace(size=points, grow=0.0)

    def _placed(self, node: Node) -> Node:
        """The node at the size and height that escapes have asked for."""
        pen, span = self.pen, node.span
        if pen.size or pen.grow:
            node = shapes.sized(span, [node], pen.size, pen.grow)
        return shapes.lifted(span, [node], Length(pen.lift, "mu")) if pen.lift else node

    def _leave_out(self, piece: Escape) -> None:
        what = {"*": "string", "n": "register"}.get(piece.letter)
        subject = f"the {what} {piece.argument.text}" if what else f"this \\{piece.letter}"
        self._mistakes.warn(f"only troff could know {subject}; it is left out", piece.span)


def motion(mu: float, span: Span) -> Length:
    if not abs(mu) / 18 * 10 <= limits.DIMENSION:
        raise LimitExceeded(f"a length above {limits.DIMENSION:,g} points", span)
    return Length(mu, "mu")


def _complaint(piece: Escape) -> tuple[str, Span, str]:
    text = piece.argument.text
    if text[1:].isalpha() and len(text) > 2:
        hint = "eqn's names have no backslash; for LaTeX, choose the syntax tex"
        return f"{text} is not a troff escape", piece.span, hint
    return f"the escape {text[:2]} is incomplete", piece.span, r"to print a backslash, write \e"


def _is_one_ordinary(nodes: list[Node]) -> bool:
    return len(nodes) == 1 and atom_of(nodes[0]) == ORD and type(nodes[0]) is not Space


def _unspaced(span: Span, nodes: list[Node]) -> Node:
    ordinary = (node if atom_of(node) == ORD else classed(node.span, node, ORD) for node in nodes)
    return Row(span, tuple(ordinary))
