"""Print a digest of each output of each test formula, so that two builds can be compared."""

from __future__ import annotations

import hashlib
import warnings
from pathlib import Path

import eqnbox

FORMULAS = Path(__file__).parents[1] / "tests/xelatex/formulas.txt"


def digest(source: str) -> str:
    formula = eqnbox.typeset(source, syntax="tex", errors="render", max_width=100)
    texts = formula.svg(), formula.json(), formula.mathml(), formula.omml(), repr(formula.errors)
    return hashlib.sha256("".join(texts).encode() + formula.png() + formula.pdf()).hexdigest()


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for line in FORMULAS.read_text("utf-8").splitlines():
        print(digest(line), line)
