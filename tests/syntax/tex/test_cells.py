"""Cells that are paragraphs, coloured, or several rows high; and tables with headings."""

import pytest

import eqnbox
from helpers import error_of, marks


def array(columns, body):
    return rf"\begin{{array}}{{{columns}}}{body}\end{{array}}"


def glyph(source, typed):
    glyphs = eqnbox.typeset(source, syntax="tex").glyphs
    return next(each for each in glyphs if source[slice(*each.span)] == typed)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (array("p{1cm}", "aaa bbb ccc"), array("w{l}{1cm}", r"\text{aaa}\\\text{bbb}\\\text{ccc}")),
        (array("p{3cm}", r"\bf a\newline b"), array("p{3cm}", r"\bf a\\\bf b")),
        (array("p{1cm}", r"\textbf{aaa bbb}"), array("p{1cm}", r"\textbf{aaa}\\\textbf{bbb}")),
        (array(r">{\centering\arraybackslash}p{1cm}", "a"), array("w{c}{1cm}", r"\text a")),
        (array(">{$}l<{$}", "a b"), array("l", r"\text{a b}")),
        (r"\tabcolsep=5pt\begin{tabular}{>{$}c<{$}}x^2\end{tabular}", array("c", "x^2")),
        (r"\newcolumntype{C}[1]{>{#1}c}" + array(r"C{\bf}", "a"), array("c", r"\bf a")),
        (array("cc", r"a&b\\\hhline{~-}c&d"), array("cc", r"a&b\\\cmidrule(l){2-2}c&d")),
        (array("c", r"a\\\noalign{\hrule}b"), array("c", r"a\\\midrule[1pt]b")),
        (array("c", r"a\\\addlinespace[2pt]b"), array("c", r"a\\\noalign{\vskip2pt}b")),
        (array("cc", r"&a\\\multirow{-2}{*}{x}&b"), array("cc", r"\multirow{2}{*}{x}&a\\&b")),
        (array("c", r"\multirow{5}{*}{x}\\b"), array("c", r"\text x\\b")),
        (r"\begin{minipage}{1cm}aaa bbb\end{minipage}", r"\parbox{1cm}{aaa bbb}"),
        (r"\makecell[l]{a\\bb}", array("@{}l@{}", r"a\\bb")),
        (r"\ooalign{$\cup$\cr$+$}", r"\mathrlap\cup+"),
        (r"\begin{pNiceMatrix}a&\Cdots\end{pNiceMatrix}", r"\begin{pmatrix}a&\cdots\end{pmatrix}"),
        (r"\begin{NiceArray}{l|r}a&b\end{NiceArray}", array("l|r", "a&b")),
        (r"\begin{IEEEeqnarray*}{rCl}a&=&b\\&=&cc\end{IEEEeqnarray*}", r"a&=b\\&=cc"),
        (
            r"\begin{empheq}[left=f\empheqlbrace]{gather}a\\b\end{empheq}",
            r"f\left\{\begin{gathered}a\\b\end{gathered}\right.",
        ),
        (r"a&=b\intertext{so}c&=d", r"a&=b\\\shortintertext{so}c&=d"),
    ],
)
def test_the_same_table_in_other_words(written, meant):
    assert marks(written, syntax="tex") == marks(meant, syntax="tex")


@pytest.mark.parametrize(("column", "line"), [("p", "aaa"), ("b", "ccc")])
def test_a_paragraph_has_its_first_or_last_line_on_the_baseline(column, line):
    glyphs = eqnbox.typeset(array(column + "{1cm}c", "aaa bbb ccc&x")).glyphs
    assert glyphs[0 if line == "aaa" else -2].y == glyphs[-1].y


def test_long_text_between_rows_is_broken():
    assert eqnbox.typeset(r"a&=b\intertext{" + "word " * 60 + "}c&=d").width == pytest.approx(345)


def test_a_cell_over_two_rows_stands_between_them():
    source = array("cc", r"\multirow{2}{*}{$x$}&a\\&b")
    middle = (glyph(source, "a").y + glyph(source, "b").y) / 2
    assert glyph(source, "x").y == pytest.approx(middle, abs=0.2)


@pytest.mark.parametrize(
    "source",
    [
        r"\bordermatrix{&h\cr r&a\cr s&b\cr t&c}",
        r"\begin{pNiceMatrix}[first-row,first-col]&h\\r&a\\s&b\\t&c\end{pNiceMatrix}",
        r"\begin{blockarray}{cc}&h\\\begin{block}{c(c)}r&a\\s&b\\t&c\\\end{block}\end{blockarray}",
    ],
)
def test_headings_stand_outside_the_brackets(source):
    def brackets(formula):
        return sorted((g for g in formula.glyphs if g.span[1] - g.span[0] > 1), key=lambda g: g.x)

    ours = brackets(eqnbox.typeset(source))
    plain = r"\pmatrix{a\cr b\cr c}"
    theirs = brackets(eqnbox.typeset(plain))
    assert [each.id for each in ours] == [each.id for each in theirs]
    assert glyph(source, "r").x < ours[0].x < glyph(source, "a").x < ours[-1].x
    assert ours[0].y - glyph(source, "b").y == pytest.approx(theirs[0].y - glyph(plain, "b").y)


def test_a_delimiter_grows_with_its_rows():
    two, three = (
        eqnbox.typeset(array("cc", rf"a&\rdelim){{{rows}}}{{*}}\\b\\c")).glyphs for rows in (2, 3)
    )
    assert two[1].id != three[1].id


def test_a_cells_colour_wins_over_its_rows_and_that_over_its_columns():
    body = r"\rowcolor{blue}\cellcolor{yellow}a&b\\c&d"
    formula = eqnbox.typeset(array(r"c>{\columncolor{red}}c", body))
    first, second, third = formula.rules
    assert (first.x, second.x, third.x) == (0, first.width, first.width)
    assert first.y == second.y == pytest.approx(third.y + third.height)
    grounds = [part[:7] for part in formula.mathml().split('mathbackground="')[1:]]
    assert grounds == ["#ffff00", "#0000ff", "#ff0000"]


def test_a_matrix_takes_the_option_that_its_author_gave_it():
    preamble = r"\makeatletter\renewcommand*\env@matrix[1][*\c@MaxMatrixCols c]{\array{#1}}"
    written = marks(r"\begin{bmatrix}[r|c]a&b\\cc&d\end{bmatrix}", macros=preamble)
    assert written == marks(r"\left[" + array("@{}r|c@{}", r"a&b\\cc&d") + r"\right]")


def test_cases_are_numbered_one_by_one():
    source = r"\begin{numcases}{f=}a&if\label{a}\\b&else\label{b}\end{numcases}"
    assert eqnbox.typeset(source, numbering=True).labels == {"a": "1", "b": "2"}


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (r"\cellcolor{red}x", "only in a table"),
        (array("c", r"a\multirow{2}{*}{x}"), "must start a cell"),
        (array("c", r"\multirow{n}{*}{x}"), "needs a number of rows"),
        (array("p{x}", "a"), "needs a length"),
        (r"\bordermatrix{a}", "at least two rows"),
        (r"\newcolumntype{C}{C}" + array("C", "a"), "expands to more than"),
    ],
)
def test_mistakes(source, message):
    assert message in error_of(source, syntax="tex").message
