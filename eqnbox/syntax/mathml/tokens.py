"""Elements that hold text: identifiers, numbers, operators, words and spaces."""

from __future__ import annotations

import re
import unicodedata

from ...errors import Problem, Span
from ...tree import (
    INNER,
    ORD,
    ZERO,
    Accent,
    Adjusted,
    Arrow,
    Delimiter,
    Face,
    Length,
    Node,
    Operator,
    Overlay,
    Row,
    Rule,
    Space,
    Symbol,
    Text,
    classed,
)
from ..alphabets import GREEK_CAPITALS, GREEK_SMALL, Alphabet, styled
from . import fences, signs, values
from .elements import Element
from .reader import Context, Reader, builds, joined, spaces

# Each `mathvariant`: its alphabet, and the face for the letters that the alphabet lacks.
_VARIANTS: dict[str, tuple[Alphabet | None, Face]] = {
    "normal": (None, "roman"),
    "bold": ("bold", "bold"),
    "italic": ("italic", "italic"),
    "bold-italic": ("bold-italic", "bold-italic"),
    "double-struck": ("double-struck", "roman"),
    "script": ("script", "italic"),
    "bold-script": ("bold-script", "bold-italic"),
    "fraktur": ("fraktur", "roman"),
    "bold-fraktur": ("bold-fraktur", "bold"),
    "sans-serif": ("sans", "sans"),
    "bold-sans-serif": ("bold-sans", "sans"),
    "sans-serif-italic": ("sans-italic", "sans"),
    "sans-serif-bold-italic": ("bold-sans-italic", "sans"),
    "monospace": ("mono", "mono"),
}
_HAVE_A_FACE = ("normal", "bold", "italic", "bold-italic", "sans-serif", "monospace")
_GREEK = GREEK_CAPITALS + GREEK_SMALL
_AS_LETTERS = {"µ": "μ", "-": "−", "'": "′"}
_ROUNDHAND, _SELECTORS = "\ufe01", "\ufe00\ufe01\ufe0e\ufe0f"
_LONG_STROKES = {"\u0338": "/", "\u20d2": "|"}
_DOTS = ("…", "⋯", "⋱", "⋰")
_MOST_MARKS = 3
_EMS_OF_BIG = 1.2
_UNGROWN = 0.9

# Unicode's spaces, in mu. A blank and a no-break space are as wide as between words.
_SPACES = {
    **dict(zip("\u2002\u2003\u2004\u2005\u2006\u2007", (9, 18, 6, 4.5, 3, 9), strict=True)),
    **dict(zip("\u2008\u2009\u200a\u202f\u205f\u3000", (5, 3, 1, 3, 4, 18), strict=True)),
}
_WORD_SPACE = 6
_FIXED_SPACE = re.compile(f"([{''.join(_SPACES)}])")


def _variant(reader: Reader, token: Element, usual: str) -> str:
    """`mathvariant`, or what MathML 1's attributes or CSS say in its place."""
    if given := token.get("mathvariant"):
        if given in _VARIANTS:
            return given
        reader.mistakes.warn(f"mathvariant {given[:40]!r} is ignored", token.tag)
    if token.get("font-family") in _HAVE_A_FACE:
        return token.get("font-family")
    slant = token.get("fontstyle") or token.get("font-style") or usual
    if "bold" in (token.get("fontweight"), token.get("font-weight")):
        return "bold-italic" if slant == "italic" else "bold"
    return "italic" if slant == "italic" else "normal"


def _space(span: Span, char: str) -> Space:
    return Space(span, Length(float(_SPACES.get(char, _WORD_SPACE)), "mu"))


def _symbols(token: Element, text: str, variant: str) -> list[Node]:
    """Italic words, and letters that CSS styles, are from the text's faces as in `\\mathit`."""
    span = token.span
    alphabet, face = _VARIANTS[variant]
    if "font-style" in token.attributes or (
        variant == "italic" and len(text) > 1 and text.isalpha()
    ):
        alphabet = None
    roundhand = _ROUNDHAND in text or "mathscript" in token.get("class")
    items: list[Node] = []
    marks = 0
    for typed in text:
        char = _AS_LETTERS.get(typed, typed)
        form = styled(char, alphabet) if alphabet else char
        if char in _SELECTORS:
            continue
        marks = marks + 1 if unicodedata.combining(char) else 0
        if marks > _MOST_MARKS:
            raise Problem(f"more than {_MOST_MARKS} marks on one character", span)
        if marks:
            items.append(_marked(items.pop() if items else Row(span, ()), char))
        elif char.isspace():
            items.append(_space(span, char))
        elif form == char and char.isalpha() and char < "\u2100" and char not in _GREEK:
            items.append(Symbol(span, char, ORD, "roman" if char in "ðϝ" else face))
        else:
            items.append(Symbol(span, form, ORD, "script" if roundhand else "math"))
    return items


def _marked(base: Node, mark: str) -> Node:
    span = base.span
    if mark in _LONG_STROKES:
        return Overlay(span, (base, Symbol(span, _LONG_STROKES[mark])))
    return Accent(span, base, Symbol(span, mark), under=unicodedata.combining(mark) == 220)


def _dots(span: Span, char: str) -> list[Node]:
    return [Row(span, (Symbol(span, char),), INNER)]


@builds("mi")
def identifier(reader: Reader, token: Element, context: Context) -> list[Node]:
    text = signs.content(token)
    if text in _DOTS:
        return _dots(token.span, text)
    letters = [char for char in text if not unicodedata.combining(char) and char not in _SELECTORS]
    variant = _variant(reader, token, "italic" if len(letters) == 1 else "normal")
    name = joined(token.span, _symbols(token, text, variant))
    limits = signs.function_limits(text) if len(text) > 1 and variant == "normal" else None
    return [Operator(token.span, name, limits) if limits else name]


@builds("mn")
def number(reader: Reader, token: Element, context: Context) -> list[Node]:
    return _symbols(token, signs.content(token), _variant(reader, token, "normal"))


@builds("mo")
def operator(reader: Reader, token: Element, context: Context) -> list[Node]:
    """The sign with its own class. Its row decides on its form, its spaces and its stretching."""
    span, text = token.span, signs.sign(token)
    if text in _DOTS:
        return _dots(span, text)
    variant = _variant(reader, token, "italic" if text == "∂" else "normal")
    items = _symbols(token, text, variant)
    if not text.strip():
        return items
    body = joined(span, items)
    if fences.has_fixed_size(token) and fences.bracket(token):
        size = values.ems(reader.length(token, "minsize") or ZERO) / _EMS_OF_BIG
        body = Delimiter(span, fences.delimiter(token), size) if size > _UNGROWN else body
    if signs.is_arrow(text) and fences.has_fixed_size(token):
        return [Arrow(span, text, None, None, reader.length(token, "minsize") or ZERO)]
    limits = signs.large_limits(text)
    large = token.flag("largeop")
    if limits or large:
        return [Operator(span, Row(span, (body,)) if large is False else body, limits or "display")]
    atom = signs.stated_class(token) or signs.class_of(text)
    if atom == ORD and len(text) > 1 and text[0].isalpha():
        return [Operator(span, Row(span, tuple(items)), signs.function_limits(text) or "never")]
    return [body if atom == ORD else classed(span, body, atom)]


@builds("mtext ms")
def words(reader: Reader, token: Element, context: Context) -> list[Node]:
    span, text = token.span, signs.content(token)
    if token.name == "ms":
        text = token.get("lquote", '"') + text + token.get("rquote", '"')
    text += "".join(child.get("alt") for child in token.children if child.name == "mglyph")
    if text.isspace():
        return [_space(span, char) for char in text]
    variant = _variant(reader, token, "normal")
    alphabet, face = _VARIANTS[variant]
    if alphabet and variant not in _HAVE_A_FACE:
        text = "".join(styled(char, alphabet) for char in text)
    small_caps = token.get("font-variant") == "small-caps"
    parts = _FIXED_SPACE.split(text.replace("\u00a0", " "))
    return [
        _space(span, part) if part in _SPACES else Text(span, part, face, small_caps=small_caps)
        for part in parts
        if part
    ]


@builds("mspace")
def space(reader: Reader, element: Element, context: Context) -> list[Node]:
    span = element.span
    width, height, depth = (reader.length(element, name) for name in ("width", "height", "depth"))
    if not height and not depth:
        return spaces(span, width)
    width, height, depth = width or ZERO, height or ZERO, depth or ZERO
    if element.get("mathbackground") or element.get("background"):
        whole = Length(height.usual_points + depth.usual_points, "pt")
        return [Rule(span, width, whole, Length(-depth.usual_points, "pt"))]
    return [Adjusted(span, Row(span, ()), width, height, depth)]
