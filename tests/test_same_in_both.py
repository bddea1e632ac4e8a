"""eqn and LaTeX set the same formula identically, for each construct that they share."""

import pytest

from helpers import marks

PAIRS = [
    ("a + b = -c", "a+b=-c"),
    ("f(x,y) <= 3.14 * n!", r"f(x,y)\le 3.14*n!"),
    (
        "a != b == c -> d <- e >= f << g >> h +- i",
        r"a\ne b\equiv c\to d\gets e\ge f\ll g\gg h\pm i",
    ),
    ("a times b cdot c approx inf", r"a\times b\cdot c\approx\infty"),
    ("alpha epsilon phi omega GAMMA Omega", r"\alpha\epsilon\phi\omega\Gamma\Omega"),
    ("partial del grad", r"\partial\nabla\nabla"),
    ("x sub 1 , ... , x sub n", r"x_1,\ldots,x_n"),
    ("1 + ... + n ldots m cdots k", r"1+\cdots+n\ldots m\cdots k"),
    ("x~y^z", r"x\;y\,z"),
    ("a {=} b", "a{=}b"),
    ("x sup 2", "x^2"),
    ("f sub i", "f_i"),
    ("x sub a sup b", "x_a^b"),
    ("e sup {i pi sup {n+1}}", r"e^{i\pi^{n+1}}"),
    ("(a+b) sup 2", "(a+b)^2"),
    ("{a+b} sup 2", "{a+b}^2"),
    ('"" sup 2 He', "{}^2He"),
    ("f' + g'' + h' sub i + k prime sup 2", "f'+g''+h'_i+k'^2"),
    ("x sup prime", r"x^\prime"),
    ("{a+b} over c", r"\frac{a+b}{c}"),
    ("a over b over c", r"\frac{\frac{a}{b}}{c}"),
    ("a smallover b + half", r"\tfrac{a}{b}+\tfrac12"),
    ("sqrt {b sup 2 - 4ac}", r"\sqrt{b^2-4ac}"),
    ("sum from i=0 to n i", r"\sum\limits_{i=0}^n i"),
    ("prod sub i x", r"\prod\nolimits_i x"),
    ("int sub 0 sup 1 f", r"\int_0^1 f"),
    ("int from 0 to 1 f", r"\int\limits_0^1 f"),
    ("union from i A inter to n B", r"\bigcup\limits_i A\bigcap\limits^n B"),
    ("lim from {n -> inf} a", r"\lim\limits_{n\to\infty}a"),
    ("sin x + log ( y ) + cos sup 2 z", r"\sin x+\log(y)+\cos^2 z"),
    ("left ( a over b right ) sup 2", r"\left(\frac{a}{b}\right)^2"),
    ("left { a over b", r"\left\{\frac{a}{b}\right."),
    ("left floor x right ceiling", r"\left\lfloor x\right\rceil"),
    ("left < x right || left | y right ]", r"\left\langle x\right\|\left|y\right]"),
    ("x hat y tilde z dot u dotdot v vec", r"\hat x\tilde y\dot z\ddot u\vec v"),
    ("x hat sub i sup 2", r"\hat x_i^2"),
    ("AB dyad x utilde", r"\overleftrightarrow{AB}\utilde{x}"),
    ("ab bar + c under", r"\overline{ab}+\underline{c}"),
    ("roman d x + roman 12", r"\mathrm{d}x+\mathrm{12}"),
    ("bold {x + 1} + bold GAMMA", r"\mathbf{x+1}+\mathbf{\Gamma}"),
    ("fat x fat alpha", r"\boldsymbol{x}\boldsymbol{\alpha}"),
    ('roman "if so" x', r"\text{if so}x"),
    ('"office" bold "hours"', r"\textit{office}\textbf{hours}"),
    ('a type "relation" R b type "binary" x c', r"a\mathrel{R}b\mathbin{x}c"),
    ("a fwd 50 b back 50 c", r"a\mkern9mu b\mkern-9mu c"),
    ("pile { a above bb }", r"\begin{matrix}a\\bb\end{matrix}"),
    ("matrix { ccol { a above b } ccol { c above dd } }", r"\begin{matrix}a&c\\b&dd\end{matrix}"),
    (
        "matrix { lcol { a above bb } rcol { c above dd } }",
        r"\begin{array}{@{}lr@{}}a&c\\bb&dd\end{array}",
    ),
    ("sum from pile { i above j } x", r"\sum\limits_{\substack{i\\j}}x"),
    (r"x \(mo S \(cu T", r"x\in S\cup T"),
    ("α ≤ β ∈ ℝ", r"\alpha\le\beta\in\mathbb{R}"),
    ("define sq '$1 sup 2' sq(y)", r"\newcommand{\sq}[1]{#1^2}\sq{y}"),
]


@pytest.mark.parametrize("display", [True, False])
@pytest.mark.parametrize(("eqn", "latex"), PAIRS)
def test_both_syntaxes_set_alike(eqn, latex, display):
    assert marks(eqn, syntax="eqn", display=display) == marks(latex, syntax="tex", display=display)
