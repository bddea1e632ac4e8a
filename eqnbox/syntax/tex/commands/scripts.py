"""Subscripts, superscripts and primes, which attach to the atom before them."""

from __future__ import annotations

import unicodedata
from typing import Final

from ....errors import Problem, Span
from ....tree import (
    ORD,
    Choice,
    Limits,
    Node,
    Operator,
    Overlay,
    Row,
    Scripts,
    Space,
    Switch,
    Symbol,
    group,
)
from ..declare import Arg, command, handler
from ..parser import HANDLERS, Parser, empty
from ..tokens import Token

_PRIME_COUNTS: Final = {"'": 1, "′": 1, "‘": 1, "´": 1, "\\rq": 1, "″": 2, "”": 2, "‴": 3, "⁗": 4}
_PRIMES: Final = "′″‴⁗"
_RAISED: Final = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵝᵞᵟᶿᵠᵡ"
_LOWERED: Final = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ"
_TAKE_NO_SCRIPTS: Final = {Space, Switch, Choice}
_LIMITS: Final[dict[str, Limits]] = {
    "\\limits": "always",
    "\\nolimits": "never",
    "\\displaylimits": "display",
}


@handler("sp")
def superscript(parser: Parser, items: list[Node], token: Token) -> None:
    _attach(parser, items, token, None, parser.argument(token))


@handler("sb")
def subscript(parser: Parser, items: list[Node], token: Token) -> None:
    _attach(parser, items, token, parser.argument(token), None)


def _attach(
    parser: Parser, items: list[Node], token: Token, sub: Node | None, sup: Node | None
) -> None:
    base = items.pop() if items and type(items[-1]) not in _TAKE_NO_SCRIPTS else empty(token[1])
    span = parser.since(base.span)
    if type(base) is not Scripts:
        items.append(Scripts(span, base, sub, sup))
    elif (sub and base.sub) or (sup and base.sup):
        kind = "subscript" if sub else "superscript"
        hint = "say with braces which comes first: {x^a}^b or x^{a^b}"
        items.append(base)
        problem = Problem(f"double {kind}", token[1], hint.replace("^", "_") if sub else hint)
        parser.recover(problem, items)
        items.append(Scripts(parser.since(token[1]), empty(token[1]), sub, sup))
    else:
        items.append(Scripts(span, base.base, sub or base.sub, sup or base.sup))


@handler("rq")
def primes(parser: Parser, items: list[Node], token: Token) -> None:
    """A run of primes is one superscript, which a `^` after it continues."""
    count = _PRIME_COUNTS[token[0]]
    parser.end = token[1][1]
    while parser.peek()[0] in _PRIME_COUNTS:
        count += _PRIME_COUNTS[parser.take()[0]]
    span = parser.since(token[1])
    if not items and token[0] in _PRIMES:
        # In x^{′} it is raised already.
        _add_primes(items, span, count)
        return
    script: list[Node] = []
    _add_primes(script, span, count)
    if parser.peek()[0] == "^":
        more = parser.argument_items(parser.take())
        if more and (count := _primes_in(more[0])):
            _add_primes(script, more.pop(0).span, count)
        script += more
    _attach(parser, items, token, None, group(parser.since(span), script))


@handler("prime")
def prime_sign(parser: Parser, items: list[Node], token: Token) -> None:
    _add_primes(items, token[1], 1)


def _primes_in(node: Node) -> int:
    return _PRIMES.find(node.char) + 1 if type(node) is Symbol else 0


def _add_primes(items: list[Node], span: Span, count: int) -> None:
    """Single primes would stand apart, and Unicode has one character for up to four."""
    if items and (earlier := _primes_in(items[-1])):
        start, end = items.pop().span
        span, count = (start, max(end, span[1])), count + earlier
    fours, rest = divmod(count - 1, len(_PRIMES))
    items += (Symbol(span, char) for char in _PRIMES[-1] * fours + _PRIMES[rest])


def back_prime(parser: Parser, items: list[Node], token: Token) -> None:
    """Two of them, or one that cannot be a superscript, are opening quotes, as in pdfLaTeX."""
    parser.end = token[1][1]
    if parser.peek()[0] == token[0]:
        items += Symbol(token[1], "‘", ORD, "roman"), Symbol(parser.take()[1], "‘", ORD, "roman")
    elif items and type(last := items[-1]) is Scripts and last.sup:
        items.append(Symbol(token[1], "‘", ORD, "roman"))
    else:
        _attach(parser, items, token, None, Symbol(token[1], "‵"))


def unicode_script(parser: Parser, items: list[Node], token: Token) -> None:
    """A run of characters such as ² or ᵢ stands for a script."""
    family, mark = (_RAISED, "^") if token[0] in _RAISED else (_LOWERED, "_")
    run = [token]
    while len(parser.tokens[-1][0]) == 1 and parser.tokens[-1][0] in family:
        run.append(parser.tokens.pop())
    plain = [(unicodedata.normalize("NFKC", char), span) for char, span in run]
    parser.push_group(plain, token[1])
    HANDLERS[mark](parser, items, (mark, token[1]))


HANDLERS.update({"^": superscript, "_": subscript, "`": back_prime})
HANDLERS.update(dict.fromkeys(_PRIME_COUNTS, primes))
HANDLERS.update(dict.fromkeys(_RAISED + _LOWERED, unicode_script))


@handler("limits nolimits displaylimits")
def limits(parser: Parser, items: list[Node], token: Token) -> None:
    last = items[-1] if items else None
    base = last.base if type(last) is Scripts else last
    if type(base) is not Operator:
        hint = "make what is before it one with \\mathop{...}"
        raise Problem(f"{token[0]} must follow an operator", token[1], hint)
    parser.end = token[1][1]
    items[-1] = Operator(parser.since(base.span), base.body, _LIMITS[token[0]])
    if type(last) is Scripts:
        items[-1] = Scripts(parser.since(last.span), items[-1], last.sub, last.sup)


@handler("sideset")
def sideset(parser: Parser, items: list[Node], token: Token) -> None:
    """Scripts at all four corners of an operator, which can still take limits."""
    left, right, sign = (parser.raw_argument(token) for _ in range(3))
    span = parser.since(token[1])
    parser.charge(span, added=len(sign))
    strut = [("\\vphantom", span), ("{", span), *sign, ("}", span)]
    corners = [("\\displaystyle", span), *strut, *left, ("\\!", span), *sign, ("\\nolimits", span)]
    items.append(Operator(span, parser.reread([*corners, *right], token), "display"))


@command("prescript", Arg.MATH, Arg.MATH, Arg.MATH)
def prescript(at: Span, sup: Node, sub: Node, base: Node) -> Node:
    """Scripts before a base are flush with it."""
    both = Scripts(at, empty(at), None, sup), Scripts(at, empty(at), sub, empty(at))
    return Row(at, (Overlay(at, both, "right"), base))
