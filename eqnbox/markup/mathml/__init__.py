"""MathML Core, from the tree.

Elements and characters are the usual ones, for speech and for other programs. Where a browser
would draw those unlike LaTeX, a little CSS corrects it.
"""

from __future__ import annotations

from ...tree import DISPLAY, TEXT, Node
from . import rows, shapes, tables, tokens
from .elements import Style, element, tag

# Importing these registers their writers.
_WRITERS = rows, shapes, tables, tokens


def mathml(tree: Node, *, display: bool, source: str) -> str:
    """A `math` element, with the source as `alttext`. Search engines would index an annotation."""
    return tag(
        "math",
        element(tree, Style(DISPLAY if display else TEXT)),
        xmlns="http://www.w3.org/1998/Math/MathML",
        display="block" if display else None,
        alttext=source,
    )
