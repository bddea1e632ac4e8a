"""How an error reads, and errors in options."""

import gc

import pytest

import eqnbox
from helpers import error_of


def test_a_report_shows_the_place_and_the_way_out():
    assert error_of(r"x+\farc{a}{b}", syntax="tex").report("notes.tex").splitlines() == [
        r"notes.tex:1:3: unknown command \farc",
        r"  x+\farc{a}{b}",
        r"    ^^^^^",
        r"hint: did you mean \frac?",
    ]


def test_an_error_is_a_value_error():
    assert isinstance(error_of(r"\foo"), ValueError)


def test_an_error_under_auto_names_the_syntax_assumed():
    assert "read as LaTeX" in error_of(r"\foo").message
    assert "read as eqn" in error_of("x over").message


def test_a_long_line_is_cut_around_the_caret():
    _, text, caret, _ = error_of("x+" * 5000 + r"\foo" + "+x" * 5000).report().splitlines()
    assert len(text) < 110
    assert text[caret.index("^") :].startswith(r"\foo")


def test_control_characters_do_not_reach_the_terminal():
    assert "\x1b" not in str(error_of("\x1b[2J\\foo"))


@pytest.mark.parametrize(
    ("option", "value"),
    [
        ("size", 0),
        ("size", float("nan")),
        ("size", float("inf")),
        ("size", "12"),
        ("syntax", "latex"),
        ("max_width", -1),
        ("max_width", float("nan")),
        ("errors", "ignore"),
        ("macros", 5),
    ],
)
def test_a_bad_option_is_a_clear_error(option, value):
    with pytest.raises(eqnbox.EqnboxError, match=option) as caught:
        eqnbox.Typesetter(**{option: value})
    assert caught.value.hint


def test_a_mistake_leaves_no_cycles():
    eqnbox.typeset(r"\eqref{a}", errors="render")
    gc.collect()
    eqnbox.typeset(r"\eqref{a}", errors="render")
    assert gc.collect() == 0
