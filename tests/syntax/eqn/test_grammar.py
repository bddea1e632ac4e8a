"""How eqn groups and spaces its boxes."""

import pytest

import eqnbox
from helpers import marks


def eqn(source, **options):
    return marks(source, syntax="eqn", **options)


def formula(source):
    return eqnbox.typeset(source, syntax="eqn")


def spans(source):
    return [source[slice(*glyph.span)] for glyph in formula(source).glyphs]


@pytest.mark.parametrize(
    ("source", "same", "different"),
    [
        ("f(x sub i)", "f(x sub {i)}", "f(x sub i )"),
        ("y sub i+1", "y sub {i+1}", "y sub i +1"),
        ("f(pi)", "f(p i)", "f( pi )"),
        ("f( pi )", "f(π)", 'f( "pi" )'),
        ("x<=y", "x≤y", "x < = y"),
        ("x->0", "x→0", "x - > 0"),
        ("y!=z", "y≠z", "y ! = z"),
        ("x sup a sub b", "x sup {a sub b}", "x sub b sup a"),
        ("x sub a sub b sup c", "x sub {a sub b sup c}", "x sub {a sub b} sup c"),
        ("x sub a sup b sup c", "x sub a sup {b sup c}", "{x sub a sup b} sup c"),
        ("a over b over c", "{a over b} over c", "a over {b over c}"),
        ("a+b over c sub i", "{a+b} over {c sub i}", "a+ b over c sub i"),
        ("sqrt a over b", "{sqrt a} over b", "sqrt {a over b}"),
        ("sqrt x sup 2", "sqrt {x sup 2}", "{sqrt x} sup 2"),
        ("sum from a over b to c", "sum from {a over b} to c", "sum from a over {b to c}"),
        ("sum to b from a", "sum to {b from a}", "sum from a to b"),
        ("bold x sub i", "{bold x} sub i", "bold {x sub i}"),
        ("roman a over b", "{roman a} over b", "roman {a over b}"),
        ("size 14 x sub i", "{size 14 x} sub i", "size 14 {x sub i}"),
        ("x sub i bar", "x sub {i bar}", "{x sub i} bar"),
        ("ab bar", "{ab} bar", "a b bar"),
        ("x accent y hat", "{x accent y} hat", "x accent {y hat}"),
        ("left { a over b", 'left { a over b right ""', "{a over b}"),
        ("{ left ( a } b", 'left ( a right "" back 16.6667 b', "left ( a b"),
        ('left "" a right }', "left nothing a right }", "left { a right }"),
        ("left floor x right floor", r"left \(lf x right \(rf", "left ceiling x right ceiling"),
        ("left (a right ).", "left ( a right ) .", "left ( a . right )"),
        ('"" sup 2 He', "nothing sup 2 He", "He sup 2"),
        ("A opprime sub 1", "A' sub 1", "{A'} sub 1"),
        ("x sub i prime", "x' sub i", "x sub {i prime}"),
        ('split "a+b"', "a+b", '"a+b"'),
        ("nosplit a+b", '"a+b"', "a+b"),
        ("big x", "size +5 x", "size 5 x"),
        ("Kappa bold ALPHA Gamma", "KAPPA bold A GAMMA", "K bold A GAMMA"),
        ("italic x", "x", "roman x"),
        ("font B x", "bold x", "font CW x"),
        ("a\t+\n b", "a+b", "a b"),
        ("1+...+n", "1+ cdots +n", "1+ ldots +n"),
        ("1,...,n", "1, ... ,n", "1, cdots ,n"),
        ('"{" x', 'roman "{" x', 'italic "{" x'),
        ("“a b” x′ – y’", "\"a b\" x' - y'", "a b x' - y'"),
        ("x″", "x''", "x'"),
        (".EQ I (3a)\nx sup 2\n.EN\n", "x sup 2", "I (3a) x sup 2"),
        (".EQ x sup 2 .EN", "x sup 2", "x"),
    ],
)
def test_reading(source, same, different):
    assert eqn(source) == eqn(same) != eqn(different)


def test_sub_then_sup_stacks_the_scripts():
    _, *scripts = formula("x sub a sup b").glyphs
    assert scripts[0].x == scripts[1].x and scripts[0].size == scripts[1].size


def test_a_tilde_is_a_space_and_a_circumflex_a_thin_one():
    assert formula("x~y^z").width - formula("xyz").width == pytest.approx(10 * (5 + 3) / 18)


def test_a_typed_space_replaces_the_automatic_one():
    assert eqn("a~=~b") == eqn("a~= b") == eqn("a=b") != eqn("a~~=~~b")
    assert eqn('a type "suppress" x = b') == eqn("a x {=} ~ b")


def test_a_font_or_size_keeps_the_class_of_its_box():
    assert eqn("a bold = b") == eqn("a size 10 = b") == eqn("a up 0 = b") == eqn("a = b")
    assert eqn('a { type "relation" = } b') == eqn("a = b") != eqn("a {=} b")


def test_limits_leave_an_ordinary_box_on_the_baseline_and_a_relation_a_relation():
    assert min(abs(glyph.y) for glyph in formula("x from a").glyphs) == 0
    assert formula("a = to . b").width == pytest.approx(formula("a = b").width)


def test_sizes_are_points_even_in_a_script():
    assert [glyph.size for glyph in formula("size 12 x sub size 9 i size -2 y").glyphs] == [
        12,
        9,
        8,
    ]


def test_motions_are_in_hundredths_of_an_em():
    assert [glyph.y for glyph in formula("up 20 a down 30 b").glyphs] == pytest.approx([2, -3])
    assert formula("a fwd 50 b back 20 c").width - formula("abc").width == pytest.approx(3)


def test_vcenter_puts_the_middle_on_the_axis():
    centered = formula("vcenter size 30 A")
    assert (centered.height - centered.depth) / 2 == pytest.approx(2.5)


def test_any_box_can_be_an_accent_over_or_under():
    assert formula("x accent o").glyphs[1].y >= 0 > formula("x uaccent o").glyphs[1].y


def test_fat_prints_a_sign_without_a_bold_form_twice():
    first, second = formula("fat +").glyphs
    assert first.id == second.id and first.x < second.x


def test_a_continued_fraction_does_not_shrink_below_the_script_size():
    sizes = [glyph.size for glyph in formula("1 over {1 + 1 over {1 + 1 over {1 over x}}}").glyphs]
    assert sorted(set(sizes)) == [7, 10]


def test_a_matrix_is_given_column_by_column_in_unequal_lengths():
    a, c, b = formula("matrix { lcol { a above b } col -25 { c } }").glyphs
    assert a.x == b.x < c.x and a.y == c.y > b.y


@pytest.mark.parametrize(("kind", "share"), [("l", 0), ("c", 0.5), ("", 0.5), ("r", 1)])
def test_piles_and_columns_align(kind, share):
    for source in f"{kind}pile {{ 1 above 111 }}", f"matrix {{ {kind}col {{ 1 above 111 }} }}":
        assert formula(source).glyphs[0].x == pytest.approx(10 * share)


def test_a_spacing_number_moves_rows_apart():
    def distance(source):
        top, bottom = formula(source).glyphs
        return top.y - bottom.y

    assert distance("pile 50 { a above b }") - distance("pile { a above b }") == pytest.approx(5)


def test_fractions_in_a_pile_keep_their_size_and_stay_apart():
    pile, fraction = formula("pile { a over b above a over b }"), formula("a over b")
    assert {glyph.size for glyph in pile.glyphs} == {10}
    assert pile.height + pile.depth > 2 * (fraction.height + fraction.depth) + 3


def test_pasted_delimiters_make_the_formula_inline():
    assert eqn("$a over b$") == eqn("a over b", display=False) != eqn("a over b")


def test_each_glyph_knows_its_source():
    assert spans(r"a<=b + alpha sub 12 \(mo") == ["a", "<=", "b", "+", "alpha", "1", "2", r"\(mo"]


def test_what_a_macro_adds_points_at_the_call_and_an_argument_at_itself():
    assert spans("define f '$1 + 1' define g 'z' f(xy) g") == ["x", "y", "f(xy)", "f(xy)", "g"]
