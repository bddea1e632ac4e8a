"""The rarer commands of mathtools. The common ones are built in."""

from __future__ import annotations

from ....errors import Problem
from ....tree import REL, ZERO, Adjusted, Node, Operator, Scripts
from ..declare import Arg
from ..package import Package
from ..parser import Parser
from ..tokens import Token, split
from ._shared import signs

PACKAGE = Package("mathtools")

signs(PACKAGE, REL, "⤉ nuparrow  ⤈ ndownarrow")
PACKAGE.macros(
    {
        "mathmbox": r"\mathmakebox{#1}",
        "crampedllap": r"\mathllap{\cramped{#1}}",
        "crampedrlap": r"\mathrlap{\cramped{#1}}",
        "crampedclap": r"\mathclap{\cramped{#1}}",
        "crampedsubstack": r"\substack{#1}",
        "textllap": r"\llap{#1}",
        "textrlap": r"\rlap{#1}",
        "textclap": r"\clap{#1}",
        "shortvdotswithin": r"&\vdotswithin{#1}\\",
    }
)


@PACKAGE.handler("vdotswithin")
def dots_within(parser: Parser, items: list[Node], token: Token) -> None:
    """Centred on where the sign would stand, with the space around it."""
    latex = r"\ooalign{\hfil$\vdots$\hfil\cr$\hphantom{{}#1{}}$}"
    sign = parser.raw_argument(token)
    PACKAGE.push(parser, latex, parser.since(token[1]), sign)


@PACKAGE.handler("MoveEqLeft")
def move_left(parser: Parser, items: list[Node], token: Token) -> None:
    ems = parser.raw_optional(token) or [("2", token[1])]
    PACKAGE.push(parser, r"\kern#1em&\kern-#1em", parser.since(token[1]), ems)


@PACKAGE.handler("ArrowBetweenLines")
def arrow_between_lines(parser: Parser, items: list[Node], token: Token) -> None:
    parser.accept("*")
    arrow = parser.raw_optional(token) or [("\\Updownarrow", token[1])]
    PACKAGE.push(parser, r"#1\hfill\notag\\", parser.since(token[1]), arrow)


@PACKAGE.handler("Aboxed")
def aligned_box(parser: Parser, items: list[Node], token: Token) -> None:
    """The frame starts in one cell and ends in the next, so the left part is measured twice."""
    left, *right = split(parser.raw_argument(token), "&")
    span = parser.since(token[1])
    if len(right) > 1:
        raise Problem("\\Aboxed can hold one &", span)
    latex = (
        r"\mathrlap{\boxed{#1#2}}\kern\fboxsep\kern\fboxrule\hphantom{#1}"
        r"&\hphantom{{}#2}\kern\fboxsep\kern\fboxrule"
    )
    PACKAGE.push(parser, latex, span, left, right[0] if right else [])


@PACKAGE.handler("smashoperator")
def smashed_operator(parser: Parser, items: list[Node], token: Token) -> None:
    """Its limits take no room. One side alone cannot be asked for."""
    if Arg.OPTIONAL_WORD(parser, token) in ("l", "r"):
        parser.warn("\\smashoperator acts on both sides", parser.since(token[1]))
    for item in parser.argument_items(token):
        if type(item) is Scripts and type(item.base) is Operator:
            sub, sup = (
                limit and Adjusted(limit.span, limit, ZERO, align="center")
                for limit in (item.sub, item.sup)
            )
            items.append(
                Scripts(item.span, Operator(item.span, item.base.body, "always"), sub, sup)
            )
        else:
            items.append(item)
