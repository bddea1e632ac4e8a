"""Rows: each operator's form and spaces, and the brackets that grow."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate

from ...errors import Span
from ...tree import (
    BIN,
    CLOSE,
    OP,
    OPEN,
    ORD,
    PUNCT,
    REL,
    SCRIPT,
    Atom,
    Cell,
    Delimiter,
    Fenced,
    Fraction,
    Length,
    Node,
    Operator,
    Row,
    Scripts,
    Space,
    Switch,
    Symbol,
    Table,
    TableRow,
    Text,
    atom_of,
    classed,
)
from . import fences, signs, values
from .elements import Element
from .reader import Context, Reader, builds, count_cells, spaces
from .scripts import beside

# The mu to the left and right of each class.
_SPACES: dict[Atom, tuple[float, float]] = {
    REL: (5.0, 5.0),
    BIN: (4.0, 4.0),
    OP: (3.0, 3.0),
    PUNCT: (0.0, 3.0),
}
_PRIMES = {"′′": "″", "″′": "‴", "‴′": "⁗"}
_NEARLY = 0.1
_CASES_STRETCH = 1.2


@builds("math mrow mstyle none")
def row(reader: Reader, element: Element, context: Context) -> list[Node]:
    """A row joins the one around it, since an operator's spaces reach beyond its `mrow`."""
    span, children = element.span, element.children
    if not children:
        return [Row(span, ())]
    if len(children) == 1:
        items = reader.items(children[0], context)
    elif len(lines := _lines(children)) > 1:
        count_cells(reader, len(lines), span)
        cells = [Cell(reader.node(element.made("mrow", line), context)) for line in lines]
        rows = tuple(TableRow((cell,)) for cell in cells)
        items = [Table(span, rows, ("left",), ((), ()), "display", anchor="top")]
    else:
        items = _Row(reader, children).items(0, len(children), context)
    atom = signs.stated_class(element) if element.attributes else None
    return items if atom is None else [Row(span, tuple(items), atom)]


@builds("mfenced")
def fenced(reader: Reader, element: Element, context: Context) -> list[Node]:
    """The row that it abbreviates (MathML 3, 3.3.8)."""

    def sign(text: str, form: str) -> Element:
        token = element.made("mo", [], text)
        token.attributes |= {"form": form, "fence": "false" if form == "infix" else "true"}
        return token

    separators = "".join(element.get("separators", ",").split())
    inner: list[Element] = []
    for index, child in enumerate(element.children):
        if index and separators:
            inner.append(sign(separators[min(index, len(separators)) - 1], "infix"))
        inner.append(child)
    body = inner if len(inner) > 1 else [element.made("mrow", inner)]
    ends = sign(element.get("open", "("), "prefix"), sign(element.get("close", ")"), "postfix")
    return _Row(reader, [ends[0], *body, ends[1]]).items(0, len(body) + 2, context)


def _lines(children: list[Element]) -> list[list[Element]]:
    lines: list[list[Element]] = [[]]
    for child in children:
        breaks = child.get("linebreak") == "newline"
        if breaks and child.get("linebreakstyle") != "after":
            lines.append([])
        if not breaks or child.name != "mspace":
            lines[-1].append(child)
        if breaks and child.get("linebreakstyle") == "after":
            lines.append([])
    return [line for line in lines if line]


class _Row:
    """The children of one row, and what their brackets do."""

    def __init__(self, reader: Reader, children: list[Element]) -> None:
        self.reader = reader
        self.children = children
        self.sides: dict[int, Atom] = {}
        self.growing: dict[int, list[fences.Pair]] = {}
        """By the place where they start, the outermost last."""
        pairs = fences.pairs(children)
        if not pairs:
            return
        tall = [0, *accumulate(int(fences.is_tall(child, reader.tall)) for child in children)]
        for pair in pairs:
            tokens = [token for token in map(self._bracket, pair) if token]
            told = not tokens or any(token.flag("stretchy") for token in tokens)
            needed = tall[pair.right] > tall[pair.left + 1]
            if (told or needed) and all(map(fences.may_grow, tokens)):
                self.growing.setdefault(max(0, pair.left), []).append(pair)
            elif len(tokens) == 2:
                self.sides |= {pair.left: OPEN, pair.right: CLOSE}

    def _bracket(self, index: int) -> Element | None:
        return fences.bracket(self.children[index]) if 0 <= index < len(self.children) else None

    def _is_relation(self, index: int) -> bool:
        """Two relations in a row have no space between them anyway."""
        token = signs.core(self.children[index]) if 0 <= index < len(self.children) else None
        return token is not None and signs.class_of(signs.sign(token)) == REL

    def items(self, index: int, end: int, context: Context, *, fenced: bool = False) -> list[Node]:
        items: list[Node] = []
        while index < end:
            if starting := self.growing.get(index):
                pair = starting.pop()
                items.append(self._fenced(pair, context.deeper(self.children[index].tag)))
                index = pair.right + 1
                continue
            child = self.children[index]
            token = signs.core(child)
            if token is None:
                items += self.reader.items(child, context)
            elif token.text.strip() == signs.APPLY_FUNCTION and items:
                items[-1] = _as_function(items[-1])
            elif fenced and index not in self.sides and _is_middle(child):
                items.append(Delimiter(child.span, fences.delimiter(child)))
            else:
                sign = self._operator(index, token, self.reader.items(child, context), context)
                items[-1:] = _together(items[-1:], sign)
            index += 1
        return items

    def _fenced(self, pair: fences.Pair, context: Context) -> Node:
        children = self.children
        last = children[min(pair.right, len(children) - 1)]
        span = children[max(0, pair.left)].span[0], last.span[1]
        span = min(span), max(*span, children[pair.right - 1].span[1])
        tokens = self._bracket(pair.left), self._bracket(pair.right)
        left, right = (
            Delimiter(token.span, fences.delimiter(token)) if token else Delimiter(span, "")
            for token in tokens
        )
        items = self.items(pair.left + 1, pair.right, context, fenced=True)
        colors = [self.reader.color(token) if token else None for token in tokens]
        if colors[0] and tokens[0]:
            message = "an opening bracket that grows cannot have a colour of its own"
            self.reader.mistakes.warn(message, tokens[0].tag, "colour the <mrow> around it")
        elif colors[1]:
            items.append(Switch(right.span, color=colors[1]))
        body = _around(span, left, items, right)
        scripted = tokens[1] is not None and last.name in fences.SCRIPTED
        if scripted:
            body = beside(self.reader, last, body, context)
        # MathML has no inner atoms, whose thin spaces would part f from (x).
        return Row(span, (body,))

    def _operator(
        self, index: int, token: Element, items: list[Node], context: Context
    ) -> list[Node]:
        if len(items) != 1 or type(items[0]) is Space:
            return items
        node, text = items[0], signs.sign(token)
        own = atom = atom_of(node)
        form = token.get("form") or ("prefix" if index == 0 and len(self.children) > 1 else "")
        if index in self.sides:
            atom = self.sides[index]
            node = _with_char(node, fences.delimiter(token)) if text in signs.BARS else node
        elif token.flag("separator") and text not in signs.BARS:
            atom = PUNCT
        elif form == "prefix" and text in signs.PREFIXES:
            atom = ORD
        left, right = self.reader.length(token, "lspace"), self.reader.length(token, "rspace")
        if atom == REL and right and not right.amount and self._is_relation(index + 1):
            right = None
        if atom == REL and left and not left.amount and self._is_relation(index - 1):
            left = None
        if left or right:
            atom, left, right = _with_spaces(atom, left, right, context)
        if atom != own:
            node = _classed(node, atom)
        return [*spaces(node.span, left), node, *spaces(node.span, right)]


def _together(before: list[Node], sign: list[Node]) -> list[Node]:
    """An operator's nodes after the one node before them. A run of primes is one sign."""
    if not before or len(sign) != 1:
        return before + sign
    last, node = before[0], sign[0]
    if type(last) is Symbol and type(node) is Symbol and last.char + node.char in _PRIMES:
        return [Symbol((last.span[0], node.span[1]), _PRIMES[last.char + node.char])]
    return before + sign


def _is_middle(child: Element) -> bool:
    if child.name != "mo" or not fences.bracket(child) or not fences.may_grow(child):
        return False
    return bool(child.flag("stretchy")) or signs.sign(child) == "|"


def _around(span: Span, left: Delimiter, items: list[Node], right: Delimiter) -> Node:
    """Binomials and cases are set as LaTeX sets them."""
    only = items[0] if len(items) == 1 else None
    if type(only) is Fraction and only.thickness and not only.thickness.amount:
        if left.char and right.char and not only.left:
            return replace(only, span=span, left=left.char, right=right.char)
    elif type(only) is Table and (left.char, right.char) == ("{", "") and not only.gaps[0]:
        items = [replace(only, stretch=_CASES_STRETCH)]
    return Fenced(span, left, tuple(items), right)


def _with_char(node: Node, char: str) -> Node:
    if type(node) is Scripts:
        return replace(node, base=_with_char(node.base, char))
    return replace(node, char=char) if type(node) is Symbol else node


def _classed(node: Node, atom: Atom) -> Node:
    if type(node) is Scripts and type(node.base) is Symbol:
        return replace(node, base=classed(node.base.span, node.base, atom))
    return classed(node.span, node, atom)


def _with_spaces(
    atom: Atom, left: Length | None, right: Length | None, context: Context
) -> tuple[Atom, Length | None, Length | None]:
    """The class that gives these spaces. Failing that, a class with none, and the spaces."""
    usual = _SPACES.get(atom, (0.0, 0.0))
    wanted = [
        18 * values.ems(given) if given else mu
        for given, mu in zip((left, right), usual, strict=True)
    ]
    for candidate in (OP,) if atom == OP else (atom, REL, BIN, OP, PUNCT):
        offered = _SPACES.get(candidate, (0.0, 0.0))
        if all(abs(a - b) < _NEARLY for a, b in zip(wanted, offered, strict=True)):
            return candidate, None, None
    if context.level < SCRIPT or atom == OP:
        left, right = left or Length(usual[0], "mu"), right or Length(usual[1], "mu")
    return (ORD if atom in _SPACES else atom), left, right


def _as_function(node: Node) -> Node:
    """A name before U+2061 is an operator. One letter is not: f(x) has no space."""
    if type(node) is Scripts:
        return replace(node, base=_as_function(node.base))
    is_name = type(node) is Row and len(node.items) > 1 and node.atom == ORD
    if type(node) is Row and is_name:
        is_name = all(type(item) is Symbol and item.char.isalnum() for item in node.items)
    if is_name or (type(node) is Text and len(node.text) > 1):
        return Operator(node.span, node, "never")
    return node
