"""Going through a LaTeX document as LaTeX would, from file to file and from formula to formula."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile

from ...errors import Problem, Span
from ...options import OptionArguments
from ...syntax.tex.definitions import Definitions, TexFile, read_definitions
from ..found import Excerpt, Found
from ..sequence import Sequence
from ..text import Occurrence, Remark, Text
from . import passing, prose
from .files import INCLUDES, LOADS, input_path
from .formulas import arguments_of, filled, formula_at
from .roots import Work
from .scanner import Scanner
from .shorthands import Shorthand, Shorthands
from .sources import Sources
from .structure import COMMANDS, Structure

_TOKEN = re.compile(r"\$\$?|[{}]|\\(?:(begin|end) ?\{([^{}\\\n]*)\}|([A-Za-z]+)|.)|%.*")
_MATH = re.compile(prose.MATH)
_BARE_NAME = re.compile(r" *([\w./+-]+)")
_DEEPEST = 30
_UNNUMBERED: OptionArguments = {"numbering": False}
_BRANCH = r"\def\firstbranch{}\else\def\secondbranch{}\fi"


@dataclass
class _File:
    """A file that is being read. `jumps` leads from each live `\\else` to its `\\fi`."""

    text: Text
    shown: bool
    folders: list[str]
    scanner: Scanner
    position: int = 0
    end: int = 0
    is_standalone: bool = False
    title_end: int = 0
    jumps: dict[int, int] = field(default_factory=dict)


class Walk:
    """The preamble's definitions are run all at once, and then it is read for its structure."""

    def __init__(
        self,
        work: Work,
        sequence: Sequence,
        definitions: Definitions,
        encoding: str | None,
        text: Text | None = None,
    ) -> None:
        self.sources = Sources(work, encoding)
        if text:
            self.sources.add(text)
        self.structure = Structure(sequence, definitions)
        self._work = work
        self._files: list[_File] = []
        self._in_preamble = False
        self._at_letter = False
        self._unread: set[str] = set()
        self._switches: set[str] = set()
        self._optional_files: set[str] = set()
        self._short_verbs = ""
        self._tokens = _TOKEN
        self._shorthands = Shorthands({})

    def preamble_remarks(self) -> Iterator[Remark]:
        items = takewhile(lambda _: self._in_preamble, self.occurrences())
        return (item for item in items if isinstance(item, Remark))

    def occurrences(self) -> Iterator[Occurrence | Remark]:
        """Files that were asked for and that the document never reaches come last."""
        if root := self.sources.read(self._work.root):
            self._open(root, self.sources.is_shown(root.name, False))
            if self._work.head and (head := self.sources.read(self._work.head)):
                self._open(head, self._files[0].shown)
            for file in reversed(self._files) if self._work.has_preamble else ():
                self._begin_preamble(file, 0)
        yield from self._through_open_files()
        if root and self._in_preamble:
            # Its \begin{document} was only quoted, or is hidden in a macro.
            self._in_preamble = False
            self._open(root, self.sources.is_shown(root.name, False))
            yield from self._through_open_files()
        for path in self._work.given:
            if not self.sources.was_read(path) and (text := self.sources.read(path)):
                self.sources.is_complete = self._in_preamble = False
                self.structure.begin(path)
                self._open(text, shown=True)
                yield from self._through_open_files()
                self.structure.end(path)
        yield from self._through_open_files()

    def _through_open_files(self) -> Iterator[Occurrence | Remark]:
        remarks = self.sources.remarks
        while self._files or remarks:
            if remarks:
                yield from remarks
                remarks.clear()
                continue
            file = self._files[-1]
            token = self._tokens.search(file.text.text, file.position, file.end)
            if not token:
                self._files.pop()
                continue
            file.position = token.end()
            found = self._meet(file, token)
            if isinstance(found, Problem):
                self._remark(file, found.message, found.hint, found.span, is_warning=False)
            elif found:
                file.position = found.end
                is_numbered = found.source.startswith("\\begin") and found.display
                own: OptionArguments = {"macros": self.structure.definitions}
                yield Occurrence(
                    file.text, found, own if is_numbered else own | _UNNUMBERED, file.shown
                )

    def _meet(self, file: _File, token: re.Match[str]) -> Found | Problem | None:
        written, name = token[0], token[3]
        if name:
            return self._command(file, name, token.span())
        if written == "{":
            before = file.text.text[max(0, token.start() - 1) : token.start()]
            self.structure.begin(
                "{", is_argument=before.isalpha() or before in ("}", "]", ">", "*")
            )
        elif written == "}":
            self.structure.end("{")
        elif token[1] == "begin":
            return self._begin(file, token[2], token.span())
        elif token[1]:
            self._end(file, token[2])
        elif written in self._short_verbs:
            file.position = passing.end_of_code(file.scanner, "verb", token.start())
        elif written in ("$", "$$", "\\(", "\\[") and self._is_opener(file, written, token.span()):
            return formula_at(file.scanner, self._own_shorthands(), written, token.span())
        return None

    def _is_opener(self, file: _File, written: str, at: Span) -> bool:
        if self._in_preamble and at[0] >= file.title_end:
            return False
        if written[0] == "$":
            return file.text.text[at[0] - 1 : at[1] + 1] != "{$}"
        return not self._own_shorthands().is_bracket(written)

    def _command(self, file: _File, name: str, at: Span) -> Found | Problem | None:
        scanner, (start, end) = file.scanner, at
        if not self._in_preamble and (shorthand := self._own_shorthands().of("\\" + name)):
            if shorthand.opener:
                return formula_at(scanner, self._shorthands, "\\" + name, at)
            self._call(file, shorthand, at)
        if name in COMMANDS:
            file.position = COMMANDS[name](self.structure, scanner, name, end)
        elif name in passing.CODE:
            file.position = passing.end_of_code(scanner, name, end)
        elif name in passing.STATEMENTS:
            self._definition(file, name, start)
        elif name in INCLUDES:
            self._include(file, name, at)
        elif name in LOADS:
            self._load(file, name, at)
        elif name in ("ensuremath", "eqref") and not self._in_preamble:
            return _in_braces(scanner, name, at)
        elif name.startswith("if") or name == "else":
            self._branch(file, name, at)
        else:
            self._rare_command(file, name, at)
        return None

    def _rare_command(self, file: _File, name: str, at: Span) -> None:
        scanner, (start, end) = file.scanner, at
        if name in prose.TITLES and (title := scanner.group(scanner.after_optionals(end))):
            file.title_end = title[1]
        elif name in ("begingroup", "bgroup", "endgroup", "egroup"):
            (self.structure.begin if name[0] == "b" else self.structure.end)("{")
        elif name in ("makeatletter", "makeatother"):
            self._at_letter = name == "makeatletter"
        elif name == "endinput" and file.text.text[start - 1 : start] in ("", "\n"):
            file.end = end
        elif name in prose.DECLARES_UNREAD:
            self._unread.update(scanner.words(end, 1)[0])
        elif name == "newminted" and (languages := scanner.words(end, 1)[0]):
            own = scanner.optional(end)
            self._unread.add(scanner.text[slice(*own)] if own else f"{languages[0]}code")
        elif name in prose.SHORT_VERBS and (signs := scanner.words(end, 1))[0]:
            self._short_verbs = self._short_verbs.replace(signs[0][0][-1:], "")
            self._short_verbs += signs[0][0][-1:] * prose.SHORT_VERBS[name]
            self._tokens = re.compile(
                "|".join([_TOKEN.pattern, *map(re.escape, self._short_verbs)])
            )
            file.position = signs[1]
        elif name == "IfFileExists":
            self._optional_files.update(
                each.removesuffix(".tex") for each in scanner.words(end, 1)[0]
            )
        elif name == "externaldocument":
            self.sources.is_complete = False
        elif re.sub("(true|false)$", "", name) in self._switches and not self._in_preamble:
            self._define(file, at)

    def _begin(self, file: _File, name: str, at: Span) -> Found | Problem | None:
        scanner, token = file.scanner, f"\\begin{{{name}}}"
        shorthand = self._own_shorthands().of(token)
        if name == "document":
            self._in_preamble = False
            return None
        if not self._in_preamble and (_MATH.fullmatch(name) or (shorthand and shorthand.opener)):
            return formula_at(scanner, self._shorthands, token, at)
        if (
            prose.UNREAD.fullmatch(name)
            or name in self._unread
            or (shorthand and shorthand.is_unread)
        ):
            closer = f"\\end{{{name}}}"
            if (end := scanner.find(closer, at[1])) >= 0:
                file.position = end + len(closer)
            elif not self._in_preamble:
                return Problem(f"this {token} is never closed", at, f"end it with {closer}")
            return None
        self.structure.begin(name)
        if name in prose.COLUMNS:
            file.position = scanner.words(at[1], prose.COLUMNS[name])[1]
        elif shorthand and shorthand.defines and not self._in_preamble:
            self._call(file, shorthand._replace(included=""), at)
        return None

    def _end(self, file: _File, name: str) -> None:
        if name != "document":
            self.structure.end(name)
        elif file.is_standalone:
            file.end = file.position
            self.structure.end(file.text.name)
        elif not self._in_preamble:
            self._files.clear()

    def _branch(self, file: _File, name: str, at: Span) -> None:
        """A branch is passed over only if it is surely dead."""
        if name == "else":
            file.position = file.jumps.get(at[1], at[1])
            return
        is_true: bool | None = {"iftrue": True, "iffalse": False}.get(name)
        if name == "if" and re.match(r" ?0\s", file.text.text[at[1] : at[1] + 3]):
            is_true = False
        elif name[2:] in self._switches and not self._in_preamble:
            probe = TexFile("", f"\\{name}{_BRANCH}")
            taken = read_definitions(probe, self.structure.definitions).definitions.macros
            is_true = "\\firstbranch" in taken
        if is_true is not None and (branches := file.scanner.branches(at[0])):
            if is_true:
                file.jumps[branches[0]] = branches[1]
            else:
                file.position = branches[0]

    def _definition(self, file: _File, command: str, start: int) -> None:
        if not (definition := passing.definition_at(file.scanner, start)):
            return
        words, file.position = definition
        if command == "newif" and words:
            self._switches.add(words[0].removeprefix("\\if"))
        elif len(words) == 2 and words[0].startswith("\\the"):
            self.structure.counters.set_form(words[0].removeprefix("\\the"), words[1])
        if not self._in_preamble:
            self._define(file, (start, file.position))
            if command in ("global", "gdef", "xdef", "csgdef", "csxdef"):
                self.structure.make_lasting()

    def _define(self, file: _File, span: Span) -> None:
        before = "\\makeatletter" if self._at_letter else ""
        self.structure.definitions = self.sources.define(
            self.structure.definitions, file.text, span, before=before, shown=file.shown
        )

    def _call(self, file: _File, shorthand: Shorthand, at: Span) -> None:
        """Follow an author's macro that includes a file, or that defines others."""
        if not (called := arguments_of(file.scanner, shorthand.macro, at[1])):
            return
        if shorthand.included:
            name = filled(shorthand.included, called[0], Excerpt.of(file.text.text, *at)).text
            self._follow(file, "InputIfFileExists", self._expanded(name), (at[0], called[1]))
        elif shorthand.defines:
            call = filled(shorthand.text, called[0], Excerpt.of(file.text.text, *at)).text
            result = read_definitions(TexFile(file.text.name, call), self.structure.definitions)
            self.structure.definitions = result.definitions

    def _begin_preamble(self, file: _File, start: int) -> None:
        # The definitions stop there by themselves, but need not be handed a whole book.
        body = file.text.text.rfind("\n\\begin{document}", start)
        self._define(file, (start, body + 1 if body >= 0 else len(file.text.text)))
        self._in_preamble = True

    def _load(self, file: _File, command: str, at: Span) -> None:
        words, file.position = file.scanner.words(at[1], 1)
        if not self._in_preamble:
            is_own_document = command == "documentclass" and file.text.name != self._work.root
            if is_own_document and file.scanner.find("\\begin{document}", at[1]) >= 0:
                file.is_standalone = True
                self.structure.begin(file.text.name)
                self._begin_preamble(file, at[0])
            else:
                self._define(file, (at[0], file.position))
                return
        for name in reversed(re.sub(r"%.*|\s", "", "".join(words)).split(",")):
            self.structure.load_class(name if LOADS[command] == ".cls" else "")
            self._follow(file, command, name, (at[0], file.position))

    def _include(self, file: _File, command: str, at: Span) -> None:
        bare = _BARE_NAME.match(file.text.text, at[1]) if command == "input" else None
        words, end = (
            ([bare[1]], bare.end()) if bare else file.scanner.words(at[1], INCLUDES[command])
        )
        if len(words) == INCLUDES[command] and "#" not in words[-1]:
            file.position = end
            self._follow(file, command, self._expanded(os.path.join(*words)), (at[0], end))

    def _follow(self, file: _File, command: str, name: str, at: Span) -> None:
        if self._in_preamble and not self.sources.was_asked_for(name):
            return
        folders = file.folders + input_path(self._work.root, self.structure.definitions.macros)
        result = self.sources.included(command, name, folders, [f.text for f in self._files])
        if len(self._files) >= _DEEPEST:
            result = f"files include one another more than {_DEEPEST} deep", None
        if isinstance(result, Text):
            if command not in LOADS or not self.sources.was_read(result.name):
                self._open(result, self.sources.is_shown(result.name, file.shown))
        elif result and name.removesuffix(".tex") not in self._optional_files:
            self._remark(file, *result, at, is_warning=True)

    def _open(self, text: Text, shown: bool) -> None:
        self.sources.count_reading(text)
        folders = [os.path.dirname(self._work.root), os.path.dirname(text.name)]
        self._files.append(_File(text, shown, folders, Scanner(text.text), end=len(text.text)))

    def _expanded(self, name: str) -> str:
        """A file's name, with the author's macros for folders written out."""
        macros = self.structure.definitions.macros

        def meaning(use: re.Match[str]) -> str:
            macro = macros.get(use[1])
            return "".join(map(str, macro.body)) if macro and not macro.parameters else use[0]

        for _ in range(3):
            name = re.sub(r"(\\[A-Za-z]+) *(?:\{\})?", meaning, name[:500])
        return name

    def _own_shorthands(self) -> Shorthands:
        if self._shorthands.macros is not self.structure.definitions.macros:
            self._shorthands = Shorthands(self.structure.definitions.macros)
        return self._shorthands

    def _remark(
        self, file: _File, message: str, hint: str | None, span: Span, *, is_warning: bool
    ) -> None:
        if file.shown:
            self.sources.remarks.append(Remark(file.text.error(message, hint, span), is_warning))


def _in_braces(scanner: Scanner, command: str, at: Span) -> Found | None:
    """`\\ensuremath` has a formula in its braces, and `\\eqref` is itself a reference."""
    if not (inside := scanner.group(at[1])):
        return None
    if command == "ensuremath":
        return Found(at[0], inside[1] + 1, Excerpt.of(scanner.text, *inside), display=False)
    whole = Excerpt.of(scanner.text, at[0], inside[1] + 1)
    return Found(at[0], inside[1] + 1, whole, display=False, markup="reference")
