import json
import re
import subprocess
import sys
from io import BytesIO

import pytest
from PIL import Image

from eqnbox import EqnboxError
from eqnbox.ext.html import convert
from programs import program, weasyprint_with_pango

FORMULA = re.compile(r'<span class="eqnbox eqnbox-(\w+).*?</math></span></span>')
MATHJAX = r"""<script>window.MathJax = {tex: {inlineMath: [['$', '$']], tags: 'all',
  packages: {'[+]': ['physics', 'noerrors']}, macros: {m: ['#1^7', 1]}}};</script>"""


def outline(page):
    """The page with a word for each formula."""
    return FORMULA.sub(r"[\1]", page)


@pytest.mark.parametrize(
    ("page", "left"),
    [
        (
            "<P a=b>\r\n\\(x\\) &amp \\[x\\]\t$$x$$ $x$",
            "<P a=b>\r\n[inline] &amp [display]\t[display] $x$",
        ),
        (r"\begin{align*}x\end{align*}<code>\(x\)</code>", r"[display]<code>\(x\)</code>"),
        ('<span class="math inline">x</span>', '<span class="math inline">[inline]</span>'),
        (r'<div class="arithmatex">\[x\]</div>', '<div class="arithmatex">[display]</div>'),
        ('<script type="math/tex">x</script>.', "[inline]."),
        ('<math display="block"><mi>x</mi></math>', "[display]"),
        (r"a\(\def\m{x}\)b \ref{figure}", r"ab \ref{figure}"),
        (
            r"\eqref{a} \[x\label{a}\]",
            '<a href="#equation-a">(1)</a> <span id="equation-a"></span>[display]',
        ),
    ],
)
def test_only_the_math_changes_and_only_once(page, left, caplog):
    once = convert(page)
    assert outline(once) == left and not caplog.text
    assert convert(once) == convert(once, dollars="$x$" not in left) == once


def test_single_dollars_on_request():
    assert outline(convert("$x$ for $5 or $6", dollars=True)) == "[inline] for $5 or $6"


def test_a_page_that_has_formulas_gains_no_second_outline_or_style():
    page = convert(convert(r"\(x\)", standalone=False) + r"\(x\)", standalone=False)
    assert (page.count("<use"), page.count("<path"), page.count("<style")) == (2, 1, 1)


def test_the_pages_own_configuration_stands_for_options_that_are_not_given():
    body = r"$\m x$ \[\div\]"
    page = convert(MATHJAX + body)
    assert "<mn>7</mn>" in page and f"&#{ord('⋅')};" in page and 'eqnbox-tags"' in page
    page = convert(MATHJAX + body, macros={"m": "8"}, numbering="none")
    assert "<mn>8</mn>" in page and 'eqnbox-tags"' not in page


@pytest.mark.parametrize(("numbering", "count"), [("none", 1), ("ams", 2), (None, 2), ("all", 3)])
def test_numbering(numbering, count):
    page = r"\[a\] \begin{equation}b\end{equation} \begin{equation*}c\end{equation*} \[d\tag*x\]"
    assert convert(page, numbering=numbering).count('class="eqnbox-tags"') == count


@pytest.mark.parametrize(
    ("script", "label", "numbered"),
    [("mathjax.js", "", False), ("mathjax.js", r"\label{a}", True), ("katex.js", "", True)],
)
def test_by_default_a_page_is_numbered_as_its_library_would(script, label, numbered):
    page = convert(rf"<script src={script}></script>\begin{{align}}x{label}\end{{align}}")
    assert ("<mtext>(1)" in page) == numbered


def test_loaders_go_on_request_and_other_scripts_stay():
    loaders = (
        MATHJAX + '<script async src="https://a.example/npm/mathjax@3/es5/tex-chtml.js"></script>'
        '<link rel="stylesheet" href="katex.min.css"><script src="/katex/auto-render.js"></script>'
        '<script type="text/x-mathjax-config">init()</script>'
    )
    others = (
        '<script src="why-mathjax/a.js"></script><link rel="next" href="katex.html">'
        "<script>openMenu(); if (window.MathJax) MathJax.typeset()</script>"
    )
    assert outline(convert(f"{loaders}{others}$x$", drop_loader=True)) == f"{others}[inline]"
    assert convert(loaders) == loaders


@pytest.mark.parametrize(
    ("text", "report"),
    [
        ("<p>\n&lt; \\(a &lt; \\farc12\\)", "2:15: unknown command"),
        (r"<p>\(50% \times 2\)", "1:8: "),
        (r"<p>\begin{align}x", "1:4: "),
    ],
)
def test_a_mistake_or_a_doubt_is_one_warning_with_its_place(text, report, caplog):
    assert outline(convert(text + r"<p>\(y\)")).endswith("<p>[inline]")
    assert [message[: len(report)] for message in caplog.messages] == [report]


@pytest.mark.parametrize(
    "options",
    [
        {"dollar": 1},
        {"scale": "big"},
        {"scale": 0},
        {"numbering": "some"},
        {"stylesheet": 1},
        {"standalone": 3},
    ],
)
def test_a_bad_option_is_an_error(options):
    with pytest.raises(EqnboxError, match=next(iter(options))):
        convert("", **options)


@pytest.mark.parametrize(
    ("head", "shared"),
    [
        ("<!-- <script></script> -->", False),
        ("<script></script>", True),
        ("<script></script><style>@page {}</style>", False),
        ("<script src=mathjax.js></script><style>@page {}</style>", True),
    ],
)
def test_outlines_are_shared_only_where_a_page_is_for_a_browser(head, shared, monkeypatch):
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    assert ("<use" in convert(head + r"\(x\)")) == shared
    monkeypatch.setitem(sys.modules, "weasyprint", sys)
    assert "<use" not in convert(head + r"\(x\)")


def test_weasyprint_draws_latex_and_mathml_alike_with_the_number_at_the_margin(tmp_path):
    def printed(body):
        page = convert(f"<style>@page {{size: 400px 200px; margin: 0}}</style>{body}")
        pdf = weasyprint_with_pango().HTML(string=page).write_pdf()
        command = [program("pdftoppm"), "-png", "-r", "96", "-gray"]
        image = Image.open(BytesIO(subprocess.check_output(command, input=pdf))).convert("L")
        return image.point(lambda value: 255 * (value < 160))

    latex = printed(r"\(\frac{x}{x}\) \(\frac{x}{x}\)")
    assert latex == printed("<math><mfrac><mi>x</mi><mi>x</mi></mfrac></math> " * 2)
    assert latex.getbbox()[2] > printed(r"\(\frac{x}{x}\)").getbbox()[2] + 8
    numbered = printed(r"\[\rule{4em}{1em}\tag*{\rule{1em}{1em}}\]")
    left, top, right, bottom = numbered.crop((0, 0, 300, 200)).getbbox()
    assert (left + right) / 2 == pytest.approx(200, abs=1)
    assert numbered.crop((300, 0, 400, 200)).getbbox()[1:] == pytest.approx(
        (top, 92, bottom), abs=1
    )


def test_weasyprint_wraps_long_inline_math():
    page = convert(rf"<p>\({'+'.join('x' * 90)}\)</p>")
    [sheet] = weasyprint_with_pango().HTML(string=page).render().pages
    ends = [
        box.position_x + box.width
        for box in sheet._page_box.descendants()
        if (box.element_tag or "").endswith("svg")
    ]
    assert len(ends) > 9 and max(ends) < sheet.width


def test_weasyprint_shows_the_source_where_it_would_find_no_outlines():
    page = convert(r"\(x\) and \(x^x\)", standalone=False)
    sheet = re.search("<style>.*</style>", page)[0]
    pdf = weasyprint_with_pango().HTML(string=sheet + page).write_pdf()
    assert "$x^x$" in subprocess.check_output([program("pdftotext"), "-", "-"], input=pdf).decode()


def test_a_notebook_from_nbconvert_shows_all_its_math_offline(tmp_path, visit, sources):
    text = "If $a<b$ and $$c_1$$\n\n\\begin{align}d&=1\\\\e&=2\\end{align}\n\n`$f$`"
    result = {"output_type": "display_data", "metadata": {}, "data": {"text/latex": "$g^2$"}}
    code = {"cell_type": "code", "source": "'$h$'", "outputs": [result], "execution_count": 1}
    cells = [{"cell_type": "markdown", "source": text}, code]
    book = {"nbformat": 4, "nbformat_minor": 4, "metadata": {}}
    (tmp_path / "a.ipynb").write_text(
        json.dumps(book | {"cells": [c | {"metadata": {}} for c in cells]})
    )
    for command in (
        ("nbconvert", "--to=html", "a.ipynb"),
        ("eqnbox", "html", "--drop-loader", "a.html"),
    ):
        subprocess.run(
            [sys.executable, "-m", *command], cwd=tmp_path, check=True, capture_output=True
        )
    written = (tmp_path / "a.html").read_text(encoding="utf-8")
    assert [source[:3] for source in sources(written)] == ["a<b", "c_1", r"\be", "g^2"]
    assert not re.search("<script[^>]*mathjax", written, re.IGNORECASE)
    widths = "all => all.map(each => each.getBBox().width)"
    drawn = visit(tmp_path / "a.html").locator(".eqnbox use").evaluate_all(widths)
    assert len(drawn) == 19 and min(drawn) > 0
