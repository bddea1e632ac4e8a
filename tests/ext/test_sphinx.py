import re
import subprocess
import sys
from io import BytesIO
from pathlib import Path
from shutil import copytree
from types import SimpleNamespace
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from PIL import Image

CONF = r"""
project, version, copyright = "p", "1", "c"
extensions = ["myst_parser", "sphinx.ext.imgmath", "eqnbox.ext.sphinx"]
myst_enable_extensions = ["dollarmath", "amsmath"]
eqnbox_macros = r"\newcommand{\half}{\frac12}"
"""
INDEX = r"""Powers :math:`x^2`
==================

HEH :math:`H_{j_j}`

See :eq:`two`, :eq:`far` and :math:`\half`.

.. math:: a = 1
   :label: one

.. math::
   :label: two

   b &= 2 \\
     &= 3

   [c] &= 4

.. math::
   :nowrap:

   \begin{eqnarray}
   d &=& 5

   \end{eqnarray}

.. math:: \newcommand{\own}{q} \own \eqref{two}

Later :math:`\own`.

.. toctree::
   :glob:

   part/*
"""
BAD = r"""Bad :math:`\oops`
=================

.. contents::

Fine :math:`y`, then
on the next line :math:`1+\farc12`, and another page's :math:`\own`.

.. math::
   :label: bad

   a &= b

   c &= \nope

Huge :math:`\rule{1e9em}{99999999em}<b>`
---------------------------------------------
"""
MYST = r"""# MyST

Inline $m_1$ and {math}`m_2`.

$$m_3$$ (far)

\begin{align}
m_4 &= 1 \\
m_5 &= \wrong
\end{align}
"""
WIDE = "Wide\n====\n\n.. math:: " + "+".join("x" * 60) + "\n   :label: wide\n"
# Sphinx 7 reads in parallel only from six documents on.
FILES = {"conf.py": CONF, "index.rst": INDEX, "part/bad.rst": BAD, "part/myst.md": MYST}
FILES |= {"part/wide.rst": WIDE} | {
    f"part/z{n}.rst": f"Z :math:`z`\n===========\n\n:math:`z_{n}`\n" for n in range(3)
}


def build(source, out, *options, check=True):
    """Builds of one source share what Sphinx has read, but for the one that reads in parallel."""
    trees = (out if "-j2" in options else source) / ".trees"
    command = [sys.executable, "-m", "sphinx", "-q", "--no-color", "-d", trees]
    done = subprocess.run([*command, *options, source, out], capture_output=True, text=True)
    assert not check or done.returncode == 0, done.stderr
    return SimpleNamespace(
        out=out, log=done.stderr, read=lambda name: (out / name).read_text(encoding="utf-8")
    )


@pytest.fixture(scope="module")
def source(tmp_path_factory, write):
    return write(tmp_path_factory.mktemp("source"), FILES)


@pytest.fixture(scope="module")
def svg(source, tmp_path_factory):
    return build(source, tmp_path_factory.mktemp("svg") / "out")


@pytest.fixture(scope="module")
def png(source, tmp_path_factory):
    options = "-j2", "-Deqnbox_format=png", "-Dmath_number_all=1"
    return build(source, tmp_path_factory.mktemp("png") / "out", *options)


def numbers(markup):
    return re.findall(r'class="eqno">\((.*?)\)', markup)


def warned(log):
    return sorted(set(re.findall(r"(\w+\.\w+):(\d+): WARNING: unknown command (\S+)", log)))


def test_inline_math_is_on_the_baseline(svg, drop):
    assert abs(drop(svg.out / "index.html")) <= 1


@pytest.mark.parametrize("drop", [(16, "light"), (37, "light")], indirect=True, ids=str)
def test_a_png_is_on_the_baseline(png, drop):
    assert abs(drop(png.out / "index.html")) <= 1


def test_a_png_gets_a_white_ground_only_where_the_text_is_light(png, visit):
    paragraph = visit(png.out / "index.html").locator("p", has_text="HEH")

    def lightest(ink):
        style = f"color:{ink};background:#555;padding:1em"
        paragraph.evaluate("(p, style) => p.style = style", style)
        shot = Image.open(BytesIO(paragraph.locator("img").screenshot()))
        return shot.convert("L").getextrema()[1]

    assert (lightest("#ccc"), lightest("#333")) == (255, 0x55)


def test_a_wide_numbered_equation_does_not_stretch_the_page(svg, overflow, page):
    assert overflow(svg.out / "part/wide.html") == 0
    formula, number = (
        page.locator(f"div.math > {part}").bounding_box() for part in (".eqnbox", ".eqno")
    )
    assert formula["x"] + formula["width"] <= number["x"] < 375


def test_a_numbered_equation_is_centred_with_its_number_at_the_margin(svg, visit):
    page = visit(svg.out / "index.html")
    whole, formula, number = (
        page.locator(f"#equation-one {part}").bounding_box() for part in ("", "svg", ".eqno")
    )
    assert formula["x"] + formula["width"] / 2 == pytest.approx(
        whole["x"] + whole["width"] / 2, abs=1
    )
    assert number["x"] + number["width"] == pytest.approx(whole["x"] + whole["width"], abs=1)


def test_a_heading_in_another_pages_contents_has_its_own_outlines(svg):
    entries = re.findall(
        r'<a class="reference internal" href="part/z0.html">.*?</a>', svg.read("index.html")
    )
    assert entries and all("<path" in entry and "<use" not in entry for entry in entries)


def test_no_script_is_loaded_for_math(svg):
    assert not re.search("<script[^>]*mathjax", svg.read("index.html"), re.IGNORECASE)


def test_labels_give_numbers_and_links(svg):
    page = svg.read("index.html")
    assert numbers(page) == ["1", "2"] and 'id="equation-two"' in page
    assert '#equation-two">(2)</a>' in page and 'part/myst.html#equation-far">(1)</a>' in page


def test_math_number_all(png):
    assert numbers(png.read("index.html")) == ["1", "2", "3", "4"]


def test_a_blank_line_starts_a_row_except_under_nowrap(svg):
    tables = re.findall("<mtable.*?</mtable>", svg.read("index.html"))
    assert [table.count("<mtr") for table in tables] == [3, 1]


def test_macros_and_references_work_within_a_page(svg):
    assert "index.rst" not in svg.log and "<mtext>(2)</mtext>" in svg.read("index.html")


def test_myst_dollars_roles_and_environments(svg, sources):
    page = svg.read("part/myst.html")
    assert {"m_1", "m_2", "m_3"} < set(sources(page)) and numbers(page) == ["1", "2"]


@pytest.mark.parametrize("site", ["svg", "png"])
def test_each_mistake_is_one_warning_with_its_file_and_line(site, request):
    log = request.getfixturevalue(site).log
    assert log.count("unknown command") == 5
    assert warned(log) == [
        ("bad.rst", "1", r"\oops"),
        ("bad.rst", "14", r"\nope"),
        ("bad.rst", "7", r"\farc"),
        ("bad.rst", "7", r"\own"),
        ("myst.md", "9", r"\wrong"),
    ]


def test_a_bad_formula_is_drawn_with_red_in_it(svg, sources):
    page = svg.read("part/bad.html")
    assert r"1+\farc12" in sources(page) and 'fill="#cc0000"' in page


def test_titles_and_the_search_index_have_the_source_once(svg):
    assert "<title>Powers x^2 &#8212;" in svg.read("index.html")
    assert '<link rel="prev" title="Powers x^2"' in svg.read("part/bad.html")
    assert "Powers x^2" in svg.read("searchindex.js") and "svg" not in svg.read("searchindex.js")


@pytest.mark.parametrize("name", ["index.html", "part/myst.html", "part/z2.html"])
def test_pngs_are_where_pages_look_for_them(png, name):
    images = re.findall(r'<img src="([^"]*math/[^"]*)"', png.read(name))
    assert {Image.open((png.out / name).parent / image).format for image in images} == {"PNG"}


@pytest.mark.parametrize(("form", "declared"), [("svg", "mathml svg"), ("png", "mathml")])
def test_an_epub_is_well_formed_and_declares_what_it_holds(source, tmp_path, form, declared):
    book = ZipFile(
        build(source, tmp_path / "out", "-bepub", f"-Deqnbox_format={form}").out / "p.epub"
    )
    items = {item.get("href"): item for item in ElementTree.XML(book.read("content.opf"))[1]}
    assert items["part/z0.xhtml"].get("properties") == declared
    assert book.namelist()[0] == "mimetype" and "_static/eqnbox.css" in items
    chapters = [ElementTree.XML(book.read(name)) for name in items if name.endswith(".xhtml")]
    images = {img.get("src").lstrip("./") for c in chapters for img in c.iterfind(".//{*}img")}
    assert images <= items.keys() & set(book.namelist()) and bool(images) == (form == "png")


def test_a_second_build_follows_changed_pages_and_macros(tmp_path, write, sources):
    conf = 'extensions = ["eqnbox.ext.sphinx"]\neqnbox_macros = {"m": "%s"}'
    pages = {"index.rst": ":math:`a`", "other.rst": ":orphan:\n\n:math:`\\m`"}
    source = write(tmp_path / "source", pages | {"conf.py": conf % "y"})
    written = (build(source, tmp_path / "out").out / "other.html").stat().st_mtime_ns
    site = build(write(source, {"index.rst": ":math:`b`"}), tmp_path / "out")
    assert sources(site.read("index.html")) == ["b"]
    assert (site.out / "other.html").stat().st_mtime_ns == written
    site = build(write(source, {"conf.py": conf % "123"}), tmp_path / "out")
    assert "123</mn>" in site.read("other.html")


def test_numfig_numbers_by_section_on_a_single_page_too(tmp_path, write):
    index = "T\n=\n\n.. toctree::\n   :numbered:\n\n   wide\n   later\n"
    later = "L\n=\n\n.. math:: \\eqref{wide} \\eqref{own}\n   :label: own\n"
    conf = 'extensions = ["eqnbox.ext.sphinx"]\nnumfig = True'
    files = {"conf.py": conf, "index.rst": index, "wide.rst": WIDE, "later.rst": later}
    site = build(write(tmp_path / "source", files), tmp_path / "out", "-bsinglehtml", "-W")
    page = site.read("index.html")
    assert numbers(page) == re.findall(r"<mtext>\((.*?)\)", page) == ["1.1", "2.1"]


def test_mathjaxs_configuration_stands_for_options_that_are_unset(tmp_path, write):
    conf = r"""extensions = ["eqnbox.ext.sphinx"]
mathjax3_config = {"tex": {"packages": {"[+]": ["physics", "noerrors"]}, "tags": "ams",
                           "macros": {"m": ["#1^7", 1], "bad": 3}}}"""
    index = r"""
:math:`\m x \div` :math:`\eqref{a}` :math:`50% \times 2`

.. math:: \begin{equation} y \label{a} \end{equation}
"""
    site = build(write(tmp_path / "source", {"conf.py": conf, "index.rst": index}), tmp_path / "a")
    page = site.read("index.html")
    assert "<mn>7</mn>" in page and "⋅" in page and '"#equation-a">(1)</a>' in page
    assert "'bad' is left out" in site.log and "index.rst:2: WARNING" in site.log
    assert site.log.count("WARNING") == 2
    ours = r"-Deqnbox_macros=\def\m{8}", "-Deqnbox_numbering=none", "-Deqnbox_scale=1.5"
    site = build(tmp_path / "source", tmp_path / "b", *ours)
    assert "<mn>8</mn>" in site.read("index.html") and "eqnbox-tags" not in site.read("index.html")
    assert "font-size:1.5em" in site.read("_static/eqnbox.css")


def test_other_builders_are_left_alone(source, tmp_path):
    site = build(source, tmp_path / "out", "-btext")
    assert "H_{j_j}" in site.read("index.txt") and not (site.out / "_static").exists()


def test_a_bad_macro_stops_the_build_with_its_message(source, tmp_path):
    site = build(source, tmp_path / "out", r"-Deqnbox_macros=\renewcomand\a{b}", check=False)
    assert r"did you mean \renewcommand" in site.log and not (site.out / "index.html").exists()


def test_the_example_builds_without_a_warning(tmp_path, sources):
    source = copytree(Path(__file__).parents[2] / "examples/sphinx", tmp_path / "source")
    site = build(source, tmp_path / "out", "-W")
    assert r"\dd{u}{t} = c^2 \dd{u}{x}" in sources(site.read("index.html"))
