import json
from pathlib import Path

import pytest

import eqnbox


@pytest.mark.parametrize(
    "formula", ["-x^2", r"-b \pm c", r"-i\hbar", "-o(1)", "-1", "-x", "--x", "-i/2", "-j^2", "-x=y"]
)
def test_a_formula_may_begin_with_a_minus_sign(run, formula):
    before, after = run("render", formula, "--format=json"), run("render", "--format=json", formula)
    assert json.loads(before.out)["source"] == json.loads(after.out)["source"] == formula


def test_a_formula_spelled_like_an_option_goes_after_two_dashes(run):
    assert run("render", "--", "-i").out.decode() == eqnbox.typeset("-i").svg()


@pytest.mark.parametrize(
    "arguments",
    [["--sise", "12", "x"], ["--inlin"], ["-inline"], ["x", "-O", "x.svg"], ["-i", "f", "-q"]],
)
def test_a_mistyped_option_is_a_bad_call(run, arguments):
    status, out, err = run("render", *arguments)
    assert (status, out) == (2, b"") and "No such option" in err


def test_a_short_option_may_touch_its_value(run):
    assert run("render", "-ox.svg", "-j2", "-x").status == 0 and Path("x.svg").exists()


def test_an_options_value_may_begin_with_a_minus_sign(run):
    assert run("render", "x", "-o", "-x.svg").status == 0 and Path("-x.svg").exists()


def test_an_option_without_its_value_is_a_bad_call(run):
    assert "requires an argument" in run("render", "x", "-o").err


def test_an_unquoted_formula_gets_a_hint(run):
    assert "in quotes" in run("render", "a", "+", "b").err
