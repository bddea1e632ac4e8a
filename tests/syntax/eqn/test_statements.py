"""Definitions and settings."""

import copy
import pickle

import pytest

import eqnbox
from eqnbox.syntax.eqn import read
from helpers import error_of, marks


def eqn(source):
    return marks(source, syntax="eqn")


@pytest.mark.parametrize(
    ("source", "expansion"),
    [
        ("define ab 'a + b' ab over 2", "a + b over 2"),
        ("define ab Xa + bX ab", "a + b"),
        ("define ab ‘a + b’ define c “d” ab c", "a + b d"),
        ("define f % $1 sup $2 % f(x,2)", "x sup 2"),
        ("define f % $2 $1 $3 % f(a + b, g(x,y))", "g(x,y) a + b"),
        ("define f % {$1} sup 2 % f(f(x))", "{{x} sup 2} sup 2"),
        ('define f % "$1" % f(pi)', '"pi"'),
        ("sdefine f 'g' f(x) f", "f(x) g"),
        ("""define = '~"="~' a = b""", 'a ~"="~ b'),
        ("define sub 'sup' x sub 2", "x sup 2"),
        ("tdefine a 'x' ndefine a 'y' a", "x"),
        ("define a 'b' define b 'c' a", "c"),
        ("define a 'x' a define a 'y' a", "x y"),
        ("define a 'x' \"a\" ab", '"a" ab'),
        ("define a 'x' undef a a", "a"),
        ("undef pi undef over pi over", "p i o v e r"),
        ("ifdef a 'x' define a 'y' ifdef a 'z' ifdef sum 's'", "z s"),
        ("gsize 12 x sup 2", "size 12 {x sup 2}"),
        ("gsize 12 gsize +2 x", "size 14 x"),
        ("gfont R x + 1", "roman x + 1"),
        ("grfont B 1 x", "bold 1 x"),
        ("gbfont BI bold x", "fat x"),
        ('chartype "relation" @ a@b', 'a type "relation" @ b'),
        (r'chartype "ordinary" \(mo- a \(mo b-c', r"a {\(mo} b {-} c"),
        ('chartype "digit" x x', "roman x"),
        ("delim $$ space 20 x", "x"),
    ],
)
def test_statement(source, expansion):
    assert eqn(source) == eqn(expansion)


def test_definitions_last_through_a_typesetter_and_no_further():
    first = eqnbox.Typesetter(syntax="eqn")
    second = copy.copy(first)
    first.typeset("define a 'xyz' gsize 20")
    assert [glyph.size for glyph in first.typeset("a").glyphs] == [20] * 3
    assert [glyph.size for glyph in second.typeset("a").glyphs] == [10]


def test_reading_leaves_the_given_definitions_as_they_were_and_they_pickle():
    _, before = read("define a 'x' chartype binary @ delim $$", None)
    saved = pickle.dumps(before)
    _, after = read("define a 'y' chartype relation @ delim off", before)
    assert pickle.loads(saved) == before != after


@pytest.mark.parametrize("keyword", ["include", "copy"])
def test_no_file_is_read(keyword, tmp_path):
    (tmp_path / "x").write_text("x")
    assert "never reads a file" in error_of(f'{keyword} "{tmp_path / "x"}"', syntax="eqn").message


@pytest.mark.parametrize(
    ("source", "rest", "words"),
    [
        ("special Bx { a + b }", "{a + b}", "macro Bx"),
        ("set x_height 45 x", "x", "ignored"),
        ("font ZD x", "roman x", "font ZD"),
        ("define f 'g' f(x)", "g", "arguments are dropped"),
    ],
)
def test_what_cannot_be_honoured_is_a_warning(source, rest, words):
    (warning,) = eqnbox.typeset(source, syntax="eqn").warnings
    assert words in warning.message and eqn(source) == eqn(rest)
