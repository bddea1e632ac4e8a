import pytest
from findings import problems, sources, written

from eqnbox.documents.html import find
from eqnbox.documents.mathjax import serves_only_math

MATHML = "<m:math display='block'><m:mtext>$a$ &lt;</m:mtext></m:math>"


@pytest.mark.parametrize(
    ("page", "extent", "display"),
    [
        ("<p>a {} b", r"\(x\)", False),
        ("<p>a {} b</p>", r"\[x\]", True),
        ("{}", "$$<br>\nx<br/>\n$$", True),
        ("{}", r"&#92;(x&#x5c;)", False),
        ('<span class="math inline">{}</span>', "x", False),
        ('<span\nclass="math display">{}</span>', "x", True),
        ("<span class=arithmatex>{}</span>", "$x$", False),
        ('<div class="math"><span class="eqno">(1)<a>¶</a></span>\n{}</div>', r"\[x\]", True),
        ('<section class="tex2jax_ignore"><span class="math">{}</span>', r"\(x\)", False),
        ('<div class="mathjax_ignore"><p class="mathjax_process">{}', r"\(x\)", False),
        ('<p class="mathjax_ignore">a<p>{}', r"\(x\)", False),
        ("<li><code>a</li><li>{}", r"\(x\)", False),
        ('<div class="jp-RenderedMarkdown"><p>{}', "$ x $", False),
        ("{}", '<script type="math/tex; mode=display">% <![CDATA[\nx %]]></script>', True),
        (
            "a{}",
            '<span class="MathJax_Preview">x</span><SCRIPT type=math/tex>&#120;</SCRIPT>',
            False,
        ),
    ],
)
def test_the_extent_is_what_a_picture_replaces(page, extent, display):
    [found] = find(page := page.format(extent))
    assert (found.source.strip(), found.display) == ("x", display)
    assert page[found.start : found.end] == extent


@pytest.mark.parametrize(
    "page",
    [
        *(f"<{name}>$$x$$</{name}>" for name in ("PRE", "code", "script", "textarea", "title")),
        *(f"<p class='a {name}'><b>$$x$$</b></p>" for name in ("tex2jax_ignore", "eqnbox")),
        f'<span class="math"><span class="eqnbox"><svg></svg>{MATHML}</span></span>',
        *('<img alt = "a > $$x$$">', "<!-- > $$x$$ -->", "<script>'<p>$$x$$'</script>"),
        *("<td>$a</td><td>b$</td>", r"\(a<b>c</b>\)", r"\(a<br>b\)", r"\\(x\\)", r"\$x\$"),
        *("$5 or $10", "$$5 and $$6", "$HOME/$USER", "<math>x</math>", "<a b='$$x$$"),
        '<span class="math inline"><em>x</em> + 1</span>',
    ],
)
def test_what_is_not_math(page):
    assert list(find(page, dollars=True)) == []


@pytest.mark.parametrize(
    "script",
    [
        """MathJax = {tex: {inlineMath: [['$', '$'], ["\\\\(", "\\\\)"]]}}""",
        'renderMathInElement(body, {delimiters: [{left: "$", right: "$"}]})',
    ],
)
def test_single_dollars_are_math_on_request_or_by_the_pages_own(script):
    assert sources(find("$x$")) == sources(find(f"$x$<script>// {script}</script>")) == []
    assert sources(find("$x$", dollars=True)) == ["x"]
    assert sources(find(f"$x$<script>{script}</script>")) == ["x"]


def test_entities_are_decoded_and_keep_their_places():
    [found] = find(page := "<p>\\begin{align}a&amp;&lt;b\r\n&not \\farc\\end{align}")
    assert found.source == "\\begin{align}a&<b\n&not \\farc\\end{align}"
    assert written(found, "<", page) == (page.index("&lt;"), "&lt;")
    assert written(found, r"\farc", page) == (page.index(r"\farc"), r"\farc")


def test_a_marked_element_may_hold_several_formulas_or_an_environment_within_one():
    matrix = r"A=\begin{matrix}1\end{matrix}"
    page = rf'<div class="math">\[a\] \[b\]</div><span class="math display">{matrix}</span>'
    assert sources(find(page)) == ["a", "b", matrix]


@pytest.mark.parametrize("xml", [False, True])
def test_mathml_is_given_as_it_is_written(xml):
    [found] = find(f"<p><![CDATA[{MATHML}]]>{MATHML}</p>", xml=xml)
    assert (found.source, found.syntax, found.display) == (MATHML, "mathml", True)


def test_an_article_has_latex_only_in_its_own_element():
    article = (
        r"<p>$$a$$ <tex-math>b&lt;c</tex-math></p><disp-formula><tex-math><![CDATA["
        r"\documentclass{minimal}\begin{document}$$d<e$$\end{document}]]></tex-math></disp-formula>"
    )
    found = [(each.source, each.display) for each in find(article, xml=True)]
    assert found == [("b<c", False), ("d<e", True)]


@pytest.mark.parametrize("opener", ["<math>", r"\begin{align}"])
def test_what_is_never_closed_is_a_mistake(opener):
    findings = list(find(page := rf"<p>{opener}</p><p>\(x\)</p>"))
    assert problems(findings, page) == [(f"{opener} is never closed", opener)]
    assert sources(findings) == ["x"]


def test_a_pages_macros_come_first_wherever_its_script_stands():
    page = r"""\(\R\)<script>window.MathJax = {tex: {packages: {'[+]': ['physics']}, macros: {
        R: '\\mathbb' + "{R}", /* old: "x", */ "pair": ["(#1,#2)", 2], d: ['#1#2', 2, 'x'],
        computed: f("a", 1), '\\k': String.raw`\bar #1`,
    }, tags: 'AMS'}}</script>"""
    macros, found = find(page)
    assert macros.definitions == {
        "R": r"\mathbb{R}",
        "pair": ["(#1,#2)", 2],
        "d": ["#1#2", 2, "x"],
        "k": [r"\bar #1", 1],
    }
    assert (macros.packages, macros.numbering, found.source) == (("physics",), "ams", r"\R")


@pytest.mark.parametrize(
    ("script", "is_only_math"),
    [
        ("window.MathJax = {startup: {ready() { mine(); }}};", True),
        ("MathJax.Hub.Config({}); document$.subscribe(() => { MathJax.typesetPromise() })", True),
        ('addEventListener("load", function () { if (a) { katex.render(a.data, a); } });', True),
        ("MathJax = {}\nopenMenu()", False),
        ("MathJax = {}; theme = 'dark'", False),
        ('addEventListener("load", () => { openMenu(); MathJax.typeset(); })', False),
        ("// MathJax", False),
    ],
)
def test_a_script_that_does_anything_else_is_needed(script, is_only_math):
    assert serves_only_math(script) == is_only_math


def test_an_end_tag_is_no_preview():
    script = "<script type=math/tex>x</script>"
    [_, found] = find(page := rf"</div class=MathJax_Preview>\(z\)</div>{script}")
    assert page[found.start : found.end] == script
