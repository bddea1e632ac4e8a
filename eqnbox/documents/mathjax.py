"""What a page's script tells MathJax or KaTeX. It is read as data, and never run."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise

from ..errors import Span
from .found import Macros

_LIBRARY = re.compile(r"mathjax|katex|renderMathInElement", re.IGNORECASE)
_DOLLARS = re.compile(r"""(["'])\$\1\s*,\s*(?:["']?right["']?\s*:\s*)?(["'])\$\2""")
_TOKEN = re.compile(
    r"""
      //[^\n]* | /\*.*?(?:\*/|\Z)
    | (?P<token>
        "(?:[^"\\\n]|\\.)*"? | '(?:[^'\\\n]|\\.)*'? | (?:String\.raw)?`(?:[^`\\]|\\.)*`?
      | [\w$]+ | \S )
    """,
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|.)", re.DOTALL)
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", "b": "\b", "f": "\f", "v": "\v", "\n": ""}
_QUOTES = ('"', "'", "`", "String.raw`")
_PARAMETER = re.compile(r"(?<!\\)#([1-9])")
_NAMES = ("MathJax", "katex", "renderMathInElement")
_CONFIGURATION = re.compile(r"(?:window \. |var )?MathJax (?:= \{|\. Hub \. \w+ \()")
# All that a script may call while it waits for the page and hands its elements to the library.
_STARTING_CALLS = re.compile(
    r"function|if|for|\w*EventListener|subscribe|MutationObserver|observe|querySelector\w*|forEach"
    r"|getElements?By\w+|contains|render|renderMathInElement|typeset\w*|clearCache|texReset"
)


def asks_for_dollars(script: str) -> bool:
    return bool(_LIBRARY.search(script)) and bool(_DOLLARS.search("".join(_tokens(script))))


def configured(script: str, span: Span) -> Macros | None:
    """A script's macros, packages and numbering. A macro that must be computed is left out."""
    if not _LIBRARY.search(script):
        return None
    tokens = _tokens(script)
    definitions: dict[str, object] = {}
    packages: list[str] = []
    numbering, position = None, 0
    while position + 2 < len(tokens):
        key, position = _value(tokens[position]).lower(), position + 1
        if tokens[position] not in (":", "="):
            continue
        value = _value(tokens[position + 1]).lower()
        if key in ("tags", "autonumber") and value in ("none", "ams", "all"):
            numbering = value
        elif key == "macros" and value == "{":
            inside = _bracketed(tokens, position + 1)
            definitions |= _definitions(inside)
            position += len(inside)
        elif key in ("packages", "extensions"):
            inside = _bracketed(tokens, position + 1)
            names = [_value(token).removesuffix(".js") for token in inside if _is_string(token)]
            packages += [name for name in names if name.isalnum()]
            position += len(inside)
    if not (definitions or packages or numbering):
        return None
    return Macros(span, in_mathjax_form(definitions), tuple(packages), numbering)


def serves_only_math(script: str) -> bool:
    """Whether each statement configures or starts the library, so that nothing else is lost."""
    statements = list(_items(_tokens(script), ";"))
    return bool(statements) and all(_configures(each) or _starts(each) for each in statements)


def _configures(statement: list[str]) -> bool:
    head = _CONFIGURATION.match(" ".join(statement[:6]))
    if not head:
        return False
    bracket = head[0].count(" ")
    return bracket + len(_bracketed(statement, bracket)) + 2 == len(statement)


def _starts(statement: list[str]) -> bool:
    called = (name for name, after in pairwise(statement) if after == "(" and name[0].isalpha())
    is_named = any(token in _NAMES for token in statement)
    return is_named and all(map(_STARTING_CALLS.fullmatch, called))


def in_mathjax_form(definitions: Mapping[str, object]) -> dict[str, object]:
    """KaTeX puts a backslash before each name, and counts a body's parameters itself."""
    macros: dict[str, object] = {}
    for key, body in definitions.items():
        if isinstance(body, str) and (parameters := _PARAMETER.findall(body)):
            body = [body, int(max(parameters))]
        if re.fullmatch(r"[A-Za-z]+", name := key.removeprefix("\\")):
            macros[name] = body
    return macros


def _tokens(script: str) -> list[str]:
    return [token for token in _TOKEN.findall(script) if token]


def _bracketed(tokens: list[str], start: int) -> list[str]:
    """The tokens between the bracket at `start` and its partner."""
    depth = 0
    for position in range(start, len(tokens)):
        depth += _depth_change(tokens[position])
        if depth <= 0:
            return tokens[start + 1 : position]
    return tokens[start + 1 :]


def _depth_change(token: str) -> int:
    return (token in ("{", "[", "(")) - (token in ("}", "]", ")"))


def _items(tokens: list[str], separator: str = ",") -> Iterator[list[str]]:
    depth, item = 0, list[str]()
    for token in [*tokens, separator]:
        depth += _depth_change(token)
        if token != separator or depth:
            item.append(token)
        elif item:
            yield item
            item = []
    if item:
        yield item


def _definitions(tokens: list[str]) -> dict[str, object]:
    definitions: dict[str, object] = {}
    for key, *rest in _items(tokens):
        is_list = rest[:2] == [":", "["]
        parts = [_constant(part) for part in _items(rest[2:-1] if is_list else rest[1:])]
        if parts and isinstance(parts[0], str) and None not in parts:
            definitions[_value(key)] = parts if len(parts) > 1 else parts[0]
    return definitions


def _constant(tokens: list[str]) -> str | int | None:
    """A digit, or strings joined by `+`."""
    if len(tokens) == 1 and re.fullmatch("[0-9]", tokens[0]):
        return int(tokens[0])
    if all(map(_is_string, tokens[::2])) and set(tokens[1::2]) <= {"+"}:
        return "".join(map(_value, tokens[::2]))
    return None


def _is_string(token: str) -> bool:
    return token.startswith(_QUOTES)


def _value(token: str) -> str:
    if token.startswith("String.raw`"):
        return token.partition("`")[2][:-1]
    return _ESCAPE.sub(_unescaped, token[1:-1]) if _is_string(token) else token


def _unescaped(escape: re.Match[str]) -> str:
    name = escape[1]
    return chr(int(name[1:], 16)) if len(name) > 1 else _ESCAPED.get(name, name)
