"""What mathtext reads and LaTeX does not."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress

from matplotlib.mathtext import get_unicode_index

from ... import EqnboxError

_COMMANDS = {
    "mathdefault": r"\mathrm",
    "mathregular": r"\mathrm",
    "default": r"\rm",
    "regular": r"\rm",
    "leftparen": "(",
    "rightparen": ")",
    "leftbrace": r"\{",
    "rightbrace": r"\}",
    "widebar": r"\overline",
    "circumflexaccent": r"\hat",
    "combiningacuteaccent": r"\acute",
    "combiningbreve": r"\breve",
    "combiningdiaeresis": r"\ddot",
    "combiningdotabove": r"\dot",
    "combiningthreedotsabove": r"\dddot",
    "combiningfourdotsabove": r"\ddddot",
    "combininggraveaccent": r"\grave",
    "combiningoverline": r"\bar",
    "combiningrightarrowabove": r"\vec",
    "combiningtilde": r"\tilde",
}

DEFINITIONS = "".join(rf"\providecommand\{name}{{{body}}}" for name, body in _COMMANDS.items())

FIGURE_FONT = re.compile(r"\\(?:math)?(?:default|regular)")
"""In a formula that has one of these, upright letters and digits are those of the figure."""

_NUMBER = r"\\mathdefault\{(?:[-−+\d.,e^{}]|\\times|\\cdot|\\frac|\\overline)*\}"
TICK = re.compile(rf"\$(?:(?:\\times)?{_NUMBER}){{1,2}}\$")
"""A number from one of matplotlib's formatters. It is left to mathtext, to look as it did."""

_COMMAND = re.compile(r"\\[A-Za-z]+")
_BARE_PERCENT = re.compile(r"(?<!\\)((?:\\\\)*)%")
_BARE_SPACE = re.compile(r"(\\hspace\*?\s*\{\s*[-+]?[\d.]+)(?=\s*\})")
_BARE_THICKNESS = re.compile(r"(\\genfrac(?:\s*\{(?:\\.|[^\\{}])*\}){2}\s*\{\s*[\d.]+)(?=\s*\})")


def as_latex(source: str) -> str:
    r"""mathtext takes a bare number for the length of `\hspace` and the bar of `\genfrac`.

    A `%` is the sign: in a source of one line, a comment could only hide the rest.
    """
    source = _BARE_PERCENT.sub(r"\1\\%", source)
    return _BARE_THICKNESS.sub(r"\1pt", _BARE_SPACE.sub(r"\1em", source))


def symbols_for(errors: Iterable[EqnboxError]) -> str:
    """Definitions of the commands at these errors that are mathtext's names for characters."""
    definitions = ""
    for name in dict.fromkeys(error.source[slice(*error.span)] for error in errors):
        if _COMMAND.fullmatch(name):
            with suppress(ValueError):
                definitions += rf"\providecommand{name}{{{chr(get_unicode_index(name))}}}"
    return definitions
