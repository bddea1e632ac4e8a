import pickle

import pytest

import eqnbox
from helpers import marks

DOCUMENT = """\
.EQ
delim $$
define sq '$1 sup 2'
.EN
.PP
The area $pi sq(r)$ grows with $r
over 2$.
.\\" $Id$
It costs \\$1 or \\*($$.
.EQ I (1)
sq(a) + b
.EN
.EQ
delim off
.EN
Now $5 or $10.
.EQ
delim on
.EN
And $z$.
"""


def equations(text, **options):
    return list(eqnbox.troff_equations(text, **options))


def test_display_and_inline_equations_come_in_order():
    assert [equation[:3] for equation in equations(DOCUMENT)] == [
        ("pi sq(r)", 6, False),
        ("r\nover 2", 6, False),
        ("sq(a) + b", 10, True),
        ("z", 20, False),
    ]


def test_definitions_and_options_reach_each_formula():
    formula = equations(DOCUMENT, size=20)[2].formula
    assert formula.display and round(formula.width, 3) == marks("a sup 2 + b", size=20)[0][0]
    assert pickle.loads(pickle.dumps(formula)).svg() == formula.svg()


@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_a_byte_order_mark_and_other_line_ends_change_nothing(newline):
    def summary(text):
        return [(e.line, e.formula.width) for e in equations(text)]

    assert summary("\ufeff" + DOCUMENT.replace("\n", newline)) == summary(DOCUMENT)


def test_the_two_delimiters_may_differ():
    assert [e.source for e in equations(".EQ\ndelim []\n.EN\n] [a] and [b]")] == ["a", "b"]


def test_lineup_goes_where_an_earlier_mark_was():
    first, second = equations(".EQ\nx+y mark = z\n.EN\n.EQ\nx lineup = 1\n.EN\n")
    assert first.formula.glyphs[3].x == pytest.approx(second.formula.glyphs[1].x)


def test_errors_and_warnings_are_placed_in_the_document_and_the_rest_goes_on():
    text = ".EQ\ndelim @@\n.EN\nSee @x sup@, @a\\*(US@.\n.EQ\na\n  b } }\n.EN\n"
    bad, warned, worse = equations(text)
    assert (bad.formula, bad.error.line, bad.error.column) == (None, 4, 8)
    assert [(w.line, w.column) for w in warned.warnings] == [(4, 16)] and warned.formula
    assert [(error.line, error.column) for error in worse.error.errors] == [(7, 5), (7, 7)]
    assert bad.error.report("p.ms").startswith("p.ms:4:8: sup needs a box after it\n  See @x sup@")
    assert str(pickle.loads(pickle.dumps(worse.error))) == str(worse.error)


def test_a_mistake_among_settings_is_reported_and_the_others_hold():
    settings, use = equations(".EQ\ngsize x\ndefine a 'bc'\n.EN\n.EQ\na\n.EN\n")
    assert settings.error.line == 2 and len(use.formula.glyphs) == 2


def test_a_passed_limit_stops_one_equation_only():
    refused, fine = equations("\n.EQ\nsize 99999 x\n.EN\n.EQ\ny\n.EN\n")
    assert (refused.error.line, refused.error.column, fine.error) == (3, 6, None)


def test_an_unclosed_equation_does_not_swallow_the_next():
    found = equations(".EQ\ndelim $$\n.EN\nOnly $5.\n.PP\n$a$\n.EQ\nb\n.EQ\nc\n.EN\n")
    assert [(e.line, bool(e.error)) for e in found] == [
        (4, True),
        (6, False),
        (7, True),
        (9, False),
    ]


def test_rendered_errors_give_both_a_formula_and_an_error():
    (equation,) = equations(".EQ\nx sup\n.EN\n", errors="render")
    assert equation.formula.glyphs and equation.error.line == 2


def test_a_bad_option_is_raised_at_the_call():
    with pytest.raises(eqnbox.EqnboxError, match="size"):
        eqnbox.troff_equations("", size=0)
