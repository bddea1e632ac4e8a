"""The packages of a few commands each."""

import pytest

import eqnbox
from eqnbox.syntax.tex.package import package
from helpers import error_of, marks


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"R\indices{^a_{bc}}", r"R^{a\hphantom{bc}}_{\hphantom abc}"),
        (r"\tensor*{M}{^a_b^c}", "M^{ac}_b"),
        (r"\tensor[^a]{M}{}", r"\prescript{a}{\hphantom a}{M}"),
        (r"\nuclide[14][6]{C}", r"\prescript{14}{6}{\mkern1mu\mathrm C}"),
        (r"\xlongrightarrow[g]{abcdef}", r"\xrightarrow[g]{abcdef}"),
        (r"\vv{AB}\vv*{e}{1}", r"\overrightarrow{AB}\overrightarrow e_1"),
        (r"\undertilde{xy}\ring a", r"\utilde{xy}\mathring a"),
        (r"\numprint[m]{1234.5e6}", r"1\,234{,}5\cdot10^6\,\mathrm m"),
        (r"\require[autolanguage]{numprint}\np{1234.5}", "1{,}234.5"),
        (r"\Call{Find}{x}\Call{Go}{}", r"\textsc{Find}(x)\textsc{Go}"),
        (r"\begin{dmath}[number=7] a\hiderel=b \end{dmath}", r"a=b\tag7"),
        (r"\mathbfscr A\symbfsf b", r"\boldsymbol{\mathscr A}\boldsymbol{\mathsf b}"),
        (r"3\kilo\joule\per\mole", r"3\mathrm k\mathrm J\mathrm/\mathrm{mol}"),
        (
            r"x^{\faktor AB}",
            r"x^{\raise.34em\hbox{$\scriptstyle A$}\mkern-5mu\diagup\mkern-4mu"
            r"\lower.34em\hbox{$\scriptstyle B$}}",
        ),
        (r"\text{a\dots b}", r"\text{a.\,.\,.\,b}"),
        (r"\text{\ding{51}}", r"\checkmark"),
        (r"\Bbbone\BbbR\Bbbpi", r"\mathbb1\mathbb Rℼ"),
        (r"a\similarrightarrow b\dotminus c\smblksquare", r"a\mathrel⥲b\mathbin∸c▪"),
        (r"\left\lParen\dfrac ab\right\rParen", r"\left⦅\dfrac ab\right⦆"),
        (r"\vbox{\baselineskip0pt\lineskip3pt\hbox{a}\hbox{b}}", r"\shortstack[l]{a\\b}"),
        (r"\ointclockwise_C", "∲_C"),
        (r"a\sslash b\Longmapsto c", "a⫽b⟾c"),
        (r"M_\astrosun", "M_☉"),
        (r"3\celsius\text{\textalpha}", r"3\text{°C}\text{α}"),
        (r"\text{\enquote{a}\uline{b}}", r"\text{“}\text a\text{”\underline{b}}"),
        (r"\tcboxmath[colback=red]{x}", r"\bbox[red,6pt,border:1.4pt solid]{x}"),
        (
            r"\vbox{\offinterlineskip\ialign{\hfil#\hfil\cr a\cr\noalign{\kern3pt}bb\crcr}}",
            r"\shortstack{a\\bb}",
        ),
        (r"\vtop{\hbox{a}\hbox{b}}", r"\rlap{a}\lower12pt\hbox{b}"),
        (r"a\pause&=b\uncover<2->{\\&=\alert<3>{c}}\alt<2>{d}{e}", r"a&=b\\&=cd"),
        (r"\odv[order=2]{y}{t}", r"\frac{\mathrm d^2y}{\mathrm dt^2}"),
        (
            r"\require{derivative}\pdv[n,2]{f}{x,y,z}_T",
            r"\left(\frac{\partial^{n+3}f}{\partial x^n\,\partial y^2\,\partial z}\right)_T",
        ),
        (r"f\odif{x,y}", r"f\,\mathrm dx\,\mathrm dy"),
        (r"\require{trfsigns}\e^\im\laplace1", r"\mathrm e^{\mathrm j}⊶1"),
        (r"\newacronym{k}{ode}{long}\text{\Glspl{k}}", r"\text{Odes}"),
        (r"\newglossaryentry{c}{name={\ensuremath{c_0}}}\gls{c}", "c_0"),
        (r"\EuScript A\textgoth{g}\pKa\qed", r"\mathcal A\mathfrak g\mathrm pK_{\mathrm a}\quad□"),
        (r"\Updelta", r"\upDelta"),
        (r"f\mleft(\frac12\mright)g", r"f{\left(\frac12\right)}g"),
        (r"\mathlarger{\frac12}^{\mathlarger x}", r"\mathlarger{\frac12}^{\textstyle x}"),
        (r"\mathsmaller{\frac12}", r"\tfrac12"),
        (r"\text{\larger a}", r"\text{\large a}"),
        (r"\scalebox{1.2}{a}", r"\mbox{\large a}"),
        (r"\adjustbox{scale=1.2}{a}\rotatebox{360}{b}", r"\mbox{\large a}\mbox b"),
        (r"\sfrac12", r"{}^1\mkern-3mu/\mkern-2mu\scriptstyle2"),
        (r"\pd[2]{f}{x}", r"\frac{\partial^2f}{\partial x^2}"),
        (r"\intoc[2]{a}\del{b}", r"\Bigl(a\Bigr]\left(b\right)"),
        (r"a=\smashoperator{\sum_{1<i<j<n}}b", r"a=\sum_{\mathclap{1<i<j<n}}b"),
        (r"\MoveEqLeft a\\&=b", r"\qquad&\kern-2em a\\&=b"),
        (r"\infer{c}{a&b}", r"\begin{array}[b]{@{}c@{}}a\quad b\\\hline c\end{array}"),
        (r"\require{mathpartir}\infer[N]{a\and b}{c}", r"\inferrule[N]{a\\b}{c}"),
        (r"\require{mathpartir}\require{proof}\infer{c}{a}", r"\infer{c}{a}"),
        (
            "\\begin{mathpar}\n\n\\inferrule{a\\\\b}{c}\n\n[d]\\and\n\ne f\\and\\end{mathpar}",
            r"\begin{gather*}\inferrule{a\\b}{c}\\{[d]}\\ef\end{gather*}",
        ),
        (
            r"\begin{mathpar}\def\p{a}\small\and\p\\\p\p\end{mathpar}",
            r"\begin{gather*}\small a\\\small aa\end{gather*}",
        ),
        (r"\inferrule{a\\b\\\\c}{d}", r"\inference{a\qquad b\\c}{d}"),
        (r"\enclose{box}{x}\enclose{updiagonalstrike}{y}", r"\boxed x\cancel y"),
        (r"\enclose{radical}{x}", r"\sqrt{{}x}"),
        (r"\bbox[3pt,border:0.4pt solid]{x}", r"\boxed x"),
        (r"\href{u}{a+}b\class{c}{\cssId{i}{=}}c", "a+b=c"),
        (r"\href{http://h/a%20b#c}{x}+y", "x+y"),
        (r"\hyperref[l]{x}\hyperlink{t}{y}\texorpdfstring{z}{w}", "xyz"),
        (r"\text{a \href{u}{b}}\index{c@$d$}", r"\text{a }\text{b}"),
        (r"\url{a_b\%~c}", r"\texttt{a\_b\%\textasciitilde c}"),
    ],
)
def test_the_same_in_other_words(written, meant):
    assert marks(written, syntax="tex") == marks(meant, syntax="tex")


@pytest.mark.parametrize(
    "name", ["esint", "stmaryrd", "wasysym", "upgreek", "MnSymbol", "textgreek"]
)
def test_the_fonts_have_every_sign(name):
    for command in package(name).handlers:
        assert not eqnbox.typeset(command + " x", packages=[name], errors="render").errors


def test_a_long_arrow_is_long_without_a_label():
    widths = [eqnbox.typeset(arrow).width for arrow in (r"\xlongleftarrow{}", r"\longleftarrow")]
    assert widths[0] == pytest.approx(widths[1], rel=0.1)


def test_centernot_strikes_the_middle():
    arrow, stroke = sorted(eqnbox.typeset(r"\centernot\longrightarrow").glyphs, key=lambda g: g.x)
    whole, slash = (eqnbox.typeset(source).width for source in (r"\longrightarrow", "/"))
    assert stroke.x - arrow.x == pytest.approx((whole - slash) / 2)


def test_any_sign_is_an_accent_above_or_below():
    plain = eqnbox.typeset("x")
    above, below = (eqnbox.typeset(rf"\{name}{{*}}{{x}}") for name in ("accentset", "underaccent"))
    assert above.width == below.width == plain.width
    assert above.height > plain.height + 2 and below.depth > plain.depth + 2


@pytest.mark.parametrize("options", ["yellow", "#ff0", "2pt, background-color: rgb(255, 255, 0)"])
def test_bbox_has_a_ground(options):
    formula = eqnbox.typeset(rf"\bbox[{options}]{{x}}")
    (ground,) = formula.rules
    assert ground.width == formula.width
    assert "#ffff00" in formula.svg()


@pytest.mark.parametrize(
    "source",
    [
        r"\href{SECRET}{x}",
        r"\class{SECRET}{x}",
        r"\style{SECRET}{x}",
        r"\cssId{SECRET}{x}",
        r"\htmlData{SECRET}{x}",
        r"\hyperref[SECRET]{x}",
        r"\hypertarget{SECRET}{x}",
        r"\bbox[SECRET:1]{x}",
        r"\enclose{box}[SECRET=1]{x}",
        r"x\cite{SECRET}\index{SECRET}\footnote{SECRET}",
    ],
)
def test_no_link_class_or_style_reaches_an_output(source):
    formula = eqnbox.typeset(source)
    for markup in (formula.svg(), formula.mathml(), formula.html()):
        assert "SECRET" not in markup.replace(source, "")


def test_an_address_is_text():
    assert "<b>" not in eqnbox.typeset(r"\url{<b>}").mathml()


def test_citations_take_their_numbers_from_references():
    known = {"references": {"a": "7"}}
    assert marks(r"\cite{a}", **known) == marks(r"\text{[}\text{7}\text{]}")
    assert eqnbox.typeset(r"\cite[p.~3]{a}", **known).warnings == ()


@pytest.mark.parametrize(
    ("source", "lost"),
    [
        (r"\cite{a}", "shown as ?"),
        (r"\gls{a}", "its key is shown"),
        (r"\begin{array}{D{.}{.}{2}}1.5\end{array}", "is centred"),
        (r"x\footnote{a}", "left out"),
        (r"\style{color:red}{x}", "not applied"),
        (r"\resizebox{\linewidth}{!}{$x$}", "natural size"),
        (r"\bbox[border:1px dashed]{x}", "drawn solid"),
    ],
)
def test_what_is_lost_gives_a_warning(source, lost):
    (warning,) = eqnbox.typeset(source).warnings
    assert lost in warning.message


@pytest.mark.parametrize(
    ("source", "name"),
    [
        (r"\begin{tikzcd}A\ar[r]&B\\C\end{tikzcd}", "tikz-cd"),
        (r"\begin{tikzpicture}\begin{scope}\draw(0,0);\end{scope}\end{tikzpicture}", "TikZ"),
        (r"\tikz[baseline]\node[draw]{x};", "TikZ"),
        (r"\text{\tikz{\draw(0,0);}}", "TikZ"),
        (r"\xymatrix@C=1em{A\ar[r]&B}", "xy"),
        (r"\xy(0,0)*{\ar}\endxy", "xy"),
        (r"\chemfig{*6(-=#-)}", "chemfig"),
        (r"\includegraphics[width=\foo]{a_b_c}", "picture files"),
        (r"\reflectbox{a}", "mirroring"),
        (r"\rotatebox[origin=c]{90}{a}", "turning"),
        (r"\begin{NiceMatrix}\Block{2-2}{A}\end{NiceMatrix}", "nicematrix"),
    ],
)
def test_a_drawing_is_refused_once_and_by_name(source, name):
    (error,) = error_of(f"a+{source}+b", syntax="tex").errors
    assert name in error.message and "not supported" in error.message
    assert "did you mean" not in error.hint
    assert len(eqnbox.typeset(f"{source}+b", syntax="tex", errors="render").glyphs) > 2


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (r"\vbox{\lineskiplimit-99pt\hbox{a}\hbox{b}}", "overlap"),
        (r"\text{\b{$x$}}", "needs a letter"),
        (r"\ding{5}", "no dingbat"),
        (r"\makeatletter\ext@arrow 0000{\arrowfill@ab\to}{}{x}", "cannot stretch"),
    ],
)
def test_what_would_come_out_wrong_is_refused(source, words):
    assert words in error_of(source).message


@pytest.mark.parametrize(
    "source",
    [r"\AxiomC{$A$}\UnaryInfC{$B$}\DisplayProof", r"\newlength\w\settoheight\w{x}\rule{1pt}\w"],
)
def test_what_needs_boxes_is_no_fault_of_the_author(source):
    assert error_of(source).needs_drawing
