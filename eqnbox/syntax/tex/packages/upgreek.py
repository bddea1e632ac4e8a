"""Upright Greek capitals under upgreek's names. The small letters are built in."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("upgreek")

_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"

PACKAGE.macros({"Up" + name.lower(): "\\up" + name for name in _CAPITALS.split()})
