"""TeX's own geometry for LaTeX and eqn formulas, with no TeX installed.

The names in `__all__`, `eqnbox.testing` and the plug-ins in `eqnbox.ext` are public. Every other
module is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.2.0"

__all__ = [
    "Box",
    "EqnboxError",
    "Equation",
    "Formula",
    "Glyph",
    "Outline",
    "Picture",
    "Rule",
    "Typesetter",
    "read_document",
    "troff_equations",
    "typeset",
]

if TYPE_CHECKING:
    from .documents.equation import Equation
    from .documents.reading import read_document, troff_equations
    from .errors import EqnboxError
    from .formula import Formula
    from .geometry import Box, Glyph, Outline, Picture, Rule
    from .typesetter import Typesetter, typeset
else:
    # Names load on first use, so that the pytest plug-in and `--help` do not start the engine.
    _HOMES = {
        "Box": "geometry",
        "EqnboxError": "errors",
        "Equation": "documents.equation",
        "Formula": "formula",
        "Glyph": "geometry",
        "Outline": "geometry",
        "Picture": "geometry",
        "Rule": "geometry",
        "Typesetter": "typesetter",
        "read_document": "documents.reading",
        "troff_equations": "documents.reading",
        "typeset": "typesetter",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'eqnbox' has no attribute {name!r}")
        globals()[name] = found = getattr(import_module(f".{_HOMES[name]}", __name__), name)
        return found

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
