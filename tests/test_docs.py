"""The README and the manual are true: their code runs, and what is generated in them is current."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from eqnbox import limits
from programs import program

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
OUTSIDE_PROGRAMS = {"pandoc", "dot"}


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```$", page.read_text("utf-8"))


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def run(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        command, cwd=folder, env=os.environ | {"PATH": path}, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pages_with("python")
def test_the_code_runs(page, tmp_path):
    for block in blocks(page, "python"):
        if "def test_" in block:
            (tmp_path / "test_block.py").write_text(block, "utf-8")
            run([sys.executable, "-m", "pytest", "--eqnbox-update"], tmp_path)
        else:
            run([sys.executable, "-c", block], tmp_path)


@pages_with("console")
def test_the_commands_run_and_print_what_is_shown(page, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", block):
            for name in OUTSIDE_PROGRAMS.intersection(command.split()):
                program(name)
            printed = run(["bash", "-o", "pipefail", "-c", command], tmp_path)
            assert {*shown.splitlines()} - {"...", ""} <= {*printed.splitlines()}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?ms)^```.*?^```$|`[^`\n]*`", "", page.read_text("utf-8"))
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_limits_are_stated():
    stated = re.findall(r"(?m)\| ([\d,]+) \|$", (ROOT / "docs/errors.md").read_text("utf-8"))
    names = {name for name in vars(limits) if name.isupper()} - {"PROBLEMS", "SMALLEST_SIZE"}
    assert sorted(stated) == sorted(f"{getattr(limits, name):,.0f}" for name in names)


def test_what_is_generated_is_current(tmp_path):
    program("dot")
    program("chromium")
    run([sys.executable, ROOT / "scripts/redraw.py", tmp_path], tmp_path)
    drawn = sorted(path.name for path in (tmp_path / "images").iterdir())
    assert drawn == sorted(path.name for path in (ROOT / "docs/images").iterdir())
    for path in [*tmp_path.glob("*.md"), *tmp_path.glob("images/*.svg")]:
        # Graphviz's drawing varies with its version and the fonts that it finds.
        if b"graphviz" not in path.read_bytes():
            assert path.read_bytes() == (ROOT / "docs" / path.relative_to(tmp_path)).read_bytes()
