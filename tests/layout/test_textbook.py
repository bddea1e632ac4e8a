"""Each row of the box grammar's table, against metrics that fontTools reads from the font."""

import unicodedata
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest
from fontTools.pens.boundsPen import BoundsPen
from fontTools.ttLib import TTFont
from hypothesis import given, settings
from hypothesis import strategies as st

import eqnbox

FONT = TTFont(Path(__file__).parents[2] / "fonts" / "NewCMMath-Regular.otf")


class Size(NamedTuple):
    wd: float
    ht: float
    dp: float


@cache
def character(char):
    """In ems. A character that lies wholly above the baseline has no depth."""
    if char.isalpha():
        case = "CAPITAL" if char.isupper() else "SMALL"
        char = "ℎ" if char == "h" else unicodedata.lookup(f"MATHEMATICAL ITALIC {case} {char}")
    glyphs = FONT.getGlyphSet()
    glyph, pen = glyphs[FONT.getBestCmap()[ord(char)]], BoundsPen(glyphs)
    glyph.draw(pen)
    _, bottom, _, top = pen.bounds or (0, 0, 0, 0)
    return Size(*(max(0, n) / FONT["head"].unitsPerEm for n in (glyph.width, top, -bottom)))


def expected(formula, ps=10):
    """A formula is a text, or a tuple of two formulas with an operator between them."""
    if isinstance(formula, str):
        wd, ht, dp = zip(*map(character, formula), strict=True)
        return Size(sum(wd) * ps, max(ht) * ps, max(dp) * ps)
    first, operator, second = formula
    b1, b2 = expected(first, ps), expected(second, 0.7 * ps if operator else ps)
    if operator == "sub":
        return Size(b1.wd + b2.wd, max(b1.ht, b2.ht - 0.25 * ps), max(b1.dp, b2.dp + 0.25 * ps))
    if operator == "sup":
        return Size(b1.wd + b2.wd, max(b1.ht, b2.ht + 0.6 * ps), max(b1.dp, b2.dp - 0.6 * ps))
    return Size(b1.wd + b2.wd, max(b1.ht, b2.ht), max(b1.dp, b2.dp))


def written(formula):
    if isinstance(formula, str):
        return f'"{formula}"'
    return f"({written(formula[0])} {formula[1]} {written(formula[2])})"


def typeset(source, **options):
    return eqnbox.typeset(source, syntax="box", **options)


def assert_sized(source, formula, size=10):
    made = typeset(source, size=size)
    # The engine has extents in whole font units.
    assert made.width == pytest.approx(expected(formula, size).wd)
    assert (made.height, made.depth) == pytest.approx(expected(formula, size)[1:], abs=size / 1000)


@pytest.mark.parametrize(
    ("source", "formula"),
    [
        ("AVfy+1", "AVfy+1"),
        ('"a (b)"', "a (b)"),
        ("f g", ("f", "", "g")),
        ("f sub j", ("f", "sub", "j")),
        ("f sup j", ("f", "sup", "j")),
        ("((fg))", "fg"),
        ("a sub i sub j", ("a", "sub", ("i", "sub", "j"))),
        ("E sub 1 .height", (("E", "sub", "1"), "", ".height")),
    ],
)
def test_dimensions(source, formula):
    assert_sized(source, formula)


FORMULAS = st.recursive(
    st.text("abfghjxyAEQW019.,+=() ", min_size=1, max_size=4),
    lambda inner: st.tuples(inner, st.sampled_from(["", "sub", "sup"]), inner),
    max_leaves=12,
)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(FORMULAS, st.sampled_from([10, 7, 24]))
def test_generated_formulas(formula, size):
    assert_sized(written(formula), formula, size)


def test_scripts_shrink_without_a_floor_and_keep_their_glyphs():
    glyphs = typeset(" sub ".join("x" * 12)).glyphs
    assert [glyph.size for glyph in glyphs] == pytest.approx([10 * 0.7**n for n in range(12)])
    assert len({glyph.id for glyph in glyphs}) == 1


def test_scripts_move_by_shares_of_their_base_size():
    assert [g.y for g in typeset("a sub i sup j").glyphs] == pytest.approx([0, -2.5, -2.5 + 4.2])


def test_each_production_is_one_box_with_its_span():
    source = "E sub (1) .height"
    root = typeset(source).box
    script, word = root.children
    base, parentheses = script.children
    (digit,) = parentheses.children
    parts = [source[slice(*box.span)] for box in (root, script, word, base, parentheses, digit)]
    assert parts == [source, "E sub (1)", ".height", "E", "(1)", "1"]


def test_a_letter_that_the_math_font_has_no_italic_for_comes_from_the_text_face():
    assert [glyph.font for glyph in typeset("éa").glyphs] == ["NewCM10-Italic", "NewCMMath-Regular"]
