"""Tables, with MathML 3's attributes or the CSS that stands for them in MathML Core."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ...errors import Problem, Span
from ...lengths import TAG_SEPARATION
from ...tree import (
    DISPLAY,
    REL,
    SCRIPT,
    TEXT,
    ZERO,
    Align,
    Anchor,
    Cell,
    Leading,
    Length,
    Level,
    Line,
    Node,
    Row,
    Space,
    Switch,
    Table,
    TableRow,
    atom_of,
)
from . import values
from .elements import Element
from .reader import Context, Reader, builds, count_cells, spaces
from .rows import row

_COLUMN_SPACING, _ROW_SPACING, _FRAME_SPACING = "0.8em", "0.7ex", "0.4em"
_LABEL_SEPARATION = Length(TAG_SEPARATION, "em")
_ALIGNMENTS: dict[str, Align] = {"left": "left", "center": "center", "right": "right"}
_ANCHORS: dict[str, Anchor] = {"top": "top", "baseline 1": "top", "bottom": "bottom"}
_LONGEST_NUMBER = 6


class _Place(NamedTuple):
    """A cell's element, and the columns that it covers."""

    element: Element
    column: int
    columns: int


@builds("mtable")
def table(reader: Reader, element: Element, context: Context) -> list[Node]:
    span = element.span
    rows = [_wrapped(child, "mtr", ("mtr", "mlabeledtr")) for child in element.children]
    grid = _placed(reader, rows)
    if marked := _split_at_marks(grid):
        grid = marked
        element.attributes |= {"columnalign": "right left", "columnspacing": "0"}
    count = max((place.column + place.columns for places in grid for place in places), default=1)
    count_cells(reader, count * len(grid), span)
    gaps = _gaps(reader, element, grid, count)
    for parent, places in zip(rows, grid, strict=True):
        # Lines run on through the cells that a row lacks.
        end = places[-1].column + places[-1].columns if places else 0
        places += [_Place(parent.made("mtd", []), column, 1) for column in range(end, count)]
    level = _level(element, context.level)
    inner = Context(level, context.depth).deeper(element.tag, 2)
    aligns = [_ALIGNMENTS.get(word, "center") for word in _each(element, "columnalign", count)]

    cells: list[list[Cell]] = []
    for parent, places in zip(rows, grid, strict=True):
        cells.append([])
        for place in places:
            body = _cell(reader, parent, place, inner, touches=not gaps[place.column])
            if level != context.level:
                body.insert(0, Switch(place.element.tag, level))
            cell = Cell(
                Row(place.element.span, tuple(body)),
                place.columns,
                _alignment(parent, place),
                rows=min(_spanned(place.element, "rowspan"), len(grid) - len(cells) + 1),
                background=reader.background(place.element) or reader.background(parent),
            )
            cells[-1].append(cell)

    lines = _horizontal_lines(element, grid)
    skips, clearance = _row_spacing(reader, element, grid)
    built = [
        TableRow(tuple(in_row), above, skip)
        for in_row, above, skip in zip(cells, lines, skips, strict=False)
    ]
    leading = _leading(cells, level, context.level)
    anchor = _ANCHORS.get(element.get("align"), "center")
    whole = Table(
        span, tuple(built), tuple(aligns), tuple(gaps), leading, 1.0, clearance, anchor, lines[-1]
    )
    return [_with_labels(reader, whole, rows, context.deeper(element.tag))]


def _wrapped(child: Element, name: str, accepted: tuple[str, ...]) -> Element:
    """MathML 1 let a row or a cell go without its tags."""
    if child.name not in accepted:
        return child.made(name, [child])
    if child.stray:
        raise Problem("this text stands in no token element", child.stray, "put it in <mtext>")
    return child


def _each(element: Element, attribute: str, count: int, usual: str = "") -> list[str]:
    """A value for each row or column: the last one that is given goes for the rest."""
    words = element.get(attribute).split() or [usual]
    return [words[min(index, len(words) - 1)] for index in range(count)]


def _spanned(cell: Element, attribute: str) -> int:
    text = cell.get(attribute)
    return max(1, int(text[:_LONGEST_NUMBER])) if text.isascii() and text.isdigit() else 1


def _placed(reader: Reader, rows: list[Element]) -> list[list[_Place]]:
    """A cell that spans rows stands in the first of them, with blanks below it."""
    grid: list[list[_Place]] = []
    covered: dict[int, tuple[int, int]] = {}
    for number, parent in enumerate(rows):
        places: list[_Place] = []
        column = 0
        for child in parent.children[parent.name == "mlabeledtr" :]:
            while covered.get(column, (0, 0))[0] > number:
                count_cells(reader, 1, parent.tag)
                places.append(_Place(parent.made("mtd", []), column, covered[column][1]))
                column += covered[column][1]
            cell = _wrapped(child, "mtd", ("mtd",))
            columns = _spanned(cell, "columnspan")
            covered[column] = number + _spanned(cell, "rowspan"), columns
            places.append(_Place(cell, column, columns))
            column += columns
        grid.append(places)
    return grid


def _split_at_marks(grid: list[list[_Place]]) -> list[list[_Place]] | None:
    """Word writes aligned equations as one column, with a `malignmark` in each row."""
    split = []
    for places in grid:
        if len(places) != 1:
            return None
        cell = inner = places[0].element
        while len(inner.children) == 1 and inner.children[0].name == "mrow":
            inner = inner.children[0]
        names = [child.name for child in inner.children]
        if "malignmark" not in names:
            return None
        at = names.index("malignmark")
        halves = cell.made("mtd", inner.children[:at]), cell.made("mtd", inner.children[at + 1 :])
        split.append([_Place(half, column, 1) for column, half in enumerate(halves)])
    return split


def _level(element: Element, around: Level) -> Level:
    return around if around >= SCRIPT else DISPLAY if element.flag("displaystyle") else TEXT


def _cell(
    reader: Reader, parent: Element, place: _Place, context: Context, *, touches: bool
) -> list[Node]:
    element = place.element
    outer, context = reader.switch(parent, context)
    switch, context = reader.switch(element, context)
    items = row(reader, element, context)
    if touches and place.column and items and atom_of(items[0]) == REL:
        # With no gap before it, a relation needs the space that it has in the middle of a row.
        items.insert(0, Row(element.tag, ()))
    return [*filter(None, (outer, switch)), *items]


def _alignment(parent: Element, place: _Place) -> Align | None:
    cell = place.element
    of_row = parent.get("columnalign").split() or [""]
    word = cell.get("columnalign") or cell.get("text-align").rpartition("-")[2]
    return _ALIGNMENTS.get(word or of_row[min(place.column, len(of_row) - 1)])


def _line(span: Span, style: str, columns: tuple[int, int] | None = None) -> tuple[Line, ...]:
    dashed = "dashed" in style or "dotted" in style
    line = Line(span, dashed, columns)
    if "double" in style:
        return line, Line(span, False, columns)
    return (line,) if dashed or "solid" in style else ()


def _gaps(
    reader: Reader, element: Element, grid: list[list[_Place]], count: int
) -> list[tuple[Node, ...]]:
    """Each gap is the padding of the cells on its two sides, with any line between."""
    span, frame = element.tag, element.get("frame")
    margin = (element.get("framespacing").split() or [_FRAME_SPACING])[0]
    edge = values.length(reader.mistakes, element, margin) if _line(span, frame) else None
    halves = [
        values.scaled(values.length(reader.mistakes, element, word) or ZERO, 0.5)
        for word in _each(element, "columnspacing", count - 1, _COLUMN_SPACING)
    ]
    before, after = [None, *halves, edge], [edge, *halves, None]
    styles = [frame, *_each(element, "columnlines", count - 1), frame]
    for places in grid:
        for cell, first, columns in places:
            end = first + columns
            after[first] = reader.length(cell, "padding-left") or after[first]
            before[end] = reader.length(cell, "padding-right") or before[end]
            styles[first] = cell.get("border-left") or styles[first]
            styles[end] = cell.get("border-right") or styles[end]
    return [
        (*spaces(span, left), *_line(span, style)[:1], *spaces(span, right))
        for left, style, right in zip(before, styles, after, strict=True)
    ]


def _horizontal_lines(element: Element, grid: list[list[_Place]]) -> list[tuple[Line, ...]]:
    """Those above each row, and then those below the last."""
    span, frame = element.tag, element.get("frame")
    styles = [frame, *_each(element, "rowlines", len(grid) - 1), frame]
    lines = [_line(span, style) for style in styles]
    for number, places in enumerate(grid):
        for index, side in ((number, "border-top"), (number + 1, "border-bottom")):
            ruled = [place for place in places if _line(span, place.element.get(side))]
            if ruled and len(ruled) == len(places):
                lines[index] = _line(span, ruled[0].element.get(side))
            elif ruled:
                lines[index] += tuple(
                    _line(span, cell.get(side), (first, first + columns - 1))[0]
                    for cell, first, columns in ruled
                )
    return lines


def _row_spacing(
    reader: Reader, element: Element, grid: list[list[_Place]]
) -> tuple[list[Length], Length | None]:
    """The extra space below each row, and the least between any two.

    Where CSS pads the cells, that is all the room that they want.
    """
    firsts = [places[0].element for places in grid]
    if not element.get("rowspacing") and any(cell.get("padding-left") for cell in firsts):
        return [reader.length(cell, "padding-bottom") or ZERO for cell in firsts], None
    words = _each(element, "rowspacing", len(grid) - 1, _ROW_SPACING)
    points = [(values.length(reader.mistakes, element, word) or ZERO) for word in words]
    least = min(points, key=values.ems, default=ZERO)
    extra = [values.scaled(values.EM, values.ems(gap) - values.ems(least)) for gap in points]
    return [*extra, ZERO], least


def _leading(cells: list[list[Cell]], level: Level, around: Level) -> Leading:
    """Rows are spaced as LaTeX spaces those that have this style."""
    body: Node | None = cells[0][0].body if cells else None
    while type(body) is Row and body.items:
        first = body.items[0]
        if type(first) is Switch and first.level is not None:
            level = first.level
        body = body.items[-1] if len(body.items) <= 1 + (type(first) is Switch) else None
    if level >= SCRIPT:
        return "stack" if around >= SCRIPT else "small"
    return "display" if level == DISPLAY else "array"


def _with_labels(reader: Reader, whole: Table, rows: list[Element], context: Context) -> Table:
    """The labels stand in a last column of their own, as LaTeX's tags do."""
    if not any(parent.name == "mlabeledtr" and parent.children for parent in rows):
        return whole
    span = whole.span
    labelled = []
    for built, parent in zip(whole.rows, rows, strict=True):
        if parent.name == "mlabeledtr" and parent.children:
            label = _wrapped(parent.children[0], "mtd", ("mtd",))
            tag = Cell(Row(label.span, tuple(row(reader, label, context)), is_tag=True))
            built = built._replace(cells=(*built.cells, tag))
        labelled.append(built)
    gaps = (*whole.gaps[:-1], (*whole.gaps[-1], Space(span, _LABEL_SEPARATION)), ())
    return replace(whole, rows=tuple(labelled), columns=(*whole.columns, "right"), gaps=gaps)
