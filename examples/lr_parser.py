"""Evaluate the box grammar with an LR parser, and build no tree. Lark supplies the tables.

    python lr_parser.py 'E sub 1 .height'

A bottom-up parser acts only when it reduces, which is too late to hand a size down. So a marker,
a nonterminal that derives nothing, stands before each box, and is reduced to that box's size.
A box then always finds its size just below its own first symbol on the stack.

    S → L B      B → T M B | T      T → F sub N T | F sup N T | F      F → ( M B ) | text
    L → ε  the formula's size      M → ε  the same size again      N → ε  a script's size
"""

from typing import Any, NamedTuple

from box_language import SCRIPT_SCALE, Dimensions, Show, beside, main, measure, scripted, tokens
from lark import Lark
from lark.parsers.lalr_analysis import Shift

GRAMMAR = """
start: l b
b: t m b | t
t: f SUB n t | f SUP n t | f
f: OPEN m b CLOSE | TEXT
l:
m:
n:
%declare TEXT SUB SUP OPEN CLOSE
"""
TERMINALS = {"text": "TEXT", "sub": "SUB", "sup": "SUP", "(": "OPEN", ")": "CLOSE", "end": "$END"}
TABLES = Lark(GRAMMAR, parser="lalr").parse_interactive().parser_state.parse_conf


class Entry(NamedTuple):
    """`value` is a marker's size, a box's dimensions, or a token's text."""

    state: int
    symbol: str
    value: Any

    def __str__(self) -> str:
        if self.symbol in ("l", "m", "n"):
            return f"{self.symbol.upper()}({self.value:.4g})"
        return f"{self.symbol.upper()}({self.value})" if self.symbol.islower() else str(self.value)


def reduce(head: str, body: list[Any], below: list[Entry], size: float) -> float | Dimensions:
    """The head's value, from those of its body and those that lie below it on the stack."""
    production: list[Any] = [head, *body]
    match production:
        case ("l",):
            return size
        case ("m",):  # Below are the size, and T or (.
            return float(below[-2].value)
        case ("n",):  # Below are the size, F, and sub or sup.
            return SCRIPT_SCALE * float(below[-3].value)
        case "b", first, _, rest:
            return beside(first, rest)
        case "t", base, keyword, _, script:
            return scripted(base, keyword, script, ps=below[-1].value)
        case "f", text:
            return measure(text, ps=below[-1].value)
        case _:  # S → L B, B → T, T → F and F → ( M B ) copy their one box.
            return next(value for value in body if isinstance(value, Dimensions))


def evaluate(source: str, size: float = 10, show: Show | None = None) -> Dimensions:
    upcoming = tokens(source)
    token = next(upcoming)
    stack = [Entry(TABLES.start_state, "$", "$")]
    while stack[-1].state != TABLES.end_state:
        if show:
            show(f"{token.text:8} {' '.join(map(str, stack))}")
        terminal = TERMINALS[token.kind]
        if terminal not in (moves := TABLES.states[stack[-1].state]):
            raise token.unexpected()
        move, target = moves[terminal]
        if move is Shift:
            stack.append(Entry(target, terminal, token.text))
            token = next(upcoming)
        else:
            head = str(target.origin.name)
            body = [stack.pop().value for _ in target.expansion][::-1]
            _, state = TABLES.states[stack[-1].state][head]
            stack.append(Entry(state, head, reduce(head, body, stack, size)))
    return Dimensions(*stack[-1].value)


if __name__ == "__main__":
    main(evaluate)
