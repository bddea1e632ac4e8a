"""Horizontal space, and commands that steer a page but cannot change a formula."""

from __future__ import annotations

from ....errors import Span
from ....lengths import MEDIUM_MU, THICK_MU, THIN_MU
from ....tree import Choice, Length, Node, Row, Space
from ..cells import FILL
from ..declare import Arg, command, handler
from ..dimensions import bare_length, length_named
from ..parser import HANDLERS, Parser
from ..tokens import CONTROL_SPACE, Token

_WORD_SPACE = Length(1 / 3, "em")
_SPACES = {
    **dict.fromkeys((",", "thinspace"), Length(THIN_MU, "mu")),
    **dict.fromkeys((":", ">", "medspace"), Length(MEDIUM_MU, "mu")),
    **dict.fromkeys((";", "thickspace"), Length(THICK_MU, "mu")),
    **dict.fromkeys(("!", "negthinspace"), Length(-THIN_MU, "mu")),
    "negmedspace": Length(-MEDIUM_MU, "mu"),
    "negthickspace": Length(-THICK_MU, "mu"),
    **dict.fromkeys(("enspace", "enskip"), Length(0.5, "em")),
    "quad": Length(1, "em"),
    "qquad": Length(2, "em"),
    **dict.fromkeys(("hfill", "hfil", "hss"), FILL),
}


@handler(" ".join(_SPACES), text=True)
def fixed(parser: Parser, items: list[Node], token: Token) -> None:
    items.append(Space(token[1], _SPACES[token[0][1:]]))


def word_space(parser: Parser, items: list[Node], token: Token) -> None:
    items.append(Space(token[1], _WORD_SPACE))


@command("nobreakspace", text=True)
def tie(at: Span) -> Node:
    """Unlike other spaces, it is an ordinary atom."""
    return Row(at, (Space(at, _WORD_SPACE),))


HANDLERS.update({CONTROL_SPACE: word_space, "~": HANDLERS["\\nobreakspace"]})


@command("kern mkern hskip mskip", Arg.BARE_LENGTH, text=True)
def kern(at: Span, width: Length) -> Node:
    return Space(at, width)


@command("hspace mspace", Arg.STAR, Arg.LENGTH, text=True)
def braced_space(at: Span, kept_at_line_end: bool, width: Length) -> Node:
    return Space(at, width)


@handler("nonscript")
def not_in_scripts(parser: Parser, items: list[Node], token: Token) -> None:
    if HANDLERS.get(parser.peek()[0]) in (fixed, HANDLERS["\\kern"], HANDLERS["\\hspace"]):
        space = tuple(parser.argument_items(token))
        items.append(Choice(parser.since(token[1]), (space, space, (), ())))


@command(
    "relax space protect allowbreak nobreak noindent unskip ignorespaces leavevmode "
    "break goodbreak qedhere DOTSB DOTSI DOTSX / - @ *",
    text=True,
)
def no_effect(at: Span) -> list[Node]:
    return []


@handler("penalty", text=True)
def penalty(parser: Parser, items: list[Node], token: Token) -> None:
    parser.accept("-")
    parser.peek()
    while parser.tokens[-1][0].isdecimal():
        parser.tokens.pop()


@command(
    "displaybreak allowdisplaybreaks linebreak nolinebreak pagebreak nopagebreak", Arg.OPTIONAL_WORD
)
def page_break(at: Span, urgency: str) -> list[Node]:
    return []


@handler("vspace vskip smallskip medskip bigskip", text=True)
def space_below_the_line(parser: Parser, items: list[Node], token: Token) -> None:
    """It shows only if another row follows."""
    if token[0] == "\\vspace":
        parser.accept("*")
    is_named = token[0] not in ("\\vspace", "\\vskip")
    skip = length_named(parser, token[0] + "amount") if is_named else bare_length(parser, token)
    parser.skips.append(skip)
