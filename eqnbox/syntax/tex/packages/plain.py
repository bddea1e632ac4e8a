"""Plain TeX's vertical boxes and alignments, with which authors stack signs."""

from __future__ import annotations

from ....errors import Problem, Span
from ....lengths import STRUT_HEIGHT_SHARE
from ....tree import (
    ZERO,
    Align,
    Anchor,
    Cell,
    Length,
    Line,
    Node,
    Overlay,
    Row,
    Rule,
    Table,
    TableRow,
)
from ..declare import Arg
from ..dimensions import bare_length, length_named
from ..expansion import missing_argument, unclosed
from ..grid import count_cells
from ..package import Package
from ..parser import BRACE, HANDLERS, Parser
from ..text import TEXT_HANDLERS
from ..tokens import END, Token, is_command, split, trimmed

PACKAGE = Package("plain")

_FLUSH: Align = "left"
_ROW_ENDS = ("\\cr", "\\crcr")
_ALIGNMENTS = ("\\ialign", "\\halign")
_FILLS = ("\\hidewidth", "\\hfil", "\\hfill", "\\hss")

PACKAGE.macros(
    {"offinterlineskip": r"\baselineskip=0pt\lineskip=0pt\relax", "hidewidth": r"\hss"}, text=True
)


class _Stack:
    """Struts keep its rows `\\baselineskip` apart. If that is 0, `\\lineskip` is between them."""

    def __init__(self, parser: Parser, anchor: Anchor) -> None:
        self.parser = parser
        self.anchor = anchor
        self.rows: list[TableRow] = []
        self.lines: tuple[Line, ...] = ()
        self.touching = False

    def add(self, cells: list[Cell], span: Span) -> None:
        count_cells(self.parser, len(cells), span, keep=False)
        skip = length_named(self.parser, "\\baselineskip").usual_points
        if self.rows and not (self.touching or self.lines):
            if length_named(self.parser, "\\lineskiplimit").amount < 0:
                raise Problem("lines that overlap are not supported here", span, "use \\ooalign")
            above, height = self.rows[-1], skip * STRUT_HEIGHT_SHARE
            if skip > 0:
                self.rows[-1] = above._replace(cells=_with_strut(above.cells, 0.0, skip - height))
                cells = [*_with_strut(tuple(cells), height, 0.0)]
            else:
                between = length_named(self.parser, "\\lineskip")
                self.rows[-1] = above._replace(skip_below=(*above.skip_below, between))
        self.rows.append(TableRow(tuple(cells), self.lines))
        self.lines, self.touching = (), False

    def read(self, opener: Token) -> None:
        """What stands between rows, or is one, up to the closing brace."""
        parser = self.parser
        while (text := parser.peek_expanded()[0]) not in BRACE:
            if text == END:
                raise unclosed(opener, "}")
            self._step(parser.take())
        parser.take()

    def _step(self, token: Token) -> None:
        parser = self.parser
        text, span = token
        items: list[Node] = []
        if text in ("\\kern", "\\vskip"):
            skip = bare_length(parser, token)
            if self.lines:
                # Space belongs to a row, so the rule above it gets an empty one.
                self.add([Cell(Row(span, ()))], span)
                self.touching = True
            if self.rows:
                last = self.rows[-1]
                parser.charge(span, moved=len(last.skip_below))
                self.rows[-1] = last._replace(skip_below=(*last.skip_below, skip))
        elif text == "\\nointerlineskip":
            self.touching = True
        elif text == "\\hrule":
            self.lines = (Line(span),)
        elif text in _ALIGNMENTS:
            parser.enter(BRACE, span)
            items.append(_alignment(parser, token, self.anchor))
            parser.open.pop()
        elif text in TEXT_HANDLERS:
            TEXT_HANDLERS[text](parser, items, token)
        elif is_command(text) and text not in HANDLERS:
            parser.rare_command(items, token)
        else:
            hint = "put each line in an \\hbox, or use \\parbox"
            raise Problem("a vertical box can hold only boxes, rules and space here", span, hint)
        if items:
            self.add([Cell(Row(parser.since(span), tuple(items)))], span)

    def table(self, span: Span) -> Table:
        count = max((len(row.cells) for row in self.rows), default=1)
        count_cells(self.parser, count * len(self.rows), span)
        columns = (_FLUSH,) * count
        rows, gaps = tuple(self.rows), ((),) * (count + 1)
        return Table(span, rows, columns, gaps, "array", 0.0, None, self.anchor, self.lines)


def _with_strut(cells: tuple[Cell, ...], height: float, depth: float) -> tuple[Cell, ...]:
    body = cells[0].body
    strut = Rule(body.span, ZERO, Length(height + depth, "pt"), Length(-depth, "pt"))
    return cells[0]._replace(body=Row(body.span, (strut, body))), *cells[1:]


def _opening_brace(parser: Parser, owner: Token) -> Token:
    if parser.peek_expanded()[0] not in ("{", "\\bgroup"):
        raise missing_argument(owner)
    return parser.take()


def _row(parser: Parser) -> list[Token]:
    """The tokens up to the next `\\cr`, which is taken too."""
    tokens = []
    depth = 0
    while (text := parser.tokens[-1][0]) != END and (depth or text not in (*_ROW_ENDS, "}")):
        depth += (text == "{") - (text == "}")
        tokens.append(parser.tokens.pop())
    parser.charge(parser.tokens[-1][1], moved=len(tokens))
    if text in _ROW_ENDS:
        parser.take()
    return tokens


def _cell(parser: Parser, tokens: list[Token], owner: Token) -> Cell:
    """Glue that fills on one side pushes it to the other."""
    solid = [text for text, _ in tokens if text not in ("", "$")]
    before, after = (bool(solid) and solid[end] in _FILLS for end in (0, -1))
    parser.push_group(trimmed([each for each in tokens if each[0] not in _FILLS]), owner[1])
    align: Align = "left" if not before else "center" if after else "right"
    return Cell(Arg.TEXT(parser, owner), align=align)


def _alignment(parser: Parser, owner: Token, anchor: Anchor) -> Node:
    opener = _opening_brace(parser, owner)
    templates = split(_row(parser), "&")
    stack = _Stack(parser, anchor)
    while (text := parser.peek_expanded()[0]) not in (*BRACE, END):
        if text == "\\noalign":
            stack.read(_opening_brace(parser, parser.take()))
        elif not parser.accept("\\crcr"):
            entries = split(_row(parser), "&")
            if len(entries) > len(templates):
                raise Problem(f"this row has more cells than {owner[0]} has columns", owner[1])
            cells = []
            for template, entry in zip(templates, entries, strict=False):
                places = sum(text == "#" for text, _ in template)
                parser.charge(owner[1], added=len(template), moved=places * len(entry))
                filled = [t for part in template for t in (entry if part[0] == "#" else [part])]
                cells.append(_cell(parser, filled, owner))
            stack.add(cells, owner[1])
    if text == END:
        raise unclosed(opener, "}")
    parser.take()
    return stack.table(parser.since(owner[1]))


@PACKAGE.handler("vbox vtop ialign halign", text=True)
def vertical_box(parser: Parser, items: list[Node], token: Token) -> None:
    """Its baseline is that of its last row, or for `\\vtop` its first."""
    depth, definitions = len(parser.open), len(parser.local_definitions)
    parser.enter(BRACE, token[1])
    try:
        if token[0] in _ALIGNMENTS:
            items.append(_alignment(parser, token, "bottom"))
        else:
            stack = _Stack(parser, "top" if token[0] == "\\vtop" else "bottom")
            stack.read(_opening_brace(parser, token))
            items.append(stack.table(parser.since(token[1])))
    finally:
        del parser.open[depth:]
        parser.forget_definitions(definitions)


@PACKAGE.handler("ooalign", text=True)
def overprinted(parser: Parser, items: list[Node], token: Token) -> None:
    """Its rows are text, and share one baseline."""
    tokens = parser.raw_argument(token)
    span = parser.since(token[1])
    rows = split([("\\cr", at) if text in _ROW_ENDS else (text, at) for text, at in tokens], "\\cr")
    cells = [_cell(parser, row, token) for row in rows]
    pushed = [cell.align for cell in cells if cell.align and cell.align != _FLUSH]
    align = pushed[0] if pushed else _FLUSH
    items.append(Overlay(span, tuple(cell.body for cell in cells), align))
