"""Rules of inference, as the packages proof, mathpartir and semantic write them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

from ....errors import Span
from ....tree import DISPLAY, Cell, Mark, Node, Row, Switch, Table, TableRow, span_of
from ..grid import ENVIRONMENT_END, environment_body
from ..package import Package, is_loaded
from ..parser import Parser
from ..tokens import SPACE, Builtin, Token, trimmed
from ._shared import keys

PACKAGE = Package("proof")

_RULE = r"\dfrac{\begin{array}[b]{@{}c@{}}#1\end{array}}{\begin{array}[t]{@{}c@{}}#2\end{array}}"
_BLANK_LINE = re.compile(r"[ \t]*\n[ \t]*\n")


def _with_depths(tokens: list[Token]) -> Iterator[tuple[Token, int]]:
    """Each token, with the number of groups and environments that are open after it."""
    depth = 0
    for token in tokens:
        depth += (token[0] in ("{", "\\begin")) - (token[0] in ("}", "\\end"))
        yield token, depth


def _separated(tokens: list[Token], meanings: dict[str, str]) -> list[Token]:
    """The tokens, with other commands for the separators that no group or environment hides."""
    return [
        (Builtin(meanings[text]) if depth == 0 and text in meanings else text, span)
        for (text, span), depth in _with_depths(trimmed(tokens))
    ]


@PACKAGE.handler("infer")
def proof_rule(parser: Parser, items: list[Node], token: Token) -> None:
    """The conclusion comes first, and stands on the baseline, so that rules nest.

    mathpartir has an `\\infer` too, with the premises first, which gives way to this one.
    """
    if is_loaded(parser, "mathpartir") and not is_loaded(parser, "proof"):
        mathpartir_rule(parser, items, token)
        return
    label = parser.raw_optional(token) or []
    conclusion = parser.raw_argument(token)
    premises = _separated(parser.raw_argument(token), {"&": "\\quad"})
    latex = r"\begin{array}[b]{@{}c@{}}#1\\\hline#2\end{array}"
    latex += r"\;\raise1.3ex\hbox{$#3$}" if label else ""
    PACKAGE.push(parser, latex, parser.since(token[1]), premises, conclusion, label)


@PACKAGE.handler("inference")
def semantic_rule(parser: Parser, items: list[Node], token: Token) -> None:
    """An & parts premises on one line. Its name may stand before it, or after."""
    before = parser.raw_optional(token) or []
    parts = [_separated(parser.raw_argument(token), {"&": "\\quad"}) for _ in range(2)]
    after = parser.raw_optional(token) or []
    latex = (r"\mbox{#3}\," if before else "") + _RULE + (r"\,\mbox{#4}" if after else "")
    PACKAGE.push(parser, latex, parser.since(token[1]), *parts, before, after)


def _mathpartir_lines(tokens: list[Token]) -> list[Token]:
    """One `\\\\` parts premises on a line, and two start a new line."""
    parts = _separated(tokens, {"\\\\": "\\qquad", "\\and": "\\qquad"})
    result: list[Token] = []
    for token in parts:
        if result and type(token[0]) is Builtin and result[-1][0] == token[0] == "\\qquad":
            result[-1] = Builtin("\\\\"), token[1]
        else:
            result.append(token)
    return result


@PACKAGE.handler("inferrule")
def mathpartir_rule(parser: Parser, items: list[Node], token: Token) -> None:
    """Its name stands above it, unless the starred form asks for a side."""
    starred, option = parser.accept("*"), parser.raw_optional(token)
    given = {key.lower(): value for key, value in keys(option).items()} if starred else {}
    above = (given.get("lab") if starred else option) or []
    left, right = given.get("left", []), given.get("right", [])
    parts = [_mathpartir_lines(parser.raw_argument(token)) for _ in range(2)]
    latex = (r"\textsc{\small#3}\;" if left else "") + _RULE
    latex += r"\;\textsc{\small#4}" if right else ""
    if above:
        latex = r"\begin{array}[b]{@{}l@{}}\textsc{\small#5}\\" + latex + r"\end{array}"
    PACKAGE.push(parser, latex, parser.since(token[1]), *parts, left, right, above)


@PACKAGE.environment("mathpar mathparpagebreakable")
def paragraph_of_rules(parser: Parser, opener: Token) -> list[Node]:
    """With no page to fill, each rule has a line. It is one group, so definitions reach all."""
    span = opener[1]
    parser.tokens += reversed(_with_marks_between_rules(parser))
    switches: list[Node] = [Switch(span, DISPLAY)]
    rows = []
    for is_mark, run in groupby(parser.items(ENVIRONMENT_END, span), lambda n: type(n) is Mark):
        items = [] if is_mark else list(run)
        if any(type(item) is not Switch for item in items):
            rows.append(TableRow((Cell(Row(span_of(items, span), (*switches, *items))),)))
        switches += [item for item in items if type(item) is Switch]
        parser.charge(span, added=len(switches))
    return [Table(span, tuple(rows), ("center",), ((), ()), "display")]


def _with_marks_between_rules(parser: Parser) -> list[Token]:
    """`\\and`, `\\\\` or a blank line parts two."""
    tokens: list[Token] = []
    for (text, span), depth in _with_depths(environment_body(parser)):
        is_blank_line = text == SPACE and _BLANK_LINE.match(parser.source, span[0])
        parts = depth == 0 and (is_blank_line or text in ("\\and", "\\\\"))
        tokens.append((PACKAGE.qualified("\\(and)") if parts else text, span))
    return tokens


@PACKAGE.command("(and)")
def between_rules(at: Span) -> Node:
    return Mark(at, lineup=False)
