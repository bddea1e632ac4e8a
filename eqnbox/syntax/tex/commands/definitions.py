"""Commands that define commands and environments."""

from __future__ import annotations

from ....errors import Problem
from ....tree import Node, Row, Switch
from ..declare import handler
from ..expansion import Macro, environment_macro, missing_argument, template
from ..parser import HANDLERS, Parser
from ..shorthands import SHORTHANDS
from ..symbols import SYMBOLS
from ..tokens import END, SPACE, Builtin, Token, is_command, spelled

_NEW_COMMANDS = "newcommand renewcommand providecommand DeclareRobustCommand"
_DEFS = "def gdef edef xdef let global long"
_OTHERS = "newenvironment renewenvironment DeclareMathOperator DeclarePairedDelimiter"

DEFINERS = frozenset(
    "\\" + name for name in f"{_NEW_COMMANDS} {_DEFS} {_OTHERS} definecolor colorlet".split()
)
"""What a preamble may hold."""


def _name(parser: Parser, owner: Token) -> str:
    start = parser.peek()[1]
    texts = [text for text, _ in parser.raw_argument(owner) if text != SPACE]
    if len(texts) != 1 or not is_command(texts[0]):
        hint = "a name is a backslash and letters, such as \\norm"
        raise Problem(f"{owner[0]} needs a command to define", parser.since(start), hint)
    return str(texts[0])


def _with_parameters(parser: Parser, owner: Token) -> Macro:
    """What follows the name in `\\newcommand`: `[count][default]{body}`."""
    count = "".join(text for text, _ in parser.raw_optional(owner) or []) or "0"
    default = parser.raw_optional(owner)
    body = parser.raw_argument(owner)
    if len(count) != 1 or count not in "0123456789":
        raise Problem("a macro takes 0 to 9 arguments", parser.since(owner[1]))
    texts = None if default is None else tuple(text for text, _ in default)
    return Macro(template(body, int(count)), ((),) * int(count), default=texts)


@handler(_NEW_COMMANDS, text=True)
def new_command(parser: Parser, items: list[Node], token: Token) -> None:
    """`\\newcommand` may replace a built-in, since there are more of those here than in LaTeX."""
    parser.accept("*")
    name = _name(parser, token)
    macro = _with_parameters(parser, token)
    exists = name in parser.macros or name in HANDLERS or name in SYMBOLS or name in SHORTHANDS
    if not (exists and token[0] == "\\providecommand"):
        parser.define(name, macro)


@handler("newenvironment renewenvironment")
def new_environment(parser: Parser, items: list[Node], token: Token) -> None:
    parser.accept("*")
    name = parser.word(token)
    begin = _with_parameters(parser, token)
    end = Macro(template(parser.raw_argument(token), 0))
    parser.define(environment_macro("begin", name), begin)
    parser.define(environment_macro("end", name), end)


@handler(_DEFS, text=True)
def primitive(parser: Parser, items: list[Node], token: Token) -> None:
    everywhere = False
    while token[0] in ("\\global", "\\long"):
        everywhere = everywhere or token[0] == "\\global"
        if HANDLERS.get(parser.peek()[0]) is not primitive:
            raise Problem(f"{token[0]} must come before \\def or \\let", token[1])
        token = parser.take()
    name = _name(parser, token)
    macro = _alias(parser, token) if token[0] == "\\let" else _with_pattern(parser, token)
    parser.define(name, macro, everywhere=everywhere or token[0] in ("\\gdef", "\\xdef"))


def _alias(parser: Parser, owner: Token) -> Macro:
    """What a token means now, whatever it comes to mean later."""
    parser.accept("=")
    text = parser.take()[0]
    if text == END:
        raise missing_argument(owner)
    # A new object, since the end of a group tells definitions apart by identity.
    macro = parser.macro_for(text)
    return macro._replace() if macro else Macro((Builtin(text),))


def _with_pattern(parser: Parser, owner: Token) -> Macro:
    """What follows the name in `\\def`: parameters among the tokens that delimit them."""
    parts: list[list[str]] = [[]]
    pattern = iter(parser.until(("{",), owner))
    body = parser.until(("}",), ("{", (parser.end - 1, parser.end)))
    for text, span in pattern:
        if text != "#":
            parts[-1].append(text)
        elif next(pattern, (END, span))[0] == str(len(parts)):
            parts.append([])
        else:
            raise Problem("parameters must be numbered in order, from #1", span)
    if owner[0] in ("\\edef", "\\xdef"):
        body = parser.expanded(body)
    prefix, *parameters = map(tuple, parts)
    return Macro(template(body, len(parameters)), tuple(parameters), prefix)


@handler("DeclareMathOperator")
def declare_operator(parser: Parser, items: list[Node], token: Token) -> None:
    star = ("*",) if parser.accept("*") else ()
    name = _name(parser, token)
    body = template(parser.raw_argument(token), 0)
    parser.define(name, Macro((Builtin("\\operatorname"), *star, "{", *body, "}")))


@handler("DeclarePairedDelimiter")
def declare_pair(parser: Parser, items: list[Node], token: Token) -> None:
    name = _name(parser, token)
    left, right = (template(parser.raw_argument(token), 0) for _ in range(2))
    parser.define(name, Macro((_PAIR, "{", *left, "}", "{", *right, "}")))


def _paired(parser: Parser, items: list[Node], token: Token) -> None:
    """A declared pair grows if it is starred, and takes a size such as `[\\big]`."""
    left, right = parser.raw_argument(token), parser.raw_argument(token)
    opener, closer = "\\mathopen", "\\mathclose"
    if parser.accept("*"):
        opener, closer = "\\left", "\\right"
    elif size := parser.raw_optional(token):
        name = spelled(size).strip()
        if name not in ("\\big", "\\Big", "\\bigg", "\\Bigg"):
            raise Problem(
                "this is no size of delimiter", parser.since(size[0][1]), "such as [\\big]"
            )
        opener, closer = name + "l", name + "r"
    body = parser.raw_argument(token)
    parser.tokens += reversed([(opener, token[1]), *left, *body, (closer, token[1]), *right])


_PAIR = "\\(paired delimiter)"
"""A command that no source can spell."""
HANDLERS[_PAIR] = _paired


@handler("expandafter", text=True)
def expand_after(parser: Parser, items: list[Node], token: Token) -> None:
    held = []
    while True:
        if parser.peek()[0] == END:
            raise missing_argument(token)
        held.append(parser.take())
        if not parser.accept("\\expandafter"):
            break
    if macro := parser.macro_for(parser.peek()[0]):
        parser.expand(macro, parser.take())
    parser.charge(token[1], moved=len(held))
    parser.tokens += reversed(held)


@handler("noexpand", text=True)
def not_expanded(parser: Parser, items: list[Node], token: Token) -> None:
    """Outside `\\edef`, a macro that is kept from expanding does nothing."""
    if parser.peek()[0] in parser.macros:
        parser.take()


@handler("begingroup")
def transparent_group(parser: Parser, items: list[Node], token: Token) -> None:
    """It ends fonts and definitions as braces do, but makes no atom."""
    closer = frozenset({"\\endgroup"})
    inner = parser.items(closer, token[1])
    parser.close(closer, token, "\\endgroup", inner)
    switches = any(type(item) is Switch for item in inner)
    items += [Row(parser.since(token[1]), tuple(inner))] if switches else inner
