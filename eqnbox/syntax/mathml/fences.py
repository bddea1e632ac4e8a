"""Which brackets of a row belong together, and which of them grow.

In MathML every bracket of a row grows to the whole row's height. Here a pair covers only what it
encloses, and a pair around nothing tall stays as it is, as an author of LaTeX would leave it.
"""

from __future__ import annotations

from typing import NamedTuple

from ...tree import CLOSE, OPEN, ORD
from . import signs, values
from .elements import Element

SCRIPTED = ("msub", "msup", "msubsup")
_TALL = ("mfrac", "mtable", "munder", "munderover", "menclose")
_ONLY_WHEN_TOLD = ("/", "\\", "↑", "↓", "↕", "⇑", "⇓", "⇕", "<", ">", "")
_AS_DELIMITER = {"∣": "|", "∥": "‖", "<": "⟨", ">": "⟩"}


class Pair(NamedTuple):
    """The places of two brackets among their row's children. One that is absent is outside it."""

    left: int
    right: int


def bracket(child: Element) -> Element | None:
    """The `mo` that could grow, if the child is one or has one as the base of its scripts."""
    token = child.children[0] if child.name in SCRIPTED and child.children else child
    while token.name == "mrow" and len(token.children) == 1:
        token = token.children[0]
    if token.name != "mo":
        return None
    text = signs.sign(token)
    if text in _ONLY_WHEN_TOLD:
        return token if token.flag("stretchy") or token.flag("fence") else None
    encloses = len(text) == 1 and text != "!" and signs.class_of(text) in (OPEN, CLOSE)
    return token if encloses or text in signs.BARS else None


def delimiter(token: Element) -> str:
    text = signs.sign(token)
    return _AS_DELIMITER.get(text, text)


def has_fixed_size(token: Element) -> bool:
    """Whether it is as LaTeX's `\\big`."""
    return bool(values.quantity(token.get("minsize"))) and token.flag("stretchy") is not False


def may_grow(token: Element) -> bool:
    capped = values.quantity(token.get("maxsize"))
    return token.flag("stretchy") is not False and not has_fixed_size(token) and not capped


def is_tall(element: Element, known: dict[Element, bool]) -> bool:
    """Whether brackets of the text's size would be too short. Each element is asked once."""
    if element not in known:
        tall = element.name in _TALL
        if element.name == "mo":
            is_big = has_fixed_size(element) and bracket(element) is not None
            tall = is_big or signs.large_limits(signs.sign(element)) is not None
        for child in element.children[: 1 if element.name == "semantics" else None]:
            tall = tall or is_tall(child, known)
        known[element] = tall
    return known[element]


def pairs(children: list[Element]) -> list[Pair]:
    """Properly nested pairs. A bar that finds no partner is in none, unless it is at an end."""
    tokens = [*map(bracket, children)]
    places = [index for index, token in enumerate(tokens) if token]
    if places == [0, len(children) - 1] and children[0].name == "mo":
        # Whichever way they face, as in the open interval ]a, b[.
        return [Pair(*places)]
    found: list[Pair] = []
    opened: list[tuple[int, str]] = []
    brackets = 0
    after_operand = False
    for index, (child, token) in enumerate(zip(children, tokens, strict=True)):
        if not token:
            inner = signs.core(child)
            after_operand = not inner or signs.class_of(signs.sign(inner)) in (ORD, CLOSE)
            continue
        text = signs.sign(token)
        is_bar = text in signs.BARS
        last = index == len(children) - 1
        side = _side(token, text, first=index == 0, last=last)
        if side == ORD and is_bar and not (token.flag("stretchy") and brackets):
            if opened and opened[-1][1] == text and after_operand:
                side = CLOSE
            elif child.name in SCRIPTED:
                side = CLOSE if not opened else ORD
            elif not after_operand or text != "∣":
                side = OPEN
        if side == OPEN and child.name not in SCRIPTED:
            opened.append((index, text))
            brackets += not is_bar
        elif side == CLOSE:
            while brackets and opened[-1][1] in signs.BARS and opened[-1][1] != text:
                opened.pop()
            start, opener = opened.pop() if opened else (-1, "")
            brackets -= start >= 0 and opener not in signs.BARS
            found.append(Pair(start, index))
        after_operand = side == CLOSE
    if not found and not opened and any(token and token.flag("stretchy") for token in tokens):
        # A lone middle sign, such as a slash, grows with the whole row.
        return [Pair(-1, len(children))]
    unclosed = (start for start, opener in opened if opener not in signs.BARS or start == 0)
    return [*found, *(Pair(start, len(children)) for start in reversed([*unclosed]))]


def _side(token: Element, text: str, *, first: bool, last: bool) -> int:
    form = token.get("form")
    if form in ("prefix", "postfix"):
        return OPEN if form == "prefix" else CLOSE
    atom = signs.stated_class(token) or signs.class_of(text)
    if atom in (OPEN, CLOSE) and text not in signs.BARS and not first and not last:
        return atom
    if first != last:
        return OPEN if first and atom != CLOSE else CLOSE if atom != OPEN else OPEN
    return ORD
