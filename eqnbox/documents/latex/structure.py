"""What is open at each point of a LaTeX document, and what a `\\label` there refers to."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from ...syntax.tex import Definitions
from ..sequence import UNKNOWN, Sequence
from .counters import SECTIONS, Counters
from .scanner import Scanner

_FLOAT = re.compile(r"(?:wrap|sideways|SC|long|margin)?(figure|table)\*?|(sub\w+|algorithm)")
_CLASSES_WITH_CHAPTERS = ("book", "report", "memoir", "scrbook", "scrreprt")
_VALUE = re.compile(r"\\value\{(\w+)\}|-?[0-9]{1,9}")


class _Scope(NamedTuple):
    """What a group's end puts back."""

    name: str
    definitions: Definitions | None
    number: str
    float_kind: str | None


class Structure:
    """Each method of `COMMANDS` reads a command's arguments, and returns where they end."""

    def __init__(self, sequence: Sequence, definitions: Definitions) -> None:
        self.definitions = definitions
        self.counters = Counters(sequence)
        self._numbers = sequence.numbers
        self._scopes: list[_Scope] = []
        self._open: Counter[str] = Counter()
        self._lasting = 0
        self._number = UNKNOWN
        self._float_kind: str | None = None
        self._is_main_matter = True

    def begin(self, name: str, *, is_argument: bool = False) -> None:
        """`name` is an environment's, or `{` for a group. An argument ends no definition."""
        before = None if is_argument else self.definitions
        self._scopes.append(_Scope(name, before, self._number, self._float_kind))
        self._open[name] += 1
        if name in self.counters.theorems:
            self._number = self.counters.step(self.counters.theorems[name])
        elif name == "subequations":
            self._number = self.counters.begin_subequations()
        elif name == "appendices":
            self.counters.begin_appendix()
        elif name != "{":
            # It may have a counter of its own, and a wrong number is worse than none.
            self._number = UNKNOWN
            if kind := _FLOAT.fullmatch(name):
                self._float_kind = kind[1]

    def end(self, name: str) -> None:
        """An end without a beginning is ignored, since a macro may have held that."""
        while self._open[name]:
            scope = self._scopes.pop()
            self._open[scope.name] -= 1
            self._number, self._float_kind = scope.number, scope.float_kind
            if scope.definitions is not None and len(self._scopes) >= self._lasting:
                self.definitions = scope.definitions
            self._lasting = min(self._lasting, len(self._scopes))
            if scope.name == "subequations":
                self.counters.end_subequations()
            if scope.name == name:
                break

    def make_lasting(self) -> None:
        """After a global definition, the groups that are open take nothing back."""
        self._lasting = len(self._scopes)

    def load_class(self, name: str) -> None:
        if name in _CLASSES_WITH_CHAPTERS:
            self.counters.use_chapters()

    def _section(self, scanner: Scanner, name: str, start: int) -> int:
        if name == "chapter":
            self.counters.use_chapters()
        is_starred = scanner.text.startswith("*", scanner.after_blanks(start))
        if is_starred or (name == "chapter" and not self._is_main_matter):
            self._number = UNKNOWN
        else:
            self._number = self.counters.step(name)
        return start

    def _division(self, scanner: Scanner, name: str, start: int) -> int:
        self._is_main_matter = name not in ("frontmatter", "backmatter")
        if name == "appendix":
            self.counters.begin_appendix()
        return start

    def _caption(self, scanner: Scanner, name: str, start: int) -> int:
        is_numbered = name == "caption" and not scanner.text.startswith("*", start)
        kind = self._float_kind if is_numbered else None
        self._number = self.counters.step(kind) if kind else UNKNOWN
        return start

    def _label(self, scanner: Scanner, name: str, start: int) -> int:
        labels, end = scanner.words(start, 1)
        for label in labels:
            self._numbers.setdefault(label, self._number)
        return end

    def _theorem(self, scanner: Scanner, name: str, start: int) -> int:
        names, end = scanner.words(start, 1)
        shared = scanner.optional(end)
        end = scanner.words(end, 1)[1]
        outer = scanner.optional(end)
        if names and not scanner.text.startswith("*", start):
            self.counters.theorems[names[0]] = scanner.text[slice(*shared)] if shared else names[0]
            if outer:
                self.counters.number_within(names[0], scanner.text[slice(*outer)])
        return end

    def _within(self, scanner: Scanner, name: str, start: int) -> int:
        names, end = scanner.words(start, 2)
        if len(names) == 2 and name == "counterwithout":
            self.counters.number_without(*names)
        elif len(names) == 2:
            self.counters.number_within(*names, shown=not scanner.text.startswith("*", start))
        return end

    def _set_counter(self, scanner: Scanner, name: str, start: int) -> int:
        words, end = scanner.words(start, 2)
        if len(words) == 2 and (given := _VALUE.fullmatch(words[1])):
            value = self.counters.value(given[1]) if given[1] else int(given[0])
            before = self.counters.value(words[0]) if name == "addtocounter" else 0
            self.counters.set(words[0], before + value)
        return end

    def _step_counter(self, scanner: Scanner, name: str, start: int) -> int:
        names, end = scanner.words(start, 1)
        number = self.counters.step(names[0]) if names else UNKNOWN
        if name == "refstepcounter":
            self._number = number
        return end


COMMANDS: dict[str, Callable[[Structure, Scanner, str, int], int]] = {
    **dict.fromkeys(SECTIONS, Structure._section),
    **dict.fromkeys(("frontmatter", "mainmatter", "backmatter", "appendix"), Structure._division),
    **dict.fromkeys(("caption", "captionof", "part", "paragraph"), Structure._caption),
    **dict.fromkeys(("numberwithin", "counterwithin", "counterwithout"), Structure._within),
    **dict.fromkeys(("setcounter", "addtocounter"), Structure._set_counter),
    **dict.fromkeys(("stepcounter", "refstepcounter"), Structure._step_counter),
    "label": Structure._label,
    "newtheorem": Structure._theorem,
}
