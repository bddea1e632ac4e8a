"""What the three evaluators share: the box grammar's tokens, its rules, and a command line.

Run it to see the tokens of a formula, and the dimensions of its words:

    python box_language.py 'E sub 1 .height'
"""

import re
import sys
from collections.abc import Callable, Iterator
from typing import NamedTuple

import eqnbox

SCRIPT_SCALE = 0.7
SCRIPT_SHIFTS = {"sub": -0.25, "sup": 0.6}

Show = Callable[[str], None]
"""What an evaluator hands a line about its stack to, at each move."""

_TOKEN = re.compile(r'(?P<sign>[()]|su[bp](?![^\s()"]))|"(?P<quoted>[^"\n]*)"|[^\s()"]+|"')


class Token(NamedTuple):
    """`kind` is text, sub, sup, (, ) or end."""

    kind: str
    text: str
    column: int

    def unexpected(self) -> ValueError:
        return ValueError(f"column {self.column}: unexpected {self.text or self.kind}")


class Dimensions(NamedTuple):
    """The synthesized attributes."""

    wd: float
    ht: float
    dp: float

    def __str__(self) -> str:
        return f"{self.wd:.4g},{self.ht:.4g},{self.dp:.4g}"


def tokens(source: str) -> Iterator[Token]:
    for match in _TOKEN.finditer(source):
        text = match[0] if match["quoted"] is None else match["quoted"]
        token = Token(match["sign"] or "text", text, match.start() + 1)
        if match[0] == '"':
            raise token.unexpected()
        yield token
    yield Token("end", "", len(source) + 1)


def measure(text: str, ps: float) -> Dimensions:
    """B → text. The engine is asked only for the metrics of one word, at a size of 1."""
    word = eqnbox.typeset(f'"{text}"', syntax="box", size=1)
    return Dimensions(word.width * ps, word.height * ps, word.depth * ps)


def beside(left: Dimensions, right: Dimensions, shift: float = 0) -> Dimensions:
    """B → B₁ B₂, with B₂ raised by `shift`."""
    return Dimensions(
        left.wd + right.wd, max(left.ht, right.ht + shift), max(left.dp, right.dp - shift)
    )


def scripted(base: Dimensions, keyword: str, script: Dimensions, ps: float) -> Dimensions:
    """B → B₁ sub B₂ and B → B₁ sup B₂."""
    return beside(base, script, SCRIPT_SHIFTS[keyword] * ps)


def formula_argument() -> str:
    return " ".join(sys.argv[1:]) or "E sub 1 .height"


def main(evaluate: Callable[[str, float, Show], Dimensions]) -> None:
    try:
        wd, ht, dp = evaluate(formula_argument(), 10, print)
    except ValueError as error:
        sys.exit(str(error))
    print(f"wd = {wd:.6g}, ht = {ht:.6g}, dp = {dp:.6g}")


if __name__ == "__main__":
    for kind, text, _ in tokens(formula_argument()):
        print(f"text {text} {measure(text, 10)}" if kind == "text" else kind)
