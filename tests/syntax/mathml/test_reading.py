"""MathML sets as the LaTeX that means the same."""

import re

import pytest

import eqnbox
from helpers import marks

_TOKENS = {"i": "mi", "n": "mn", "o": "mo", "t": "mtext"}


def math(content, attributes=""):
    """`i[x]` is short for `<mi>x</mi>`, and likewise n, o and t."""
    spelled = re.sub(
        r"\b([inot])\[(.+?)\]", lambda m: "<{0}>{1}</{0}>".format(_TOKENS[m[1]], m[2]), content
    )
    return f"<math {attributes}>{spelled}</math>"


def glyphs(content):
    return eqnbox.typeset(math(content)).glyphs


HALF = "<mfrac>n[1]n[2]</mfrac>"
CELLS = "<mtr><mtd>i[a]</mtd><mtd>n[10]</mtd></mtr><mtr><mtd>n[100]</mtd><mtd>i[b]</mtd></mtr>"
AS_ARRAY = 'columnspacing="10pt" rowspacing="0"'

SAME = [
    ("i[a]o[-]n[1.5]o[&lt;]i[&alpha;]", r"a-1.5<\alpha"),
    ("i[a]o[:=]i[b]o[*]i[c]", "a:=b*c"),
    ("i[a]<mrow>o[-]i[b]</mrow>", "a{-}b"),
    ("i[a]<mrow>o[=]</mrow>i[b]", "a=b"),
    ('i[a]<mo lspace="0" rspace="0">=</mo>i[b]', "a{=}b"),
    ('i[a]<mo lspace="1em">=</mo>i[b]', r"a\quad{=}\;b"),
    ('i[a]<mo lspace="thickmathspace" rspace="0.2778em">+</mo>i[b]', r"a\mathrel+b"),
    ("i[sin]i[x]o[&InvisibleTimes;]i[y]", r"\sin xy"),
    ("i[erf]o[&ApplyFunction;]i[x]", r"\operatorname{erf}x"),
    ("i[f]o[&af;]i[x]", "fx"),
    ("i[a]o[,]o[...]o[,]i[b]", r"a,\ldots,b"),
    (
        '<mi mathvariant="normal">d</mi><mi mathvariant="double-struck">R</mi>',
        r"\mathrm d\mathbb R",
    ),
    ('<mstyle mathvariant="bold"><msub>i[x]n[1]</msub></mstyle>', r"\mathbf{x_1}"),
    ('<mi fontweight="bold">x</mi>', r"\boldsymbol x"),
    ("i[\u2112\ufe01]", r"\mathscr L"),
    ("t[ if&nbsp;]i[x]", r"\text{if }x"),
    ("<msup>i[f]o[']</msup><msup>n[10]n[3]</msup>", "f'10^3"),
    ("<msup>i[E]t[°]</msup>", r"E^\circ"),
    ("<munderover>o[∑]i[a]i[b]</munderover>i[x]", r"\sum_a^b x"),
    ("<msubsup>o[∑]i[a]i[b]</msubsup>", r"\sum\nolimits_a^b"),
    ("<munder>o[∫]i[a]</munder>", r"\int\limits_a"),
    ('<munder><mo movablelimits="false">∑</mo>i[a]</munder>', r"\sum\limits_a"),
    ("<munder>i[lim]i[n]</munder>i[x]", r"\lim_n x"),
    ("i[a]<mover>o[=]i[d]</mover>i[b]", r"a\overset d=b"),
    ("<mover>i[x]o[^]</mover><mover>i[v]o[→]</mover>", r"\hat x\vec v"),
    ("<mover>i[x]o[¯]</mover><mover><mrow>i[x]i[y]</mrow>o[¯]</mover>", r"\bar x\overline{xy}"),
    ("<mover><mrow>i[x]i[y]</mrow>o[~]</mover>", r"\widetilde{xy}"),
    ("<munder><munder><mrow>i[x]i[y]</mrow>o[︸]</munder>i[n]</munder>", r"\underbrace{xy}_n"),
    ("<mmultiscripts>i[C]<mprescripts/>n[6]n[14]</mmultiscripts>", r"\prescript{14}{6}{C}"),
    ("<mmultiscripts>i[R]i[a]<none/><none/>i[b]</mmultiscripts>", "R_a{}^b"),
    ("<msqrt>i[a]o[+]i[b]</msqrt><mroot>i[x]n[3]</mroot>", r"\sqrt{a+b}\sqrt[3]x"),
    ('<mfenced><mfrac linethickness="0">i[n]i[k]</mfrac></mfenced>', r"\binom nk"),
    ("i[f]<mfenced>i[x]i[y]</mfenced>", "f(x,y)"),
    ('<mfenced open="[" separators=";,">i[x]i[y]i[z]i[w]</mfenced>', "[x;y,z,w)"),
    (f"i[f]o[(]{HALF}o[)]o[(]i[x]o[)]", r"f{\left(\frac12\right)}(x)"),
    (f"o[(]{HALF}o[|]i[x]o[|]<msup>o[)]n[2]</msup>", r"\left(\frac12|x|\right)^2"),
    (f"o[(]{HALF}o[|]i[x]o[)]", r"\left(\frac12\middle|x\right)"),
    (f"{HALF}<msub>o[|]n[0]</msub>", r"\left.\frac12\right|_0"),
    (f'<mo stretchy="false">(</mo>{HALF}<mo stretchy="false">)</mo>', r"(\frac12)"),
    ('<mo minsize="1.8em" maxsize="1.8em">(</mo>i[x]', r"\Bigl(x"),
    ("<msup>i[f]<mrow>o[′]o[′]</mrow></msup>", "f''"),
    (f"<mo>]</mo>{HALF}<mo>[</mo>", r"\left]\frac12\right["),
    (f'{HALF}<mo stretchy="true">/</mo>i[x]', r"\left.\frac12\middle/x\right."),
    ("<munder><mrow>i[x]i[y]</mrow>o[⏟]</munder>o[+]i[z]", r"{\underbrace{xy}}+z"),
    ("n[2]o[∥]i[x]o[∥]", r"2\|x\|"),
    ("o[(]i[a]o[∣]i[b]o[)]", r"(a\mid b)"),
    (f'<mstyle displaystyle="false" scriptlevel="0">{HALF}</mstyle>', r"\textstyle\frac12"),
    ('<mstyle scriptlevel="+1">i[x]</mstyle>', r"\scriptstyle x"),
    ('<mpadded width="+2pt">i[x]</mpadded>i[y]', r"x\kern2pt y"),
    ('<mpadded width="0" lspace="-1width">i[x]</mpadded>i[y]', r"\mathllap xy"),
    ("<mphantom>i[x]</mphantom>i[y]", r"\phantom xy"),
    ('<menclose notation="box">i[x]</menclose>', r"\boxed x"),
    ('<menclose notation="top radical">i[x]</menclose>', r"\sqrt{\overline x}"),
    ('<semantics>i[x]<annotation encoding="TeX">a &bad; b</annotation></semantics>', "x"),
    (
        '<semantics><ci>y</ci><annotation-xml encoding="MathML-Presentation">i[x]'
        "</annotation-xml></semantics>",
        "x",
    ),
    ('<maction selection="2">i[a]i[b]</maction>', "b"),
    (f"<mtable {AS_ARRAY}>{CELLS}</mtable>", r"\begin{matrix}a&10\\100&b\end{matrix}"),
    (
        f'<mtable {AS_ARRAY} columnalign="right left" columnlines="solid" rowlines="solid">'
        f"{CELLS}</mtable>",
        r"\begin{array}{@{}r|l@{}}a&10\\\hline100&b\end{array}",
    ),
    (
        '<mtable displaystyle="true" rowspacing="0"><mtr><mtd>i[a]<malignmark/>o[=]i[b]</mtd></mtr>'
        "<mtr><mtd>n[100]<malignmark/>o[=]i[c]</mtd></mtr></mtable>",
        r"\begin{align*}a&=b\\100&=c\end{align*}",
    ),
]


@pytest.mark.parametrize(("content", "latex"), SAME, ids=[latex for _, latex in SAME])
def test_it_sets_as_latex_does(content, latex):
    for display in (True, False):
        if display or not re.search("boxed|underbrace", latex):
            assert marks(math(content), display=display) == marks(latex, display=display)


@pytest.mark.parametrize(
    "latex",
    [
        r"x=\frac{-b\pm\sqrt{b^2-4ac}}{2a}",
        r"\lim_{n\to\infty}\left(1+\frac1n\right)^n\bigl[\hat x\bigr]",
        r"\operatorname{E}X+\mathbf v\cdot\mathit{diff}\,\text{ if }\Gamma",
        r"\ce{A -> B <=>[x] C}",
        r"f=\begin{cases}1&x>0\\0&\text{else}\end{cases}",
        r"\begin{aligned}a&=\sum_{\substack{i\\j}}b\\&=c\end{aligned}",
        r"\left[\begin{array}{c|r}1&2\\\hline3&44\end{array}\right]",
    ],
)
def test_our_own_mathml_reads_back(latex):
    first = eqnbox.typeset(latex)
    second = eqnbox.typeset(first.mathml())
    box = first.width, first.height, first.depth
    assert (second.width, second.height, second.depth) == pytest.approx(box, abs=0.3)


@pytest.mark.parametrize(
    "source",
    [
        "<mml:math><mml:mi>x</mml:mi></mml:math>",
        '\ufeff<?xml version="1.0"?>\r\n<!-- c --><m:math xmlns:m="u"><m:mi>\n x </m:mi></m:math>',
        '<!DOCTYPE math SYSTEM "mathml.dtd" [<!ENTITY a "b">]><math><mi><![CDATA[x]]></mi></math>',
        "<MATH display=block><mi>&#x78;</mi></MATH>",
    ],
)
def test_auto_knows_it_as_documents_write_it(source):
    assert eqnbox.typeset(source).syntax == "mathml"
    assert marks(source) == marks("x")


def test_a_less_than_sign_alone_is_no_mathml():
    assert {eqnbox.typeset(source).syntax for source in ("<m,a>", "a<math>b")} == {"tex"}


def test_the_element_chooses_display_if_it_says():
    assert eqnbox.typeset(math("i[x]", 'display="block"'), display=False).display
    assert not eqnbox.typeset(math("i[x]", 'display="inline"')).display
    assert not eqnbox.typeset(math("i[x]"), display=False).display


def test_a_stroke_after_a_tag_does_not_join_the_tag():
    assert len(glyphs("i[a]o[=\u0338]o[\u0338]")) == 3


def test_a_glyph_points_to_its_element():
    source = "<math>\r\n<mi>é</mi><mn>2</mn></math>"
    assert [source[slice(*glyph.span)] for glyph in eqnbox.typeset(source).glyphs] == [
        "<mi>é</mi>",
        "<mn>2</mn>",
    ]


def test_colour_and_size_end_with_their_element():
    content = '<mi mathcolor="rgb(255, 0, 0)" mathsize="200%">x</mi>i[x]'
    assert [glyph.size for glyph in glyphs(content)] == [20, 10]
    assert eqnbox.typeset(math(content)).svg().count("#ff0000") == 1


def test_a_label_stands_to_the_right_of_its_row():
    rows = "<mlabeledtr><mtd>n[1]</mtd><mtd>i[a]</mtd></mlabeledtr><mtr><mtd>i[b]</mtd></mtr>"
    a, label, b = glyphs(f"<mtable>{rows}</mtable>")
    assert label.y == a.y != b.y
    assert label.x > a.x + 20


def test_a_cell_that_spans_rows_keeps_its_column():
    rows = '<mtr><mtd rowspan="2">n[1]</mtd><mtd>n[2]</mtd></mtr><mtr><mtd>n[3]</mtd></mtr>'
    _, two, three = sorted(glyphs(f"<mtable>{rows}</mtable>"), key=lambda glyph: glyph.span)
    assert two.x == three.x


def test_an_arrow_stretches_to_its_label():
    formula = eqnbox.typeset(math("<mover>o[→]t[a long label]</mover>"))
    assert formula.width > eqnbox.typeset(r"\scriptstyle\text{a long label}").width + 2


def test_a_new_line_starts_below():
    a, b = glyphs('i[a]<mspace linebreak="newline"/>i[b]')
    assert (a.x, a.y) == (b.x, 0) != (b.x, b.y)


def test_a_long_formula_breaks_through_its_rows():
    source = math("<mrow>i[y]o[=]<mrow>" + "i[x]o[+]" * 20 + "n[1]</mrow></mrow>")
    assert eqnbox.typeset(source, max_width=100).width <= 100
