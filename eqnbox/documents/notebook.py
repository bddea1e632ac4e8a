"""The formulas in the Markdown cells of a Jupyter notebook, with their places in its JSON."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator

from ..errors import Problem
from .found import Excerpt, Finding, found_in
from .markdown import find_in_cell

# Numbers stay text, since Python refuses to read a very long one.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str)
_GAP = re.compile(r"[ \t\r\n,:]*")
_ESCAPE = re.compile(r"(?i:\\ud[89ab]..\\ud[c-f]..)|\\u....|\\.")
_HINT = "a notebook is JSON, as Jupyter saves it"


def find(text: str) -> Iterator[Finding]:
    start = len(text) - len(text.lstrip("\ufeff \t\r\n"))
    try:
        end = _DECODER.raw_decode(text, start)[1]
        if rest := text[end:].lstrip():
            raise json.JSONDecodeError("Extra data", text, len(text) - len(rest))
        cells = list(_cells(text, start))
    except json.JSONDecodeError as error:
        reason = error.msg.removesuffix(" at").removesuffix(" starting")
        message = f"the notebook is broken: {reason[0].lower()}{reason[1:]}"
        yield Problem(message, (error.pos, min(error.pos + 1, len(text))), _HINT)
    except RecursionError:
        yield Problem("the notebook is nested too deeply", (start, start + 1), _HINT)
    except Problem as problem:
        yield problem
    else:
        for cell in cells:
            yield from [cell] if isinstance(cell, Problem) else found_in(cell, find_in_cell)


def _cells(text: str, start: int) -> Iterator[Excerpt | Problem]:
    """The text of each Markdown cell that could hold a formula."""
    notebook = _members(text, start)
    sheets = [notebook]
    if "worksheets" in notebook:  # Format 3 and older.
        sheets = [_members(text, sheet) for sheet in _values(text, notebook["worksheets"])]
    for sheet in sheets:
        if "cells" not in sheet or text[sheet["cells"]] != "[":
            raise Problem("the notebook has no list of cells", (start, start + 1), _HINT)
        for place in _values(text, sheet["cells"]):
            cell = _members(text, place)
            if "cell_type" not in cell:
                yield Problem("this cell has no cell_type", (place, place + 1), _HINT)
            elif text.startswith(('"markdown"', '"heading"'), cell["cell_type"]):
                source = cell.get("source", place)
                lines = list(_values(text, source)) if text[source] == "[" else [source]
                if any(text[line] != '"' for line in lines):
                    yield Problem("this cell's source is not text", (source, source + 1), _HINT)
                elif lines:
                    yield Excerpt.joined(_string(text, line) for line in lines)


def _values(text: str, start: int) -> Iterator[int]:
    """Where each item of an array starts, or each key and value of an object."""
    if text[start] not in "[{":
        return
    position = start + 1
    while (gap := _GAP.match(text, position)) and text[gap.end()] not in "]}":
        yield gap.end()
        position = _DECODER.raw_decode(text, gap.end())[1]


def _members(text: str, start: int) -> dict[str, int]:
    places = list(_values(text, start)) if text[start] == "{" else []
    keys = (_DECODER.raw_decode(text, key)[0] for key in places[::2])
    return dict(zip(keys, places[1::2], strict=True))


def _string(text: str, start: int) -> Excerpt:
    end = _DECODER.raw_decode(text, start)[1]
    return Excerpt.of(text, start + 1, end - 1).sub(_ESCAPE, _character)


def _character(escape: str) -> str:
    character: str = _DECODER.decode(f'"{escape}"')
    return "\ufffd" if "\ud800" <= character <= "\udfff" else character
