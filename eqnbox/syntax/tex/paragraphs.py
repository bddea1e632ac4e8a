"""Text that is broken into lines of a given width, as in `p` columns and `\\parbox`."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Final

from ...errors import Span
from ...tree import Align, Anchor, Cell, Length, Node, Row, Switch, Table, TableRow, Text
from .fonts import TextFont
from .parser import Parser
from .text import text_argument
from .tokens import Builtin, Token

_ALIGNMENTS: Final[dict[str, Align]] = {
    "\\centering": "center",
    "\\raggedleft": "right",
    "\\raggedright": "left",
    "\\Centering": "center",
    "\\RaggedLeft": "right",
    "\\RaggedRight": "left",
}
_LINE_ENDS: Final = ("\\\\", "\\newline", "\\par", "\\linebreak")
_NEW_LINE: Final = "\N{LINE SEPARATOR}"
"""It carries a forced break through the reader of text, so that fonts last across it."""


def paragraph(
    parser: Parser, tokens: list[Token], start: Span, width: Length, anchor: Anchor
) -> Cell:
    align: Align = "left"
    kept: list[Token] = []
    depth, in_math = 0, False
    for text, span in tokens:
        depth += (text in ("\\begin", "\\(")) - (text in ("\\end", "\\)"))
        in_math ^= text == "$"
        if text in _ALIGNMENTS:
            align = _ALIGNMENTS[text]
        elif text in _LINE_ENDS and not depth and not in_math:
            kept.append((_NEW_LINE, span))
        elif text != "\\arraybackslash":
            kept.append((text, span))
    parser.push_group(kept, start)
    items = text_argument(parser, (Builtin("\\parbox"), start), parser.text_font or TextFont())
    span = parser.since(start)
    lines: list[list[Node]] = [[]]
    for word in _words(parser, items, ()):
        blank = type(word) is Text and word.text == " "
        if type(word) is Text and word.text == _NEW_LINE:
            lines.append([])
        elif not blank or (lines[-1] and not _is_blank(lines[-1][-1])):
            lines[-1].append(word)
    if len(lines) > 1 and not lines[-1]:
        lines.pop()
    cells = [Cell(Row(span, tuple(line)), align=align, width=width) for line in lines]
    if len(cells) == 1:
        return cells[0]._replace(anchor=anchor)
    stacked = (cell._replace(anchor="bottom") if anchor == "bottom" else cell for cell in cells)
    rows = tuple(TableRow((cell,)) for cell in stacked)
    return Cell(Table(span, rows, (align,), ((), ()), anchor=anchor))


def _is_blank(node: Node) -> bool:
    return type(node) is Text and node.text == " "


def _has_a_font(node: Node) -> bool:
    """Lines are filled with bare words in the plain face, and with rows."""
    return type(node) is Text and (node.face != "roman" or node.small_caps)


def _words(parser: Parser, items: Sequence[Node], switches: tuple[Switch, ...]) -> Iterator[Node]:
    """Words and the blanks between them. Each word carries the switches that hold for it."""
    for item in items:
        pieces = [item]
        if type(item) is Switch:
            if not item.restart:
                switches = (*switches, item)
            continue
        if type(item) is Row and any(type(inner) is Text for inner in item.items):
            yield from _words(parser, item.items, switches)
            continue
        if type(item) is Text:
            parts = re.findall(f"[ {_NEW_LINE}]|[^ {_NEW_LINE}]+", item.text)
            pieces = [replace(item, text=part) for part in parts]
        for piece in pieces:
            parser.charge(item.span, moved=len(switches))
            separator = type(piece) is Text and piece.text in (" ", _NEW_LINE)
            if not separator and (switches or _has_a_font(piece)):
                yield Row(item.span, (*[replace(switch) for switch in switches], piece))
            else:
                yield piece
