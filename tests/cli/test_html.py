import io
import os
import sys
from pathlib import Path

import pytest

from eqnbox.ext.html import convert

PAGE = "<p>caf\N{LATIN SMALL LETTER E WITH ACUTE}\r\n\\(x\\le 1\\)\n"


@pytest.fixture
def site(write):
    os.makedirs("site/in")
    write("site/in/a.html", PAGE)
    write("site/plain.html", "<p>none")
    write("site/.nojekyll", r"\(x\)")
    return Path("site")


@pytest.mark.parametrize(
    ("codec", "start"),
    [
        ("utf-8", ""),
        ("utf-8-sig", ""),
        ("utf-16", ""),
        ("cp1252", ""),
        ("shift_jis", "<meta charset=shift_jis>速"),
    ],
)
def test_a_page_keeps_its_encoding_and_its_line_ends(run, write, codec, start):
    page = start + (PAGE.replace("é", "") if start else PAGE)
    assert run("html", write("a.html", page.encode(codec))) == (0, b"", "")
    assert Path("a.html").read_bytes() == convert(page).encode(codec)


def test_a_folder_is_set_in_place_and_what_has_no_math_left_is_not_written(run, site):
    def written():
        return {path: path.stat().st_ino for path in site.rglob("*")}

    before = written()
    assert run("html", "site").status == 0
    once = written()
    assert [path.name for path in once if once[path] != before[path]] == ["a.html"]
    assert run("html", "site").status == 0 and written() == once


def test_with_an_output_a_folder_is_copied_whole(run, site):
    assert run("html", "site", "-o", "out", "--stylesheet", "out/my math.css").status == 0
    assert (site / "in/a.html").read_bytes() == PAGE.encode()
    assert Path("out/.nojekyll").read_text() == r"\(x\)"
    assert (
        Path("out/in/a.html").read_bytes() == convert(PAGE, stylesheet="../my%20math.css").encode()
    )
    assert ".eqnbox-part" in Path("out/my math.css").read_text()


def test_a_pipe_and_the_options(run, write, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(rb"$$\m\div$$ $x$")))
    flags = "--dollars", "--scale=2", "--numbering=all", "--shared", "--package=physics"
    options = {"dollars": True, "scale": 2, "numbering": "all", "standalone": False}
    page = convert(r"$$\m\div$$ $x$", macros=r"\def\m{7}", packages=["physics"], **options)
    assert run("html", "-", "--macros", write("m.tex", r"\def\m{7}"), *flags) == (
        0,
        page.encode(),
        "",
    )


def test_a_bad_formula_or_page_does_not_stop_the_others(run, write):
    write("a.html", "\n\\(\\farc12\\) \\(y\\)")
    done = run("html", "a.html")
    assert done.status == 1 and done.err.startswith(r"a.html:2:3: unknown command \farc")
    assert Path("a.html").read_text().count("<math") == 2
    done = run("html", write("b.html", b"\0\1\2\0\0\3\4\0" * 9), write("c.html", PAGE))
    assert done.status == 2 and "b.html" in done.err and b"<math" in Path("c.html").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "Give a page"),
        (("site", "absent.html"), "cannot read absent.html"),
        (("site", "--scale", "0"), "scale cannot be"),
        (("site", "-o", "site/in/out"), "within site"),
        (("site", "-o", "-"), "one page"),
        (("site/in/a.html", "site/in/a.html", "-o", "out"), "one name"),
    ],
)
def test_a_bad_call_changes_nothing(run, site, arguments, message):
    done = run("html", *arguments)
    assert done.status == 2 and message in done.err
    assert (site / "in/a.html").read_bytes() == PAGE.encode()


def test_a_warning_is_told_from_a_mistake(run, write):
    status, _, err = run("html", write("a.html", r"\(50% x\)"))
    assert status == 0 and err.startswith("a.html:1:5: warning: ")


def test_a_folder_with_no_pages_is_warned_of(run):
    os.mkdir("site")
    assert run("html", "site") == (0, b"", "site: warning: this folder holds no pages\n")
