"""The tokens that are still to be read, and the macros that add to them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Final

from .... import limits
from ....errors import LimitExceeded, Problem, Span, did_you_mean
from ...mistakes import Mistakes
from ..shorthands import SHORTHANDS
from ..tokens import END, SPACE, Builtin, Token, is_command, spelled, unbraced
from .macro import Macro, shorthand

NO_FLOOR: Final = 1 << 30


class Stream:
    """`tokens` is a stack, with the next one last. `end` is where the last argument ended."""

    def __init__(
        self, source: str, span: Span, tokens: list[Token], macros: Mapping[str, Macro]
    ) -> None:
        """`span` is the part of the source that the tokens come from."""
        self.source = source
        self.span = span
        self.tokens = [(END, (span[1], span[1])), *tokens[::-1]]
        self.macros = macros
        self.mistakes = Mistakes(source)
        self.end = 0
        self.floor = NO_FLOOR
        """The least height of the stack on which an expansion has been put."""
        self.local_definitions: list[tuple[str, Macro, Macro | None]] = []
        self.scopes: list[int] = []
        """For each open group that makes no atom, how many local definitions came before it."""
        self.conditions: list[str] = []
        """The state of each open conditional."""
        self.prefixes: tuple[str, ...] = ()
        """Such as `\\global`, while the assignment that follows them runs."""
        self.calls: list[tuple[Span, str, Macro]] = []
        """The author's macros that were expanded, so that a mistake can name its definition."""
        self.depth = 0
        self.added = self.moved = 0
        self._own_macros: dict[str, Macro] | None = None

    # What a formula's reader and a preamble's do differently

    def knows(self, command: str) -> bool:
        """Whether eqnbox itself can set it."""
        raise NotImplementedError

    def in_math(self) -> bool:
        return False

    def stored(self, name: str) -> Macro | None:
        """The value of a counter."""
        return self.macros.get(name)

    def origin(self, span: Span) -> str:
        """How a later mistake names this place."""
        return ""

    def not_understood(self, name: str, problem: Problem) -> None:
        """Deal with a definition or a value that cannot be made."""
        raise problem

    def undecided(self, test: Token, problem: Problem) -> None:
        """Deal with a test that cannot be made. If this returns, all its branches are run."""
        raise problem

    def runaway(self, opener: Token, closer: str, height: int) -> Problem:
        """A closer is missing. The tokens that were searched would only give more errors."""
        del self.tokens[height:]
        return unclosed(opener, closer)

    # Looking ahead

    def peek(self) -> Token:
        """The next token that is no space."""
        tokens = self.tokens
        while tokens[-1][0] == SPACE:
            tokens.pop()
        return tokens[-1]

    def peek_expanded(self) -> Token:
        """The next token that is neither a space nor a macro."""
        self.peek()
        while self.expand_next():
            self.peek()
        return self.tokens[-1]

    def take(self) -> Token:
        """The next token that is no space. The end stays where it is."""
        token = self.peek()
        if token[0] != END:
            self.end = self.tokens.pop()[1][1]
        return token

    def take_next(self, owner: Token) -> Token:
        """The very next token, even a space."""
        if self.tokens[-1][0] == END:
            raise missing_argument(owner)
        self.end = self.tokens[-1][1][1]
        return self.tokens.pop()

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
            if depth == 0 and text == closer[0] and self.matches(index, closer):
                found = tokens[:index:-1]
                self.end = tokens[index - len(closer) + 1][1][1]
                del tokens[index - len(closer) + 1 :]
                self.charge(opener[1], moved=len(found))
                return found
            depth += (text == "{") - (text == "}")
            index -= 1
        raise self.runaway(opener, "".join(closer), index + 1 + (depth < 0))

    def matches(self, index: int, texts: tuple[str, ...]) -> bool:
        if len(texts) > 1:
            self.charge(self.tokens[index][1], moved=len(texts))
        return index >= len(texts) and all(
            self.tokens[index - offset][0] == text for offset, text in enumerate(texts)
        )

    def push(self, tokens: list[Token], call: Span) -> None:
        """Make the tokens the next to be read."""
        self.substitute((0,), (tokens,), call)

    def push_group(self, tokens: list[Token], span: Span) -> None:
        """Make the tokens, in braces, the next to be read."""
        start, end = (tokens[0][1][0], tokens[-1][1][1]) if tokens else span
        self.tokens += [("}", (end, end)), *reversed(tokens), ("{", (start, start))]

    @contextmanager
    def reading_only(self, tokens: list[Token]) -> Iterator[None]:
        """Within the block, these tokens are all that there is to read."""
        rest, end, floor = self.tokens, self.end, self.floor
        self.tokens = [rest[0], *reversed(tokens)]
        try:
            yield
        finally:
            self.tokens, self.end, self.floor = rest, end, floor

    # Expansion

    def macro_for(self, text: str) -> Macro | None:
        if text in self.macros and type(text) is not Builtin:
            return self.macros[text]
        return shorthand(text) if text in SHORTHANDS else None

    def expand_next(self) -> bool:
        """Expand the next token once, if it is a macro or another command that expands."""
        text = self.tokens[-1][0]
        if not is_command(text):
            return False
        if macro := self.macro_for(text):
            self.expand(macro, self.tokens.pop())
            return True
        if self.knows(text):
            return False
        from .primitives import expand_primitive

        return expand_primitive(self)

    def expand(self, macro: Macro, name: Token) -> None:
        """Replace a call by the macro's body, whose tokens take the place of the whole call."""
        arguments = self.arguments(macro, name)
        call = name[1][0], max(self.end, name[1][1])
        if macro.origin is not None:
            self.calls.append((call, name[0], macro))
        self.substitute(macro.body, arguments, call)

    def arguments(self, macro: Macro, name: Token) -> list[list[Token]]:
        macro.check(name[0], name[1])
        self.end = name[1][1]
        if macro.signature is not None:
            from .signatures import read_arguments

            return read_arguments(self, macro.signature, name)
        for text in macro.prefix:
            if self.tokens[-1][0] != text:
                raise Problem(f"this use of {name[0]} does not match its definition", name[1])
            self.tokens.pop()
        arguments: list[list[Token]] = []
        for closer in macro.parameters:
            if macro.default is not None and not arguments:
                given = self.raw_optional(name)
                default = [(text, name[1]) for text in macro.default]
                arguments.append(default if given is None else unbraced(given))
            elif closer:
                arguments.append(unbraced(self.until(closer, name)))
                if closer[-1] == "{":
                    self.tokens.append(("{", name[1]))
            else:
                arguments.append(self.raw_argument(name))
        return arguments

    def substitute(
        self, body: Sequence[str | int], arguments: Sequence[list[Token]], call: Span
    ) -> None:
        size = sum([len(arguments[part]) if isinstance(part, int) else 1 for part in body])
        self.charge(call, added=max(1, size - sum(map(len, arguments))), moved=size)
        tokens = self.tokens
        self.floor = min(self.floor, len(tokens))
        for part in reversed(body):
            if isinstance(part, str):
                tokens.append((part, call))
            else:
                tokens += reversed(arguments[part])

    def expanded(self, tokens: list[Token], *, as_edef: bool = False) -> list[Token]:
        """The tokens with all of the user's macros expanded, and all tests made."""
        if not any(is_command(text) for text, _ in tokens):
            return tokens
        from .control import fully_expanded

        with self.reading_only(tokens):
            return fully_expanded(self, as_edef)

    # Definitions

    def define(self, name: str, macro: Macro, *, everywhere: bool = False) -> None:
        """The macros that the caller passed are left as they were."""
        if self._own_macros is None:
            self.macros = self._own_macros = dict(self.macros)
        if not everywhere and "\\global" not in self.prefixes:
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

    # Mistakes and limits

    def warn(self, message: str, span: Span, hint: str | None = None) -> None:
        self.mistakes.warn(message, span, hint)

    def suggestion(self, word: str, known: Iterable[str]) -> str | None:
        """The search is spared once further mistakes are dropped."""
        return None if self.mistakes.full else did_you_mean(word, known)

    @property
    def spent(self) -> int:
        """How much of the limits on expansion has been used."""
        return self.added + self.moved

    def charge(self, span: Span, *, added: int = 0, moved: int = 0) -> None:
        self.added += added
        self.moved += moved
        if self.added > limits.EXPANSION or self.moved > limits.EXPANSION_WORK:
            raise LimitExceeded(
                f"the formula expands to more than {limits.EXPANSION:,} tokens",
                span,
                "does a macro call itself?",
            )


def missing_argument(owner: Token) -> Problem:
    return Problem(f"{owner[0]} lacks an argument", owner[1], "give it one in braces: {...}")


def unclosed(opener: Token, closer: str) -> Problem:
    return Problem(f"this {opener[0]} is never closed", opener[1], f"add {closer}")
