"""Fractions, binomials and roots."""

from __future__ import annotations

import re
from itertools import takewhile
from typing import Final

from ....errors import Problem, Span
from ....lengths import BASELINE_SKIP, NULL_DELIMITER_SPACE, STRUT_HEIGHT_SHARE
from ....tree import (
    DISPLAY,
    TEXT,
    ZERO,
    Adjusted,
    Fraction,
    Length,
    Level,
    Node,
    Radical,
    Row,
    Rule,
    Space,
    Switch,
    group,
    span_of,
)
from ..columns import POSITIONS
from ..declare import Arg, command, handler
from ..dimensions import bare_length, length_of
from ..parser import Parser
from ..tokens import Token

_LEVEL_BY_INITIAL: Final = {"d": DISPLAY, "t": TEXT}

# For each infix command: the bar's thickness, and the delimiters.
_INFIX: Final[dict[str, tuple[Length | None, str, str]]] = {
    "over": (None, "", ""),
    "atop": (ZERO, "", ""),
    "above": (None, "", ""),
    "choose": (ZERO, "(", ")"),
    "brace": (ZERO, "{", "}"),
    "brack": (ZERO, "[", "]"),
}
_INFIX_NAMES: Final = " ".join([*_INFIX, "overwithdelims atopwithdelims abovewithdelims"])
_INFIX_COMMANDS: Final = frozenset("\\" + name for name in _INFIX_NAMES.split())


def _in_style(level: Level | None, node: Node) -> Node:
    return node if level is None else Row(node.span, (Switch(node.span, level), node))


@command("frac", Arg.MATH, Arg.MATH)
def fraction(at: Span, top: Node, bottom: Node) -> Node:
    return Fraction(at, top, bottom)


@command("dfrac tfrac", Arg.NAME, Arg.MATH, Arg.MATH)
def fraction_in_style(at: Span, name: str, top: Node, bottom: Node) -> Node:
    return _in_style(_LEVEL_BY_INITIAL[name[0]], Fraction(at, top, bottom))


@command("binom dbinom tbinom", Arg.NAME, Arg.MATH, Arg.MATH)
def binomial(at: Span, name: str, top: Node, bottom: Node) -> Node:
    return _in_style(_LEVEL_BY_INITIAL.get(name[0]), Fraction(at, top, bottom, ZERO, "(", ")"))


def _thickness(parser: Parser, owner: Token) -> Length | None:
    tokens = parser.raw_argument(owner)
    return length_of(parser, tokens, owner) if any(text for text, _ in tokens) else None


@command("genfrac", Arg.DELIMITER, Arg.DELIMITER, _thickness, Arg.WORD, Arg.MATH, Arg.MATH)
def general_fraction(
    at: Span, left: str, right: str, thickness: Length | None, level: str, top: Node, bottom: Node
) -> Node:
    if level not in ("", "0", "1", "2", "3"):
        raise Problem("the style of \\genfrac must be 0, 1, 2, 3 or empty", at)
    return _in_style(
        int(level) if level else None, Fraction(at, top, bottom, thickness, left, right)
    )


@command("cfrac", Arg.OPTIONAL_WORD, Arg.ITEMS, Arg.MATH)
def continued_fraction(at: Span, align: str, top: list[Node], bottom: Node) -> list[Node]:
    if align not in POSITIONS:
        raise Problem("the option of \\cfrac must be l, c or r", at)
    depth = BASELINE_SKIP * (1 - STRUT_HEIGHT_SHARE)
    strut = Rule(at, ZERO, Length(BASELINE_SKIP, "em"), Length(-depth, "em"))
    whole = Fraction(at, Row(at, (strut, *top)), bottom, align=POSITIONS[align])
    # The bars of a continued fraction end flush, so its right margin is taken back.
    return [_in_style(DISPLAY, whole), Space(at, Length(-NULL_DELIMITER_SPACE, "pt"))]


@handler(_INFIX_NAMES)
def infix(parser: Parser, items: list[Node], token: Token) -> None:
    """What stands before it in the group goes over what stands after it."""
    name = token[0][1:]
    thickness, left, right = _INFIX[name.removesuffix("withdelims")]
    if name.endswith("withdelims"):
        left, right = Arg.DELIMITER(parser, token), Arg.DELIMITER(parser, token)
    if name.startswith("above"):
        thickness = bare_length(parser, token)
    below = parser.items(parser.open[-1] | _INFIX_COMMANDS, token[1])
    if parser.peek()[0] in _INFIX_COMMANDS:
        problem = Problem(
            "two fractions in one group", token[1], "add braces: {a \\over b} \\over c"
        )
        parser.recover(problem, below)
    # A colour lasts to the end of the group, so it is the whole fraction's.
    colors = [*takewhile(lambda item: type(item) is Switch and item.color, items)]
    above = items[len(colors) :]
    top, bottom = (group(span_of(part, token[1]), part) for part in (above, below))
    span = min(top.span[0], token[1][0]), max(bottom.span[1], token[1][1])
    items[len(colors) :] = [Fraction(span, top, bottom, thickness, left, right)]


@handler("sqrt root")
def root(parser: Parser, items: list[Node], token: Token) -> None:
    tokens = parser.raw_optional(token) if token[0] == "\\sqrt" else parser.until(("\\of",), token)
    index = _index(parser, tokens, token) if tokens else None
    body = parser.argument(token)
    items.append(Radical(parser.since(token[1]), body, index))


def _index(parser: Parser, tokens: list[Token], owner: Token) -> Node:
    """`\\uproot` and `\\leftroot` move it by the root's mu, which are twice its own."""
    end = parser.end
    parser.push_group(tokens, owner[1])
    brace = parser.take()
    moves = {"\\uproot": 0, "\\leftroot": 0}
    while parser.peek()[0] in moves:
        name = parser.take()
        amount = parser.word(name)
        if not re.fullmatch("-?[0-9]{1,3}", amount):
            parser.report(Problem(f"{name[0]} needs a whole number", parser.since(name[1])))
            amount = "0"
        moves[name[0]] = 2 * int(amount)
    items = parser.braced(brace)
    span = parser.since(brace[1])
    index = group(span, items)
    parser.end = end
    up, left = moves.values()
    if not (up or left):
        return index
    raised = Adjusted(span, index, lift=Length(up, "mu"))
    return Row(span, (Space(span, Length(-left, "mu")), raised, Space(span, Length(left, "mu"))))
