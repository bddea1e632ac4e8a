"""Sphinx's directives, which reStructuredText and MyST share."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..errors import Span
from .found import Excerpt, Found

LITERAL = frozenset(
    {"code", "code-block", "sourcecode", "code-cell", "code-tab", "literalinclude", "include"}
    | {"raw", "raw-cell", "highlight", "doctest", "testcode", "testoutput", "testsetup"}
    | {"testcleanup", "ipython", "plot", "jupyter-execute", "jupyter-input", "jupyter-output"}
    | {"nbinput", "nboutput", "prompt", "program-output", "command-output", "productionlist"}
    | {"toctree", "autosummary", "graphviz", "graph", "digraph", "mermaid", "uml", "tikz"}
    | {"meta", "image"}
)
"""The directives whose content is not markup."""

_OPTIONS = re.compile(r"^[ \t]*:(label|name|class|no-?wrap|enumerated|typst):(?!\S).*\n?", re.M)
_YAML_OPTIONS = re.compile(r"\A\s*---\n(?:.*\n)*?---(?:\n|\Z)")
_LABEL = re.compile(r"^[ \t]*:?(?:label|name):[ \t]+(\S.*)", re.MULTILINE)
_NO_WRAP = re.compile(r"^[ \t]*:?no-?wrap:", re.MULTILINE)
_BLANK_LINES = re.compile(r"(?<=\S)(?<!\\\\)[ \t]*\n(?:[ \t]*\n)+")


def math_directive(content: Excerpt, extent: Span) -> Iterator[Found]:
    """`content` is all that follows the directive's name: its argument, options and body."""
    options: list[str] = []

    def set_aside(option: str) -> str:
        options.append(option)
        return ""

    body = content.sub(_YAML_OPTIONS, set_aside).sub(_OPTIONS, set_aside).stripped()
    written = "\n".join(options)
    if not _NO_WRAP.search(written):
        body = in_rows(body)
    label = named[1].strip(" \t\"'") if (named := _LABEL.search(written)) else None
    if body.text:
        yield Found(*extent, body, True, label=label, numbered=bool(label), markup="fence")


def in_rows(display: Excerpt) -> Excerpt:
    """For Sphinx, a blank line parts two equations."""
    return display.stripped().sub(_BLANK_LINES, lambda _: "\n\\\\\n")
