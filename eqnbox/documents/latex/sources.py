"""The files of one LaTeX document, and running their definitions."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Mapping

from ...errors import Span
from ...syntax.tex.definitions import Definitions, TexFile, read_definitions
from ...syntax.tex.expansion import Macro
from ..decoding import Unreadable, read_text
from ..folders import suffix_of
from ..text import Remark, Text
from . import prose
from .files import LOADS, identity, input_path, is_relative, locate
from .roots import Work

_MOST_READINGS = 50
"""Of one file. Without a bound, twenty files that each include the next twice would never end."""


class Sources:
    """`remarks` gathers what is wrong with the files and their definitions."""

    def __init__(self, work: Work, encoding: str | None) -> None:
        self.remarks: list[Remark] = []
        self.is_complete = True
        """Whether every file that may hold a label was read."""
        self.lacks_a_file = False
        """Whether the definitions asked for a file in vain, other than an installed package."""
        self._work = work
        self._encoding = encoding
        self._texts: dict[str, Text | None] = {}
        self._readings: Counter[str] = Counter()
        self._asked_for: set[str] = set()
        self._run: set[str] = set()

    def texts(self) -> list[Text]:
        return [text for text in self._texts.values() if text]

    def add(self, text: Text) -> None:
        """A file that has been read already, and may be a pipe."""
        self._texts[identity(text.name)] = text

    def read(self, path: str) -> Text | None:
        if (file := identity(path)) not in self._texts:
            self._texts[file] = None
            try:
                self._texts[file] = read_text(path, self._encoding)
            except (OSError, Unreadable) as error:
                self.is_complete = False
                self.remarks.append(Remark(Unreadable.of(error, path)))
        return self._texts[file]

    def was_read(self, path: str) -> bool:
        return self._readings[identity(path)] > 0

    def count_reading(self, text: Text) -> None:
        self._readings[identity(text.name)] += 1

    def is_shown(self, path: str, parent_is_shown: bool) -> bool:
        """Whether a file's formulas and mistakes were asked for."""
        file = identity(path)
        return file in self._work.own or (parent_is_shown and file not in self._work.foreign)

    def included(
        self, command: str, name: str, folders: list[str], open_texts: list[Text]
    ) -> Text | tuple[str, str | None] | None:
        """The file that a command names, or else the message and hint of any warning."""
        path = locate(command, name, folders)
        if path is None:
            return self._absence(command, name.strip())
        if any(identity(path) == identity(text.name) for text in open_texts):
            message = f"{name[:80]} includes itself, so it is not read again"
            return None if command in LOADS else (message, None)
        if self._readings[identity(path)] >= _MOST_READINGS:
            return f"{name[:80]} has been read {_MOST_READINGS} times, and is not read again", None
        return self.read(path)

    def was_asked_for(self, name: str) -> bool:
        """Whether the preamble's conditions led to this file."""
        return name.strip() in self._asked_for

    def define(
        self, definitions: Definitions, text: Text, span: Span, *, before: str = "", shown: bool
    ) -> Definitions:
        """Run a part of a file, with what it loads, and after the commands `before`."""
        part = before + text.text[span[0] : span[1]]
        first = TexFile(text.name, part, text.line_at(span[0]))
        folders = [os.path.dirname(self._work.root), os.path.dirname(text.name)]
        opened: dict[str, Text] = {}

        def open_file(command: str, name: str, macros: Mapping[str, Macro]) -> TexFile | None:
            command = command.lstrip("\\")
            if command in LOADS and prose.BUILT_IN.fullmatch(os.path.basename(name)):
                return None
            self._asked_for.add(name.strip())
            path = locate(command, name, folders + input_path(self._work.root, macros))
            self.lacks_a_file |= not path and (command not in LOADS or "/" in name)
            if not path or identity(path) in self._run or not (found := self.read(path)):
                return None
            self._run.add(identity(path))
            opened[found.name] = found
            if os.path.dirname(path) not in folders:
                folders.append(os.path.dirname(path))
            return TexFile(found.name, found.text)

        self._run.add(identity(text.name))
        result = read_definitions(first, definitions, open_file)
        for is_warning, problems in enumerate((result.errors, result.warnings)):
            for problem in problems:
                home = opened.get(problem.file.name, text)
                shift = span[0] - len(before) if home is text else 0
                start, end = (max(0, shift + offset) for offset in problem.span)
                if shown if home is text else self.is_shown(home.name, shown):
                    error = home.error(problem.message, problem.hint, (start, end))
                    self.remarks.append(Remark(error, bool(is_warning)))
        return result.definitions

    def _absence(self, command: str, name: str) -> tuple[str, str | None] | None:
        # A package is taken for an installed one, unless it is named by a path.
        if (command in LOADS and "/" not in name) or name.removesuffix(".tex") in prose.DISTRIBUTED:
            return None
        if suffix_of(name) in prose.GENERATED or command == "InputIfFileExists":
            return None
        self.is_complete = False
        if not is_relative(name):
            return f"{name[:80]} is not read", "only relative paths are followed"
        if suffix_of(name) not in ("", ".tex"):
            return f"{name[:80]} is not read", "it is missing, or its suffix is none of TeX's own"
        return f"there is no file {name[:80]}", "its definitions and formulas are left out"
