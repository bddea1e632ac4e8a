"""The order in which mixed left-to-right and right-to-left text is seen.

This is the implicit part of Unicode's bidirectional algorithm (UAX #9), whose rules are cited.
Explicit embeddings and the pairing of brackets are left out.
"""

from __future__ import annotations

import re
import unicodedata
from itertools import groupby
from typing import Final, TypeVar

_Run = TypeVar("_Run")

# One letter for each character: left, right, number, separator, terminator; "-" is neutral.
_KINDS: Final = {
    "L": "L",
    "R": "R",
    "AL": "R",
    "EN": "n",
    "AN": "n",
    "CS": "s",
    "ES": "s",
    "ET": "t",
}


def embedding_levels(text: str) -> list[int]:
    """A level for each character. An odd one runs from right to left."""
    if text.isascii():
        return [0] * len(text)
    letters: list[str] = []
    for char in text:
        kind = unicodedata.bidirectional(char)
        letters.append(letters[-1] if kind == "NSM" and letters else _KINDS.get(kind, "-"))  # W1
    kinds = "".join(letters)
    if "R" not in kinds:
        return [0] * len(text)
    base = next(kind for kind in kinds if kind in "LR")  # P2
    kinds = re.sub("(?<!t)t*n(?:s?n)*t*", lambda number: "n" * len(number[0]), kinds)  # W4, W5
    kinds = re.sub("L[^R]*", lambda run: run[0].replace("n", "L"), base + kinds) + base  # W7

    def resolve(neutrals: re.Match[str]) -> str:  # N1, N2
        sides = (kinds[neutrals.start() - 1] + kinds[neutrals.end()]).replace("n", "R")
        return (sides[0] if sides[0] == sides[1] else base) * len(neutrals[0])

    levels = {"L": 2 if base == "R" else 0, "R": 1, "n": 2}  # I1, I2
    return [levels[kind] for kind in re.sub("[-st]+", resolve, kinds)[1:-1]]


def visual_order(runs: list[tuple[int, _Run]]) -> list[_Run]:
    """Runs, each given with its level, from left to right (L2)."""
    for least in range(max((level for level, _ in runs), default=0), 0, -1):
        groups = groupby(runs, key=lambda run: run[0] >= least)
        runs = [run for turned, group in groups for run in [*group][:: -1 if turned else 1]]
    return [run for _, run in runs]
