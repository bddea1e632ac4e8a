"""Evaluate the box grammar with a table-driven LL(1) parser, and build no tree.

    python ll1_parser.py 'E sub 1 .height'

The grammar is left-factored. R is the rest of a row and P a possible script, and both inherit
the dimensions of what stands to their left.

    B → T R      R → T R | ε      T → F P      P → sub T | sup T | ε      F → ( B ) | text

The stack holds three kinds of record, and is shown with its top at the left:

    T(ps=7)   a grammar symbol, with the attributes that it inherits
    [left]    a synthesis record: it lies under a nonterminal, receives its dimensions, and
              copies them into the named field of a record that is a known distance below
    {script}  an action record: it collects operands, applies a rule, and leaves the result in
              the synthesis record of the production's head, which by then is just below it
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from box_language import SCRIPT_SCALE, Dimensions, Show, beside, main, measure, scripted, tokens

STARTS, ENDS = ("text", "("), (")", "end")
TABLE = {
    "B": dict.fromkeys(STARTS, "T R"),
    "R": dict.fromkeys(STARTS, "T R") | dict.fromkeys(ENDS, "ε"),
    "T": dict.fromkeys(STARTS, "F P"),
    "P": {"sub": "sub T", "sup": "sup T"} | dict.fromkeys(STARTS + ENDS, "ε"),
    "F": {"text": "text", "(": "( B )"},
}
ACTIONS: dict[str, Callable[..., Dimensions]] = {
    "{beside}": beside,
    "{script}": scripted,
    "{measure}": measure,
    "{copy}": lambda left: left,
}


class Record:
    """A grammar symbol or an action."""

    def __init__(self, name: str, **fields: Any) -> None:
        self.name = name
        self.fields = fields

    def __str__(self) -> str:
        shown = (f"ps={v:.4g}" if key == "ps" else f"{key}={v}" for key, v in self.fields.items())
        return f"{self.name}({' '.join(shown)})" if self.fields else self.name


@dataclass
class Synthesis:
    field: str
    distance: int = 1
    value: Dimensions | None = None

    def __str__(self) -> str:
        return f"[{self.field}={self.value}]" if self.value else f"[{self.field}]"


def expand(head: str, body: str, ps: float, left: Dimensions | None = None) -> list[Any]:
    """A production's records, from left to right. One that ends in a nonterminal needs no action:
    that nonterminal's dimensions are the head's, and go straight to the head's record."""
    match head, *body.split():
        case ("B", first, rest) | ("T", first, rest):
            return [Record(first, ps=ps), Synthesis("left"), Record(rest, ps=ps)]
        case "R", "T", "R":
            term = [Record("T", ps=ps), Synthesis("right"), Record("{beside}", left=left)]
            return [*term, Synthesis("left"), Record("R", ps=ps)]
        case "P", keyword, "T":
            action = Record("{script}", base=left, keyword=keyword, ps=ps)
            return [Record(keyword), Record("T", ps=SCRIPT_SCALE * ps), Synthesis("script"), action]
        case "F", "(", "B", ")":
            inner = [Record("B", ps=ps), Synthesis("left", distance=2)]
            return [Record("("), *inner, Record(")"), Record("{copy}")]
        case "F", "text":
            return [Record("text"), Record("{measure}", ps=ps)]
        case _:  # R → ε and P → ε
            return [Record("{copy}", left=left)]


def evaluate(source: str, size: float = 10, show: Show | None = None) -> Dimensions:
    upcoming = tokens(source)
    token = next(upcoming)
    end = Record("end")
    stack: list[Any] = [end, Synthesis("result"), Record("B", ps=size)]
    while stack:
        if show:
            show(f"{token.text:8} {' '.join(map(str, reversed(stack)))}")
        top = stack.pop()
        if isinstance(top, Synthesis):
            stack[-top.distance].fields[top.field] = top.value
        elif top.name in ACTIONS:
            stack[-1].value = ACTIONS[top.name](**top.fields)
        elif body := TABLE.get(top.name, {}).get(token.kind):
            stack += reversed(expand(top.name, body, **top.fields))
        elif top.name == token.kind:
            if token.kind == "text":
                stack[-1].fields["text"] = token.text
            token = next(upcoming, token)
        else:
            raise token.unexpected()
    return Dimensions(*end.fields["result"])


if __name__ == "__main__":
    main(evaluate)
