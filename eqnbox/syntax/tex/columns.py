"""The column specification of an array, such as `|l|*{2}{c}@{=}r`."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...errors import Problem
from ...tree import TEXT, Align, Length, Line, Node, Row, Space, Switch
from .declare import Arg
from .dimensions import length_named
from .parser import Parser
from .tokens import END, Token

ALIGNMENTS: dict[str, Align] = {"l": "left", "c": "center", "r": "right"}
POSITIONS: dict[str, Align] = {**ALIGNMENTS, "": "center"}
"""The same letters as an option that may be left out."""
TEXT_SEPARATION = Length(6, "pt")
"""On each side of a column of `tabular`."""
_DOUBLE_RULE_SEPARATION = Length(2, "pt")


class Column(NamedTuple):
    """`before` and `after` stand outside each cell; `prefix` and `suffix` are read within it."""

    align: Align
    before: tuple[Node, ...]
    after: tuple[Node, ...]
    prefix: tuple[Token, ...] = ()
    suffix: tuple[Token, ...] = ()


def column_separation(parser: Parser) -> Length:
    """The space on each side of a column."""
    return length_named(parser, "\\arraycolsep")


def column_specification(parser: Parser, owner: Token, separation: Length) -> list[Column]:
    """What stands between two columns belongs to the left one, as in LaTeX."""
    with parser.reading_only(parser.raw_argument(owner)):
        return _read_columns(parser, owner, Space(owner[1], separation))


def _read_columns(parser: Parser, owner: Token, padding: Space) -> list[Column]:
    columns: list[Column] = []
    between: list[Node] = []
    prefix: list[Token] = []
    # An @ takes the place of the padding on its sides.
    pad_left = pad_right = True

    def end_gap() -> tuple[Node, ...]:
        """Finish the last column, and return what the next one starts with."""
        lead = (padding,) if pad_right else ()
        if not columns:
            return (*between, *lead)
        columns[-1] = columns[-1]._replace(after=(*([padding] if pad_left else []), *between))
        return lead

    while (token := parser.peek_expanded())[0] != END:
        text, span = parser.take()
        parser.charge(span, added=1)
        if text in ALIGNMENTS:
            before = end_gap()
            columns.append(Column(ALIGNMENTS[text], before, (), tuple(prefix)))
            between, prefix, pad_left, pad_right = [], [], True, True
        elif text in ("|", ":"):
            if between and type(between[-1]) is Line:
                between.append(Space(span, _DOUBLE_RULE_SEPARATION))
            between.append(Line(span, dashed=text == ":"))
            pad_right = True
        elif text in ("@", "!"):
            inserted = Arg.ITEMS(parser, token)
            between.append(Row(parser.since(span), (Switch(span, TEXT), *inserted)))
            if text == "@":
                pad_left, pad_right = pad_left and len(between) > 1, False
        elif text == ">":
            prefix = parser.raw_argument(token) + prefix
        elif text == "<" and columns:
            columns[-1] = columns[-1]._replace(suffix=tuple(parser.raw_argument(token)))
        elif text == "*":
            count, repeated = parser.word(token), parser.raw_argument(token)
            if not re.fullmatch("[0-9]{1,9}", count):
                raise Problem("* needs a count", parser.since(span), "such as *{3}{c}")
            parser.charge(parser.since(span), added=int(count) * max(1, len(repeated)))
            parser.tokens += repeated[::-1] * int(count)
        else:
            hint = "use l, c, r, |, :, @{...}, !{...}, >{...}, <{...} or *{n}{...}"
            raise Problem(f"unknown column type {text}", span, hint)
    end_gap()
    return columns
