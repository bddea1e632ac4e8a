"""The space between two atoms, by their classes (The TeXbook, chapter 18)."""

from __future__ import annotations

from ..lengths import MEDIUM_MU, THICK_MU, THIN_MU

# A row for the class on the left, a column for that on the right. Scripts omit those in brackets.
_TABLE = """
         ord  op   bin  rel  open close punct inner
  ord    0    1    (2)  (3)  0    0     0     (1)
  op     1    1    0    (3)  0    0     0     (1)
  bin    (2)  (2)  0    0    (2)  0     0     (2)
  rel    (3)  (3)  0    0    (3)  0     0     (3)
  open   0    0    0    0    0    0     0     0
  close  0    1    (2)  (3)  0    0     0     (1)
  punct  (1)  (1)  0    (1)  (1)  (1)   (1)   (1)
  inner  (1)  1    (2)  (3)  (1)  0     (1)   (1)
"""
_ROWS = [line.split()[1:] for line in _TABLE.strip().splitlines()[1:]]
_MU = {"0": 0, "1": THIN_MU, "2": MEDIUM_MU, "3": THICK_MU}


def spacing_table(mu: float, *, in_script: bool) -> list[list[float]]:
    """Points, indexed by the left atom's class and then the right one's."""
    return [
        [0.0 if in_script and "(" in entry else _MU[entry.strip("()")] * mu for entry in row]
        for row in _ROWS
    ]


NO_SPACING = spacing_table(0.0, in_script=False)
