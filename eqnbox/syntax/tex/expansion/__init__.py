"""Tokens in, tokens out: macros, conditionals, counters and the preamble. It builds no node.

Every formula needs `stream`. What `primitives` gathers is imported when a command needs it.
"""

from .macro import Macro, built_in, environment_macro, template
from .stream import Stream, missing_argument, unclosed

__all__ = [
    "Macro",
    "Stream",
    "built_in",
    "environment_macro",
    "missing_argument",
    "template",
    "unclosed",
]
