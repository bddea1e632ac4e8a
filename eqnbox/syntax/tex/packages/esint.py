"""More integral signs."""

from __future__ import annotations

from ..package import Package
from ._shared import large_operators

PACKAGE = Package("esint")

large_operators(
    PACKAGE,
    "never",
    """
    ∳ ointctrclockwise varointctrclockwise  ∲ ointclockwise varointclockwise  ∯ varoiint
    ⨖ sqint  ∱ landupint  ⨑ landdownint
    """,
)
PACKAGE.macros({"dotsint": r"\idotsint"})
