"""The rows of a batch, one formula a line, bare or in JSON, and the file that each one gets."""

from __future__ import annotations

import json
import re
import sqlite3
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import Any, NamedTuple

import eqnbox

from .inputs import LONGEST_LINE, PASTED_SPACES, ZERO_WIDTH, Input
from .terminal import Failure, report

_EXAMPLE = 'a row looks like {"src": "x^2", "name": "square"}'
_DOUBLE_IT = r'JSON needs every backslash doubled, as in "\\frac{a}{b}"'
_FIELDS: dict[str, tuple[tuple[type, ...], str]] = {
    "src": ((str,), "a string"),
    "name": ((str, int), "a string"),
    "display": ((bool,), "true or false"),
    "syntax": ((str,), "a string"),
}
# What JSON makes of \beta, \frac, \rho, \theta or \nabla written with one backslash.
_EATEN_COMMAND = re.compile(
    r"[\b\f\r][a-z]|\t(heta|imes|ext|ilde|frac|(au|an|o|op)\b)|\n(abla|otin|eq\b)"
)
_STRING_OR_PASTED_SPACE = re.compile(rf'("[^"\\]*(?:\\.[^"\\]*)*"?)|[{PASTED_SPACES}{ZERO_WIDTH}]')
# Not strict, so that a tab may stand in a string as it was typed.
_DECODER = json.JSONDecoder(strict=False)
_AS_TYPED = str.maketrans(PASTED_SPACES, " " * len(PASTED_SPACES), ZERO_WIDTH)


class Row(NamedTuple):
    """`own` holds the options that the row sets for itself. With a `fault`, it cannot be set."""

    line: int
    source: str
    own: dict[str, Any]
    name: str | None = None
    fault: eqnbox.EqnboxError | None = None

    def length(self) -> int:
        return len(self.source)


def rows(given: Input) -> Iterator[Row]:
    for line, text in given.lines():
        try:
            if len(text) > LONGEST_LINE:
                message = f"the line is longer than {LONGEST_LINE:,} characters"
                raise eqnbox.EqnboxError(message, "put each formula on a line of its own")
            row = _json_row(line, text) if given.kind == "jsonl" else Row(line, text, {})
        except eqnbox.EqnboxError as fault:
            row = Row(line, fault.source, {}, fault=fault)
        yield row


def _json_row(line: int, text: str) -> Row:
    parsed = _parse(text)
    if not isinstance(parsed, dict):
        raise _fault("the row is not a JSON object", _EXAMPLE, text)
    fields = {}
    for key, value in parsed.items():
        field = key if key in _FIELDS else _tidy(key).lower()
        if field not in _FIELDS or value is None:
            continue
        types, expected = _FIELDS[field]
        if type(value) not in types:
            raise _fault(f'"{key}" must be {expected}', None, text, f'"{key}"')
        fields[field] = value
    if "src" not in fields:
        raise _fault('the row has no "src"', _EXAMPLE, text)
    source, name = fields.pop("src"), fields.pop("name", "")
    if "\\" not in source and (eaten := _EATEN_COMMAND.search(source)):
        command = json.dumps(eaten[0])[1:-1]
        raise _fault(f"JSON reads {command[:2]} as a control character", _DOUBLE_IT, text, command)
    if "syntax" in fields:
        fields["syntax"] = _tidy(fields["syntax"]).lower()
    return Row(line, source, fields, _tidy(str(name)) or None)


def _tidy(word: str) -> str:
    """A key or a name without what pasting adds. The library does the same for formulas."""
    if not word.isascii():
        word = unicodedata.normalize("NFC", word.translate(_AS_TYPED))
    return word.strip(" ")


def _parse(text: str) -> object:
    if not text.isascii():
        text = _STRING_OR_PASTED_SPACE.sub(lambda found: found[1] or " ", text)
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        hint = _DOUBLE_IT if "escape" in error.msg else _EXAMPLE
        if text[error.pos : error.pos + 1] in ("“", "”", "'"):
            hint = 'JSON needs straight double quotes: "'
        message = f"the row is not JSON: {error.msg.removesuffix(' at').lower()}"
        raise eqnbox.EqnboxError(message, hint, text, (error.pos, error.pos + 1)) from None
    except (RecursionError, ValueError):
        raise _fault("the row's JSON is too deep or has too long a number", None, text) from None


def _fault(message: str, hint: str | None, text: str, part: str = "") -> eqnbox.EqnboxError:
    start = max(0, text.find(part))
    return eqnbox.EqnboxError(message, hint, text, (start, start + len(part)))


INDEX = "index.json"

# The rules of Windows and macOS hold everywhere, so that a batch gives the same files everywhere.
_FORBIDDEN = re.compile(r'[/\\:*?"<>|]')
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *\.")
_LONGEST_NAME = 200
_NAME_HINT = "a name is a file's name without its folder, such as euler-1"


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
        raise eqnbox.EqnboxError(f'the name "{row.name[:60]}" {reason}', _NAME_HINT)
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
    if file.isascii():
        return file.lower()
    return unicodedata.normalize("NFD", unicodedata.normalize("NFD", file).upper().casefold())
