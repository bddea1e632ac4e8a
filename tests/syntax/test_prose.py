"""Where the math of a sentence begins and ends."""

import pytest

from eqnbox import Typesetter, typeset
from helpers import error_of, marks


@pytest.mark.parametrize(
    ("sentence", "latex"),
    [
        (r"The area is $\pi r^2$, 100% of it.", r"The area is $\pi r^2$, 100\% of it."),
        (r"So \(\sum_i a_i\). Then I. Newton", r"So $\sum_i a_i$. Then I. Newton"),
        ("a_b & {c} #1", r"a\_b \& \{c\} \#1"),
        ("  two \t blanks\nand a line ", "two blanks and a line"),
        ("from $5 to $10", r"from \$5 to \$10"),
        ("$5-$10, or 5 $ and 6 $", r"\$5-\$10, or 5 \$ and 6 \$"),
        ("$5 for $x$", r"\$5 for $x$"),
        ("$5 (n=3) for $x$", r"\$5 (n=3) for $x$"),
        ("US$5 or A$ 7, in $HOME/$USER", r"US\$5 or A\$ 7, in \$HOME/\$USER"),
        ("rated $$$$", r"rated \$\$\$\$"),
        ("$$5 and $$6", r"\$\$5 and \$\$6"),
        ("if $ x $ is", "if $x$ is"),
        ("in $ for $x_1$", r"in \$ for $x_1$"),
        (r"\$x\$ and $\$y$", r"\$x\$ and $\$y$"),
        ("if $ x^2 $ is", "if $x^2$ is"),
        (r"a 2$\times$2 grid", r"a 2$\times$2 grid"),
        ("$a$$b$", "$a$$b$"),
        (r"$\text{if $x$ is}$ so", r"$\text{if $x$ is}$ so"),
        ("$x$ it’s −1", r"$x$ it's {\char8722}1"),
        ("", ""),
    ],
)
def test_it_sets_as_latex_sets_text(sentence, latex):
    assert marks(sentence, syntax="text") == marks(rf"\text{{{latex}}}", display=False)


def test_a_backslash_outside_math_is_drawn():
    assert len(typeset(r"C:\new\alpha", syntax="text").glyphs) == 12


def test_a_formula_does_not_reach_over_a_blank_line():
    assert len(typeset("$a\n\nb$", syntax="text").glyphs) == 4


@pytest.mark.parametrize(
    "display",
    [r"$$\sum_i$$", r"\[\sum_i\]", r"\begin{equation*}\sum_i\end{equation*}"],
)
def test_each_kind_of_display_is_in_display_style(display):
    assert marks(display, syntax="text", display=False) == marks(r"\sum_i")


def test_spans_are_those_of_the_typed_source():
    source = "e\u0301\r\nis $x$ so"
    spans = [source[slice(*glyph.span)] for glyph in typeset(source, syntax="text").glyphs]
    assert spans == ["e\u0301", "is", "is", "x", "so", "so"]


@pytest.mark.parametrize(
    ("source", "part", "words"),
    [
        (r"Good $x$, bad $\farc12$.", r"\farc", "unknown command"),
        (r"So \(x is", r"\(", "never closed"),
        (r"So $$x^2 is", "$$", "never closed"),
        (r"So \begin{align}x", r"\begin{align}", "never closed"),
        (r"So $\sqrt{x$ is", "{", "never closed"),
        ("a 漢 b", "漢", "no font has"),
    ],
)
def test_a_mistake_has_its_place(source, part, words):
    error = error_of(source, syntax="text")
    assert source[slice(*error.span)] == part and words in error.message


def test_one_bad_formula_leaves_the_others():
    formula = typeset(r"$\no$ and $\nor$ and $x$", syntax="text", errors="render")
    assert len(formula.errors) == 2 and formula.glyphs[-1].id == typeset("x").glyphs[0].id


def test_a_text_full_of_mistakes_is_not_read_to_its_end():
    formula = typeset(r"$\no$ " * 100 + "$x$", syntax="text", errors="render")
    assert formula.outlines()[-1].color == formula.outlines()[0].color is not None


def test_a_dollar_that_looks_unclosed_is_warned_of():
    assert [each.column for each in typeset(r"is $\pi r", syntax="text").warnings] == [4]
    assert not typeset("is $5", syntax="text").warnings


def test_definitions_and_numbers_go_on_through_the_text_and_after_it():
    typesetter = Typesetter(syntax="text", numbering=True)
    first = typesetter.typeset(r"$\gdef\k{3}$\begin{equation}\k\label a\end{equation} \eqref{a}")
    second = typesetter.typeset(r"\begin{equation}\k\label b\end{equation}")
    assert (first.labels, second.labels) == ({"a": "1"}, {"b": "2"})


def test_the_formulas_of_a_text_share_the_limit_on_expansion():
    macros = {r"\many": r"\relax" * 1000}
    assert "expand" in error_of(r"$\many$ " * 101, syntax="text", macros=macros).message


def test_mathml_has_the_words_and_the_math():
    mathml = typeset("a < b: $x$ $$y$$", syntax="text").mathml()
    assert "<mtext>&lt;</mtext>" in mathml and mathml.count("<mtr") == 2
