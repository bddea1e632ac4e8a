"""A mistake has its place and a way out, and does not hide or cause others."""

import pytest

import eqnbox
from eqnbox.syntax.tex.environments import ENVIRONMENTS
from eqnbox.syntax.tex.parser import HANDLERS
from eqnbox.syntax.tex.shorthands import SHORTHANDS
from eqnbox.syntax.tex.symbols import SYMBOLS, TEXT_SYMBOLS
from helpers import error_of


@pytest.mark.parametrize(
    ("source", "column", "words"),
    [
        ("x^2^3", 4, "double superscript"),
        ("x_i^2_j", 6, "double subscript"),
        ("x^2'", 4, "double superscript"),
        (r"x+\foo", 3, r"unknown command \foo"),
        (r"\frac{a}{b", 9, "never closed"),
        (r"a\left( x", 2, "never closed"),
        (r"\left( {x \right)", 8, "never closed"),
        (r"x\begin{matrix}a\end{array}", 2, r"ends with \end{array}"),
        (r"\begin{matrix}a", 1, "never closed"),
        (r"\begin{matrx}a&b\\c\end{matrx}", 1, "unknown environment"),
        (r"a\end{matrix}", 2, r"without \begin"),
        ("a}b", 2, "closes nothing"),
        (r"x\right)", 2, r"without \left"),
        (r"\left x\right)", 7, "needs a delimiter"),
        (r"a\middle|b", 2, "outside"),
        ("x^", 2, "lacks an argument"),
        (r"\frac{a}", 1, "lacks an argument"),
        (r"\sqrt[3{x}", 6, "never closed"),
        ("{a&b}", 3, "inside a group"),
        ("a#b", 2, "outside a macro"),
        ("a$b", 2, "within a formula"),
        (r"\text{a $b}", 9, "never closed"),
        (r"\text{\frac12}", 7, "cannot stand in text"),
        (r"x\limits^2", 2, "must follow an operator"),
        (r"{a\over b\over c}", 3, "two fractions"),
        (r"a\hspace{2}b", 2, "needs a length"),
        (r"\rule{1e9em}{1pt}", 1, "needs a length"),
        (r"\color{rde}x", 7, "unknown colour"),
        (r"\color[rgb]{2,0,0}x", 12, "no colour"),
        (r"\begin{array}{cx}a\end{array}", 16, "unknown column type"),
        (r"\begin{array}{c}\multicolumn1{}a\end{array}", 17, "one l, c or r"),
        (r"\begin{array}{c}a\\\cline{1-3}b\end{array}", 20, "beyond"),
        (r"\begin{gather}a&b\end{gather}", 1, "one column"),
        (r"a\hline", 2, "must start a row"),
        (r"\def\f#1{#2}", 10, "parameters"),
        (r"\newcommand{f}{x}", 12, "needs a command"),
        (r"\DeclarePairedDelimiter\p()\p[x]y", 31, "no size of delimiter"),
        (r"\char`", 1, "number of a character"),
        (r"\tag1\tag2", 6, "tag already"),
        (r"a\text{速}", 8, "速 (U+901F)"),
        ("a\x00", 2, "not a printable character"),
    ],
)
def test_one_mistake_gives_one_error_at_its_place(source, column, words):
    (error,) = error_of(source, syntax="tex").errors
    assert (error.line, error.column) == (1, column)
    assert words in error.message


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (r"\farc{a}{b}", r"did you mean \frac?"),
        (r"\alhpa", r"did you mean \alpha?"),
        (r"\begin{pmatrx}a\end{pmatrx}", "did you mean pmatrix?"),
        (r"\frac{1}{100%}", r"\%"),
        (r"\text{速}", "--fallback-font"),
        ("\frac{a}{b}", r'raw string: r"\frac"'),
        ("x\theta", r'raw string: r"\theta"'),
        ("\\left(x\right)", r'raw string: r"\right"'),
        ("\alpha+\beta", r'raw string: r"\alpha"'),
    ],
)
def test_hints(source, words):
    assert words in error_of(source).hint


def test_independent_mistakes_are_reported_together():
    errors = error_of("\\foo + x^1^2\n+ \\frac{\\baz}{b} }", syntax="tex").errors
    assert [(error.line, error.column) for error in errors] == [(1, 1), (1, 11), (2, 9), (2, 18)]


def test_the_count_of_errors_is_capped():
    assert len(error_of(r"\foo" * 500).errors) == 10


def test_errors_can_be_drawn_in_red_beside_the_rest():
    formula = eqnbox.typeset(r"\frac{a}{\foo}+b", errors="render")
    assert [error.column for error in formula.errors] == [10]
    assert len(formula.glyphs) == len(r"a\foo+b") and len(formula.rules) == 1
    assert "#cc0000" in formula.svg()


def test_no_formula_reads_a_file(tmp_path):
    (tmp_path / "secret.tex").write_text("x")
    for command in ("input", "include", "includegraphics", "write18", "openin"):
        assert "unknown command" in error_of(rf"\{command}{{{tmp_path}/secret}}").message


def test_every_symbol_is_in_the_fonts():
    sources = [*SYMBOLS, *(rf"\text{{{name}}}" for name in TEXT_SYMBOLS)]
    assert len({glyph.span for glyph in eqnbox.typeset(" ".join(sources)).glyphs}) == len(sources)


def test_no_shorthand_uses_an_unknown_command():
    for name in SHORTHANDS:
        formula = eqnbox.typeset(name + "{1}{2}{3}", syntax="tex", errors="render")
        assert not [error for error in formula.errors if "unknown" in error.message]


@pytest.mark.parametrize("rest", ["", "{}", "{1}{1}{1}", "[", "}", "&", "\\\\", "*[x]{x}", "$"])
def test_every_command_survives_any_arguments(rest):
    names = [*HANDLERS, *SHORTHANDS, *(rf"\begin{{{name}}}" for name in ENVIRONMENTS)]
    for name in names:
        for source in (name + rest, "x^" + name + rest, r"\text{" + name + rest + "}"):
            assert "<svg" in eqnbox.typeset(source, syntax="tex", errors="render").svg()
