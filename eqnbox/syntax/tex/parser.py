"""The reader's core: rows, groups and arguments in math, and recovery from mistakes.

What each command means is in `commands/`, which fills HANDLERS.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Final

from ...errors import LimitExceeded, Problem, Span
from ...tree import ORD, Invalid, Length, Node, Row, Switch, Symbol, group
from ..mistakes import SHALLOW, within_nesting
from .expansion import Macro, Stream, missing_argument, unclosed
from .expansion.stream import NO_FLOOR
from .fonts import MathFont, TextFont, math_font
from .numbering import Numbering
from .shorthands import SHORTHANDS
from .symbols import SYMBOLS, TEXT_SYMBOLS, UPRIGHT_GREEK
from .tokens import END, SPACE, Builtin, Token, is_command, tokenize

Handler = Callable[["Parser", list[Node], Token], None]
"""Reads what follows its token, and adds to the row so far or changes it."""

HANDLERS: Final[dict[str, Handler]] = {}

Closers = frozenset[str]
BRACE: Final[Closers] = frozenset({"}", "\\egroup"})

# Tokens that end something, with what to say when there is nothing for them to end.
_STRAY: Final[dict[str, tuple[str, str | None]]] = {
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
_NO_ARGUMENT: Final = {*_STRAY, END, "^", "_", "\\\\", "\\cr"}
_NORMAL: Final = math_font("normal", False)
_EQUATION_COUNTER: Final = "count c@equation"


def is_built_in(command: str) -> bool:
    return (
        command in HANDLERS
        or command in SYMBOLS
        or command in _NO_ARGUMENT
        or command in SHORTHANDS
        or command in TEXT_SYMBOLS
        or command in UPRIGHT_GREEK
    )


class Parser(Stream):
    """The state of one formula's reading. `text_font` is None while it reads math."""

    def __init__(
        self,
        source: str,
        span: Span,
        tokens: list[Token],
        macros: Mapping[str, Macro],
        numbering: Numbering,
    ) -> None:
        Stream.__init__(self, source, span, tokens, macros)
        self.numbering = numbering
        self.font: MathFont = _NORMAL
        self.text_font: TextFont | None = None
        self.display: bool | None = None
        self.open: list[Closers] = []
        self.skips: list[Length] = []
        """Vertical space that the current row of a table has asked for below itself."""
        self.backgrounds: dict[str, str] | None = None
        """Within a table, the colours that `\\cellcolor` and its kin have asked for."""
        self.cells = self.cells_read = 0

    def knows(self, command: str) -> bool:
        return is_built_in(command)

    def in_math(self) -> bool:
        return self.text_font is None

    def stored(self, name: str) -> Macro | None:
        if name == _EQUATION_COUNTER:
            return Macro((str(self.numbering.last), self.numbering.current))
        return self.macros.get(name)

    def define(self, name: str, macro: Macro, *, everywhere: bool = False) -> None:
        if name == _EQUATION_COUNTER:
            self.numbering.last = int(macro.body[0])
        else:
            Stream.define(self, name, macro, everywhere=everywhere)

    def items(self, closers: Closers, span: Span) -> list[Node]:
        """Read up to one of `closers` and leave it. Fonts and definitions end with the row.

        It also stops at the end, and at a token that closes something further out.
        """
        self.enter(closers, span)
        font, definitions = self.font, len(self.local_definitions)
        tokens, macros, symbols = self.tokens, self.macros, font.symbols
        items: list[Node] = []
        while True:
            text, span = token = tokens.pop()
            if not text:
                continue
            if text in macros and type(text) is not Builtin:
                handler: Handler | None = Parser._call_macro
            elif text in closers:
                break
            elif text in symbols:
                char, atom, face = symbols[text]
                items.append(Symbol(span, char, atom, face))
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
            macros, symbols = self.macros, self.font.symbols
        tokens.append(token)
        self.open.pop()
        self.font = font
        if self.open and len(self.local_definitions) > definitions:
            self.forget_definitions(definitions)
        return items

    def enter(self, closers: Closers, span: Span) -> None:
        self.open.append(closers)
        if len(self.open) > SHALLOW:
            within_nesting(len(self.open), span, "levels ")

    def braced(self, opener: Token) -> list[Node]:
        """The items after an opening brace, up to the closing one."""
        items = self.items(BRACE, opener[1])
        if self.tokens[-1][0] == "}":
            self.end = self.tokens.pop()[1][1]
        else:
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
        self.report(unclosed(opener, closer))
        items.insert(0, Invalid(opener[1], opener[0]))

    def argument(self, owner: Token) -> Node:
        """A group or a single token, as one node."""
        tokens, symbols = self.tokens, self.font.symbols
        text, span = token = tokens.pop()
        if text == SPACE:
            text, span = token = tokens.pop()
        if text == "{":
            # A script is most often one symbol in braces, which needs no row.
            text, inner_span = tokens[-1]
            if text in symbols and tokens[-2][0] == "}" and text not in self.macros:
                char, atom, face = symbols[text]
                if atom == ORD:
                    tokens.pop()
                    self.end = tokens.pop()[1][1]
                    return Symbol(inner_span, char, atom, face)
            items = self.braced(token)
            return group(self.since(span), items)
        if text in symbols and text not in self.macros:
            self.end = span[1]
            char, atom, face = symbols[text]
            return Symbol(span, char, atom, face)
        self.tokens.append(token)
        span = self.peek()[1]
        items = self.argument_items(owner)
        return group(self.since(span), items)

    def argument_items(self, owner: Token) -> list[Node]:
        """A group or a single token. Such a token takes its own arguments, as in `x^\\frac12`."""
        text = self.peek()[0]
        if text in _NO_ARGUMENT and (text not in self.macros or text in ("^", "_")):
            raise missing_argument(owner)
        if text == "{" or text == "\\bgroup":
            return self.braced(self.take())
        outer, self.floor = self.floor, NO_FLOOR
        try:
            return self._expanded_argument(owner) if self.expand_next() else self._lone_token(owner)
        finally:
            self.floor = min(outer, self.floor)

    def _expanded_argument(self, owner: Token) -> list[Node]:
        """All that a macro stands for, with any arguments that it takes along the way."""
        while len(self.tokens) > self.floor and self.expand_next():
            pass
        if self.floor == NO_FLOOR:
            return self.argument_items(owner)
        text, span = self.tokens[-1]
        takes_arguments = text in HANDLERS or (type(text) is Builtin and text not in SYMBOLS)
        if len(self.tokens) == self.floor + 1 and takes_arguments:
            return self.argument_items(owner)
        self.tokens.insert(min(self.floor, len(self.tokens)), ("}", (self.end, self.end)))
        return self.braced(("{", span))

    def _lone_token(self, owner: Token) -> list[Node]:
        text, span = token = self.take()
        items: list[Node] = []
        font = self.font
        self.enter(frozenset(), span)
        try:
            if symbol := font.symbols.get(text):
                items.append(Symbol(span, *symbol))
            else:
                HANDLERS.get(text, Parser.other)(self, items, token)
                if not items and len(self.tokens) > self.floor:
                    items += self._expanded_argument(owner)
                elif all(type(item) is Switch for item in items):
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
            self.rare_command(items, token)
        elif text == "#":
            raise Problem("# outside a macro's definition", span, "write \\# for the character")
        else:
            items.append(self.font.character(span, text))

    def rare_command(self, items: list[Node], token: Token) -> None:
        """One that works on tokens, or a package's. Most formulas never import those."""
        from .expansion.primitives import run_primitive
        from .package import provider

        if run_primitive(self, token):
            return
        # In a preamble's macro, `\xymatrix@C=1em` was read as one name.
        command, at, rest = token[0].partition("@")
        if not (found := provider(token[0]) or (len(command) > 1 and at and provider(command))):
            raise self.unknown(token)
        package, name = found
        if at and "@" not in name:
            self.push([(text, token[1]) for text, _ in tokenize(at + rest)], token[1])
        if self.text_font and name not in package.text_handlers:
            raise Problem(f"{name} cannot stand in text", token[1], "put the math between $ signs")
        self.end = token[1][1]
        package.handlers[name](self, items, (name, token[1]))

    def unknown(self, token: Token) -> Problem:
        from .unknown import unknown_command

        return unknown_command(self, token)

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
        return self.mistakes.invalid(span)

    def report(self, problem: Problem) -> None:
        """A mistake in a macro's body is placed at the call, so it names the definition."""
        start, end = problem.span
        calls = [] if self.mistakes.drops(problem.span) else self.calls
        around = [(name, macro) for at, name, macro in calls if at[0] == start and end <= at[1]]
        if around and not problem.message.startswith("the definition of"):
            words = problem.message.split()
            holding = [each for each in around if any(word in each[1].body for word in words)]
            name, macro = holding[-1] if holding else around[0]
            problem.message += f", in {macro.described(name)}"
        self.mistakes.report(problem)


def _group(parser: Parser, items: list[Node], token: Token) -> None:
    inner = parser.braced(token)
    span = parser.since(token[1])
    node = group(span, inner)
    # Where the braces make no row, their content takes over their span.
    if type(node) is Symbol:
        node = Symbol(span, node.char, ORD, node.face)
    items.append(node if node.span == span else replace(node, span=span))


def empty(span: Span) -> Row:
    return Row((span[0], span[0]), ())


HANDLERS["{"] = HANDLERS["\\bgroup"] = _group
