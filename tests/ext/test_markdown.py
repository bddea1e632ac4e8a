import json
import re
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from markdown import Markdown, markdown

from eqnbox import EqnboxError
from programs import system_font

NAME = "eqnbox.ext.markdown"
OTHERS = ["extra", "admonition", "toc", "smarty", "codehilite"]


def convert(text, **options):
    return markdown(text, extensions=[*OTHERS, NAME], extension_configs={NAME: options})


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        *[(text, "inline") for text in ("$x_1$", r"\(x_1\)", r"\( x_1 \)", "$`x_1`$", "a$x_1$b")],
        *[(text, "display") for text in ("$$x_1$$", "a $$ x_1 $$ b", "$$\nx_1\n$$")],
        *[(text, "display") for text in (r"\[x_1\]", r"a \[x_1\] b", "\\[\n\nx_1\n\\]")],
        *[(text, "display") for text in ("```math\nx_1\n```", "~~~~ {.math}\nx_1\n~~~~")],
    ],
)
def test_delimiters(text, kind, sources):
    assert sources(convert(text)) == ["x_1"] and f"eqnbox-{kind}" in convert(text)


@pytest.mark.parametrize(
    "text",
    [
        "costs $5 or $10",
        "from $5-$10",
        "5$ or 6$",
        "$5 and\n\nthen x$",
        "$5 for `a$`",
        "rated $$ or less",
        "`$x$` and ``a ` $x$``",
        "<code>$x$</code> <!-- $x$ -->",
        "<pre>\n$$x$$\n</pre>",
        "```\n$x$\n\n$$y$$\n```",
        "````text\n```math\nx\n```\n````",
        "    $x$ < $y$ &amp;\n    $$\n      a\n    $$",
        "    ```math\n    x\n    ```",
        "- item\n\n        echo $a$b",
        ">     $$a\n>     b$$",
        "[a](/$x$/b) <http://a.example/$x$> [c][d]\n\n[d]: /$x$",
        '<a title="$x$">a</a> [b](c "$x$") ![$x$](a.png)',
        r"see \[1\] and \[sic\], \\(a\\)",
        r"\begin{itemize} a \end{itemize}",
    ],
)
def test_what_is_not_math_is_left_alone(text):
    assert convert(text) == markdown(text, extensions=OTHERS)


def test_an_escaped_dollar_is_a_dollar():
    assert convert(r"\$x\$ and `\$`") == r"<p>$x$ and <code>\$</code></p>"


@pytest.mark.parametrize(
    "source",
    [r"a*b*c_1+d_2", r"\{a\}\\b", r"a<b>c", r"\text{if $x$}", r"\$5", "a\n+b", "[a](b)", "f'--g'"],
)
def test_markdown_does_not_touch_a_formula(source, sources):
    assert sources(convert(f"costs $5, so ${source}$.")) == [source]


@pytest.mark.parametrize("source", ["a\n=\nb", "a\n- b\n\n+ c", "a\n> b", "a\n\n    b"])
def test_lines_of_display_math_are_not_blocks(source, sources):
    assert sources(convert(f"before\n$$\n{source}\n$$\nafter")) == [source]


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        ("- $|x|$", "li"),
        ("1. a\n\n    $$\n    |x|\n    $$", "li"),
        ("- a\n\n    ```math\n    |x|\n    ```", "li"),
        ("a | b\n-|-\n$|x|$ | c", "td"),
        ("## a $|x|$", "h2"),
        ("> $$\n> |x|\n> $$", "blockquote"),
        ("> > ```math\n> > |x|\n> > ```", "blockquote"),
        ("!!! note\n    $$|x|$$", "div"),
        ("<div>\n$|x|$\n</div>", "div"),
        ("a[^1]\n\n[^1]: $|x|$", "li"),
        ("**$|x|$**", "strong"),
        ("[$|x|$](a)", "a"),
    ],
)
def test_math_in_other_markup(text, tag, sources):
    assert sources(re.search(f"<{tag}.*?</{tag}>", convert(text), re.DOTALL)[0]) == ["|x|"]


def test_an_environment_may_hold_a_blank_line_with_or_without_dollars(sources):
    source = "\\begin{align}a\\\\\n\nb\\end{align}"
    assert convert(f"$${source}$$") == convert(source) and sources(convert(source)) == [source]


def test_dollars_are_latex_and_an_eqn_fence_is_eqn():
    assert "<mfrac" in convert("```eqn\na over b\n```") and "<mfrac" not in convert("$a over b$")


def test_macros_last_to_the_end_of_their_page(caplog):
    md = Markdown(extensions=[NAME])
    page = md.convert("- $\\newcommand{\\m}{7}$\n\n$\\m$")
    assert page.count("<svg") == 1 and "7</mn>" in page and not caplog.text
    md.convert(r"$\m$")
    assert r"unknown command \m" in caplog.text


@pytest.mark.parametrize("macros", [r"\def\m{7}", {"m": "7"}])
def test_macros_for_every_page(macros):
    assert "7</mn>" in convert(r"$\m$", macros=macros)


def test_a_fallback_font(caplog):
    convert(r"$\text{速度}$", fallback_fonts=[system_font("NotoS*CJK-Regular.ttc")])
    assert not caplog.text


def test_packages_numbering_and_scale():
    assert "⋅" in convert(r"$\div$", packages="physics") and "⋅" not in convert(r"$\div$")
    assert "(1)" not in convert(r"\begin{equation}x\end{equation}", numbering="none")
    assert "(1)" in convert("$$x$$", numbering="all")
    assert "font-size:1.5em" in convert("$x$", scale=1.5)


def test_the_start_of_a_page_has_all_that_it_needs():
    text = "a[^1] $x$\n\n[^1]: $y+x$\n\n    $z$\n\n<!-- more -->\n\n$y$\n\n    $x$"
    page = convert(text, standalone=False)
    for start in page, page.partition("<!-- more -->")[0]:
        defined = re.findall(r'<path id="(\w+)"', start)
        assert sorted(defined) == sorted(set(re.findall(r'<use href="#(\w+)"', start)))
        assert defined and start.count("<style>") == 1


def test_an_unknown_option_is_an_error():
    with pytest.raises(EqnboxError, match="macros, font"):
        convert("", macro="")


def test_references_link_forwards_and_backwards(caplog):
    page = convert(
        r"\eqref{eq:b} \begin{align}a\label{a}\\b\label{eq:b}\end{align} $\ref{a}$"
        r" $$c \eqref{c} \label{c}$$ $$d \tag{*} \label{d}$$ \eqref{d}"
    )
    links = re.findall('<a href="#(.*?)">(.*?)</a>', page)
    assert links == [("equation-eq-b", "(2)"), ("equation-a", "1"), ("equation-d", "(*)")]
    assert all(page.count(f'id="{anchor}"') == 1 for anchor, _ in links)
    assert page.count("(3)</mtext>") == 2 and not caplog.text


@pytest.mark.parametrize(
    ("text", "report"),
    [
        ("a\n\nb $x+\\farc12$", "3:6: unknown command"),
        ("> $$\n> a\n>   + \\farc12\n> $$", "3:7: unknown command"),
        ("```eqn\na over\n```", "2:"),
        (r"a $50% \times 2$", "1:6: "),
        (r"see \eqref{lost}", "1:5: no equation has the label"),
        ("$$a\\label{x}$$\n\n$$b\\label{x}$$", "3:4: an earlier equation"),
    ],
)
def test_a_mistake_is_one_warning_with_its_place(text, report, caplog):
    assert "<svg" in convert(text)
    assert [message[: len(report)] for message in caplog.messages] == [report]


def test_past_a_limit_the_source_is_shown_as_text(caplog):
    page = convert(r"$\def\a{\a\a}\a<b>$ and $y$")
    assert r"\a&lt;b&gt;</code>" in page and "<svg" in page and len(caplog.messages) == 1


def mkdocs(*options):
    command = [sys.executable, "-m", "mkdocs", "build", *options]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.fixture(scope="module")
def site(tmp_path_factory, write):
    folder = write(
        tmp_path_factory.mktemp("mkdocs"),
        {
            "mkdocs.yml": "site_name: s\ntheme: {name: mkdocs, highlightjs: false}\n"
            f"validation: {{anchors: warn}}\nmarkdown_extensions: [{NAME}]",
            "docs/index.md": f"HEH $H_{{j_j}}$\n\n$${'+'.join('x' * 60)}\\label{{a}}$$",
            "docs/in/powers.md": "---\na: b\n---\n\n# On $x^2$\n\n## If $a<b$\n\n"
            "$\\text{once}$ [link](../index.md#equation-a)\n\n$\\farc12$",
        },
    )
    done = mkdocs("--strict", "-f", folder / "mkdocs.yml")
    return SimpleNamespace(out=folder / "site", log=done.stdout + done.stderr, code=done.returncode)


def test_inline_math_is_on_the_baseline(site, drop):
    assert abs(drop(site.out / "index.html")) <= 1


def test_wide_math_does_not_stretch_the_page(site, overflow):
    assert overflow(site.out / "index.html") == 0


def test_mkdocs_counts_a_warning_that_has_the_file_and_line(site):
    assert r"in/powers.md:11:2: unknown command \farc" in site.log
    assert site.code == 1 and "1 warnings in strict mode" in site.log


def test_titles_contents_and_the_search_index_have_plain_text_once(site):
    page = (site.out / "in/powers/index.html").read_text(encoding="utf-8")
    assert "<title>On x^2 - s</title>" in page and re.search('"#if-ab"[^>]*>If a&lt;b</a>', page)
    entry = json.loads((site.out / "search/search_index.json").read_text())["docs"][-1]
    assert entry["text"].startswith(r"$\text{once}$ link")


def test_mkdocs_writes_the_style_sheet_and_every_page_links_it(site):
    page = (site.out / "in/powers/index.html").read_text(encoding="utf-8")
    assert ".eqnbox-part" in (site.out / "assets/eqnbox.css").read_text()
    assert '"../../assets/eqnbox.css"' in page and "<style" not in page and "<math" in page


def test_zensical_names_the_file_and_a_strict_build_fails(tmp_path, write):
    text = "---\na: b\n---\n\n# T\n\n$3^{13}$ $\\farc12$"
    config = f"site_name: s\nmarkdown_extensions: [{NAME}]"
    write(tmp_path, {"mkdocs.yml": config, "docs/index.md": text})
    for options in ["--strict"], []:
        command = [sys.executable, "-m", "zensical", "build", *options]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert r"index.md:7:11: unknown command \farc" in done.stderr
        assert bool(done.returncode) == bool(options)
    [entry] = json.loads((tmp_path / "site/search.json").read_text())["items"]
    assert "3^{13}" in entry["text"] and "313" not in entry["text"]


def test_the_example_builds_without_a_warning(tmp_path, sources):
    example = Path(__file__).parents[2] / "examples/mkdocs/mkdocs.yml"
    assert mkdocs("--strict", "-f", example, "-d", tmp_path).returncode == 0
    assert len(sources((tmp_path / "index.html").read_text(encoding="utf-8"))) == 6
