"""Text that is underlined, struck out or highlighted, as the packages ulem and soul name it."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("ulem")
PACKAGE.macros(
    {
        "uline": r"\underline{#1}",
        "uuline": r"\underline{\underline{#1}}",
        "xout": r"\xcancel{#1}",
        "hl": r"\bbox[yellow]{#1}",
    },
    text=True,
)
