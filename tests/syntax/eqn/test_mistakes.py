"""Errors, recovery and limits."""

import inspect
import sys
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import eqnbox
from eqnbox import limits
from eqnbox.syntax.eqn import read
from eqnbox.syntax.eqn_words import KEYWORDS
from helpers import error_of


def bad_parts(source):
    return [source[slice(*error.span)] for error in error_of(source, syntax="eqn").errors]


@pytest.mark.parametrize(
    ("source", "part"),
    [
        ("x sup", "sup"),
        ("{ x sub } y", "sub"),
        ("a over over b", "over"),
        ("sub 2", "sub"),
        ("hat x", "hat"),
        ("a { b", "{"),
        ("a } b", "}"),
        ("a right ) b", "right )"),
        ("a above b", "above"),
        ("left x a right )", "left x"),
        ("left ( a right", "right"),
        ('a "b c', '"b c'),
        ("size big x", "size"),
        ("size twelve x", "twelve"),
        ("size 0 x", "0"),
        ("up x", "up"),
        ("type binery x", "binery"),
        ("pile a", "pile"),
        ("pile { a above b", "{"),
        ("matrix { a above b }", "a"),
        ("matrix { lcoll { a above b } rcol { c } }", "lcoll"),
        ("matrix { }", "matrix"),
        ("lcol { a above b }", "lcol"),
        ("define", "define"),
        ("define x", "define"),
        ("define x 'a sup\ny", "'"),
        ("define f '$1' f(x", "f("),
        ("define bad 'x sup }' a + bad", "bad"),
        ("delim $", "delim"),
        ("gsize x", "x"),
        (r"a \frac b", r"\frac"),
        (r"a\h'1m", r"\h'1m"),
        (".EQ\nx\n.EN\nprose", "prose"),
    ],
)
def test_one_mistake_is_one_error_at_its_place_with_a_hint(source, part):
    assert bad_parts(source) == [part] and error_of(source, syntax="eqn").hint


def test_independent_mistakes_are_all_reported_up_to_a_cap():
    assert bad_parts("{ x sup } + size q y + a right ) + up z") == ["sup", "q", "right )", "up"]
    assert len(bad_parts("} " * 500)) == limits.PROBLEMS


def test_the_rest_is_drawn_around_a_mistake():
    drawn = eqnbox.typeset("a over b } c", syntax="eqn", errors="render")
    assert len(drawn.rules) == 1 and len(drawn.glyphs) == 4


NESTS = [
    ("{ a ", " }"),
    ("x sup { a ", " }"),
    ("x sub ", ""),
    ("1 over { 1 + ", " }"),
    ("{ ", " over b }"),
    ("", " over b"),
    ("sqrt { a ", " }"),
    ("sqrt ", ""),
    ("sum from { a ", " }"),
    ("{ a ", " } from b"),
    ("left ( ", " right )"),
    ("pile { a above ", " }"),
    ("matrix { col { ", " } }"),
    ("bold { a ", " }"),
    ("size +1 { a ", " }"),
    ("up 1 ", ""),
    ("x accent { a ", " }"),
    ("type operator ", ""),
    ("special m ", ""),
    ("", " hat"),
    ("", " opprime"),
]


@pytest.mark.parametrize(("opener", "closer"), NESTS)
def test_nesting_works_up_to_the_limit_and_is_refused_beyond(opener, closer):
    def works(depth):
        try:
            made = eqnbox.typeset(opener * depth + "x" + closer * depth, syntax="eqn")
        except eqnbox.EqnboxError as error:
            assert f"more than {limits.NESTING} deep" in error.message
            return False
        return bool(made.box and made.mathml())

    assert works(50) and not works(2000)
    assert any(map(works, (limits.NESTING, limits.NESTING - 1, limits.NESTING // 2, 59)))


@pytest.mark.parametrize(("opener", "closer"), NESTS)
def test_the_reader_spends_at_most_six_frames_on_a_level(opener, closer):
    usual = sys.getrecursionlimit()
    sys.setrecursionlimit(len(inspect.stack(0)) + 6 * limits.NESTING + 40)
    try:
        with pytest.raises(eqnbox.errors.LimitExceeded):
            read(opener * 500 + "x" + closer * 500, None)
    finally:
        sys.setrecursionlimit(usual)


def test_a_sum_of_five_thousand_terms():
    assert len(eqnbox.typeset(" + ".join(["x sub i"] * 5000)).glyphs) == 14999


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("define x 'x' x", "nested"),
        ("define f '$1$1$1$1 f($1$1$1$1)' f(x)", "expand"),
        ("".join(f"define m{n} 'm{n + 1} m{n + 1}' " for n in range(40)) + "m0", "expand"),
        ("matrix { col {" + " above" * 200 + " }" + " col { }" * 200 + " }", "cells"),
        ("define f '$1' " + "f(x)" * 5000, "expand"),
        ("size 99999 x", "size"),
        ("gsize 900 gsize +900", "size"),
        (r"\s[99999]x", "size"),
        ("fwd 1" + "0" * 400 + " x", "length"),
        (r"\v'9999i'x", "length"),
        ("pile 9999999 { a above b }", "length"),
    ],
)
def test_limits(source, words):
    assert words in error_of(source, syntax="eqn", errors="render").message


WORDS = [*sorted(KEYWORDS), *"{}{}~^\"'(),x2\n", "f(", "$1", "sum", "\\", r"\(", r"\o'", r"\fB"]


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.lists(st.sampled_from(WORDS) | st.text(max_size=3), max_size=16).map(" ".join))
def test_any_text_is_drawn_with_spans_inside_it(source):
    try:
        made = eqnbox.typeset(source, syntax="eqn", errors="render")
    except eqnbox.EqnboxError as error:
        assert "more than" in error.message or "above" in error.message
        return
    boxes = [made.box]
    for box in boxes:
        boxes += box.children
    assert all(0 <= part.span[0] <= part.span[1] <= len(source) for part in (*boxes, *made.errors))
    assert ElementTree.fromstring(made.mathml()).tag.endswith("math")
