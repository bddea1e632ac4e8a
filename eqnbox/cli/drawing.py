"""The format and look of what `render` writes."""

from __future__ import annotations

import os
from typing import Any, NamedTuple

import eqnbox

from .terminal import Failure, file_errors, report

FORMATS = ("svg", "png", "pdf", "json", "mml")
BINARY_FORMATS = ("png", "pdf")
DEFAULT_DPI = 300.0
STDOUT = "/dev/stdout"
"""What `Formula.save` takes for standard output, on every system."""


def format_of(path: str) -> str | None:
    """The format that a file's suffix names."""
    suffix = os.path.splitext(path)[1].lower().removeprefix(".")
    return suffix if suffix in FORMATS else None


class Drawing(NamedTuple):
    """`look` holds those of color, background and margin that were given."""

    format: str
    dpi: float
    look: dict[str, Any]

    @property
    def suffix(self) -> str:
        return f".{self.format}"

    def check(self) -> None:
        """Try the options on a mere dot, so that a bad one is not blamed on a formula."""
        if not self.look and self.dpi == DEFAULT_DPI:
            return
        dot = eqnbox.typeset(".", syntax="box")
        try:
            dot.svg(**self.look)
            dot.picture(dpi=self.dpi)
        except eqnbox.EqnboxError as error:
            raise Failure(report(error.message, error.hint)) from None

    def save(self, formula: eqnbox.Formula, path: str) -> None:
        with file_errors("write", "standard output" if path == STDOUT else path):
            formula.save(path, format=self.format, dpi=self.dpi, **self.look)

    def picture(self, formula: eqnbox.Formula) -> eqnbox.Picture:
        """In pixels for PNG, and otherwise in points."""
        dpi = self.dpi if self.format == "png" else None
        return formula.picture(dpi=dpi, margin=self.look.get("margin", 0))
