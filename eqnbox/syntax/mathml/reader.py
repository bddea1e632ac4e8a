"""Which function builds which element, and the attributes that any element may have."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ... import limits
from ...errors import LimitExceeded, Problem, Span, did_you_mean
from ...tree import (
    DISPLAY,
    ORD,
    SCRIPT,
    SCRIPTSCRIPT,
    TEXT,
    Enclosed,
    Length,
    Level,
    Node,
    Notation,
    Row,
    Space,
    Switch,
    atom_of,
)
from ..mistakes import Mistakes, within_nesting
from . import values
from .elements import Element

_CONTENT = """
apply bind ci cn csymbol cs cerror cbytes share lambda piecewise reln fn declare set list vector
matrix interval pi infinity exponentiale imaginaryi emptyset true false
"""
_ELEMENTARY = ("mstack", "mlongdiv")
_SIZES = {"small": "80%", "normal": "", "big": "120%"}
_BORDERS: dict[tuple[str, ...], Notation] = {
    ("border",): "box",
    ("border-top", "border-right"): "actuarial",
    ("border-left", "border-bottom"): "phase",
}
_STROKES: dict[tuple[bool, bool], Notation] = {
    (True, True): "cross",
    (True, False): "up",
    (False, True): "down",
    (False, False): "strike",
}
_PLAIN = frozenset({"id", "class", "xref", "mathvariant", "stretchy"})


class Context(NamedTuple):
    """What an element inherits: its style, and how many nodes may stand above it."""

    level: Level
    depth: int = 0

    def script(self) -> Context:
        return Context(SCRIPT if self.level < SCRIPT else SCRIPTSCRIPT, self.depth)

    def deeper(self, span: Span, levels: int = 1) -> Context:
        return Context(self.level, within_nesting(self.depth + levels, span))


class Reader:
    def __init__(self, mistakes: Mistakes) -> None:
        self.mistakes = mistakes
        self.cells = 0
        self.tall: dict[Element, bool] = {}

    def items(self, element: Element, context: Context) -> list[Node]:
        """What the element adds to the row that it stands in."""
        context = context.deeper(element.tag)
        try:
            build = BUILDERS.get(element.name)
            if build is None:
                raise _unknown(element)
            if element.stray:
                hint = "put it in <mi>, <mn>, <mo> or <mtext>"
                raise Problem("this text stands in no token element", element.stray, hint)
            if _PLAIN.issuperset(element.attributes):
                return build(self, element, context)
            switch, context = self.switch(element, context)
            return self.styled(element, switch, build(self, element, context))
        except LimitExceeded:
            raise
        except Problem as problem:
            return [self.mistakes.error(problem.message, problem.span, problem.hint)]

    def node(self, element: Element, context: Context) -> Node:
        return joined(element.span, self.items(element, context))

    def length(self, element: Element, attribute: str) -> Length | None:
        return values.length(self.mistakes, element, element.get(attribute))

    def switch(self, element: Element, context: Context) -> tuple[Switch | None, Context]:
        """The change of style, size and colour that the element asks for."""
        level, restart = _level(element, context.level)
        color = self.color(element)
        # CSS on an operator only corrects how a browser draws a prime or an accent.
        in_css = "" if element.name == "mo" else element.get("font-size")
        text = element.get("mathsize") or element.get("fontsize") or in_css
        size = values.length(self.mistakes, element, _SIZES.get(text, text))
        if level == context.level and not color and not size:
            return None, context
        points = size.amount if size and size.unit == "pt" else None
        scale = values.ems(size) if size and points is None else 1.0
        changed = None if level == context.level else level
        switch = Switch(element.tag, changed, color, points, scale, restart=restart)
        return switch, Context(level, context.depth).deeper(element.tag)

    def styled(self, element: Element, switch: Switch | None, items: list[Node]) -> list[Node]:
        span = element.span
        if switch:
            atoms = [atom_of(item) for item in items if type(item) is not Space]
            items = [Row(span, (switch, *items), atoms[0] if len(atoms) == 1 else ORD)]
        if element.name not in ("mspace", "mtd"):
            items = self._decorated(element, items)
        left, right = self.length(element, "margin-left"), self.length(element, "margin-right")
        return [*spaces(span, left), *items, *spaces(span, right)]

    def _decorated(self, element: Element, items: list[Node]) -> list[Node]:
        """MathML Core has no `menclose`, so its writers frame and strike with CSS."""
        span = element.span
        ground = self.background(element)
        for sides, notation in _BORDERS.items():
            if all("solid" in element.get(side) for side in sides):
                pen = element.get(sides[0]).rpartition("solid")[2].strip()
                color = values.color(self.mistakes, element, pen)
                if radius := element.get("border-radius"):
                    notation = "circle" if radius == "50%" else "rounded"
                return [Enclosed(span, joined(span, items), notation, color, ground)]
        if "linear-gradient(to top" in (strokes := element.get("background")):
            notation = _STROKES["top left" in strokes, "top right" in strokes]
            return [Enclosed(span, joined(span, items), notation)]
        return [Enclosed(span, joined(span, items), "fill", None, ground)] if ground else items

    def color(self, element: Element) -> str | None:
        named = element.get("mathcolor") or element.get("color")
        return values.color(self.mistakes, element, named)

    def background(self, element: Element) -> str | None:
        names = "mathbackground", "background-color", "background"
        text = next(filter(None, map(element.get, names)), "")
        return None if "gradient" in text else values.color(self.mistakes, element, text)


Builder = Callable[[Reader, Element, Context], list[Node]]
BUILDERS: dict[str, Builder] = {}


def builds(names: str) -> Callable[[Builder], Builder]:
    def register(function: Builder) -> Builder:
        BUILDERS.update(dict.fromkeys(names.split(), function))
        return function

    return register


def joined(span: Span, items: list[Node]) -> Node:
    return items[0] if len(items) == 1 else Row(span, tuple(items))


def spaces(span: Span, width: Length | None) -> list[Node]:
    return [Space(span, width)] if width and width.amount else []


def arguments(element: Element, count: int) -> list[Element]:
    if len(element.children) != count:
        message = f"<{element.name}> needs {count} children, and has {len(element.children)}"
        raise Problem(message, element.tag, "put each part in one <mrow>")
    return element.children


def is_content(element: Element) -> bool:
    return element.name in _CONTENT.split()


def _unknown(element: Element) -> Problem:
    name = element.name[:40]
    if is_content(element):
        hint = "give its presentation, alone or as the first child of <semantics>"
        return Problem(f"<{name}> is content MathML, which has no picture", element.tag, hint)
    if name in _ELEMENTARY:
        return Problem(f"<{name}> is not supported", element.tag, "use <mtable>")
    if name in ("mtr", "mtd", "mlabeledtr", "mprescripts"):
        parent = "mmultiscripts" if name == "mprescripts" else "mtable"
        return Problem(f"<{name}> stands outside <{parent}>", element.tag)
    return Problem(f"unknown element <{name}>", element.tag, did_you_mean(name, BUILDERS))


def _level(element: Element, level: Level) -> tuple[Level, bool]:
    """The style, and whether it keeps the size of the script that it stands in."""
    display = element.flag("displaystyle")
    given = element.get("scriptlevel")
    amount, unit = values.quantity(given) or (0.0, "?")
    if unit:
        if display is None or element.name == "mtable" or (level >= SCRIPT and not display):
            return level, False
        return (DISPLAY if display else TEXT), level >= SCRIPT
    steps = amount + (max(0, level - TEXT) if given[0] in "+-" else 0)
    if steps >= 1:
        return (SCRIPT if steps < 2 else SCRIPTSCRIPT), False
    return (DISPLAY if display or (display is None and level == DISPLAY) else TEXT), False


def count_cells(reader: Reader, count: int, span: Span) -> None:
    reader.cells += count
    if reader.cells > limits.TABLE_CELLS:
        raise LimitExceeded(f"more than {limits.TABLE_CELLS:,} table cells", span)
