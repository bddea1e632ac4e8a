"""The options that the plug-ins share, and what follows from them for every page of a site."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping
from html import escape
from typing import Any, Literal

from .. import EqnboxError, Typesetter, typeset
from ..output.stylesheet import style_sheet
from ..output.web import WebPage
from ..output.web_svg import Pictures

OPTIONS = {
    "macros": "A LaTeX preamble, or a mapping from commands to their bodies",
    "font": "The path of an OpenType math font",
    "fallback_fonts": "Paths of fonts for characters that the others lack",
    "packages": "LaTeX packages to load, such as physics",
    "scale": "The size of math as a multiple of the text's, where x-heights would else match",
    "numbering": "Which displays are numbered: none, ams or all",
    "standalone": "Whether each formula has its own outlines, as WeasyPrint needs",
    "stylesheet": "The URL of the style sheet, for a page that may not hold it",
}

Markup = Literal["html", "xhtml", "epub", "epub2"]
"""What is `xhtml` is HTML too."""

_NUMBERINGS: dict[str, bool | str] = {"none": False, "ams": True, "all": "all"}
_ANSWERS = {"none": None, "": None, "true": True, "1": True, "false": False, "0": False}
_LEAST_SCALE, _MOST_SCALE = 0.1, 10


class Site:
    """Takes `OPTIONS`, of which None and "" mean the default, and any other of `typeset`.

    It raises EqnboxError for a bad one, so that no formula gets the blame.
    """

    def __init__(
        self,
        *,
        scale: object = None,
        numbering: object = None,
        standalone: object = None,
        stylesheet: object = None,
        **options: Any,
    ) -> None:
        self.options: Any = {name: value for name, value in options.items() if value}
        if isinstance(packages := options.get("packages"), str):
            self.options["packages"] = packages.replace(",", " ").split()
        Typesetter(**self.options)
        self.options["numbering"] = _numbering(numbering)
        self._scale = _checked_scale(scale)
        if str(standalone).lower() not in _ANSWERS:
            raise EqnboxError(f"standalone cannot be {standalone!r}", "use true or false")
        self._standalone = _ANSWERS[str(standalone).lower()]
        if not isinstance(stylesheet, str | None):
            raise EqnboxError(f"stylesheet cannot be {stylesheet!r}", "give a URL")
        self.stylesheet = stylesheet

    def css(self, numbered: str = "", *, is_book: bool = False) -> str:
        size = f"{self._scale:g}em" if self._scale else _matching_size(self.options.get("font"))
        return style_sheet(size, numbered, is_book=is_book)

    def page(
        self,
        markup: Markup = "xhtml",
        *,
        styled: bool = False,
        standalone: bool = False,
        moves: bool = False,
        numbered: str = "",
    ) -> WebPage:
        """A page that is `styled` has the style sheet from its host.

        `standalone` is the host's advice, which the option overrides. What the host `moves` or
        copies is standalone in any case.
        """
        is_book = markup in ("epub", "epub2")
        if self._standalone is not None:
            standalone = self._standalone
        elif is_book or "weasyprint" in sys.modules:
            # A book is zipped, and its readers cut up its chapters. WeasyPrint, which the page may
            # be for, follows no reference from one picture into another.
            standalone = True
        # XHTML 1.1 wants the type, and HTML wants none.
        opener = '<style type="text/css">' if markup == "epub2" else "<style>"
        within = before = ""
        if self.stylesheet and not styled:
            before = f'<link rel="stylesheet" href="{escape(self.stylesheet)}"/>'
        elif not styled:
            # In a body it is valid only within an `svg`, where WeasyPrint does not look.
            within = f"{opener}{self.css(numbered, is_book=is_book)}</style>"
            if standalone and not is_book:
                within, before = "", within
        pictures = Pictures(standalone or moves, xml=markup != "html")
        return WebPage(pictures, within=within, before=before, spoken=markup != "epub2")


def _matching_size(font: Any) -> str:
    """The size at which the font's x is as high as that of the text around it."""
    x = typeset("x", syntax="tex", font=font)
    return f"{x.size / x.height:.3f}ex"


def usable(
    macros: Mapping[str, Any], packages: Iterable[object]
) -> tuple[dict[str, Any], list[str], list[str]]:
    """Of what was written for MathJax: the macros and packages to use, and the others' faults.

    Most of MathJax's packages are built in here, or mean nothing, so those go unmentioned.
    """
    known = [name for name in map(str, packages) if not _refusal(packages=[name])]
    if not _refusal(macros=macros, packages=known):
        return dict(macros), known, []
    refusals = {name: _refusal(macros={name: body}) for name, body in macros.items()}
    good = {name: body for name, body in macros.items() if not refusals[name]}
    return (
        good,
        known,
        [f"the macro {name!r} is left out: {why}" for name, why in refusals.items() if why],
    )


def _refusal(**options: Any) -> str:
    try:
        Typesetter(**options)
    except EqnboxError as error:
        return error.message
    return ""


def refuse_unknown(options: Mapping[str, object], known: Iterable[str]) -> None:
    if unknown := options.keys() - set(known):
        raise EqnboxError(f"unknown option {min(unknown)!r}", f"use {', '.join(known)}")


def _numbering(choice: object) -> bool | str:
    """What `typeset` takes for one of MathJax's names."""
    if isinstance(choice, bool):
        return choice
    name = "ams" if choice in (None, "") else str(choice).lower()
    if name not in _NUMBERINGS:
        raise EqnboxError(f"numbering cannot be {choice!r}", "use none, ams or all")
    return _NUMBERINGS[name]


def _checked_scale(scale: object) -> float | None:
    """A host's command line gives a number as text."""
    if scale in (None, ""):
        return None
    try:
        if _LEAST_SCALE <= (factor := float(str(scale))) <= _MOST_SCALE:
            return factor
    except ValueError:
        pass
    hint = f"give a multiple of the text's size, from {_LEAST_SCALE} to {_MOST_SCALE}"
    raise EqnboxError(f"scale cannot be {scale!r}", hint)
