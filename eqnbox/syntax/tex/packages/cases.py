"""Cases that are numbered one by one."""

from __future__ import annotations

from ....tree import DISPLAY, Delimiter, Fenced, Length, Node, Row, Space, Table
from ..columns import ALIGNMENTS
from ..commands.displays import with_tags
from ..grid import ENVIRONMENT_END, Grid, in_style
from ..package import Package
from ..parser import Parser
from ..tokens import Token

PACKAGE = Package("cases")


@PACKAGE.environment("numcases subnumcases")
def numbered_cases(parser: Parser, opener: Token) -> list[Node]:
    """The second column is text."""
    span = opener[1]
    left = parser.argument_items(opener)
    tags: list[Node | None] = []

    def end_line() -> None:
        tags.append(parser.numbering.end_line(parser.since(span), numbered=True))

    grid = Grid(parser, span, ENVIRONMENT_END, text_from=1).read(end_line)
    count = max(1, grid.columns)
    gaps = ((), *[(Space(span, Length(1, "em")),)] * (count - 1), ())
    columns = (ALIGNMENTS["l"],) * count
    rows = tuple(in_style(row, DISPLAY) for row in grid.rows)
    table = with_tags(Table(span, rows, columns, gaps, "display"), tags)
    parser.display = True
    return [Row(span, (*left, Fenced(span, Delimiter(span, "{"), (table,), Delimiter(span, ""))))]
