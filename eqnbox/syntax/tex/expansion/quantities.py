"""Numbers and lengths as TeX reads them: `"2D`, `\\value{n}`, `-.5em`, `3mu plus 1mu`, sums."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from .... import lengths, limits
from ....errors import LimitExceeded, Problem, Span
from ....tree import Length
from ...mistakes import within_nesting
from ..tokens import END, SPACE, Token, is_command
from .macro import Macro
from .stream import Stream

_UNITS: Final = {
    "pt": Length(1, "pt"),
    "bp": Length(72.27 / 72, "pt"),
    "px": Length(72.27 / 72, "pt"),
    "pc": Length(12, "pt"),
    "in": Length(72.27, "pt"),
    "cm": Length(72.27 / 2.54, "pt"),
    "mm": Length(72.27 / 25.4, "pt"),
    "dd": Length(1238 / 1157, "pt"),
    "cc": Length(14856 / 1157, "pt"),
    "sp": Length(1 / 65536, "pt"),
    "em": Length(1, "em"),
    "ex": Length(0.431, "em"),
    "mu": Length(1, "mu"),
}
FIXED_LENGTHS: Final = {
    "arrayrulewidth": Length(lengths.RULE_WIDTH, "pt"),
    "delimitershortfall": Length(lengths.DELIMITER_SHORTFALL, "pt"),
    "fboxrule": Length(lengths.RULE_WIDTH, "pt"),
    "fboxsep": Length(lengths.FRAME_SEPARATION, "pt"),
    "jot": Length(lengths.JOT, "pt"),
    "nulldelimiterspace": Length(lengths.NULL_DELIMITER_SPACE, "pt"),
    "scriptspace": Length(lengths.SCRIPT_SPACE, "pt"),
    "thinmuskip": Length(lengths.THIN_MU, "mu"),
    "medmuskip": Length(lengths.MEDIUM_MU, "mu"),
    "thickmuskip": Length(lengths.THICK_MU, "mu"),
}
"""The layout keeps these values, whatever an author sets."""
_LINE: Final = Length(345, "pt")
_LENGTHS: Final = {
    **FIXED_LENGTHS,
    "arraycolsep": Length(lengths.COLUMN_SEPARATION, "pt"),
    "tabcolsep": Length(6, "pt"),
    "extrarowheight": Length(0, "pt"),
    "baselineskip": Length(lengths.BASELINE_SKIP, "em"),
    "normalbaselineskip": Length(lengths.BASELINE_SKIP, "em"),
    "lineskip": Length(lengths.LINE_SKIP, "pt"),
    "lineskiplimit": Length(0, "pt"),
    "parindent": Length(15, "pt"),
    "smallskipamount": Length(3, "pt"),
    "medskipamount": Length(6, "pt"),
    "bigskipamount": Length(12, "pt"),
    **dict.fromkeys(("p@", "ex@", "unitlength"), Length(1, "pt")),
    # A formula has no page, so these are those of the article class.
    **dict.fromkeys(("textwidth", "linewidth", "columnwidth", "displaywidth", "hsize"), _LINE),
    "paperwidth": Length(614.295, "pt"),
    "textheight": Length(550, "pt"),
    "labelsep": Length(5, "pt"),
    "parskip": Length(0, "pt"),
    **dict.fromkeys(("abovedisplayskip", "belowdisplayskip"), Length(10, "pt")),
    **dict.fromkeys(("abovedisplayshortskip", "belowdisplayshortskip"), Length(0, "pt")),
    **dict.fromkeys(("fill", "z@", "z@skip", "mathsurround", "dimen@"), Length(0, "pt")),
    **dict.fromkeys(("@tempdima", "@tempdimb", "@tempdimc"), Length(0, "pt")),
}
_COUNTS: Final = {
    **{"m@ne": -1, "@ne": 1, "tw@": 2, "thr@@": 3, "active": 13, "@m": 1000, "@M": 10000},
    **{"count@": 0, "@tempcnta": 0, "@tempcntb": 0, "c@equation": 0, "c@MaxMatrixCols": 10},
    # These steer the breaking of lines and pages, which does not change a formula.
    **dict.fromkeys(("binoppenalty", "relpenalty", "interdisplaylinepenalty"), 0),
    **dict.fromkeys(("predisplaypenalty", "postdisplaypenalty", "hbadness", "tolerance"), 0),
}
CONSTANTS: Final = ("z@", "z@skip", "p@", "m@ne", "@ne", "tw@", "thr@@", "active", "@m", "@M")
_DIGITS: Final = {10: "0123456789", 8: "01234567", 16: "0123456789ABCDEF"}
_LONGEST_NUMBER: Final = 40
_LARGEST_NUMBER: Final = 2**31 - 1
_SCALED_POINTS: Final = 65536

Scanner = Callable[[Stream, Token], Length]


# Registers, whose values are kept among the macros under names that no command can reach


def length_key(command: str) -> str:
    return "length " + command[1:]


def count_key(command: str) -> str:
    return "count " + command[1:]


def register_key(stream: Stream, command: str) -> str | None:
    if command[1:] in _LENGTHS or length_key(command) in stream.macros:
        return length_key(command)
    if command[1:] in _COUNTS or count_key(command) in stream.macros:
        return count_key(command)
    return None


def stored_length(value: Length) -> Macro:
    return Macro((str(value.amount), value.unit))


def stored_count(value: int) -> Macro:
    return Macro((str(value),))


def named_length(stream: Stream, command: str, span: Span) -> Length:
    """The present value of a length such as `\\arraycolsep`."""
    stored = stream.macros.get(length_key(command))
    if not stored:
        return _LENGTHS[command[1:]]
    stored.check(command, span)
    return Length(float(stored.body[0]), _UNITS[str(stored.body[1])].unit)


def named_count(stream: Stream, command: str, span: Span) -> int:
    stored = stream.stored(count_key(command))
    if stored:
        stored.check(command, span)
        return int(stored.body[0])
    if command[1:] not in _COUNTS:
        name = command[1:].removeprefix("c@")[:40]
        raise Problem(f"unknown counter {name}", span, "define it with \\newcounter")
    return _COUNTS[command[1:]]


# Single quantities


def keyword(stream: Stream, word: str) -> bool:
    """Take one of TeX's keywords, such as the `by` of `\\advance`."""
    stream.peek()
    found = [text.lower() for text, _ in stream.tokens[: -len(word) - 1 : -1]] == list(word)
    for _ in word if found else "":
        stream.take()
    return found


def integer(stream: Stream, owner: Token) -> int:
    sign = _sign(stream)
    text = stream.peek()[0]
    if text == "`":
        stream.take()
        value = ord(stream.take_next(owner)[0][-1:] or " ")
    elif is_command(text):
        return sign * _inner_integer(stream, owner)
    else:
        base = 16 if stream.accept('"') else 8 if stream.accept("'") else 10
        if not (digits := _digits(stream, _DIGITS[base])):
            raise Problem(f"{owner[0]} needs a number", stream.since(owner[1]))
        value = within_range(int(digits, base), owner)
    _skip_space(stream)
    return sign * value


def _inner_integer(stream: Stream, owner: Token) -> int:
    text, span = token = stream.peek()
    key = register_key(stream, text)
    if not key and text not in ("\\value", "\\numexpr") and not text.startswith("\\c@"):
        raise Problem(f"{owner[0]} needs a number, and {text[:40]} is none", stream.since(owner[1]))
    stream.take()
    if text == "\\value":
        return named_count(stream, "\\c@" + stream.word(token), span)
    if text == "\\numexpr":
        return round(_ended(stream, _sum(stream, token, _whole)).amount)
    if key == length_key(text):
        return round(named_length(stream, text, span).usual_points * _SCALED_POINTS)
    return named_count(stream, text, span)


def within_range(value: int, owner: Token) -> int:
    if abs(value) > _LARGEST_NUMBER:
        raise Problem(f"a number above {_LARGEST_NUMBER:,}", owner[1])
    return value


def length(stream: Stream, owner: Token) -> Length:
    """How far it may stretch and shrink is read and dropped: a formula has no line to fill."""
    value = _rigid(stream, owner)
    for word in ("plus", "minus"):
        if keyword(stream, word) or stream.accept("\\@" + word):
            _rigid(stream, owner)
    return value


def _rigid(stream: Stream, owner: Token) -> Length:
    sign = _sign(stream)
    text = stream.peek()[0]
    factor: float | None = None
    if not is_command(text):
        digits = _digits(stream, "0123456789.,").replace(",", ".")
        factor = float(digits) if digits.replace(".", "", 1).isdecimal() else None
    elif text in ("\\value", "\\numexpr") or register_key(stream, text) == count_key(text):
        factor = _inner_integer(stream, owner)
    unit = _unit(stream, owner) if factor is not None or is_command(text) else None
    if unit is None:
        hint = "give a number and a unit, such as 2pt, 0.5em or 3mu"
        raise Problem(f"{owner[0]} needs a length", stream.since(owner[1]), hint)
    return _scaled(unit, sign * (1.0 if factor is None else factor), stream.since(owner[1]))


def _unit(stream: Stream, owner: Token) -> Length | None:
    text, span = token = stream.peek_expanded()
    if text in ("\\dimexpr", "\\glueexpr", "\\muexpr"):
        return _ended(stream, _sum(stream, stream.take(), length))
    if text == "\\stretch":
        stream.raw_argument(stream.take())
        return _LENGTHS["fill"]
    if is_command(text):
        known = register_key(stream, text) == length_key(text)
        return named_length(stream, stream.take()[0], span) if known else None
    keyword(stream, "true")
    if keyword(stream, "fil"):
        while stream.tokens[-1][0] == "l":
            stream.take()
        return _LENGTHS["fill"]
    unit = _UNITS.get("".join([text for text, _ in stream.tokens[:-3:-1]]).lower())
    if unit:
        stream.take_next(token)
        stream.take_next(token)
        _skip_space(stream)
    return unit


def _sign(stream: Stream) -> int:
    sign = 1
    while stream.peek_expanded()[0] in ("+", "-"):
        sign *= -1 if stream.take()[0] == "-" else 1
    return sign


def _digits(stream: Stream, allowed: str) -> str:
    digits = ""
    while len(digits) < _LONGEST_NUMBER:
        text = stream.tokens[-1][0]
        if len(text) == 1 and text in allowed:
            digits += stream.take()[0]
        elif not stream.expand_next():
            break
    return digits


def _skip_space(stream: Stream) -> None:
    if stream.tokens[-1][0] == SPACE:
        stream.tokens.pop()


def _scaled(value: Length, factor: float, span: Span) -> Length:
    result = Length(value.amount * factor, value.unit)
    if abs(result.usual_points) > limits.DIMENSION:
        raise LimitExceeded(f"a length above {limits.DIMENSION:,g} points", span)
    return result


# Arithmetic, as in `\dimexpr` and in the calc package. A whole number is a count of points.


def added(first: Length, second: Length, span: Span) -> Length:
    if first.unit == second.unit or not first.amount:
        return _scaled(Length(first.amount + second.amount, second.unit), 1, span)
    return _scaled(Length(first.usual_points + second.usual_points, "pt"), 1, span)


def computed_length(stream: Stream, tokens: list[Token], owner: Token) -> Length:
    """Tokens that are a length, or a sum of lengths, and nothing else."""
    return _scaled(_computed(stream, tokens, owner, length, "length"), 1, owner[1])


def computed_integer(stream: Stream, tokens: list[Token], owner: Token) -> int:
    return round(_computed(stream, tokens, owner, _whole, "number").amount)


def _computed(
    stream: Stream, tokens: list[Token], owner: Token, scan: Scanner, kind: str
) -> Length:
    owner = owner[0], stream.since(owner[1])
    with stream.reading_only(tokens):
        value = _ended(stream, _sum(stream, owner, scan))
        if stream.peek_expanded()[0] != END:
            raise Problem(f"{owner[0]} needs a {kind}, and nothing after it", owner[1])
    return value


def _whole(stream: Stream, owner: Token) -> Length:
    return Length(integer(stream, owner), "pt")


def _ended(stream: Stream, value: Length) -> Length:
    stream.accept("\\relax")
    return value


def _sum(stream: Stream, owner: Token, scan: Scanner) -> Length:
    stream.depth = within_nesting(stream.depth + 1, owner[1])
    try:
        total = _product(stream, owner, scan)
        while stream.peek_expanded()[0] in ("+", "-"):
            sign = -1 if stream.take()[0] == "-" else 1
            amount, unit = _product(stream, owner, scan)
            if scan is _whole:
                total = Length(within_range(round(total.amount + sign * amount), owner), "pt")
            else:
                total = added(total, Length(sign * amount, unit), owner[1])
        return total
    finally:
        stream.depth -= 1


def _product(stream: Stream, owner: Token, scan: Scanner) -> Length:
    amount, unit = _factor(stream, owner, scan)
    while stream.peek_expanded()[0] in ("*", "/"):
        divides = stream.take()[0] == "/"
        by = _factor(stream, owner, _whole).amount
        if divides and not by:
            raise Problem("a division by zero", stream.since(owner[1]))
        amount = amount / by if divides else amount * by
        if scan is _whole:
            amount = int(amount + (0.5 if amount > 0 else -0.5))
        within_range(int(amount), owner)
    return Length(amount, unit)


def _factor(stream: Stream, owner: Token, scan: Scanner) -> Length:
    if stream.peek_expanded()[0] != "(":
        return scan(stream, owner)
    opener = stream.take()
    value = _sum(stream, owner, scan)
    if not stream.accept(")"):
        raise Problem("this ( is never closed", opener[1], "add )")
    return value
