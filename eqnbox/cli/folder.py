"""Writing many formulas to a folder: a file for each, and index.json."""

from __future__ import annotations

import json
import os
import signal
import sys
import time
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import count
from typing import IO, Any

import eqnbox

from ..files import replacing, write
from .batch import INDEX, Row, numbered, rows, with_files
from .inputs import Input
from .jobs import shared_out
from .options import Options
from .outcomes import Outcome, Verdict, outcomes, set_row
from .output import Drawing
from .tally import Tally
from .terminal import Status, file_errors, refusal, report, show

_INDEX_VERSION = 1
_SECONDS_OF_SETTING = 0.02


def write_folder(given: Input, options: Options, drawing: Drawing, path: str, jobs: int) -> int:
    """Return the exit status. A run that does not finish leaves the old index in place."""
    with file_errors("make the folder", path):
        os.makedirs(path, exist_ok=True)
    folder = _Folder(path, drawing)
    verdicts: Generator[Verdict, None, None]
    if given.is_batch:
        named = with_files(rows(given), drawing.suffix)
        verdicts = shared_out(
            partial(folder.add_rows, options, given.name), named, jobs, Row.length
        )
    else:
        verdicts = folder.add_each(outcomes(given, options), given)
    index_path = os.path.join(path, INDEX)
    with _orderly_termination(), file_errors("write", index_path), replacing(index_path) as file:
        index = _Index(file, drawing)
        tally = Tally(given).run(verdicts, keep=index.add)
        index.finish()
    tally.show_failures()
    if not (tally.formulas or tally.notes or given.is_batch) and given.formats != ["troff"]:
        hint = "if the file is one formula, name its --syntax"
        show(report("warning: no formula was found", hint, given.name))
    return tally.status


def _may_have_links(folder: str) -> bool:
    """One look at the folder spares one at each file."""
    try:
        with os.scandir(folder) as entries:
            return any(entry.is_symlink() for entry in entries)
    except OSError:
        return True


class _Folder:
    """Rows are set for a moment, which bounds their memory, then all drawn, then all written.

    Taking turns at each row would keep emptying the processor's caches. Only SVG is cheap enough
    for that to show, so other formats go a row at a time.
    """

    def __init__(self, path: str, drawing: Drawing) -> None:
        self.drawing = drawing
        self._prefix = os.path.join(path, "")
        self._has_links = _may_have_links(path)
        self._unwritten: list[tuple[str, bytes]] = []

    def add_rows(self, options: Options, name: str | None, chunk: list[Row]) -> Iterator[Verdict]:
        moment = _SECONDS_OF_SETTING if self.drawing.format == "svg" else 0
        done, deadline = [], time.monotonic() + moment
        for row in chunk:
            done.append((set_row(row, options, name), row.name or ""))
            if row is chunk[-1] or time.monotonic() >= deadline:
                verdicts = [self._add(outcome, file, {}) for outcome, file in done]
                self._write()
                yield from verdicts
                done, deadline = [], time.monotonic() + moment

    def add_each(self, found: Iterator[Outcome], given: Input) -> Generator[Verdict, None, None]:
        """Formulas are numbered through. Only one troff file needs no word of where they stand."""
        formats = given.formats
        is_one_file = not formats or (formats == ["troff"] and not os.path.isdir(given.name or ""))
        numbers = count(1)
        for outcome in found:
            if not outcome.is_formula:
                yield outcome.verdict()
            else:
                place = {} if is_one_file else {"document": outcome.file}
                verdict = self._add(outcome, numbered(next(numbers), self.drawing.suffix), place)
                self._write()
                yield verdict

    def _write(self) -> None:
        unwritten, self._unwritten = self._unwritten, []
        for path, data in unwritten:
            try:
                write(path, data)
            except OSError as error:
                raise refusal("write", path, error) from None

    def _add(self, outcome: Outcome, file: str, place: dict[str, Any]) -> Verdict:
        entry: dict[str, Any] = {"source": outcome.source, **place, "line": outcome.line}
        if outcome.formula is not None:
            try:
                entry |= self._draw(outcome.formula, file)
            except eqnbox.EqnboxError as error:
                outcome = outcome.failed(error)
        if outcome.errors:
            first = outcome.errors[0]
            entry["error"] = {
                "message": first.message,
                "line": outcome.line_of(first),
                "column": first.column,
                "hint": first.hint,
            }
            if outcome.is_skipped:
                entry["skipped"] = True
        return outcome.verdict(json.dumps(entry))

    def _draw(self, formula: eqnbox.Formula, file: str) -> dict[str, Any]:
        # The name on disk is the one in the index, whatever the locale can spell.
        path = self._prefix + (file if file.isascii() else os.fsdecode(file.encode()))
        if self._has_links and os.path.islink(path):
            raise eqnbox.EqnboxError(f"{path} is a link, which could lead out of the folder")
        if self.drawing.format == "svg":
            self._unwritten.append((path, formula.svg(**self.drawing.look).encode()))
        else:
            self.drawing.save(formula, path)
        picture = self.drawing.picture(formula)
        return {
            "file": file,
            "display": formula.display,
            "width": round(picture.width, 4),
            "height": round(picture.height, 4),
            "baseline": round(picture.baseline, 4),
        }


class _Index:
    """index.json, written an entry at a time so that none has to be kept."""

    def __init__(self, file: IO[bytes], drawing: Drawing) -> None:
        head: dict[str, Any] = {"version": _INDEX_VERSION, "format": drawing.format, "unit": "pt"}
        if drawing.format == "png":
            head |= {"unit": "px", "dpi": drawing.dpi}
        self._file = file
        self._separator = "\n"
        file.write(f'{json.dumps(head).removesuffix("}")}, "equations": ['.encode())

    def add(self, entry: str) -> None:
        self._file.write(f"{self._separator}{entry}".encode())
        self._separator = ",\n"

    def finish(self) -> None:
        self._file.write(b"\n]}\n")


@contextmanager
def _orderly_termination() -> Iterator[None]:
    """A build that is cancelled sends SIGTERM, which would leave the unfinished index behind."""
    before = signal.signal(signal.SIGTERM, lambda *_: sys.exit(Status.TERMINATED))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
