"""Calling the finder of a document's format, and giving each formula the macros that hold for it.

Each finder is imported when its format is first met.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from ..errors import EqnboxError, Problem
from .decoding import Unreadable, read_text
from .formats import Document, longest_text
from .found import Excerpt, Finding, Found, Macros
from .sequence import Sequence
from .text import Occurrence, Remark, Text

if TYPE_CHECKING:
    from ..options import OptionArguments
    from ..syntax.tex import Definitions

# LaTeX's label, an anchor of Markdown or HTML, MyST's and reStructuredText's targets, an option.
_LABEL = re.compile(
    r"\\label\{([^{}\n]*)\}|#([\w:.-]+)|\b(?:id|name)=\\?[\"']([^\"'\\\n]*)|\(([\w:.-]+)\)="
    r"|\.\. _([^\n]{1,200}):|\b(?:label|name): *([\w:.-]+)"
)
# In LaTeX an author's macro may make a label of any argument or option.
_ARGUMENT = re.compile(r"ref\*?\{[^{}]*\}|[{[]([^{}[\]\n]*)[]}]")
_OPTION = re.compile(r"label *= *\{?([^{},\]\n]*)")


class Search(NamedTuple):
    """`labels` is asked at the end for the names that may be labels, and gives None if any may."""

    items: Iterable[Occurrence | Remark]
    labels: Callable[[], set[str] | None] = set


def search(
    document: Document, sequence: Sequence, options: OptionArguments, encoding: str | None
) -> Search:
    if document.work:
        return _in_latex(document, sequence, options, encoding)
    try:
        text = document.text or read_text(document.path, encoding, longest_text(document.format))
    except (OSError, Unreadable) as error:
        return Search([Remark(Unreadable.of(error, document.path))])
    if document.format == "troff":
        from . import troff

        equations = troff.find(text.text, lambda: sequence.memory.eqn)
        return Search(Occurrence(text, found, problem=problem) for found, problem in equations)
    if document.format == "formula":
        whole = Excerpt.of(text.text, 0, len(text.text.rstrip()))
        findings: Iterable[Finding] = [Found(0, len(whole.text), whole, display=True)]
    elif document.format == "xml":
        from . import html

        findings = html.find(text.text, xml=True)
    else:
        findings = import_module(f".{document.format}", __package__).find(text.text)
    return Search(_with_macros(text, findings, options), lambda: _names(_LABEL, [text]))


def _in_latex(
    document: Document, sequence: Sequence, options: OptionArguments, encoding: str | None
) -> Search:
    from .latex.walk import Walk

    assert document.work
    walk = Walk(document.work, sequence, _given(options), encoding, document.text)

    def labels() -> set[str] | None:
        texts = walk.sources.texts()
        return (
            _names(_ARGUMENT, texts) | _names(_OPTION, texts) if walk.sources.is_complete else None
        )

    return Search(walk.occurrences(), labels)


def _with_macros(
    text: Text, findings: Iterable[Finding], options: OptionArguments
) -> Iterator[Occurrence | Remark]:
    own: OptionArguments = {"macros": _given(options)} if options.get("packages") else {}
    for finding in findings:
        if isinstance(finding, Problem):
            yield Remark(text.error(finding.message, finding.hint, finding.span))
        elif isinstance(finding, Macros):
            try:
                own = own | {"macros": _extended(_given(options | own), finding)}
            except EqnboxError as error:
                yield Remark(text.error(error.message, error.hint, finding.span), is_warning=True)
            if finding.numbering == "all" and "numbering" not in options:
                own["numbering"] = "all"
        else:
            yield Occurrence(text, finding, own)


def _given(options: OptionArguments) -> Definitions:
    from ..syntax.tex.definitions import given_definitions

    return given_definitions(options.get("macros"), options.get("packages", ()))


def _extended(before: Definitions, macros: Macros) -> Definitions:
    from ..syntax.tex.definitions import Definitions, given_definitions

    loaded = given_definitions(before, macros.packages)
    added = given_definitions(macros.definitions, ())  # type: ignore[arg-type]
    return Definitions({**loaded.macros, **added.macros})


def _names(pattern: re.Pattern[str], texts: Iterable[Text]) -> set[str]:
    matches = (found for text in texts for found in pattern.finditer(text.text))
    return {found[found.lastindex].strip() for found in matches if found.lastindex} - {""}
