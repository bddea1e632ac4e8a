"""The sign that ends a proof."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("amsthm")
PACKAGE.macros({"qedsymbol": r"\ensuremath\square", "qed": r"\quad\qedsymbol"}, text=True)
