"""Where callers start: `typeset` for one formula, a Typesetter for those of a document."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .errors import together
from .formula import Formula
from .options import OptionArguments, checked
from .pipeline import Memory, run

if TYPE_CHECKING:
    from typing_extensions import Unpack

_NOTHING_DEFINED = Memory()


def typeset(source: str, **options: Unpack[OptionArguments]) -> Formula:
    """Set one formula. What it defines is forgotten afterwards.

    syntax          "auto" (the default), "tex", "eqn", "box", "mathml" or "text"
    size            in points; 10 by default
    display         False sets the formula as within a line of text
    font            the path of an OpenType math font
    text_font       the path of a font for upright words
    fallback_fonts  paths of fonts for characters that the others lack
    macros          a LaTeX preamble, or a mapping from commands to what they stand for
    packages        names of LaTeX packages to load, such as "physics"
    max_width       break the formula into lines of at most this many points
    errors          "render" draws a bad part in red, where "raise" raises EqnboxError
    numbering       True numbers equations as LaTeX does, and "all" every display
    references      what `\\ref` and `\\eqref` give for labels that are defined elsewhere
    """
    chosen = checked(options)
    result = run(source, chosen, _NOTHING_DEFINED)
    if result.errors and chosen.errors == "raise":
        raise together(result.errors)
    return Formula(result, chosen, _NOTHING_DEFINED)


class Typesetter:
    """Carries options, macros, definitions and equation numbers through a document.

    It takes the options of `typeset`. `copy.copy` gives one that goes on independently.
    """

    def __init__(self, **options: Unpack[OptionArguments]) -> None:
        self._given = options
        chosen = checked(options)
        self._memory = _NOTHING_DEFINED
        # A bad font or macro is the caller's mistake, not that of the first formula.
        chosen.fonts()
        if chosen.macros or chosen.packages:
            run("", chosen._replace(syntax="tex"), self._memory)

    def typeset(self, source: str, **options: Unpack[OptionArguments]) -> Formula:
        """Set the document's next formula. Options given here hold for it alone."""
        chosen = checked(self._given | options)
        before = self._memory
        result = run(source, chosen, before)
        # Definitions outlive a mistake beside them, or every later use would fail too.
        self._memory = result.memory
        if result.errors and chosen.errors == "raise":
            raise together(result.errors)
        return Formula(result, chosen, before)
