"""Math for a finished page from any generator: `convert`, which is also `eqnbox html`."""

from __future__ import annotations

import logging
import re
from itertools import pairwise
from typing import Any, NamedTuple

from .. import EqnboxError
from ..documents import mathjax
from ..documents.found import Found, Macros
from ..documents.html import find
from ..documents.sequence import Snippet
from ..documents.tags import Tag, tags
from ..documents.text import Text
from ._page import set_page
from ._site import OPTIONS, Markup, Site, refuse_unknown, usable

__all__ = ["convert"]

NUMBERED = "div.math:has(> .eqno)"

_KNOWN = (*OPTIONS, "text_font", "size", "max_width", "dollars", "drop_loader")
_UNSET: tuple[object, ...] = (None, "", (), [], {})
_LOADER = re.compile(r"(^|/)(mathjax|katex)([-@._/?]|$)|//polyfill\.io/.*features=es6$", re.I)
_PLAIN_HTML = re.compile(r"\W*<!doctype html>(?!\s*<html[^>]*xmlns)", re.IGNORECASE)


def convert(page: str, **options: Any) -> str:
    """The page with its formulas set, and all else as it was.

    macros, packages, font, text_font, fallback_fonts, size, max_width
                 as for `eqnbox.typeset`
    dollars      take `$…$` for math too
    drop_loader  remove what loads and configures MathJax or KaTeX
    scale        the size of math as a multiple of the text's; by default x-heights match
    numbering    "none", "ams" or "all"
    standalone   give each formula its own outlines, as WeasyPrint needs
    stylesheet   link the style sheet at this URL, in place of holding it

    A bad formula is drawn with the bad part in red, and is a warning to the logger `eqnbox`.
    """
    refuse_unknown(options, _KNOWN)
    if not isinstance(page, str):
        raise EqnboxError(f"the page must be a str, not {type(page).__name__}", "decode it first")
    done = converted(page, **options)
    for problem in done.errors + done.warnings:
        logging.getLogger("eqnbox").warning("%s", problem.report())
    return done.page


class Converted(NamedTuple):
    page: str
    errors: list[EqnboxError]
    warnings: list[EqnboxError]


def converted(
    page: str, *, dollars: bool = False, drop_loader: bool = False, **options: Any
) -> Converted:
    text = Text("", page)
    formulas: list[Found] = []
    configured: list[Macros] = []
    errors: list[EqnboxError] = []
    for finding in find(page, dollars=dollars):
        if isinstance(finding, Found):
            formulas.append(finding)
        elif isinstance(finding, Macros):
            configured.append(finding)
        else:
            errors.append(text.error(finding.message, finding.hint, finding.span))
    own, warnings = _own_options(configured, text, with_macros=not options.get("macros"))
    loaders, has_script = _loaders(page)
    has_mathjax = any("mathjax" in page[start:end].lower() for start, end in loaders)
    # MathJax numbers nothing unless it is told to, which labels suggest that some file does.
    if has_mathjax and not own.get("numbering") and r"\label" not in page:
        own["numbering"] = "none"
    site = Site(**own | {name: given for name, given in options.items() if given not in _UNSET})
    # WeasyPrint runs no script, and pages for it mostly have a rule for the paper.
    is_for_browser = bool(loaders) or (has_script and "@page" not in page)
    numbered = NUMBERED if 'class="eqno"' in page else ""
    web = site.page(_markup(page), standalone=not is_for_browser, numbered=numbered)
    web.follow(page)
    snippets = [Snippet(found.source, found.display, found.syntax) for found in formulas]
    edits = [(start, end, "") for start, end in loaders] if drop_loader else []
    for found, outcome in zip(formulas, set_page(site.options, snippets), strict=True):
        if found.markup == "reference" and not outcome.link and found.source.startswith(r"\ref"):
            continue  # It refers to a section or a figure.
        errors += [text.placed(error, found) for error in outcome.errors]
        warnings += [text.placed(warning, found) for warning in outcome.warnings]
        markup = outcome.link.html() if outcome.link else outcome.targets() + outcome.html(web)
        # The page may declare any encoding, or none.
        edits.append((found.start, found.end, markup.encode("ascii", "xmlcharrefreplace").decode()))
    pieces: list[str] = []
    done = 0
    for start, end, markup in sorted(edits):
        pieces += page[done:start], markup
        done = end
    return Converted("".join([*pieces, page[done:]]), errors, warnings)


def _own_options(
    configured: list[Macros], text: Text, *, with_macros: bool
) -> tuple[dict[str, Any], list[EqnboxError]]:
    """What the page tells MathJax or KaTeX, and what of it cannot be used."""
    own: dict[str, Any] = {"macros": {}, "packages": []}
    warnings: list[EqnboxError] = []
    for each in configured:
        macros, packages, faults = usable(each.definitions if with_macros else {}, each.packages)
        own["macros"] |= macros
        own["packages"] += packages
        own["numbering"] = each.numbering or own.get("numbering")
        warnings += [text.error(fault, None, each.span) for fault in faults]
    return own, warnings


def _markup(page: str) -> Markup:
    if page.lstrip("\ufeff").startswith("<?xml"):
        return "epub"
    return "html" if _PLAIN_HTML.match(page) else "xhtml"


def _loaders(page: str) -> tuple[list[tuple[int, int]], bool]:
    """Where the elements are that load MathJax or KaTeX, and whether there is any script."""
    loaders, has_script = [], False
    for tag, after in pairwise([*tags(page), Tag(len(page), len(page), "")]):
        if tag.name == "link" and not tag.closes:
            relation, url = (tag.attributes.get(name, "") for name in ("rel", "href"))
            if relation.lower() in ("stylesheet", "preload") and _LOADER.search(url):
                loaders.append((tag.start, tag.end))
        elif tag.name == "script" and not tag.closes:
            has_script = True
            if _is_loader(tag.attributes, "" if tag.closes_itself else page[tag.end : after.start]):
                loaders.append((tag.start, tag.end if tag.closes_itself else after.end))
    return loaders, has_script


def _is_loader(attributes: dict[str, str], script: str) -> bool:
    kind = attributes.get("type", "").lower()
    return not kind.startswith("math/tex") and (
        kind == "text/x-mathjax-config"
        or attributes.get("id") == "MathJax-script"
        or bool(_LOADER.search(attributes.get("src", "")))
        or mathjax.serves_only_math(script)
    )
