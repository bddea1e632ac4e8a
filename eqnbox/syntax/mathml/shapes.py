"""Fractions, roots, enclosures, padding, and the elements that choose one of their children."""

from __future__ import annotations

from ...colors import ERROR_COLOR
from ...errors import Problem, Span
from ...tree import (
    SCRIPTSCRIPT,
    ZERO,
    Adjusted,
    Align,
    Bar,
    Delimiter,
    Enclosed,
    Fenced,
    Fraction,
    Length,
    Node,
    Notation,
    Radical,
    Row,
    Scripts,
    Switch,
    Symbol,
    atom_of,
)
from . import values
from .elements import Element
from .reader import Context, Reader, arguments, builds, is_content, joined, spaces
from .rows import row

_USUAL_BAR = Length(0.4, "pt")
_THICKNESSES = {"thin": "0.5", "medium": "", "thick": "2", "1": ""}
_ALIGNMENTS: dict[str, Align] = {"left": "left", "right": "right"}

_NOTATIONS: dict[str, Notation] = {
    "box": "box",
    "actuarial": "actuarial",
    "phasorangle": "phase",
    "updiagonalstrike": "up",
    "downdiagonalstrike": "down",
    "horizontalstrike": "strike",
    "verticalstrike": "vertical",
    "roundedbox": "rounded",
    "circle": "circle",
    "updiagonalarrow": "arrow",
    "northeastarrow": "arrow",
}
_SIDES = ("left", "right", "top", "bottom")


def _inferred(reader: Reader, element: Element, context: Context) -> Node:
    return joined(element.span, row(reader, element, context))


@builds("mfrac")
def fraction(reader: Reader, element: Element, context: Context) -> list[Node]:
    span = element.span
    above, below = arguments(element, 2)
    bevelled = element.flag("bevelled")
    inner = (
        context.script()
        if bevelled
        else context._replace(level=min(context.level + 1, SCRIPTSCRIPT))
    )
    top, bottom = reader.node(above, inner), reader.node(below, inner)
    if bevelled:
        raised = Scripts(above.span, Row(span, ()), None, top)
        lowered = Scripts(below.span, Row(span, ()), bottom, None)
        closer = Length(-2, "mu")
        slash = [*spaces(span, closer), Symbol(element.tag, "/"), *spaces(span, closer)]
        return [Row(span, (raised, *slash, lowered))]
    text = element.get("linethickness")
    thickness = values.length(reader.mistakes, element, _THICKNESSES.get(text, text), _USUAL_BAR)
    align = _ALIGNMENTS.get(element.get("numalign"), "center")
    return [Fraction(span, top, bottom, thickness, align=align)]


@builds("msqrt")
def square_root(reader: Reader, element: Element, context: Context) -> list[Node]:
    return [Radical(element.span, _inferred(reader, element, context))]


@builds("mroot")
def root(reader: Reader, element: Element, context: Context) -> list[Node]:
    body, index = arguments(element, 2)
    small = context._replace(level=SCRIPTSCRIPT)
    return [Radical(element.span, reader.node(body, context), reader.node(index, small))]


@builds("mphantom")
def phantom(reader: Reader, element: Element, context: Context) -> list[Node]:
    body = _inferred(reader, element, context.deeper(element.tag))
    hidden = Adjusted(element.span, body, visible=False)
    return [Row(element.span, (hidden,), atom_of(body)) if type(body) is Symbol else hidden]


@builds("merror")
def error(reader: Reader, element: Element, context: Context) -> list[Node]:
    """Another program's complaint, which is shown and is no mistake of this source."""
    reader.mistakes.warn("the formula holds an error message", element.tag)
    red = Switch(element.tag, color=ERROR_COLOR)
    return [Row(element.span, (red, *row(reader, element, context)))]


@builds("mpadded")
def padded(reader: Reader, element: Element, context: Context) -> list[Node]:
    """A signed dimension adds to the body's own, as in MathML 3."""
    span = element.span
    body = _inferred(reader, element, context.deeper(element.tag))
    lift = reader.length(element, "voffset") or ZERO
    sizes: list[Length | None] = []
    added = None
    for name in ("width", "height", "depth"):
        text = element.get(name)
        amount, unit = values.quantity(text) or (0.0, "")
        own = unit in ("%", "", "width", "height", "depth") and amount != 0
        signed = text.startswith(("+", "-"))
        sizes.append(None if own or signed else reader.length(element, name))
        if name == "width" and signed and not own:
            added = reader.length(element, name)
        elif own or (signed and amount and not lift.amount):
            reader.mistakes.warn(f"a {name} that depends on the content is ignored", element.tag)
    align = _overlap(element)
    indent = reader.length(element, "lspace") if align == "left" else None
    if indent and indent.amount:
        back = [] if sizes[0] else spaces(span, values.scaled(indent, -1))
        body = Row(span, (*spaces(span, indent), Row(span, (body,)), *back))
    if any(sizes) or lift.amount:
        body = Adjusted(span, body, sizes[0], sizes[1], sizes[2], align, lift)
    return [body, *spaces(span, added)]


def _overlap(element: Element) -> Align:
    """How `\\llap` and `\\clap` are written: by the content's width, or in CSS."""
    moved = element.children[0].get("transform") if element.children else ""
    amount, unit = values.quantity(element.get("lspace")) or (0.0, "")
    if "(-100%" in moved or (unit == "width" and amount <= -1):
        return "right"
    return "center" if "(-50%" in moved or (unit == "width" and amount < 0) else "left"


@builds("menclose")
def enclosed(reader: Reader, element: Element, context: Context) -> list[Node]:
    names = list(dict.fromkeys(element.get("notation", "longdiv").split()))
    if all(side in names for side in _SIDES):
        names = [*(name for name in names if name not in _SIDES), "box"]
    body = _inferred(reader, element, context.deeper(element.tag, len(names)))
    for name in names:
        noted = _noted(element.span, body, name)
        if noted is None:
            reader.mistakes.warn(f"the notation {name[:40]!r} is not drawn", element.tag)
        body = noted or body
    return [body]


def _noted(span: Span, body: Node, name: str) -> Node | None:
    def between(left: str, right: str) -> Node:
        return Row(span, (Fenced(span, Delimiter(span, left), (body,), Delimiter(span, right)),))

    if name in _NOTATIONS:
        return Enclosed(span, body, _NOTATIONS[name])
    if name in ("top", "bottom"):
        return Bar(span, body, under=name == "bottom")
    if name in ("left", "right"):
        return between("|", "") if name == "left" else between("", "|")
    if name == "longdiv":
        return Bar(span, between(")", ""))
    if name == "madruwb":
        return Bar(span, between("", "|"), under=True)
    return Radical(span, body) if name == "radical" else None


@builds("semantics")
def semantics(reader: Reader, element: Element, context: Context) -> list[Node]:
    """The first child, or if that is content MathML, an annotation that presents it."""
    shown = [child for child in element.children if not child.name.startswith("annotation")]
    if not shown or is_content(shown[0]):
        for child in element.children:
            if child.name == "annotation-xml" and "presentation" in child.get("encoding").lower():
                return row(reader, child, context)
    if not shown and element.children:
        raise Problem("<semantics> has annotations and nothing to draw", element.tag)
    return reader.items(element.made("mrow", shown), context)


@builds("maction")
def action(reader: Reader, element: Element, context: Context) -> list[Node]:
    chosen = element.get("selection", "1")
    numbered = {str(number): child for number, child in enumerate(element.children, 1)}
    if chosen not in numbered:
        raise Problem(f"<maction> has no child number {chosen[:40]}", element.tag)
    return reader.items(numbered[chosen], context)


@builds("maligngroup malignmark annotation annotation-xml")
def nothing(reader: Reader, element: Element, context: Context) -> list[Node]:
    return []
