"""Definitions and settings, which take effect where they stand and leave no token."""

from __future__ import annotations

import re

from ... import limits
from ...errors import LimitExceeded, Span, did_you_mean
from ...tree import BASE_SIZE
from ..eqn_words import STATEMENTS
from .characters import FONTS, TYPES, characters_of
from .definitions import Font, Macro
from .lexer import Lexer, Token

TEXTS = ("word", "name", "quoted")

_SIZE = re.compile(r"([-+]?)([0-9]+(?:\.[0-9]*)?|\.[0-9]+)p?")


class Statements(Lexer):
    """A lexer that carries out the statements that it meets."""

    def next(self) -> Token:
        while (token := self.token()).kind in STATEMENTS:
            self._carry_out(token)
        return token

    def font_named(self, name: str, span: Span) -> Font:
        if name in FONTS:
            return FONTS[name]
        self._mistakes.warn(f"only troff knows the font {name}; roman stands in for it", span)
        return "roman"

    def size_in(self, text: str, span: Span) -> tuple[float, bool] | None:
        """Points, and whether they are to be added to the current size."""
        match = _SIZE.fullmatch(text)
        if not match or (not match[1] and float(match[2]) < limits.SMALLEST_SIZE):
            hint = "give points, such as 12, or a change, such as +2"
            self._mistakes.error(f"{text!r} is not a size", span, hint)
            return None
        return within_size(float(match[1] + match[2]), span), bool(match[1])

    def type_in(self, token: Token, *others: str) -> str | None:
        known = [*TYPES, *others]
        if token.text in known:
            return token.text
        if not self._mistakes.full:
            hint = did_you_mean(token.text, known) or f"use one of {', '.join(known)}"
            self._mistakes.error(f"unknown type {token.text!r}", token.span, hint)
        return None

    def _carry_out(self, keyword: Token) -> None:
        if keyword.kind == "delim":
            self._delim(keyword)
            return
        names_a_macro = keyword.kind.endswith(("define", "def"))
        argument = self._argument(keyword, expand=not names_a_macro)
        if argument is None:
            return
        match keyword.kind:
            case "define" | "tdefine" | "sdefine" | "ndefine":
                body = self.delimited(keyword)
                # ndefine is for terminals.
                if body and keyword.kind != "ndefine":
                    self.set_macro(argument.text, Macro(body.text, keyword.kind != "sdefine"))
            case "undef":
                self.set_macro(argument.text, None)
            case "ifdef":
                if (body := self.delimited(keyword)) and self.is_defined(argument.text):
                    self.insert(body)
            case "include" | "copy":
                message = f"{keyword.kind} is refused: a formula never reads a file"
                span = keyword.span[0], max(keyword.span[1], argument.span[1])
                self._mistakes.error(message, span, "paste the file's text in its place")
            case "gsize":
                self._gsize(argument)
            case "gfont":
                font = self.font_named(argument.text, argument.span)
                self.definitions = self.definitions._replace(letter_font=font)
            case "grfont":
                font = self.font_named(argument.text, argument.span)
                self.definitions = self.definitions._replace(roman_font=font)
            case "gbfont":
                font = self.font_named(argument.text, argument.span)
                self.definitions = self.definitions._replace(bold_font=font)
            case "chartype":
                self._chartype(keyword, argument)
            case "set":
                if self._argument(keyword, expand=True):
                    message = f"set {argument.text} is ignored: dimensions come from the font"
                    self._mistakes.warn(message, keyword.span)
            case "space":
                # It asks for room on the page around the equation, which a picture does not have.
                if not argument.text.lstrip("+-").isdecimal():
                    self._mistakes.error("space needs a number", keyword.span, quote_it(keyword))

    def _argument(self, keyword: Token, *, expand: bool) -> Token | None:
        """A statement's argument may be any word, even a keyword."""
        token = self.token() if expand else self.raw_token()
        if token.kind not in ("end", "invalid", "{", "}", "~", "^"):
            return token
        self.put_back(token)
        self._mistakes.error(f"{keyword.kind} needs an argument", keyword.span, quote_it(keyword))
        return None

    def _delim(self, keyword: Token) -> None:
        argument = self.characters()
        if argument in ("on", "off"):
            self.definitions = self.definitions._replace(delimiters_on=argument == "on")
        elif len(argument) == 2:
            self.definitions = self.definitions._replace(delimiters=argument, delimiters_on=True)
        else:
            hint = "write delim $$, or delim off"
            self._mistakes.error("delim needs two characters", keyword.span, hint)

    def _gsize(self, argument: Token) -> None:
        if size := self.size_in(argument.text, argument.span):
            points, relative = size
            if relative:
                points = max(1.0, points + (self.definitions.size or BASE_SIZE))
            self.definitions = self.definitions._replace(size=within_size(points, argument.span))

    def _chartype(self, keyword: Token, argument: Token) -> None:
        kind = self.type_in(argument, "letter", "digit")
        if (text := self._argument(keyword, expand=False)) and kind:
            known = self.definitions.char_types
            types = dict.fromkeys(characters_of(text.text), kind)
            self._spend(len(known), keyword.span)
            self.definitions = self.definitions._replace(char_types={**known, **types})


def within_size(points: float, span: Span) -> float:
    if abs(points) > limits.LARGEST_SIZE:
        raise LimitExceeded(f"a size above {limits.LARGEST_SIZE:,g} points", span)
    return points


def quote_it(keyword: Token) -> str:
    return f'to print it, write "{keyword.text}"'
