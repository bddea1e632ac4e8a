"""The tree that every syntax builds, and that layout and MathML read. It knows no font."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Final, Literal, NamedTuple, TypeVar

from .errors import Span

if TYPE_CHECKING:
    from typing_extensions import dataclass_transform

    _Class = TypeVar("_Class")

    @dataclass_transform(frozen_default=True)
    def immutable(cls: type[_Class]) -> type[_Class]: ...

else:
    # The type checker holds nodes immutable. `frozen=True` would triple the cost of making one.
    immutable = dataclass(repr=False, eq=False)

BASE_SIZE: Final = 10.0
"""Every formula is set at this size and then magnified."""

Atom = int
"""A class of atom, which decides the space around it (The TeXbook, chapter 17)."""
ORD: Final = 0
OP: Final = 1
BIN: Final = 2
REL: Final = 3
OPEN: Final = 4
CLOSE: Final = 5
PUNCT: Final = 6
INNER: Final = 7

Level = int
"""One of TeX's four styles."""
DISPLAY: Final = 0
TEXT: Final = 1
SCRIPT: Final = 2
SCRIPTSCRIPT: Final = 3

Face = Literal["math", "script", "roman", "italic", "bold", "bold-italic", "sans", "mono"]
"""`math` is the math font and `script` its roundhand capitals; the others are text faces."""

Align = Literal["left", "center", "right"]
Anchor = Literal["top", "center", "bottom"]
Limits = Literal["never", "display", "always"]


class Length(NamedTuple):
    """An `em` is the size of the surrounding text; 18 `mu` are the size of the current script."""

    amount: float
    unit: Literal["pt", "em", "mu"]

    @property
    def usual_points(self) -> float:
        """Outside scripts, in text of the base size."""
        return self.amount * {"pt": 1.0, "em": BASE_SIZE, "mu": BASE_SIZE / 18}[self.unit]


ZERO: Final = Length(0, "pt")


@immutable
class Node:
    """A part of a formula, and where it stands in the source."""

    span: Span


@immutable
class Symbol(Node):
    """One character. A math alphabet is part of the character: an italic x is U+1D465."""

    char: str
    atom: Atom = ORD
    face: Face = "math"


@immutable
class Text(Node):
    """Words, shaped with kerning and ligatures. `corrected` leaves room for a last overhang."""

    text: str
    face: Face = "roman"
    corrected: bool = False
    small_caps: bool = False


@immutable
class Space(Node):
    """Horizontal space. It is no atom: its neighbours are spaced as if it were absent.

    One that is `exact` stands in place of the space that their classes would give.
    """

    width: Length
    exact: bool = False


@immutable
class Switch(Node):
    """A change of style for the rest of its row. What is None stays as it was.

    `size` sets the size of the text, in points, and `scale` and `grow` multiply it and add to it.
    `restart` makes the current script's size the size of the text, as `\\text` does.
    """

    level: Level | None = None
    color: str | None = None
    size: float | None = None
    scale: float = 1.0
    grow: float = 0.0
    restart: bool = False
    cramped: bool | None = None


@immutable
class Row(Node):
    """Items side by side. In another row it is one atom, of class `atom`."""

    items: tuple[Node, ...]
    atom: Atom = ORD
    is_tag: bool = False
    """An equation's number or tag, which a page may move to its margin."""


@immutable
class Operator(Node):
    """An atom that can take limits. A lone Symbol is centred on the axis and grows in display."""

    body: Node
    limits: Limits


@immutable
class Scripts(Node):
    """A base with a subscript, a superscript or both. On an Operator they may become limits."""

    base: Node
    sub: Node | None
    sup: Node | None


@immutable
class Fraction(Node):
    """A `thickness` of None is the font's. `left` and `right` are delimiters, as in a binomial."""

    numerator: Node
    denominator: Node
    thickness: Length | None = None
    left: str = ""
    right: str = ""
    align: Align = "center"
    """Of the numerator."""


@immutable
class Radical(Node):
    """A root."""

    body: Node
    index: Node | None = None


@immutable
class Delimiter(Node):
    """A sign that grows: to `size`, or else with the Fenced that holds it. It may be empty."""

    char: str
    size: float | None = None
    """In the steps of `\\big` (1) to `\\Bigg` (2.5)."""


@immutable
class Fenced(Node):
    """Items between delimiters that cover them. A Delimiter among the items is a middle one.

    A Switch lasts to the next delimiter, and its colour includes that delimiter.
    """

    left: Delimiter
    items: tuple[Node, ...]
    right: Delimiter


@immutable
class Accent(Node):
    """A mark over or under a body: mostly a Symbol with a combining character, but any node."""

    body: Node
    mark: Node
    under: bool = False
    stretch: bool = False


@immutable
class Bar(Node):
    """A rule over or under a body."""

    body: Node
    under: bool = False


@immutable
class Arrow(Node):
    """A relation that stretches to the width of its labels."""

    char: str
    over: Node | None
    under: Node | None
    least: Length = ZERO
    """The width below which it does not shrink."""


@immutable
class Rule(Node):
    """A filled rectangle whose lower edge is `lift` above the baseline."""

    width: Length
    height: Length
    lift: Length = ZERO


@immutable
class Adjusted(Node):
    """A body that is moved or hidden, or that claims other dimensions than its own.

    A dimension of None is the body's. `align` places the body within a given `width`.
    `centered` puts its middle on the math axis.
    """

    body: Node
    width: Length | None = None
    height: Length | None = None
    depth: Length | None = None
    align: Align = "left"
    lift: Length = ZERO
    centered: bool = False
    visible: bool = True


@immutable
class Overlay(Node):
    """Items printed on top of each other, as wide as the widest."""

    items: tuple[Node, ...]
    align: Align = "center"


Notation = Literal[
    "box", "fill", "rounded", "circle", "actuarial", "phase",
    "up", "down", "cross", "strike", "vertical", "arrow",
]  # fmt: skip


@immutable
class Enclosed(Node):
    """A body that is framed or struck out. `up` and `down` are the diagonals.

    `arrow` is `up` with a head. A `padding` or `thickness` of None is that of `\\fbox`.
    """

    body: Node
    notation: Notation
    color: str | None = None
    background: str | None = None
    padding: Length | None = None
    thickness: Length | None = None


@immutable
class Choice(Node):
    """Items for each of the four styles. Those of the current one join the enclosing row."""

    branches: tuple[tuple[Node, ...], ...]


@immutable
class Mark(Node):
    """A place in a row that a later formula can line up with."""

    lineup: bool


@immutable
class Invalid(Node):
    """Source that could not be read, shown in red where errors are drawn."""

    text: str


@immutable
class Line(Node):
    """A rule of a table. A horizontal one may cover only the `columns` from first to last."""

    dashed: bool = False
    columns: tuple[int, int] | None = None


class Cell(NamedTuple):
    """`align` overrides the column's. `after` replaces the gap that follows the cell."""

    body: Node
    columns: int = 1
    align: Align | None = None
    before: tuple[Node, ...] | None = None
    after: tuple[Node, ...] | None = None
    rows: int = 1
    """It covers the cells below it, which are empty. A Delimiter as its body grows with them."""
    width: Length | None = None
    """With one, the body is a paragraph: a Row of words, with a Text of one blank between."""
    anchor: Anchor = "top"
    """Which line of a paragraph stands on the row's baseline."""
    background: str | None = None


class TableRow(NamedTuple):
    """A row may have fewer cells than the table has columns.

    `space_below` is that of `\\\\[2pt]`, which a deep row of an array may use up. `skip_below` is
    always added.
    """

    cells: tuple[Cell, ...]
    lines_above: tuple[Line, ...] = ()
    space_below: Length = ZERO
    skip_below: tuple[Length, ...] = ()


Leading = Literal["array", "display", "small", "stack"]
"""How rows are spaced: as in LaTeX's `array`, `aligned`, `smallmatrix` or `\\substack`."""


@immutable
class Table(Node):
    """Cells in rows and columns. A cell that wants another style starts with a Switch.

    `gaps` holds what stands before each column and after the last: Spaces, vertical Lines and
    nodes that every row repeats. `stretch` multiplies the least height of a row, and
    `clearance` is the least distance between the contents of two rows.
    """

    rows: tuple[TableRow, ...]
    columns: tuple[Align, ...]
    gaps: tuple[tuple[Node, ...], ...]
    leading: Leading = "array"
    stretch: float = 1.0
    clearance: Length | None = None
    anchor: Anchor = "center"
    lines_below: tuple[Line, ...] = ()


def atom_of(node: Node) -> Atom:
    """The class that a node has in a row."""
    while type(node) is Scripts:
        node = node.base
    if type(node) is Symbol or type(node) is Row:
        return node.atom
    return _ATOMS.get(type(node), ORD)


_ATOMS: Final[dict[type[Node], Atom]] = {Operator: OP, Fenced: INNER, Arrow: REL}


def group(span: Span, items: list[Node]) -> Node:
    """Items in braces, which change nothing around one plain symbol, accent or bar (TeX §1186)."""
    if len(items) == 1:
        item = items[0]
        if (type(item) is Symbol and item.atom == ORD) or type(item) in (Accent, Bar):
            return item
    return Row(span, tuple(items))


def classed(span: Span, body: Node, atom: Atom) -> Node:
    """The body as an atom of another class."""
    if type(body) is Symbol:
        return Symbol(span, body.char, atom, body.face)
    return Row(span, body.items if type(body) is Row else (body,), atom)


def span_of(items: Sequence[Node], otherwise: Span) -> Span:
    """From the first item to the last. Macros can put those in any order."""
    if not items:
        return otherwise
    return items[0].span[0], max(items[0].span[1], items[-1].span[1])
