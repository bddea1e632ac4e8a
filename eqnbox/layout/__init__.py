"""The L-attributed translation: a Style is handed down the tree, and a Box comes back.

The rules are those of The TeXbook's appendix G, with the font's MATH constants, as XeTeX applies
them. A comment that cites "rule 18" means that appendix.
"""

from __future__ import annotations

from ..boxes import Box
from ..font.family import Family
from ..tree import BASE_SIZE, DISPLAY, TEXT, Node
from . import accent, adjust, enclosure, fence, fraction, radical, row, scripts, symbol, table, text
from .rules import layout
from .style import style_for

# Importing a shape's module registers its rules.
_SHAPES = accent, adjust, enclosure, fence, fraction, radical, row, scripts, symbol, table, text


def set_formula(
    tree: Node, fonts: Family, display: bool, max_width: float | None, textbook: bool
) -> Box:
    style = style_for(fonts, BASE_SIZE, DISPLAY if display else TEXT, False, None)
    if textbook:
        from .textbook import layout as by_the_book

        return by_the_book(tree, style)
    if max_width is not None:
        from .breaking import break_lines

        return break_lines(tree, style, max_width)
    return layout(tree, style)
