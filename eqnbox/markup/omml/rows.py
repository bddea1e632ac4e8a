"""A row, and which function writes which kind of node."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from ...lengths import THIN_MU
from ...tree import (
    BIN,
    DISPLAY,
    PUNCT,
    REL,
    SCRIPT,
    TEXT,
    Adjusted,
    Fenced,
    Fraction,
    Node,
    Operator,
    Overlay,
    Row,
    Scripts,
    Space,
    Symbol,
)
from . import runs
from .phrases import (
    DEEPEST_PHRASE,
    Item,
    base_of,
    flattened,
    is_function,
    large_sign,
    operand_end,
    paired,
)
from .runs import NOTHING, Piece, written
from .style import Style, construct, settings, tag

_Writer = TypeVar("_Writer", bound=Callable[[Any, Style], list[Piece]])
WRITERS: dict[type[Node], Callable[[Any, Style], list[Piece]]] = {}

_LONGEST_NUMBER = 24
_MU_IN_A_POINT = 1.8
_LEAST_MISSED = -2.5
"""Mu. Smaller steps back only undo spaces that Word does not add."""


def writes(kind: type[Node]) -> Callable[[_Writer], _Writer]:
    def register(function: _Writer) -> _Writer:
        WRITERS[kind] = function
        return function

    return register


def row(nodes: Sequence[Node], style: Style) -> list[Piece]:
    return _sequence(paired(flattened(nodes, style)), style.depth)


def part(name: str, node: Node | None, style: Style) -> str:
    """One argument of a construct."""
    nodes = node.items if type(node) is Row else (node,) if node else ()
    return filled(name, row(nodes, style.inner(node.span)) if node else [])


def filled(name: str, pieces: list[Piece]) -> str:
    return tag(name, written(pieces) or written([NOTHING]))


def delimited(fences: Fenced, parts: str, style: Style, between: str = "") -> str:
    grows = fences.left.size != 0 or fences.right.size != 0
    properties = settings(
        begChr=fences.left.char,
        sepChr=between or False,
        endChr=fences.right.char,
        grow=not grows and "0",
    )
    return construct("d", style, parts, properties)


def scripted(base: list[Piece], node: Node, style: Style, *, stacked: bool = False) -> list[Piece]:
    """The base with the scripts that `node` has, if it has any."""
    if type(node) is not Scripts or not (node.sub or node.sup):
        return base
    small = style.script()
    if stacked:
        for name, limit in (("limLow", node.sub), ("limUpp", node.sup)):
            if limit:
                base = [construct(name, style, filled("e", base) + part("lim", limit, small))]
        return base
    sub = part("sub", node.sub, small) if node.sub else ""
    sup = part("sup", node.sup, small) if node.sup else ""
    name = "s" + "Sub" * bool(sub) + "Sup" * bool(sup)
    return [construct(name, style, filled("e", base) + sub + sup)]


def has_limits(node: Node, style: Style) -> bool:
    base = base_of(node)
    limits = base.limits if type(base) is Operator else "never"
    return limits == "always" or (limits == "display" and style.level == DISPLAY)


def _sequence(items: list[Item], depth: int) -> list[Piece]:
    pieces: list[Piece] = []
    index = 0
    while index < len(items):
        node, style, _ = items[index]
        steps, style = _smaller(node, style._replace(depth=depth))
        phrase, index = _phrase(items, index, style)
        if steps:
            size = tag("argPr", settings(argSz=str(-steps)))
            phrase = [tag("box", tag("e", size + written(phrase)))]
        pieces += phrase
    return pieces


def _phrase(items: list[Item], start: int, style: Style) -> tuple[list[Piece], int]:
    """One item with those that belong to it, and where they end."""
    node, _, inside = items[start]
    span, end = node.span, start + 1
    if type(node) is Space:
        while end < len(items) and type(items[end].node) is Space:
            end += 1
        return [_space(items[start:end], items[start - 1].node if start else None)], end
    if inside is not None and type(fences := base_of(node)) is Fenced:
        body = filled("e", _sequence(inside, style.inner(span, 1 + (fences is not node)).depth))
        return scripted([delimited(fences, body, style)], node, style), end
    if large_sign(node) or is_function(node):
        end = operand_end(items, end) if style.depth < DEEPEST_PHRASE else end
        return _applied(node, _sequence(items[start + 1 : end], style.depth + 1), style), end
    if (before := _prescripts(node)) and end < len(items):
        end += type(items[end].node) is Space and end + 1 < len(items)
        scripts = part("sub", before[0], style.script()) + part("sup", before[1], style.script())
        base = _sequence([items[end]], style.inner(span).depth)
        return [construct("sPre", style, scripts + filled("e", base))], end + 1
    if type(node) is not Symbol:
        return WRITERS[type(node)](node, style), end
    if _is_digit(node) and (last := _end_of_scripted_number(items, start)):
        digits = row([base_of(item.node) for item in items[start:last]], style)
        return scripted(digits, items[last - 1].node, style), last
    if node.atom in (BIN, REL) and (end == len(items) or (start == 0 and node.char not in "+−±∓")):
        # LibreOffice shows an error for an operator that lacks an operand.
        return [runs.symbol(node, style, literal=True)], end
    return WRITERS[Symbol](node, style), end


def _space(items: list[Item], before: Node | None) -> Piece:
    points = sum(item.node.width.usual_points for item in items if type(item.node) is Space)
    mu, style = points * _MU_IN_A_POINT, items[0].style
    # TeX puts a thin space even after an empty mark of punctuation, which \colon then undoes.
    is_empty_mark = type(before) is Row and before.atom == PUNCT and not before.items
    if mu + THIN_MU * is_empty_mark < _LEAST_MISSED:
        style.lose("Word has no negative space, so it is left out", items[0].node.span)
    return runs.space(max(0.0, mu), style)


def _smaller(node: Node, style: Style) -> tuple[int, Style]:
    """Word sets each part's style by its place, but can take a step or two down from there."""
    if style.level == style.shown or type(node) in (Row, Space):
        return 0, style
    steps = max(style.level, TEXT) - max(style.shown, TEXT)
    has_a_display_form = type(node) is Fraction or large_sign(node)
    if style.level > style.shown and (steps or has_a_display_form):
        return max(1, steps), style.inner(node.span)._replace(shown=style.level)
    if steps or (has_a_display_form and style.shown >= SCRIPT):
        style.lose("Word cannot enlarge a part of a script, so it stays small", node.span)
    return 0, style


def _applied(node: Node, operand: list[Piece], style: Style) -> list[Piece]:
    sign = large_sign(node)
    if not sign:
        name = WRITERS[type(node)](node, style.inner(node.span))
        if not operand:
            return name
        return [construct("func", style, filled("fName", name) + filled("e", operand))]
    sub, sup = (node.sub, node.sup) if type(node) is Scripts else (None, None)
    properties = settings(
        chr=sign.char,
        limLoc="undOvr" if has_limits(node, style) else "subSup",
        subHide=not sub,
        supHide=not sup,
    )
    limits = "".join(
        part(name, limit, style.script()) if limit else tag(name, "")
        for name, limit in (("sub", sub), ("sup", sup))
    )
    return [construct("nary", style, limits + filled("e", operand), properties)]


def _prescripts(node: Node) -> tuple[Node | None, Node | None] | None:
    """The subscript and superscript of `\\prescript` or `mprescripts`."""
    if type(node) is not Overlay or len(node.items) != 2:
        return None
    layers = [layer for layer in node.items if type(layer) is Scripts]
    bases = [levelled(layer.base) for layer in layers]
    if len(layers) != 2 or any(type(base) is not Row or base.items for base in bases):
        return None
    raised, lowered = layers if not layers[0].sub else reversed(layers)
    return lowered.sub, raised.sup


def levelled(base: Node) -> Node:
    """Without the box that only sets the height of its scripts, which is Word's to choose."""
    if type(base) is Adjusted and base.visible and base.width is None and not base.lift.amount:
        return base.body
    return base


def _is_digit(node: Node) -> bool:
    return type(node) is Symbol and node.char.isdecimal()


def _end_of_scripted_number(items: list[Item], start: int) -> int:
    """TeX gives the script of 10^3 to the 0, and Word to the number. 0 if there is no script."""
    for index in range(start, min(len(items), start + _LONGEST_NUMBER)):
        node, style, _ = items[index]
        is_point = type(node) is Symbol and node.char == "."
        if style != items[start].style or not (is_point or _is_digit(base_of(node))):
            break
        if type(node) is Scripts:
            return index + 1
    return 0
