"""Word's own equations."""

import re
import warnings
from xml.etree import ElementTree

import pytest

import eqnbox

pytestmark = pytest.mark.filterwarnings("error")


def local(name):
    return name.rpartition("}")[2]


def outline(element):
    """`name[properties](parts)`, with a run as its text."""
    name = local(element.tag)
    properties = ",".join(
        local(leaf.tag) + "=" + "/".join(leaf.attrib.values())
        for child in element
        if child.tag.endswith("Pr")
        for leaf in child.iter()
        if not len(leaf) and local(leaf.tag) not in ("lit", "plcHide")
    )
    properties = f"[{properties}]" if properties else ""
    if name == "r":
        return element[-1].text + properties
    parts = "".join(outline(child) for child in element if not child.tag.endswith("Pr"))
    return f"{name}{properties}({parts})"


def written(source, **options):
    root = ElementTree.fromstring(eqnbox.typeset(source, **options).omml())
    return "".join(map(outline, root[0] if local(root.tag) == "oMathPara" else root))


ROUND = "d[begChr=(,endChr=),grow=0]"
SUM = "nary[chr=∑,limLoc=undOvr,supHide=1](sub(i)sup()"
SHAPES = {
    "a<b-1": "a<b−1",
    r"\frac ab": "f(num(a)den(b))",
    r"\binom nk": "d[begChr=(,endChr=)](e(f[type=noBar](num(n)den(k))))",
    r"\tfrac12": "box(e[argSz=-1](f(num(1)den(2))))",
    r"\sqrt x\sqrt[3]y": "rad[degHide=1](deg()e(x))rad(deg(3)e(y))",
    "x_i^2+10^3": "sSubSup(e(x)sub(i)sup(2))+sSup(e(10)sup(3))",
    "{}^2": "sSup(e(\u200b)sup(2))",
    r"\prescript ab C": "sPre(sub(b)sup(a)e(C))",
    r"\ce{^14_6C}": "sPre(sub(6)sup(14)e(C[sty=p]))",
    r"\ce{O2}": "sSub(e(O[sty=p])sub(2))",
    r"\textsc{Ab}": "Ab[nor=1,smallCaps=]",
    "(a+b)^2": f"sSup(e({ROUND}(e(a+b)))sup(2))",
    r"\bigl[x\bigr)": "d[begChr=[,endChr=)](e(x))",
    r"y=x\Big|_0": "y=sSub(e(d[begChr=,endChr=|](e(x)))sub(0))",
    r"\left\{a\middle|b\right.": "d[begChr={,sepChr=|,endChr=](e(a)e(b))",
    r"\sum_i a\cdot b+c": f"{SUM}e(a⋅b))+c",
    r"\sum_i(a+b)=c": f"{SUM}e({ROUND}(e(a+b))))=c",
    r"\sum_i\sum_i-a": f"{SUM}e({SUM}e(−a))))",
    r"\int_0^1x": "nary[chr=∫,limLoc=subSup](sub(0)sup(1)e(x))",
    r"\sin2x\cos y": "func(fName(sin[sty=p])e(2x))func(fName(cos[sty=p])e(y))",
    r"\ln(x)y": f"func(fName(ln[sty=p])e({ROUND}(e(x))))y",
    r"\lim_n a": "func(fName(limLow(e(lim[sty=p])lim(n)))e(a))",
    r"\hat x\overline y": "acc[chr=\u0302](e(x))bar[pos=top](e(y))",
    r"\underbrace x_ny": "limLow(e(groupChr[chr=⏟,pos=bot](e(x)))lim(n))y",
    r"\mathbb R\mathbf v\Gamma": "R[scr=double-struck,sty=p]v[sty=b]Γ[sty=p]",
    r"\pmb x": "x[sty=bi]",
    r"\textbf{a <b>}": "a <b>[nor=1,b=]",
    r"a\quad b\,c": "a\u2003b\u2009c",
    r"{\color{red}\frac ab}c": "f[color=FF0000](num(a[color=FF0000])den(b[color=FF0000]))c",
    r"\boxed x\hphantom y": "borderBox(e(x))phant[show=0,zeroAsc=1,zeroDesc=1](e(y))",
    r"\begin{matrix}a&b\\c\end{matrix}": "m[count=2,mcJc=center](mr(e(a)e(b))mr(e(c)e()))",
    r"\begin{align*}a&=b\\&=c\end{align*}": "eqArr(e(a&=b)e(&=c))",
}


@pytest.mark.parametrize("source", SHAPES)
def test_each_shape_is_words_own(source):
    assert written(source) == SHAPES[source]


def test_every_syntax_gives_the_same():
    sources = r"\frac a2", "a over 2", "<math><mfrac><mi>a</mi><mn>2</mn></mfrac></math>"
    assert {written(source) for source in sources} == {"f(num(a)den(2))"}


def test_only_a_display_is_a_paragraph_and_has_limits():
    assert eqnbox.typeset("x").omml().startswith("<m:oMathPara ")
    assert eqnbox.typeset("x", display=False).omml().startswith("<m:oMath ")
    assert "limLoc=subSup" in written(r"\sum_ix", display=False)


def test_an_ampersand_that_is_meant_marks_no_column():
    markup = eqnbox.typeset(r"\begin{aligned}a\&b&=c\end{aligned}").omml()
    runs = re.findall("<m:r>(.*?)</m:r>", markup)
    assert ["<m:lit" in run for run in runs if "&amp;" in run] == [True, False]


@pytest.mark.filterwarnings("error")
def test_a_colon_loses_nothing():
    assert re.search(r"f\s:\s+A", eqnbox.typeset(r"f\colon A").omml())


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (r"a\!b", "negative space"),
        (r"a\mathpunct{}\kern-2em b", "negative space"),
        (r"\begin{array}{c|c}a&b\end{array}", "no lines"),
        (r"\begin{array}{cc}\multicolumn2c{a}\\b&c\end{array}", "join cells"),
        (r"\raisebox{2pt}{a}b", "raise or lower"),
        (r"a\rule{1em}{1em}b", "no rule"),
        (r"a\big/b", "stays small"),
        (r"\phase a b", "phase angle"),
    ],
)
def test_what_word_lacks_is_named_and_its_content_kept(source, words):
    with pytest.warns(UserWarning, match=rf"^1:\d+: .*{words}") as caught:
        markup = written(source)
    assert caught[0].filename == __file__
    assert re.search(r"\ba\b.*\bb\b|ab", markup)


def test_a_mistake_that_is_rendered_is_red_text():
    assert written("\\bad", errors="render") == "\\bad[nor=1,color=CC0000]"


@pytest.mark.parametrize("source", [r"\sum" * 3000, "(" * 3000 + ")" * 3000, r"x\Big|_0" * 500])
def test_a_long_row_does_not_nest_without_end(source):
    def depth(element):
        return 1 + max(map(depth, element), default=0)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        assert depth(ElementTree.fromstring(eqnbox.typeset(source).omml())) < 200


def test_what_is_too_deep_to_open_again_is_refused():
    with pytest.raises(eqnbox.EqnboxError, match="too deep for Word"):
        eqnbox.typeset(r"\sqrt{" * 100 + "}" * 100).omml()
