"""Delimiters: `\\left` to `\\right`, the `\\big` family, and Dirac's and set notation."""

from __future__ import annotations

from typing import Final

from ....errors import Problem, Span
from ....tree import CLOSE, OPEN, ORD, REL, Delimiter, Fenced, Node, Row
from ..declare import Arg, command, handler
from ..expansion import unclosed
from ..parser import Parser
from ..tokens import Token, tokenize

_ENDS_PART: Final = frozenset({"\\middle", "\\right"})
_SIZES: Final = {"big": 1.0, "Big": 1.5, "bigg": 2.0, "Bigg": 2.5}
_CLASSES: Final = {"": ORD, "l": OPEN, "r": CLOSE, "m": REL}
_BIG: Final = {
    name + side: (size, atom) for name, size in _SIZES.items() for side, atom in _CLASSES.items()
}

# What opens each, what a bar and a double bar within it become, and what closes it.
_WITH_BARS: Final = {
    "\\Braket": (r"\left\langle", r"\,\middle|\,", r"\,\middle\|\,", r"\right\rangle"),
    "\\Set": (r"\left\{\:", r"\;\middle|\;", r"\;\middle\|\;", r"\:\right\}"),
    "\\set": (r"\mathinner\bgroup\{\,", r"\mid", r"\parallel", r"\,\}\egroup"),
}


def _delimiter(parser: Parser, owner: Token, items: list[Node]) -> Delimiter:
    """A bad delimiter is reported here, so that `\\left` and `\\right` still pair up."""
    parser.end = owner[1][1]
    try:
        char = Arg.DELIMITER(parser, owner)
    except Problem as problem:
        char = ""
        parser.recover(problem, items)
    return Delimiter(parser.since(owner[1]), char)


@handler("left")
def fenced(parser: Parser, items: list[Node], token: Token) -> None:
    inner: list[Node] = []
    left = _delimiter(parser, token, inner)
    inner += parser.items(_ENDS_PART, token[1])
    while parser.peek()[0] == "\\middle":
        inner.append(_delimiter(parser, parser.take(), inner))
        inner += parser.items(_ENDS_PART, token[1])
    if parser.peek()[0] == "\\right":
        right = _delimiter(parser, parser.take(), inner)
        items.append(Fenced(parser.since(token[1]), left, tuple(inner), right))
    else:
        parser.report(unclosed((token[0], left.span), "\\right, or \\right. for an invisible one"))
        shown = [item for item in inner if type(item) is not Delimiter]
        items += parser.invalid(left.span), *shown


@handler("middle")
def misplaced_middle(parser: Parser, items: list[Node], token: Token) -> None:
    """One in its place ends a part of `fenced`, and never gets here."""
    if any(token[0] in closers for closers in parser.open):
        hint = "it must stand directly between \\left and \\right: remove the braces, or use \\big"
        raise Problem("\\middle cannot stand in braces", token[1], hint)
    raise Problem("\\middle outside \\left and \\right", token[1])


@command(" ".join(_BIG), Arg.NAME, Arg.DELIMITER)
def big(at: Span, name: str, char: str) -> Node:
    size, atom = _BIG[name]
    return Row(at, (Delimiter(at, char, size),), atom)


@handler("Braket Set set")
def with_bars(parser: Parser, items: list[Node], token: Token) -> None:
    """Every bar of a bracket is a delimiter, but only the first of a set."""
    rest = parser.raw_argument(token)[::-1]
    span = parser.since(token[1])
    opener, bar, double, closer = (
        [(text, span) for text, _ in tokenize(part)] for part in _WITH_BARS[token[0]]
    )
    body = opener
    depth, searching = 0, True
    while rest:
        text, _ = part = rest.pop()
        depth += (text in ("{", "\\left")) - (text in ("}", "\\right"))
        if searching and depth == 0 and text in ("|", "\\|") and body[-1][0] != "\\right":
            doubled = text == "|" and bool(rest) and rest[-1][0] == "|" and bool(rest.pop())
            body += double if doubled or text == "\\|" else bar
            searching = token[0] == "\\Braket"
        else:
            body.append(part)
    parser.charge(span, moved=len(body))
    parser.tokens += reversed(body + closer)
