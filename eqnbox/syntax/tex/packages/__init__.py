"""LaTeX's packages. Each module has a `PACKAGE`, and is imported when it is first needed."""

from __future__ import annotations

NAMES: tuple[str, ...] = tuple(
    ["physics", "tensor", "braket", "extarrows", "centernot", "esvect", "accents", "esint", "stmaryrd", "wasysym", "graphicx", "hyperref", "html", "citations", "bbox", "enclose", "drawing"]
)
"""In the order in which they are asked for a command that nothing else knows."""
