"""chemmacros' signs for acids and for the standard state."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("chemmacros")

_SIGNS = {
    "standardstate": "{⦵}",
    "pH": r"\mathrm{pH}",
    "pOH": r"\mathrm{pOH}",
    **{f"K{kind}": rf"K_{{\mathrm {kind}}}" for kind in "abw"},
    **{f"pK{kind}": rf"\mathrm pK_{{\mathrm {kind}}}" for kind in "ab"},
}

PACKAGE.macros({name: rf"\ensuremath{{{sign}}}" for name, sign in _SIGNS.items()}, text=True)
