"""eqn's constructs, composed from the tree's nodes.

An eqn box is a list of nodes here: a word such as `x+1` is one box to `over`, but its characters
are spaced as items of the row around it.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest
from typing import TypeGuard

from ...errors import Span
from ...tree import (
    DISPLAY,
    OP,
    ORD,
    TEXT,
    ZERO,
    Adjusted,
    Align,
    Atom,
    Cell,
    Choice,
    Fraction,
    Length,
    Mark,
    Node,
    Operator,
    Row,
    Scripts,
    Space,
    Switch,
    Symbol,
    Table,
    TableRow,
    atom_of,
    classed,
    group,
)
from .characters import TYPES

PRIME = "′"
_PRIMES = "′″‴⁗"

_COLUMN_GAP = Length(10, "pt")
_CLEARANCE = Length(0.4, "em")
_NOT_ATOMS = (Space, Mark)


def one(span: Span, items: Sequence[Node]) -> Node:
    """A box as a single node."""
    if len(items) == 1 and type(items[0]) not in _NOT_ATOMS:
        return items[0]
    return Row(span, tuple(items))


def join(row: list[Node], items: Sequence[Node]) -> None:
    """Add items to a row. A prime becomes a superscript of what stands before it."""
    for item in items:
        sub, sup = None, None
        prime = item
        if type(item) is Scripts and _is_prime(item.base):
            prime, sub, sup = item.base, item.sub, item.sup
        if row and _is_prime(prime) and _takes_prime(row[-1], sub):
            span = row[-1].span[0], max(row[-1].span[1], item.span[1])
            row[-1] = scripted(span, scripted(span, row[-1], None, prime), sub, sup)
        else:
            row.append(item)


def scripted(span: Span, base: Node, sub: Node | None, sup: Node | None) -> Node:
    """Scripts share their base with primes that it has already, as in TeX."""
    if type(base) is not Scripts or (sub and base.sub) or (sup and not _has_room(base)):
        return Scripts(span, base, sub, sup)
    if sup and base.sup:
        sup = _after_primes((base.sup.span[0], span[1]), base.sup, sup)
    return Scripts(span, base.base, sub or base.sub, sup or base.sup)


def _after_primes(span: Span, primes: Node, more: Node) -> Node:
    """Unicode has one character for up to four primes."""
    if _is_prime(primes) and _is_prime(more):
        count = _PRIMES.index(primes.char) + _PRIMES.index(more.char) + 2
        if count <= len(_PRIMES):
            return Symbol(span, _PRIMES[count - 1])
    return Row(span, (primes, more))


def _takes_prime(node: Node, sub: Node | None) -> bool:
    if type(node) is Scripts:
        return _has_room(node) and not (sub and node.sub)
    return type(node) not in _NOT_ATOMS and not _is_prime(node)


def _has_room(node: Scripts) -> bool:
    """Whether more can follow in the superscript's place."""
    if type(node.base) is Operator and node.base.limits == "always":
        return False
    return node.sup is None or _is_prime(node.sup)


def _is_prime(node: Node) -> TypeGuard[Symbol]:
    return type(node) is Symbol and node.char in _PRIMES


def with_limits(span: Span, base: Node, below: Node | None, above: Node | None) -> Node:
    """`from` and `to`. Any box can take limits, and keeps its class."""
    operator = base.items[0] if type(base) is Row and len(base.items) == 1 else base
    if type(operator) is Operator:
        return Scripts(span, Operator(base.span, operator.body, "always"), below, above)
    # The Row keeps a lone symbol from being enlarged and centred.
    body = base if type(base) is Row else Row(base.span, (base,))
    stack = Scripts(span, Operator(base.span, body, "always"), below, above)
    atom = atom_of(base)
    return stack if atom == OP else Row(span, (stack,), atom)


def small_fraction(span: Span, numerator: Node, denominator: Node) -> Node:
    smaller = Choice(span, ((Switch(span, level=TEXT),), (), (), ()))
    return Row(span, (smaller, Fraction(span, numerator, denominator)))


def displayed(span: Span, items: Sequence[Node]) -> Node:
    """Part of a displayed fraction, in the fraction's own style."""
    return Row(span, (Choice(span, ((), (Switch(span, level=DISPLAY),), (), ())), *items))


def sized(span: Span, items: Sequence[Node], size: float | None, grow: float) -> Node:
    """In eqn a size counts from that of the current script, not from that of the text."""
    return Row(span, (Switch(span, size=size, grow=grow, restart=True), *items), _class_of(items))


def lifted(span: Span, items: Sequence[Node], lift: Length) -> Node:
    return Row(span, (Adjusted(span, one(span, items), lift=lift),), _class_of(items))


def centered(span: Span, items: Sequence[Node]) -> Node:
    return Row(span, (Adjusted(span, one(span, items), centered=True),), _class_of(items))


def typed(span: Span, items: Sequence[Node], kind: str) -> list[Node]:
    body = one(span, items)
    if kind == "suppress":
        return suppressed(classed(span, body, ORD))
    if kind == "operator":
        return [Operator(span, body, "never")]
    return [classed(span, body, TYPES[kind])]


def suppressed(node: Node) -> list[Node]:
    """The node with no automatic space on either side."""
    nothing = Space(node.span, ZERO, exact=True)
    return [nothing, node, nothing]


def braced(span: Span, items: list[Node], *, keep_class: bool) -> Node:
    return one(span, items) if keep_class and len(items) == 1 else group(span, items)


def _class_of(items: Sequence[Node]) -> Atom:
    return atom_of(items[0]) if len(items) == 1 else ORD


def table(
    span: Span, columns: Sequence[tuple[Align, list[Node]]], spacing: float, *, tall: bool
) -> Node:
    """A matrix, or with one column a pile. `spacing` is in mu, and widens each gap between rows."""
    empty = Row((span[1], span[1]), ())
    lines = list(zip_longest(*(cells for _, cells in columns), fillvalue=empty))
    rows = tuple(
        TableRow(tuple(map(Cell, line)), (), Length(spacing, "mu") if n < len(lines) else ZERO)
        for n, line in enumerate(lines, 1)
    )
    between = [(Space(span, _COLUMN_GAP),)] * (len(columns) - 1)
    aligns = tuple(align for align, _ in columns)
    gaps = ((), *between, ())
    usual = Table(span, rows, aligns, gaps, clearance=_CLEARANCE if tall else None)
    in_script = Table(span, rows, aligns, gaps, leading="stack")
    return Row(span, (Choice(span, ((usual,), (usual,), (in_script,), (in_script,))),))
