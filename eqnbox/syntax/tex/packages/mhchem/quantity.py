"""The notation of `\\pu`, MathJax's physical units, rewritten as LaTeX."""

from __future__ import annotations

import re

from .....errors import Span
from ...tokens import Token, trimmed
from .._rewriting import written
from .pieces import GROUP, Pieces

_DECIMAL = r"[0-9]+(?:[.,][0-9]+)?|\.[0-9]+"
_POWER = r"[-+]?[0-9]+|\{"
_NUMBER = re.compile(
    rf"(?P<sign>[-+±]?)(?P<digits>{_DECIMAL})?(?P<error>\([0-9.,]+\))?"
    rf"(?:(?:(?P<times>[eE])|(?:(?P<product> ?[*x×] ?)10|(?<=10))\^)(?P<power>{_POWER}))?"
)
_BETWEEN_NUMBERS = re.compile(r" ?(\+-|[-+±×]|x(?= )) ?(?=[0-9])")
_SIGNS = {"+-": r"\pm", "x": r"\times", "-": r"\text{--}"}
_FACTOR = re.compile(
    r"(?P<degree>°|\^[o\\](?=[A-Z ]|$))|(?P<dot> ?[*.] ?)|(?P<slash> ?/ ?)|(?P<blank> +)"
    rf"|\^(?P<power>{_POWER}|\([-+0-9/]+\))|(?<=[^\W\d_]|\))(?P<bare>-?[0-9]+)"
    rf"|(?P<number>{_DECIMAL})|(?s:.)"
)
_JOINTS = {"degree": r"\text{°}", "dot": r"\mkern1mu{\cdot}\mkern1mu", "slash": "/", "blank": r"\,"}
_SHORTEST_GROUPED = 5
_SMALL_FRACTION = r"\mathchoice{\tfrac{#1}{#2}}" + r"{\frac{#1}{#2}}" * 3


def quantity(tokens: list[Token], span: Span) -> list[Token]:
    pieces = Pieces(trimmed(tokens), span)
    marks = pieces.marks
    result: list[Token] = []
    index = 0
    while (number := _NUMBER.match(marks, index)) and (number["digits"] or number["power"]):
        result += _number(pieces, number)
        index = number.end()
        if not (between := _BETWEEN_NUMBERS.match(marks, index)):
            break
        sign = between[1]
        result += written(sign if between[0] == " - " else _SIGNS.get(sign, sign), span)
        index = between.end()
    index += marks.startswith(" ", index)
    if result and marks[index:] not in ("", "°") and marks[index] != "/":
        result += written("\\ ", span)
    bar = marks.find("//", index)
    if bar < 0:
        return result + _unit(pieces, index, len(marks))
    above, below = _unit(pieces, index, bar), _unit(pieces, bar + 2, len(marks))
    return result + written(_SMALL_FRACTION, span, above or [("1", span)], below)


def _number(pieces: Pieces, number: re.Match[str]) -> list[Token]:
    span = pieces.span(*number.span())
    tokens = written("{#1}", span, pieces.upright(*number.span("sign"))) if number["sign"] else []
    if number["digits"]:
        tokens += _digits(pieces, *number.span("digits"))
    if number["error"]:
        tokens += pieces.upright(*number.span("error"))
    if product := (number["times"] or number["product"] or "").strip():
        sign = r"\cdot" if product in "e*" else r"\times"
        tokens += written(f"{sign} 10" if number["digits"] else "10", span)
    if number["power"]:
        tokens += _power(pieces, *number.span("power"))
    return written(r"\mathnormal{#1}", span, tokens)


def _digits(pieces: Pieces, start: int, end: int) -> list[Token]:
    """Long runs are grouped in threes, outwards from the decimal marker."""
    point = start + len(re.split("[.,]", pieces.marks[start:end])[0])
    tokens: list[Token] = []
    for index in range(start, end):
        if index < point:
            gap = index > start and (point - index) % 3 == 0 and point - start >= _SHORTEST_GROUPED
        else:
            gap = index > point + 1 and (index - point) % 3 == 1 and end - point > _SHORTEST_GROUPED
        form = r"\mkern2mu#1" if gap else "{#1}" if index == point else "#1"
        tokens += written(form, pieces.spans[index], pieces.tokens[index])
    return tokens


def _power(pieces: Pieces, start: int, end: int) -> list[Token]:
    inset = pieces.marks[start] == "("
    braced = pieces.marks[start] == GROUP
    power = pieces.tokens[start] if braced else pieces.upright(start + inset, end - inset)
    return written("^{#1}", pieces.span(start, end), power)


def _unit(pieces: Pieces, start: int, end: int) -> list[Token]:
    tokens: list[Token] = []
    for factor in _FACTOR.finditer(pieces.marks, start, end):
        kind, span = factor.lastgroup or "", pieces.span(*factor.span())
        if kind == "degree" and pieces.tokens[factor.end() - 1][0][0] not in ("°", "o", "\\circ"):
            tokens += pieces.upright(*factor.span())
        elif kind in ("power", "bare"):
            tokens += _power(pieces, *factor.span(kind))
        elif kind not in _JOINTS:
            tokens += pieces.upright(*factor.span())
        elif kind != "blank" or start < factor.start() < factor.end() < end:
            tokens += written(_JOINTS[kind], span)
    return tokens
