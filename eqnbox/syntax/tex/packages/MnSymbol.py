"""The signs for which authors load MnSymbol or mathabx."""

from __future__ import annotations

from ....tree import BIN, REL
from ..package import Package
from ._shared import large_operators, signs

PACKAGE = Package("MnSymbol")

signs(PACKAGE, BIN, "⊍ cupdot  ⩀ capdot")
signs(PACKAGE, REL, "⫫ upmodels")
large_operators(PACKAGE, "display", "⨃ bigcupdot")
large_operators(PACKAGE, "never", "⨋ sumint")
PACKAGE.macros({"udots": r"\iddots"})
