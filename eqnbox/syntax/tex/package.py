"""How a LaTeX package is declared, loaded, and asked for a command."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from importlib import import_module

from ...errors import Span
from ...tree import Node
from .declare import Commands
from .environments import Environment
from .expansion import Macro, Stream, built_in
from .packages import NAMES
from .parser import Parser
from .tokens import Builtin, Token


class Package(Commands):
    """The commands of one package, declared with `command`, `handler`, `macros` and `setting`.

    They work unloaded, but for those that eqnbox has itself and those named in `waiting`.
    """

    def __init__(self, name: str, *, waiting: str = "") -> None:
        Commands.__init__(self, {}, {})
        self.name = name
        self.waiting = frozenset("\\" + name for name in waiting.split())
        self.when_loaded: Callable[[Stream], None] | None = None
        self.environments: dict[str, Environment] = {}

    def environment(self, names: str) -> Callable[[Environment], Environment]:
        """Declare environments. They work whether the package is loaded or not."""

        def declare(read: Environment) -> Environment:
            self.environments.update(dict.fromkeys(names.split(), read))
            return read

        return declare

    def macros(self, bodies: Mapping[str, str], *, text: bool = False) -> None:
        """Declare commands by the LaTeX that they stand for, with `#1` to `#9` for arguments."""

        def call(parser: Parser, items: list[Node], token: Token) -> None:
            parser.expand(_macro(self, bodies[token[0][1:]]), token)

        self.handler(" ".join(bodies), text=text)(call)

    def push(self, stream: Stream, latex: str, call: Span, *arguments: list[Token]) -> None:
        """Make this LaTeX the next to be read, with the arguments in place of `#1` to `#9`.

        Its commands mean what this package and eqnbox mean by them, whatever an author defined.
        """
        stream.substitute(_macro(self, latex).body, arguments, call)

    def options(self, stream: Stream) -> list[str] | None:
        return options_of(stream, self.name)

    def qualified(self, command: str) -> Builtin:
        """A name for the command that no source can spell, and so none can redefine."""
        return Builtin(f"\\{self.name}:{command[1:]}")


@lru_cache(maxsize=2048)
def _macro(package: Package, latex: str) -> Macro:
    macro = built_in(latex)
    own = package.handlers
    body = (package.qualified(str(part)) if part in own else part for part in macro.body)
    return macro._replace(body=tuple(body))


@cache
def package(name: str) -> Package:
    found: Package = import_module(f".packages.{name}", __package__).PACKAGE
    return found


def all_packages() -> Iterator[Package]:
    return map(package, NAMES)


@lru_cache(maxsize=1024)
def provider(command: str) -> tuple[Package, str] | None:
    """The package that has a command without being loaded, and the command's plain name."""
    name, colon, plain = command[1:].partition(":")
    if colon and name in NAMES:
        return package(name), "\\" + plain
    for each in all_packages():
        if command in each.handlers and command not in each.waiting:
            return each, command
    return None


def package_environment(name: str) -> Environment | None:
    return next(
        (each.environments[name] for each in all_packages() if name in each.environments), None
    )


def options_of(stream: Stream, name: str) -> list[str] | None:
    """The options in the brackets of `\\usepackage`, or None if the package is not loaded."""
    loaded = stream.macros.get(f"package {name}")
    return None if loaded is None else [*map(str, loaded.body)]


def is_loaded(stream: Stream, name: str) -> bool:
    return options_of(stream, name) is not None


def load(stream: Stream, name: str, options: tuple[str, ...] = ()) -> None:
    """Give a package's commands their meaning. What the author has defined stays."""
    stream.define(f"package {name}", Macro(options, provided=True), everywhere=True)
    if name not in NAMES:
        return
    loaded = package(name)
    for command in loaded.handlers:
        before = stream.macros.get(command)
        if before is None or (before.provided and command in loaded.waiting):
            meaning = Macro((loaded.qualified(command),), provided=True)
            stream.define(command, meaning, everywhere=True)
    if loaded.when_loaded:
        loaded.when_loaded(stream)
