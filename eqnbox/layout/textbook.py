"""The box grammar's rules: Aho, Lam, Sethi and Ullman, Compilers, 2nd edition, example 5.18.

The point size is inherited. Width, height and depth are synthesized. Each production is one Box.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

from ..boxes import Box, GlyphBox, Placed, stamp_of
from ..errors import Span
from ..tree import Invalid, Node, Row, Scripts, Symbol
from .style import Style
from .text import invalid, missing

SCRIPT_SCALE: Final = 0.7
SUBSCRIPT_DROP: Final = 0.25
SUPERSCRIPT_RISE: Final = 0.6


def layout(node: Node, style: Style) -> Box:
    """S → B"""
    return _box(node, style.size, style)


def _box(node: Node, size: float, style: Style) -> Box:
    match node:
        case Scripts(span, base, Node() as script, None):  # B → B₁ sub B₂
            first, second = _box(base, size, style), _box(script, SCRIPT_SCALE * size, style)
            return _beside(span, size, [(first, 0.0), (second, -SUBSCRIPT_DROP * size)])
        case Scripts(span, base, None, Node() as script):  # B → B₁ sup B₂
            first, second = _box(base, size, style), _box(script, SCRIPT_SCALE * size, style)
            return _beside(span, size, [(first, 0.0), (second, SUPERSCRIPT_RISE * size)])
        case Row(span, items):  # B → B₁ B₂, B → ( B₁ ), and B → text over its characters
            return _beside(span, size, [(_box(item, size, style), 0.0) for item in items])
        case Symbol():
            return _character(node, size, style)
        case _:
            assert isinstance(node, Invalid)
            return invalid(node, style)


def _beside(span: Span, size: float, lifted: Sequence[tuple[Box, float]]) -> Box:
    """wd is the sum. ht and dp are the greatest, once each box is raised by its lift."""
    children: list[Placed] = []
    width = 0.0
    for box, lift in lifted:
        children.append((width, lift, box))
        width += box.width
    height = max((box.height + lift for box, lift in lifted), default=0.0)
    depth = max((box.depth - lift for box, lift in lifted), default=0.0)
    return Box(span, size, width, height, depth, children)


def _character(node: Symbol, size: float, style: Style) -> Box:
    """The font's own advance and extent, with no script form and no italic correction."""
    glyph = style.fonts.glyph(node.char, node.face, 0)
    if not glyph:
        return missing(node.span, node.char, style)
    box = GlyphBox(node.span, stamp_of(glyph, size, style.color))
    box.width, box.italic = glyph.advance * size, 0.0
    return box
