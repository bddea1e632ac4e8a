"""Imports run one way, and heavy libraries load only when they are needed."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import eqnbox

PACKAGE = Path(eqnbox.__file__).parent

# What each part of the engine may import, beside the modules that everything may.
BASICS = {"errors", "limits", "lengths", "colors", "files", "stack"}
ENGINE = {
    **{name: set() for name in BASICS},
    "tree": set(),
    "syntax": {"tree"},
    "font": {"tree"},
    "boxes": {"font"},
    "layout": {"tree", "font", "boxes"},
    "ship": {"boxes"},
    "geometry": {"boxes", "ship", "syntax"},
    "markup": {"tree", "syntax"},
    "output": {"tree", "font", "boxes", "ship", "geometry"},
    "options": {"font", "syntax"},
    "pipeline": {"tree", "syntax", "layout", "boxes", "ship", "options"},
    "formula": {"pipeline", "options", "geometry", "output", "markup", "layout"},
    "typesetter": {"formula", "pipeline", "options"},
    "documents": {"typesetter", "formula", "pipeline", "options", "syntax", "tree"},
}
# These use the public API alone, and the helper that writes a file atomically.
CLIENTS = {
    "cli": {"explain", "documents", "ext"},
    "explain": set(),
    "ext": {"documents", "output", "formula"},
    "testing": set(),
    "pytest_plugin": {"testing"},
    "__main__": {"cli"},
}


def imports(path):
    """The full name of everything that a module imports."""
    package = ["eqnbox", *path.relative_to(PACKAGE).parts[:-1]]
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else []
            module = node.module.split(".") if node.module else []
            yield from ([*base, *module, alias.name] for alias in node.names)


def part_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


MODULES = sorted(path for path in PACKAGE.rglob("*.py") if part_of(path) != "__init__")


@pytest.mark.parametrize("path", MODULES, ids=lambda path: str(path.relative_to(PACKAGE)))
def test_imports_run_one_way(path):
    part = part_of(path)
    if part in ENGINE:
        allowed = ENGINE[part] | BASICS
    else:
        allowed = CLIENTS[part] | {*eqnbox.__all__, "__version__", "files"}
    used = {name[1] for name in imports(path) if name[0] == "eqnbox" and len(name) > 1}
    assert used - {part} <= allowed


def test_only_font_opens_a_font():
    libraries = {"uharfbuzz", "freetype"}
    users = {part_of(path) for path in MODULES for name in imports(path) if name[0] in libraries}
    assert users == {"font"}


def test_an_svg_of_latex_loads_no_rasteriser_and_no_other_reader():
    script = "import sys, eqnbox; eqnbox.typeset('x^2').svg(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "eqnbox.syntax.tex" in loaded
    assert not {"PIL", "freetype", "pydyf", "click", "eqnbox.syntax.eqn.parser"} & set(loaded)
