"""The textbook's box grammar, by recursive descent.

    S → B      B → T B | T      T → F sub T | F sup T | F      F → ( B ) | text

A text is a Row of Symbols. A juxtaposition is a Row of its terms, and parentheses a Row of one.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from ..errors import Span
from ..tree import Node, Row, Scripts, Symbol
from .alphabets import styled
from .mistakes import Mistakes, within_nesting
from .reading import Reading

_TOKEN = re.compile(
    r"""(?P<quoted> "[^"\n]*" | [“”][^"“”\n]*["“”] )
      | (?P<unclosed> ["“”][^\n]* )
      | (?P<sign> [()] | su[bp](?![^\s()"“”]) )
      | (?P<word> [^\s()"“”]+ )""",
    re.VERBOSE,
)
_SCRIPTS = ("sub", "sup")


class _Token(NamedTuple):
    kind: str
    span: Span


def read(text: str) -> Reading:
    parser = _Parser(text)
    return Reading(parser.boxes(0), parser.mistakes.errors)


class _Parser:
    def __init__(self, text: str) -> None:
        self.mistakes = Mistakes(text)
        self._text = text
        self._tokens = (
            _Token(match["sign"] or str(match.lastgroup), match.span())
            for match in _TOKEN.finditer(text)
        )
        self._end = _Token("end", (len(text), len(text)))
        self._next = next(self._tokens, self._end)
        self._open = 0

    def boxes(self, depth: int) -> Node:
        """B → T B | T"""
        terms = []
        while not self._at_end():
            terms.append(self._term(depth))
        if not terms:
            return Row(self._next.span, ())
        return terms[0] if len(terms) == 1 else Row(_over(terms[0], terms[-1]), tuple(terms))

    def _term(self, depth: int) -> Node:
        """T → F sub T | F sup T | F"""
        base = self._factor(depth)
        if self._next.kind not in _SCRIPTS:
            return base
        keyword = self._take()
        if self._at_end() or self._next.kind == ")":
            message = f"{keyword.kind} has nothing after it"
            script: Node = self.mistakes.error(message, keyword.span, _quote_it(keyword))
        else:
            script = self._term(within_nesting(depth + 1, keyword.span))
        sub, sup = (script, None) if keyword.kind == "sub" else (None, script)
        return Scripts(_over(base, script), base, sub, sup)

    def _factor(self, depth: int) -> Node:
        """F → ( B ) | text"""
        token = self._take()
        start, end = token.span
        if token.kind == "(":
            return self._parentheses(token, within_nesting(depth + 1, token.span))
        if token.kind == "word":
            return Row(token.span, self._symbols(start, end))
        if token.kind == "quoted":
            return Row(token.span, self._symbols(start + 1, end - 1))
        if token.kind == "unclosed":
            return self.mistakes.error("this quote is never closed", token.span, 'add a "')
        if token.kind == ")":
            return self.mistakes.error("this ) closes nothing", token.span, _quote_it(token))
        message = f"{token.kind} has nothing before it"
        return self.mistakes.error(message, token.span, _quote_it(token))

    def _parentheses(self, opener: _Token, depth: int) -> Node:
        if self._next.kind == ")":
            span = opener.span[0], self._take().span[1]
            return self.mistakes.error("these parentheses are empty", span, 'write "" or "()"')
        self._open += 1
        inner = self.boxes(depth)
        self._open -= 1
        if self._next.kind == ")":
            return Row((opener.span[0], self._take().span[1]), (inner,))
        unclosed = self.mistakes.error("this ( is never closed", opener.span, "add a )")
        return Row(_over(unclosed, inner), (unclosed, inner))

    def _symbols(self, start: int, end: int) -> tuple[Node, ...]:
        return tuple(_symbol((at, at + 1), self._text[at]) for at in range(start, end))

    def _at_end(self) -> bool:
        return self._next is self._end or (self._next.kind == ")" and self._open > 0)

    def _take(self) -> _Token:
        token, self._next = self._next, next(self._tokens, self._end)
        return token


def _symbol(span: Span, char: str) -> Symbol:
    """Letters are italic: from the math font where it has them, or else from the text face."""
    if not char.isalpha():
        return Symbol(span, " " if char == "\t" else char)
    italic = styled(char, "italic")
    return Symbol(span, italic) if italic != char else Symbol(span, char, face="italic")


def _over(first: Node, last: Node) -> Span:
    return first.span[0], last.span[1]


def _quote_it(token: _Token) -> str:
    return f'to print it, write "{token.kind}"'
