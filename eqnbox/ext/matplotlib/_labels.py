"""A line of a figure's text as words and formulas."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Iterator
from copy import copy
from functools import lru_cache
from typing import Any

from matplotlib.font_manager import FontProperties, findfont

from ... import EqnboxError, Formula, Typesetter
from ._dialect import DEFINITIONS, FIGURE_FONT, as_latex, symbols_for

SIZE = 10
"""Every formula is set at this size. Geometry is linear, so a drawing only magnifies it."""

_LAST_FAMILY = "STIXGeneral"  # It comes with matplotlib, and mathtext falls back on it too.
_TOKEN = re.compile(r"\\.|[${}]")


class Labels:
    """Sets lines of text under one choice of options. No line sees what another defines."""

    def __init__(self, scale: float, options: dict[str, Any]) -> None:
        if not (isinstance(scale, (int, float)) and 0.1 <= scale <= 10):
            raise EqnboxError(f"scale cannot be {scale!r}", "give a factor, from 0.1 to 10")
        if "size" in options:
            raise EqnboxError("a figure's texts have sizes of their own", "give a scale instead")
        self.scale = scale
        self._max_width = options.get("max_width")
        given = options.get("fallback_fonts") or ()
        self._fallbacks = [given] if isinstance(given, (str, os.PathLike)) else given
        self._is_latex = options.get("syntax", "tex") in ("tex", "auto")
        defaults: dict[str, Any] = {"syntax": "tex", "display": False, "size": SIZE}
        self._typesetter = Typesetter(**(defaults | options))
        self._typesetter.typeset(DEFINITIONS, syntax="tex")
        # matplotlib measures a text several times before it draws it.
        self._formula = lru_cache(maxsize=1024)(self._typeset)

    def parts(self, line: str, font: FontProperties) -> list[str | Formula]:
        parts: list[str | Formula] = []
        for text, dollars in _split(line):
            if dollars:
                parts.append(self._formula(text, *self._options(text, dollars, font)))
            elif text:
                parts.append(text.replace(r"\$", "$"))
        return parts

    def _options(self, source: str, dollars: int, font: FontProperties) -> Iterator[object]:
        if dollars == 2:
            yield "display", True
        if self._max_width:
            yield "max_width", self._max_width * SIZE / (font.get_size_in_points() * self.scale)
        if FIGURE_FONT.search(source):
            yield "text_font", _location(font)
        if not source.isascii():
            families = *font.get_family(), _LAST_FAMILY
            yield "fallback_fonts", (*self._fallbacks, *(_location(font, n) for n in families))

    def _typeset(self, source: str, *options: Any) -> Formula:
        source, chosen = as_latex(source) if self._is_latex else source, dict(options)
        formula = copy(self._typesetter).typeset(source, errors="render", **chosen)
        if formula.errors:
            typesetter = copy(self._typesetter)
            typesetter.typeset(symbols_for(formula.errors), syntax="tex", errors="render")
            formula = typesetter.typeset(source, **chosen)
        for warning in formula.warnings:
            warnings.warn(str(warning), stacklevel=1)
        return formula


def _location(font: FontProperties, family: str | None = None) -> str:
    """The file that matplotlib uses for the font, or for its like in another family."""
    if family:
        font = font.copy()
        font.set_family(family)
    path = findfont(font)
    index = getattr(path, "face_index", 0)
    return f"{path!s}#{index}" if index else str(path)


def _split(line: str) -> Iterator[tuple[str, int]]:
    """Words and sources in turn, each with the number of dollars on either side of it.

    matplotlib's rule is that all dollars pair off, so nothing is taken for a price.
    """
    done = position = 0
    while token := _TOKEN.search(line, position):
        position = token.end()
        if token[0] == "$":
            dollars = 2 if line.startswith("$", position) else 1
            start = token.start() + dollars
            end = _closing_dollar(line, start)
            if end is None or not line.startswith("$" * dollars, end):
                position = start
                continue
            yield line[done : token.start()], 0
            yield line[start:end], dollars
            done = position = end + dollars
    yield line[done:], 0


def _closing_dollar(line: str, start: int) -> int | None:
    r"""One in braces belongs to a `\text`. If a brace stays open, the reader is to say so."""
    depth = 0
    first = None
    for token in _TOKEN.finditer(line, start):
        depth += (token[0] == "{") - (token[0] == "}")
        if token[0] == "$":
            if depth <= 0:
                return token.start()
            first = first or token.start()
    return first
