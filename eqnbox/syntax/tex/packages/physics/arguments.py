"""Arguments that may be left out, in braces or in brackets, and the fences put around them."""

from __future__ import annotations

from ...package import Package
from ...parser import Parser
from ...tokens import Token

PACKAGE = Package("physics", waiting="qty bra ket braket")

CLOSERS = {"(": ")", "[": "]", "|": "|", "{": "}"}
PAIRS = {"(": ("(", ")"), "[": ("[", "]"), "|": ("|", "|"), "{": ("\\{", "\\}")}
"""The delimiters that an argument gets, by the token that opens it."""

_SIZES = ("\\big", "\\Big", "\\bigg", "\\Bigg")


def push(parser: Parser, token: Token, latex: str, *arguments: list[Token]) -> None:
    PACKAGE.push(parser, latex, parser.since(token[1]), *arguments)


def has_option(parser: Parser, option: str) -> bool:
    return option in (PACKAGE.options(parser) or ())


def optional_group(parser: Parser, owner: Token) -> list[Token] | None:
    return parser.raw_argument(owner) if parser.peek()[0] == "{" else None


def bracketed(parser: Parser, owner: Token, openers: str) -> tuple[str, list[Token]] | None:
    """An argument that starts with one of the openers, if there is one and it is closed."""
    opener = parser.peek()[0]
    if opener not in CLOSERS or opener not in openers:
        return None
    if opener == "{":
        return opener, parser.raw_argument(owner)
    tokens = parser.tokens
    braces, brackets = 0, 1
    index = len(tokens) - 1
    while index > 0 and braces >= 0 and brackets:
        index -= 1
        text = tokens[index][0]
        braces += (text == "{") - (text == "}")
        if braces == 0:
            brackets += -1 if text == CLOSERS[opener] else text == opener
    parser.charge(owner[1], moved=len(tokens) - index)
    if brackets:
        return None
    inner = tokens[-2:index:-1]
    parser.end = tokens[index][1][1]
    del tokens[index:]
    return opener, inner


def sizing(parser: Parser) -> str:
    """A star for delimiters that keep their size, `\\big` or its kin, or nothing."""
    star = parser.accept("*")
    size = parser.take()[0] if parser.peek()[0] in _SIZES else ""
    return "*" if star else size


def fenced(left: str, body: str, right: str, size: str = "") -> str:
    if size == "*":
        # In LaTeX an invisible atom follows, and with it a thin space.
        return rf"\mathinner{{\mathopen{left} {{{body}}}\mathclose{right}}}{{}}"
    if size:
        return f"{size}l{left} {body}{size}r{right}"
    return rf"\left{left} {body}\right{right}"


def tight(fences: str) -> str:
    """As a function's argument, which no thin space parts from the function."""
    return rf"\mathopen{{}}\mathclose{{{fences}}}"


def in_brackets(opener: str, body: str = "#1", size: str = "") -> str:
    left, right = PAIRS[opener]
    return fenced(left, body, right, size)


def push_function_argument(parser: Parser, owner: Token, openers: str) -> None:
    """Make the brackets that follow grow, if there are any."""
    if found := bracketed(parser, owner, openers):
        push(parser, owner, tight(in_brackets(found[0])), found[1])
