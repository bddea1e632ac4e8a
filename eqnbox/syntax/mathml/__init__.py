"""Presentation MathML: MathML Core, and what publishers still write of MathML 3."""

from __future__ import annotations

from ...errors import LimitExceeded, Problem
from ...tree import DISPLAY, TEXT, Row
from ..mistakes import Mistakes
from ..reading import Reading
from . import rows, scripts, shapes, tables, tokens
from .elements import Element, parse
from .reader import Context, Reader

# Importing a module registers its elements.
_FAMILIES = rows, scripts, shapes, tables, tokens
_DISPLAYS = {"block": True, "display": True, "inline": False}


def read(source: str, display: bool) -> Reading:
    """`display` holds unless the `math` element says otherwise."""
    span = 0, len(source)
    mistakes = Mistakes(source)
    try:
        document = parse(source, mistakes)
        stated = _stated_display(document)
    except LimitExceeded:
        raise
    except Problem as problem:
        invalid = mistakes.error(problem.message, problem.span, problem.hint)
        return Reading(Row(span, (invalid,)), mistakes.errors)
    context = Context(DISPLAY if (display if stated is None else stated) else TEXT)
    items = Reader(mistakes).items(document, context)
    return Reading(Row(span, tuple(items)), mistakes.errors, mistakes.warnings, stated)


def _stated_display(document: Element) -> bool | None:
    formulas = [child for child in document.children if child.name == "math"]
    if len(formulas) > 1:
        raise Problem("a second <math> element", formulas[1].tag, "set each formula by itself")
    return (
        _DISPLAYS.get(formulas[0].get("display") or formulas[0].get("mode")) if formulas else None
    )
