import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from box_formulas import box_formulas

import eqnbox
from eqnbox import limits

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(params=["recursive_descent", "ll1_parser", "lr_parser"])
def evaluator(request, monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES)
    return import_module(request.param)


def engine(source, size=10):
    formula = eqnbox.typeset(source, syntax="box", size=size)
    return pytest.approx((formula.width, formula.height, formula.depth))


@pytest.mark.parametrize("size", [10, 17.5])
def test_it_agrees_with_the_engine(evaluator, size):
    for source in box_formulas(150, seed=size):
        assert evaluator.evaluate(source, size) == engine(source, size), source


@pytest.mark.parametrize(
    "source",
    [
        "(" * limits.NESTING + "a" + ")" * limits.NESTING,
        "a sup " * limits.NESTING + "b",
        "a " * 1500,
    ],
    ids=["parentheses", "scripts", "long"],
)
def test_it_agrees_on_deep_and_long_formulas(evaluator, source):
    assert evaluator.evaluate(source) == engine(source)


@pytest.mark.parametrize(
    ("source", "column"),
    [("a sub", 6), ("sup a", 1), ("(a", 3), ("a ) b", 3), ("a ()", 4), ('a "b', 3), ("", 1)],
)
def test_a_mistake_has_its_column(evaluator, source, column):
    with pytest.raises(ValueError, match=f"column {column}: unexpected"):
        evaluator.evaluate(source)


def test_it_prints_its_stack_with_the_inherited_sizes(evaluator):
    command = [sys.executable, evaluator.__file__, "a sub i sub j"]
    *stacks, result = subprocess.check_output(command).decode("latin-1").splitlines()
    assert any("4.9)" in stack and "7)" in stack and "10)" in stack for stack in stacks)
    assert result == "wd = 9.7238, ht = 4.42, dp = 5.2545"
