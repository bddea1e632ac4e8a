"""What a document's LaTeX formulas leave to its later ones."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from .expansion import Macro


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
