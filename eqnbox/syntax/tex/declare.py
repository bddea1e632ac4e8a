"""How a command is declared: its name, its arguments, and a function that builds its node."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar, TypeVar

from ...errors import Problem
from ...tree import TEXT, Node, Row, Switch
from .dimensions import bare_length, braced_length, optional_length
from .expansion import Stream
from .fonts import TextFont, math_font
from .parser import HANDLERS, Handler, Parser
from .symbols import delimiter
from .text import TEXT_HANDLERS, text_argument
from .tokens import END, Token, spelled

Reader = Callable[[Parser, Token], Any]
_Builder = TypeVar("_Builder", bound=Callable[..., Node | list[Node]])
Setting = Callable[[Stream, Token], None]
_Setting = TypeVar("_Setting", bound=Setting)
_Handler = TypeVar("_Handler", bound=Handler)


def _optional_math(parser: Parser, owner: Token) -> Node | None:
    tokens = parser.raw_optional(owner)
    return parser.reread(tokens, owner) if tokens else None


def _optional_word(parser: Parser, owner: Token) -> str:
    return spelled(parser.raw_optional(owner) or []).strip()


def _text_box(parser: Parser, owner: Token) -> Node:
    start = parser.peek()[1]
    items = text_argument(parser, owner, parser.text_font or TextFont())
    return Row(parser.since(start), (Switch(start, TEXT), *items))


def _body(parser: Parser, owner: Token) -> Node:
    return _text_box(parser, owner) if parser.text_font else parser.argument(owner)


def _delimiter(parser: Parser, owner: Token) -> str:
    text, span = parser.peek_expanded()
    if text == "{":
        inner = [token for token in parser.raw_argument(owner) if token[0]]
        if not inner:
            return ""
        text, span = spelled(inner), parser.since(span)
    elif delimiter(text) is not None:
        parser.take()
    char = delimiter(text)
    if char is None:
        hint = "such as ( [ \\{ | \\langle, or . for none"
        raise Problem(f"{owner[0]} needs a delimiter", owner[1] if text == END else span, hint)
    return char


class Arg:
    """The kinds of argument. Each is the function that reads it."""

    MATH: ClassVar[Reader] = Parser.argument
    ITEMS: ClassVar[Reader] = Parser.argument_items
    OPTIONAL_MATH: ClassVar[Reader] = _optional_math
    TEXT: ClassVar[Reader] = _text_box
    BODY: ClassVar[Reader] = _body
    """Math in math, and text in text."""
    WORD: ClassVar[Reader] = Stream.word
    OPTIONAL_WORD: ClassVar[Reader] = _optional_word
    DELIMITER: ClassVar[Reader] = _delimiter
    LENGTH: ClassVar[Reader] = braced_length
    BARE_LENGTH: ClassVar[Reader] = bare_length
    OPTIONAL_LENGTH: ClassVar[Reader] = optional_length
    STAR: ClassVar[Reader] = lambda parser, owner: parser.accept("*")
    NAME: ClassVar[Reader] = lambda parser, owner: owner[0][1:]
    """The command's own name, for a function that serves several."""


def in_alphabet(alphabet: str | None, *, bold: bool = False) -> Reader:
    """A reader of items in another alphabet, or (for None) in the current one."""

    def read(parser: Parser, owner: Token) -> list[Node]:
        outer = parser.font
        parser.font = math_font(alphabet or outer.alphabet, bold or outer.bold)
        try:
            return parser.argument_items(owner)
        finally:
            parser.font = outer

    return read


class Commands:
    """The commands that work in math, and those of them that work in text too."""

    def __init__(self, handlers: dict[str, Handler], text_handlers: dict[str, Handler]) -> None:
        self.handlers = handlers
        self.text_handlers = text_handlers
        self.settings: dict[str, Setting] = {}

    def command(
        self, names: str, *readers: Reader, text: bool = False
    ) -> Callable[[_Builder], _Builder]:
        """Declare commands, named without backslashes. With `text`, they work in text too.

        The function gets the span of the whole command and then each argument.
        """

        def declare(build: _Builder) -> _Builder:
            def handle(parser: Parser, items: list[Node], token: Token) -> None:
                parser.end = token[1][1]
                arguments = []
                for read in readers:
                    arguments.append(read(parser, token))
                built = build(parser.since(token[1]), *arguments)
                if isinstance(built, list):
                    items += built
                else:
                    items.append(built)

            handle.__module__ = build.__module__
            self.handler(names, text=text)(handle)
            return build

        return declare

    def handler(self, names: str, *, text: bool = False) -> Callable[[_Handler], _Handler]:
        """Declare commands that need the parser, or the row so far."""

        def declare(handle: _Handler) -> _Handler:
            for name in names.split():
                self.handlers["\\" + name] = handle
                if text:
                    self.text_handlers["\\" + name] = handle
            return handle

        return declare

    def setting(self, names: str) -> Callable[[_Setting], _Setting]:
        """Declare commands that only define things, and so also run in a preamble."""

        def declare(run: _Setting) -> _Setting:
            def handle(parser: Parser, items: list[Node], token: Token) -> None:
                run(parser, token)

            handle.__module__ = run.__module__
            self.settings.update({"\\" + name: run for name in names.split()})
            self.handler(names, text=True)(handle)
            return run

        return declare


_BUILT_IN = Commands(HANDLERS, TEXT_HANDLERS)
command, handler, setting = _BUILT_IN.command, _BUILT_IN.handler, _BUILT_IN.setting
SETTINGS = _BUILT_IN.settings
