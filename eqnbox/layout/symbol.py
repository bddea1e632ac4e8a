"""A character: one glyph, or else the sign that LaTeX builds where math fonts have a poorer one."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from ..boxes import Box, GlyphBox, Placed
from ..lengths import DIAGONAL_DOT_LIFTS, DOT_PITCH, SPACE_OVER_DOTS
from ..tree import PUNCT, TEXT, Symbol
from .rules import pack, rule
from .style import Style
from .text import glyph_or_fault


@rule(Symbol)
def symbol(node: Symbol, style: Style) -> Box:
    if stamp := style.stamps[node.face].get(node.char):
        return GlyphBox(node.span, stamp)
    if node.face == "math" and (build := _BUILT.get(node.char)):
        return build(node, style)
    box = glyph_or_fault(node.span, node.char, node.face, style)
    if type(box) is GlyphBox:
        style.stamps[node.face][node.char] = box.stamp
    return box


def _part(node: Symbol, char: str, style: Style) -> Box:
    return glyph_or_fault(node.span, char, "math", style)


def _row_of_dots(node: Symbol, style: Style) -> Box:
    """Three marks of punctuation, and so without space between them in a script."""
    dot = _part(node, "." if node.char == "…" else "⋅", style)
    step = dot.width + style.spacing[PUNCT][PUNCT]
    children: list[Placed] = [(n * step, 0.0, dot) for n in range(3)]
    return pack(node.span, style, 2 * step + dot.width, children)


def _full_stop(node: Symbol, style: Style) -> Box:
    """LaTeX stacks those of the text, which keep their size in a script."""
    return glyph_or_fault(node.span, ".", "roman", style.at(TEXT))


def _column_of_dots(node: Symbol, style: Style) -> Box:
    dot = _full_stop(node, style)
    children: list[Placed] = [(0.0, n * DOT_PITCH * dot.size, dot) for n in (2, 1, 0)]
    box = pack(node.span, style, dot.width, children)
    box.height += SPACE_OVER_DOTS * dot.size
    return box


def _diagonal_of_dots(node: Symbol, style: Style) -> Box:
    dot = _full_stop(node, style)
    lifts = DIAGONAL_DOT_LIFTS if node.char == "⋰" else DIAGONAL_DOT_LIFTS[::-1]
    step = dot.width + 2 * style.mu
    children: list[Placed] = [
        (style.mu + n * step, lift * dot.size, dot) for n, lift in enumerate(lifts)
    ]
    box = pack(node.span, style, 3 * step, children)
    box.height += max(lifts) * dot.size
    return box


def _on_the_axis(node: Symbol, style: Style) -> Box:
    """Fonts hang a root's sign from the line, and draw small triangles at any height."""
    sign = _part(node, node.char, style)
    middle = (sign.glyph.top + sign.glyph.bottom) * sign.size / 2 if type(sign) is GlyphBox else 0.0
    return pack(node.span, style, sign.width, [(0.0, style.math.axis_height - middle, sign)])


def _set_minus(node: Symbol, style: Style) -> Box:
    return _part(node, "\\", style)


def _models(node: Symbol, style: Style) -> Box:
    """An equals sign that starts in the middle of a bar's stem."""
    bar, equals = _part(node, "|", style), _part(node, "=", style)
    x = bar.width / 2 - (equals.glyph.left * equals.size if type(equals) is GlyphBox else 0.0)
    return pack(node.span, style, x + equals.width, [(0.0, 0.0, bar), (x, 0.0, equals)])


_BUILT: Final[dict[str, Callable[[Symbol, Style], Box]]] = {
    "…": _row_of_dots,
    "⋯": _row_of_dots,
    "⋮": _column_of_dots,
    "⋱": _diagonal_of_dots,
    "⋰": _diagonal_of_dots,
    "√": _on_the_axis,
    "◃": _on_the_axis,
    "▹": _on_the_axis,
    "⧵": _set_minus,
    "⊧": _models,
}
