"""The commands that choose an alphabet in math, or a face for text."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Final

from ....errors import Problem
from ....tree import (
    ORD,
    Adjusted,
    Length,
    Node,
    Overlay,
    Row,
    Scripts,
    Space,
    Switch,
    Symbol,
    Text,
    group,
)
from ..declare import Arg, handler, in_alphabet
from ..fonts import TextFont, math_font
from ..parser import Parser
from ..text import text_argument
from ..tokens import Token
from .operators import binary_or_relation

_ALPHABETS: Final = {
    "normal": "mathnormal",
    "roman": "mathrm mathup",
    "upright": "symup symrm",
    "italic": "mathit",
    "math-italic": "symit",
    "bold": "mathbf bold symbf mathbfup symbfup",
    "bold-italic": "mathbfit symbfit",
    "calligraphic": "mathcal symcal",
    "script": "mathscr symscr",
    "fraktur": "mathfrak frak symfrak",
    "double-struck": "mathbb Bbb mathds mathbbm symbb",
    "sans": "mathsf symsf",
    "sans-italic": "mathsfit symsfit",
    "mono": "mathtt symtt",
}
_OLD_SWITCHES: Final = {
    "\\rm": "roman",
    "\\it": "italic",
    "\\sl": "italic",
    "\\bf": "bold",
    "\\sf": "sans",
    "\\tt": "mono",
    "\\cal": "calligraphic",
    "\\mit": "math-italic",
}

_Change = Callable[[TextFont], TextFont]

# The command that takes an argument, the one that lasts to the end of the group, and their effect.
_TEXT_FONTS: Final[list[tuple[str, str, _Change]]] = [
    ("text", "", lambda font: font),
    ("textnormal", "normalfont rm", lambda font: TextFont()),
    ("textrm", "rmfamily", lambda font: replace(font, family="roman")),
    ("textsf", "sffamily", lambda font: replace(font, family="sans")),
    ("texttt", "ttfamily", lambda font: replace(font, family="mono")),
    ("textbf", "bfseries", lambda font: replace(font, bold=True)),
    ("textmd", "mdseries", lambda font: replace(font, bold=False)),
    ("textit textsl", "itshape slshape", lambda font: replace(font, italic=True)),
    ("textup", "upshape", lambda font: replace(font, italic=False, small_caps=False)),
    ("textsc", "scshape", lambda font: replace(font, small_caps=True)),
    ("emph", "em", lambda font: replace(font, italic=not font.italic)),
    ("", "frenchspacing", lambda font: replace(font, french_spacing=True)),
    ("", "nonfrenchspacing", lambda font: replace(font, french_spacing=False)),
    ("", "bf", lambda font: TextFont(bold=True)),
    ("", "it sl", lambda font: TextFont(italic=True)),
    ("", "sf", lambda font: TextFont("sans")),
    ("", "tt", lambda font: TextFont("mono")),
    ("", "sc", lambda font: TextFont(small_caps=True)),
]
_TEXT_COMMANDS: Final = {name: change for names, _, change in _TEXT_FONTS for name in names.split()}
_TEXT_SWITCHES: Final = {name: change for _, names, change in _TEXT_FONTS for name in names.split()}

_READERS: Final = {
    "\\" + name: in_alphabet(alphabet)
    for alphabet, names in _ALPHABETS.items()
    for name in names.split()
} | dict.fromkeys(("\\boldsymbol", "\\bm"), in_alphabet(None, bold=True))
_OF_TEXT_FACES: Final = {"\\mathrm", "\\mathup", "\\mathit"}


@handler(" ".join(name[1:] for name in _READERS))
def alphabet(parser: Parser, items: list[Node], token: Token) -> None:
    """As in unicode-math, only a change of font makes a group: a bold relation is a relation."""
    inner = _READERS[token[0]](parser, token)
    span = parser.since(token[1])
    if len(inner) == 1 and type(only := inner[0]) is Symbol and only.atom == ORD:
        items.append(Symbol(span, only.char, ORD, only.face))
    elif token[0] in _OF_TEXT_FACES or _needs_group(inner, parser.peek()[0]):
        items.append(group(span, inner))
    else:
        items += inner


def _needs_group(items: list[Node], following: str) -> bool:
    """A switch must end with the argument, and a script after it must not be a second one."""
    if not items or (type(items[-1]) is Scripts and following in ("^", "_", "'")):
        return True
    return any(type(item) is Switch for item in items)


@handler(" ".join([*_TEXT_SWITCHES, "cal mit"]), text=True)
def font_switch(parser: Parser, items: list[Node], token: Token) -> None:
    name = token[0]
    if parser.text_font and name[1:] in _TEXT_SWITCHES:
        parser.text_font = _TEXT_SWITCHES[name[1:]](parser.text_font)
    elif name in _OLD_SWITCHES and not parser.text_font:
        parser.font = math_font(_OLD_SWITCHES[name], parser.font.bold)
    elif name not in ("\\normalfont", "\\frenchspacing", "\\nonfrenchspacing"):
        wanted = "math" if parser.text_font else "\\text{...}"
        raise Problem(f"{name} works only in {wanted}", token[1])


@handler("boldmath unboldmath", text=True)
def math_version(parser: Parser, items: list[Node], token: Token) -> None:
    parser.font = math_font(parser.font.alphabet, token[0] == "\\boldmath")


@handler(" ".join(_TEXT_COMMANDS), text=True)
def text(parser: Parser, items: list[Node], token: Token) -> None:
    """Unlike `\\mbox`, these shrink in scripts."""
    font = _TEXT_COMMANDS[token[0][1:]](parser.text_font or TextFont())
    words = text_argument(parser, token, font)
    # LaTeX adds an italic correction where italics end within upright text.
    ends_italics = font.italic and parser.text_font and not parser.text_font.italic
    if (
        ends_italics
        and words
        and type(words[-1]) is Text
        and parser.tokens[-1][0] not in (".", ",")
    ):
        words[-1] = replace(words[-1], corrected=True)
    items.append(Row(parser.since(token[1]), (Switch(token[1], restart=True), *words)))


@handler("ensuremath", text=True)
def ensure_math(parser: Parser, items: list[Node], token: Token) -> None:
    body = parser.raw_argument(token)
    dollar = [("$", token[1])] if parser.text_font else []
    parser.tokens += reversed(dollar + body + dollar)


@handler("TextOrMath", text=True)
def by_mode(parser: Parser, items: list[Node], token: Token) -> None:
    in_text, in_math = parser.raw_argument(token), parser.raw_argument(token)
    parser.tokens += reversed(in_text if parser.text_font else in_math)


@handler("pmb", text=True)
def poor_mans_bold(parser: Parser, items: list[Node], token: Token) -> None:
    """Three impressions, a little apart."""
    tokens = parser.raw_argument(token)
    span = parser.since(token[1])
    parser.charge(span, added=2 * len(tokens))
    bodies = []
    for _ in range(3):
        parser.push_group(tokens, span)
        bodies.append(Arg.BODY(parser, token))
    first, second, third = bodies
    back = Space(span, Length(0.4, "mu"))
    raised = Adjusted(span, second, lift=Length(0.5, "mu"))
    impressions = Row(span, (first, back, back)), Row(span, (raised, back)), third
    inner = list(third.items) if type(third) is Row else [third]
    shifted = Space(span, Length(-0.8, "mu")), Overlay(span, impressions, "right")
    items.append(Row(span, shifted, binary_or_relation(inner)))
