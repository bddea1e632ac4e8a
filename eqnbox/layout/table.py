"""Matrices, arrays and alignments."""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

from ..boxes import Box, Placed, RepeatBox, RuleBox
from ..tree import SCRIPT, Line, Node, Space, Table, TableRow
from . import lengths
from .lengths import DASH, DOUBLE_RULE_SEPARATION, RULE_WIDTH
from .rules import SLACK_BEFORE, layout, rule
from .style import Style

_TOLERANCE = 1e-6


class _Gap(NamedTuple):
    """What stands between two columns, placed from the gap's own left edge."""

    width: float
    boxes: list[tuple[float, Box]]
    lines: list[tuple[float, Line]]


class _Leading(NamedTuple):
    """Baselines are `baseline_skip` apart, unless that leaves less than `limit` between two
    rows: then `line_skip` stands between them (The TeXbook, chapter 12)."""

    strut: float
    baseline_skip: float = 0.0
    line_skip: float = 0.0
    limit: float = 0.0

    def between(self, depth: float, height: float) -> float:
        room = self.baseline_skip - depth - height
        return room if room >= self.limit - _TOLERANCE else self.line_skip


class _SetRow(NamedTuple):
    """A row's contents about its own baseline."""

    boxes: list[tuple[float, Box]]
    lines: list[tuple[float, Line]]
    height: float
    depth: float


@rule(Table)
def table(node: Table, style: Style) -> Box:
    gaps = [_gap(items, style) for items in node.gaps]
    cells: list[list[Box]] = []
    # Loops, since comprehensions would spend two more frames on each nested table.
    for row in node.rows:
        cells.append([])
        for cell in row.cells:
            cells[-1].append(layout(cell.body, style))
    widths = _column_widths(node, cells, gaps)
    # Column n starts at starts[n]; the last entry is the table's width.
    steps = (width + gap.width for width, gap in zip(widths, gaps[1:], strict=True))
    starts = list(accumulate(steps, initial=gaps[0].width))
    rows = [
        _set_row(node, row, boxes, starts, gaps, style)
        for row, boxes in zip(node.rows, cells, strict=True)
    ]
    return _stack(node, rows, starts, gaps, style)


def _gap(items: tuple[Node, ...], style: Style) -> _Gap:
    boxes, lines = [], []
    x = 0.0
    for item in items:
        if type(item) is Space:
            x += style.points(item.width)
        elif type(item) is Line:
            lines.append((x, item))
        else:
            boxes.append((x, box := layout(item, style)))
            x += box.width
    return _Gap(x, boxes, lines)


def _column_widths(node: Table, cells: list[list[Box]], gaps: list[_Gap]) -> list[float]:
    """As in TeX, a cell that is wider than the columns that it spans widens the last of them."""
    ending_at: list[list[tuple[int, float]]] = [[] for _ in node.columns]
    for row, boxes in zip(node.rows, cells, strict=True):
        first = 0
        for cell, box in zip(row.cells, boxes, strict=True):
            ending_at[first + cell.columns - 1].append((first, box.width))
            first += cell.columns
    widths: list[float] = []
    starts = [0.0]
    for entries, gap in zip(ending_at, gaps[1:], strict=True):
        needs = (width - (starts[-1] - starts[first]) for first, width in entries)
        widths.append(max([0.0, *needs]))
        starts.append(starts[-1] + widths[-1] + gap.width)
    return widths


def _set_row(
    node: Table,
    row: TableRow,
    cells: list[Box],
    starts: list[float],
    gaps: list[_Gap],
    style: Style,
) -> _SetRow:
    boxes: list[tuple[float, Box]] = []
    lines: list[tuple[float, Line]] = []

    def add_gap(x: float, usual: _Gap, own: tuple[Node, ...] | None) -> None:
        gap = usual if own is None else _gap(own, style)
        boxes.extend((x + offset, box) for offset, box in gap.boxes)
        lines.extend((x + offset, line) for offset, line in gap.lines)

    first = 0
    for cell, box in zip(row.cells, cells, strict=True):
        if first == 0:
            add_gap(0.0, gaps[0], cell.before)
        following = first + cell.columns
        end = starts[following] - gaps[following].width
        slack = end - starts[first] - box.width
        boxes.append((starts[first] + slack * SLACK_BEFORE[cell.align or node.columns[first]], box))
        add_gap(end, gaps[following], cell.after)
        first = following
    height = max((box.height for _, box in boxes), default=0.0)
    return _SetRow(boxes, lines, height, max((box.depth for _, box in boxes), default=0.0))


def _leading(node: Table, style: Style) -> _Leading:
    line = lengths.BASELINE_SKIP * style.text_size
    if node.leading == "array":
        return _Leading(line * node.stretch)
    if node.leading == "display":
        return _Leading(line, line + lengths.JOT, lengths.LINE_SKIP + lengths.JOT, lengths.JOT)
    if node.leading == "small":
        skip = lengths.SMALL_MATRIX_LINE_SKIP
        return _Leading(0.0, lengths.SMALL_MATRIX_BASELINE_SKIP, skip, skip)
    math = style.at(SCRIPT).math
    skip = math.stack_top_shift_up + math.stack_bottom_shift_down
    return _Leading(0.0, skip, math.stack_gap_min, math.stack_gap_min)


def _stack(
    node: Table, rows: list[_SetRow], starts: list[float], gaps: list[_Gap], style: Style
) -> Box:
    leading = _leading(node, style)
    strut_height = leading.strut * lengths.STRUT_HEIGHT_SHARE
    strut_depth = leading.strut - strut_height
    children: list[Placed] = []
    baselines: list[float] = []

    def rule_across(lines: tuple[Line, ...], y: float) -> float:
        """Add horizontal lines below y. A partial one takes no room."""
        for number, line in enumerate(lines):
            if line.columns:
                first, last = line.columns
                left = starts[first] - gaps[first].width / 2 if first else 0.0
                right = starts[last + 1] - (gaps[last + 1].width / 2 if last + 2 < len(gaps) else 0)
                children.append((left, y - RULE_WIDTH, _line(line, right - left, True, style)))
            else:
                y -= DOUBLE_RULE_SEPARATION if number else RULE_WIDTH
                children.append((0.0, y, _line(line, starts[-1], True, style)))
        return y

    y = depth = ink_bottom = 0.0
    for source, row in zip(node.rows, rows, strict=True):
        y = rule_across(source.lines_above, y)
        height = max(row.height, strut_height)
        if baselines:
            y -= leading.between(depth, height)
            if node.clearance:
                y = min(y, ink_bottom - style.points(node.clearance) - row.height + height)
        baselines.append(baseline := y - height)
        extra = style.points(source.space_below)
        # In an array, extra space deepens the strut, so a deep row may use it up.
        in_strut = max(0.0, extra) if node.leading == "array" else 0.0
        depth = max(row.depth, strut_depth + in_strut)
        children += [(x, baseline, box) for x, box in row.boxes]
        children += [
            (x - RULE_WIDTH / 2, baseline - depth, _line(line, height + depth, False, style))
            for x, line in row.lines
        ]
        ink_bottom = baseline - row.depth
        y = baseline - depth - (extra - in_strut) - sum(map(style.points, source.skip_below))
    total = -rule_across(node.lines_below, y)

    if node.anchor == "center" or not baselines:
        height = total / 2 + style.math.axis_height
    else:
        height = -baselines[0 if node.anchor == "top" else -1]
    placed = [(x, y + height, box) for x, y, box in children]
    return Box(node.span, style.size, starts[-1], height, total - height, placed)


def _line(line: Line, length: float, horizontal: bool, style: Style) -> Box:
    def piece(long: float) -> RuleBox:
        width, height = (long, RULE_WIDTH) if horizontal else (RULE_WIDTH, long)
        return RuleBox(line.span, style.size, width, height, style.color)

    if not line.dashed or length <= 2 * DASH:
        return piece(length)
    count = round(length / (2 * DASH))
    step = length / count
    dashes = RepeatBox(piece(step / 2), count, (step, 0.0) if horizontal else (0.0, step))
    placed = (step / 4, 0.0, dashes) if horizontal else (0.0, step / 4, dashes)
    whole = piece(length)
    return Box(line.span, style.size, whole.width, whole.height, 0.0, [placed])
