import pytest

import eqnbox
from eqnbox import limits
from helpers import error_of, marks


def box(source):
    return marks(source, syntax="box")


def bad_parts(source):
    return [source[slice(*error.span)] for error in error_of(source, syntax="box").errors]


def test_scripts_group_to_the_right_and_bind_tighter_than_juxtaposition():
    assert box("a sub i sup 2") == box("a sub (i sup 2)") != box("(a sub i) sup 2")
    assert box("a b sub i c") == box("a (b sub i) c") != box("(a b) sub (i c)")


def test_parentheses_end_a_word_and_are_not_drawn():
    assert box("(a)sub(i)") == box("a sub i")


def test_quotes_protect_blanks_parentheses_and_keywords():
    assert len(eqnbox.typeset('"sub" "(" ")"', syntax="box").glyphs) == 5
    assert box("“a b”") == box('"a b"') != box("a b")


def test_a_keyword_is_a_whole_word():
    assert box("subset asup") == box('"subset" "asup"')


@pytest.mark.parametrize(
    ("source", "part"),
    [
        ("a sub", "sub"),
        ("(a sup) b", "sup"),
        ("sub a", "sub"),
        ("a sub sup b", "sup"),
        ("a (b", "("),
        ("a) b", ")"),
        ("a ()", "()"),
        ('a "b c', '"b c'),
    ],
)
def test_one_mistake_is_one_error_at_its_place_with_a_hint(source, part):
    assert bad_parts(source) == [part] and error_of(source, syntax="box").hint


def test_independent_mistakes_are_all_reported_up_to_a_cap():
    assert bad_parts("(a sub) b) (c") == ["sub", ")", "("]
    assert len(bad_parts(") " * 500)) == limits.PROBLEMS


@pytest.mark.parametrize(("opener", "closer"), [("(a ", ")"), ("a sub ", ""), ("(", " sup b)")])
def test_nesting_works_up_to_the_limit_and_is_refused_beyond(opener, closer):
    def nested(depth):
        return opener * depth + "x" + closer * depth

    deepest = eqnbox.typeset(nested(limits.NESTING - 1), syntax="box")
    assert deepest.box.width > 0 and deepest.mathml()
    assert f"more than {limits.NESTING} deep" in error_of(nested(2000), syntax="box").message


def test_five_thousand_terms():
    assert len(eqnbox.typeset("x sub i " * 5000, syntax="box").glyphs) == 10_000
