"""IEEEtran's equation arrays, whose columns are given as in an array."""

from __future__ import annotations

from ....errors import Problem, Span
from ....tree import DISPLAY, Length, Node, Space, Table
from ..columns import ALIGNMENTS, Column
from ..commands.displays import with_tags
from ..grid import ENVIRONMENT_END, Grid, in_style
from ..package import Package
from ..parser import Parser
from ..tokens import Token

PACKAGE = Package("IEEEtrantools")

_TEXT_COLUMNS = {"s": "l", "t": "c", "u": "r"}
# Ems. `*`, `-` and `+` only stretch, and there is no page to fill.
_GLUE = {"!": -1 / 6, ",": 1 / 6, ":": 2 / 9, ";": 5 / 18, "'": 1.0, '"': 2.0, "*": 0.0, "-": 0.0}
_GLUE |= {".": 0.25, "/": 0.5, "?": 1.0, "+": 0.0}

PACKAGE.macros(
    {
        "IEEEnonumber": r"\nonumber",
        "IEEEeqnarraynumspace": "",
        "IEEEeqnarraymulticol": r"\multicolumn{#1}{@{}#2@{}}{#3}",
    }
)


def _columns(specification: str, span: Span) -> tuple[list[Column], list[float]]:
    """The columns, and the ems before each and after the last."""
    columns, gaps = [], [0.0]
    for letter in specification.replace(" ", ""):
        if letter in _GLUE:
            gaps[-1] += _GLUE[letter]
            continue
        align = ALIGNMENTS.get(_TEXT_COLUMNS.get(letter, letter.lower()))
        if not align:
            raise Problem(f"unknown column type {letter}", span, "use l, c, r, L, C, R, s, t or u")
        # Empty atoms give a sign its spaces, and a $ leaves math.
        around = "{}" if letter.isupper() else "$" if letter in _TEXT_COLUMNS else ""
        tokens = tuple((text, span) for text in around)
        columns.append(Column(align, (), (), tokens, tokens))
        gaps.append(0.0)
    return columns, gaps


@PACKAGE.environment("IEEEeqnarray IEEEeqnarray* IEEEeqnarraybox IEEEeqnarraybox*")
def equation_array(parser: Parser, opener: Token) -> list[Node]:
    name, span = opener
    boxed = "box" in name
    while parser.raw_optional(opener) is not None:
        pass
    columns, ems = _columns(parser.word(opener), parser.since(span))
    tags: list[Node | None] = []

    def end_line() -> None:
        tags.append(parser.numbering.end_line(parser.since(span), numbered="*" not in name))

    grid = Grid(parser, span, ENVIRONMENT_END, columns).read(None if boxed else end_line)
    if not columns or grid.columns > len(columns):
        raise Problem(f"{name} has more cells in a row than columns", span)
    rows = tuple(in_style(row, DISPLAY) for row in grid.rows)
    gaps = tuple((Space(span, Length(amount, "em")),) for amount in ems)
    aligns = tuple(column.align for column in columns)
    table = Table(span, rows, aligns, gaps, "display", lines_below=grid.lines_below)
    if boxed:
        return [table]
    parser.display = True
    return [with_tags(table, tags)]
