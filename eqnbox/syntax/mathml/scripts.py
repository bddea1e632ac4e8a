"""Scripts, limits, accents and braces."""

from __future__ import annotations

from ...errors import Problem
from ...tree import (
    BIN,
    ORD,
    REL,
    Accent,
    Arrow,
    Bar,
    Limits,
    Node,
    Operator,
    Overlay,
    Row,
    Scripts,
    Switch,
    Symbol,
    Text,
    atom_of,
)
from . import signs
from .elements import Element
from .reader import Context, Reader, arguments, builds, joined


def _spellings(table: str) -> dict[str, str]:
    return {char: word[0] for word in table.split() for char in word}


# The mark that the font places and stretches, then the other characters that are written for it.
_OVER = _spellings(
    "\u0300`ˋ \u0301´ˊ \u0302^ˆ∧⌃ \u0303~˜∼ \u0306˘ \u0307˙.⋅· \u0308¨ \u030a˚°∘ \u030cˇ "
    "\u20d7→⟶ \u20d6←⟵ \u20e1↔⟷ \u20d1⇀ \u20d0↼ \u20db… \u20dc ⏜︵⌢⌒ ⏠"
)
_UNDER = _spellings("\u0330~˜∼\u0303 \u20ef→⟶ \u20ee←⟵ \u034d↔⟷ \u0323.˙ ⏝︶⌣ ⏡")
_BRACES = _spellings("⏞︷ ⏟︸ ⎴ ⎵")
_LINES = frozenset("¯ˉ‾_-−–—―─\u0304\u0305\u0331\u0332")
_MACRONS = frozenset("¯ˉ\u0304")
_ALSO_SIGNS = frozenset("∧∼⋅·.°∘→⟶←⟵↔⟷⇀↼…⌢⌣-−")


def _script(reader: Reader, element: Element, context: Context) -> Node | None:
    if element.name == "none":
        return None
    script = reader.node(element, context.script())
    is_degree = (type(script) is Symbol and script.char == "°") or (
        type(script) is Text and script.text == "°"
    )
    # The degree sign is raised already, so LaTeX's ring stands for it in a script.
    return Symbol(script.span, "∘") if is_degree else script


def _attached(element: Element, base: Node, sub: Node | None, sup: Node | None) -> Node:
    if not sub and not sup:
        return base
    if type(base) is Operator:
        base = Operator(base.span, base.body, "never")
    elif type(base) is Scripts:
        base = Row(base.span, (base,), atom_of(base))
    return Scripts((min(base.span[0], element.span[0]), element.span[1]), base, sub, sup)


def beside(reader: Reader, element: Element, base: Node, context: Context) -> Node:
    """The scripts of an `msub`, `msup` or `msubsup`, on a base that is read already."""
    children = arguments(element, 3 if element.name == "msubsup" else 2)
    sub = _script(reader, children[1], context) if element.name != "msup" else None
    sup = _script(reader, children[-1], context) if element.name != "msub" else None
    return _attached(element, base, sub, sup)


@builds("msub msup msubsup")
def scripts(reader: Reader, element: Element, context: Context) -> list[Node]:
    first = arguments(element, 3 if element.name == "msubsup" else 2)[0]
    items = reader.items(first, context)
    # As in TeX, a number has its scripts at the height of its last digit's.
    lead = items[:-1] if first.name == "mn" else []
    return [*lead, beside(reader, element, joined(first.span, items[len(lead) :]), context)]


@builds("mmultiscripts")
def tensor(reader: Reader, element: Element, context: Context) -> list[Node]:
    span, children = element.span, element.children
    names = [child.name for child in children]
    split = names.index("mprescripts") if "mprescripts" in names else len(children)
    after, before = children[1:split], children[split + 1 :]
    if not split or len(after) % 2 or len(before) % 2:
        hint = "write <none/> for a script that is absent"
        raise Problem("<mmultiscripts> needs a base, and its scripts in pairs", element.tag, hint)
    context = context.deeper(element.tag)
    items: list[Node] = []
    for index in range(0, len(before), 2):
        sub, sup = (reader.node(child, context.script()) for child in before[index : index + 2])
        # Scripts before a base are flush with it.
        raised = Scripts(span, Row(span, ()), None, sup)
        lowered = Scripts(span, Row(span, ()), sub, Row(span, ()))
        items.append(Overlay(span, (raised, lowered), "right"))
    bases = [reader.node(children[0], context)]
    for index in range(0, len(after), 2):
        below, above = (_script(reader, child, context) for child in after[index : index + 2])
        items.append(_attached(element, bases.pop() if bases else Row(span, ()), below, above))
    return [joined(span, [*items, *bases])]


@builds("munder mover munderover")
def stacked(reader: Reader, element: Element, context: Context) -> list[Node]:
    children = arguments(element, 3 if element.name == "munderover" else 2)
    context = context.deeper(element.tag)
    base = reader.node(children[0], context)
    labels: list[Node | None] = []
    for under, absent in ((True, "mover"), (False, "munder")):
        label = None
        if element.name != absent:
            mark = children[1 if under else -1]
            marked = _marked(reader, element, base, mark, context, under=under)
            label = None if marked else _script(reader, mark, context)
            base = marked or base
        labels.append(label)
    if labels == [None, None]:
        return [base]
    return [_with_limits(element, base, labels[0], labels[1])]


def _marked(
    reader: Reader, element: Element, base: Node, mark: Element, context: Context, *, under: bool
) -> Node | None:
    """The base with this accent, bar or brace. None if the mark is a label."""
    span, token = element.span, mark
    while token.name in ("mrow", "mstyle") and len(token.children) == 1:
        token = token.children[0]
    typed = signs.content(token).strip()
    char = {"..": "¨", "...": "…", "....": "\u20dc"}.get(typed, typed)
    accent = element.flag("accentunder" if under else "accent")
    accent = token.flag("accent") if accent is None else accent
    on_sign = atom_of(base) in (BIN, REL) or type(base) is Operator
    if char in _ALSO_SIGNS and not accent and (accent is False or on_sign):
        return None
    stretch = token.flag("stretchy")
    wide = not _is_one_character(base) if stretch is None else stretch
    marks = _UNDER if under else _OVER
    if char in _BRACES:
        return Accent(span, Row(span, (base,)), Symbol(token.span, _BRACES[char]), under, True)
    if char in _LINES:
        if under or wide or (char not in _MACRONS and stretch is None and not accent):
            return _keeping_class(base, Bar(span, base, under))
        return _keeping_class(base, Accent(span, base, Symbol(token.span, "\u0304")))
    if char in marks:
        return _keeping_class(
            base, Accent(span, base, Symbol(token.span, marks[char]), under, wide)
        )
    if accent and not on_sign:
        return Accent(span, base, reader.node(mark, context), under, bool(stretch))
    return None


def _is_one_character(base: Node) -> bool:
    while type(base) is Accent or (type(base) is Row and 0 < len(base.items) <= 2):
        if type(base) is Accent:
            base = base.body
        elif type(base) is Row:
            if len(base.items) == 2 and type(base.items[0]) is not Switch:
                return False
            base = base.items[-1]
    return type(base) is Symbol or (type(base) is Text and len(base.text) == 1)


def _keeping_class(base: Node, marked: Node) -> Node:
    if type(base) is Operator:
        return Operator(marked.span, marked, base.limits)
    return Row(marked.span, (marked,), atom_of(base)) if atom_of(base) in (BIN, REL) else marked


def _with_limits(element: Element, base: Node, under: Node | None, over: Node | None) -> Node:
    span = element.span
    token = signs.core(element)
    if type(base) is Operator:
        movable = token.flag("movablelimits") if token else None
        if movable is None:
            movable = base.limits == "display"
        limits: Limits = "display" if movable else "always"
        return Scripts(span, Operator(base.span, base.body, limits), under, over)
    if type(base) is Arrow and not base.over and not base.under:
        return Arrow(span, base.char, over, under, base.least)
    if type(base) is Symbol and token:
        stretchy = token.flag("stretchy")
        if stretchy or (stretchy is None and signs.is_arrow(base.char)):
            return Arrow(span, base.char, over, under)
    limits = "display" if token and token.flag("movablelimits") else "always"
    stack = Scripts(span, Operator(base.span, Row(base.span, (base,)), limits), under, over)
    return Row(span, (stack,), atom_of(base) if token or type(base) is Scripts else ORD)
