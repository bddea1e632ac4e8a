"""Reading whole documents: the finder for each format, and the sequence that sets what it finds."""

from __future__ import annotations

import os
import re
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING

from ..errors import EqnboxError, together
from ..typesetter import Typesetter
from .equation import Equation
from .finders import Search, search
from .formats import Document, documents_at, documents_in
from .sequence import UNKNOWN, Sequence, Setting, Snippet
from .text import Occurrence, Remark, Text

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ..options import OptionArguments

_NUMBERS_ITSELF = re.compile(
    r"\\label\b|\\begin\{(?:equation|(?:fl)?align|alignat|gather|multline|\w*eqnarray|numcases)\}"
)


def read_document(
    path: str | os.PathLike[str], *, encoding: str | None = None, **options: Unpack[OptionArguments]
) -> Iterator[Equation]:
    """Set each formula of a document, or of all in a folder, with the options of `typeset`.

    The suffix says which format it is. The document decides `syntax` and `display`, and
    `numbering` is on by default. A mistake of the document itself comes as an Equation with an
    `error` alone, and a warning about it comes with the next Equation.
    """
    path = os.fsdecode(path)
    Typesetter(**options)
    _check_encoding(encoding)
    os.stat(path)
    paths = documents_in(path) if os.path.isdir(path) else [path]
    documents = documents_at(paths, encoding, named={path})
    return _as_equations(each for one in documents for each in read(one, options, encoding))


def troff_equations(text: str, **options: Unpack[OptionArguments]) -> Iterator[Equation]:
    """Set each display and inline equation in turn, with the options of `typeset`.

    Definitions, settings and `mark` hold for the later equations. A block of settings alone gives
    no Equation, unless it holds a mistake. The document decides `syntax` and `display`.
    """
    Typesetter(**options | {"macros": None})
    return _as_equations(read(Document("", "troff", text=Text("", text)), options))


def read(
    document: Document,
    options: OptionArguments,
    encoding: str | None = None,
    *,
    only_checked: bool = False,
) -> Iterator[Equation | Remark]:
    """A document's formulas and its own mistakes, in the order of the text.

    If it is `only_checked`, no Equation has a formula. Otherwise the equations of chapters that
    were not asked for are set too, for the sake of true numbers.
    """
    sequence = Sequence({"numbering": True, **options, "packages": ()}, only_checked=only_checked)
    found = search(document, sequence, options, encoding)
    is_lenient = options.get("errors") == "render"
    waiting: deque[Occurrence | Remark] = deque()

    def snippets() -> Iterator[Snippet]:
        for item in found.items:
            if isinstance(item, Remark) or item.problem:
                waiting.append(item)
            elif item.shown or (not only_checked and _is_numbered(item)):
                waiting.append(item)
                yield _snippet(item)

    def unset() -> Iterator[Equation | Remark]:
        while waiting and (isinstance(item := waiting[0], Remark) or item.problem):
            waiting.popleft()
            yield item if isinstance(item, Remark) else _refused(item)

    for setting in sequence.settings(snippets(), _elsewhere(found)):
        yield from unset()
        occurrence = waiting.popleft()
        assert isinstance(occurrence, Occurrence)
        if not occurrence.shown or (
            document.format == "troff" and setting.is_blank and not setting.errors
        ):
            continue
        if occurrence.found.markup != "reference":
            yield _equation(occurrence, setting, is_lenient)
        elif occurrence.found.source.startswith("\\eqref"):
            # The prose is not ours to fail, and LaTeX too only warns.
            yield from (
                Remark(occurrence.text.placed(each, occurrence.found), True)
                for each in setting.errors
            )
    yield from unset()


def _is_numbered(occurrence: Occurrence) -> bool:
    return bool(_NUMBERS_ITSELF.search(occurrence.found.source))


def _snippet(occurrence: Occurrence) -> Snippet:
    """A host's label or number is asked for as LaTeX would ask."""
    found, source, own = occurrence.found, occurrence.found.source, occurrence.own
    if (found.label or found.numbered) and found.syntax == "tex":
        if found.label and not _NUMBERS_ITSELF.search(source):
            source += f"\n\\label{{{found.label}}}"
        elif not found.label:
            own = {**(own or {}), "numbering": "all"}
    return Snippet(source, found.display, found.syntax, own)


def _elsewhere(found: Search) -> Callable[[str], str | None]:
    """A label that no equation has may be a section's or a figure's."""
    labels = cache(found.labels)

    def number(label: str) -> str | None:
        known = labels()
        return UNKNOWN if known is None or {label, label.partition(":")[2]} & known else None

    return number


def _equation(occurrence: Occurrence, setting: Setting, is_lenient: bool) -> Equation:
    text, found = occurrence.text, occurrence.found
    formula, errors = setting.formula, setting.errors
    error = None
    if errors:
        # What follows a drawing's command is in that package's language.
        drawings = [each for each in errors if each.needs_drawing][:1]
        error = together(text.placed(each, found) for each in drawings or errors)
        formula = formula if is_lenient else None
    warned = tuple(text.placed(each, found) for each in setting.warnings)
    equation = Equation(
        found.source, text.line_at(found.start), found.display, formula, error, warned
    )
    equation.file = text.name or None
    return equation


def _refused(occurrence: Occurrence) -> Equation:
    text, found, problem = occurrence.text, occurrence.found, occurrence.problem
    assert problem
    error = text.error(problem.message, problem.hint, problem.span)
    equation = Equation(found.source, text.line_at(found.start), found.display, None, error, ())
    equation.file = error.file
    return equation


def _as_equations(items: Iterable[Equation | Remark]) -> Iterator[Equation]:
    """A warning after the last formula goes with that one, which is therefore held back."""
    last: Equation | None = None
    pending: tuple[EqnboxError, ...] = ()
    for item in items:
        if isinstance(item, Remark):
            if item.is_warning:
                pending += (item.error,)
                continue
            error = item.error
            item = Equation("", error.line, False, None, error, ())
            item.file = error.file
        if last:
            yield last
        last, pending = item._replace(warnings=pending + item.warnings) if pending else item, ()
    if last:
        yield last._replace(warnings=last.warnings + pending)
    for warning in () if last else pending:
        warnings.warn(warning.report(), stacklevel=2)


def _check_encoding(encoding: str | None) -> None:
    try:
        "x".encode(encoding or "utf-8")
    except (LookupError, UnicodeError):
        raise EqnboxError(f"unknown encoding {encoding!r}", "try utf-8 or cp1251") from None
