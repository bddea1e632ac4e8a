"""What the plug-ins share: a page's formulas with their links, and placing their mistakes."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from html import escape, unescape
from typing import Any, NamedTuple

from .. import EqnboxError, Formula
from ..documents.delimiters import REFERENCE
from ..documents.sequence import Snippet, set_in_order
from ..formula import web_parts
from ..output.web import Copy, WebPage

_DELIMITED = re.compile(
    r"\s*(\$|\\[(\[]|\\begin\{(equation|eqnarray|(fl)?align(at)?|gather|multline)\*?\})"
)
_TEX_IN_MATHML = re.compile(r"""encoding=["']application/x-tex["']>([^<]+)|alttext="([^"]+)""")


class Link(NamedTuple):
    anchor: str
    text: str

    def html(self) -> str:
        return f'<a href="#{escape(self.anchor)}">{escape(self.text)}</a>'


class Outcome(NamedTuple):
    """`formula` is None past a limit, and `link` is set for a reference that stands alone."""

    source: str
    formula: Formula | None
    errors: tuple[EqnboxError, ...]
    warnings: tuple[EqnboxError, ...]
    is_blank: bool
    anchors: tuple[str, ...] = ()
    link: Link | None = None

    @property
    def problems(self) -> tuple[EqnboxError, ...]:
        return self.errors + self.warnings

    def html(self, page: WebPage, *, image: tuple[str, float] | None = None) -> str:
        """`image` is the URL and the dpi of a PNG to show."""
        formula = self.formula
        if formula is None:
            return (
                f'<code class="eqnbox" style="color:red;font-size:1em">{escape(self.source)}</code>'
            )
        if self.is_blank:
            return ""  # It only defines macros.
        parts, copy = web_parts(formula), _copy(formula)
        return page.image(parts, copy, *image) if image else page.formula(parts, copy)

    def targets(self) -> str:
        """What links to this formula's labels lead to."""
        return "".join(f'<span id="{anchor}"></span>' for anchor in self.anchors)


def _copy(formula: Formula) -> Copy:
    """The formula as Markdown and LaTeX would take it back."""
    source, dollars = formula.source, "$$" if formula.display else "$"
    if formula.syntax == "mathml":
        if not (tex := _TEX_IN_MATHML.search(source)):
            return Copy("", " ".join(unescape(re.sub("<[^>]*>", " ", source)).split()), "")
        source = unescape(tex[1] or tex[2])
    if formula.syntax == "eqn" or _DELIMITED.match(source):
        dollars = ""
    return Copy(dollars, source, dollars)


def set_page(
    options: Any, snippets: Sequence[Snippet], numbered: Mapping[str, Link] | None = None
) -> list[Outcome]:
    """Set formulas in order. `numbered` are the labels that have the host's number and anchor."""
    links = dict(numbered or {})
    references = {label: link.text for label, link in links.items()}
    settings = set_in_order(snippets, options | {"references": references})
    outcomes = []
    taken = {link.anchor for link in links.values()}
    for snippet, setting in zip(snippets, settings, strict=True):
        anchors = []
        for label, number in setting.formula.labels.items() if setting.formula else ():
            if label not in links:
                # Labels that differ only in their punctuation would have one id.
                anchor = _anchor(label)
                anchors.append(f"{anchor}-{len(taken)}" if anchor in taken else anchor)
                taken.add(anchors[-1])
                links[label] = Link(anchors[-1], number)
        outcomes.append(Outcome(snippet.source, *setting, tuple(anchors)))
    return [_linked(outcome, links) for outcome in outcomes]


def _linked(outcome: Outcome, links: Mapping[str, Link]) -> Outcome:
    reference = REFERENCE.fullmatch(outcome.source.strip())
    if not reference or not (link := links.get(reference[2].strip())):
        return outcome
    return outcome._replace(link=link._replace(text=f"({link.text})") if reference[1] else link)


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
