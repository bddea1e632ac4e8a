"""What people write reads as what they mean."""

import pytest

import eqnbox
from helpers import error_of, marks


def tex(source, **options):
    return marks(source, syntax="tex", **options)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"\frac12", r"\frac{1}{2}"),
        (r"\mathrm h", r"\mathrm{h}"),
        (r"\sqrt2", r"\sqrt{2}"),
        (r"x^\mathsf T", r"x^{\mathsf{T}}"),
        (r"a_\mathbf{x}", r"a_{\mathbf{x}}"),
        (r"\sqrt\frac12", r"\sqrt{\frac{1}{2}}"),
        (r"\widetilde\mathcal{P}", r"\widetilde{\mathcal{P}}"),
        (r"j^\rm{th}x", r"j^{\rm th}x"),
        (r"x^\scriptscriptstyle ab", r"x^{\scriptscriptstyle a}b"),
        ("x ^ 2 _ i", "x_i^2"),
        (r"x\sp2\sb i", "x_i^2"),
        ("f'", r"f^\prime"),
        ("f'^2", r"f^{\prime2}"),
        ("a % a comment\n  + b", "a+b"),
        (r"\bgroup a+b\egroup^2", "{a+b}^2"),
        (r"a\begingroup+\endgroup b", "a+b"),
        (r"E=mc^2 \label{e} \nonumber", "E=mc^2"),
        (r"a\allowbreak+\relax\penalty-100 b", "a+b"),
        (r"\sum_i\limits", r"\sum\limits_i"),
        (r"\mathbf{x^2}^3", r"{\mathbf{x^2}}^3"),
        (r"{a\over b}", r"\frac ab"),
        (r"a\kern{1em}b", r"a\quad b"),
        (r"a\kern 0,5 em b", r"a\enspace b"),
        (r"a\hspace{--1EM}b", r"a\quad b"),
        (r"\big{(}", r"\big("),
        (r"\text{\char65\symbol{66}\char`C}", r"\text{A}\text{B}\text{C}"),
        (r"\verb|a_\b|", r"\texttt{a\_\textbackslash b}"),
        (r"\text{n_samples}", r"\text{n\_samples}"),
        (r"\text{a \ensuremath{x^2}}", r"\text{a $x^2$}"),
        (r"\text{a \(x\)}", r"\text{a $x$}"),
        (r"\mbox{a--b}", r"\mbox{a–b}"),
        (r"\text{na\"\i ve}", r"\text{naïve}"),
        (r"a\le\dots\le b", r"a\le\cdots\le b"),
        (r"\mbox{\boldmath$\alpha$}\beta", r"\boldsymbol\alpha\beta"),
        (r"\boldsymbol{\mathrm{x}}", r"\mathbf{x}"),
        (r"\boldsymbol{\mathcal A}", "𝓐"),
        (r"\Braket{a|b}", r"\left\langle a\,\middle|\,b\right\rangle"),
        (r"\Set{x||x|}", r"\left\{\:x\;\middle\|\;x|\:\right\}"),
        (r"\set{x|{|x|}}", r"\{\,x\mid{|x|}\,\}"),
        (r"\TextOrMath ab\text{\TextOrMath ab}", r"b\text{a}"),
        (r"a\tmspace-{3mu}{1em}b", r"a\!b"),
        (r"\text{a\\b}", r"\text{a b}"),
        (r"{\fontsize{8}{10}\selectfont x}", r"{\footnotesize x}"),
        (r"\text{\fontsize{1pc}{14pt}\selectfont x}", r"\text{\large x}"),
        ("``a''", r"\text{‘}\text{‘}a''"),
        ("x^2`a'", r"x^2\text{‘}a'"),
        (r"\not|", r"\nmid"),
    ],
)
def test_the_same_formula_in_other_words(written, meant):
    assert tex(written) == tex(meant)


@pytest.mark.parametrize(
    ("typed", "commands"),
    [
        ("α ≤ β²", r"\alpha\le\beta^2"),
        ("x ∈ ℝ", r"x\in\mathbb{R}"),
        ("∑_i xᵢ₊₁", r"\sum_i x_{i+1}"),
        ("∫_a^b e⁻ˣ", r"\int_a^b e^{-x}"),
        ("f′+g″", "f'+g''"),
        ("a…b⋯c", r"a\ldots b\cdots c"),
        ("x̂+â", r"\hat x+\hat a"),
        ("⟨a×b⟩→∞", r"\langle a\times b\rangle\to\infty"),
        ("a⊰b", r"a\mathrel{⊰}b"),
        ("𝐱𝔤", r"\mathbf x\mathfrak g"),
    ],
)
def test_unicode_equals_its_commands(typed, commands):
    assert tex(typed) == tex(commands)


@pytest.mark.parametrize(
    ("shorthand", "meant"),
    [
        (r"\R\N\Z\Q\C", r"\mathbb{RNZQC}"),
        (r"\sgn x", r"\operatorname{sgn}x"),
        (r"a\and b\or c", r"a\wedge b\vee c"),
        (r"\bold{x}", r"\mathbf{x}"),
        (r"\part\infin\empty", r"\partial\infty\emptyset"),
    ],
)
def test_wikipedias_shorthands(shorthand, meant):
    assert tex(shorthand) == tex(meant)


@pytest.mark.parametrize(
    ("pasted", "display"),
    [("$x^2$", False), ("$$x^2$$", True), (r"\[x^2\]", True), (" \\(x^2\\)\n", False)],
)
def test_pasted_delimiters_choose_inline_or_display(pasted, display):
    fraction = pasted.replace("x^2", r"\frac ab")
    assert eqnbox.typeset(pasted, display=not display).display == display
    assert tex(fraction, display=not display) == tex(r"\frac ab", display=display)


def test_minus_after_a_relation_is_unary():
    assert tex("a=-b") == tex("a={-}b") != tex("a={}-b")


def test_a_bare_bar_is_ordinary_and_mid_is_a_relation():
    assert tex("P(A|B)") == tex(r"P(A{|}B)") != tex(r"P(A\mid B)")
    assert tex(r"\|a\|\|b\|") == tex(r"{\|}a{\|}{\|}b{\|}")


def test_a_function_has_a_thin_space_before_a_letter_and_none_before_a_parenthesis():
    assert tex(r"\max f") == tex(r"\mathrm{max}\,f")
    assert tex(r"\sin(x)") == tex(r"\mathrm{sin}(x)")


def test_a_negated_or_coloured_relation_is_still_a_relation():
    def width(source):
        return eqnbox.typeset(source).width

    assert width(r"a\not\ll b") == width(r"a\textcolor{red}{\ll}b") == width(r"a\ll b")


def test_a_font_switch_ends_with_its_group():
    assert tex(r"{\bf a}b\left(\cal C\right)D") == tex(r"\mathbf ab\left(\mathcal C\right)D")


def test_cramped_lowers_a_superscript():
    assert eqnbox.typeset(r"\cramped{x^2}").height < eqnbox.typeset("x^2").height


@pytest.mark.parametrize(
    ("color", "code"),
    [
        ("{red}", "#ff0000"),
        ("{green}", "#00ff00"),
        ("{teal}", "#008080"),
        ("{RoyalBlue}", "#0080ff"),
        ("{#0af}", "#00aaff"),
        ("{12AB9F}", "#12ab9f"),
        ("[HTML]{FF8800}", "#ff8800"),
        ("[rgb]{0,0.2,1}", "#0033ff"),
        ("[RGB]{1,2,3}", "#010203"),
        ("[gray]{0.2}", "#333333"),
        ("[cmyk]{1,0,0,0.2}", "#00cccc"),
        ("[cmy]{1,0,0.2}", "#00ffcc"),
        ("[hsb]{0.5,1,0.2}", "#003333"),
        ("[rgb/cmyk]{1 0 0/0,1,1,0}", "#ff0000"),
        ("[named]{Blue}", "#0000ff"),
        ("{red!20}", "#ffcccc"),
        ("{red!20!blue}", "#3300cc"),
    ],
)
def test_colours(color, code):
    assert code in eqnbox.typeset(rf"\color{color}x").svg()


def test_a_defined_colour():
    assert "#010203" in eqnbox.typeset(r"\definecolor{ink}{RGB}{1,2,3}\textcolor{ink}x").svg()


def test_a_preamble_defines_colours_and_a_bad_one_is_an_error_only_where_it_is_used():
    preamble = r"""\definecolor[named]{ink}{RGB}{1,2,3} \providecolor{ink}{gray}{0}
        \definecolor{odd}{wave}{500} \colorlet{pen}{ink}"""
    assert "#010203" in eqnbox.typeset(r"\color{pen}x", macros=preamble).svg()
    assert "'wave'" in error_of(r"\color{odd}x", macros=preamble).message


def test_a_glyph_knows_where_it_was_typed():
    source = r"\frac{a}{\beta}+\mathbf{x}"
    typed = [source[slice(*glyph.span)] for glyph in eqnbox.typeset(source).glyphs]
    assert typed == ["a", r"\beta", "+", r"\mathbf{x}"]


def test_a_box_knows_where_it_was_typed():
    source = r"{\hat{A}}^2\begin{pmatrix}a\end{pmatrix}"
    scripted, matrix = eqnbox.typeset(source).box.children
    typed = [source[slice(*box.span)] for box in (scripted, *matrix.children)]
    assert typed == [r"{\hat{A}}^2", r"\begin{pmatrix}", "a", r"\end{pmatrix}"]
