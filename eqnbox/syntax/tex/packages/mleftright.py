"""`\\left` and `\\right` without the thin spaces outside them."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("mleftright")
PACKAGE.macros({"mleft": r"\mathopen{}\mathclose\bgroup\left", "mright": r"\right#1\egroup"})
