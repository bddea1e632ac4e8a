"""The cells of a table that are more than one line: paragraphs, and cells over several rows."""

from __future__ import annotations

from .. import lengths
from ..boxes import Box, Placed
from ..tree import TEXT, ZERO, Cell, Delimiter, Row
from .fence import covering
from .rules import SLACK_BEFORE, beside, layout, pack
from .style import Style


def paragraph(cell: Cell, style: Style) -> Box:
    """Its first and last lines have a strut, as in LaTeX's `p` columns."""
    from .paragraph import filled_lines

    width = style.points(cell.width or ZERO)
    skip = lengths.BASELINE_SKIP * style.text_size
    share = SLACK_BEFORE[cell.align or "left"]
    lines: list[Placed] = []
    y = 0.0
    for line in filled_lines(cell.body, style.at(TEXT), width):
        if lines:
            y -= max(skip, lines[-1][2].depth + lengths.LINE_SKIP + line.height)
        lines.append((max(0.0, width - line.width) * share, y, line))
    box = pack(cell.body.span, style, width, lines)
    height = max(box.height, skip * lengths.STRUT_HEIGHT_SHARE)
    depth = max(box.depth, skip * (1 - lengths.STRUT_HEIGHT_SHARE) - y)
    lift = {"top": 0.0, "center": (depth - height) / 2 + style.math.axis_height, "bottom": -y}[
        cell.anchor
    ]
    return Box(box.span, style.size, width, height + lift, depth - lift, [(0.0, lift, box)])


def tall_cell(cell: Cell, height: float, depth: float, style: Style) -> Box:
    """A cell whose math axis is in the middle of its rows, which have that height and depth."""
    body = cell.body
    parts = body.items if type(body) is Row else (body,)
    if cell.width:
        box = paragraph(cell._replace(anchor="center"), style)
    elif any(type(part) is Delimiter for part in parts):
        boxes = []
        for part in parts:
            if type(part) is Delimiter:
                boxes.append(covering(part, height + depth, style))
            elif type(part) is Row:
                boxes.append(layout(part, style))
        box = beside(body.span, style, boxes)
    else:
        box = layout(body, style)
    lift = (height - depth) / 2 - style.math.axis_height
    return pack(box.span, style, box.width, [(0.0, lift, box)])
