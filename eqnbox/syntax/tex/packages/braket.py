"""Dirac's notation, which eqnbox has built in. Loaded after physics, it takes its names back."""

from __future__ import annotations

from ..package import Package
from ..shorthands import SHORTHANDS

_SHARED_WITH_PHYSICS = "bra ket braket"

PACKAGE = Package("braket", waiting=_SHARED_WITH_PHYSICS)
PACKAGE.macros({name: SHORTHANDS["\\" + name] for name in _SHARED_WITH_PHYSICS.split()})
