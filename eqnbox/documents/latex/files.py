"""Which files a LaTeX document may open: by relative paths, and with TeX's own suffixes."""

from __future__ import annotations

import ntpath
import os
import re
from collections.abc import Iterable, Mapping

from ...syntax.tex.expansion import Macro
from ..folders import suffix_of

INCLUDES = {
    **dict.fromkeys(("input", "include", "subfile", "subfileinclude", "includestandalone"), 1),
    **dict.fromkeys(("import", "subimport", "inputfrom", "subinputfrom"), 2),
    **dict.fromkeys(("includefrom", "subincludefrom"), 2),
    "InputIfFileExists": 1,
}
"""The commands that read a file in place, with the number of arguments that name it."""

LOADS = {
    **dict.fromkeys(("usepackage", "RequirePackage", "RequirePackageWithOptions"), ".sty"),
    **dict.fromkeys(("documentclass", "LoadClass", "LoadClassWithOptions"), ".cls"),
}
"""The commands that load a package or a class, with the suffix that they add."""

_SUFFIXES = {".tex", ".latex", ".ltx", ".sty", ".cls", ".clo", ".def", ".cfg"}
_MOST_SEARCHED = 20


def is_relative(name: str) -> bool:
    """Windows' rules hold everywhere, so that a document means the same on every system."""
    return not (name.startswith(("/", "\\", "~", "|")) or ntpath.splitdrive(name)[0])


def input_path(root: str, macros: Mapping[str, Macro]) -> list[str]:
    """The further folders that the main file at `root` has named, in LaTeX's `\\input@path`."""
    macro = macros.get("\\input@path")
    named = re.findall(r"\{([^{}]+)\}", "".join(map(str, macro.body))) if macro else []
    allowed = (name for name in named[:_MOST_SEARCHED] if is_relative(name) and name.isprintable())
    return [os.path.join(os.path.dirname(root), name) for name in allowed]


def locate(command: str, name: str, folders: Iterable[str]) -> str | None:
    """The first file of that name in these folders. `command` is without its backslash."""
    name = name.strip().strip('"')
    if not name or not is_relative(name) or not name.isprintable():
        return None
    names = [name + LOADS[command]] if command in LOADS else [f"{name}.tex", name]
    for folder in folders:
        for each in names:
            path = os.path.normpath(os.path.join(folder, each))
            # A link must not lead to what a name may not.
            if os.path.isfile(path) and {suffix_of(path), suffix_of(identity(path))} <= _SUFFIXES:
                return path
    return None


def identity(path: str) -> str:
    """The same for all names of one file."""
    return os.path.normcase(os.path.realpath(path))
