"""Setting a document's formulas in order, so that definitions, numbers and labels run through."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from ..errors import EqnboxError
from ..formula import Formula
from ..options import OptionArguments, Options
from ..pipeline import Memory, run


class Snippet(NamedTuple):
    """A formula as a document gives it. Its `own` options hold for it alone."""

    source: str
    display: bool
    syntax: str = "tex"
    own: OptionArguments | None = None


class Setting(NamedTuple):
    """`formula` has its mistakes drawn in red, and is None only past a limit."""

    formula: Formula | None
    errors: tuple[EqnboxError, ...]
    warnings: tuple[EqnboxError, ...]


def set_in_order(
    snippets: Iterable[Snippet],
    options: OptionArguments,
    elsewhere: Callable[[str], str | None] | None = None,
) -> Iterator[Setting]:
    """One Setting for each snippet. Nothing is raised but for a bad option.

    A formula that refers to a later one is held back, with all after it, until that is numbered.
    `elsewhere` is asked at the end for what is still unknown, after the option `references`.
    """
    sequence = _Sequence(Options(**options))
    held: deque[_Attempt] = deque()
    for snippet in snippets:
        held.append(sequence.add(snippet))
        while held and all(label in sequence.numbers for label in held[0].missing):
            yield sequence.settle(held.popleft())
    for attempt in held:
        for label in attempt.missing:
            if elsewhere and label not in sequence.numbers and (number := elsewhere(label)):
                sequence.numbers[label] = number
        yield sequence.settle(attempt)


class _Attempt(NamedTuple):
    """A formula as first set, with the labels that it lacked and what is needed to set it again."""

    setting: Setting
    missing: tuple[str, ...]
    snippet: Snippet
    before: Memory
    repeated: tuple[EqnboxError, ...] = ()


class _References(Mapping[str, str]):
    """The numbers so far, noting which are asked for, also from within a macro."""

    def __init__(self, numbers: Mapping[str, str]) -> None:
        self._numbers = numbers
        self.asked: list[str] = []

    def __getitem__(self, label: str) -> str:
        self.asked.append(label)
        return self._numbers[label]

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def __bool__(self) -> bool:
        return True


class _Sequence:
    def __init__(self, options: Options) -> None:
        options.check()
        self.numbers = dict(options.references or {})
        self._options = options._replace(errors="render", references=None)
        self._memory = Memory()
        self._labels: set[str] = set()

    def add(self, snippet: Snippet) -> _Attempt:
        before = self._memory
        setting, missing, self._memory = self._set(snippet, before)
        repeated = []
        for label, number in setting.formula.labels.items() if setting.formula else ():
            if label in self._labels:
                repeated.append(_repeated(label, snippet.source))
            else:
                self._labels.add(label)
                self.numbers[label] = number
        return _Attempt(setting, missing, snippet, before, tuple(repeated))

    def settle(self, attempt: _Attempt) -> Setting:
        setting = attempt.setting
        if any(label in self.numbers for label in attempt.missing):
            setting = self._set(attempt.snippet, attempt.before)[0]
        if attempt.repeated:
            return setting._replace(warnings=setting.warnings + attempt.repeated)
        return setting

    def _set(self, snippet: Snippet, before: Memory) -> tuple[Setting, tuple[str, ...], Memory]:
        source, display, syntax, own = snippet
        options = self._options._replace(display=display, syntax=syntax, **(own or {}))  # type: ignore[arg-type]
        references = _References(self.numbers)
        try:
            result = run(source, options._replace(references=references), before)
        except EqnboxError as refusal:
            return Setting(None, refusal.errors, ()), (), before
        numbers, asked = self.numbers, references.asked
        if asked:
            # A pickled formula takes along only the numbers that it shows.
            used = {label: numbers[label] for label in asked if label in numbers}
            options = options._replace(references=used)
        setting = Setting(Formula(result, options, before), result.errors, result.warnings)
        return setting, tuple(label for label in asked if label not in numbers), result.memory


def _repeated(label: str, source: str) -> EqnboxError:
    start = max(0, source.rfind(f"\\label{{{label}}}"))
    message = f"an earlier equation has the label {label!r}"
    return EqnboxError(message, "rename one", source, (start, start + len("\\label")))
