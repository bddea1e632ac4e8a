import os
from pathlib import Path

import pytest

K = r"\newcommand\kk{1}"


def summary(equations):
    return [(Path(each.file).as_posix(), each.source, bool(each.error)) for each in equations]


def warnings(equations):
    return [(w.file, w.line, w.message) for each in equations for w in each.warnings]


@pytest.mark.parametrize(
    "command",
    [
        r"\input{d/b}",
        r"\input d/b ",
        r"\include{d/b.tex}",
        r"\subimport*{d/}{b}",
        r"\inc{b}",
        r"\input{\dir/b}",
    ],
)
def test_an_included_file_is_read_in_its_place(project, document, command):
    main = document(f"$a$ {command} $\\kk$", r"\def\dir{d}\def\inc#1{\input{\dir/#1}}")
    assert summary(project({"a.tex": main, "d/b.tex": K + r"$\farc$" + "\n\\endinput\n$c$"})) == [
        ("a.tex", "a", False),
        ("d/b.tex", r"\farc", True),
        ("a.tex", r"\kk", False),
    ]


def test_local_classes_and_packages_define_and_number(project, document):
    files = {
        "a.tex": document(r"\section{a}\begin{equation}\kk\label{e}\end{equation}", "", "own"),
        "own.cls": r"\LoadClass{article}\RequirePackage{amsmath,sty/mine}",
        "sty/mine.sty": K + r"\numberwithin{equation}{section}",
    }
    (equation,) = project(files)
    assert equation.formula.labels == {"e": "1.1"} and not equation.warnings


@pytest.mark.parametrize("is_relative", [True, False])
def test_files_are_sought_along_the_input_path(project, document, tmp_path, is_relative):
    folder = "d" if is_relative else (tmp_path / "d").as_posix()
    preamble = rf"\makeatletter\def\input@path{{{{none/}}{{{folder}/}}}}\usepackage{{mine}}"
    files = {"a.tex": document(r"$\kk$\input{b}", preamble), "d/mine.sty": K, "d/b.tex": "$b$"}
    found = [("a.tex", r"\kk", False), ("d/b.tex", "b", False)]
    assert summary(project(files)) == (found if is_relative else [("a.tex", r"\kk", True)])


def test_a_copy_of_a_standard_package_does_not_replace_the_built_in_one(project, document):
    main = document(r"$\cancel x$", r"\usepackage{cancel}")
    assert project({"a.tex": main, "cancel.sty": r"\def\cancel#1{\setbox0}"})[0].formula


def test_the_body_may_begin_in_an_included_file(project, document):
    files = {"a.tex": K + r"\input{main}", "main.tex": document(r"$\kk$")}
    assert summary(project(files)) == [("main.tex", r"\kk", False)]


def test_a_missing_file_is_a_warning_with_its_place(paper):
    body = r"$a$ \input{b} \IfFileExists{c}{\input{c}}{} \input{d.pdf_tex}"
    assert warnings(paper(body, r"\usepackage{installed}\input{defs}\iffalse\input{e}\fi")) == [
        ("a.tex", 1, "there is no file defs"),
        ("a.tex", 3, "there is no file b"),
    ]


def test_a_warning_is_not_lost_for_want_of_a_formula(paper):
    with pytest.warns(UserWarning, match="a.tex:3:1: there is no file b"):
        assert paper(r"\input{b}") == []


@pytest.mark.parametrize("in_preamble", [False, True])
@pytest.mark.parametrize("name", ["{here}/b.tex", "b.txt", "link"])
def test_only_relative_paths_and_suffixes_of_tex_are_followed(project, document, name, in_preamble):
    os.symlink("b.txt", "link.tex")
    command = rf"\input{{{name.format(here=os.getcwd())}}}"
    main = document(r"$\kk$", command) if in_preamble else document(command + r"$\kk$")
    (equation,) = project({"a.tex": main, "b.tex": K, "b.txt": K})
    assert equation.error and len(equation.warnings) == 1


@pytest.mark.parametrize("in_preamble", [False, True])
def test_a_circle_is_cut(project, document, in_preamble):
    main = document("$a$", r"\input{b}") if in_preamble else document(r"\input{b}$a$")
    found = project({"a.tex": main, "b.tex": r"\input{c}", "c.tex": r"\input{./b.tex}"})
    assert warnings(found) == [("c.tex", 1, "./b.tex includes itself, so it is not read again")]


def test_files_that_each_include_the_next_twice_come_to_an_end(project):
    files = {f"{n}.tex": rf"\input{{{n + 1}}}" * 2 for n in range(25)} | {"25.tex": "$a$"}
    assert len(project(files)) == 50


def test_a_file_that_is_no_text_is_a_mistake_and_the_rest_is_read(project, document):
    bad, good = project(
        {"a.tex": document(r"\input{b}$a$"), "b.tex": "\0" * 9 + "\1" * 99 + "\0\0x" * 9}
    )
    assert bad.file == "b.tex" and "not a text file" in bad.error.report() and good.formula


NUMBERED = r"\begin{equation}\kk\label{%s}\end{equation}"


@pytest.fixture
def book(document):
    return {
        "main.tex": document(r"$m$ \include{ch/one} \include{ch/two}", K),
        "ch/one.tex": NUMBERED % "a",
        "ch/two.tex": NUMBERED % "b",
    }


def test_a_chapter_alone_has_its_books_preamble_and_numbers(project, book):
    (equation,) = project(book, "ch/two.tex")
    assert equation.formula.labels == {"b": "2"}


@pytest.mark.parametrize(
    "text",
    [
        "% !TEX root = ../main.tex\n$\\kk$",
        "\\documentclass[../main]{subfiles}\n\\begin{document}$\\kk$\\end{document}",
    ],
)
def test_a_file_may_name_its_main_file(project, book, text):
    assert summary(project(book | {"x/y.tex": text}, "x/y.tex")) == [("x/y.tex", r"\kk", False)]


def test_a_folder_gives_each_formula_once(project, book, document):
    excerpt = document(r"$e$ \input{ch/two}", K)
    found = project(book | {"excerpt.tex": excerpt, "ch/draft.tex": r"$\kk+1$"}, ".")
    assert sorted((file, bad) for file, _, bad in summary(found)) == [
        (name, False)
        for name in ("ch/draft.tex", "ch/one.tex", "ch/two.tex", "excerpt.tex", "main.tex")
    ]


def test_a_file_behind_a_dead_branch_is_checked_when_its_folder_is(project, document):
    files = {"a.tex": document(r"\iffalse\input{b}\fi $a$"), "b.tex": "$b$"}
    assert [len(project(files, name)) for name in ("a.tex", ".")] == [1, 2]


def test_an_included_document_keeps_its_preamble_and_its_end_to_itself(project, document):
    files = {"a.tex": document(r"\input{b} $\kk$"), "b.tex": document(r"$\kk$", K, "standalone")}
    assert summary(project(files)) == [("b.tex", r"\kk", False), ("a.tex", r"\kk", True)]


def test_a_main_file_without_a_class_has_its_precompiled_preamble(project):
    files = {
        "a.tex": r"\begin{document}$\kk$\end{document}",
        "fmt.tex": r"\documentclass{book}" + K,
    }
    assert summary(project(files)) == [("a.tex", r"\kk", False)]


@pytest.mark.parametrize(
    "start",
    [
        r"\documentclass{book}\def\bd{\begin{document}}\bd",
        r"\begin{verbatim}\begin{document}\end{verbatim}",
    ],
)
def test_a_body_is_found_though_no_plain_begin_opens_it(project, start):
    assert summary(project({"a.tex": start + " $a$"})) == [("a.tex", "a", False)]


def test_a_subfile_whose_main_file_is_missing_is_read_by_itself(project):
    text = "\\documentclass[gone]{subfiles}" + K + "\n\\begin{document}$\\kk$\\end{document}"
    assert summary(project({"a.tex": text})) == [("a.tex", r"\kk", False)]
