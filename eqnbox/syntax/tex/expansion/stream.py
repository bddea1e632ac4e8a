"""The tokens that are still to be read, and the macros that add to them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

from .... import limits
from ....errors import LimitExceeded, Problem, Span
from ..shorthands import SHORTHANDS
from ..tokens import END, SPACE, Builtin, Token, is_command, spelled, tokenize


class Macro(NamedTuple):
    """In `body`, a number stands for that argument, counted from 0.

    Each parameter is given by the tokens that end it, which only `\\def` has. `prefix` must
    follow the name. With a `default`, the first argument is optional.
    """

    body: tuple[str | int, ...]
    parameters: tuple[tuple[str, ...], ...] = ()
    prefix: tuple[str, ...] = ()
    default: tuple[str, ...] | None = None
    provided: bool = False


def template(tokens: list[Token], parameters: int) -> tuple[str | int, ...]:
    """A macro's body, with a number for each `#1` and one `#` for each `##`."""
    body: list[str | int] = []
    rest = iter(tokens)
    for text, span in rest:
        if text != "#":
            body.append(text)
        elif (following := next(rest, (END, span))[0]) == "#":
            body.append("#")
        elif len(following) == 1 and "1" <= following <= str(parameters):
            body.append(int(following) - 1)
        elif body[-2:] in (["\\color", "{"], ["\\textcolor", "{"], ["\\colorbox", "{"]):
            body += "#", following
        else:
            hint = f"it has {parameters} of them; write \\# for the character"
            raise Problem("this is not one of the macro's parameters", span, hint)
    return tuple(body)


@cache
def shorthand(name: str) -> Macro:
    return built_in(SHORTHANDS[name])


def built_in(definition: str) -> Macro:
    """A macro whose commands keep their built-in meaning."""
    count = max((n for n in range(1, 10) if f"#{n}" in definition), default=0)
    body = template(tokenize(definition), count)
    fixed = (Builtin(part) if type(part) is str and is_command(part) else part for part in body)
    return Macro(tuple(fixed), ((),) * count)


class Stream:
    """`tokens` is a stack, with the next one last. `end` is where the last argument ended."""

    def __init__(self, source: str, tokens: list[Token], macros: Mapping[str, Macro]) -> None:
        self.source = source
        self.tokens = [(END, (len(source), len(source))), *reversed(tokens)]
        self.macros = macros
        self.end = 0
        self.local_definitions: list[tuple[str, Macro, Macro | None]] = []
        self._own_macros: dict[str, Macro] | None = None
        self._added = self._moved = 0

    # Looking ahead

    def peek(self) -> Token:
        """The next token that is no space."""
        tokens = self.tokens
        while tokens[-1][0] == SPACE:
            tokens.pop()
        return tokens[-1]

    def peek_expanded(self) -> Token:
        """The next token that is neither a space nor a macro."""
        while macro := self.macro_for(self.peek()[0]):
            self.expand(macro, self.tokens.pop())
        return self.tokens[-1]

    def take(self) -> Token:
        """The next token that is no space. The end stays where it is."""
        token = self.peek()
        if token[0] != END:
            self.end = self.tokens.pop()[1][1]
        return token

    def accept(self, text: str) -> bool:
        return self.peek()[0] == text and bool(self.take())

    def since(self, start: Span) -> Span:
        """From a token to the end of the last argument. Macros can put those in any order."""
        return (start[0], self.end) if self.end > start[1] else start

    # Arguments as tokens

    def raw_argument(self, owner: Token) -> list[Token]:
        """One token, or the tokens between a pair of braces."""
        if self.peek()[0] in (END, "}"):
            raise missing_argument(owner)
        token = self.take()
        return self.until(("}",), token) if token[0] == "{" else [token]

    def raw_optional(self, owner: Token) -> list[Token] | None:
        return self.until(("]",), self.take()) if self.peek()[0] == "[" else None

    def word(self, owner: Token) -> str:
        """An argument as plain text, such as a name or a colour."""
        return spelled(self.expanded(self.raw_argument(owner))).strip()

    def until(self, closer: tuple[str, ...], opener: Token) -> list[Token]:
        """The tokens before `closer`, which is taken too. Braces hide what they enclose."""
        tokens = self.tokens
        depth = 0
        index = len(tokens) - 1
        while index > 0 and depth >= 0:
            text = tokens[index][0]
            if depth == 0 and text == closer[0] and self._matches(index, closer):
                found = tokens[:index:-1]
                self.end = tokens[index - len(closer) + 1][1][1]
                del tokens[index - len(closer) + 1 :]
                self.charge(opener[1], moved=len(found))
                return found
            depth += (text == "{") - (text == "}")
            index -= 1
        # The rest would only give errors that follow from this one.
        del tokens[index + 1 + (depth < 0) :]
        raise unclosed(opener, "".join(closer))

    def _matches(self, index: int, texts: tuple[str, ...]) -> bool:
        if len(texts) > 1:
            self.charge(self.tokens[index][1], moved=len(texts))
        return index >= len(texts) and all(
            self.tokens[index - offset][0] == text for offset, text in enumerate(texts)
        )

    def push_group(self, tokens: list[Token], span: Span) -> None:
        """Make the tokens, in braces, the next to be read."""
        start, end = (tokens[0][1][0], tokens[-1][1][1]) if tokens else span
        self.tokens += [("}", (end, end)), *reversed(tokens), ("{", (start, start))]

    @contextmanager
    def reading_only(self, tokens: list[Token]) -> Iterator[None]:
        """Within the block, these tokens are all that there is to read."""
        rest, end = self.tokens, self.end
        self.tokens = [rest[0], *reversed(tokens)]
        try:
            yield
        finally:
            self.tokens, self.end = rest, end

    # Macros

    def macro_for(self, text: str) -> Macro | None:
        if text in self.macros and type(text) is not Builtin:
            return self.macros[text]
        return shorthand(text) if text in SHORTHANDS else None

    def expand(self, macro: Macro, name: Token) -> None:
        """Replace a call by the macro's body, whose tokens take the place of the whole call."""
        self.end = name[1][1]
        for text in macro.prefix:
            if self.tokens[-1][0] != text:
                raise Problem(f"this use of {name[0]} does not match its definition", name[1])
            self.tokens.pop()
        arguments: list[list[Token]] = []
        for closer in macro.parameters:
            if macro.default is not None and not arguments:
                given = self.raw_optional(name)
                default = [(text, name[1]) for text in macro.default]
                arguments.append(default if given is None else given)
            elif closer:
                arguments.append(_unbraced(self.until(closer, name)))
            else:
                arguments.append(self.raw_argument(name))
        self.substitute(macro.body, arguments, (name[1][0], max(self.end, name[1][1])))

    def substitute(
        self, body: Sequence[str | int], arguments: Sequence[list[Token]], call: Span
    ) -> None:
        size = sum(len(arguments[part]) if type(part) is int else 1 for part in body)
        self.charge(call, added=max(1, size - sum(map(len, arguments))), moved=size)
        for part in reversed(body):
            if isinstance(part, str):
                self.tokens.append((part, call))
            else:
                self.tokens += reversed(arguments[part])

    def expanded(self, tokens: list[Token]) -> list[Token]:
        """The tokens with all of the user's macros expanded."""
        result = []
        with self.reading_only(tokens):
            while (token := self.tokens.pop())[0] != END:
                if token[0] == "\\noexpand" and self.peek()[0] != END:
                    result.append(self.take())
                elif token[0] in self.macros and type(token[0]) is not Builtin:
                    self.expand(self.macros[token[0]], token)
                else:
                    result.append(token)
        return result

    def define(self, name: str, macro: Macro, *, everywhere: bool = False) -> None:
        """The macros that the caller passed are left as they were."""
        if self._own_macros is None:
            self.macros = self._own_macros = dict(self.macros)
        if not everywhere:
            self.local_definitions.append((name, macro, self.macros.get(name)))
        self._own_macros[name] = macro

    def forget_definitions(self, keep: int) -> None:
        """End a group: undo its definitions, unless a global one has replaced them."""
        while self._own_macros is not None and len(self.local_definitions) > keep:
            name, macro, before = self.local_definitions.pop()
            if self._own_macros.get(name) is macro:
                del self._own_macros[name]
                if before:
                    self._own_macros[name] = before

    @property
    def spent(self) -> int:
        """How much of the limits on expansion has been used."""
        return self._added + self._moved

    def charge(self, span: Span, *, added: int = 0, moved: int = 0) -> None:
        self._added += added
        self._moved += moved
        if self._added > limits.EXPANSION or self._moved > limits.EXPANSION_WORK:
            raise LimitExceeded(
                f"the formula expands to more than {limits.EXPANSION:,} tokens",
                span,
                "does a macro call itself?",
            )


def _unbraced(tokens: list[Token]) -> list[Token]:
    """TeX strips the braces of a delimited argument that is one group."""
    depth = 0
    for index, (text, _) in enumerate(tokens):
        depth += (text == "{") - (text == "}")
        if depth == 0:
            return tokens[1:-1] if index and index == len(tokens) - 1 else tokens
    return tokens


def missing_argument(owner: Token) -> Problem:
    return Problem(f"{owner[0]} lacks an argument", owner[1], "give it one in braces: {...}")


def unclosed(opener: Token, closer: str) -> Problem:
    return Problem(f"this {opener[0]} is never closed", opener[1], f"add {closer}")


def environment_macro(part: str, name: str) -> str:
    """Where the `begin` or `end` of a user's environment is kept. No command can reach it."""
    return f"{part} {name}"
