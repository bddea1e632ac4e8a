"""The statements of a preamble that concern files, packages, options and hooks."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Final, NamedTuple

from ...errors import EqnboxError, did_you_mean
from .declare import SETTINGS
from .expansion import Macro, expl3
from .expansion.conditionals import doubt
from .expansion.files import TexFile
from .expansion.preamble import Preamble
from .package import is_loaded, load, package
from .packages import NAMES
from .parser import is_built_in
from .tokens import END, SPACE, Builtin, Token, is_command, spelled, split

OpenFile = Callable[[str, str, Mapping[str, Macro]], TexFile | None]
"""Gets a command such as `\\input`, the name and the macros so far. It decides what to open."""

WITH_SETTINGS: Final = ("siunitx", "mhchem", "glossaries")
"""The packages that a preamble may set up. It need not import the others."""

_RIGHTLY_SPELT: Final = {*NAMES, "graphics", "physics2", "unicode-math"}
_BUILT_IN: Final = """
amsmath amssymb array arydshln bm booktabs cancel cleveref color etoolbox ifthen multirow xcolor
mathpartir xparse xspace xstring
"""
_ALSO_AUTHORS_NAMES: Final = (
    "alphabets citations derivative drawing html physics plain stacks units"
)
_NEVER_READ: Final = {*NAMES, *_BUILT_IN.split()} - {*_ALSO_AUTHORS_NAMES.split()}
"""A local file of such a name is a copy of the package, and is written with TeX's boxes."""

_AROUND_A_FILE: Final = (
    *("\\documentclass", "\\usepackage", "\\ProvidesPackage", "\\makeatletter", "\\makeatother"),
)
_PREAMBLE_GOES_ON: Final = (*_AROUND_A_FILE, "\\RequirePackage")
_END_OF_FILE: Final = Builtin("\\(end of file)")
_START_OF_FILE: Final = Builtin("\\(start of file)")


class _File(NamedTuple):
    """A file that is being read: the options that it was given, and the code for each."""

    options: tuple[str, ...]
    declared: dict[str, list[Token]]


class Loader(Preamble):
    def __init__(self, macros: Mapping[str, Macro], open_file: OpenFile | None) -> None:
        Preamble.__init__(self, macros)
        self._open_file = open_file
        self._reading = [_File((), {})]
        self._waiting: list[_File] = []
        self._class_options: tuple[str, ...] | None = None
        self._passed: dict[str, tuple[str, ...]] = {}
        self._deferred: list[Token] = []

    def knows(self, command: str) -> bool:
        return is_built_in(command)

    def read(self, file: TexFile) -> None:
        self.run(self.files.tokens(file))
        self.in_expl3 = False
        self.conditions.clear()
        self.scopes.clear()
        deferred, self._deferred = self._deferred, []
        self.run(deferred)

    def require(self, name: str) -> None:
        """Load a package that the caller names. Many, such as amsmath, are built in."""
        name = name.removeprefix("[tex]/").removesuffix(".js")
        if name not in _RIGHTLY_SPELT and (hint := did_you_mean(name, NAMES)):
            raise EqnboxError(f"unknown package {name!r}", hint)
        load(self, name)

    def run_setting(self, token: Token) -> bool:
        if statement := _STATEMENTS.get(token[0]):
            statement(self, token)
            return True
        # A loaded package's command has a name such as `\siunitx:sisetup`.
        owner, _, plain = token[0][1:].rpartition(":")
        command = "\\" + plain
        setting = SETTINGS.get(command)
        if not setting and not is_built_in(command):
            asked = [name for name in WITH_SETTINGS if owner in ("", name)]
            setting = next(
                filter(None, (package(name).settings.get(command) for name in asked)), None
            )
        if setting:
            setting(self, (command, token[1]))
        return setting is not None

    def _list(self, tokens: list[Token] | None) -> tuple[str, ...]:
        items = (spelled(item).strip() for item in split(self.expanded(tokens or []), ","))
        return tuple(filter(None, items))

    def _enter(self, command: Token, name: str, options: tuple[str, ...] = ()) -> bool:
        file = self._open_file(command[0][:], name, self.macros) if self._open_file else None
        if file:
            self._waiting.append(_File(options + self._passed.get(name, ()), {}))
            tokens = self.files.tokens(file)
            self.insert([(_START_OF_FILE, command[1]), *tokens, (_END_OF_FILE, command[1])])
        return file is not None

    def _start_of_file(self, token: Token) -> None:
        self._reading.append(self._waiting.pop())

    def _end_of_file(self, token: Token) -> None:
        del self._reading[max(1, len(self._reading) - 1) :]
        self.in_expl3 = False

    def _use_package(self, token: Token) -> None:
        """LaTeX loads none within a group, so one that seems open has ended unseen."""
        self.scopes.clear()
        options = self._list(self.raw_optional(token))
        names = self._list(self.raw_argument(token))
        new = [name for name in names if not is_loaded(self, name)]
        for name in new:
            load(self, name.rpartition("/")[2], options + self._passed.get(name, ()))
        for name in reversed(new):
            if name not in _NEVER_READ:
                self._enter(token, name, options)

    def _use_class(self, token: Token) -> None:
        options, name = self._list(self.raw_optional(token)), self.word(token)
        if self._class_options is None:
            self._class_options = options
        self.define(f"class {name}", Macro(options), everywhere=True)
        # Where a formula comes from LaTeX and not from a web page, this is no ∅.
        self.define("\\empty", self.macros.get("\\empty") or Macro((), provided=True))
        self._enter(token, name, options)

    def _provides_package(self, token: Token) -> None:
        """A copy of a package that eqnbox has is passed over, if its end can be told."""
        name = self.word(token)
        if name not in _NEVER_READ:
            return
        if not is_loaded(self, name):
            load(self, name, self._passed.get(name, ()))
        end = self._next((*_AROUND_A_FILE, _END_OF_FILE), token)
        if self.tokens[end][0] not in ("\\makeatother", _END_OF_FILE):
            ends = (n for n in range(end, len(self.tokens)) if self.tokens[n][0] == "\\endinput")
            end = next(ends, len(self.tokens)) - 1
        del self.tokens[end + 1 :]

    def _provides_class(self, token: Token) -> None:
        """A class that is pasted in stands where `\\documentclass` stood."""
        if self._class_options is None:
            self._class_options = ()
        self.define(f"class {self.word(token)}", Macro(()), everywhere=True)

    def _input(self, token: Token) -> None:
        if self.peek()[0] == "{":
            self._enter(token, self.word(token))
            return
        name = ""
        while self.tokens[-1][0] not in (SPACE, END, "}") and not is_command(self.tokens[-1][0]):
            name += self.take()[0]
        self._enter(token, name)

    def _end_input(self, token: Token) -> None:
        """Where a preamble goes on after it, it has only ended a file that was pasted in."""
        outermost = len(self._reading) == 1
        if doubt(self) or (outermost and self._class_options is not None):
            return
        ends = (_END_OF_FILE, *(_PREAMBLE_GOES_ON if outermost else ()))
        del self.tokens[self._next(ends, token) + 1 :]
        self.conditions.clear()

    def _defer(self, token: Token) -> None:
        self._deferred += self.raw_argument(token)

    def _add_to_hook(self, token: Token) -> None:
        hook, _, code = self.word(token), self.raw_optional(token), self.raw_argument(token)
        if hook.partition("/")[0] == "begindocument":
            self._deferred += code

    def _declare_option(self, token: Token) -> None:
        name = "*" if self.accept("*") else self.word(token)
        self._reading[-1].declared[name] = self.raw_argument(token)

    def _run_options(self, token: Token) -> None:
        given, declared = self._reading[-1]
        if token[0] == "\\ExecuteOptions":
            given = self._list(self.raw_argument(token))
        else:
            given += self._class_options or ()
        for name in reversed([name for name in declared if name in given]):
            self.push(declared[name], token[1])

    def _pass_options(self, token: Token) -> None:
        options = self._list(self.raw_argument(token))
        for name in self._list(self.raw_argument(token)):
            self._passed[name] = self._passed.get(name, ()) + options

    def _switch_syntax(self, token: Token) -> None:
        was_on, self.in_expl3 = self.in_expl3, token[0] != "\\ExplSyntaxOff"
        if self.in_expl3 and not was_on:
            end = self._next(("\\ExplSyntaxOff", _END_OF_FILE), token) + 1
            self.tokens[end:] = expl3.with_whole_names(self.tokens[: end - 1 : -1])[::-1]

    def _next(self, texts: tuple[str, ...], owner: Token) -> int:
        """The place in the stack of the first of these tokens, or else of the end."""
        index = len(self.tokens) - 1
        while index and self.tokens[index][0] not in texts:
            index -= 1
        self.charge(owner[1], moved=len(self.tokens) - index)
        return index


_NAMED: Final[dict[str, Callable[[Loader, Token], None]]] = {
    "usepackage RequirePackage RequirePackageWithOptions require": Loader._use_package,
    "documentclass LoadClass LoadClassWithOptions": Loader._use_class,
    "ProvidesPackage": Loader._provides_package,
    "ProvidesClass": Loader._provides_class,
    "input include": Loader._input,
    "endinput": Loader._end_input,
    "AtBeginDocument AtEndPreamble AfterPreamble AtEndOfPackage AtEndOfClass": Loader._defer,
    "AddToHook": Loader._add_to_hook,
    "DeclareOption": Loader._declare_option,
    "ProcessOptions ExecuteOptions": Loader._run_options,
    "PassOptionsToPackage PassOptionsToClass": Loader._pass_options,
    "ExplSyntaxOn ExplSyntaxOff ProvidesExplPackage ProvidesExplClass": Loader._switch_syntax,
}
_STATEMENTS: Final = {
    **{"\\" + name: run for names, run in _NAMED.items() for name in names.split()},
    _START_OF_FILE: Loader._start_of_file,
    _END_OF_FILE: Loader._end_of_file,
}
