import re
import subprocess
import sysconfig
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest

from programs import program

FILTER = Path(sysconfig.get_path("scripts"), "eqnbox-pandoc")
EXAMPLE = Path(__file__).parents[2] / "examples/pandoc/series.md"
SHARED = "-Meqnbox-standalone=false"


def pandoc(text, *options):
    command = [program("pandoc"), "--wrap=none", "--filter", FILTER, *options]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    path = tmp_path_factory.mktemp("pandoc") / "page.html"
    pandoc(f"% T\n\nHEH $H_{{j_j}}$\n\n$${'+'.join('x' * 60)}$$", "-s", "-o", path)
    return path


def test_inline_math_is_on_the_baseline(built, drop):
    assert abs(drop(built)) <= 1


def test_wide_math_does_not_stretch_the_page(built, overflow):
    assert overflow(built) == 0


def test_math_is_set_wherever_it_stands(sources):
    text = (
        "# $a$\n\n- $$b$$ x[^1]\n\n| $c$ |\n|-|\n| $d$ |\n\n```math\ne\n```\n\n`$x$`\n\n[^1]: $f$"
    )
    assert sources(pandoc(text).stdout) == list("abcdef")


def test_dollars_are_latex_and_an_eqn_fence_is_eqn():
    assert pandoc("$a over b$\n\n```eqn\na over b\n```").stdout.count("<mfrac") == 1


def test_macros_come_from_the_text_and_from_options():
    done = pandoc("\\newcommand{\\a}{7}\n\n$\\a+\\b$", r"-Meqnbox-macros=\def\b{8}")
    assert re.findall(r"(\d)</mn>", done.stdout) == ["7", "8"] and not done.stderr


def test_the_example_has_a_plain_title_and_links_both_ways():
    done = pandoc("", "-s", EXAMPLE)
    assert "<title>Powers of r</title>" in done.stdout and not done.stderr
    links = re.findall('<a href="#(.*?)">(.*?)</a>', done.stdout)
    assert links == [("equation-limit", "(2)"), ("equation-finite", "(1)")]
    assert all(f'id="{anchor}"' in done.stdout for anchor, _ in links)


def test_an_epub_is_well_formed_and_links_across_chapters(tmp_path):
    assert not pandoc("", EXAMPLE, "-o", tmp_path / "a.epub").stderr
    book = ZipFile(tmp_path / "a.epub")
    first, second = (book.read(f"EPUB/text/ch00{n}.xhtml") for n in (1, 2))
    assert len(ElementTree.XML(second).findall(".//{*}math")) == 4
    assert b'href="ch002.xhtml#equation-limit"' in first and b'id="equation-limit"' in second
    assert book.read("EPUB/content.opf").count(b'properties="mathml svg"') >= 2
    assert not re.search(b"<svg|<math", book.read("EPUB/nav.xhtml"))
    assert rb"The limit as n \to \infty" in book.read("EPUB/toc.ncx")


def test_an_epub_2_has_the_picture_alone_and_each_chapter_its_style(tmp_path):
    pandoc("# A\n\n$x$\n\n# B\n\n$x$ $x$", "-tepub2", "-Mtitle=T", "-o", tmp_path / "a.epub")
    chapter = ZipFile(tmp_path / "a.epub").read("EPUB/text/ch002.xhtml").decode()
    assert chapter.count("<path") == 2 and chapter.count(".eqnbox-tagged{") == 1
    assert not re.search("<math|aria-|data-| hidden=", chapter)


def test_a_heading_that_is_copied_repeats_no_id_and_no_style():
    page = pandoc("% $x$\n\n# On $x$\n\n$x$ $x$", "-s", "--toc", SHARED).stdout
    assert page.count("<path id=") == page.count(".eqnbox-tagged{") == 1 and page.count("<use") == 2


def test_only_what_is_plainly_for_a_browser_shares_outlines():
    """WeasyPrint follows no `use`, and sees no style within an `svg`."""
    page = pandoc("$x$ $x$").stdout
    assert "<use" not in page and page.index("<style") < page.index("<svg")
    assert pandoc("$x$ $x$", "-trevealjs").stdout.count("<use") == 2


def test_packages_numbering_and_scale():
    options = "eqnbox-packages: [physics]\neqnbox-numbering: all\neqnbox-scale: 1.5"
    done = pandoc(f"---\n{options}\n---\n$$\\div$$ $50% \\times 2$")
    assert all(part in done.stdout for part in ("⋅", "(1)", "font-size:1.5em"))
    assert done.stderr.count("[WARNING]") == 1


def test_a_latex_documents_references_get_their_numbers():
    text = r"\section{A}\label{s} \eqref{e} \ref{s} \begin{equation}a\label{e}\end{equation}"
    done = pandoc(text, "-flatex")
    assert '"#equation-e">(1)</a>' in done.stdout and '"#s"' in done.stdout and not done.stderr


def test_a_mistake_is_a_warning_under_its_heading(sources):
    done = pandoc("# Sums\n\n$\\farc12$ $y$")
    assert done.stderr.startswith("[WARNING] under 'Sums': unknown command \\farc")
    assert done.returncode == 0 and sources(done.stdout) == [r"\farc12", "y"]


def test_with_source_positions_a_warning_has_its_file_and_line(tmp_path, write):
    write(tmp_path, {"a.md": "text\n\n$$a\n= \\farc12$$\n"})
    done = pandoc("", "-fcommonmark_x+sourcepos", tmp_path / "a.md")
    assert "a.md:4:3: unknown command" in done.stderr


def test_other_writers_get_the_math_as_it_was():
    assert pandoc("$x^2$", "-tlatex").stdout.strip() == r"\(x^2\)"


def test_a_bad_option_is_a_message():
    done = pandoc("$x$", "-Meqnbox-font=absent.otf")
    assert done.returncode and "absent.otf" in done.stderr and "Traceback" not in done.stderr


def test_input_that_is_not_pandocs_is_a_message():
    done = subprocess.run([FILTER, "html"], input="# A", capture_output=True, text=True)
    assert done.returncode == 2 and "not a document in pandoc's JSON" in done.stderr
