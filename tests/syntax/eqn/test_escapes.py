"""troff's escapes."""

import pytest

import eqnbox
from eqnbox.syntax.eqn.characters import NAMED
from eqnbox.syntax.eqn_words import CONJUNCTIONS, FUNCTIONS, SYMBOLS
from helpers import marks


def eqn(source):
    return marks(source, syntax="eqn")


def formula(source):
    return eqnbox.typeset(source, syntax="eqn")


@pytest.mark.parametrize(
    ("source", "same"),
    [
        (r"x \(mo S", "x ∈ S"),
        (r"x\[u2208]S \C'mo' T", "x ∈ S ∈ T"),
        (r"\[*a] \(*W", "alpha OMEGA"),
        (r"a \(~= b \- c", "a approx b - c"),
        (r'a "\(mo" b', "a {∈} b"),
        (r"\fBv\fP w", "bold v w"),
        (r"\f(CWa b\fP c \f[B]d\f[]", "font CW a font CW b c bold d"),
        (r'"\fRif\fP so"', 'roman "if" " so"'),
        (r'"\\fRa"', 'roman "a"'),
        (r"\&.", "."),
        (r"\s+2x\s-2y\s14z\s0w\s[8]v", "size +2 x y size 14 z w size 8 v"),
        (r"a\h'0.5m'b\h'-1n+2p'c", "a fwd 50 b back 30 c"),
        (r"a\v'-.3m'b\v'.3m'c", "a up 30 b c"),
        (r"a\ub\dc", "a up 50 b c"),
        (r"a\|b\0c", "a^b fwd 50 c"),
        (r'"\e"', r"\(rs"),
    ],
)
def test_escape(source, same):
    assert eqn(source) == eqn(same)


def test_a_quote_can_be_escaped():
    assert len(formula(r'"a\"b"').glyphs) == 3


def test_z_prints_without_advancing():
    assert [glyph.x for glyph in formula(r"\z\(ci/").glyphs] == [0, 0]


def test_o_centres_characters_on_each_other():
    struck = formula(r"\o'|W'")
    assert struck.width == formula("W").width and struck.glyphs[0].x > struck.glyphs[1].x == 0


def test_b_stacks_characters():
    assert [glyph.y for glyph in formula(r"\b'\(lc\(lf'").glyphs] == [5, -5]


@pytest.mark.parametrize(
    "escape",
    [r"\*(US", r"\*[name]", r"\nx", r"\n(.s", r"\h'-\w'/'u'", r"\D'l'", r"\(zz", r"\s[\nx]"],
)
def test_what_only_troff_knows_is_a_warning_and_the_rest_is_set(escape):
    (warning,) = formula(f"a{escape} b").warnings
    assert warning.span == (1, 1 + len(escape)) and eqn(f"a{escape} b") == eqn("ab")


def test_every_named_character_and_predefined_name_is_drawn():
    words = [*(f"\\[{name}]" for name in NAMED), *SYMBOLS, *FUNCTIONS, *CONJUNCTIONS]
    drawn = {word: eqnbox.typeset(word, syntax="eqn", errors="render") for word in words}
    blank = [word for word, made in drawn.items() if made.errors or not made.glyphs]
    # The bundled fonts have no pointing hands.
    assert blank == [r"\[lh]", r"\[rh]", "nothing"]
