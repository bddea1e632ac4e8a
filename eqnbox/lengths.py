"""The lengths that are LaTeX's own and not the font's. They are points unless marked."""

from functools import lru_cache
from typing import Final

SCRIPT_SPACE: Final = 0.5
NULL_DELIMITER_SPACE: Final = 1.2

DELIMITER_FACTOR: Final = 0.901
DELIMITER_SHORTFALL: Final = 5.0
BIG_DELIMITER_STEP: Final = 1.2
"""Times the size of a parenthesis."""
BIG_DELIMITER_FACTOR: Final = 0.99
"""With the usual factor, `\\big` would take a size that OpenType fonts have and TeX's lack."""

BINOMIAL_DELIMITER_SIZES: Final = (2.39, 1.0, 1.45, 1.35)
"""amsmath's, in ems of each of the four styles."""

THIN_MU: Final = 3
MEDIUM_MU: Final = 4
THICK_MU: Final = 5
ARROW_PADDING_MU: Final = 11
BRACE_GAP: Final = 0.15
"""Ems, between a brace's tips and what it covers."""

# Ems of text, for `\vdots` and `\ddots`.
DOT_PITCH: Final = 0.4
SPACE_OVER_DOTS: Final = 0.6
DIAGONAL_DOT_LIFTS: Final = (0.1, 0.4, 0.7)

BASELINE_SKIP: Final = 1.2
"""Ems of text. A strut is as high and deep together."""
STRUT_HEIGHT_SHARE: Final = 0.7
LINE_SKIP: Final = 1.0
JOT: Final = 3.0
SMALL_MATRIX_BASELINE_SKIP: Final = 6.0
SMALL_MATRIX_LINE_SKIP: Final = 1.5

TAG_SEPARATION: Final = 2.0
"""Ems, between a line and its number. On a page, the number would stand at the margin."""

COLUMN_SEPARATION: Final = 5.0
RULE_WIDTH: Final = 0.4
DOUBLE_RULE_SEPARATION: Final = 2.0
DASH: Final = 2.0
FRAME_SEPARATION: Final = 3.0
STRIKE_OVERHANG: Final = 1.0
ARROWHEAD: Final = 0.35
"""Ems, along the arrow of `\\cancelto`."""

SMALL_CAPS_SCALE: Final = 0.78
SENTENCE_SPACE: Final = 4 / 3
"""Times the space between words."""

SCRIPT_SIZES: Final = {
    5.0: (5.0, 5.0),
    6.0: (5.0, 5.0),
    7.0: (5.0, 5.0),
    8.0: (6.0, 5.0),
    9.0: (6.0, 5.0),
    10.95: (8.0, 6.0),
    12.0: (8.0, 6.0),
    14.4: (10.0, 7.0),
    17.28: (12.0, 10.0),
    20.74: (14.4, 12.0),
    24.88: (20.74, 17.28),
}
"""For LaTeX's named sizes of text. At 10 points and all others, the font's percentages hold."""

# The space between two atoms (The TeXbook, chapter 18).
# A row for the class on the left, a column for that on the right. Scripts omit those in brackets.
_TABLE: Final = """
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
_ROWS: Final = [line.split()[1:] for line in _TABLE.strip().splitlines()[1:]]
_MU: Final = {"0": 0, "1": THIN_MU, "2": MEDIUM_MU, "3": THICK_MU}


@lru_cache(maxsize=64)
def spacing_table(mu: float, *, in_script: bool) -> list[list[float]]:
    """Points, indexed by the left atom's class and then the right one's."""
    return [
        [0.0 if in_script and "(" in entry else _MU[entry.strip("()")] * mu for entry in row]
        for row in _ROWS
    ]
