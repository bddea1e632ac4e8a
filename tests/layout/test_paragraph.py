from itertools import pairwise

import pytest

from eqnbox import typeset
from helpers import marks
from programs import system_font

CAPTION = r"The area of a disc is $\pi r^2$, and that of a square ($a+b$ a side) is $(a+b)^2$."


def text(source, **options):
    return typeset(source, syntax="text", **options)


def lines(source, **options):
    return [source[slice(*line.span)] for line in text(source, **options).box.children]


@pytest.mark.parametrize("width", range(50, 330, 35))
def test_lines_break_at_blanks_and_are_as_full_as_they_can_be(width):
    broken = lines(CAPTION, max_width=width)
    assert " ".join(broken) == CAPTION and text(CAPTION, max_width=width).width <= width
    for line, following in pairwise(broken):
        assert text(f"{line} {following.split()[0]}").width > width


def test_a_text_that_just_fits_is_not_broken():
    exact = text(CAPTION, size=11).width
    assert marks(CAPTION, syntax="text", size=11, max_width=exact) == marks(
        CAPTION, syntax="text", size=11
    )


def test_a_no_break_space_holds():
    assert lines("see Fig.\u00a03 here", max_width=1) == ["see", "Fig.\u00a03", "here"]


def test_only_a_formula_that_no_line_holds_is_broken():
    assert lines("so ($aa=bb+cc$),", max_width=70) == ["so", "($aa=bb+cc$),"]
    assert lines("so ($aa=bb+cc$),", max_width=50) == ["so ($aa=", "bb+cc$),"]


def test_lines_are_a_baseline_skip_apart_unless_they_would_touch():
    first, second, tall = text(r"a b $\dfrac{1}{\dfrac12}$", max_width=1).box.children
    assert (first.y, second.y) == (0, -12)
    assert second.y - second.depth - (tall.y + tall.height) == pytest.approx(1)


def test_a_display_is_centred_on_a_line_of_its_own():
    source = "We have long known that $$x=1$$ holds."
    assert lines(source) == ["We have long known that", "$$x=1$$", "holds."]
    whole = text(source).box
    before, display, after = whole.children
    assert before.x == after.x == 0
    assert display.x + display.width / 2 == pytest.approx(whole.width / 2)


def test_a_long_display_is_broken_as_a_formula_is():
    assert text("$$" + "a+" * 30 + "b$$", max_width=100).width <= 100


def test_a_blank_line_ends_a_paragraph():
    assert lines("one\ntwo\n \nthree") == ["one\ntwo", "three"]


@pytest.mark.parametrize("words", ["see שלום עולם, now", "שלום (one two) עולם 12."])
def test_words_that_run_from_right_to_left_keep_their_order(words):
    fonts = {"fallback_fonts": [system_font("DejaVuSans.ttf")]}
    assert marks(words, syntax="text", **fonts) == marks(rf"\text{{{words}}}", **fonts)
