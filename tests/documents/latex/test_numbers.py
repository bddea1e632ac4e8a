import pickle

import pytest

import eqnbox


def equation(label):
    return rf"\begin{{equation}}x\label{{{label}}}\end{{equation}}"


def numbers(equations):
    return {k: v for each in equations for k, v in each.formula.labels.items()}


def shows(equation, text):
    return equation.formula.svg() == eqnbox.typeset(rf"\text{{{text}}}", display=False).svg()


def test_only_numbered_lines_count(paper):
    body = r"\[x\label{no}\] \begin{align}a\nonumber\\b\label{b}\end{align}" + equation("c")
    assert numbers(paper(body)) == {"b": "1", "c": "2"}


@pytest.mark.parametrize(
    ("kind", "preamble", "before", "number"),
    [
        ("book", "", r"\chapter{a}\chapter*{b}\chapter{c}", "2.1"),
        ("book", "", r"\frontmatter\chapter{a}\mainmatter\chapter{b}\appendix\chapter{c}", "A.1"),
        ("article", "", r"\section{a}\section{b}", "2"),
        ("article", r"\numberwithin{equation}{section}", r"\section{a}\section{b}", "2.1"),
        ("report", r"\counterwithout{equation}{chapter}", r"\chapter{a}", "2"),
        ("article", "", r"\setcounter{equation}{7}\addtocounter{equation}{-2}", "6"),
        ("article", "", r"\renewcommand{\theequation}{S\arabic{equation}}", "S2"),
        ("article", r"\newtheorem{t}[equation]{T}", r"\begin{t}\end{t}", "3"),
    ],
)
def test_numbers_are_those_of_the_class(paper, kind, preamble, before, number):
    assert numbers(paper(equation("a") + before + equation("b"), preamble, kind))["b"] == number


def test_subequations_are_lettered(paper):
    inner = equation("a") + equation("b")
    found = paper(
        rf"$\ref{{s}}$\begin{{subequations}}\label{{s}}{inner}\end{{subequations}}" + equation("c")
    )
    assert numbers(found) == {"a": "1a", "b": "1b", "c": "2"} and shows(found[0], "1")


def test_a_reference_may_come_before_its_label_and_hide_in_a_macro(paper):
    first, *_ = paper(r"$\see{b}$" + equation("a") + equation("b"), r"\def\see#1{\eqref{#1}}")
    assert shows(first, "(2)") and shows(pickle.loads(pickle.dumps(first)), "(2)")


@pytest.mark.parametrize(
    ("target", "number"),
    [
        (r"\section{a}\subsection{b}\subsection{c}\label{t:x}", "1.2"),
        (
            r"\begin{figure}\begin{subfigure}\caption{a}\end{subfigure}\caption{b}\label{t:x}\end{figure}",
            "1",
        ),
        (r"\newtheorem{lem}{Lemma}[section]\section{a}\begin{lem}\label{t:x}\end{lem}", "1.1"),
        (r"\section{a}\begin{enumerate}\item\label{t:x}\end{enumerate}", "??"),
        (r"\begin{theorem}{A title}{x}\end{theorem}", "??"),
        (r"\externaldocument{other}", "??"),
    ],
)
def test_a_reference_to_something_else_is_no_mistake(paper, target, number):
    (reference,) = paper(r"$\ref{t:x}$" + target)
    assert shows(reference, number)


def test_an_unknown_label_fails_a_formula_and_is_a_warning_in_the_prose(paper):
    (reference,) = paper(r"\ref{a} \eqref{b} $\eqref{c}$")
    assert reference.error.column == 20 and [each.column for each in reference.warnings] == [9]


def test_a_label_used_twice_is_a_warning(paper):
    assert [len(each.warnings) for each in paper(equation("a") * 2)] == [0, 1]
