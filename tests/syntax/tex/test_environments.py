"""Tables and displays that XeLaTeX cannot measure in a box, and equation numbers."""

import pytest

import eqnbox
from helpers import error_of, marks


def within(name, body):
    return rf"\begin{{{name}}}{body}\end{{{name}}}"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"a &= b \\ &= c", within("aligned", r"a&=b\\&=c")),
        (r"a \\ bc", within("gathered", r"a\\bc")),
        (r"a+b \\", "a+b"),
        (within("aligned", r"a&=b\\&=c\\"), within("aligned", r"a&=b\\&=c")),
        (within("align*", r"a&=b\\&=c"), within("aligned", r"a&=b\\&=c")),
        (within("align", r"a&=b\nonumber\\&=c"), within("split", r"a&=b\\&=c")),
        (within("alignat", r"{2}a&=b&c&=d\\e"), within("alignedat", r"{2}a&=b&c&=d\\e")),
        (within("gather*", r"a\\bc"), within("gathered", r"a\\bc")),
        (within("equation", r"\frac ab"), r"\frac ab"),
        (r"\matrix{a&b\cr c&d\cr}", within("matrix", r"a&b\\c&d")),
        (r"\pmatrix{a&b\cr c&d}", within("pmatrix", r"a&b\\c&d")),
        (r"\cases{1&if $x$ \cr 2&no}", within("cases", r"1&\text{if $x$}\\2&\text{no}")),
        (r"\eqalign{a&=b\cr&=c}", within("aligned", r"a&=b\\&=c")),
        (r"\sum_{i\\j}", r"\sum_{\substack{i\\j}}"),
        (within("matrix", r"a\\ [b]"), within("matrix", r"a\\{[b]}")),
        (within("matrix", r"a\\ [2pt]"), within("matrix", r"a\\{[2pt]}")),
        (within("array", r"{c}a\\ [2pt] \hline b"), within("array", r"{c}a\\[2pt]\hline b")),
        (within("array", r"{c}a\\ [2\pi]"), within("array", r"{c}a\\{[2\pi]}")),
        (within("eqnarray*", "a\\\\\n[.5\\jot]b"), within("eqnarray*", r"a\\[1.5pt]b")),
        (within("array", "[]{l}a"), within("array", "{l}a")),
        (within("aligned", "[]a"), within("aligned", "a")),
        (within("aligned", r"[a]&=b"), within("aligned", r"{[a]}&=b")),
        (within("array", r"{>{\bf}c<{!}}a\\b"), within("array", r"{c}\bf a!\\\bf b!")),
        (within("array", r"{l}a&b\\cc&dd"), within("array", r"{lc}a&b\\cc&dd")),
        (within("array", r"{}a\\bb"), within("array", r"{c}a\\bb")),
        (r"x\tag{1.2}", r"x\qquad\text{(1.2)}"),
        (r"\tag*{A}x", r"x\qquad\text{A}"),
    ],
)
def test_the_same_table_in_other_words(written, meant):
    assert marks(written, syntax="tex") == marks(meant, syntax="tex")


def places(source, typed):
    glyphs = eqnbox.typeset(source, syntax="tex").glyphs
    return [glyph for glyph in glyphs if source[slice(*glyph.span)] == typed]


@pytest.mark.parametrize(
    "source", [within("align", r"xx&=b\\x&=cc"), within("eqnarray*", r"xx&=&b\\x&=&cc")]
)
def test_signs_line_up(source):
    upper, lower = places(source, "=")
    assert upper.x == lower.x
    assert upper.y - lower.y == pytest.approx(15)


def test_multline_runs_from_left_to_right():
    source = within("multline*", r"x+y+z\\+w")
    formula = eqnbox.typeset(source)
    assert places(source, "x")[0].x == 0
    assert places(source, "w")[0].x + eqnbox.typeset("w").width == pytest.approx(formula.width)


def test_a_display_environment_is_display_even_if_inline_was_asked_for():
    assert marks(within("equation*", r"\sum_i"), display=False) == marks(r"\sum_i")


def test_a_diagrams_vertical_arrows_stand_under_its_objects():
    source = within("CD", r"A @>f>> B\\ @VVV @VVV\\ C @= D")
    left, *_, right = places(source, "@VVV")
    assert abs(left.x - places(source, "A")[0].x) < 2 > abs(right.x - places(source, "B")[0].x)


def test_cline_covers_only_its_columns():
    formula = eqnbox.typeset(within("array", r"{cc}a&a\\\cline{2-2}a&a"))
    (line,) = formula.rules
    assert (line.x, line.width) == pytest.approx((formula.width / 2, formula.width / 2))


def test_numbers_run_through_a_document():
    document = eqnbox.Typesetter(numbering=True)
    sources = [
        within("equation", r"a\label{a}"),
        within("equation*", "b"),
        within("align", r"c\label{c}\\d\notag\\e\tag{*}\label{e}\\f\label{f}"),
        r"g\label{g}",
    ]
    labels = [document.typeset(source).labels for source in sources]
    assert labels == [{"a": "1"}, {}, {"c": "2", "e": "*", "f": "3"}, {"g": "4"}]


def test_a_number_is_drawn_as_a_tag_is():
    assert marks(within("equation", "x"), numbering=True) == marks(r"x\tag{1}")


def test_references():
    assert marks(r"\eqref{a}", references={"a": "7"}) == marks(r"\text{(7)}")
    assert "no equation has the label 'b'" in error_of(r"\ref{b}").message


def test_text_between_lines_starts_at_the_left_and_takes_no_number():
    source = within("align", r"aaa&=b\label{a}\\\intertext{so}a&=c\label{c}")
    assert places(source, "so")[0].x == 0
    assert eqnbox.typeset(source, numbering=True).labels == {"a": "1", "c": "2"}
