"""TeX's own geometry for LaTeX and eqn formulas, with no TeX installed.

The names in `__all__`, `eqnbox.testing` and the plug-ins in `eqnbox.ext` are public. Every other
module is private.
"""

from .errors import EqnboxError
from .formula import Formula
from .geometry import Box, Glyph, Picture, Rule
from .typesetter import Typesetter, typeset

__version__ = "0.1.0"

__all__ = [
    "Box",
    "EqnboxError",
    "Formula",
    "Glyph",
    "Picture",
    "Rule",
    "Typesetter",
    "typeset",
]
