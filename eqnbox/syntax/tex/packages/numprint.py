r"""Numbers in groups of three digits, with a unit or none: `\numprint[m]{12345.6e7}`."""

from __future__ import annotations

from ....tree import Node
from ..expansion import Stream
from ..package import Package, options_of
from ..parser import Parser
from ..tokens import Token
from ._rewriting import written

PACKAGE = Package("numprint", waiting="np")

_ENGLISH = "group-separator={,}"
_CONTINENTAL = r"output-decimal-marker={,},exponent-product=\cdot"
_LANGUAGES_WITH_A_POINT = {"english", "american", "british", "UKenglish", "USenglish"}


def _is_english(stream: Stream) -> bool:
    """The package's own marks are the continent's. `autolanguage` takes those of babel's."""
    if "autolanguage" not in (PACKAGE.options(stream) or ()):
        return False
    languages = options_of(stream, "babel")
    return not languages or languages[-1] in _LANGUAGES_WITH_A_POINT


@PACKAGE.handler("numprint np", text=True)
def number(parser: Parser, items: list[Node], token: Token) -> None:
    unit, digits = parser.raw_optional(token), parser.raw_argument(token)
    span = parser.since(token[1])
    marks = _ENGLISH if _is_english(parser) else _CONTINENTAL
    latex = written(rf"\num[group-minimum-digits=4,{marks}]{{#1}}", span, digits)
    if unit:
        latex += written(r"\ensuremath{\,\mathrm{#1}}", span, unit)
    parser.push(latex, span)
