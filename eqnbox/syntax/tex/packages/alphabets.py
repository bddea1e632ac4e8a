"""Other packages' names for the alphabets that eqnbox has: euscript, bbm, fixmath and yfonts."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("alphabets")

PACKAGE.macros(
    {
        "EuScript": r"\mathcal{#1}",
        "EuFrak": r"\mathfrak{#1}",
        "mathbold": r"\boldsymbol{#1}",
        "mathbfcal": r"\boldsymbol{\mathcal{#1}}",
        **dict.fromkeys(("mathbbmss", "mathbbmtt"), r"\mathbb{#1}"),
    }
)
PACKAGE.macros(
    dict.fromkeys(("textgoth", "textfrak", "textswab"), r"\ensuremath{\mathfrak{#1}}"), text=True
)
