"""The site generators that run Python-Markdown. None tells an extension what it converts."""

from __future__ import annotations

import inspect
import logging
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from markdown import Markdown

from .. import EqnboxError
from ..output.web import WebPage
from ._site import Site


class Host:
    """A program that calls Markdown itself."""

    logger = "eqnbox"

    def warn(self, mistakes: Sequence[EqnboxError]) -> None:
        name, above = self._place() if mistakes else (None, 0)
        for mistake in mistakes:
            report = mistake.report(name, line=mistake.line + above)
            logging.getLogger(self.logger).warning("%s", report)

    def web_page(self, site: Site) -> WebPage:
        return site.page()

    def _place(self) -> tuple[str | None, int]:
        """The page's file, and how many of its lines stand above what Markdown was given."""
        return None, 0


class _MkDocs(Host):
    logger = "mkdocs.extensions.eqnbox"  # `--strict` counts what is logged under MkDocs's name.

    def __init__(self, page: Any, config: Any) -> None:
        self._page, self._config = page, config

    def web_page(self, site: Site) -> WebPage:
        from ._mkdocs import join

        join(self._config, site)
        return site.page("html", styled=True, standalone=_has_previews(self._config))

    def _place(self) -> tuple[str, int]:
        page = self._page
        whole = getattr(page.file, "content_string", page.markdown)
        return page.file.src_uri, _lines_above(page.markdown, whole)


class _Zensical(Host):
    def __init__(self, context: Any, markdown: str) -> None:
        self._path, self._config, self._markdown = context.page.path, context.config, markdown

    def warn(self, mistakes: Sequence[EqnboxError]) -> None:
        """Zensical counts only its own warnings, so a strict build can but be stopped."""
        super().warn(mistakes)
        is_strict = self._config.get("strict") or not {"--strict", "-s"}.isdisjoint(sys.argv)
        if mistakes and is_strict and "serve" not in sys.argv:
            raise EqnboxError(f"{self._path} has a bad formula, and the build is strict")

    def web_page(self, site: Site) -> WebPage:
        return site.page("html", standalone=_has_previews(self._config))

    def _place(self) -> tuple[str, int]:
        path = Path(self._config["root_dir"], self._config["docs_dir"], self._path)
        whole = path.read_text("utf-8", "replace") if path.is_file() else ""
        return self._path, _lines_above(self._markdown, whole)


def host_of(md: Markdown) -> Host:
    if "rendering_context" in md.preprocessors:
        renders = (each for each in _callers() if "content" in each and "metadata" in each)
        content = next((str(each["content"]) for each in renders), "")
        return _Zensical(md.preprocessors["rendering_context"], content)
    if pages := sys.modules.get("mkdocs.structure.pages"):
        page = None
        for variables in _callers():
            if page is None and isinstance(variables.get("self"), pages.Page):
                page = variables["self"]
            if page is not None and hasattr(variables.get("config"), "extra_css"):
                return _MkDocs(page, variables["config"])
    return Host()


def _callers() -> Iterator[dict[str, Any]]:
    """The variables of each function that is running, from the innermost."""
    frame = inspect.currentframe()
    while frame := frame and frame.f_back:
        yield frame.f_locals


def _lines_above(markdown: str, whole: str) -> int:
    return whole.count("\n") - markdown.count("\n") if whole.endswith(markdown) else 0


def _has_previews(config: Any) -> bool:
    """Material's instant previews show one section of a page within another page."""
    features = config["theme"].get("features") or ()
    extensions = map(str, config["markdown_extensions"])
    return "navigation.instant.preview" in features or any(
        ".preview" in each for each in extensions
    )
