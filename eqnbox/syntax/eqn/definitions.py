"""What a document's equations pass on to the later ones."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, NamedTuple

Font = Literal["roman", "italic", "bold", "bold-italic", "sans", "mono"]


class Macro(NamedTuple):
    body: str
    takes_arguments: bool


class Definitions(NamedTuple):
    """It is replaced, never changed, and so are its mappings."""

    macros: Mapping[str, Macro | None] = {}
    """None stands for a word that `undef` has taken away."""

    char_types: Mapping[str, str] = {}
    size: float | None = None
    letter_font: Font = "italic"
    roman_font: Font = "roman"
    bold_font: Font = "bold"

    delimiters: str = ""
    """The two characters around inline equations. `delim off` keeps them for `delim on`."""

    delimiters_on: bool = False
