"""Whole documents: from a file's bytes to its formulas, set in order.

`reading` is the way in. `formats` says what a file is, and `decoding` gives its `text`. `finders`
calls the format's finder (`latex`, `markdown`, `rst`, `notebook`, `html` or `troff`), which yields
what it has `found`. A `sequence` sets that, and each result becomes an `equation`.
"""
