"""`\\begin` and `\\end`: how an environment is declared, found and closed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ...errors import Problem, Span
from ...tree import (
    Fenced,
    Invalid,
    Node,
    Table,
)
from .declare import handler
from .expansion import Macro, environment_macro, unclosed
from .parser import Parser
from .tokens import END, Token

Environment = Callable[[Parser, Token], list[Node]]
"""Reads from after `\\begin{name}` to `\\end`. Its token has the name and the opener's span."""

ENVIRONMENTS: dict[str, Environment] = {}


def environment(names: str) -> Callable[[Environment], Environment]:
    def declare(read: Environment) -> Environment:
        ENVIRONMENTS.update(dict.fromkeys(names.split(), read))
        return read

    return declare


@handler("begin")
def begin(parser: Parser, items: list[Node], token: Token) -> None:
    name = parser.word(token)
    opener = f"\\begin{{{name[:40]}}}", parser.since(token[1])
    if own := parser.macros.get(environment_macro("begin", name)):
        _expand_environment(parser, own, name, opener)
        return
    depth = len(parser.open)
    try:
        read = ENVIRONMENTS.get(name) or _from_package(parser, name, opener[1])
        built = read(parser, (name, opener[1]))
    except Problem as problem:
        del parser.open[depth:]
        parser.recover(problem, items)
        _skip_to_end(parser)
        built = []
        if parser.peek()[0] == END:
            return
    body = opener[1][1], max(opener[1][1], parser.peek()[1][0])
    if parser.peek()[0] != "\\end":
        parser.report(unclosed(opener, f"\\end{{{name}}}"))
        items.append(Invalid(opener[1], opener[0]))
    elif (closed := parser.word(parser.take())) != name:
        hint = f"end it with \\end{{{name[:40]}}}"
        parser.recover(
            Problem(f"{opener[0]} ends with \\end{{{closed[:40]}}}", opener[1], hint), items
        )
    if len(built) == 1:
        built = [_placed(built[0], parser.since(token[1]), body)]
    items += built


def _from_package(parser: Parser, name: str, span: Span) -> Environment:
    from .package import package_environment

    if found := package_environment(name):
        return found
    hint = parser.suggestion(name[:40], ENVIRONMENTS)
    raise Problem(f"unknown environment {name[:40]}", span, hint)


def _placed(node: Node, whole: Span, body: Span) -> Node:
    """An environment's node with its full span. Its fences stand for `\\begin` and `\\end`."""
    if type(node) is not Fenced or type(node.items[0] if node.items else None) is not Table:
        return replace(node, span=whole)
    closer = replace(node.right, span=(min(body[1], whole[1]), whole[1]))
    return Fenced(whole, node.left, (replace(node.items[0], span=body), *node.items[1:]), closer)


def _skip_to_end(parser: Parser) -> list[Token]:
    """Take the tokens before the `\\end` of the current environment."""
    skipped = []
    depth = 0
    while (text := parser.tokens[-1][0]) != END and (depth or text != "\\end"):
        depth += (text == "\\begin") - (text == "\\end")
        skipped.append(parser.tokens.pop())
    return skipped


def _expand_environment(parser: Parser, begin: Macro, name: str, opener: Token) -> None:
    body = _skip_to_end(parser)
    parser.charge(opener[1], moved=len(body))
    if parser.peek()[0] == END or parser.word(closer := parser.take()) != name:
        raise unclosed(opener, f"\\end{{{name[:40]}}}")
    parser.expand(parser.macros[environment_macro("end", name)], closer)
    parser.tokens += reversed(body)
    parser.expand(begin, opener)
