"""What Word's and PowerPoint's plug-ins share."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .. import EqnboxError, Formula, typeset

M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
DPI = 600
EMU_IN_A_POINT = 12700

_CONSTRUCTS = """
acc bar borderBox box d eqArr f func groupChr limLow limUpp m nary phant rad sPre sSub sSubSup sSup
"""


def set_for_paragraph(
    source: str, options: dict[str, Any], *, size: float, scale: float, alone: bool
) -> Formula:
    """As in Word, a formula is a display if its paragraph holds nothing else."""
    size = options.get("size", size)
    if not isinstance(scale, int | float) or not scale > 0:
        raise EqnboxError(f"scale cannot be {scale!r}", "give a factor, such as 1.2")
    scaled = size * scale if isinstance(size, int | float) else size
    return typeset(source, **{"display": alone, **options, "size": scaled})


def appearances(math: Any) -> Iterator[Any]:
    """The `w:rPr` of each run and each construct, made where there is none."""

    def child(parent: Any, name: str, place: int) -> Any:
        if parent.find(name) is None:
            parent.insert(place, parent.makeelement(name))
        return parent.find(name)

    for run in [*math.iter(M + "r")]:
        yield child(run, W + "rPr", len(run) - 1)
    for construct in [*math.iter(*(M + name for name in _CONSTRUCTS.split()))]:
        properties = child(construct, construct.tag + "Pr", 0)
        yield child(child(properties, M + "ctrlPr", len(properties)), W + "rPr", 0)
