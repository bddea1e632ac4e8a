"""Math for Python-Markdown and MkDocs: the extension `eqnbox.ext.markdown`.

Formulas leave the source first and return last, so that no other markup can touch them. In between
a placeholder stands for each.
"""

from __future__ import annotations

import inspect
import logging
import re
import sys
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

from .. import EqnboxError, Typesetter
from ._delimiters import find_formulas
from ._page import Outcome, Snippet, in_text, set_page

__all__ = ["EqnboxExtension", "makeExtension"]

_PLACEHOLDER = re.compile(f"{STX}zqmath\\d+{ETX}")


class EqnboxExtension(Extension):
    """Takes `macros`, `font` and `fallback_fonts`, as `eqnbox.typeset` does."""

    def __init__(self, **options: Any) -> None:
        self.config = {
            "macros": ["", "A LaTeX preamble, or a mapping from commands to their bodies"],
            "font": ["", "The path of an OpenType math font"],
            "fallback_fonts": [(), "Paths of fonts for characters that the others lack"],
        }
        if unknown := options.keys() - self.config.keys():
            raise EqnboxError(f"unknown option {min(unknown)!r}", f"use {', '.join(self.config)}")
        super().__init__(**options)

    def extendMarkdown(self, md: Markdown) -> None:
        page = _Page(Typesetter(numbering=True, **self.getConfigs()))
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
    snippet: Snippet
    written: str
    line: int
    column: int


class _Page:
    """The page that is being converted. Its formulas are known by their placeholders."""

    def __init__(self, typesetter: Typesetter) -> None:
        self.typesetter = typesetter
        self.serials = count()
        self.start("")

    def start(self, text: str) -> None:
        self.text = text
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
        done, line = 0, 1
        for start, end, snippet, is_fence in find_formulas(text):
            placeholder = f"{STX}zqmath{next(self.page.serials)}{ETX}"
            line += text.count("\n", done, start)
            column = start - text.rfind("\n", 0, start) - 1
            self.page.lifted[placeholder] = _Lifted(snippet, text[start:end], line, column)
            stands_apart = is_fence and column == 0
            pieces += text[done:start], f"\n{placeholder}\n" if stands_apart else placeholder
            done, line = end, line + text.count("\n", start, end)
        return "".join([*pieces, text[done:]]).split("\n")


class _Set(_Step, Treeprocessor):
    def run(self, root: Element) -> None:
        page = self.page
        for code in root.iterfind(".//pre/code"):
            if code.text and _PLACEHOLDER.search(code.text):
                code.text = AtomicString(escape(self._restored(unescape(code.text)), quote=False))
        outcomes = set_page(page.typesetter, [each.snippet for each in page.lifted.values()])
        page.outcomes = dict(zip(page.lifted, outcomes, strict=True))
        for lifted, outcome in zip(page.lifted.values(), outcomes, strict=True):
            for problem in outcome.problems:
                _warn(problem, page.text, lifted.line)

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
        return _PLACEHOLDER.sub(self._markup, text)

    def _markup(self, placeholder: re.Match[str]) -> str:
        outcome = self.page.outcomes.get(placeholder[0])
        if outcome is None:
            return ""  # In a footnote of an earlier page, if the caller did not reset Markdown.
        if outcome.link:
            return f'<a href="#{outcome.link.anchor}">{escape(outcome.link.text)}</a>'
        if not self.page.is_finished:
            return escape(outcome.source.strip(), quote=False)  # A heading, wanted as plain text.
        return "".join(f'<span id="{name}"></span>' for name in outcome.anchors) + outcome.html()


def _warn(error: EqnboxError, text: str, line: int) -> None:
    logger, name = "eqnbox", None
    if page := _mkdocs_page():
        # `mkdocs build --strict` counts what is logged under its name.
        logger, name = "mkdocs.extensions.eqnbox", page.file.src_uri
        whole = getattr(page.file, "content_string", page.markdown)
        if whole.endswith(page.markdown):
            front_matter = whole.count("\n") - page.markdown.count("\n")
            text, line = "\n" * front_matter + text, line + front_matter
    placed = in_text(error, text, line)
    report = placed.report(name) if placed else error.report(name, line=line + error.line - 1)
    logging.getLogger(logger).warning("%s", report)


def _mkdocs_page() -> Any:
    """MkDocs does not tell an extension which page it converts, but that page is our caller."""
    pages = sys.modules.get("mkdocs.structure.pages")
    frame = inspect.currentframe()
    while pages and frame:
        if isinstance(caller := frame.f_locals.get("self"), pages.Page):
            return caller
        frame = frame.f_back
    return None
