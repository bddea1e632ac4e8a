import json
import os
import sys
from pathlib import Path

import pytest

import eqnbox
from eqnbox.cli import jobs, main, program

DRAWING = r"\[\begin{tikzcd} A \end{tikzcd}\]"


def paper(body):
    return f"\\documentclass{{article}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"


@pytest.fixture
def site(write):
    os.mkdir("docs")
    write("docs/a.md", "$x$\n\nso $\\farc12$\n")
    write("docs/b.ipynb", '{"cells": [')
    write("docs/c.tex", paper(f"$y$ {DRAWING} \\input{{gone}}"))
    write("docs/d.rst", ":math:`z^`\n")
    return "docs"


def places(err):
    return [line.split(": ")[0] for line in err.splitlines() if line.startswith("docs")]


def test_a_named_document_is_checked(run, write):
    status, _, err = run("check", write("notes.md", "a\n$\\farc12$"))
    assert status == 1 and err.startswith("notes.md:2:2: unknown command \\farc")


def test_a_broken_document_does_not_stop_the_others(run, site):
    status, _, err = run("check", site, "docs/a.md")
    assert status == 1 and [place.split(":")[0][5:] for place in places(err)] == [
        *("a.md", "b.ipynb", "c.tex", "c.tex", "d.rst")
    ]
    assert run("check", site, "docs/a.md", "--jobs", "2") == (status, b"", err)


def test_a_drawing_and_a_missing_file_do_not_fail_the_check(run, site):
    status, _, err = run("check", "docs/c.tex")
    assert status == 0 and "3:7: skipped: " in err and "warning: there is no file gone" in err


def test_a_file_that_cannot_be_read_is_a_bad_call_after_the_others_are_checked(run, site, write):
    status, _, err = run(
        "check", "gone.md", write("e.md", "скорость".encode("cp1251")), "docs/a.md"
    )
    assert status == 2 and "gone.md: " in err and "e.md:1: " in err and "docs/a.md:3:5: " in err


def test_json_has_the_counts_and_each_place(run, site):
    status, out, err = run("check", site, "--format", "json")
    result = json.loads(out)
    problems = result.pop("problems")
    assert (status, err) == (1, "")
    assert result == {"version": 1, "formulas": 5, "errors": 3, "warnings": 1, "skipped": 1}
    assert problems[0] == {
        **{"severity": "error", "file": os.path.join("docs", "a.md"), "line": 3, "column": 5},
        **{"end_line": 3, "end_column": 10, "message": r"unknown command \farc"},
        "hint": r"did you mean \frac?",
    }


def test_a_formula_stays_one_beside_a_file_or_folder_of_its_name(run, write):
    os.mkdir("a")
    write("a/b.md", r"$\farc$")
    assert run("check", write("xy", r"\farc")) == run("check", "/") == (0, b"", "")
    assert run("check", "a").status == 0 and run("check", "a/").status == 1


@pytest.mark.parametrize("word", ["gone.md", "docs/ch.1.tex", "docs/", "ls.1"])
def test_what_looks_like_a_missing_document_gets_a_warning(run, word):
    status, _, err = run("check", word)
    assert status == 0 and "warning" in err and "no such file" in err


@pytest.mark.parametrize("formula", ["1.5", "x=0.5", "x.1", "a/b", r"\text{a}.tex", "a.b", "1/2.5"])
def test_a_dot_or_a_slash_does_not_make_a_name(run, formula):
    assert run("check", formula) == (0, b"", "")


@pytest.mark.parametrize("name", ["a.tex", "rows.jsonl"])
def test_render_warns_of_a_files_name_and_still_draws_it(run, write, name):
    status, out, err = run("render", write(name, "x"))
    assert (status, out.decode()) == (0, eqnbox.typeset(name).svg()) and f"-i {name}" in err


@pytest.mark.parametrize(
    "source",
    [
        r"\text{if $a$ or $b$} \quad x",
        r"$a \text{ if $b$}$",
        "% a note\n\\[ x \\]",
        r"\newcommand\f{g} \begin{align} a &= \f \end{align}",
        r"f = \begin{cases*} 1 & if $x$ \end{cases*}",
    ],
)
def test_a_tex_file_of_one_formula_is_still_that(run, write, source):
    assert run("render", "-i", write("a.tex", source)) == run("render", source, "--syntax=tex")


def test_a_bare_formula_does_not_pass_for_a_document_without_any(run, write):
    assert run("check", write("a.tex", r"x^2 + \farc{a}{b}")).status == 1
    assert run("check", "-i", write("a.md", r"x^2 + \farc{a}{b}")).status == 1
    assert run("check", write("defs.tex", r"\newcommand\a[1]{x^#1} \pagestyle{a}")).status == 0


@pytest.mark.parametrize(
    "text", ["Let $x$ be", r"So \begin{equation*}x\end{equation*}", paper("$x$")]
)
def test_a_tex_file_with_prose_is_a_document(run, write, text):
    out = run("render", "-i", write("a.tex", text), "--format=json").out
    assert len(json.loads(out)["glyphs"]) == 1


def test_render_numbers_a_folders_formulas_through(run, site, entries, files):
    assert run("render", "-i", site, "-o", "out").status == 1
    assert [(Path(e["document"]).name, e.get("file"), e.get("skipped")) for e in entries()] == [
        *(("a.md", "0001.svg", None), ("a.md", None, None), ("c.tex", "0003.svg", None)),
        *(("c.tex", None, True), ("d.rst", None, None)),
    ]
    assert files()["0003.svg"] == run("render", "y", "--inline").out


def test_a_macro_file_loads_its_own_files(run, write):
    os.mkdir("tex")
    write("tex/mine.sty", r"\def\kk{1}")
    macros = write("tex/m.tex", "\\usepackage{mine}\n\\input{gone}")
    status, out, err = run("render", r"\kk", "--macros", macros)
    assert (status, out) == (0, run("render", "1").out)
    assert err.startswith("tex/m.tex:2:1: warning: there is no file gone")


def test_macros_may_be_mathjaxs_mapping(run, write):
    macros = write("m.json", '{"pair": ["(#1,#2)", 2]}')
    assert run("render", r"\pair ab", "--macros", macros) == run("render", "(a,b)")
    assert run("render", "x", "--macros", write("m.json", "{")).status == 2


def test_a_package_holds_for_formulas_and_documents(run, write):
    expected = eqnbox.typeset(r"\div x", packages=["physics"]).svg().encode()
    assert run("render", r"\div x", "--package", "physics").out == expected
    assert run("render", "-i", write("a.md", r"$$\div x$$"), "--package", "physics").out == expected
    assert run("render", "x", "--package", "phisics").status == 2


def test_mathml_text_and_html(run, write):
    assert (
        run("render", "-i", write("a.mml", "<math><mi>x</mi></math>")).out == run("render", "x").out
    )
    sentence = eqnbox.typeset("a $b$", syntax="text")
    assert run("render", "a $b$", "--syntax", "text").out.decode() == sentence.svg()
    assert run("render", "x", "--format", "html").out.decode().strip() == eqnbox.typeset("x").html()


def test_a_formulas_warning_is_shown_in_a_document(run, write):
    status, _, err = run("check", write("a.md", r"$$50% \times 80 = 40$$"))
    assert status == 0 and err.startswith("a.md:1:5: warning: ")


def test_on_windows_arguments_arrive_as_typed(monkeypatch):
    calls = []
    monkeypatch.setattr(program.program, "main", lambda **how: calls.append(how))
    monkeypatch.setattr("gc.set_threshold", lambda _: None)
    monkeypatch.setattr("gc.freeze", lambda: None)
    main()
    assert calls[0]["windows_expand_args"] is False


def test_on_windows_check_expands_a_pattern_of_documents(run, site, monkeypatch):
    from eqnbox.cli import paths

    monkeypatch.setattr(sys, "platform", "win32")
    assert list(paths.expanded(["docs/*.md", "m*"])) == [os.path.join("docs", "a.md"), "m*"]


def test_on_windows_jobs_are_capped(monkeypatch):
    def refuse(workers, **_):
        raise ValueError(workers)

    monkeypatch.setattr(jobs, "ProcessPoolExecutor", refuse)
    monkeypatch.setattr(jobs, "sys", type("Windows", (), {"platform": "win32"}))
    with pytest.raises(ValueError, match=r"^61$"):
        next(jobs.shared_out(str, [1], 64))


def test_a_named_mathml_file_is_checked(run, write):
    assert run("check", write("a.mml", "<math><mfrac><mi>x</mi></mfrac></math>")).status == 1


def test_a_warning_that_keeps_recurring_is_summed_up(run, write):
    write("a.md", "$50% x$\n\n" * 9)
    err = run("check", "a.md").err
    assert err.count("a.md:") == 5 and "in 4 more places: this % starts a comment" in err
    assert len(json.loads(run("check", "a.md", "--format", "json").out)["problems"]) == 9


def test_several_names_of_which_none_exists_are_each_reported(run):
    status, _, err = run("check", "a.md", "docs/")
    assert status == 2 and err.count("there is no such file\n") == 2


def test_rendering_a_document_with_no_math_says_so(run, write):
    status, _, err = run("render", "-i", write("a.md", "x sup 2"), "-o", "out/")
    assert status == 0 and "no formula was found" in err
    assert run("render", "-i", "a.md", "--syntax", "eqn", "-o", "a.svg") == (0, b"", "")
