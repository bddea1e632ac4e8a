"""A formula's geometry as JSON, in points from the left end of its baseline."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence

from ..geometry import Box, Glyph, Rule, rules_of
from ..ship import Page

VERSION = 1
"""Raised when a key goes or changes its meaning."""

_Record = dict[str, object]


def geometry_json(page: Page, root: Box, glyphs: Sequence[Glyph], heading: _Record) -> str:
    """`root` and `glyphs` are the page's as callers see them. `heading` says what was set."""
    scale = page.scale
    record = {
        "version": VERSION,
        **heading,
        "width": _rounded(root.width),
        "height": _rounded(root.height),
        "depth": _rounded(root.depth),
        "boxes": list(_boxes(root)),
        "glyphs": [
            _fields(glyph) | {"color": box.color}
            for glyph, (_, _, box) in zip(glyphs, page.glyphs, strict=True)
        ],
        "rules": [
            _fields(rule) | {"color": box.color}
            for rule, (_, _, box) in zip(rules_of(page), page.rules, strict=True)
        ],
        "polygons": [
            {
                "points": [
                    [_rounded((x + dx) * scale), _rounded((y + dy) * scale)]
                    for dx, dy in box.points
                ],
                "color": box.color,
            }
            for x, y, box in page.polygons
        ],
    }
    return json.dumps(record, separators=(",", ":")) + "\n"


def _boxes(root: Box) -> Iterator[_Record]:
    """A flat list, parents first: many readers of JSON refuse deep nesting."""
    waiting: list[tuple[Box, int | None]] = [(root, None)]
    index = 0
    while waiting:
        box, parent = waiting.pop()
        yield _fields(box) | {"parent": parent}
        waiting += ((child, index) for child in reversed(box.children))
        index += 1


def _fields(item: Box | Glyph | Rule) -> _Record:
    pairs = zip(item._fields, item, strict=True)
    return {
        name: _rounded(value) if isinstance(value, float) else value
        for name, value in pairs
        if name != "children"
    }


def _rounded(length: float) -> float:
    # Adding zero turns -0.0 into 0.0.
    return round(length, 6) + 0.0
