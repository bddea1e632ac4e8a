import re
from xml.etree import ElementTree

import pytest

import eqnbox
from eqnbox import limits, tree
from eqnbox.markup.mathml import mathml

CORE = {
    *("math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "mstyle"),
    *("msub", "msup", "msubsup", "munder", "mover", "munderover", "mfrac", "msqrt", "mroot"),
    *("mtable", "mtr", "mtd", "mpadded", "mphantom", "merror"),
    *("mmultiscripts", "mprescripts"),
}
ARITY = {
    **dict.fromkeys(["msub", "msup", "munder", "mover", "mfrac", "mroot"], 2),
    **dict.fromkeys(["msubsup", "munderover"], 3),
}


def name(element):
    return element.tag.removeprefix("{http://www.w3.org/1998/Math/MathML}")


def parsed(source, **options):
    return ElementTree.fromstring(eqnbox.typeset(source, errors="render", **options).mathml())


def outline(source, **options):
    def of(element):
        return f"{name(element)}({element.text or ' '.join(map(of, element))})"

    return of(parsed(source, **options)[0])


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("x+12.5", "mrow(mi(x) mo(+) mn(12.5))"),
        ("10^2", "msup(mn(10) mn(2))"),
        ("h_i^2", "msubsup(mi(h) mi(i) mn(2))"),
        (r"\epsilon\mathrm{kg}", "mrow(mi(ϵ) mi(kg))"),
        (r"\mathbb{R}", "mi(ℝ)"),
        (r"\frac{a}{b}", "mfrac(mi(a) mi(b))"),
        (r"\sqrt{x}\sqrt[3]{y}", "mrow(msqrt(mi(x)) mroot(mi(y) mn(3)))"),
        (r"\sum_i^n", "munderover(mo(∑) mi(i) mi(n))"),
        (r"\operatorname{arg\,max}", "mo(arg\u2009max)"),
        (r"\sin x", "mrow(mo(sin) mi(x))"),
        (r"\left(a\middle|b\right.", "mrow(mo(() mi(a) mo(|) mi(b))"),
        (r"\hat x\underline y", "mrow(mover(mi(x) mo(ˆ)) munder(mi(y) mo(_)))"),
        (r"\xrightarrow{f}", "mover(mo(→) mrow(mi(f) mspace()))"),
        (r"\prescript12X", "mmultiscripts(mi(X) mprescripts() mn(2) mn(1))"),
        (r"\phantom{x}", "mphantom(mi(x))"),
        (r"\mathchoice abcd", "mi(a)"),
        ("pile { a above b }", "mtable(mtr(mtd(mi(a))) mtr(mtd(mi(b))))"),
        ('"a<b"', 'mrow(mo(") mi(a) mo(<) mi(b) mo("))'),
        ('roman "a<b"', "mtext(a<b)"),
        ("a sub (i sub j)", "msub(mi(a) msub(mi(i) mi(j)))"),
        ("x sup", "msup(mi(x) merror(mtext(sup)))"),
    ],
)
def test_structure(source, expected):
    assert outline(source) == expected


def test_limits_follow_the_style():
    assert outline(r"\sum_i", display=False) == "msub(mo(∑) mi(i))"
    assert (parsed("x").get("display"), parsed("$x$").get("display")) == ("block", None)


def test_a_sign_says_what_space_it_wants_where_a_browser_would_give_another():
    def signs(source):
        return [sign.attrib for sign in parsed(source).iter() if name(sign) == "mo"]

    assert signs("a=-d+e") == [{}, {"form": "prefix"}, {}]
    assert signs("x^{a+b}") == [{"lspace": "0", "rspace": "0"}]


def test_a_colour_includes_the_next_delimiter_and_ends_there():
    left, _, middle, after, right = parsed(r"\left(\color{red}a\middle|b\right)")[0]
    colors = [each.get("mathcolor") for each in (left, middle, after, right)]
    assert colors == [None, "#ff0000", None, None]


def test_small_capitals_keep_the_letters_as_typed():
    (words,) = (each for each in parsed(r"\textsc{Utxo}").iter() if name(each) == "mtext")
    assert (words.text, words.get("style")) == ("Utxo", "font-variant:small-caps")


def test_an_upright_letter_says_so():
    assert [mi.get("mathvariant") for mi in parsed(r"\Gamma x")[0]] == ["normal", None]


def test_the_source_is_the_alt_text():
    assert parsed('a<b\r\n\\&"c').get("alttext") == 'a<b\r\n\\&"c'


AT = (0, 1)
HOSTILE = '</math><b a="\x00\x1b\ud800\uffff&]]>'
X, EM = tree.Symbol(AT, "x"), tree.Length(1, "em")
BAR, LINE = tree.Delimiter(AT, "|"), tree.Line(AT, dashed=True)
NODES = [
    *(tree.Symbol(AT, char, atom) for char in "<\x00\ud800 1" for atom in (tree.ORD, tree.REL)),
    tree.Text(AT, HOSTILE, "bold"),
    tree.Invalid(AT, HOSTILE),
    tree.Space(AT, EM),
    tree.Space(AT, tree.Length(-3, "mu")),
    tree.Switch(AT, tree.SCRIPT, HOSTILE, 12),
    tree.Row(AT, ()),
    tree.Row(AT, (tree.Switch(AT, grow=1), X) * 500),
    tree.Operator(AT, X, "always"),
    tree.Scripts(AT, X, None, None),
    tree.Fraction(AT, X, X, tree.ZERO, "<", ">"),
    tree.Radical(AT, X, X),
    tree.Delimiter(AT, "<", 2),
    tree.Fenced(AT, BAR, (BAR, tree.Switch(AT, color="#ff0000"), X), tree.Delimiter(AT, "")),
    tree.Accent(AT, X, tree.Row(AT, (X, X)), under=True),
    tree.Bar(AT, X),
    tree.Arrow(AT, "→", None, None),
    tree.Rule(AT, EM, EM, EM),
    tree.Adjusted(AT, X, tree.ZERO, EM, EM, "right", EM, visible=False),
    tree.Overlay(AT, (X, X)),
    *(tree.Enclosed(AT, X, notation, HOSTILE, HOSTILE) for notation in tree.Notation.__args__),
    tree.Choice(AT, ((X, X), (), (X,), ())),
    tree.Mark(AT, lineup=True),
    LINE,
    tree.Table(
        AT,
        (tree.TableRow((tree.Cell(X, 2, "right"),), (LINE,)), tree.TableRow(())),
        ("left", "center"),
        ((LINE,), (X,), (tree.Space(AT, EM),)),
        lines_below=(LINE,),
    ),
]


def test_the_samples_cover_every_kind_of_node():
    kinds = {kind.__name__ for kind in tree.Node.__subclasses__()}
    assert {type(node).__name__ for node in NODES} == kinds


@pytest.mark.parametrize("node", NODES, ids=lambda node: type(node).__name__)
def test_every_node_is_well_formed_core_wherever_it_stands(node):
    everywhere = tree.Row(AT, (node, tree.Scripts(AT, node, node, node)))
    text = mathml(everywhere, display=True, source=HOSTILE)
    for element in ElementTree.fromstring(text.encode()).iter():
        assert name(element) in CORE and len(element) == ARITY.get(name(element), len(element))


@pytest.mark.parametrize(
    "shape",
    [r"a\overbrace{@}^2b", r"a\left(@\right)^2b", r"a\underset{@}{=}b", r"a\mathop{@}_1b"],
)
def test_spaced_and_scripted_parts_can_be_nested_to_the_limit(shape):
    before, after = (part * (limits.NESTING - 1) for part in shape.split("@"))
    assert "<mi>x</mi>" in eqnbox.typeset(f"{before}xy{after}").mathml()


def test_columns_keep_their_alignment():
    cells = re.findall("<mtd[^>]*>", eqnbox.typeset(r"\begin{aligned}a&=b\end{aligned}").mathml())
    assert "text-align:right" in cells[0] and "text-align:left" in cells[1]
