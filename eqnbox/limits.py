"""The most that one formula may ask for. Each stands far above real use."""

SOURCE_LENGTH = 100_000
"""Characters of source."""

PREAMBLE_LENGTH = 1_000_000
"""Characters of a preamble, with all the files that it loads."""

NESTING = 120
"""Levels of groups, arguments, scripts, fences and tables. No stage spends more than six Python
frames on a level, which keeps them all inside the interpreter's default of 1,000."""

EXPANSION = 100_000
"""Tokens (LaTeX) or characters (eqn) that macros may add."""

EXPANSION_WORK = 1_000_000
"""Tokens that LaTeX macros may pass on as arguments, counted each time."""

TABLE_CELLS = 20_000
"""Cells of all tables together, empty ones included."""

DIMENSION = 10_000.0
"""Points, at size 10: a length that the source states, or the size of a stretched sign."""

SMALLEST_SIZE, LARGEST_SIZE = 0.01, 1_000.0
"""Points: the `size` option, or a size that the source states."""

PIECES = 100_000
"""Repeated pieces of stretched signs, and dashes of dashed lines."""

PIXELS = 25_000_000
"""Pixels of one picture."""

PAINTED_PIXELS = 10 * PIXELS
"""Pixels that the signs of one picture paint, counted each time where they overlap."""

PROBLEMS = 10
"""Mistakes reported for one formula."""
