"""The inner commands of amsmath with which authors make larger brackets and more long arrows."""

from __future__ import annotations

from ....errors import NeedsDrawing, Problem
from ....tree import Delimiter, Node, Row
from ..declare import Arg
from ..dimensions import length_of
from ..package import Package
from ..parser import Parser
from ..tokens import Token, spelled

PACKAGE = Package("ams_internals")

# An arrow is told by its two ends. Those of a plain shaft are left out.
_ARROWS = {
    r"\rightarrow": "xrightarrow",
    r"\leftarrow": "xleftarrow",
    r"\leftarrow\rightarrow": "xleftrightarrow",
    r"\Rightarrow": "xRightarrow",
    r"\Leftarrow": "xLeftarrow",
    r"\Leftarrow\Rightarrow": "xLeftrightarrow",
    r"\mapstochar\rightarrow": "xmapsto",
    r"\lhook\rightarrow": "xhookrightarrow",
    r"\leftarrow\rhook": "xhookleftarrow",
    r"\twoheadrightarrow": "xtwoheadrightarrow",
    r"\twoheadleftarrow": "xtwoheadleftarrow",
}
_SHAFTS = {"\\relbar", "\\Relbar", "\\joinrel", "{", "}", ""}
_FILLS = {f"\\{arrow[1:]}fill@": arrow for arrow in _ARROWS.values() if "hook" not in arrow}


@PACKAGE.handler("bBigg@sized")
def sized(parser: Parser, items: list[Node], token: Token) -> None:
    """`\\big` has the size 1, and `\\Bigg` 2.5."""
    factor = [*parser.expanded(parser.raw_argument(token)), ("p", token[1]), ("t", token[1])]
    size = length_of(parser, factor, token).usual_points
    char = Arg.DELIMITER(parser, token)
    span = parser.since(token[1])
    if size <= 0:
        raise Problem("a delimiter's size must be above 0", span)
    items.append(Row(span, (Delimiter(span, char, size),)))


def _arrow(parser: Parser, fill: list[Token], owner: Token) -> str | None:
    with parser.reading_only(fill):
        if parser.peek_expanded()[0] != "\\arrowfill@":
            return _FILLS.get(parser.peek()[0])
        parser.take()
        left, shaft, right = (parser.raw_argument(owner) for _ in range(3))
    ends = "".join(text for text, _ in left + right if text not in _SHAFTS)
    if any(text not in _SHAFTS for text, _ in shaft):
        return None
    return "xlongequal" if not ends and spelled(shaft) == "\\Relbar" else _ARROWS.get(ends)


@PACKAGE.handler("ext@arrow")
def long_arrow(parser: Parser, items: list[Node], token: Token) -> None:
    """Its first four arguments pad the labels, which are padded here as any arrow's are."""
    *_, fill, below, above = (parser.raw_argument(token) for _ in range(7))
    span = parser.since(token[1])
    if not (arrow := _arrow(parser, fill, token)):
        hint = "use \\xrightarrow or one of its kin"
        raise NeedsDrawing("eqnbox cannot stretch an arrow from these pieces", span, hint)
    PACKAGE.push(parser, f"\\{arrow}" + ("[{#1}]{#2}" if below else "{#2}"), span, below, above)
