"""Other packages' names for the alphabets that eqnbox has: euscript, bbm, unicode-math, yfonts."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("alphabets")

PACKAGE.macros(
    {
        "EuScript": r"\mathcal{#1}",
        "EuFrak": r"\mathfrak{#1}",
        "symnormal": r"\mathnormal{#1}",
        **dict.fromkeys(("mathsfup", "symsfup"), r"\mathsf{#1}"),
        **dict.fromkeys(("mathbold", "hm"), r"\boldsymbol{#1}"),
        **{
            f"{kind}bf{alphabet}": rf"\boldsymbol{{\math{alphabet}{{#1}}}}"
            for kind in ("math", "sym")
            for alphabet in ("cal", "scr", "frak", "sf", "sfit")
        },
        **dict.fromkeys(("mathbbmss", "mathbbmtt"), r"\mathbb{#1}"),
    }
)
PACKAGE.macros(
    dict.fromkeys(("textgoth", "textfrak", "textswab"), r"\ensuremath{\mathfrak{#1}}"), text=True
)
