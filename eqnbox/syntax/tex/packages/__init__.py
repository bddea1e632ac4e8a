"""LaTeX's packages. Each module has a `PACKAGE`, and is imported when it is first needed."""

from __future__ import annotations

NAMES: tuple[str, ...] = (
    *("siunitx", "mhchem"),
    *("physics", "tensor", "braket", "mathtools", "extarrows", "centernot", "esvect", "accents"),
    *("colortbl", "stacks", "graphicx", "hyperref", "html", "citations", "bbox", "enclose"),
    *("esint", "stmaryrd", "wasysym", "upgreek", "xfrac", "relsize", "mleftright", "commath"),
    *("nicematrix", "blkarray", "empheq", "cases", "IEEEtrantools", "proof", "plain"),
    *("tcolorbox", "gensymb", "textgreek", "ulem", "csquotes", "MnSymbol", "alphabets"),
    *("units", "SIunits", "beamer", "glossaries", "derivative", "trfsigns", "chemmacros"),
    *("amsthm", "numprint", "faktor", "lineno", "algpseudocode", "breqn", "ams_internals"),
    *("pifont", "unicode_math", "drawing"),
)
"""In the order in which they are asked for a command that nothing else knows."""
