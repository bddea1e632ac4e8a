"""Setting a document's formulas in order, so that definitions, numbers and labels run through."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ..errors import EqnboxError
from ..formula import Formula
from ..options import OptionArguments, checked
from ..pipeline import Memory, run
from ..tree import Row

UNKNOWN = "??"
"""What stands, as in LaTeX, for a number that only the document's own compiler could know."""

_REMEMBERED = 10_000


class Snippet(NamedTuple):
    """A formula as a document gives it. Its `own` options hold for it alone."""

    source: str
    display: bool
    syntax: str = "tex"
    own: OptionArguments | None = None


class Setting(NamedTuple):
    """`formula` has its mistakes drawn in red, and is None only past a limit, or if not wanted.

    One that `is_blank` holds at most definitions and settings.
    """

    formula: Formula | None
    errors: tuple[EqnboxError, ...]
    warnings: tuple[EqnboxError, ...]
    is_blank: bool = False


def set_in_order(snippets: Iterable[Snippet], options: OptionArguments) -> Iterator[Setting]:
    """One Setting for each snippet. Nothing is raised but for a bad option."""
    return Sequence(options).settings(snippets)


class _Attempt(NamedTuple):
    """A formula as first set. If it lacked labels, only what is needed to set it again is kept."""

    setting: Setting | None
    missing: tuple[str, ...]
    snippet: Snippet
    before: Memory
    repeated: tuple[EqnboxError, ...] = ()


class _References(Mapping[str, str]):
    """The numbers so far, noting which are asked for, also from within a macro."""

    def __init__(self, numbers: Mapping[str, str]) -> None:
        self._numbers = numbers
        self._asked: list[str] = []

    def narrow(self) -> tuple[str, ...]:
        """Keep only what was asked for, which a pickled formula needs. Return what was lacking."""
        known, asked = self._numbers, self._asked
        self._numbers = {label: known[label] for label in asked if label in known}
        self._asked = []
        return tuple(label for label in asked if label not in known)

    def __getitem__(self, label: str) -> str:
        self._asked.append(label)
        return self._numbers[label]

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)

    def __bool__(self) -> bool:
        return True


class Sequence:
    """A document as far as it has been set.

    Each snippet is set before the next is asked for, so a finder may read and replace `memory`
    between two, and add the `numbers` of its own labels. One that is `only_checked` gives no
    formulas, so that a book's boxes do not pile up behind a forward reference.
    """

    def __init__(self, options: OptionArguments, *, only_checked: bool = False) -> None:
        chosen = checked(options)
        self.memory = Memory()
        self.numbers = dict(chosen.references or {})
        self._options = chosen._replace(errors="render", references=None)
        self._only_checked = only_checked
        self._labels: set[str] = set()
        # Half of a book's inline formulas are a letter or a term that it has had before. One is
        # kept from its second time on, since all that is kept burdens the garbage collector.
        self._seen: dict[str, _Attempt | None] = {}
        self._seen_under: object = None

    def settings(
        self, snippets: Iterable[Snippet], elsewhere: Callable[[str], str | None] | None = None
    ) -> Iterator[Setting]:
        """A formula that refers to a later one is held back, with all after it, until that comes.

        `elsewhere` is asked at the end for the labels that are still unknown.
        """
        held: deque[_Attempt] = deque()
        for snippet in snippets:
            held.append(self._add(snippet))
            while held and all(label in self.numbers for label in held[0].missing):
                yield self._settle(held.popleft())
        while held:
            for label in held[0].missing:
                if elsewhere and label not in self.numbers and (number := elsewhere(label)):
                    self.numbers[label] = number
            yield self._settle(held.popleft())

    def _add(self, snippet: Snippet) -> _Attempt:
        before, source = self.memory, snippet.source
        may_recur = snippet.syntax == "tex" and not snippet.display and "equation" not in source
        if may_recur:
            meanings = snippet.own, before.tex and before.tex.macros
            if meanings != self._seen_under or len(self._seen) > _REMEMBERED:
                self._seen, self._seen_under = {}, meanings
            if earlier := self._seen.get(source):
                return earlier
        setting, labels, missing, self.memory = self._set(snippet, before)
        repeated = tuple(_repeated(label, source) for label in labels if label in self._labels)
        self.numbers.update((label, labels[label]) for label in labels if label not in self._labels)
        self._labels.update(labels)
        attempt = _Attempt(None if missing else setting, missing, snippet, before, repeated)
        if may_recur and self.memory is before and not labels and not missing:
            self._seen[source] = attempt if source in self._seen else None
        return attempt

    def _settle(self, attempt: _Attempt) -> Setting:
        setting = attempt.setting or self._set(attempt.snippet, attempt.before)[0]
        if attempt.repeated:
            return setting._replace(warnings=setting.warnings + attempt.repeated)
        return setting

    def _set(
        self, snippet: Snippet, before: Memory
    ) -> tuple[Setting, dict[str, str], tuple[str, ...], Memory]:
        """With the labels that it has, those that it lacks, and what it leaves to the next."""
        source, display, syntax, own = snippet
        references = _References(self.numbers)
        changes: dict[str, Any] = {"display": bool(display), "syntax": syntax, **(own or {})}
        options = self._options._replace(references=references, **changes)
        try:
            result = run(source, options, before)
        except EqnboxError as refusal:
            return Setting(None, refusal.errors, ()), {}, (), before
        missing = references.narrow()
        formula = None if self._only_checked else Formula(result, options, before)
        is_blank = type(result.reading.tree) is Row and not result.reading.tree.items
        setting = Setting(formula, result.errors, result.warnings, is_blank)
        return setting, dict(result.reading.labels), missing, result.memory


def _repeated(label: str, source: str) -> EqnboxError:
    start = max(0, source.rfind(f"\\label{{{label}}}"))
    message = f"an earlier equation has the label {label!r}"
    return EqnboxError(message, "rename one", source, (start, start + len("\\label")))
