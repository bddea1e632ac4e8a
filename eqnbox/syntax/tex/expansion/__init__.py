"""Tokens in, tokens out: macros, conditionals, counters and the preamble. It builds no node."""

from .stream import Macro, Stream, built_in, environment_macro, missing_argument, template, unclosed

__all__ = [
    "Macro",
    "Stream",
    "built_in",
    "environment_macro",
    "missing_argument",
    "template",
    "unclosed",
]
