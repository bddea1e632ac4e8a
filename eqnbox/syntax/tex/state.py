"""What a document's preamble and its earlier formulas leave to a later one."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .expansion import Macro


class Definitions:
    """What a preamble has defined. It never changes, and is told from another by its identity."""

    def __init__(self, macros: Mapping[str, Macro]) -> None:
        self.macros = macros

    def __reduce__(self) -> tuple[object, ...]:
        return Definitions, (self.macros,)


GivenMacros = str | Mapping[str, str | Sequence[str | int]] | Definitions | None


class State(NamedTuple):
    """What they have defined so far, and the last equation number.

    A number is printed after `prefix`, and as a letter if it is `lettered`. With `grouped`, a
    formula is a group as in a LaTeX document, which only its global definitions outlive.
    """

    macros: Mapping[str, Macro] = {}
    last_number: int = 0
    prefix: str = ""
    lettered: bool = False
    grouped: bool = False
