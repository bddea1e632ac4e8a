"""A picture of every construct. After `pytest --eqnbox-update`, look at each changed file."""

import dataclasses
from pathlib import Path

import pytest

from eqnbox import Typesetter, tree, typeset
from eqnbox.testing import differing_pixels
from rasterisers import by_librsvg, by_poppler, ours

# A name starts with its syntax. A list is a document, whose last formula is the one shown.
SNIPPETS = {
    "box-scripts": 'E sub 1 .height " " a sub i sub j " " x sup 2',
    "box-groups": '(a b) sub (i sup 2) " (sub) " (x sup n) sup m',
    "eqn-scripts": 'x sub i sup 2 + e sup {i pi sub 0} - {"" sup 4 roman He} != y prime',
    "eqn-fractions": "{a + b} over {2 c} + 1 smallover 2 = sqrt {x sup 2 + 1 over y}",
    "eqn-limits": "sum from {k = 0} to inf k ~ int sub 0 sup 1 f ~ lim from {n -> inf} a sub n",
    "eqn-fences": 'left ( a over b right ) left floor x right floor left "" d over dt right |',
    "eqn-piles": "left { lpile {1 above -10} ~~ rpile {x>0 above x<=-1} ~~ pile {a above bbb}",
    "eqn-matrix": "left [ matrix { lcol {a above bb} ccol {1 over 2 above ccc} "
    "rcol {10 above 2} } right ]",
    "eqn-accents": "a dot b dotdot c hat n tilde v vec w dyad {x + y} bar z under u utilde",
    "eqn-fonts": 'roman a italic b bold c fat d size 14 e size -3 f ~ "two words" ~ GAMMA alpha',
    "eqn-motions": "a up 40 b down 40 c fwd 100 d back 20 e ~ f ^ g ~ vcenter {x sup y sup z}",
    "eqn-escapes": r'x \(mo S \(-> \(*b ~ "\fBv\fP\s-3w\s0" ~ "\o' + "'O/'" + '"',
    "eqn-lineup": ["a + b + c mark = d", "x lineup = y"],
    "tex-spacing": r"a=-b+c\cdot(d,e)\quad \sin x\,\log(y)\; n!\ a\!b \bmod k \pmod{2}",
    "tex-inline": r"$\sum_{i=1}^n \frac{a_i}{2} + \int_0^1 \sqrt{x}\,dx$",
    "tex-alphabets": r"\mathrm{Ab}\mathbf{Ab}\mathit{Ab}\mathsf{Ab}\mathtt{Ab}\mathcal{AB}"
    r"\mathscr{AB}\mathbb{RZ}\mathfrak{Ab}\boldsymbol{\alpha x}\pmb{y}\Gamma\omega",
    "tex-symbols": r"\forall x\in A\cup B\not\subset C \leq \infty \not= \nabla\aleph_0,\dots,"
    r"a+\dots+z \iff \hbar",
    "tex-scripts": r"x_i^2\ f''_n\ e^{a^{b^c}}\ {}^{14}_{6}\mathrm C\ \sideset{_a^b}{'}\sum_k",
    "tex-operators": r"\sum_{\substack{i<n\\ i\ne j}}^{m} \int_a^b \oint\limits_C \iint "
    r"\prod\nolimits_k \lim_{x\to0} \operatorname*{arg\,max}_\theta",
    "tex-fractions": r"\frac{a+b}{c}\tfrac12\binom{n}{k}{x\atop y}\genfrac[]{1.5pt}{}{p}{q}"
    r"\cfrac{1}{2+\cfrac{1}{3}}",
    "tex-roots": r"\sqrt2\sqrt[n+1]{x}\sqrt{\frac ab}\sqrt{1+\sqrt{y}}"
    r"\sqrt{\begin{matrix}a\\b\\c\\d\end{matrix}}",
    "tex-fences": r"(\big(\Big[\bigg\{\Bigg\langle \left(\frac ab\middle|c\right]"
    r"\left\{\left\|\left(\begin{matrix}1\\2\\3\\4\end{matrix}\right)\right\|\right\}",
    "tex-accents": r"\hat a\tilde n\bar x\vec v\dot y\ddot z\check{\hat A}\hat f^2\ \widehat{xyz}"
    r"\ \widetilde{AB}\ \overline{a+b}\ \underline{cd}",
    "tex-braces": r"\overbrace{a+b+c+d}^{n}\ \underbrace{x+y}_{\text{two}}\ \overrightarrow{ABC}"
    r"\ \underleftarrow{pq}",
    "tex-arrows": r"A\xrightarrow{f\circ g}B\xleftarrow[\text{below}]{}C"
    r"\overset{!}{=}\underset{k}{D}",
    "tex-styles": r"\def\m{\mathchoice{D}{T}{S}{Z}}\m{\textstyle\m}_{\m_\m}\ {\scriptstyle a+b}"
    r"\ {\tiny x}{\Large x}",
    "tex-text": r"\text{if $x>0$, a fine office--naïve привет }"
    r"\textbf{b}\textit{i}\texttt{t}_\text{min}",
    "tex-adjusted": r"[\phantom{x}]\ a\raisebox{4pt}{b}\ \rule[-2pt]{8pt}{3pt}\ \sqrt{\smash[b]{y}}"
    r"\ \sum_{\mathclap{1\le i\le n}}x\ \mathrlap{/}O",
    "tex-enclosed": r"\boxed{x^2}\ \cancel{a+b}\ \bcancel{c}\ \xcancel{de}\ \sout{fg}"
    r"\ a_{\angl n}\ \phase{30}",
    "tex-signs": r"\surd2\ A\setminus B\models C\triangleleft D\triangleright E\ f^{\prime\prime}"
    r"\ \cancelto{0}{x}\ \mathrm{p\bar p\,µm}\ \mathit{\hat n}\ \left(t\color{blue}\right)s",
    "tex-colors": r"\textcolor{red}{\frac ab}+{\color{#08c}\sqrt x}\ \colorbox{yellow}{c}"
    r"\ \fcolorbox{blue}{pink}{d}",
    "tex-matrices": r"\begin{pmatrix}a&-b\\c_1&d\end{pmatrix}\begin{vmatrix}1&\cdots\\\vdots&\ddots"
    r"\end{vmatrix}\left[\begin{smallmatrix}1&0\\0&1\end{smallmatrix}\right]"
    r"\begin{cases}1&x>0\\-10&\text{else}\end{cases}",
    "tex-array": r"\begin{array}{|l||c:r@{.}l|}\hline a&bbb&1&25\\\hdashline ccc&d&30&5\\[4pt]"
    r"\hline\end{array}",
    "tex-align": r"\begin{align}a&=b+c&x&=1\tag{1}\\a+d&\le\frac12&yz&=2\tag{ii}\end{align}",
    "tex-gather": r"\begin{gather*}a=b\\c+d+e=f\end{gather*}",
    "tex-multline": r"\begin{multline*}a+b+c+d+{}\\e+f\\=g+h+i\end{multline*}",
    "tex-broken": r"f(x)=a_0+a_1x+a_2x^2+a_3x^3+a_4x^4=(x-p)(x-q)(x-r)",
    "tex-mistake": r"a+\nosuch{b}=c",
}
OPTIONS = {"tex-broken": {"max_width": 120}, "tex-mistake": {"errors": "render"}}


def formula_of(name):
    typesetter = Typesetter(syntax=name.partition("-")[0], **OPTIONS.get(name, {}))
    sources = SNIPPETS[name] if isinstance(SNIPPETS[name], list) else [SNIPPETS[name]]
    return [typesetter.typeset(source) for source in sources][-1]


@pytest.mark.parametrize("name", SNIPPETS)
def test_the_png_is_the_golden(eqnbox_golden, name):
    eqnbox_golden(formula_of(name).png(background="white"), name)


@pytest.mark.parametrize("drawn", [by_librsvg, by_poppler])
@pytest.mark.parametrize("name", SNIPPETS)
def test_svg_and_pdf_match_the_png(name, drawn):
    formula = formula_of(name)
    assert not differing_pixels(ours(formula), drawn(formula))


@pytest.mark.parametrize("drawn", [by_librsvg, by_poppler])
@pytest.mark.parametrize(
    "changed", [r"3{,}1^2\frac ab", r"3.1^{\kern.5pt2\kern-.5pt}\frac ab", r"3.1^2{a\atop b}"]
)
def test_that_match_is_lost_with_a_glyph_a_position_or_a_rule(changed, drawn):
    frame = r"\rule[-2em]{0pt}{4em}\mathrlap{%s}\hspace{4em}"
    original, other = typeset(frame % r"3.1^2\frac ab"), typeset(frame % changed)
    assert original.picture() == other.picture()
    assert not differing_pixels(ours(original), drawn(original))
    assert differing_pixels(ours(original), drawn(other))


def kinds_in(part):
    if isinstance(part, tree.Node):
        fields = tuple(getattr(part, field.name) for field in dataclasses.fields(part))
        return {type(part).__name__} | kinds_in(fields)
    return set().union(*map(kinds_in, part)) if isinstance(part, tuple) else set()


def test_the_snippets_use_every_kind_of_node():
    used = kinds_in(tuple(formula_of(name)._result.reading.tree for name in SNIPPETS))
    assert used == {kind.__name__ for kind in tree.Node.__subclasses__()}


def test_no_golden_is_left_without_a_snippet():
    assert {path.stem for path in Path(__file__).with_name("golden").glob("*.png")} == set(SNIPPETS)
