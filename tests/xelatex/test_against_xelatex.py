"""Every glyph and rule stands where XeLaTeX puts it."""

import json
from pathlib import Path

import pytest

import eqnbox

HERE = Path(__file__).parent
ROWS = [json.loads(line) for line in (HERE / "numbers.jsonl").read_text("utf-8").splitlines()]
# Blanks, and the repeated pieces of stretched signs.
IGNORED = json.loads((HERE / "ignored-glyphs.json").read_text())
TOLERANCE = 0.003  # em


def unmatched(ours, theirs):
    """The marks on either side that have no partner on the other."""
    spare, missing = list(ours), []
    for mark in theirs:
        if (near := pytest.approx(mark, abs=TOLERANCE)) in spare:
            spare.remove(near)
        else:
            missing.append(mark)
    return spare + missing


def inked(glyphs):
    return [[f"{font}#{n}", *place] for font, n, *place in glyphs if n not in IGNORED.get(font, [])]


def differences(source, display, expected):
    formula = eqnbox.typeset(source, syntax="tex", size=1, display=display)
    return (
        unmatched([[formula.width, formula.height, formula.depth]], [expected["box"]])
        + unmatched(inked(glyph[:5] for glyph in formula.glyphs), inked(expected["glyphs"]))
        + unmatched(map(list, formula.rules), expected["rules"])
    )


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["src"][:60])
def test_sets_as_xelatex_does(row):
    assert differences(row["src"], row["display"], row["xetex"]) == []


@pytest.mark.parametrize("nearly", ["x^3", r"x^{\kern.1pt 2}", "x^2{}\\,"])
def test_the_comparison_sees_a_small_change(nearly):
    expected = next(row["xetex"] for row in ROWS if row["src"] == "x^2")
    assert differences(nearly, True, expected)


def test_the_numbers_are_those_of_the_listed_formulas():
    lines = (HERE / "formulas.txt").read_text("utf-8").splitlines()
    listed = [line for line in lines if line and not line.startswith("#")]
    assert listed == [("" if row["display"] else "$") + row["src"] for row in ROWS]
