"""What the plug-ins share: setting a page's formulas together, and placing their mistakes."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from copy import copy
from html import escape
from typing import NamedTuple

from .. import EqnboxError, Formula, Typesetter

ENVIRONMENTS = (
    r"(?:equation|displaymath|eqnarray|(?:fl)?align|alignat|aligned|alignedat|gather|gathered"
    r"|multline|split|[dr]?cases|array|[pbBvV]?matrix|CD)\*?"
)
"""A pattern for the environments that are math even with no delimiters around them."""

FENCES = {"math": "tex", "eqn": "eqn"}
"""The languages of code fences that hold a formula, with the syntax of each."""

REFERENCE = re.compile(r"\\(eq)?ref\{([^{}\n]*)\}")


class Snippet(NamedTuple):
    """A formula as a page gives it."""

    source: str
    display: bool
    syntax: str = "tex"


class Link(NamedTuple):
    anchor: str
    text: str


class Outcome(NamedTuple):
    """`formula` is None past a limit, and `link` is set for a reference that stands alone."""

    source: str
    formula: Formula | None
    problems: tuple[EqnboxError, ...]
    anchors: tuple[str, ...] = ()
    link: Link | None = None

    @property
    def labels(self) -> dict[str, str]:
        return self.formula.labels if self.formula else {}

    def html(self, *, image: str | None = None, dpi: float | None = None) -> str:
        if self.formula is None:
            return f'<code class="eqnbox" style="color:red">{escape(self.source)}</code>'
        if not self.formula.width and not self.formula.glyphs and not self.formula.rules:
            return ""  # It only defines macros.
        return self.formula.html(image=image, dpi=dpi)


def set_page(
    typesetter: Typesetter, snippets: Sequence[Snippet], numbers: Mapping[str, str] | None = None
) -> list[Outcome]:
    """Set formulas in order, leaving `typesetter` as it was. `numbers` are the host's own."""
    numbers = dict(numbers or {})
    outcomes = _one_pass(typesetter, snippets, numbers)
    labels = {label: n for outcome in reversed(outcomes) for label, n in outcome.labels.items()}
    numbers |= labels
    if labels and any(outcome.problems for outcome in outcomes):
        outcomes = _one_pass(typesetter, snippets, numbers)
    taken: set[str] = set()
    return [_linked(_anchored(outcome, taken), labels) for outcome in outcomes]


def _one_pass(
    typesetter: Typesetter, snippets: Sequence[Snippet], numbers: Mapping[str, str]
) -> list[Outcome]:
    typesetter = copy(typesetter)
    outcomes = []
    for source, display, syntax in snippets:
        try:
            formula = typesetter.typeset(
                source, display=display, syntax=syntax, errors="render", references=numbers
            )
            outcomes.append(Outcome(source, formula, formula.errors + formula.warnings))
        except EqnboxError as error:
            outcomes.append(Outcome(source, None, error.errors))
    return outcomes


def _anchored(outcome: Outcome, taken: set[str]) -> Outcome:
    for label in outcome.labels:
        anchor = _anchor(label)
        if anchor in taken:
            start = max(0, outcome.source.rfind(f"\\label{{{label}}}"))
            message = f"an earlier equation has the label {label!r}"
            twice = EqnboxError(message, "rename one", outcome.source, (start, start + 6))
            outcome = outcome._replace(problems=(*outcome.problems, twice))
        else:
            taken.add(anchor)
            outcome = outcome._replace(anchors=(*outcome.anchors, anchor))
    return outcome


def _linked(outcome: Outcome, labels: Mapping[str, str]) -> Outcome:
    reference = REFERENCE.fullmatch(outcome.source.strip())
    if not reference or (label := reference[2].strip()) not in labels:
        return outcome
    text = f"({labels[label]})" if reference[1] else labels[label]
    return outcome._replace(link=Link(_anchor(label), text))


def _anchor(label: str) -> str:
    return "equation-" + re.sub(r"[^\w.-]", "-", label)


def in_text(error: EqnboxError, text: str, line: int) -> EqnboxError | None:
    """The same mistake, placed in a file's `text`, where its formula begins at or after `line`.

    Hosts strip indents and quote marks, so the formula is found again one line at a time.
    """
    start = end = sum(len(each) + 1 for each in text.split("\n")[: line - 1])
    indent = 0
    for wanted in error.source.split("\n")[: error.line]:
        start = text.find(wanted.strip(), end)
        if start < 0:
            return None
        end, indent = start + len(wanted.strip()), len(wanted) - len(wanted.lstrip())
    start += max(0, error.column - 1 - indent)
    span = start, start + error.span[1] - error.span[0]
    return EqnboxError(error.message, error.hint, text, span)


def in_file(error: EqnboxError, path: str, line: int) -> EqnboxError | None:
    """Like `in_text`. A docstring or a pipe has a name too, but is no file to read."""
    try:
        with open(path, encoding="utf-8-sig", errors="replace") as file:
            return in_text(error, file.read(), line)
    except OSError:
        return None


def without_place(error: EqnboxError) -> str:
    """The report, for a host that has its own way to say where."""
    return error.report().removeprefix(f"{error.line}:{error.column}: ")
