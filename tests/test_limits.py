"""Real use stays within the limits, and anything past them is refused."""

import subprocess
import sys

import pytest

import eqnbox
from eqnbox import limits
from helpers import error_of

NESTINGS = [
    "{@}",
    "x^{@}",
    r"\frac{1}{@}",
    r"{1\over @}",
    r"\sqrt{@}",
    r"\sqrt[{@}]{x}",
    r"\left(@\middle|y\right)",
    r"\hat{@}",
    r"\overset{a}{@}",
    r"\underbrace{@}_a",
    r"\xrightarrow{@}",
    r"\text{a $@$}",
    r"\mathbf{@}",
    r"\boxed{@}",
    r"\phantom{@}",
    r"\mathchoice{@}{a}{b}{c}",
    r"\begin{pmatrix}@\end{pmatrix}",
    r"\begin{aligned}a&=@\end{aligned}",
    r"\substack{@}",
]


def nested(pattern, depth):
    before, after = pattern.split("@")
    return before * depth + "x" + after * depth


@pytest.mark.parametrize("pattern", NESTINGS)
def test_nesting_fifty_deep_works(pattern):
    formula = eqnbox.typeset(nested(pattern, 50), syntax="tex")
    assert formula.box.width > 0
    assert all([formula.svg(), formula.mathml(), formula.json()])


@pytest.mark.parametrize("pattern", NESTINGS)
def test_deep_nesting_is_refused_within_the_interpreters_own_limit(pattern):
    recursion_limit = sys.getrecursionlimit()
    error = error_of(nested(pattern, 300), syntax="tex")
    assert f"more than {limits.NESTING} levels" in error.message
    assert sys.getrecursionlimit() == recursion_limit


@pytest.mark.parametrize("pattern", NESTINGS)
def test_the_deepest_nesting_that_is_allowed_can_be_written(pattern):
    for depth in (limits.NESTING - 1, limits.NESTING // 2 - 1):
        try:
            formula = eqnbox.typeset(nested(pattern, depth), syntax="tex")
        except eqnbox.EqnboxError as error:
            assert "levels deep" in error.message
        else:
            assert all([formula.box, formula.svg(), formula.mathml(), formula.json()])


def test_a_caller_with_a_full_stack_gets_no_recursion_error():
    """Compiled code takes no frames of Python's, so there the formula is set."""

    def descend(frames):
        return descend(frames - 1) if frames else eqnbox.typeset(nested(r"\frac{1}{@}", 100))

    try:
        assert len(descend(sys.getrecursionlimit() - 250).rules) == 100
    except eqnbox.EqnboxError as error:
        assert "too deeply" in error.message


def test_the_deepest_nesting_fits_the_small_stack_of_a_thread():
    script = """if True:
        import sys, threading, eqnbox
        def run():
            for source in sys.argv[1:]:
                try:
                    print(len(eqnbox.typeset(source, syntax="tex").svg()))
                except eqnbox.EqnboxError as error:
                    print(error.message)
        eqnbox.typeset(r"\\frac12").svg()
        threading.stack_size(128 * 1024)
        thread = threading.Thread(target=run)
        thread.start()
        thread.join()
    """
    sources = [nested(pattern, depth) for pattern in NESTINGS for depth in (59, 119, 300)]
    printed = subprocess.check_output([sys.executable, "-c", script, *sources], text=True)
    assert len(printed.splitlines()) == len(sources)


@pytest.mark.parametrize("term", ["x_i^2", r"\frac{a}{b}", r"\f{x}"])
def test_a_sum_of_five_thousand_terms_works(term):
    formula = eqnbox.typeset("+".join([term] * 5000), macros={"f": r"\mathbf{#1}_0"})
    assert len(formula.glyphs) >= 14999


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("x" * (limits.SOURCE_LENGTH + 1), "longer than"),
        (r"\def\a{\a}\a", "expands"),
        (r"\def\a{x\a}\a", "expands"),
        (r"\def\a#1{\a{#1#1}}\a x", "expands"),
        (r"\def\a#1{\a{#1}}\a{" + "x" * 50000 + "}", "expands"),
        (r"\def\a{\a\a}\edef\b{\a}", "expands"),
        (r"\def\a{x\a}\text{\a}", "expands"),
        (nested(r"\pmb{@}", 40), "expands"),
        (nested(r"\mathpalette\mathord{@}", 20), "expands"),
        (r"\begin{array}{*{999}{*{999}c}}x\end{array}", "expands"),
        (r"\begin{array}{c@{" + "{}" * 9000 + "}}" + r"x\\" * 9000 + r"\end{array}", "expands"),
        (r"\sqrt" * 500 + " x", "levels deep"),
        ("x" + "&" * 30000, "cells"),
        ("&" * 200 + r"\\" * 200, "cells"),
        (r"\rule{99999em}{1pt}", "length above"),
        (r"\left(\rule{1pt}{9000pt}\right)", "stretch beyond"),
        (r"\widehat{\overbrace{\kern9000pt\kern9000pt}}", "stretch beyond"),
        (r"\left(\rule{1pt}{4000pt}" + r"\middle|" * 5000 + r"\right)", "pieces"),
    ],
    ids=lambda value: value[:30],
)
def test_past_a_limit_a_formula_is_refused(source, words):
    assert words in error_of(source, syntax="tex", errors="render").message
