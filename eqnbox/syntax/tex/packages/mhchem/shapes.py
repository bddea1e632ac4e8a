"""The shapes that plain LaTeX lacks: level scripts, reaction arrows and bonds.

Each is a command that only the rewritten argument of `\\ce` holds.
"""

from __future__ import annotations

from .....errors import Span
from .....tree import (
    REL,
    ZERO,
    Adjusted,
    Arrow,
    Fenced,
    Length,
    Node,
    Overlay,
    Row,
    Rule,
    Scripts,
    Space,
    Switch,
    Symbol,
    Text,
    atom_of,
)
from ...declare import Arg
from ...package import Package
from ...parser import Parser, empty
from ...tokens import Token
from .._rewriting import written

PACKAGE = Package("mhchem")

_CAPITAL = Length(0.683 * 18, "mu")
"""Every script is placed as if on a capital letter, so that all stand at one height."""
_SMALL_LETTERS = frozenset("acegmnopqrsuvwxyzαγεηικμνπρστυχω")
_SHORTEST_ARROW = Length(2, "em")
_HARPOON_LIFT = 0.095
_BOND_DEPTHS = {"=": 0.086, "≡": 0.172}

# The room in mu before and after a label, beyond what \xrightarrow leaves. A head needs more.
_LABEL_ROOM = {"→": (-0.5, 3.5), "←": (3.5, -0.5), "↔": (3.5, 3.5), "⇄": (3.5, 3.5)}
_HARPOON_ROOM = 1.5, 1.5
_UNEVEN = {"⥂": ("⇀", "↽", 1), "⥄": ("↽", "⇀", -1)}
"""An equilibrium that leans to one side: the long harpoon, the short one, and which is on top."""


def shape(name: str, span: Span, *arguments: list[Token]) -> list[Token]:
    """The tokens that call one of the commands below."""
    tokens: list[Token] = [(PACKAGE.qualified("\\ce:" + name), span)]
    for argument in arguments:
        tokens += written("{#1}", span, argument)
    return tokens


def _script(parser: Parser, owner: Token) -> Row | None:
    start = parser.peek()[1]
    items = parser.argument_items(owner)
    return Row(parser.since(start), tuple(items)) if items else None


def _is_low(node: Node) -> bool:
    """Whether it is only letters and signs on the baseline."""
    if type(node) is Row:
        return all(type(item) in (Symbol, Text, Switch) for item in node.items)
    return type(node) is Symbol


def _is_small(node: Node) -> bool:
    parts = node.items if type(node) is Row else (node,)
    letters = (p.char if type(p) is Symbol else p.text if type(p) is Text else "" for p in parts)
    return set("".join(letters)) <= _SMALL_LETTERS


@PACKAGE.handler("ce:scripts")
def scripts(parser: Parser, items: list[Node], token: Token) -> None:
    sub, sup = _script(parser, token), _script(parser, token)
    span = parser.since(token[1])
    base: Node = empty(span)
    if items and type(items[-1]) is Fenced:
        base = items.pop()
        items.append(Scripts(parser.since(base.span), base, sub, sup))
        return
    if items and _is_low(items[-1]) and not atom_of(items[-1]):
        base = items.pop()
        span = parser.since(base.span)
    items.append(_level(span, base, sub, sup))


@PACKAGE.handler("ce:staggered")
def staggered(parser: Parser, items: list[Node], token: Token) -> None:
    """A charge after a subscript: it belongs to both the symbol and its count."""
    scripts(parser, items, token)
    base = items.pop()
    sup = _script(parser, token)
    if type(base) is Scripts and type(base.base) is Adjusted and _is_low(base.base.body):
        items.append(_level(parser.since(base.span), base, None, sup))
    else:
        items += base, _level(token[1], empty(token[1]), None, sup)


def _level(span: Span, base: Node, sub: Node | None, sup: Node | None) -> Node:
    height, depth = _CAPITAL if sup or _is_small(base) else None, ZERO if sub else None
    return Scripts(span, Adjusted(base.span, base, height=height, depth=depth), sub, sup)


@PACKAGE.command("ce:prescripts", _script, _script)
def prescripts(at: Span, sub: Row | None, sup: Row | None) -> list[Node]:
    """Flush with the symbol after them, with the room of a script before them."""
    if sub and sup:
        both = _level(at, empty(at), sub, None), _level(at, empty(at), None, sup)
        # In MathML an overlay is as wide as its first item.
        stack: Node = Overlay(at, both[::-1] if len(sup.items) > len(sub.items) else both, "right")
    else:
        stack = _level(at, empty(at), sub, sup)
    return [Space(at, Length(0.5, "pt")), stack, Space(at, Length(-0.5, "pt"))]


@PACKAGE.command("ce:arrow", Arg.WORD, _script, _script)
def arrow(at: Span, char: str, over: Node | None, under: Node | None) -> Node:
    before, after = (Space(at, Length(mu, "mu")) for mu in _LABEL_ROOM.get(char, _HARPOON_ROOM))
    over = over and Row(over.span, (before, over, after))
    under = under and Row(under.span, (Space(at, before.width), under, Space(at, after.width)))
    if char not in _UNEVEN:
        return Arrow(at, char, over, under, _SHORTEST_ARROW)
    long, short, side = _UNEVEN[char]
    # The label on the side of the short harpoon keeps clear of it.
    if over and side < 0:
        over = Adjusted(over.span, over, depth=Length(0.3, "em"))
    if under and side > 0:
        under = Adjusted(under.span, under, height=Length(0.65, "em"))
    harpoons = (
        Adjusted(at, Symbol(at, short), lift=Length(-side * _HARPOON_LIFT, "em")),
        Adjusted(
            at,
            Arrow(at, long, over, under, _SHORTEST_ARROW),
            lift=Length(side * _HARPOON_LIFT, "em"),
        ),
    )
    return Row(at, (Overlay(at, harpoons),), REL)


@PACKAGE.command("ce:bond", Arg.WORD)
def multiple_bond(at: Span, char: str) -> Node:
    """One sign, in the box of LaTeX's stack of minus signs."""
    strut = Rule(at, ZERO, ZERO, Length(-_BOND_DEPTHS.get(char, 0), "em"))
    return Row(at, (Symbol(at, char), strut))


@PACKAGE.command("ce:partial", Arg.WORD)
def partial_bond(at: Span, strokes: str) -> Node:
    """Strokes from top to bottom: `~` is dashed and `-` is whole."""
    step = _BOND_DEPTHS["≡"]
    top = step * (len(strokes) - 1) / 2
    lines = (
        Adjusted(at, _stroke(at, stroke), lift=Length(top - number * step, "em"))
        for number, stroke in enumerate(strokes)
    )
    return Overlay(at, tuple(lines))


def _stroke(at: Span, stroke: str) -> Node:
    if stroke == "-":
        return Symbol(at, "−")
    margin, dash, gap = 1.0, 3.0, 1.5
    parts: list[Node] = [Space(at, Length(margin, "mu"))]
    for after in (gap, gap, margin):
        parts.append(Rule(at, Length(dash, "mu"), Length(0.72, "mu"), Length(4.14, "mu")))
        parts.append(Space(at, Length(after, "mu")))
    return Row(at, tuple(parts))
