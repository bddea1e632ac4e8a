"""Words, quoted texts and signs, with macros expanded as text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from ... import limits
from ...errors import LimitExceeded, Span
from ..eqn_words import CONJUNCTIONS, FUNCTIONS, KEYWORDS, SYMBOLS
from ..mistakes import Mistakes
from .definitions import Definitions, Macro

_TOKEN = re.compile(
    r"""\s*(?:
        (?P<sign> [{}~^] )
      | (?P<quoted> "(?:\\.|[^"\\\n])*" | [“”„](?:\\.|[^"“”„\\\n])*["“”] )
      | (?P<unclosed> ["“”„][^\n{}]* )
      | (?P<word> (?:\\\(\S\S | \\\[[^\s\\\]]+\] | \\. | [^\s{}~^"“”„])+ )
      | \Z
    )""",
    re.VERBOSE,
)
_CHARACTERS = re.compile(r"\s*(\S*)")
_VISIBLE = re.compile(r"\S")
_PARAMETER = re.compile(r"\$([1-9])")
_ARGUMENT_SIGN = re.compile(r"[(),]")
# What a word processor makes of a pair of straight quotes.
_CLOSERS = {"‘": re.compile("['‘]"), "“": re.compile('["“”]'), "„": re.compile('["“”]')}
_NAMES = {*SYMBOLS, *FUNCTIONS, *CONJUNCTIONS}

Places = Sequence[int | None]
"""For each character of a text, its offset in the source. A macro's own characters have none."""


class Token(NamedTuple):
    """`kind` is a keyword or a sign, or else "word", "name", "quoted", "invalid" or "end".

    `offset` is where `text` stands in the source, if it stands there just as it is.
    """

    kind: str
    text: str
    span: Span
    offset: int | None = None

    def span_of(self, start: int, end: int) -> Span:
        """The place of a part of the text."""
        return self.span if self.offset is None else (self.offset + start, self.offset + end)

    def part(self, start: int, end: int) -> Token:
        offset = None if self.offset is None else self.offset + start
        return Token("word", self.text[start:end], self.span_of(start, end), offset)


class Passage:
    """Text that is being read: the source, or what a macro that stands at `call` expands to."""

    def __init__(self, text: str, places: Places | None, call: Span) -> None:
        self.text = text
        self.places = places
        self.call = call
        self.position = 0

    def token(self, kind: str, start: int, end: int) -> Token:
        first, last = (self.places[start], self.places[end - 1]) if self.places else (None, None)
        text = self.text[start:end]
        if first is None or last is None or last - first != end - 1 - start:
            return Token(kind, text, self.call)
        return Token(kind, text, (first, last + 1), first)

    def part(self, start: int, end: int) -> Passage:
        return Passage(self.text[start:end], self.places and self.places[start:end], self.call)


class Lexer:
    def __init__(self, text: str, definitions: Definitions, mistakes: Mistakes) -> None:
        self.definitions = definitions
        self._mistakes = mistakes
        self._own_macros: dict[str, Macro | None] | None = None
        self._passages = [Passage(text, range(len(text)), (0, len(text)))]
        self._end = Token("end", "", (len(text), len(text)))
        self._put_back: list[Token] = []
        self._expanded = 0

    def token(self) -> Token:
        """The next token, with macros expanded and keywords and names told from words."""
        while (token := self.raw_token()).kind == "word":
            macros, word = self.definitions.macros, token.text
            name, parenthesis, _ = word.partition("(")
            if parenthesis and (macro := macros.get(name)) and macro.takes_arguments:
                self._call(macro, token, name)
            elif word not in macros:
                kind = word if word in KEYWORDS else "name" if word in _NAMES else "word"
                return token if kind == "word" else token._replace(kind=kind)
            elif macro := macros[word]:
                self.insert(Passage(macro.body, None, token.span))
            else:
                break
        return token

    def raw_token(self) -> Token:
        """The next token as it stands."""
        if self._put_back:
            return self._put_back.pop()
        while True:
            passage = self._passages[-1]
            match = _TOKEN.match(passage.text, passage.position)
            if match and (kind := match.lastgroup):
                break
            passage.position = len(passage.text)
            if len(self._passages) == 1:
                return self._end
            self._passages.pop()
        passage.position = match.end()
        token = passage.token(match["sign"] or kind, *match.span(kind))
        if kind == "quoted":
            offset = None if token.offset is None else token.offset + 1
            return Token(kind, token.text[1:-1], token.span, offset)
        if kind == "unclosed":
            self._mistakes.error("this quote is never closed", token.span, 'add a " on its line')
            return token._replace(kind="invalid")
        return token

    def put_back(self, token: Token) -> None:
        self._put_back.append(token)

    def delimited(self, keyword: Token) -> Passage | None:
        """The text between the next character and its next occurrence."""
        passage = self._passages[-1]
        text = passage.text
        opener = _VISIBLE.search(text, passage.position)
        if not opener:
            hint = f"write {keyword.kind} name 'text'"
            self._mistakes.error(f"{keyword.kind} needs a name and a text", keyword.span, hint)
            return None
        start = opener.start()
        if text[start] in _CLOSERS:
            closer = _CLOSERS[text[start]].search(text, start + 1)
            end = closer.start() if closer else -1
        else:
            end = text.find(text[start], start + 1)
        if end < 0:
            span = passage.token("word", start, start + 1).span
            hint = f"its first character delimits it: end it with another {text[start]}"
            self._mistakes.error(f"the text of this {keyword.kind} never ends", span, hint)
            passage.position = (text.find("\n", start) + 1) or len(text)
            return None
        passage.position = end + 1
        return passage.part(start + 1, end)

    def characters(self) -> str:
        """All up to the next blank, even signs and quotes."""
        passage = self._passages[-1]
        match = _CHARACTERS.match(passage.text, passage.position)
        assert match
        passage.position = match.end()
        return match[1]

    def is_defined(self, name: str) -> bool:
        macros = self.definitions.macros
        return bool(macros[name]) if name in macros else name in KEYWORDS or name in _NAMES

    def set_macro(self, name: str, macro: Macro | None) -> None:
        # One copy serves the whole equation; nobody else sees it before the equation ends.
        if self._own_macros is None:
            self._own_macros = dict(self.definitions.macros)
            self.definitions = self.definitions._replace(macros=self._own_macros)
        self._own_macros[name] = macro

    def insert(self, passage: Passage) -> None:
        """Read this next."""
        self._spend(len(passage.text), passage.call)
        if len(self._passages) > limits.NESTING:
            message = f"macros are nested more than {limits.NESTING} deep"
            raise LimitExceeded(message, passage.call, _RECURSION_HINT)
        self._passages.append(passage)

    def _spend(self, characters: int, span: Span) -> None:
        self._expanded += characters
        if self._expanded > limits.EXPANSION:
            message = f"macros expand to more than {limits.EXPANSION:,} characters"
            raise LimitExceeded(message, span, _RECURSION_HINT)

    def _call(self, macro: Macro, token: Token, name: str) -> None:
        """Expand `name(a, b)`, which starts with the token just read."""
        passage = self._passages[-1]
        start = passage.position - len(token.text)
        arguments = _arguments(passage, start + len(name) + 1)
        call = passage.token("word", start, passage.position).span
        if arguments is None:
            message = f"the arguments of {name} are never closed"
            self._mistakes.error(message, token.span_of(0, len(name) + 1), "add a )")
            return
        pieces = _PARAMETER.split(macro.body)
        if len(pieces) == 1:
            message = f"{name} is a macro without parameters, so its arguments are dropped"
            self._mistakes.warn(message, call, "put a blank before the parenthesis")
        texts: list[str] = []
        places: list[int | None] = []
        # The word is read again from the end of the call, so its length counts too.
        self._spend(len(pieces) + len(token.text), call)
        for index, piece in enumerate(pieces):
            if index % 2 == 0:
                part = Passage(piece, None, call)
            elif int(piece) <= len(arguments):
                part = arguments[int(piece) - 1]
            else:
                continue
            if len(places) > limits.EXPANSION:
                break
            texts.append(part.text)
            places += part.places or [None] * len(part.text)
        self.insert(Passage("".join(texts), places, call))


_RECURSION_HINT = 'if a definition uses its own name, quote the name there: "name"'


def _arguments(passage: Passage, start: int) -> list[Passage] | None:
    """Read to the closing parenthesis. As in GNU eqn, only parentheses protect a comma."""
    arguments = []
    depth = 0
    for sign in _ARGUMENT_SIGN.finditer(passage.text, start):
        if sign[0] == "(":
            depth += 1
        elif depth:
            depth -= sign[0] == ")"
        else:
            arguments.append(passage.part(start, sign.start()))
            start = sign.end()
            if sign[0] == ")":
                passage.position = start
                return arguments
    passage.position = len(passage.text)
    return None
