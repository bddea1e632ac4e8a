"""The physics package."""

import pytest

import eqnbox
from helpers import error_of, marks

LOADED = {"packages": ["physics"], "syntax": "tex"}


@pytest.mark.parametrize(
    ("source", "box"),
    [
        (r"u\qty(\frac pq)v", (31.52, 12.96, 8.8)),
        (r"u\abs*{\frac pq}v", (25.49, 11.19, 8.8)),
        (r"\eval{t^2}_0^1", (16.56, 16.51, 10.15)),
        (r"y\order{h^2}z", (35.8, 8.28, 2.97)),
        (r"\comm{p}{q}", (19.99, 7.5, 2.5)),
        (r"\va{E}\vdot\vu{n}", (21.22, 9.41, 0.0)),
        (r"\curl(\vb F)", (36.83, 7.48, 2.48)),
        (r"\laplacian(u)", (26.31, 8.28, 2.48)),
        (r"\cos[2](\frac tq)", (38.32, 13.03, 8.8)),
        (r"\Tr[\rho]", (22.0, 7.5, 2.5)),
        (r"\int f\dd{t}g", (34.98, 13.61, 8.61)),
        (r"\pdv{u}{s}{t}", (22.58, 15.05, 7.08)),
        (r"\fdv*{S}{q}", (28.53, 7.5, 2.5)),
        (r"\bra{m}\ket{n}", (25.34, 7.5, 2.5)),
        (r"\dyad{0}{1}", (21.67, 7.5, 2.5)),
        (r"\mel{m}{\frac pq}{n}", (37.37, 11.19, 8.8)),
        (r"\mqty(\dmat{p,q})", (34.7, 14.6, 9.6)),
        (r"\smqty[\xmat*{b}{2}{2}]", (36.64, 9.84, 4.84)),
    ],
)
def test_the_box_is_xelatexs(source, box):
    formula = eqnbox.typeset(source, size=10, **LOADED)
    assert (formula.width, formula.height, formula.depth) == pytest.approx(box, abs=0.05)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"\qty((a)b)", r"\left((a)b\right)"),
        (r"\qty[{]}]", r"\left[{]}\right]"),
        (r"\qty|a|\qty{b}", r"{\left|a\right|}{\left\{b\right\}}"),
        (r"\qty\Big(a)", r"\Bigl(a\Bigr)"),
        (r"\norm\big{a}", r"\bigl\|a\bigr\|"),
        (r"\acomm{a}{b}", r"\left\{a,b\right\}"),
        (r"\eval[f(x)|_0", r"\left[f(x)\vphantom\int\right|_0"),
        (r"\vb*{a}\vb{b}", r"\boldsymbol a\mathbf b"),
        (r"\div\mathbf E", r"𝛁\cdot\mathbf E"),
        (r"a\divisionsymbol b\real", r"a÷bℜ"),
        (r"\Re z", r"\operatorname{Re}z"),
        (r"\Im{z}", r"\operatorname{Im}\{z\}"),
        (r"\sin[2](x)", r"\sin^2(x)"),
        (r"\sin[x]+\log(y", r"\sin[x]+\log(y"),
        (r"\sine(\frac12)", r"\sin(\frac12)"),
        (r"\det_a\Residue_b", r"\det_a\operatorname{Res}_b"),
        (r"a\qif b\qq*{so}", r"a\quad\text{if}\quad b\text{so}\quad"),
        (r"\dd[3]x", r"\mathrm d^3x"),
        (r"\dv[2]{y}{t}", r"\frac{\mathrm d^2y}{\mathrm dt^2}"),
        (r"\dv{x}", r"\frac{\mathrm d}{\mathrm dx}"),
        (r"\dv{f}{x}(0)", r"\frac{\mathrm df}{\mathrm dx}(0)"),
        (r"\pdv[3]{f}{x}{y^2}", r"\frac{\partial^3f}{\partial x\partial y^2}"),
        (r"\braket{a}{b}", r"\left\langle a\middle|b\right\rangle"),
        (r"\braket{a}", r"\left\langle a\middle|a\right\rangle"),
        (r"\ket*{a}", r"{}\ket{a}"),
        (r"\ev**{\frac12}{a}", r"\left\langle a\middle|\frac12\middle|a\right\rangle"),
        (r"\pmqty{\imat2\\a&b}", r"\begin{pmatrix}1&0\\0&1\\a&b\end{pmatrix}"),
        (r"\mqty[\pmat y]", r"\begin{bmatrix}0&-i\\i&0\end{bmatrix}"),
        (r"\mqty{\admat[0]{a,b}}", r"\mqty{0&\mqty{a}\\\mqty{b}&0}"),
        (r"\mdet{\zmat12}", r"\begin{vmatrix}0&0\end{vmatrix}"),
        (r"e^\abs{x}", r"e^{\abs{x}}"),
    ],
)
def test_the_same_in_other_words(written, meant):
    options = LOADED if any(name in meant for name in (r"\ket", r"\mqty", r"\abs")) else {}
    assert marks(written, **LOADED) == marks(meant, **options)


def test_unloaded_it_takes_no_meaning_away():
    assert marks(r"\dv{f}{x}\abs{x}") == marks(r"\dv{f}{x}\abs{x}", **LOADED)
    assert marks(r"a\div b\Re\braket{a}{b}") == marks(r"a÷bℜ\mathinner{\langle a\rangle}b")


@pytest.mark.parametrize(
    ("preamble", "written", "meant"),
    [
        (r"\usepackage[italicdiff]{physics}", r"\dv{x}", r"\frac d{dx}"),
        (r"\usepackage[arrowdel]{physics}", r"\grad", r"\vec{𝛁}"),
        (r"\usepackage[notrig]{physics}", r"\sin(\frac12)", r"\sin(\frac12)"),
        (r"\usepackage{physics}\renewcommand\diffd{D}", r"\dv{x}", r"\frac D{Dx}"),
        (r"\usepackage{physics}\def\ket#1{K}", r"\bra a\ket b", r"\left\langle a\right|K"),
        (r"\def\abs#1{A}\usepackage{physics}", r"\abs x", "A"),
        (r"\usepackage{physics,braket}", r"\braket{a|b}", r"\langle a|b\rangle"),
        (r"\usepackage{braket,physics}", r"\braket{a}{b}", r"\left<a\middle|b\right>"),
    ],
)
def test_options_and_other_definitions(preamble, written, meant):
    assert marks(written, macros=preamble) == marks(meant, syntax="tex")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (r"\qty x", "needs something in brackets"),
        (r"\qty(x", "never closed"),
        (r"\mqty(\imat{n})", "needs a number"),
        (r"\mqty(\pmat4)", "needs 0, 1, 2, 3"),
        (r"\mqty(\imat{99999})", "expands to more than"),
    ],
)
def test_mistakes(source, message):
    assert message in error_of(source, **LOADED).message
