"""Which file of the output folder each row of a batch gets."""

from __future__ import annotations

import re
import sqlite3
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import closing

import eqnbox

from .rows import Row
from .terminal import Failure, report

INDEX = "index.json"

# The rules of Windows and macOS hold everywhere, so that a batch gives the same files everywhere.
_FORBIDDEN = re.compile(r'[/\\:*?"<>|]')
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *\.")
_LONGEST_NAME = 200
_HINT = "a name is a file's name without its folder, such as euler-1"


def numbered(number: int, suffix: str) -> str:
    return f"{number:04}{suffix}"


def with_files(rows: Iterable[Row], suffix: str) -> Iterator[Row]:
    """The rows, each with its file as its `name`, or with a fault if it cannot have one."""
    try:
        # A database without a path lives in a temporary file, so memory stays flat.
        with closing(sqlite3.connect("")) as taken:
            taken.execute("CREATE TABLE files (key TEXT PRIMARY KEY, line INTEGER) WITHOUT ROWID")
            for number, row in enumerate(rows, 1):
                try:
                    row = row._replace(name=_claim(taken, row, number, suffix))
                except eqnbox.EqnboxError as fault:
                    row = row._replace(fault=fault)
                yield row
    except sqlite3.Error as error:
        raise Failure(report(f"cannot keep the rows' names in a temporary file: {error}")) from None


def _claim(taken: sqlite3.Connection, row: Row, number: int, suffix: str) -> str:
    if row.name is None:
        # An earlier row may have chosen this number as its name, which is not this row's fault.
        file, attempt = numbered(number, suffix), 1
        while _holder(taken, file, row.line):
            attempt += 1
            file = numbered(number, f"-{attempt}{suffix}")
        return file
    file = row.name if row.name.lower().endswith(suffix) else row.name + suffix
    if reason := _objection(file):
        raise eqnbox.EqnboxError(f'the name "{row.name[:60]}" {reason}', _HINT)
    if line := _holder(taken, file, row.line):
        hint = "give each row a name of its own; upper and lower case count as the same"
        raise eqnbox.EqnboxError(f"{file} is already the file of the row on line {line}", hint)
    return file


def _objection(file: str) -> str | None:
    if found := _FORBIDDEN.search(file):
        return f"has a {found[0]} in it"
    # Persian words and emoji are spelled with joiners.
    if not file.replace("\u200c", "").replace("\u200d", "").isprintable():
        return "has an invisible character in it"
    if file.startswith("."):
        return "begins with a dot"
    if len(file.encode()) > _LONGEST_NAME:
        return f"is longer than {_LONGEST_NAME} bytes"
    if _DEVICE.match(file):
        return "is reserved for a device on Windows"
    if _key(file) == INDEX:
        return f"would replace {INDEX}"
    return None


def _holder(taken: sqlite3.Connection, file: str, line: int) -> int | None:
    """The line of the row that already has the file. If none has, it is now this line's."""
    key = _key(file)
    if taken.execute("INSERT OR IGNORE INTO files VALUES (?, ?)", (key, line)).rowcount:
        return None
    holder: int = taken.execute("SELECT line FROM files WHERE key = ?", (key,)).fetchone()[0]
    return holder


def _key(file: str) -> str:
    """The same for names that some file system takes for one."""
    return unicodedata.normalize("NFD", unicodedata.normalize("NFD", file).upper().casefold())
