"""A formula of the box grammar as productions, and its attributes in the order of evaluation.

Every value is read from the engine's boxes. The engine sets a juxtaposition of many terms as one
box; the grammar's B → B₁ B₂ takes the first term and then the rest, which is measured here.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from eqnbox import Box, Formula

from .wording import Span, number

INHERITED = "ps"
SYNTHESIZED = ("wd", "ht", "dp")

# For each body, the rule of each attribute. {0} is the head, and {1} and {2} are the body's boxes.
_RULES: dict[str, dict[str, str]] = {
    "{1} {2}": {
        "1.ps": "{0.ps}",
        "2.ps": "{0.ps}",
        "wd": "{1.wd} + {2.wd}",
        "ht": "max({1.ht}, {2.ht})",
        "dp": "max({1.dp}, {2.dp})",
    },
    "{1} sub {2}": {
        "1.ps": "{0.ps}",
        "2.ps": "0.7 × {0.ps}",
        "wd": "{1.wd} + {2.wd}",
        "ht": "max({1.ht}, {2.ht} − 0.25 × {0.ps})",
        "dp": "max({1.dp}, {2.dp} + 0.25 × {0.ps})",
    },
    "{1} sup {2}": {
        "1.ps": "{0.ps}",
        "2.ps": "0.7 × {0.ps}",
        "wd": "{1.wd} + {2.wd}",
        "ht": "max({1.ht}, {2.ht} + 0.6 × {0.ps})",
        "dp": "max({1.dp}, {2.dp} − 0.6 × {0.ps})",
    },
    "( {1} )": {"1.ps": "{0.ps}", "wd": "{1.wd}", "ht": "{1.ht}", "dp": "{1.dp}"},
    "text": {"wd": "<advances> × {0.ps}", "ht": "<highest> × {0.ps}", "dp": "<deepest> × {0.ps}"},
}
_OPERAND = re.compile(r"\{(\d)\.(\w\w)\}")
_FONT_METRIC = re.compile(r"<(\w+)>")
_EMPTY_TEXT = re.compile('["“”].*["“”]')


class Symbol(NamedTuple):
    """One B of the parse tree."""

    name: str
    box: Box

    def value(self, attribute: str) -> float:
        box = self.box
        return {"ps": box.size, "wd": box.width, "ht": box.height, "dp": box.depth}[attribute]


class Production(NamedTuple):
    """`text` is as in `B1 → B3 sub B4`. `symbols` has the head first; the start has only B."""

    text: str
    span: Span
    symbols: tuple[Symbol, ...]


class Step(NamedTuple):
    """`attribute` = `rule` = `numbers` = `value`, by a production, from those that it `needs`."""

    production: Production
    attribute: str
    rule: str
    numbers: str
    value: float
    needs: tuple[str, ...]


def is_text(box: Box, source: str) -> bool:
    """Whether it holds only characters. The one other box that has no children is `""`."""
    return not any(
        child.children or _EMPTY_TEXT.match(source, *child.span) for child in box.children
    )


def steps(formula: Formula) -> Iterator[Step]:
    """Depth first, from left to right: a box's size before its parts, its dimensions after."""
    root = Symbol("B", formula.box)
    start = Production("S → B", root.box.span, (root,))
    pending: list[Step | Symbol] = [root]
    yield Step(start, "B.ps", "size", number(formula.size), root.box.size, ())
    names = (f"B{n}" for n in count(1))
    while pending:
        item = pending.pop()
        if isinstance(item, Step):
            yield item
        else:
            pending += reversed([*_expand(item, formula.source, names)])


def _expand(head: Symbol, source: str, names: Iterator[str]) -> Iterator[Step | Symbol]:
    body, boxes = _body(head.box, source)
    symbols = (head, *(Symbol(next(names), box) for box in boxes))
    text = f"{head.name} → {body.format(*(symbol.name for symbol in symbols))}"
    production = Production(text, head.box.span, symbols)
    for place, symbol in enumerate(symbols[1:], 1):
        yield _step(production, symbol, INHERITED, _RULES[body][f"{place}.ps"])
        yield symbol
    for attribute in SYNTHESIZED:
        yield _step(production, head, attribute, _RULES[body][attribute])


def _body(box: Box, source: str) -> tuple[str, tuple[Box, ...]]:
    if is_text(box, source):
        return "text", ()
    if len(box.children) == 1:
        return "( {1} )", box.children
    first, second = box.children[:2]
    if second.size == box.size:
        return "{1} {2}", _first_and_rest(box)
    # In a deep script the shift is too small to tell from the positions.
    keyword = source[first.span[1] : second.span[0]]
    return "{1} sup {2}" if "p" in keyword else "{1} sub {2}", box.children


def _first_and_rest(box: Box) -> tuple[Box, Box]:
    """Each rest holds the next term and the rest after that, so that a row is split just once."""
    first, *middle, rest = box.children
    for term in reversed(middle):
        rest = term._replace(
            width=term.width + rest.width,
            height=max(term.height, rest.height),
            depth=max(term.depth, rest.depth),
            span=(term.span[0], rest.span[1]),
            children=(term, rest),
        )
    return first, rest


def _step(production: Production, symbol: Symbol, attribute: str, rule: str) -> Step:
    def name(operand: re.Match[str]) -> str:
        return f"{production.symbols[int(operand[1])].name}.{operand[2]}"

    def figure(operand: re.Match[str]) -> str:
        return number(production.symbols[int(operand[1])].value(operand[2]))

    value = symbol.value(attribute)
    return Step(
        production,
        f"{symbol.name}.{attribute}",
        _FONT_METRIC.sub(r"\1", _OPERAND.sub(name, rule)),
        _FONT_METRIC.sub(number(value / symbol.box.size), _OPERAND.sub(figure, rule)),
        value,
        tuple(map(name, _OPERAND.finditer(rule))),
    )
