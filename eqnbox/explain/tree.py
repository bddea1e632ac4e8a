"""The annotated tree, for a terminal. The figures come first, so that no text can push them."""

from __future__ import annotations

from collections.abc import Iterator

from eqnbox import Formula

from .parts import COLUMNS, Part, parts_of
from .wording import within

_SYNTAXES = {"tex": "LaTeX", "eqn": "eqn", "box": "box grammar", "mathml": "MathML", "text": "text"}


def tree_text(formula: Formula, encoding: str = "utf-8") -> str:
    parts = parts_of(formula)
    rows = [COLUMNS, *(part.figures() for part in parts)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    labels = [f"source ({_SYNTAXES[formula.syntax]})", *_branches(parts)]
    lines = (
        "  ".join([*map(str.rjust, row, widths), label])
        for row, label in zip(rows, labels, strict=True)
    )
    return within(encoding, "".join(f"{line}\n" for line in lines))


def _branches(parts: list[Part]) -> Iterator[str]:
    trunks: list[str] = []
    yield parts[0].label
    for part in parts[1:]:
        del trunks[part.level - 1 :]
        yield f"{''.join(trunks)}{'└─' if part.is_last else '├─'} {part.label}"
        trunks.append("   " if part.is_last else "│  ")
