"""Matrices, arrays and alignments."""

from itertools import accumulate
from typing import NamedTuple

from .. import lengths
from ..boxes import Box, Placed, RepeatBox, RuleBox
from ..lengths import DASH, DOUBLE_RULE_SEPARATION, RULE_WIDTH
from ..tree import SCRIPT, Cell, Delimiter, Line, Node, Space, Table, immutable
from .cells import paragraph, tall_cell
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


class _Band(NamedTuple):
    """Where a row stands, measured upwards from the top of the table."""

    top: float
    baseline: float
    bottom: float


@immutable
class _Slot:
    """A cell with its box, its first column, and the gaps beside it.

    Only the first of a row has a gap before it. A cell over several rows has no box at first.
    """

    cell: Cell
    box: Box | None
    first: int
    before: _Gap | None
    after: _Gap


@rule(Table)
def table(node: Table, style: Style) -> Box:
    """Rows are stacked first, since a delimiter's width follows from the height of its rows."""
    gaps = [_gap(items, style) for items in node.gaps]
    slots: list[list[_Slot]] = []
    # Loops, since comprehensions would spend two more frames on each nested table.
    for row in node.rows:
        slots.append([])
        first = 0
        for cell in row.cells:
            box = None
            if cell.rows == 1 and type(cell.body) is not Delimiter:
                box = paragraph(cell, style) if cell.width else layout(cell.body, style)
            following = first + cell.columns
            before = gaps[0] if cell.before is None or first else _gap(cell.before, style)
            after = gaps[following] if cell.after is None else _gap(cell.after, style)
            slots[-1].append(_Slot(cell, box, first, None if first else before, after))
            first = following
    bands, across, total = _stack(node, slots, style)
    boxes: list[list[Box]] = []
    for index, set_row in enumerate(slots):
        boxes.append([slot.box or _tall(slot.cell, bands, index, style) for slot in set_row])
    widths = _column_widths(node, boxes, gaps)
    # Column n starts at starts[n]; the last entry is the table's width.
    steps = (width + gap.width for width, gap in zip(widths, gaps[1:], strict=True))
    starts = list(accumulate(steps, initial=gaps[0].width))

    if node.anchor == "center" or not bands:
        height = total / 2 + style.math.axis_height
    else:
        height = -bands[0 if node.anchor == "top" else -1].baseline
    children = _backgrounds(slots, bands, starts, gaps, style)
    for set_row, its_boxes, band in zip(slots, boxes, bands, strict=True):
        for slot, box in zip(set_row, its_boxes, strict=True):
            following = slot.first + slot.cell.columns
            start, end = starts[slot.first], starts[following] - gaps[following].width
            share = SLACK_BEFORE[slot.cell.align or node.columns[slot.first]]
            if slot.before:
                _place_gap(children, 0.0, slot.before, band, style)
            children.append((start + (end - start - box.width) * share, band.baseline, box))
            _place_gap(children, end, slot.after, band, style)
    for y, line in across:
        left, right = _reach(line.columns or (0, len(widths) - 1), starts, gaps)
        children.append((left, y, _line(line, right - left, True, style)))
    placed = [(x, y + height, box) for x, y, box in children]
    return Box(node.span, style.size, starts[-1], height, total - height, placed)


def _tall(cell: Cell, bands: list[_Band], row: int, style: Style) -> Box:
    top, baseline, _ = bands[row]
    return tall_cell(cell, top - baseline, baseline - bands[row + cell.rows - 1].bottom, style)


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


def _place_gap(children: list[Placed], x: float, gap: _Gap, band: _Band, style: Style) -> None:
    for offset, box in gap.boxes:
        children.append((x + offset, band.baseline, box))
    for offset, line in gap.lines:
        upright = _line(line, band.top - band.bottom, False, style)
        children.append((x + offset - RULE_WIDTH / 2, band.bottom, upright))


def _reach(columns: tuple[int, int], starts: list[float], gaps: list[_Gap]) -> tuple[float, float]:
    """The left and right edge of some columns. Two neighbours share the gap between them."""
    first, last = columns
    left = starts[first] - gaps[first].width / 2 if first else 0.0
    return left, starts[last + 1] - (gaps[last + 1].width / 2 if last + 2 < len(gaps) else 0.0)


def _backgrounds(
    slots: list[list[_Slot]],
    bands: list[_Band],
    starts: list[float],
    gaps: list[_Gap],
    style: Style,
) -> list[Placed]:
    grounds: list[Placed] = []
    for index, row in enumerate(slots):
        for slot in row:
            cell, first = slot.cell, slot.first
            if cell.background:
                left, right = _reach((first, first + cell.columns - 1), starts, gaps)
                top, bottom = bands[index].top, bands[index + cell.rows - 1].bottom
                size = right - left, top - bottom
                ground = RuleBox(cell.body.span, style.size, *size, cell.background)
                grounds.append((left, bottom, ground))
    return grounds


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


def _extent(row: list[_Slot]) -> tuple[float, float]:
    """The height and depth of a row's contents."""
    boxes = [slot.box for slot in row if slot.box]
    for slot in row:
        for gap in (slot.before, slot.after):
            if gap and gap.boxes:
                boxes += [box for _, box in gap.boxes]
    if not boxes:
        return 0.0, 0.0
    return max([box.height for box in boxes]), max([box.depth for box in boxes])


def _stack(
    node: Table, rows: list[list[_Slot]], style: Style
) -> tuple[list[_Band], list[tuple[float, Line]], float]:
    """The places of the rows and of the horizontal lines, and the height of them all."""
    leading = _leading(node, style)
    strut_height = leading.strut * lengths.STRUT_HEIGHT_SHARE
    strut_depth = leading.strut - strut_height
    bands: list[_Band] = []
    across: list[tuple[float, Line]] = []

    def rule_across(lines: tuple[Line, ...], y: float) -> float:
        """Add horizontal lines below y. A partial one takes no room."""
        for number, line in enumerate(lines):
            if line.columns:
                across.append((y - RULE_WIDTH, line))
            else:
                y -= DOUBLE_RULE_SEPARATION if number else RULE_WIDTH
                across.append((y, line))
        return y

    y = depth = ink_bottom = 0.0
    for source, row in zip(node.rows, rows, strict=True):
        y = rule_across(source.lines_above, y)
        ink_height, ink_depth = _extent(row)
        height = max(ink_height, strut_height)
        if bands:
            room = leading.baseline_skip - depth - height
            y -= room if room >= leading.limit - _TOLERANCE else leading.line_skip
            if node.clearance:
                y = min(y, ink_bottom - style.points(node.clearance) - ink_height + height)
        baseline = y - height
        extra = style.points(source.space_below)
        # In an array, extra space deepens the strut, so a deep row may use it up.
        in_strut = max(0.0, extra) if node.leading == "array" else 0.0
        depth = max(ink_depth, strut_depth + in_strut)
        bands.append(_Band(y, baseline, baseline - depth))
        ink_bottom = baseline - ink_depth
        y = baseline - depth - (extra - in_strut) - sum(map(style.points, source.skip_below))
    total = -rule_across(node.lines_below, y)
    return bands, across, total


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
