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
from .expansion.macro import Body
from .grid import environment_body
from .parser import Parser
from .tokens import END, Builtin, Token

Environment = Callable[[Parser, Token], list[Node]]
"""Reads from after `\\begin{name}` to `\\end`. Its token has the name and the opener's span."""

ENVIRONMENTS: dict[str, Environment] = {}


def environment(names: str) -> Callable[[Environment], Environment]:
    def declare(read: Environment) -> Environment:
        ENVIRONMENTS.update(dict.fromkeys(names.split(), read))
        return read

    return declare


@handler("begin", text=True)
def begin(parser: Parser, items: list[Node], token: Token) -> None:
    name = parser.word(token)
    opener = f"\\begin{{{name[:40]}}}", parser.since(token[1])
    if parser.macros and type(token[0]) is not Builtin and (own := _authors_code(parser, name)):
        _expand_environment(parser, *own, name, opener)
        return
    depth, text_font = len(parser.open), parser.text_font
    try:
        read = ENVIRONMENTS.get(name) or _from_package(parser, name, opener[1])
        if text_font and name in ENVIRONMENTS and name not in ("tabular", "math"):
            hint = "put the math between $ signs"
            raise Problem(f"{opener[0]} cannot stand in text", opener[1], hint)
        parser.text_font = None
        built = read(parser, (name, opener[1]))
    except Problem as problem:
        del parser.open[depth:]
        parser.recover(problem, items)
        environment_body(parser)
        built = []
        if parser.peek()[0] == END:
            return
    finally:
        parser.text_font = text_font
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


def _authors_code(parser: Parser, name: str) -> tuple[Macro, Macro] | None:
    """As in LaTeX, a pair of commands such as `\\foo` and `\\endfoo` is an environment too."""
    begin, end = (parser.macros.get(environment_macro(part, name)) for part in ("begin", "end"))
    if not begin and name not in ENVIRONMENTS:
        begin, end = parser.macros.get("\\" + name), parser.macros.get("\\end" + name)
    return (begin, end) if begin and end else None


def _expand_environment(parser: Parser, begin: Macro, end: Macro, name: str, opener: Token) -> None:
    from .expansion.table import CLOSE_SCOPE, OPEN_SCOPE

    body = environment_body(parser)
    if parser.peek()[0] == END or parser.word(closer := parser.take()) != name:
        raise unclosed(opener, f"\\end{{{name[:40]}}}")
    closing = parser.since(closer[1])
    with parser.reading_only(body):
        arguments = parser.arguments(begin, opener)
        opening, body = parser.since(opener[1]), parser.tokens[:0:-1]
    end.check(opener[0], opener[1])
    parser.calls += (opening, opener[0], begin), (closing, opener[0], end)
    first, last = (_with_originals(parser, code.body) for code in (begin, end))
    ended = [inner for part in last if (inner := _ended_by(part))]
    parser.substitute((*_spelled_out(last, "\\end", ended), CLOSE_SCOPE), arguments, closing)
    parser.tokens += reversed(body)
    parser.substitute((OPEN_SCOPE, *_spelled_out(first, "\\", ended)), arguments, opening)


def _with_originals(parser: Parser, body: Body) -> Body:
    """After `\\let\\old\\equation`, both `\\old` and `\\csname old\\endcsname` are the original."""
    result: list[str | int] = []
    start = None
    for part in body:
        if part == "\\csname":
            start = len(result)
        elif part == "\\endcsname" and start is not None:
            name = "\\" + "".join(map(str, result[start + 1 :]))
            if name in parser.macros:
                part, result[start:] = name, []
            start = None
        saved = parser.macros.get(part) if type(part) is str else None
        original = saved.alias if saved else None
        is_environment = original and original[1:].removeprefix("end") in ENVIRONMENTS
        result.append(original if original and is_environment else part)
    return tuple(result)


def _ended_by(part: str | int) -> str | None:
    name = str(part).removeprefix("\\end")
    return name if name != part and name in ENVIRONMENTS else None


def _spelled_out(body: Body, prefix: str, names: list[str]) -> Body:
    """One environment may use another by its commands, as `\\array` and `\\endarray`."""
    command = "\\end" if prefix == "\\end" else "\\begin"
    inner = {prefix + name: name for name in names}
    result: list[str | int] = []
    for part in body:
        if part in inner:
            result += Builtin(command) if type(part) is Builtin else command, "{", *inner[part], "}"
        else:
            result.append(part)
    return tuple(result)
