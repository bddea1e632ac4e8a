"""The YAML at the top of a Markdown file, and the macros in it."""

from __future__ import annotations

import json
import re

from ..found import Macros
from ..mathjax import in_mathjax_form

_FRONT_MATTER = re.compile(
    r"---[ \t]*\n(?=[\w#\"'])(?:.*\n)*?(?:---|\.\.\.)[ \t]*(?:\n|\Z)"
    r"|\+\+\+[ \t]*\n(?=[\w\[#])(?:.*\n)*?\+\+\+[ \t]*(?:\n|\Z)"
)
_MACROS = re.compile(r"^( *)(?:math|macros):[ \t]*\n((?:\1 .*\n|[ \t]*\n)+)", re.MULTILINE)
_QUOTED = r"""'(?:[^'\n]|'')*'|"(?:[^"\\\n]|\\.)*\""""
_ENTRY = re.compile(rf"^ +({_QUOTED}|\\?\w+): +({_QUOTED}|\\.*)", re.MULTILINE)
_PACKAGES = re.compile(r"\\usepackage(?:\[[^\[\]\n]*\])?\{([\w, -]+)\}")


def front_matter_end(text: str) -> int:
    match = _FRONT_MATTER.match(text)
    return match.end() if match else 0


def macros_in(front_matter: str) -> Macros | None:
    """MyST's `math:`, a theme's `macros:`, and the packages of pandoc's `header-includes`."""
    definitions = {
        _scalar(name): _scalar(body)
        for _, entries in _MACROS.findall(front_matter)
        for name, body in _ENTRY.findall(entries)
    }
    packages = tuple(" ".join(_PACKAGES.findall(front_matter)).replace(",", " ").split())
    if not definitions and not packages:
        return None
    return Macros((0, len(front_matter)), in_mathjax_form(definitions), packages)


def _scalar(written: str) -> str:
    if written.startswith("'"):
        return written[1:-1].replace("''", "'")
    if written.startswith('"'):
        try:
            return str(json.loads(written))
        except ValueError:  # The writer forgot that a backslash escapes here.
            return written[1:-1]
    return written.strip()
