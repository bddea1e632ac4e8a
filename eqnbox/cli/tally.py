"""Running through many formulas: their messages, the count, and the exit status."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Generator

from .inputs import Input
from .outcomes import Note, Verdict
from .terminal import Progress, Status, is_watched, report, show

_REPEATS = 5
"""How often one warning is shown for documents. An author's macro may cause it at each use."""


class Tally:
    """`notes` counts the notes of each severity."""

    def __init__(self, given: Input) -> None:
        self.status: int = Status.GOOD
        self.formulas = self.failed = 0
        self.notes: Counter[str] = Counter()
        self.files: set[str | None] = set()
        self._given = given
        self._warnings: Counter[str] = Counter()

    def run(
        self,
        verdicts: Generator[Verdict, None, None],
        *,
        say: Callable[[Note], None] | None = None,
        keep: Callable[[str], None] | None = None,
    ) -> Tally:
        """Show each note, or pass it to `say`, and pass each formula's entry to `keep`."""
        progress = Progress(self._given.count_rows()) if is_watched() else None
        try:
            for notes, status, is_formula, file, entry in verdicts:
                if is_formula:
                    self.formulas += 1
                    self.files.add(file)
                    if keep:
                        keep(entry)
                if notes:
                    self.status = max(self.status, status)
                    self.failed += is_formula and status != Status.GOOD
                    self.notes.update(note.severity for note in notes)
                    if progress:
                        progress.clear()
                    for note in notes:
                        (say or self._show)(note)
                if progress and is_formula:
                    progress.advance_to(self.formulas)
        finally:
            if progress:
                progress.clear()
            verdicts.close()
        self._sum_up_repeats()
        self._warn_of_nothing()
        return self

    def show_failures(self) -> None:
        if self.failed and self.formulas > 1:
            message = f"{self.failed:,} of {self.formulas:,} formulas failed"
            show(report(message, file=self._given.name))

    def show_count(self) -> None:
        """As in "120 formulas in 3 files: 1 mistake, 2 skipped"."""
        done = _some(self.formulas, "formula")
        if len(self.files) > 1:
            done += f" in {_some(len(self.files), 'file')}"
        found = [_some(self.notes["error"], "mistake")]
        if self.notes["warning"]:
            found.append(_some(self.notes["warning"], "warning"))
        if self.notes["skipped"]:
            found.append(f"{self.notes['skipped']:,} skipped")
        show(f"{done}: {', '.join(found)}")

    def _show(self, note: Note) -> None:
        if note.severity == "warning" and self._given.kind == "documents":
            self._warnings[note.message] += 1
            if self._warnings[note.message] > _REPEATS:
                return
        show(note.text)

    def _sum_up_repeats(self) -> None:
        for message, count in self._warnings.items():
            if count > _REPEATS:
                more = f"warning: in {_some(count - _REPEATS, 'more place')}: {message}"
                show(report(more, "check --format json lists them all"))

    def _warn_of_nothing(self) -> None:
        given = self._given
        if self.formulas or self.status != Status.GOOD:
            return
        if given.is_batch:
            show(report("warning: this batch has no rows", file=given.name))
        elif given.formats == ["troff"]:
            hint = "they stand between .EQ and .EN; if the file is one formula, call it .eqn"
            show(report("warning: this troff document has no equations", hint, given.name))


def _some(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}" if count else f"no {noun}s"
