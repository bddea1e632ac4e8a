"""Each kind of node as the construct that Word has for it, or the nearest one."""

from __future__ import annotations

import unicodedata

from ... import tree
from ...colors import ERROR_COLOR
from ...tree import BIN, DISPLAY, REL, SCRIPTSCRIPT, Node, Notation
from . import runs
from .rows import delimited, filled, has_limits, levelled, part, row, scripted, writes
from .runs import Piece, Run
from .style import Style, construct, settings, tag

_ACCENTS = {"\u0304": "\u0305"}
# Word's accents stand above. Below, it stretches the spacing character.
_GROUPING = dict(zip("\u0330\u034d\u20ee\u20ef", "~↔←→", strict=True))
_LOW_LINE = "\u0332"

_NO_FRAME = ("hideTop", "hideBot", "hideLeft", "hideRight")
_BORDERS: dict[Notation, tuple[str, ...]] = {
    "box": (),
    "actuarial": ("hideBot", "hideLeft"),
    "strike": (*_NO_FRAME, "strikeH"),
    "vertical": (*_NO_FRAME, "strikeV"),
    "up": (*_NO_FRAME, "strikeBLTR"),
    "down": (*_NO_FRAME, "strikeTLBR"),
    "cross": (*_NO_FRAME, "strikeBLTR", "strikeTLBR"),
}
_NEAREST: dict[Notation, tuple[tuple[str, ...], str]] = {
    "rounded": ((), "Word has no rounded frame, so it is square"),
    "circle": ((), "Word has no ring around a part, so it is a frame"),
    "phase": (("hideTop", "hideRight"), "Word has no phase angle, so it is a right angle"),
    "arrow": (_BORDERS["up"], "Word has no arrow through a part, so it is a stroke"),
}


@writes(tree.Symbol)
def symbol(node: tree.Symbol, style: Style) -> list[Piece]:
    if node.face == "script":
        style.lose("Word has one script alphabet, so roundhand is calligraphic", node.span)
    return [runs.symbol(node, style)]


@writes(tree.Text)
def text(node: tree.Text, style: Style) -> list[Piece]:
    return [runs.words(node, style)]


@writes(tree.Invalid)
def invalid(node: tree.Invalid, style: Style) -> list[Piece]:
    return text(tree.Text(node.span, node.text), style._replace(color=ERROR_COLOR))


@writes(tree.Row)
def group(node: tree.Row, style: Style) -> list[Piece]:
    """`opEmu` has Word space a box as it does an operator."""
    if node.atom not in (BIN, REL):
        return row(node.items, style)
    return [construct("box", style, part("e", node, style), settings(opEmu=True))]


@writes(tree.Operator)
def operator(node: tree.Operator, style: Style) -> list[Piece]:
    return row((node.body,), style)


@writes(tree.Scripts)
def scripts(node: tree.Scripts, style: Style) -> list[Piece]:
    base = node.base.body if type(node.base) is tree.Operator else levelled(node.base)
    inner = style.inner(node.span, 2 if has_limits(node, style) else 1)
    pieces = row(base.items if type(base) is tree.Row else (base,), inner)
    return scripted(pieces, node, style, stacked=has_limits(node, style))


@writes(tree.Fraction)
def fraction(node: tree.Fraction, style: Style) -> list[Piece]:
    span = node.span
    has_bar = node.thickness is None or node.thickness.amount > 0
    if has_bar and node.thickness:
        style.lose("Word has one thickness of fraction bar", span)
    if node.align != "center":
        style.lose("Word centres every numerator", span)
    if style.level == DISPLAY and style.shown != DISPLAY:
        style.lose("Word sizes a fraction by its place, so this one may be small", span)
    inner = (style.inner(span) if node.left or node.right else style).in_fraction()
    inner = inner._replace(shown=inner.level)
    parts = part("num", node.numerator, inner) + part("den", node.denominator, inner)
    whole = construct("f", style, parts, settings(type=not has_bar and "noBar"))
    if not node.left and not node.right:
        return [whole]
    fences = tree.Fenced(
        span, tree.Delimiter(span, node.left), (), tree.Delimiter(span, node.right)
    )
    return [delimited(fences, tag("e", whole), style)]


@writes(tree.Radical)
def radical(node: tree.Radical, style: Style) -> list[Piece]:
    """Word needs the `m:deg` even where it is hidden."""
    small = style._replace(level=SCRIPTSCRIPT, shown=SCRIPTSCRIPT)
    degree = part("deg", node.index, small) if node.index else tag("deg", "")
    body = part("e", node.body, style)
    return [construct("rad", style, degree + body, settings(degHide=not node.index))]


@writes(tree.Delimiter)
def delimiter(node: tree.Delimiter, style: Style) -> list[Piece]:
    if not node.char:
        return []
    style.lose("Word enlarges only brackets around a part, so this sign stays small", node.span)
    return symbol(tree.Symbol(node.span, node.char), style)


@writes(tree.Fenced)
def fenced(node: tree.Fenced, style: Style) -> list[Piece]:
    """All middle delimiters of a pair are one character: any other stays in its part."""
    between = ""
    parts: list[list[Node]] = [[]]
    for item in node.items:
        if type(item) is tree.Delimiter and item.size is None and between in ("", item.char):
            between = item.char
            parts += [[]] if between else []
        else:
            parts[-1].append(item)
    content = ""
    for items in parts:
        content += filled("e", row(items, style.inner(node.span)))
    return [delimited(node, content, style, between)]


@writes(tree.Accent)
def accent(node: tree.Accent, style: Style) -> list[Piece]:
    body, mark = part("e", node.body, style), node.mark
    char = mark.char if type(mark) is tree.Symbol else ""
    combines = bool(char) and unicodedata.category(char) == "Mn"
    if char == _LOW_LINE:
        return [construct("bar", style, body, settings(pos="bot"))]
    if combines and not node.under:
        return [construct("acc", style, body, settings(chr=_ACCENTS.get(char, char)))]
    if char and (node.stretch or combines):
        return [_grouped(_GROUPING.get(char, char), body, style, under=node.under)]
    limit = part("lim", mark, style)
    return [construct("limLow" if node.under else "limUpp", style, body + limit)]


def _grouped(char: str, body: str, style: Style, *, under: bool, on_sign: bool = False) -> str:
    """`vertJc` puts the lower edge of the whole on the baseline, where the upper is usual."""
    edge = under == on_sign and "bot"
    properties = settings(chr=char, pos="bot" if under else "top", vertJc=edge)
    return construct("groupChr", style, body, properties)


@writes(tree.Bar)
def bar(node: tree.Bar, style: Style) -> list[Piece]:
    position = settings(pos="bot" if node.under else "top")
    return [construct("bar", style, part("e", node.body, style), position)]


@writes(tree.Arrow)
def arrow(node: tree.Arrow, style: Style) -> list[Piece]:
    """The arrow stretches along one label, and a second one is a limit."""
    label = node.over or node.under
    if not label:
        return symbol(tree.Symbol(node.span, node.char), style)
    small = style.inner(node.span, 2).script()
    whole = _grouped(node.char, part("e", label, small), style, under=bool(node.over), on_sign=True)
    if node.over and node.under:
        whole = construct("limLow", style, tag("e", whole) + part("lim", node.under, small))
    return [construct("box", style, tag("e", whole), settings(opEmu=True))]


@writes(tree.Rule)
def rule(node: tree.Rule, style: Style) -> list[Piece]:
    """One with no area is only room, and Word makes its own room above and below."""
    width, height = node.width.usual_points, node.height.usual_points
    if width <= 0 or height <= 0:
        return row((tree.Space(node.span, node.width),), style)
    style.lose("Word has no rule in an equation, so a character stands for it", node.span)
    char = "_" if width > 3 * height else "|" if height > 3 * width else "■"
    return [Run(char, style.appearance())]


@writes(tree.Adjusted)
def adjusted(node: tree.Adjusted, style: Style) -> list[Piece]:
    sizes = node.width, node.height, node.depth
    if node.lift.amount or node.centered:
        style.lose("Word cannot raise or lower a part, so it stays on the line", node.span)
    if any(size and size.amount for size in sizes):
        style.lose("Word cannot give a part a size, so it keeps its own", node.span)
    no_width, no_height, no_depth = (size is not None and not size.amount for size in sizes)
    if no_width and node.visible and node.align != "left":
        style.lose("Word overlaps only to the right, so this part keeps its width", node.span)
        no_width = False
    properties = settings(
        show=not node.visible and "0", zeroWid=no_width, zeroAsc=no_height, zeroDesc=no_depth
    )
    if not properties:
        return row((node.body,), style)
    return [construct("phant", style, part("e", node.body, style), properties)]


@writes(tree.Overlay)
def overlay(node: tree.Overlay, style: Style) -> list[Piece]:
    if not node.items:
        return []
    *lower, top = node.items
    if len(lower) == 1 and type(top) is tree.Symbol and top.char == "/":
        return enclosed(tree.Enclosed(node.span, lower[0], "up"), style)
    layers = [_innermost(layer) for layer in node.items]
    if any(type(layer) is tree.Space for layer in layers[1:]):
        # A space under a label only gives its arrow a least width.
        return row([layer for layer in layers if type(layer) is not tree.Space], style)
    if lower and all(_prints_alike(layers[0], layer) for layer in layers):
        # Several impressions of the same thing are a poor man's bold.
        return row(layers[:1], style._replace(bold=True))
    style.lose("Word cannot centre parts on each other, so they start together", node.span)
    flat = settings(zeroWid=True)
    pieces: list[Piece] = [
        construct("phant", style, part("e", layer, style), flat) for layer in lower
    ]
    return pieces + row((top,), style)


def _prints_alike(one: Node, other: Node) -> bool:
    if type(one) is tree.Symbol and type(other) is tree.Symbol:
        return one.char == other.char
    return type(one) is type(other) and one.span == other.span


def _innermost(node: Node) -> Node:
    """What a layer prints, without the spaces and the lift that move it."""
    if type(node) is tree.Row and len(node.items) > 1:
        solid = [item for item in node.items if type(item) is not tree.Space]
        node = solid[0] if len(solid) == 1 else node
    return node.body if type(node) is tree.Adjusted and node.lift.amount else node


@writes(tree.Enclosed)
def enclosed(node: tree.Enclosed, style: Style) -> list[Piece]:
    inner = style._replace(background=node.background or style.background)
    if node.notation == "fill":
        return row((node.body,), inner)
    if node.notation in _NEAREST:
        sides, loss = _NEAREST[node.notation]
        style.lose(loss, node.span)
    else:
        sides = _BORDERS[node.notation]
    pen = inner._replace(color=node.color or style.color)
    properties = settings(**dict.fromkeys(sides, True))
    return [construct("borderBox", pen, part("e", node.body, inner), properties)]
