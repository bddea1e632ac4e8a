"""Fractions, roots, fences, accents, and what is moved, overprinted or enclosed."""

from __future__ import annotations

from ... import tree
from ...lengths import FRAME_SEPARATION, RULE_WIDTH
from ...tree import BASE_SIZE, SCRIPTSCRIPT, Node
from ..xml import escaped
from .elements import Style, css, element, ems, tag, writes
from .rows import row
from .tokens import fence

# A combining mark has no width, so Chromium draws it beside its letter unless it stretches it.
_SPACING_ACCENTS = {
    **dict(zip("\u0300\u0301\u0302\u0303\u0304\u0305\u0306", "`´ˆ˜¯¯˘", strict=True)),
    **dict(zip("\u0307\u0308\u030a\u030c\u0330\u20db", "˙¨˚ˇ˜…", strict=True)),
    **dict(zip("\u20d0\u20d1\u20d6\u20d7\u20e1\u20ee\u20ef\u034d", "↼⇀←→↔←→↔", strict=True)),
    "\u20dc": "....",
}
_STRETCH_AS_THEY_ARE = "\u0302\u20d0\u20d1\u20d6\u20d7\u20e1"
_TOO_LARGE_FOR_A_MARK = "↼⇀←→↔…...."
_MARK_GAP = "0.1em"
_LINE = css(RULE_WIDTH / BASE_SIZE)

_STROKE = (
    "linear-gradient({},transparent calc(50% - 0.03em),{color} 50%,transparent calc(50% + 0.03em))"
)
_STROKES = {
    "up": ["to top left"],
    "down": ["to top right"],
    "cross": ["to top left", "to top right"],
    "strike": ["to top"],
    "vertical": ["to right"],
    "arrow": ["to top left"],
}
_ARROWHEAD = (
    "linear-gradient(to top right,transparent 50%,{} 50%) top right/0.25em 0.25em no-repeat"
)
_FRAMES = {
    "box": ["border"],
    "rounded": ["border"],
    "circle": ["border"],
    "actuarial": ["border-top", "border-right"],
    "phase": ["border-left", "border-bottom"],
}
_RADII = {"rounded": "0.3em", "circle": "50%"}


@writes(tree.Fraction)
def fraction(node: tree.Fraction, style: Style) -> str:
    inner = style.at(min(style.level + 1, SCRIPTSCRIPT))
    content = element(node.numerator, inner) + element(node.denominator, inner)
    thickness = None if node.thickness is None else css(ems(node.thickness))
    whole = tag("mfrac", content, linethickness=thickness)
    if not node.left and not node.right:
        return whole
    return tag("mrow", fence(node.left, "prefix") + whole + fence(node.right, "postfix"))


@writes(tree.Radical)
def radical(node: tree.Radical, style: Style) -> str:
    body = element(node.body, style)
    if not node.index:
        return tag("msqrt", body)
    return tag("mroot", body + element(node.index, style.at(SCRIPTSCRIPT)))


@writes(tree.Fenced)
def fenced(node: tree.Fenced, style: Style) -> str:
    """A middle delimiter must stand in the same row as the outer ones to grow with them."""
    parts = [fence(node.left.char, "prefix")]
    items: list[Node] = []
    color = None
    for item in (*node.items, node.right):
        if item is node.right or (type(item) is tree.Delimiter and item.size is None):
            parts.append(row(tree.Row(node.span, tuple(items)), style))
            parts.append(fence(item.char, "postfix" if item is node.right else "infix", color))
            items, color = [], None
        else:
            color = item.color or color if type(item) is tree.Switch else color
            items.append(item)
    return tag("mrow", "".join(parts))


@writes(tree.Accent)
def accent(node: tree.Accent, style: Style) -> str:
    if type(node.mark) is not tree.Symbol:
        return _marked(element(node.body, style), element(node.mark, style), under=node.under)
    char = node.mark.char
    if not (node.stretch and char in _STRETCH_AS_THEY_ARE):
        char = _SPACING_ACCENTS.get(char, char)
    # Chromium sets a mark directly on its body's ink.
    look = f"margin-{'top' if node.under else 'bottom'}:{_MARK_GAP}"
    if char in _TOO_LARGE_FOR_A_MARK:
        look += ";font-size:65%"
    mark = tag("mo", escaped(char), stretchy=str(node.stretch).lower(), style=look)
    return _marked(element(node.body, style), mark, under=node.under)


@writes(tree.Bar)
def bar(node: tree.Bar, style: Style) -> str:
    """Few fonts stretch the characters that are spoken as a bar, so a border draws it."""
    char, side = ("_", "bottom") if node.under else ("‾", "top")
    mark = tag("mo", char, stretchy="true", style=f"opacity:0;margin-{side}:0.08em")
    look = f"border-{side}:{_LINE} solid;margin-{side}:{_LINE}"
    return _marked(element(node.body, style), mark, under=node.under, look=look)


def _marked(body: str, mark: str, *, under: bool, look: str | None = None) -> str:
    if under:
        return tag("munder", body + mark, accentunder="true", style=look)
    return tag("mover", body + mark, accent="true", style=look)


@writes(tree.Rule)
def rule(node: tree.Rule, style: Style) -> str:
    width, height = (css(max(0.0, ems(length))) for length in (node.width, node.height))
    filled = tag("mspace", width=width, height=height, style="background:currentColor")
    return tag("mpadded", filled, voffset=css(ems(node.lift))) if node.lift.amount else filled


@writes(tree.Adjusted)
def adjusted(node: tree.Adjusted, style: Style) -> str:
    body = element(node.body, style)
    if not node.visible:
        body = tag("mphantom", body)
    lengths = {"width": node.width, "height": node.height, "depth": node.depth}
    given = {name: css(ems(length)) for name, length in lengths.items() if length is not None}
    if node.lift.amount:
        given["voffset"] = css(ems(node.lift))
        # An offset moves the ink alone, so padding claims the room.
        side, claimed = ("top", node.height) if node.lift.amount > 0 else ("bottom", node.depth)
        if claimed is None:
            given["style"] = f"padding-{side}:{css(abs(ems(node.lift)))}"
    if node.width is not None and not node.width.amount and node.align != "left":
        shift = "-50%" if node.align == "center" else "-100%"
        body = tag("mrow", body, style=f"transform:translateX({shift})")
    return tag("mpadded", body, **given) if given else body


@writes(tree.Overlay)
def overlay(node: tree.Overlay, style: Style) -> str:
    """No width is known here. The first item is the one that the others mark, and gives it."""
    parts = [element(item, style) for item in node.items]
    flat = [tag("mpadded", part, width="0") for part in parts[1:]]
    return tag("mrow", "".join(flat + parts[:1]))


@writes(tree.Enclosed)
def enclosed(node: tree.Enclosed, style: Style) -> str:
    """MathML Core has no `menclose`; CSS does its work."""
    color = node.color or "currentColor"
    line = css(ems(node.thickness)) if node.thickness else _LINE
    look = [f"{side}:{line} solid {color}" for side in _FRAMES.get(node.notation, ())]
    if strokes := _STROKES.get(node.notation):
        layers = [_STROKE.format(way, color=color) for way in strokes]
        if node.notation == "arrow":
            layers.append(_ARROWHEAD.format(color))
            look.append("padding:0.25em 0.25em 0 0")
        look.append("background:" + ",".join(layers))
    elif node.notation in ("actuarial", "phase"):
        look.append("padding:0.1em")
    else:
        padding = ems(node.padding) if node.padding else FRAME_SEPARATION / BASE_SIZE
        look.append(f"padding:{css(padding)}")
    if node.notation in _RADII:
        look.append(f"border-radius:{_RADII[node.notation]}")
    body = element(node.body, style)
    return tag("mrow", body, mathbackground=node.background, style=";".join(look))
