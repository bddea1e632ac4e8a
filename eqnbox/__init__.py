"""TeX's own geometry for LaTeX and eqn formulas, with no TeX installed.

The names in `__all__`, `eqnbox.testing` and the plug-ins in `eqnbox.ext` are public. Every other
module is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

__all__ = [
    "Box",
    "EqnboxError",
    "Equation",
    "Formula",
    "Glyph",
    "Picture",
    "Rule",
    "Typesetter",
    "troff_equations",
    "typeset",
]

if TYPE_CHECKING:
    from .errors import EqnboxError
    from .formula import Formula
    from .geometry import Box, Glyph, Picture, Rule
    from .troff import Equation, troff_equations
    from .typesetter import Typesetter, typeset
else:
    # Names load on first use, so that the pytest plug-in and `--help` do not start the engine.
    _HOMES = {
        "Box": "geometry",
        "EqnboxError": "errors",
        "Equation": "troff",
        "Formula": "formula",
        "Glyph": "geometry",
        "Picture": "geometry",
        "Rule": "geometry",
        "Typesetter": "typesetter",
        "troff_equations": "troff",
        "typeset": "typesetter",
    }

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'eqnbox' has no attribute {name!r}")
        globals()[name] = found = getattr(import_module(f".{_HOMES[name]}", __name__), name)
        return found

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
