"""The rows of a batch: one formula a line, bare or in JSON."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

import eqnbox

from .inputs import LONGEST_LINE, PASTED_SPACES, ZERO_WIDTH, Input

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
_AS_TYPED = str.maketrans(PASTED_SPACES, " " * len(PASTED_SPACES), ZERO_WIDTH)


class Row(NamedTuple):
    """`own` holds the options that the row sets for itself. With a `fault`, it cannot be set."""

    line: int
    source: str
    own: dict[str, Any]
    name: str | None = None
    fault: eqnbox.EqnboxError | None = None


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
        field = _tidy(key).lower()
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
        # Not strict, so that a tab may stand in a string as it was typed.
        return json.loads(text, strict=False)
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
