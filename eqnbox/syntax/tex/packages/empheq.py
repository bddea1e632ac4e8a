"""A display with a delimiter beside it, or a frame around it."""

from __future__ import annotations

from ....errors import Problem
from ....tree import Delimiter, Enclosed, Fenced, Node, Row
from ..environments import ENVIRONMENTS
from ..package import Package
from ..parser import Parser
from ..symbols import delimiter
from ..tokens import Token, spelled, split, trimmed
from ._shared import keys

PACKAGE = Package("empheq")

_DISPLAYS = ("equation", "align", "gather", "flalign", "alignat", "multline")
_PREFIXES = ("\\empheqbig", "\\empheq")


def _side(parser: Parser, tokens: list[Token], opener: Token) -> tuple[list[Node], str]:
    """What stands beside the display, and the delimiter that is to grow with it."""
    rest = trimmed(tokens)
    char = ""
    for index, (text, _) in enumerate(rest):
        name = next((text.removeprefix(each) for each in _PREFIXES if text.startswith(each)), "")
        if found := name and delimiter("\\" + name):
            char, rest = found, rest[:index] + rest[index + 1 :]
            break
    parser.push_group(rest, opener[1])
    return parser.argument_items(opener), char


@PACKAGE.environment("empheq")
def emphasized(parser: Parser, opener: Token) -> list[Node]:
    """Any `box` is a plain frame."""
    span = opener[1]
    options = keys(parser.raw_optional(opener))
    kind, *columns = split(parser.raw_argument(opener), "=")
    name = spelled(kind).strip()
    if name.rstrip("*") not in _DISPLAYS:
        hint = "such as \\begin{empheq}{align}"
        raise Problem("empheq needs the name of a display", parser.since(span), hint)
    before, left = _side(parser, options.pop("left", []), opener)
    after, right = _side(parser, options.pop("right", []), opener)
    framed = [options.pop(key) for key in ("box", "innerbox", "outerbox") if key in options]
    for key in options:
        parser.warn(f"empheq's option {key[:40]!r} is not applied", span)
    if columns:
        parser.push_group(columns[0], span)
    items = ENVIRONMENTS[name](parser, (name, span))
    if left or right:
        items = [Fenced(span, Delimiter(span, left), tuple(items), Delimiter(span, right))]
    whole = Row(span, (*before, *items, *after))
    return [Enclosed(span, whole, "box") if framed else whole]
