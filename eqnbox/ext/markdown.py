"""Math for Python-Markdown and MkDocs: the extension `eqnbox.ext.markdown`.

Formulas leave the source first and return last, so that no other markup can touch them. In between
a placeholder stands for each.
"""

from __future__ import annotations

import re
from html import escape, unescape
from itertools import count
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, SubElement

from markdown import Extension, Markdown
from markdown.inlinepatterns import InlineProcessor
from markdown.postprocessors import Postprocessor
from markdown.preprocessors import Preprocessor
from markdown.treeprocessors import Treeprocessor
from markdown.util import ETX, STX, AtomicString

from ..documents.found import Found
from ..documents.markdown import find
from ..documents.sequence import Snippet
from ..documents.text import Text
from ..output.web import WebPage
from ._hosts import Host, host_of
from ._page import Outcome, set_page
from ._site import OPTIONS, Site, refuse_unknown

__all__ = ["EqnboxExtension", "makeExtension"]

_PLACEHOLDER = re.compile(f"{STX}zqmath\\d+{ETX}")


class EqnboxExtension(Extension):
    """Takes `macros`, `packages`, `font`, `fallback_fonts`, `scale`, `numbering`, `standalone`
    and `stylesheet`."""

    def __init__(self, **options: Any) -> None:
        refuse_unknown(options, OPTIONS)
        self.config = {name: ["", meaning] for name, meaning in OPTIONS.items()}
        super().__init__(**options)

    def extendMarkdown(self, md: Markdown) -> None:
        page = _Page(Site(**self.getConfigs()), md)
        if "$" not in md.ESCAPED_CHARS:
            md.ESCAPED_CHARS = [*md.ESCAPED_CHARS, "$"]
        # After meta-data (27) and before fenced code (25).
        md.preprocessors.register(_Lift(page), "eqnbox", 26)
        # After footnotes are parsed (50) and before code is highlighted (30).
        md.treeprocessors.register(_Set(page), "eqnbox", 35)
        # After images and links, which read their attributes from the text.
        md.inlinePatterns.register(_Anchor(page), "eqnbox", 70)
        # After the table of contents (5) and MkDocs (1) have read the headings.
        md.treeprocessors.register(_Finish(page), "eqnbox_finish", -1)
        # After raw HTML is back (30), since that may hold formulas too.
        md.postprocessors.register(_Return(page), "eqnbox", 28)


makeExtension = EqnboxExtension


class _Lifted(NamedTuple):
    found: Found
    written: str
    column: int


class _Page:
    """The page that is being converted. Its formulas are known by their placeholders."""

    def __init__(self, site: Site, md: Markdown) -> None:
        self.site = site
        self.md = md
        self.serials = count()
        self.start("")

    def start(self, text: str) -> None:
        self.text = Text("", text)
        self.host = Host()
        self.lifted: dict[str, _Lifted] = {}
        self.outcomes: dict[str, Outcome] = {}
        self.is_finished = False


class _Step:
    def __init__(self, page: _Page) -> None:
        self.page = page


class _Lift(_Step, Preprocessor):
    def run(self, lines: list[str]) -> list[str]:
        text = "\n".join(lines)
        self.page.start(text)
        pieces: list[str] = []
        done = 0
        for found in find(text, python_markdown=True):
            if isinstance(found, Found):
                placeholder = f"{STX}zqmath{next(self.page.serials)}{ETX}"
                column = found.start - text.rfind("\n", 0, found.start) - 1
                self.page.lifted[placeholder] = _Lifted(
                    found, text[found.start : found.end], column
                )
                stands_apart = found.markup == "fence" and column == 0
                pieces.append(text[done : found.start])
                pieces.append(f"\n{placeholder}\n" if stands_apart else placeholder)
                done = found.end
        return "".join([*pieces, text[done:]]).split("\n")


class _Set(_Step, Treeprocessor):
    def run(self, root: Element) -> None:
        page = self.page
        for code in root.iterfind(".//pre/code"):
            if code.text and _PLACEHOLDER.search(code.text):
                code.text = AtomicString(escape(self._restored(unescape(code.text)), quote=False))
        formulas = [each.found for each in page.lifted.values()]
        snippets = [Snippet(each.source, each.display, each.syntax) for each in formulas]
        outcomes = set_page(page.site.options, snippets)
        page.outcomes = dict(zip(page.lifted, outcomes, strict=True))
        mistakes = [
            page.text.placed(problem, found)
            for found, outcome in zip(formulas, outcomes, strict=True)
            for problem in outcome.problems
        ]
        if formulas:
            page.host = host_of(page.md)
            page.host.warn(mistakes)

    def _restored(self, code: str) -> str:
        """What looked like math was indented code. Its later lines lose their indent too."""
        while found := _PLACEHOLDER.search(code):
            lifted, before = self.page.lifted.pop(found[0]), code[: found.start()]
            indent = max(0, lifted.column - len(before.rpartition("\n")[2]))
            written = re.sub(rf"\n[ >]{{0,{indent}}}", "\n", lifted.written)
            code = before + written + code[found.end() :]
        return code


class _Anchor(_Step, InlineProcessor):
    """Ids go into the tree, where MkDocs looks when it checks the links between pages."""

    def __init__(self, page: _Page) -> None:
        _Step.__init__(self, page)
        InlineProcessor.__init__(self, _PLACEHOLDER.pattern)

    def handleMatch(  # type: ignore[override]
        self, m: re.Match[str], data: str
    ) -> tuple[Element, int, int] | tuple[None, None, None]:
        outcome = self.page.outcomes.get(m[0])
        if not (outcome and outcome.anchors):
            return None, None, None
        outer = inner = Element("span", id=outcome.anchors[0])
        for anchor in outcome.anchors[1:]:
            inner = SubElement(inner, "span", id=anchor)
        inner.text = AtomicString(m[0])
        self.page.outcomes[m[0]] = outcome._replace(anchors=())
        return outer, m.start(), m.end()


class _Finish(_Step, Treeprocessor):
    def run(self, root: Element) -> None:
        for element in root.iter():
            for name, value in element.items():
                if value and STX in value:
                    element.set(name, _PLACEHOLDER.sub(self._written, value))
        self.page.is_finished = True

    def _written(self, placeholder: re.Match[str]) -> str:
        lifted = self.page.lifted.get(placeholder[0])
        return lifted.written if lifted else ""


class _Return(_Step, Postprocessor):
    def run(self, text: str) -> str:
        if STX not in text:
            return text
        web = self.page.host.web_page(self.page.site)
        return _PLACEHOLDER.sub(lambda placeholder: self._markup(placeholder[0], web), text)

    def _markup(self, placeholder: str, web: WebPage) -> str:
        outcome = self.page.outcomes.get(placeholder)
        if outcome is None:
            return ""  # In a footnote of an earlier page, if the caller did not reset Markdown.
        if outcome.link:
            return outcome.link.html()
        if not self.page.is_finished:
            return escape(outcome.source.strip(), quote=False)  # A heading, wanted as plain text.
        return outcome.targets() + outcome.html(web)
