"""The formulas that are timed."""

from __future__ import annotations

import json
from pathlib import Path

Formula = tuple[str, bool]
"""LaTeX, and whether it is display."""


def own_formulas() -> list[Formula]:
    lines = Path(__file__).with_suffix(".txt").read_text("utf-8").splitlines()
    return [(line.strip("$"), line[0] != "$") for line in lines if line and line[0] != "#"]


def formulas_in(paths: list[Path]) -> list[Formula]:
    """The distinct ones. Each line of a file is JSON with `src`, and may have `display`."""
    lines = (line for path in paths for line in path.read_text("utf-8").split("\n"))
    rows = (json.loads(line) for line in lines if line.strip())
    return list(dict.fromkeys((row["src"], row.get("display", True)) for row in rows))
