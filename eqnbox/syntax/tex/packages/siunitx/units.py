"""Units: read as a product of named factors where that is possible, and else set as written."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from .....errors import Problem, Span
from ...package import provider
from ...parser import HANDLERS
from ...symbols import TEXT_SYMBOLS
from ...tokens import END, SPACE, Token, is_command, spelled
from .._keys import Texts, keys
from .._rewriting import extent
from .names import OWN, WITH_ARGUMENT, meaning
from .setup import Setup

_DEEPEST = 16
"""Units that are declared in terms of each other."""
_SIGNS = {
    **dict.fromkeys("\u00b5\u03bc", r"\text{µ}"),
    **dict.fromkeys("\u03a9\u2126", r"\upOmega"),
    **dict.fromkeys("\u00c5\u212b", r"\text{Å}"),
}
_LITERAL_FORMS = {
    "after": "^{#1}",
    "per": "/",
    "qualifier": r"\ (#1)",
    "cancel": r"\cancel",
    "highlight": r"\textcolor{#1}",
}


class _Part(NamedTuple):
    """A name's meaning, or one token of the kind `text`."""

    kind: str
    tokens: list[Token]
    span: Span
    power_of_ten: Texts = ()


@dataclass
class Factor:
    symbol: list[Token] = field(default_factory=list)
    prefix: list[Token] = field(default_factory=list)
    power_of_ten: int | None = 0
    """Of the prefix. A binary one has None."""
    power: list[Token] = field(default_factory=list)
    """Without its sign."""
    inverse: bool = False
    qualifier: list[Token] = field(default_factory=list)
    cancelled: bool = False
    color: list[Token] = field(default_factory=list)

    def raise_to(self, power: list[Token], span: Span) -> None:
        if self.power:
            raise Problem("a unit has one power at most", span)
        negative = bool(power) and power[0][0] in ("-", "−")
        self.power, self.inverse = power[negative:], self.inverse != negative

    @property
    def exponent(self) -> int | None:
        """None if it is no whole number."""
        power = spelled(self.power).strip() or "1"
        if not re.fullmatch("[0-9]{1,2}", power):
            return None
        return -int(power) if self.inverse else int(power)


class Unit(NamedTuple):
    """Either factors, or LaTeX that is set as it is."""

    factors: list[Factor]
    literal: list[Token]

    @property
    def is_empty(self) -> bool:
        return not self.factors and not self.literal


def read_unit(setup: Setup, tokens: list[Token], *, with_keys: bool = False) -> Unit:
    """With `with_keys`, a unit that stands alone brings its own options."""
    parts = _parts(setup, tokens, 0, with_keys)
    if setup.on("parse-units") and all(part.kind != "text" for part in parts):
        return Unit(_factors(setup, parts), [])
    if with_keys and setup.on("parse-units") and setup.on("forbid-literal-units"):
        hint = "use names such as \\metre\\per\\second, or drop forbid-literal-units"
        raise Problem("a literal unit is forbidden here", extent(tokens, setup.span), hint)
    return Unit([], _literal(setup, parts))


def _expanded(setup: Setup, tokens: list[Token]) -> list[Token]:
    """An author's macros are expanded, but the name of a unit means that unit, as in LaTeX."""
    parser = setup.parser
    expanded: list[Token] = []
    with parser.reading_only(tokens):
        while (text := parser.tokens[-1][0]) != END:
            if not is_command(text) or meaning(parser, text) or not parser.expand_next():
                expanded.append(parser.tokens.pop())
    return expanded


def _parts(setup: Setup, tokens: list[Token], depth: int, with_keys: bool) -> list[_Part]:
    parser = setup.parser
    tokens = _expanded(setup, tokens)
    parser.charge(setup.span, added=len(tokens))
    with_keys = with_keys and sum(text != SPACE for text, _ in tokens) == 1
    parts: list[_Part] = []
    braces = 0
    with parser.reading_only(tokens):
        while (token := parser.tokens.pop())[0] != END:
            text, span = token
            braces += (text == "{") - (text == "}")
            name = meaning(parser, text) if is_command(text) else None
            if not name:
                if not braces:
                    token = _known(setup, token)
                parts += [_Part("text", [token], span)] if text != SPACE or braces else []
                continue
            body = [(each, span) for each in name.body]
            parser.charge(span, added=len(body))
            if text in WITH_ARGUMENT and name == OWN[text]:
                body = parser.raw_argument(token)
            if name.kind != "unit":
                parts.append(_Part(name.kind, body, span, name.extra))
                continue
            if depth == _DEEPEST:
                raise Problem(f"the unit {text} is declared in terms of itself", span)
            if with_keys:
                setup.add_keys_of_unit(keys(name.extra))
            inner = _parts(setup, body, depth + 1, with_keys)
            if inner and all(part.kind != "text" for part in inner):
                parts += inner
            else:
                symbol = _literal(setup, inner, in_symbol=True) or setup.latex("{}")
                parts.append(_Part("unit", symbol, span))
    return parts


def _known(setup: Setup, token: Token) -> Token:
    """A command that nothing knows is here most likely meant as a unit."""
    (text, span), parser = token, setup.parser
    if not is_command(text) or text in HANDLERS or text in parser.font.symbols:
        return token
    if text in TEXT_SYMBOLS:
        return TEXT_SYMBOLS[text], span
    if provider(text) or text == "\\right":
        return token
    hint = parser.suggestion(text, OWN) or "declare it with \\DeclareSIUnit"
    raise Problem(f"unknown unit {text[:40]}", span, hint)


def _factors(setup: Setup, parts: list[_Part]) -> list[Factor]:
    factors: list[Factor] = []
    coming, sticks = Factor(), False
    waiting: _Part | None = None
    for part in parts:
        kind, tokens, span, power_of_ten = part
        if kind in ("after", "qualifier"):
            if waiting or not factors:
                raise Problem("this must follow a unit", span)
            if kind == "after":
                factors[-1].raise_to(tokens, span)
            else:
                factors[-1].qualifier = tokens
            continue
        waiting = part
        if kind == "unit":
            coming.symbol = tokens
            factors.append(coming)
            coming, waiting = Factor(inverse=sticks), None
        elif kind == "prefix":
            if coming.prefix:
                raise Problem("a unit has one prefix at most", span)
            known = re.fullmatch("[-+]?[0-9]{1,3}", "".join(power_of_ten))
            coming.prefix, coming.power_of_ten = tokens, int(known[0]) if known else None
        elif kind == "per":
            coming.inverse = sticks or not coming.inverse
            sticks = setup.on("sticky-per")
        elif kind == "before":
            coming.raise_to(tokens, span)
        elif kind == "cancel":
            coming.cancelled = True
        else:
            coming.color = tokens
    if waiting and waiting.kind == "prefix":
        # Version 2 takes a prefix alone, as in \si{\micro}.
        factors.append(coming)
    elif waiting:
        raise Problem("a unit must follow this", waiting.span)
    return factors


def _literal(setup: Setup, parts: list[_Part], *, in_symbol: bool = False) -> list[Token]:
    """A declared unit's symbol is set as one, so its products are written out here."""
    result: list[Token] = []
    power: list[Token] = []
    depth = 0
    for kind, tokens, _, _ in parts:
        text = tokens[0][0] if kind == "text" and len(tokens) == 1 else SPACE
        depth += (text == "{") - (text == "}")
        if kind == "before":
            power = setup.latex("^{#1}", tokens)
        elif text in (".", "~") and not depth and in_symbol:
            result += setup.tokens("inter-unit-product")
        elif text != "$" or depth:
            result += setup.latex(_SIGNS.get(text) or _LITERAL_FORMS.get(kind, "#1"), tokens)
            if kind in ("unit", "text") and not depth:
                result += power
                power = []
    return result + power
