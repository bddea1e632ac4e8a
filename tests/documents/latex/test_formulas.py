import pytest

import eqnbox

EQUATION = r"\begin{equation}x\end{equation}"


def places(equations):
    return [(each.error.line, each.error.column) for each in equations if each.error]


def test_each_delimiter_gives_its_formula_and_style(paper):
    body = r"$a$$b$ \(c\) $$d$$ \[e\] \ensuremath{f} \begin{math}g\end{math} " + EQUATION
    assert [(each.source, each.display) for each in paper(body)] == [
        *(("a", False), ("b", False), ("c", False), ("d", True), ("e", True), ("f", False)),
        *((r"\begin{math}g\end{math}", False), (EQUATION, True)),
    ]


@pytest.mark.parametrize(
    "source",
    [r"a\text{ if $b$}", r"\$5", "a % $\nb", r"\begin{cases*}1 & $x$\end{cases*}", r"a\\[2pt]b"],
)
def test_a_dollar_within_a_formula_does_not_end_it(paper, source):
    assert [each.source for each in paper(f"${source}$")] == [source]


@pytest.mark.parametrize(
    "text",
    [
        "% $a$",
        r"\$5 and \$6, \\[2pt] \string$ \char`$",
        r"\verb|$a$| \verb*+$+ \lstinline[language=sh]{$a%} \mintinline{sh}|$|",
        r"\url{a.org/$a%20} \href{a.org/%$}{here} \index{$a$@a}",
        r"\begin{verbatim}$a$ \end{document} \end{verbatim}",
        r"\begin{lstlisting}[x] $a \end{lstlisting} \begin{comment}\[\end{comment}",
        r"\begin{tikzpicture}\draw ($(a)+(b)$);\end{tikzpicture} \tikz\draw ($(a)$);",
        r"\begin{tabular}{>{$}c<{$}} \multicolumn{1}{>{$}l<{$}}{} \end{tabular}",
        r"\iffalse $a$ \ifx\a\b $c$ \fi $d \fi \iftrue\else $e$ \fi",
        r"\newcommand\v[1]{$#1$} \def\w#1{\[#1} \let\d=$ \newenvironment{m}{$}{$}",
        r"\lstnewenvironment{code}{}{} \begin{code}$a\end{code}",
        r"\newenvironment{sh}{\verbatim}{\endverbatim} \begin{sh}$a\end{sh}",
        r"\MakeShortVerb{\|} |$a| \DeleteShortVerb{\|} |",
        r"\newif\ifdraft \ifdraft $a$ \fi \drafttrue \ifdraft\else $b$ \fi",
    ],
)
def test_what_is_not_math(paper, text):
    assert [(each.source, each.error) for each in paper(f"{text}\n$z$")] == [("z", None)]


def test_only_a_title_is_read_before_the_body_and_nothing_after_it(project, document):
    text = document("$b$", r"\lstset{x=$}\title{On $a$}\foo{$}") + "$c$"
    assert [each.source for each in project({"a.tex": text})] == ["a", "b"]


@pytest.mark.parametrize(
    ("definitions", "use"),
    [
        (r"\def\be{\begin{equation}}\def\ee{\end{equation}}", r"\be x\ee"),
        (r"\def\be{\begin{equation}}", r"\be x\end{equation}"),
        (r"\def\ee{\end{equation}\noindent}", r"\begin{equation}x\ee"),
        (r"\def\a{\begin{equation}}\def\be{\par\a}\let\ee\endequation", r"\be x\ee"),
        (r"\def\ba#1\ea{\begin{equation}#1\end{equation}}", r"\ba x\ea"),
        (r"\def\[#1\]{\begin{equation}#1\end{equation}}", r"\[x\]"),
        (r"\newcommand\eq[2][a]{\begin{equation}\label{#1}#2\end{equation}}", r"\eq{x}"),
        (r"\NewDocumentCommand\eq{O{a}m}{\begin{equation}#2\end{equation}}", r"\eq[b]x"),
        (r"\newenvironment{e}[1]{\equation\label{#1}}{\endequation}", r"\begin{e}{a}x\end{e}"),
        (r"\NewEnviron{e}{\begin{equation}\BODY\end{equation}}", r"\begin{e}x\end{e}"),
    ],
)
def test_a_shorthand_is_the_environment_that_it_stands_for(paper, definitions, use):
    (equation,) = paper(use, definitions)
    assert equation.formula.svg() == eqnbox.typeset(EQUATION, numbering=True).svg()
    assert places(paper(use.replace("x", r"{\farc}"), definitions)) == [(3, use.index("x") + 2)]


@pytest.mark.parametrize(("opener", "closer"), [(r"\[", r"\]"), ("$$", "$$")])
def test_a_shorthand_may_stand_for_a_delimiter(paper, opener, closer):
    found = paper(r"\bd x\ed \bd y\ed", rf"\def\bd{{{opener}}}\def\ed{{{closer}}}")
    assert [(each.source.strip(), each.display) for each in found] == [("x", True), ("y", True)]


def test_a_blank_line_within_an_array_does_not_end_its_formula(paper):
    array = "\\begin{array}{c}a\\\\\n\nb\\end{array}"
    found = paper(f"$\\left({array}\\right){array}$ and $c$\n\n${array}\n\n$d$")
    assert [bool(each.error) for each in found] == [False, False, True, False]


def test_an_author_may_make_brackets_of_the_display_delimiters(paper):
    (equation,) = paper(r"$x\[a\]$", r"\def\[{\left[}\def\]{\right]}")
    assert equation.formula.svg() == eqnbox.typeset(r"x\left[a\right]", display=False).svg()


@pytest.mark.parametrize("opener", ["$", "$$", r"\(", r"\[", r"\begin{align}", r"\begin{verbatim}"])
def test_an_unclosed_opener_is_one_mistake_and_the_rest_is_read(paper, opener):
    bad, *rest = paper(f"so {opener} a\n\n" + r"$b$ \[c\] \begin{align}d\end{align}")
    assert places([bad, *rest]) == [(3, 4)] and "never closed" in bad.error.message
    assert len(rest) == 3


def test_a_lost_brace_stays_within_its_formula(paper):
    assert [bool(each.error) for each in paper("$\\frac{a$ $b$\n\n\\[c}\\] $d$")] == [1, 0, 1, 0]


def test_a_drawing_is_no_mistake_of_the_author(paper):
    (equation,) = paper(r"\[\begin{tikzcd} A \arrow[r] & \foo \end{tikzcd}\]")
    assert [error.needs_drawing for error in equation.error.errors] == [True]


@pytest.mark.parametrize(
    ("body", "last"),
    [
        (r"$\k$ \renewcommand\k{2} $\k$", "2"),
        (r"{\def\k{2}} \begin{center}\def\k{3}\end{center} $\k$", "1"),
        (r"{{\gdef\k{2}}} $\k$", "2"),
        (r"\only<2>{\def\k{2}} $\k$", "2"),
        (r"$\def\k{2}\k$ $\k$", "1"),
        (r"\makeatletter\def\a@b{2}\def\k{\a@b}\makeatother $\k$", "2"),
        (r"\expandafter\def\csname k\endcsname{2} $\k$", "2"),
        (r"\newcommand\use[1]{\def\k{#1}} $\k$ \use{2} $\k$", "2"),
    ],
)
def test_a_definition_holds_as_far_as_it_does_in_latex(paper, body, last):
    formula = paper(body, r"\def\k{1}")[-1].formula
    assert formula.svg() == eqnbox.typeset(last, display=False).svg()


@pytest.mark.parametrize(
    "definition",
    [r"\csdef{#1}{x}", r"\@namedef{#1}{x}", r"\expandafter\providecommand\csname#1\endcsname{x}"],
)
def test_a_macro_that_defines_may_be_called_in_the_body(paper, definition):
    preamble = rf"\makeatletter\newcommand\declare[1]{{{definition}}}\makeatother"
    (equation,) = paper(r"\declare{kk} \csdef{jj}{y} $\kk\jj$", preamble)
    assert equation.formula.svg() == eqnbox.typeset("xy", display=False).svg()


def test_a_bad_definition_has_its_place(paper):
    assert places(paper(r"a \newcommand{x}{y} $z$", "\n" + r"\renewcomand\vec{b}")) == [
        (2, 1),
        (4, 14),
    ]
