"""Quotients: two parts in full size, one above a slash and one below it."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("faktor")

PACKAGE.macros(
    {
        "faktor": r"{\mathpalette\faktor@parts{{#1}{#2}}}",
        "faktor@parts": r"\faktor@styled#1#2",
        # Each part is moved by half the height of a capital.
        "faktor@styled": r"\raise.34em\hbox{$#1#2$}\mkern-5mu\diagup\mkern-4mu"
        r"\lower.34em\hbox{$#1#3$}",
    }
)
