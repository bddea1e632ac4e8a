"""LaTeX documents.

`roots` says which main file a chapter belongs to, and `walk` goes through that as LaTeX would. It
reads each file with a `scanner`, knows the `prose` by its tables, has `sources` open what is
included, cuts out the `formulas`, sees through the author's `shorthands`, and keeps the `counters`.
"""
