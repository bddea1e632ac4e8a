"""MathML Core, from the tree."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from .. import tree
from ..tree import (
    BASE_SIZE,
    BIN,
    DISPLAY,
    ORD,
    REL,
    SCRIPT,
    SCRIPTSCRIPT,
    TEXT,
    Length,
    Level,
    Node,
)

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_ESCAPES = str.maketrans(
    {
        "&": "&amp;",
        "<": "&lt;",
        ">": "&gt;",
        '"': "&quot;",
    }
    | {blank: f"&#{ord(blank)};" for blank in "\t\n\r"}
)
_FACES = {
    "italic": "font-style:italic",
    "bold": "font-weight:bold",
    "bold-italic": "font-weight:bold;font-style:italic",
    "sans": "font-family:sans-serif",
    "mono": "font-family:monospace",
}
# Browsers place the spacing form of an accent better, but fonts stretch the combining one.
_SPACING_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0305\u0306\u0307\u0308\u030a\u030c\u0330",
        "`´ˆ˜¯¯˘˙¨˚ˇ˜",
        strict=True,
    )
)
_THIN = "0.1667em"
# Each switch opens an element, and XML parsers refuse a document that is nested without end.
_DEEPEST_SWITCH = 16
_STROKE = "linear-gradient({},transparent 48%,{color} 48%,{color} 52%,transparent 52%)"
_STROKES = {
    "up": ["to top left"],
    "down": ["to top right"],
    "cross": ["to top left", "to top right"],
    "strike": ["to top"],
    "vertical": ["to right"],
    "arrow": ["to top left"],
}
_FRAMES = {
    "box": ["border"],
    "rounded": ["border"],
    "circle": ["border"],
    "actuarial": ["border-top", "border-right"],
    "phase": ["border-left", "border-bottom"],
}


class _Style(NamedTuple):
    """What MathML cannot say in relative terms, and so is handed down here."""

    level: Level
    size: float = 10.0

    def script(self) -> _Style:
        return self._replace(level=SCRIPT if self.level < SCRIPT else SCRIPTSCRIPT)


def mathml(tree: Node, *, display: bool, source: str) -> str:
    """A `math` element, with the source as `alttext`. Search engines would index an annotation."""
    body = _row((tree,), _Style(DISPLAY if display else TEXT))
    return _tag(
        "math",
        body,
        xmlns="http://www.w3.org/1998/Math/MathML",
        display="block" if display else None,
        alttext=source,
    )


def _escaped(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text).translate(_ESCAPES)


def _tag(name: str, content: str = "", **attributes: str | None) -> str:
    given = "".join(f' {key}="{_escaped(value)}"' for key, value in attributes.items() if value)
    return f"<{name}{given}>{content}</{name}>"


def _ems(length: Length) -> float:
    return length.usual_points / BASE_SIZE


def _css(ems: float) -> str:
    return f"{ems:.4f}".rstrip("0").rstrip(".") + "em"


def _element(node: Node, style: _Style) -> str:
    """Exactly one element."""
    writer = _WRITERS.get(type(node))
    if writer:
        return writer(node, style)
    return _row(node.items if type(node) is tree.Row else (node,), style)


def _row(items: Sequence[Node], style: _Style) -> str:
    parts: list[str] = []
    switches = 0
    pending = list(reversed(items))
    while pending:
        item = pending.pop()
        if type(item) is tree.Choice:
            pending += reversed(item.branches[style.level])
        elif type(item) is tree.Switch:
            opening, style = _switch(item, style)
            if opening != "<mstyle>":
                parts.append(opening if switches < _DEEPEST_SWITCH else "</mstyle>" + opening)
                switches = min(switches + 1, _DEEPEST_SWITCH)
        elif type(item) is tree.Symbol and _joins(item):
            parts.append(_run(item, pending, style))
        elif type(item) is tree.Row and len(item.items) == 1 and item.atom in (BIN, REL):
            parts.append(_spaced(item, style))
        elif type(item) not in (tree.Mark, tree.Line):
            parts.append(_element(item, style))
    content = "".join(parts) + "</mstyle>" * switches
    return content if len(parts) == 1 else f"<mrow>{content}</mrow>"


def _switch(node: tree.Switch, style: _Style) -> tuple[str, _Style]:
    size = max((node.size or style.size) * node.scale + node.grow, 1.0)
    level = node.level
    element = _tag(
        "mstyle",
        displaystyle=None if level is None else str(level == DISPLAY).lower(),
        scriptlevel=None if level is None else str(max(0, level - TEXT)),
        mathsize=None if size == style.size else _css(size / style.size),
        mathcolor=node.color,
    )
    return element.removesuffix("</mstyle>"), _Style(style.level if level is None else level, size)


def _joins(node: Node) -> str:
    """What a symbol forms with others of its kind: "mn" for digits, a face for a word's letters."""
    if type(node) is not tree.Symbol or node.atom != ORD:
        return ""
    if node.char.isdecimal():
        return "mn"
    return node.face if node.char.isalpha() and node.face not in ("math", "script") else ""


def _run(first: tree.Symbol, pending: list[Any], style: _Style) -> str:
    """A number or a word as one token, which is how it is read aloud. It may end in scripts."""
    kind, chars = _joins(first), [first.char]

    def continues(node: Node) -> bool:
        last: Any = node.base if type(node) is tree.Scripts else node
        return _joins(last) == kind and last.face == first.face

    while pending:
        is_point = kind == "mn" and type(pending[-1]) is tree.Symbol and pending[-1].char == "."
        if not (continues(pending[-1]) or (is_point and pending[1:2] and continues(pending[-2]))):
            break
        item = pending.pop()
        if type(item) is tree.Scripts:
            base: Any = item.base
            whole = tree.Symbol(first.span, "".join(chars) + base.char, ORD, first.face)
            return _scripts(tree.Scripts(item.span, whole, item.sub, item.sup), style)
        chars.append(item.char)
    return _symbol(tree.Symbol(first.span, "".join(chars), ORD, first.face), style)


def _spaced(node: tree.Row, style: _Style) -> str:
    """A box that acts as an operator or a relation. An `mo` within brings its own space."""
    space = _tag("mspace", width=_css((4 if node.atom == BIN else 5) / 18))
    inner = _row(node.items, style)
    spaced = style.level < SCRIPT and not re.search("<mo[ >]", inner)
    return f"<mrow>{space}{inner}{space}</mrow>" if spaced else inner


def _symbol(node: tree.Symbol, style: _Style) -> str:
    char, css = node.char, _FACES.get(node.face)
    if char[0].isdecimal():
        return _tag("mn", _escaped(char), style=css)
    if node.atom != ORD:
        return _tag("mo", _escaped(char), stretchy=None if node.atom == BIN else "false", style=css)
    if char.isspace():
        return "<mtext>\u00a0</mtext>"
    if len(char) == 1 and unicodedata.category(char)[0] == "P":
        return _tag("mo", _escaped(char), stretchy="false", lspace="0", rspace="0", style=css)
    if len(char) == 1 and (char == "ℎ" or "MATHEMATICAL ITALIC" in unicodedata.name(char, "")):
        # A lone letter is italic by itself. The plain one is what searches and speech expect.
        return _tag("mi", _plain(char))
    upright = len(char) == 1 and char < "\u2300"
    return _tag("mi", _escaped(char), mathvariant="normal" if upright else None, style=css)


def _plain(letter: str) -> str:
    """One step of decomposition: NFKC would go on to turn ϵ into ε."""
    return chr(int(unicodedata.decomposition(letter).split()[-1], 16))


def _text(node: tree.Text, style: _Style) -> str:
    # MathML trims blanks from the ends of a token.
    return _tag("mtext", _escaped(node.text).replace(" ", "\u00a0"), style=_FACES.get(node.face))


def _space(node: tree.Space, style: _Style) -> str:
    ems = _ems(node.width)
    if ems < 0:
        return _tag("mspace", style=f"margin-left:{_css(ems)}")
    return _tag("mspace", width=_css(ems))


def _operator(node: tree.Operator, style: _Style) -> str:
    body = node.body
    if type(body) is tree.Symbol:
        return _tag("mo", _escaped(body.char), movablelimits="false")
    if type(body) is tree.Row and (name := _name(body.items)):
        return _tag("mo", _escaped(name), movablelimits="false", lspace=_THIN, rspace=_THIN)
    return _element(body, style)


def _name(items: Sequence[Node]) -> str:
    """The text of an operator's name such as "arg max", if that is what the items are."""
    if not all(type(item) is tree.Space or _joins(item) == "roman" for item in items):
        return ""
    return "".join(item.char if type(item) is tree.Symbol else "\u2009" for item in items)


def _scripts(node: tree.Scripts, style: _Style) -> str:
    base = node.base
    stacked = type(base) is tree.Operator and (
        base.limits == "always" or (base.limits == "display" and style.level == DISPLAY)
    )
    return _attached(_element(base, style), node.sub, node.sup, style, stacked=stacked)


def _attached(
    base: str, below: Node | None, above: Node | None, style: _Style, *, stacked: bool
) -> str:
    if not below and not above:
        return base
    lower, upper = ("under", "over") if stacked else ("sub", "sup")
    name = "m" + (lower if below else "") + (upper if above else "")
    content = base + (_element(below, style.script()) if below else "")
    return _tag(name, content + (_element(above, style.script()) if above else ""))


def _fraction(node: tree.Fraction, style: _Style) -> str:
    inner = style._replace(level=min(style.level + 1, SCRIPTSCRIPT))
    content = _element(node.numerator, inner) + _element(node.denominator, inner)
    thickness = None if node.thickness is None else _css(_ems(node.thickness))
    fraction = _tag("mfrac", content, linethickness=thickness)
    if not node.left and not node.right:
        return fraction
    return _tag("mrow", _fence(node.left, "prefix") + fraction + _fence(node.right, "postfix"))


def _radical(node: tree.Radical, style: _Style) -> str:
    body = _element(node.body, style)
    if not node.index:
        return _tag("msqrt", body)
    return _tag("mroot", body + _element(node.index, style._replace(level=SCRIPTSCRIPT)))


def _fence(char: str, form: str) -> str:
    return char and _tag("mo", _escaped(char), form=form, fence="true", stretchy="true")


def _delimiter(node: tree.Delimiter, style: _Style) -> str:
    size = None if node.size is None else _css(1.2 * node.size)
    char = _escaped(node.char)
    return _tag("mo", char, stretchy="true", symmetric="true", minsize=size, maxsize=size)


def _fenced(node: tree.Fenced, style: _Style) -> str:
    body = _row(node.items, style)
    if any(type(item) is tree.Delimiter for item in node.items) and len(node.items) > 1:
        # A middle delimiter must stand in the same row as the outer ones to grow with them.
        body = body.removeprefix("<mrow>").removesuffix("</mrow>")
    left, right = _fence(node.left.char, "prefix"), _fence(node.right.char, "postfix")
    return _tag("mrow", left + body + right)


def _accent(node: tree.Accent, style: _Style) -> str:
    if type(node.mark) is tree.Symbol:
        char = node.mark.char
        char = char if node.stretch else _SPACING_ACCENTS.get(char, char)
        mark = _tag("mo", _escaped(char), stretchy=str(node.stretch).lower())
    else:
        mark = _element(node.mark, style)
    return _marked(_element(node.body, style), mark, under=node.under)


def _bar(node: tree.Bar, style: _Style) -> str:
    # The combining low line is the one bar that Chromium stretches in the common math fonts.
    mark = _tag("mo", "\u0332", stretchy="true")
    return _marked(_element(node.body, style), mark, under=node.under)


def _marked(body: str, mark: str, *, under: bool) -> str:
    if under:
        return _tag("munder", body + mark, accentunder="true")
    return _tag("mover", body + mark, accent="true")


def _arrow(node: tree.Arrow, style: _Style) -> str:
    arrow = _tag("mo", _escaped(node.char), stretchy="true")
    return _attached(arrow, node.under, node.over, style, stacked=True)


def _rule(node: tree.Rule, style: _Style) -> str:
    width, height = (_css(max(0.0, _ems(length))) for length in (node.width, node.height))
    rule = _tag("mspace", width=width, height=height, style="background:currentColor")
    return _tag("mpadded", rule, voffset=_css(_ems(node.lift))) if node.lift.amount else rule


def _adjusted(node: tree.Adjusted, style: _Style) -> str:
    body = _element(node.body, style)
    if not node.visible:
        body = _tag("mphantom", body)
    lengths = {"width": node.width, "height": node.height, "depth": node.depth}
    given = {name: _css(_ems(length)) for name, length in lengths.items() if length is not None}
    if node.lift.amount:
        given["voffset"] = _css(_ems(node.lift))
    if node.width is not None and not node.width.amount and node.align != "left":
        shift = "-50%" if node.align == "center" else "-100%"
        body = _tag("mrow", body, style=f"transform:translateX({shift})")
    return _tag("mpadded", body, **given) if given else body


def _overlay(node: tree.Overlay, style: _Style) -> str:
    parts = []
    for number, item in enumerate(node.items, 1):
        element = _element(item, style)
        parts.append(_tag("mpadded", element, width="0") if number < len(node.items) else element)
    return _tag("mrow", "".join(parts))


def _enclosed(node: tree.Enclosed, style: _Style) -> str:
    """MathML Core has no `menclose`; CSS does its work."""
    color = node.color or "currentColor"
    css = [f"{side}:0.04em solid {color}" for side in _FRAMES.get(node.notation, ())]
    if strokes := _STROKES.get(node.notation):
        css.append("background:" + ",".join(_STROKE.format(way, color=color) for way in strokes))
    else:
        css.append("padding:0.3em" if node.notation in ("box", "fill") else "padding:0.1em")
    body = _element(node.body, style)
    return _tag("mrow", body, mathbackground=node.background, style=";".join(css))


def _invalid(node: tree.Invalid, style: _Style) -> str:
    return _tag("merror", _tag("mtext", _escaped(node.text)))


def _table(node: tree.Table, style: _Style) -> str:
    rows = []
    for number, row in enumerate(node.rows, 1):
        below = node.lines_below if number == len(node.rows) else ()
        cells = []
        column = 0
        for cell in row.cells:
            align = cell.align or node.columns[column]
            before = node.gaps[column] if cell.before is None else cell.before
            after = node.gaps[column + cell.columns] if cell.after is None else cell.after
            is_last = column + cell.columns == len(node.columns)
            css = [
                # Chromium aligns the contents of a cell only by the prefixed values.
                *([f"text-align:{align};text-align:-webkit-{align}"] if align != "center" else []),
                # Two cells share the room between them; the first holds what else stands there.
                f"padding-left:{_css(_room(before) / (2 if column else 1))}",
                f"padding-right:{_css(_room(after) / (1 if is_last else 2))}",
                *_borders("left", () if column else before, column),
                *_borders("right", after, column),
                *_borders("top", row.lines_above, column),
                *_borders("bottom", below, column),
            ]
            content = _row(
                [*_printed(() if column else before), cell.body, *_printed(after)], style
            )
            spanned = str(cell.columns) if cell.columns > 1 else None
            cells.append(_tag("mtd", content, columnspan=spanned, style=";".join(css)))
            column += cell.columns
        rows.append(_tag("mtr", "".join(cells)))
    return _tag("mtable", "".join(rows), displaystyle="true" if style.level == DISPLAY else None)


def _room(gap: Sequence[Node]) -> float:
    return max(0.0, sum(_ems(item.width) for item in gap if type(item) is tree.Space))


def _borders(side: str, items: Sequence[Node], column: int) -> Iterator[str]:
    for line in items:
        if type(line) is tree.Line:
            first, last = line.columns or (column, column)
            if first <= column <= last:
                yield f"border-{side}:0.04em {'dashed' if line.dashed else 'solid'}"
                return


def _printed(gap: Sequence[Node]) -> list[Node]:
    return [item for item in gap if type(item) not in (tree.Space, tree.Line)]


_WRITERS: dict[type[Node], Callable[[Any, _Style], str]] = {
    tree.Symbol: _symbol,
    tree.Text: _text,
    tree.Space: _space,
    tree.Operator: _operator,
    tree.Scripts: _scripts,
    tree.Fraction: _fraction,
    tree.Radical: _radical,
    tree.Delimiter: _delimiter,
    tree.Fenced: _fenced,
    tree.Accent: _accent,
    tree.Bar: _bar,
    tree.Arrow: _arrow,
    tree.Rule: _rule,
    tree.Adjusted: _adjusted,
    tree.Overlay: _overlay,
    tree.Enclosed: _enclosed,
    tree.Invalid: _invalid,
    tree.Table: _table,
}
