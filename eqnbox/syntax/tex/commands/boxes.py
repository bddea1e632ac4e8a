"""Boxes: of text, hidden, overlapping, raised, framed and struck out; and rules."""

from __future__ import annotations

from ....errors import Problem, Span
from ....lengths import BASELINE_SKIP, RULE_WIDTH, STRUT_HEIGHT_SHARE
from ....tree import (
    DISPLAY,
    ZERO,
    Adjusted,
    Align,
    Enclosed,
    Length,
    Node,
    Notation,
    Overlay,
    Row,
    Rule,
    Scripts,
    Switch,
    Symbol,
)
from ..cells import pushed_by_fill
from ..columns import POSITIONS
from ..declare import Arg, command, handler
from ..dimensions import bare_length
from ..parser import Parser, empty
from ..tokens import Token

_LAPS: dict[str, Align] = {"llap": "right", "rlap": "left", "clap": "center"}
_NOTATIONS: dict[str, Notation] = {
    "cancel": "up",
    "bcancel": "down",
    "xcancel": "cross",
    "sout": "strike",
    "angl": "actuarial",
    "phase": "phase",
}


def _uncramped(body: Node) -> Node:
    """LaTeX measures these bodies in a box of their own, which forgets cramping."""
    return Row(body.span, (Switch(body.span, cramped=False), body))


def _keyword(parser: Parser, word: str) -> bool:
    """Plain boxes are common, and need not wait for the import."""
    if parser.peek()[0] != word[0]:
        return False
    from ..expansion.quantities import keyword

    return keyword(parser, word)


def _width_to(parser: Parser, owner: Token) -> Length | None:
    return bare_length(parser, owner) if owner[0] == "\\hbox" and _keyword(parser, "to") else None


@command("mbox hbox", _width_to, Arg.TEXT, text=True)
def text_box(at: Span, width: Length | None, body: Row) -> Node:
    if width is None:
        return Row(at, body.items)
    return Adjusted(at, body, width, align=pushed_by_fill(body.items[1:]) or "left")


@command("makebox framebox", Arg.NAME, Arg.OPTIONAL_LENGTH, Arg.OPTIONAL_WORD, Arg.TEXT, text=True)
def box_of_width(at: Span, name: str, width: Length | None, position: str, body: Node) -> Node:
    box = math_box_of_width(at, width, position, body)
    return Enclosed(at, box, "box") if name == "framebox" else box


@command("mathmakebox", Arg.OPTIONAL_LENGTH, Arg.OPTIONAL_WORD, Arg.MATH)
def math_box_of_width(at: Span, width: Length | None, position: str, body: Node) -> Node:
    if position not in POSITIONS:
        raise Problem("the position in a box must be l, c or r", at)
    return Adjusted(at, body, width, align=POSITIONS[position])


@command("phantom hphantom vphantom", Arg.NAME, Arg.BODY, text=True)
def phantom(at: Span, name: str, body: Node) -> Node:
    flat = ZERO if name == "hphantom" else None
    width = ZERO if name == "vphantom" else None
    return Adjusted(at, _uncramped(body), width, flat, flat, visible=False)


@command("smash", Arg.OPTIONAL_WORD, Arg.BODY, text=True)
def smash(at: Span, sides: str, body: Node) -> Node:
    if sides not in ("", "t", "b", "tb", "bt"):
        raise Problem("the option of \\smash must be t or b", at)
    height, depth = (ZERO if side in (sides or "tb") else None for side in "tb")
    return Adjusted(at, _uncramped(body), height=height, depth=depth)


@command("llap rlap clap", Arg.NAME, Arg.TEXT, text=True)
def text_lap(at: Span, name: str, body: Node) -> Node:
    return Adjusted(at, body, width=ZERO, align=_LAPS[name])


@command("mathllap mathrlap mathclap", Arg.NAME, Arg.MATH)
def math_lap(at: Span, name: str, body: Node) -> Node:
    return text_lap(at, name.removeprefix("math"), _uncramped(body))


@command("lefteqn", Arg.ITEMS)
def left_equation(at: Span, items: list[Node]) -> Node:
    return text_lap(at, "rlap", Row(at, (Switch(at, DISPLAY), *items)))


@command("raisebox", Arg.LENGTH, Arg.OPTIONAL_LENGTH, Arg.OPTIONAL_LENGTH, Arg.TEXT, text=True)
def raised(at: Span, lift: Length, height: Length | None, depth: Length | None, body: Node) -> Node:
    return Adjusted(at, body, height=height, depth=depth, lift=lift)


@handler("raise lower", text=True)
def raised_by_primitive(parser: Parser, items: list[Node], token: Token) -> None:
    amount, unit = bare_length(parser, token)
    lift = Length(amount if token[0] == "\\raise" else -amount, unit)
    if parser.peek()[0] == "\\hbox":
        body = Arg.TEXT(parser, parser.take())
    else:
        body = Arg.BODY(parser, token)
    items.append(Adjusted(parser.since(token[1]), body, lift=lift))


@command("vcenter", Arg.MATH)
def centered(at: Span, body: Node) -> Node:
    return Adjusted(at, body, centered=True)


@command("rule", Arg.OPTIONAL_LENGTH, Arg.LENGTH, Arg.LENGTH, text=True)
def rule(at: Span, lift: Length | None, width: Length, height: Length) -> Node:
    return Rule(at, width, height, lift or ZERO)


@handler("vrule", text=True)
def primitive_rule(parser: Parser, items: list[Node], token: Token) -> None:
    """Where TeX would fit it to the line, it has the height and depth of a strut."""
    sizes = {
        "width": Length(RULE_WIDTH, "pt"),
        "height": Length(BASELINE_SKIP * STRUT_HEIGHT_SHARE, "em"),
        "depth": Length(BASELINE_SKIP * (1 - STRUT_HEIGHT_SHARE), "em"),
    }
    while name := next((word for word in sizes if _keyword(parser, word)), None):
        sizes[name] = bare_length(parser, token)
    height, depth = (sizes[name].usual_points for name in ("height", "depth"))
    span = parser.since(token[1])
    items.append(Rule(span, sizes["width"], Length(height + depth, "pt"), Length(-depth, "pt")))


@command("fbox", Arg.TEXT, text=True)
def framed_text(at: Span, body: Node) -> Node:
    return Enclosed(at, body, "box")


@command("boxed", Arg.ITEMS)
def framed_math(at: Span, items: list[Node]) -> Node:
    return Enclosed(at, Row(at, (Switch(at, DISPLAY), *items)), "box")


@command(" ".join(_NOTATIONS), Arg.NAME, Arg.BODY, text=True)
def notation(at: Span, name: str, body: Node) -> Node:
    return Enclosed(at, body, _NOTATIONS[name])


@command("textcircled", Arg.TEXT, text=True)
def circled(at: Span, body: Node) -> Node:
    small = Row(at, (Switch(at, scale=0.8), body))
    return Overlay(at, (Symbol(at, "◯"), Adjusted(at, small, centered=True)))


@command("textsuperscript textsubscript", Arg.NAME, Arg.TEXT, text=True)
def text_script(at: Span, name: str, body: Node) -> Node:
    words = Row(at, (Switch(at, restart=True), body))
    sub, sup = (words, None) if name == "textsubscript" else (None, words)
    return Row(at, (Scripts(at, empty(at), sub, sup),))
