"""Bad MathML gets an error at its place."""

from bisect import bisect_left
from xml.etree import ElementTree

import pytest

import eqnbox
from helpers import error_of


@pytest.mark.parametrize(
    ("content", "place", "words"),
    [
        ("<mrow><mi>x</mrow>", "</mrow>", "does not close <mi>"),
        ("<mi>a < b</mi>", "<", "starts no tag"),
        ('<mi class="a>x</mi>', "<mi class", "never finished"),
        ("<!-- x", "<!--", "never closed"),
        ("<mfrac><mi>x</mi></mfrac>", "<mfrac>", "needs 2 children, and has 1"),
        ("<mmultiscripts><mi>x</mi><mi>a</mi></mmultiscripts>", "<mmultiscripts>", "in pairs"),
        ("<mfarc/>", "<mfarc/>", "did you mean mfrac?"),
        ("<mrow> x+y </mrow>", "x+y", "no token"),
        ("<mtd/>", "<mtd/>", "outside <mtable>"),
        ("<apply><plus/><ci>x</ci></apply>", "<apply>", "content MathML"),
        ("<semantics><ci>x</ci><annotation>x</annotation></semantics>", "<ci>", "content MathML"),
        ("<mstack/>", "<mstack/>", "not supported"),
        ("<mi>&alfa;</mi>", "&alfa;", "unknown entity"),
        ("<mi>&#xD800;</mi>", "&#xD800;", "no character"),
        ("</math><math id='b'>", "<math id='b'>", "a second <math>"),
        ('<mspace width="99999em"/>', '<mspace width="99999em"/>', "a length above"),
    ],
)
def test_the_error_names_the_place(content, place, words):
    error = error_of(f"<math>\n{content}</math>")
    assert (error.line, error.source[slice(*error.span)]) == (2, place)
    assert words in str(error)


def test_no_definition_and_no_outside_file_is_read(tmp_path):
    (tmp_path / "letter.txt").write_text("q")
    doctype = f'<!DOCTYPE math [<!ENTITY a "x"><!ENTITY b SYSTEM "{tmp_path}/letter.txt">]>'
    error = error_of(doctype + "<math><mi>&a;</mi><mi>&b;</mi></math>")
    assert [each.message[:18] for each in error.errors] == [
        "unknown entity &a;",
        "unknown entity &b;",
    ]


def test_the_rest_is_drawn_around_a_bad_element():
    formula = eqnbox.typeset("<math><mi>a</mi><bad/><mi>b</mi></math>", errors="render")
    assert len(formula.errors) == 1
    assert len(formula.glyphs) == len("a<bad/>b")
    assert "#cc0000" in formula.svg()


@pytest.mark.parametrize(
    "content",
    [
        '<mspace width="wide"/>',
        '<mi mathcolor="reddish">x</mi>',
        '<mi mathvariant="tailed">x</mi>',
        '<menclose notation="zigzag"><mi>x</mi></menclose>',
        '<mpadded height="2height"><mi>x</mi></mpadded>',
    ],
)
def test_an_attribute_that_is_left_out_gives_a_warning(content):
    assert len(eqnbox.typeset(f"<math>{content}</math>").warnings) == 1


def test_cells_are_counted_with_their_spans():
    row = '<mtr><mtd columnspan="900000"/></mtr>'
    assert "cells" in error_of(f"<math><mtable>{row}</mtable></math>").message


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("<mrow>", "</mrow>"),
        ("<msqrt><mi>a</mi>", "</msqrt>"),
        ("<mo>(</mo>", "<mo>)</mo>"),
        ("<mfenced>", "</mfenced>"),
        ('<munder mathcolor="red" mathbackground="red">', "<mi>a</mi></munder>"),
        ("<munderover>", "<mo>⏟</mo><mo>⏞</mo></munderover>"),
        ('<menclose notation="left right longdiv">', "</menclose>"),
        ("<mtable>", "</mtable>"),
    ],
)
def test_nesting_works_up_to_the_limit(before, after):
    def nested(depth):
        return f"<math>{before * depth}<mfrac><mi>x</mi><mi>y</mi></mfrac>{after * depth}</math>"

    def is_refused(depth):
        try:
            eqnbox.typeset(nested(depth))
        except eqnbox.EqnboxError as error:
            assert "nested more than" in error.message
            return True
        return False

    assert is_refused(125)
    depth = bisect_left(range(125), True, key=is_refused) - 1
    assert depth >= 15
    formula = eqnbox.typeset(nested(depth))
    assert formula.box.width and formula.json()
    ElementTree.fromstring(formula.mathml())
