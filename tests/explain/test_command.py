import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from eqnbox import limits
from eqnbox.cli.program import program


@pytest.fixture
def explain(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = CliRunner(catch_exceptions=False)
    return lambda *arguments: runner.invoke(program, ["explain", *arguments])


def printed(*arguments, encoding):
    command = [sys.executable, "-m", "eqnbox", "explain", *arguments]
    return subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": encoding})


def test_the_tree_goes_to_the_terminal():
    assert "└─ j" in printed("--syntax", "box", "a sub i sub j", encoding="utf-8").decode()


def test_a_terminal_that_is_not_utf_8_gets_what_it_can_show():
    steps = printed("--view", "steps", "α sub i", encoding="latin-1").decode("latin-1")
    assert "B1 -> text    \\u03b1" in steps and "0.7 × 10" in steps


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("x.txt", b"size"),
        ("x", b"size"),
        ("x.svg", b"<svg"),
        ("x.PNG", b"\x89PNG"),
        ("x.html", b"<!DOCTYPE"),
        ("x.dot", b"digraph"),
    ],
)
def test_the_suffix_chooses_the_view(explain, name, start):
    assert explain("-a sub i", "-o", name).exit_code == 0
    assert Path(name).read_bytes().startswith(start)


def test_steps_read_the_box_grammar_unasked(explain):
    explain("E sub 1 .height", "--view", "steps", "-o", "x")
    assert "B4.ps = 0.7 × 10 = 7" in Path("x").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["x^2", "--view", "steps"], "--syntax box"),
        (["x sup 2", "--syntax", "eqn", "--view", "graph"], "this formula is eqn"),
        (["x", "--view", "graph", "-o", "x.svg"], ".dot, .gv"),
        (["x", "-o", "x.pdf"], "cannot be written as .pdf"),
        (["x", "-o", ""], "empty"),
        (["x", "-o", "nowhere/x.svg"], "cannot write nowhere/x.svg"),
        (["x", "-o", "x.png", "--dpi", "0"], "dpi cannot be"),
        (["x", "--size", "0"], "size cannot be"),
    ],
)
def test_a_bad_call_has_status_2_and_writes_nothing(explain, arguments, message):
    result = explain(*arguments)
    assert (result.exit_code, os.listdir()) == (2, []) and message in result.stderr


@pytest.mark.parametrize(
    ("source", "message"),
    [(r"x+\farc12", "1:3: unknown command"), (" ", "empty"), (r"\rule{99em}{99em}", "pixels")],
)
def test_a_bad_formula_has_status_1_and_leaves_the_old_file(explain, source, message):
    Path("x.png").write_text("old")
    result = explain(source, "-o", "x.png")
    assert (result.exit_code, Path("x.png").read_text()) == (1, "old") and message in result.stderr


@pytest.mark.parametrize(("count", "status"), [(0, 2), (1, 0), (2, 2)])
def test_a_document_must_hold_one_formula(explain, count, status):
    Path("paper.ms").write_text(".PP\n" + ".EQ\nx sup 2\n.EN\n" * count)
    assert explain("-i", "paper.ms", "-o", "x.html").exit_code == status


def test_the_input_is_not_overwritten(explain):
    Path("x.txt").write_text("x^2")
    assert explain("-i", "x.txt", "-o", "x.txt").exit_code == 2
    assert Path("x.txt").read_text() == "x^2"


DEEP = limits.NESTING


@pytest.mark.parametrize(
    ("syntax", "source"),
    [
        ("box", "a sub " * DEEP + "z"),
        ("box", "(a " * DEEP + "z" + ")" * DEEP),
        ("box", "a " * 4999 + "z"),
        ("eqn", "a sup " * (DEEP - 1) + "z"),
        ("tex", r"\left(" * (DEEP - 1) + "z" + r"\right)" * (DEEP - 1)),
        ("tex", "a+" * 4999 + "z"),
    ],
    ids=["box-scripts", "box-parentheses", "box-long", "eqn-deep", "tex-deep", "tex-long"],
)
def test_deep_and_long_formulas_have_every_view(explain, syntax, source):
    for view in ["tree", "boxes", "page"] + ["steps", "graph"] * (syntax == "box"):
        assert explain(source, "--syntax", syntax, "--view", view, "-o", view).exit_code == 0
    assert "─ z\n" in Path("tree").read_text("utf-8")


@pytest.mark.parametrize(
    "arguments",
    [
        ["--syntax", "box", "E sub 1 .height"],
        ["--view", "steps", "E sub 1 .height"],
        [r"\frac{x^2}{2}"],
    ],
)
def test_the_manual_shows_what_is_printed(explain, arguments):
    explain(*arguments, "-o", "x.txt")
    manual = Path(__file__).parents[2] / "docs" / "explain.md"
    assert Path("x.txt").read_text("utf-8") in manual.read_text("utf-8")
