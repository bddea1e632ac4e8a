"""What only a plug-in can do in MkDocs. The extension enrols one, so that a site need not."""

from __future__ import annotations

import re
from typing import Any

from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import File

from ..output.web import SPOKEN
from ._site import Site

_NAME = "eqnbox"
_STYLE_SHEET = "assets/eqnbox.css"
_MATHML = re.compile(f"{re.escape(SPOKEN)}.*?</span>")


def join(config: Any, site: Site) -> None:
    if _NAME not in config.plugins:
        config.plugins[_NAME] = _Plugin(site)


class _Plugin(BasePlugin):  # type: ignore[no-untyped-call, type-arg]
    def __init__(self, site: Site) -> None:
        self._site = site
        self._content = ""

    def on_env(self, env: Any, /, *, config: Any, files: Any) -> None:
        """Every page links the style sheet, since a theme may show one's math within another."""
        if _STYLE_SHEET not in files.src_uris:
            files.append(File.generated(config, _STYLE_SHEET, content=self._site.css()))
        if _STYLE_SHEET not in config.extra_css:
            config.extra_css.insert(0, _STYLE_SHEET)

    @event_priority(1)
    def _before_search(self, context: Any, /, *, page: Any, **_: Any) -> None:
        """The search plug-in would index each digit of the MathML as a word."""
        self._content = page.content
        page.content = _MATHML.sub("", page.content)

    @event_priority(-1)
    def _after_search(self, context: Any, /, *, page: Any, **_: Any) -> None:
        page.content = self._content

    on_page_context = CombinedEvent(_before_search, _after_search)
