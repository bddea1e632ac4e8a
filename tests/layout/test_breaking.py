"""Long formulas break as a typographer would break them."""

from itertools import groupby

import pytest

import eqnbox
from helpers import marks


def lines(source, max_width):
    """What was typed for each line."""
    glyphs = eqnbox.typeset(source, syntax="tex", max_width=max_width).glyphs
    rows = groupby(glyphs, key=lambda glyph: glyph.y)
    return ["".join(source[slice(*glyph.span)] for glyph in row) for _, row in rows]


def test_what_fits_is_not_broken():
    assert marks("a+b=c", max_width=100) == marks("a+b=c")


def test_a_relation_is_preferred_to_an_operator():
    assert lines("a+b+c+d+e=f+g", 100) == ["a+b+c+d+e", "=f+g"]


def test_lines_are_balanced():
    assert lines("a+a+a+a+a+a+a+a", 120) == ["a+a+a+a+a", "+a+a+a"]


def test_brackets_are_kept_whole_if_possible():
    assert lines("a+a+a+(b+c+d+e)", 100) == ["a+a+a", "+(b+c+d+e)"]


def test_a_line_never_starts_with_a_unary_sign_or_half_a_relation():
    assert lines("aaaa:=-bbbb", 50) == ["aaaa", ":=-bbbb"]


def test_a_list_breaks_after_its_commas():
    assert lines("1,2,3,4,5,6,7,8", 45) == ["1,2,3,4,", "5,6,7,8"]


def test_continuations_are_indented_and_the_baseline_is_the_first_lines():
    glyphs = eqnbox.typeset("aaaaaa=bbbbbb", max_width=50).glyphs
    assert (glyphs[0].x, glyphs[0].y) == (0, 0)
    assert (glyphs[6].x, glyphs[6].y) == (10, -15)


def test_what_cannot_fit_is_left_whole():
    assert marks(r"\frac{a+b+c+d}{e}", max_width=10) == marks(r"\frac{a+b+c+d}{e}")


@pytest.mark.parametrize("size", [10, 24])
@pytest.mark.parametrize("source", ["+".join(["x^2"] * 300), " + ".join(["x sup 2"] * 300)])
def test_the_width_is_kept_at_any_size(source, size):
    formula = eqnbox.typeset(source, size=size, max_width=200)
    assert 150 < formula.width <= 200
    assert len(formula.glyphs) == 899
