"""The options of `typeset`, and the checks on them."""

import os
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypedDict

from . import limits
from .errors import EqnboxError, did_you_mean
from .font.family import Family, family
from .syntax.tex import Definitions, GivenMacros

FontPath = str | os.PathLike[str]


class OptionArguments(TypedDict, total=False):
    """The keywords that callers pass."""

    syntax: str
    size: float
    display: bool
    font: FontPath | None
    text_font: FontPath | None
    fallback_fonts: Sequence[FontPath]
    macros: GivenMacros
    packages: Sequence[str]
    max_width: float | None
    errors: Literal["raise", "render"]
    numbering: bool | Literal["all"]
    references: Mapping[str, str] | None


class Options(NamedTuple):
    """The same keywords, with their defaults."""

    syntax: str = "auto"
    size: float = 10
    display: bool = True
    font: FontPath | None = None
    text_font: FontPath | None = None
    fallback_fonts: Sequence[FontPath] = ()
    macros: GivenMacros = None
    packages: Sequence[str] = ()
    max_width: float | None = None
    errors: Literal["raise", "render"] = "raise"
    numbering: bool | Literal["all"] = False
    references: Mapping[str, str] | None = None

    def check(self) -> None:
        if self.syntax not in _SYNTAXES:
            hint = did_you_mean(str(self.syntax), _SYNTAXES) or f"use {', '.join(_SYNTAXES)}"
            raise EqnboxError(f"unknown syntax {self.syntax!r}", hint)
        if not _within(self.size, limits.SMALLEST_SIZE, limits.LARGEST_SIZE):
            hint = f"give points, from {limits.SMALLEST_SIZE:g} to {limits.LARGEST_SIZE:g}"
            raise EqnboxError(f"size cannot be {self.size!r}", hint)
        if self.max_width is not None and not _within(self.max_width, 1e-9, float("inf")):
            raise EqnboxError(f"max_width cannot be {self.max_width!r}", "give points, above 0")
        if self.macros and not isinstance(self.macros, str | Mapping | Definitions):
            hint = 'give a preamble, or a mapping such as {"R": r"\\mathbb{R}"}'
            raise EqnboxError("macros must be text, or map text to text", hint)
        if self.errors not in ("raise", "render"):
            raise EqnboxError(f"errors cannot be {self.errors!r}", "use raise or render")

    @property
    def numbered(self) -> bool | str:
        """Only a display gets a number for being one."""
        return self.numbering if self.display else bool(self.numbering)

    def fonts(self) -> Family:
        if not (self.font or self.text_font or self.fallback_fonts):
            return family(None, None, ())
        fallbacks = self.fallback_fonts
        if isinstance(fallbacks, str | os.PathLike):
            fallbacks = [fallbacks]
        return family(
            os.path.abspath(self.font) if self.font else None,
            os.path.abspath(self.text_font) if self.text_font else None,
            tuple(os.path.abspath(path) for path in fallbacks),
        )


def checked(options: OptionArguments) -> Options:
    """A program passes the same few options with each formula, so they are checked once."""
    try:
        return _checked(**options)  # type: ignore[arg-type]
    except TypeError:
        # Such as a list of packages, which is no key for the cache.
        return _checked.__wrapped__(**options)


@lru_cache(maxsize=32, typed=True)
def _checked(**options: Any) -> Options:
    chosen = Options(**options)
    chosen.check()
    # The compiled build holds values to their annotations, so any true value becomes True here.
    return chosen._replace(
        display=bool(chosen.display),
        macros=chosen.macros or None,
        packages=_names(chosen.packages),
        numbering="all" if chosen.numbering == "all" else bool(chosen.numbering),
        references={str(label): str(n) for label, n in (chosen.references or {}).items()} or None,
    )


def _names(packages: Sequence[str] | None) -> tuple[str, ...]:
    names = (packages,) if isinstance(packages, str) else tuple(packages or ())
    if not all(isinstance(name, str) for name in names):
        raise EqnboxError("packages must be names", 'such as ["physics"]')
    return names


_SYNTAXES = ("auto", "tex", "eqn", "box", "mathml", "text")


def _within(number: object, least: float, most: float) -> bool:
    return isinstance(number, (int, float)) and least <= number <= most
