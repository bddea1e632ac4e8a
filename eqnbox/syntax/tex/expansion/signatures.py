"""xparse's argument types, such as `s O{n} m`: what a signature says, and reading by it."""

from __future__ import annotations

from functools import lru_cache
from typing import Final, NamedTuple

from ....errors import Problem, Span
from ..tokens import END, SPACE, Builtin, Token, spelled, split, texts_of, trimmed, unbraced
from .macro import template
from .stream import Stream, missing_argument, unclosed

NO_VALUE: Final = Builtin("\\NoValue")
TRUE: Final = Builtin("\\BooleanTrue")
FALSE: Final = Builtin("\\BooleanFalse")

Texts = tuple[str, ...]

# For each type: the delimiters that it implies, and how many items follow its letter.
_TYPES: Final[dict[str, tuple[Texts, int]]] = {
    **dict.fromkeys("mbl", ((), 0)),
    **dict.fromkeys("teu", ((), 1)),
    **dict.fromkeys("drE", ((), 2)),
    **dict.fromkeys("DR", ((), 3)),
    "s": (("*",), 0),
    "o": (("[", "]"), 0),
    "O": (("[", "]"), 1),
    "g": (("{", "}"), 0),
    "G": (("{", "}"), 1),
}
_PROCESSORS: Final = ("\\SplitArgument", "\\SplitList", "\\TrimSpaces", "\\ReverseBoolean")


class Parameter(NamedTuple):
    """`items` are the type's delimiters and then its default. With `tight`, no blank may lead."""

    kind: str
    items: tuple[Texts, ...]
    tight: bool
    processors: tuple[tuple[Texts, ...], ...]

    @property
    def arguments(self) -> int:
        return len(_items(self.items[0])) if self.kind in "eE" else 1


def _items(texts: Texts) -> tuple[Texts, ...]:
    """Single tokens and the contents of groups."""
    items: list[list[str]] = []
    depth = 0
    for text in texts:
        depth -= text == "}"
        if depth:
            items[-1].append(text)
        elif text not in (SPACE, "}"):
            items.append([] if text == "{" else [text])
        depth += text == "{"
    return tuple(map(tuple, items))


@lru_cache(maxsize=512)
def parameters_of(signature: Texts) -> tuple[Parameter, ...]:
    """Raises ValueError with the cause."""
    parameters: list[Parameter] = []
    rest = list(reversed(_items(signature)))
    tight, processors = False, []
    while rest:
        kind = "".join(rest.pop())
        if kind in ("+", "!"):
            tight = tight or kind == "!"
        elif kind == ">" and rest:
            processors.append(_items(rest.pop()))
            if not processors[-1] or "".join(processors[-1][0]) not in _PROCESSORS:
                raise ValueError("it has an argument processor of its own")
        elif kind not in _TYPES or len(rest) < _TYPES[kind][1]:
            raise ValueError(f"the argument type {kind[:10]} is not supported")
        else:
            implied, count = _TYPES[kind]
            items = *((text,) for text in implied), *(rest.pop() for _ in range(count))
            if not all(items[: 2 if kind in "dDrR" else kind in "tu"]):
                raise ValueError(f"the argument type {kind} lacks a delimiter")
            parameters.append(Parameter(kind, items, tight, tuple(reversed(processors))))
            tight, processors = False, []
    return tuple(parameters)


def read_arguments(stream: Stream, signature: Texts, name: Token) -> list[list[Token]]:
    arguments: list[list[Token]] = []
    defaults: dict[int, Texts] = {}
    for parameter in parameters_of(signature):
        for given, default in _read(stream, parameter, name):
            if given is None:
                defaults[len(arguments)] = default
            for processor in parameter.processors if given is not None else ():
                given = _processed(processor, given or [], name[1])
            arguments.append(given or [])
    for index, default in defaults.items():
        # A default may stand for another argument, as in `m O{#1}`.
        for part in template([(text, name[1]) for text in default], len(arguments)):
            more = [(part, name[1])] if isinstance(part, str) else list(arguments[part])
            stream.charge(name[1], added=len(more))
            arguments[index] += more
    return arguments


def _read(
    stream: Stream, parameter: Parameter, name: Token
) -> list[tuple[list[Token] | None, Texts]]:
    """Each argument that the parameter gives, or None, and its default."""
    kind, items = parameter.kind, parameter.items
    given: list[Token] | None
    if kind in "eE":
        return _embellishments(stream, parameter, name)
    if kind == "m":
        given = stream.raw_argument(name)
    elif kind in "st":
        given = [(TRUE if _opener(stream, parameter) else FALSE, name[1])]
    elif kind == "u":
        given = unbraced(stream.until(items[0], name))
    elif kind == "l":
        given = stream.until(("{",), name)
        stream.tokens.append(("{", name[1]))
    elif kind == "b":
        given = trimmed(stream.tokens[:0:-1])
        del stream.tokens[1:]
    elif opener := _opener(stream, parameter):
        given = _delimited(stream, opener, items[1][0])
    elif kind in "rR":
        raise Problem(f"{name[0]} lacks an argument in {items[0][0]}…{items[1][0]}", name[1])
    else:
        given = None
    return [(given, items[2] if kind in "ODG" else (NO_VALUE,))]


def _opener(stream: Stream, parameter: Parameter) -> Token | None:
    """Blanks stay where they are unless the argument follows them."""
    tokens = stream.tokens
    blank = tokens[-1][0] == SPACE and not parameter.tight
    return stream.take() if tokens[-1 - blank][0] == parameter.items[0][0] else None


def _delimited(stream: Stream, opener: Token, closer: str) -> list[Token]:
    """Unlike LaTeX's optional arguments, these may hold pairs of their own delimiters."""
    if closer in ("}", opener[0]):
        return stream.until((closer,), opener)
    inner: list[Token] = []
    unclosed_pairs = 1
    while True:
        if stream.tokens[-1][0] == END:
            raise unclosed(opener, closer)
        part = stream.until((closer,), opener)
        inner += part
        unclosed_pairs += len(split(part, opener[0])) - 2
        if not unclosed_pairs:
            return unbraced(inner)
        inner.append((closer, (stream.end - 1, stream.end)))


def _embellishments(
    stream: Stream, parameter: Parameter, name: Token
) -> list[tuple[list[Token] | None, Texts]]:
    marks = ["".join(mark) for mark in _items(parameter.items[0])]
    defaults = _items(parameter.items[1]) if parameter.kind == "E" else ()
    found: dict[str, list[Token]] = {}
    while (mark := stream.peek()[0]) in marks and mark not in found:
        stream.take()
        found[mark] = stream.raw_argument(name)
    padded = defaults + ((NO_VALUE,),) * len(marks)
    return [(found.get(mark), default) for mark, default in zip(marks, padded, strict=False)]


def _processed(processor: tuple[Texts, ...], given: list[Token], span: Span) -> list[Token]:
    name, *options = ["".join(item) for item in processor]
    if name == "\\TrimSpaces":
        return trimmed(given)
    if name == "\\ReverseBoolean":
        return [(FALSE if texts_of(given) == (TRUE,) else TRUE, span)]
    if len(options) != 1 + (name == "\\SplitArgument"):
        raise missing_argument((name, span))
    parts = [trimmed(part) for part in split(given, options[-1])]
    if name == "\\SplitArgument":
        wanted = 1 + int(options[0]) if options[0] in tuple("123456789") else 1
        if len(parts) > wanted:
            raise Problem(f"{spelled(given)[:40]} has more than {wanted} parts", span)
        parts += [[(NO_VALUE, span)]] * (wanted - len(parts))
    return [token for part in parts for token in (("{", span), *part, ("}", span))]
