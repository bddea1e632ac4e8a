"""The reader's core: rows, groups and arguments in math, and recovery from mistakes.

What each command means is in `commands/`, which fills HANDLERS.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import chain

from ... import limits
from ...errors import LimitExceeded, Problem, Span, did_you_mean
from ...tree import ORD, Invalid, Length, Node, Row, Switch, Symbol, group
from .expansion import Macro, Stream, missing_argument, unclosed
from .fonts import MathFont, TextFont, math_font
from .numbering import Numbering
from .shorthands import SHORTHANDS
from .tokens import END, SPACE, Builtin, Token, is_command

Handler = Callable[["Parser", list[Node], Token], None]
"""Reads what follows its token, and adds to the row so far or changes it."""

HANDLERS: dict[str, Handler] = {}

Closers = frozenset[str]
BRACE: Closers = frozenset({"}", "\\egroup"})

# Tokens that end something, with what to say when there is nothing for them to end.
_STRAY = {
    "}": ("this } closes nothing", "remove it, or write \\} for a brace"),
    "\\egroup": ("\\egroup without \\bgroup", None),
    "\\endgroup": ("\\endgroup without \\begingroup", None),
    "\\right": ("\\right without \\left", "add \\left. for an invisible left delimiter"),
    "\\middle": ("\\middle outside \\left and \\right", None),
    "\\end": ("\\end without \\begin", None),
    "$": ("$ within a formula", "write \\$ for a dollar sign, or \\text{...} for words"),
    "\\)": ("\\) without \\(", None),
    "\\]": ("\\] without \\[", None),
    "&": ("& cannot stand inside a group", "write \\& for an ampersand, or close the group first"),
}
_LONGEST_SHOWN = 80
_NO_ARGUMENT = {*_STRAY, END, "^", "_", "\\\\", "\\cr"}


class Parser(Stream):
    """The state of one formula's reading. `text_font` is None while it reads math."""

    def __init__(
        self, source: str, tokens: list[Token], macros: Mapping[str, Macro], numbering: Numbering
    ) -> None:
        Stream.__init__(self, source, tokens, macros)
        self.numbering = numbering
        self.font: MathFont = math_font("normal", False)
        self.text_font: TextFont | None = None
        self.display: bool | None = None
        self.problems: list[Problem] = []
        self.warnings: list[Problem] = []
        self.open: list[Closers] = []
        self.skips: list[Length] = []
        """Vertical space that the current row of a table has asked for below itself."""
        self.backgrounds: dict[str, str] | None = None
        """Within a table, the colours that `\\cellcolor` and its kin have asked for."""
        self.cells = self.cells_read = 0

    def items(self, closers: Closers, span: Span) -> list[Node]:
        """Read up to one of `closers` and leave it. Fonts and definitions end with the row.

        It also stops at the end, and at a token that closes something further out.
        """
        self.enter(closers, span)
        font, definitions = self.font, len(self.local_definitions)
        items: list[Node] = []
        while True:
            text, span = token = self.tokens.pop()
            if text in self.macros and type(text) is not Builtin:
                handler: Handler | None = Parser._call_macro
            elif text in closers:
                break
            elif symbol := self.font.symbols.get(text):
                char, atom, face = symbol
                items.append(Symbol(span, char, atom, face))
                continue
            elif text == SPACE:
                continue
            else:
                handler = HANDLERS.get(text)
            try:
                if handler:
                    handler(self, items, token)
                elif text == END or (text in _STRAY and self._closes_outer(text)):
                    break
                else:
                    self.other(items, token)
            except Problem as problem:
                self.recover(problem, items)
        self.tokens.append(token)
        self.open.pop()
        self.font = font
        if self.open and len(self.local_definitions) > definitions:
            self.forget_definitions(definitions)
        return items

    def enter(self, closers: Closers, span: Span) -> None:
        self.open.append(closers)
        if len(self.open) > limits.NESTING:
            raise LimitExceeded(f"nested more than {limits.NESTING} levels deep", span)

    def braced(self, opener: Token) -> list[Node]:
        """The items after an opening brace, up to the closing one."""
        items = self.items(BRACE, opener[1])
        self.close(BRACE, opener, "}", items)
        return items

    def close(self, closers: Closers, opener: Token, closer: str, items: list[Node]) -> None:
        """Take the token that ends a construct, or report that there is none."""
        text, span = self.tokens[-1]
        if text in closers:
            self.tokens.pop()
            self.end = span[1]
            return
        self.end = span[0]
        problem = unclosed(opener, closer)
        if re.match(r".*[^\\]%.*\}", self.source[opener[1][0] : opener[1][0] + 200]):
            problem.hint = "a % starts a comment: write \\% for the sign"
        self.report(problem)
        items.insert(0, Invalid(opener[1], opener[0]))

    def argument(self, owner: Token) -> Node:
        """A group or a single token, as one node."""
        text, span = token = self.tokens.pop()
        if text == SPACE:
            text, span = token = self.tokens.pop()
        if text == "{":
            # A script is most often one symbol in braces, which needs no row.
            inner, inner_span = self.tokens[-1]
            symbol = self.font.symbols.get(inner)
            if (
                symbol
                and symbol[1] == ORD
                and self.tokens[-2][0] == "}"
                and inner not in self.macros
            ):
                self.tokens.pop()
                self.end = self.tokens.pop()[1][1]
                return Symbol(inner_span, *symbol)
            items = self.braced(token)
            return group(self.since(span), items)
        symbol = self.font.symbols.get(text)
        if symbol and text not in self.macros:
            self.end = span[1]
            return Symbol(span, *symbol)
        self.tokens.append(token)
        span = self.peek()[1]
        items = self.argument_items(owner)
        return group(self.since(span), items)

    def argument_items(self, owner: Token) -> list[Node]:
        """A group or a single token. Such a token takes its own arguments, as in `x^\\frac12`."""
        if self.peek()[0] in _NO_ARGUMENT:
            raise missing_argument(owner)
        text, span = token = self.take()
        if text in ("{", "\\bgroup"):
            return self.braced(token)
        if macro := self.macro_for(text):
            self.expand(macro._replace(body=("{", *macro.body, "}")), token)
            return self.braced(self.take())
        items: list[Node] = []
        font = self.font
        self.enter(frozenset(), span)
        try:
            if symbol := font.symbols.get(text):
                items.append(Symbol(span, *symbol))
            else:
                HANDLERS.get(text, Parser.other)(self, items, token)
                if all(type(item) is Switch for item in items):
                    # A switch alone would vanish. In x^\rm{th} it is meant for what follows.
                    items += self.argument_items(owner)
        except Problem as problem:
            self.recover(problem, items)
        self.open.pop()
        self.font = font
        return items

    def reread(self, tokens: list[Token], owner: Token) -> Node:
        """Tokens that were set aside, read as a group."""
        end = self.end
        self.push_group(tokens, owner[1])
        node = self.argument(owner)
        self.end = end
        return node

    def other(self, items: list[Node], token: Token) -> None:
        """A token that is neither a known symbol nor a command with a handler."""
        text, span = token
        if text in SHORTHANDS:
            self._call_macro(items, token)
        elif text in _STRAY:
            message, hint = _STRAY[text]
            if text == "\\end" and self.peek()[0] == "{":
                self.raw_argument(token)
            raise Problem(message, span, hint)
        elif is_command(text):
            self.from_package(items, token)
        elif text == "#":
            raise Problem("# outside a macro's definition", span, "write \\# for the character")
        else:
            items.append(self.font.character(span, text))

    def from_package(self, items: list[Node], token: Token) -> None:
        from .package import provider

        if not (found := provider(token[0])):
            raise self.unknown(token)
        package, name = found
        if self.text_font and name not in package.text_handlers:
            raise Problem(f"{name} cannot stand in text", token[1], "put the math between $ signs")
        self.end = token[1][1]
        package.handlers[name](self, items, (name, token[1]))

    def unknown(self, token: Token) -> Problem:
        names = filter(is_command, chain(HANDLERS, self.font.symbols, SHORTHANDS, self.macros))
        hint = self.suggestion(token[0], names) or "define it with \\newcommand"
        return Problem(f"unknown command {token[0]}", token[1], hint)

    def suggestion(self, word: str, known: Iterable[str]) -> str | None:
        """The search is spared once further mistakes are dropped."""
        return did_you_mean(word, known) if len(self.problems) < limits.PROBLEMS else None

    def _call_macro(self, items: list[Node], token: Token) -> None:
        if macro := self.macro_for(token[0]):
            self.expand(macro, token)

    def _closes_outer(self, text: str) -> bool:
        # An & in a group is more likely misplaced than the sign of a missing brace.
        return text != "&" and any(text in closers for closers in self.open)

    def recover(self, problem: Problem, items: list[Node]) -> None:
        if type(problem) is LimitExceeded:
            raise problem
        self.report(problem)
        start, end = problem.span
        self.charge(problem.span, moved=end - start)
        items.append(self.invalid(problem.span))

    def invalid(self, span: Span) -> Invalid:
        return Invalid(span, self.source[slice(*span)][:_LONGEST_SHOWN])

    def warn(self, message: str, span: Span, hint: str | None = None) -> None:
        if len(self.warnings) < limits.PROBLEMS:
            self.warnings.append(Problem(message, span, hint))

    def report(self, problem: Problem) -> None:
        if len(self.problems) < limits.PROBLEMS:
            self.problems.append(problem)


def _group(parser: Parser, items: list[Node], token: Token) -> None:
    inner = parser.braced(token)
    node = group(span := parser.since(token[1]), inner)
    # Where the braces make no row, their content takes over their span.
    if type(node) is Symbol:
        node = Symbol(span, node.char, ORD, node.face)
    items.append(node if node.span is span else replace(node, span=span))


def empty(span: Span) -> Row:
    return Row((span[0], span[0]), ())


HANDLERS["{"] = HANDLERS["\\bgroup"] = _group
