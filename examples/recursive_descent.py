"""Evaluate the box grammar by recursive descent, and build no tree.

    python recursive_descent.py 'E sub 1 .height'

Each nonterminal is a function. The inherited point size is its argument, the synthesized
dimensions are its result, and the parser's stack is Python's own.

    B → T B | T      T → F sub T | F sup T | F      F → ( B ) | text
"""

from collections.abc import Callable

from box_language import (
    SCRIPT_SCALE,
    Dimensions,
    Show,
    Token,
    beside,
    main,
    measure,
    scripted,
    tokens,
)


def evaluate(source: str, size: float = 10, show: Show | None = None) -> Dimensions:
    """S → B"""
    parser = Parser(source, show)
    dimensions = parser.call(parser.B, size)
    parser.take("end")
    return dimensions


class Parser:
    def __init__(self, source: str, show: Show | None) -> None:
        self.tokens = tokens(source)
        self.next = next(self.tokens)
        self.show = show
        self.calls: list[str] = []

    def B(self, ps: float) -> Dimensions:
        """B → T B | T, with the call at its tail turned into a loop."""
        row = self.call(self.T, ps)
        while self.next.kind in ("text", "("):
            row = beside(row, self.call(self.T, ps))
        return row

    def T(self, ps: float) -> Dimensions:
        """T → F sub T | F sup T | F"""
        base = self.call(self.F, ps)
        if self.next.kind not in ("sub", "sup"):
            return base
        keyword = self.take(self.next.kind).kind
        return scripted(base, keyword, self.call(self.T, SCRIPT_SCALE * ps), ps)

    def F(self, ps: float) -> Dimensions:
        """F → ( B ) | text"""
        if self.next.kind != "(":
            return measure(self.take("text").text, ps)
        self.take("(")
        inner = self.call(self.B, ps)
        self.take(")")
        return inner

    def take(self, kind: str) -> Token:
        token = self.next
        if token.kind != kind:
            raise token.unexpected()
        self.next = next(self.tokens, token)
        return token

    def call(self, nonterminal: Callable[[float], Dimensions], ps: float) -> Dimensions:
        """`nonterminal(ps)`, with the calls that are under way shown before it and after."""
        if not self.show:
            return nonterminal(ps)
        self.calls.append(f"{nonterminal.__name__}({ps:.4g})")
        self.show(f"{self.next.text:8} {' '.join(self.calls)}")
        dimensions = nonterminal(ps)
        self.show(f"{self.next.text:8} {' '.join(self.calls)} = {dimensions}")
        self.calls.pop()
        return dimensions


if __name__ == "__main__":
    main(evaluate)
