"""The column specification of an array, such as `|l|*{2}{c}@{=}r`."""

import re
from typing import NamedTuple

from ...errors import Problem
from ...lengths import DOUBLE_RULE_SEPARATION
from ...tree import TEXT, Align, Anchor, Length, Line, Node, Row, Space, Switch
from .declare import Arg, setting
from .dimensions import braced_length, length_named
from .expansion import Macro, Stream, template
from .parser import Parser
from .tokens import END, Token, spelled

ALIGNMENTS: dict[str, Align] = {"l": "left", "c": "center", "r": "right"}
POSITIONS: dict[str, Align] = {**ALIGNMENTS, "": "center"}
"""The same letters as an option that may be left out."""
_DOUBLE_RULE_SEPARATION = Length(DOUBLE_RULE_SEPARATION, "pt")
_PARAGRAPHS: dict[str, Anchor] = {"p": "top", "m": "center", "b": "bottom"}
_TYPES = {*ALIGNMENTS, *_PARAGRAPHS, "w", "W", "X", "S", "D"}


class Column(NamedTuple):
    """`before` and `after` stand outside each cell; `prefix` and `suffix` are read within it.

    A column with a `width` holds paragraphs if it has an `anchor`, and else single lines.
    """

    align: Align
    before: tuple[Node, ...]
    after: tuple[Node, ...]
    prefix: tuple[Token, ...] = ()
    suffix: tuple[Token, ...] = ()
    width: Length | None = None
    anchor: Anchor | None = None


def column_separation(parser: Parser, *, in_text: bool = False) -> Length:
    """The space on each side of a column."""
    return length_named(parser, "\\tabcolsep" if in_text else "\\arraycolsep")


def column_specification(parser: Parser, owner: Token, separation: Length) -> list[Column]:
    """What stands between two columns belongs to the left one, as in LaTeX."""
    with parser.reading_only(parser.raw_argument(owner)):
        return _read_columns(parser, owner, Space(owner[1], separation))


def _column_type(letter: str) -> str:
    """Where `\\newcolumntype` keeps its meaning among the macros. No command can reach it."""
    return f"column {letter}"


@setting("newcolumntype")
def new_column_type(stream: Stream, token: Token) -> None:
    letter = stream.word(token)
    count = spelled(stream.raw_optional(token) or []).strip() or "0"
    body = stream.raw_argument(token)
    if not re.fullmatch("[0-9]", count):
        raise Problem("a column type takes 0 to 9 arguments", stream.since(token[1]))
    stream.define(_column_type(letter), Macro(template(body, int(count)), ((),) * int(count)))


def _column(parser: Parser, token: Token) -> Column:
    """tabularx's X has no page to fill, and is as wide as its cells."""
    letter = token[0]
    if letter in _PARAGRAPHS:
        width = braced_length(parser, token)
        return Column("left", (), (), width=width, anchor=_PARAGRAPHS[letter])
    if letter in ("w", "W"):
        align = ALIGNMENTS.get(parser.word(token))
        if not align:
            raise Problem(f"{letter} needs l, c or r, and a width", parser.since(token[1]))
        return Column(align, (), (), width=braced_length(parser, token))
    if letter in ("S", "D"):
        parser.raw_optional(token)
        for _ in range(3 if letter == "D" else 0):
            parser.raw_argument(token)
        parser.warn(
            f"a column of type {letter} is centred, and not aligned at its points", token[1]
        )
        return Column("center", (), ())
    return Column(ALIGNMENTS.get(letter, "left"), (), ())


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
        if own := parser.macros.get(_column_type(text)):
            parser.expand(own, token)
        elif text in _TYPES:
            before = end_gap()
            columns.append(_column(parser, token)._replace(before=before, prefix=tuple(prefix)))
            between, prefix, pad_left, pad_right = [], [], True, True
        elif text in ("|", ":", ";"):
            if text == ";":
                # arydshln's lengths of dash and gap.
                parser.raw_argument(token)
            if between and type(between[-1]) is Line:
                between.append(Space(span, _DOUBLE_RULE_SEPARATION))
            between.append(Line(span, dashed=text != "|"))
            pad_right = True
        elif text in ("@", "!"):
            inserted = Arg.ITEMS(parser, token)
            between.append(Row(parser.since(span), (Switch(span, TEXT), *inserted)))
            if text == "@":
                pad_left, pad_right = pad_left and len(between) > 1, False
        elif text == ">":
            prefix = parser.raw_argument(token) + prefix
        elif text == "<" and columns:
            suffix = (*parser.raw_argument(token), *columns[-1].suffix)
            parser.charge(span, moved=len(suffix))
            columns[-1] = columns[-1]._replace(suffix=suffix)
        elif text == "*":
            count, repeated = parser.word(token), parser.raw_argument(token)
            if not re.fullmatch("[0-9]{1,9}", count):
                raise Problem("* needs a count", parser.since(span), "such as *{3}{c}")
            parser.charge(parser.since(span), added=int(count) * max(1, len(repeated)))
            parser.tokens += repeated[::-1] * int(count)
        else:
            hint = "use l, c, r, p{width}, |, :, @{...}, !{...}, >{...}, <{...} or *{n}{...}"
            raise Problem(f"unknown column type {text}", span, hint)
    end_gap()
    return columns
