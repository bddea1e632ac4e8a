"""The signs for a function and its transform, and the upright e and j that go with them."""

from __future__ import annotations

from ....tree import REL
from ..package import Package
from ._shared import signs

PACKAGE = Package("trfsigns", waiting="e im")

signs(PACKAGE, REL, "⊶ laplace  ⊷ Laplace  ⟜ fourier  ⊸ Fourier")
PACKAGE.macros({"e": r"\ensuremath{\mathrm e}", "im": r"\ensuremath{\mathrm j}"}, text=True)
