"""Macros work on tokens, and stay with the call or the document that made them."""

import copy

import pytest

import eqnbox
from helpers import error_of, marks


@pytest.mark.parametrize(
    ("with_macros", "meant"),
    [
        (r"\newcommand{\f}[2]{#2^#1}\f ab", "b^a"),
        (r"\newcommand\f[2][n]{#2_#1}\f x+\f[k]y", "x_n+y_k"),
        (r"\newcommand{\f}[1][n]{x_{#1}}\f[]", "x_{}"),
        (r"\newcommand*{\R}{R}\R", "R"),
        (r"\renewcommand{\vec}[1]{\mathbf{#1}}\vec x", r"\mathbf x"),
        (r"\providecommand{\alpha}{a}\providecommand{\x}{y}\alpha\x", r"\alpha y"),
        (r"\def\f#1#2{#1+#2}\f a{bc}", "a+bc"),
        (r"\def\f(#1,#2){#1^#2}\f({a,b},c)", "a,b^c"),
        (r"\def\a{\def\b##1{##1^2}}\a\b x", "x^2"),
        (r"\def\a{x}{\def\a{y}\a}\a", "{y}x"),
        (r"\def\a{x}{\gdef\a{y}}\a", "{}y"),
        (r"\def\a{x}{\def\a{z}\global\let\a=y}\a", "{}y"),
        (r"\def\a{x}\edef\b{\a\noexpand\a}\def\a{y}\b", "xy"),
        (r"\def\a{{x}{y}}\expandafter\frac\a", r"\frac xy"),
        (r"\let\old\frac\def\frac#1#2{\old{#2}{#1}}\frac ab", r"\frac ba"),
        (r"\def\l{\left(}\def\r{\right)}\l x\r", r"\left(x\right)"),
        (r"\def\n{\\}\begin{matrix}a\n b\end{matrix}", r"\begin{matrix}a\\b\end{matrix}"),
        (r"\def\ab{a+b}\frac\ab c", r"\frac{a+b}c"),
        (r"\def\w{2em}a\hspace{\w}b\kern\w c", r"a\qquad b\qquad c"),
        (r"\def\t{two}\text{one \t s}", r"\text{one twos}"),
        (r"\DeclareMathOperator{\tr}{tr}\tr A", r"\operatorname{tr}A"),
        (r"\DeclareMathOperator*{\am}{arg\,max}\am_x", r"\argmax_x"),
        (r"\DeclarePairedDelimiter\abs\lvert\rvert\abs{-x}", r"\lvert-x\rvert"),
        (r"\DeclarePairedDelimiter\p()\p*{x}\p[\big]{y}", r"\left(x\right)\bigl(y\bigr)"),
        (r"\newenvironment{e}[1]{#1\left[}{\right]}\begin{e}ax\end{e}", r"a\left[x\right]"),
        (r"\def\Longleftrightarrow{x}a\iff b", r"a\iff b"),
    ],
)
def test_definitions(with_macros, meant):
    assert marks(with_macros, syntax="tex") == marks(meant, syntax="tex")


def test_expansion_never_glues_tokens_into_a_new_name():
    assert marks(r"\def\f#1{\in#1}\f{t}") == marks(r"\in t") != marks(r"\int")


def test_a_macro_does_not_replace_the_start_of_a_longer_name():
    assert marks(r"\a\alpha", macros={"a": "x"}) == marks(r"x\alpha")


PREAMBLE = r"""
\documentclass[11pt]{article}
\usepackage[utf8]{inputenc}[2020/01/01] % skipped
\newtheorem{lemma}[theorem]{Lemma}
\newcommand{\norm}[1]{\lVert #1\rVert}
\DeclareMathOperator{\tr}{tr}
\begin{document} Not a definition.
"""


@pytest.mark.parametrize(
    "macros", [PREAMBLE, {r"\norm": r"\lVert #1\rVert", "tr": r"\operatorname{tr}"}]
)
def test_given_macros(macros):
    assert marks(r"\tr\norm{A}", macros=macros) == marks(r"\operatorname{tr}\lVert A\rVert")


def test_mistakes_in_a_preamble_are_placed_in_the_preamble():
    with pytest.raises(eqnbox.EqnboxError) as caught:
        eqnbox.Typesetter(macros="\\def\\a{x}\n\\newcomand{\\b}{y}\n\\newcommand{c}{z}")
    assert [(error.line, error.column) for error in caught.value.errors] == [(2, 1), (3, 12)]


def test_one_calls_macros_never_reach_another():
    eqnbox.typeset(r"\gdef\mine{x}\def\tr{y}", macros=PREAMBLE)
    assert "unknown command" in error_of(r"\mine", macros=PREAMBLE).message
    assert marks(r"\tr", macros=PREAMBLE) == marks(r"\operatorname{tr}")


def test_a_typesetter_carries_definitions_and_a_copy_goes_its_own_way():
    document = eqnbox.Typesetter()
    document.typeset(r"\def\a{x}")
    branch = copy.copy(document)
    branch.typeset(r"\def\a{yy}")
    assert [len(each.typeset(r"\a").glyphs) for each in (document, branch)] == [1, 2]


def test_an_error_in_a_macros_body_points_at_the_call_and_one_in_an_argument_at_itself():
    macros = {"bad": r"\nope#1", "good": "#1"}
    assert error_of(r"a+\bad{x}", macros=macros).span == (2, 9)
    assert error_of(r"a+\good{\nope}", macros=macros).column == 9
