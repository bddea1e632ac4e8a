"""A preamble is taken as it stands, and what is not understood is never replaced in silence."""

import pickle

import pytest

import eqnbox
from eqnbox import limits
from eqnbox.syntax.tex.definitions import Definitions, TexFile, read_definitions
from eqnbox.syntax.tex.loading import WITH_SETTINGS
from eqnbox.syntax.tex.package import all_packages
from helpers import error_of, marks


@pytest.mark.parametrize(
    "preamble",
    [
        r"\graphicspath{{a/}} \tikzset{x/.style={red}} \def\kk{3}",
        r"\def\kk{3} \titleformat*{\section}[hang]{\def\kk{4}}",
        r"\def\kk{3} \begin{filecontents}{x}\def\kk{4} { \end{filecontents}",
        r"\begin{filecontents}{x}y\end{filecontents} \def\kk{3}",
        r"\def\kk{3} \begin{document} \def\kk{4}",
        r"\AtBeginDocument{\def\kk{3}} \def\kk{4} \begin{document}",
        r"\def\kk{3} {\def\kk{4}} \begingroup\def\kk{5}\endgroup",
        r"\begingroup \global\def\kk{3} \endgroup",
        r"$\newcommand\kk{3}$ and words",
        r"\def\eat#1{} \unknown\eat \def\kk{3}",
        r"\unknown{ \def\kk{3}",
        r"\unknown[ \newcommand\kk{3} ]",
        r"\def\f#1.{} \expandafter\f\version \newcommand\kk{3} \title{a.}.",
        r"\setbox0\hbox{x} \dimen0=\wd0 \ifdim\dimen0>1pt\fi \def\kk{3}",
        r"\if@twoside \def\kk{3} \else \def\kk{3} \fi",
        r"\IfLanguageName{english}{\def\kk{3}}{}",
        r"\def\again{\ifunknown\again\fi}\again \def\kk{3}",
        r"\ProvidesPackage{p} \def\kk{3} \endinput \def\kk{4}",
        r"\documentclass{c} \endinput \def\kk{3}",
        r"\documentclass[a]{c} \DeclareOption{a}{\def\kk{3}} \DeclareOption{b}{\def\kk{4}}"
        r"\ProcessOptions",
        r"\ExplSyntaxOn \tl_new:N \l_a_tl \NewDocumentCommand\kk{}{3} \ExplSyntaxOff",
        r"\newcommand\unused[1]{#2} \def\kk{3}",
        r"\begingroup \unknown{\endgroup} \def\kk{3} \unknown\bgroup \egroup }",
        r"\begingroup \unknown{\endgroup} \usepackage{bm} \def\kk{3} \endgroup",
        r"\begingroup \unknown{\endgroup} \def\kk{3} \AtBeginDocument{\endgroup}",
        r"\ProvidesPackage{lineno} \def\kk{3} \makeatletter \makeatother",
        r"\ProvidesPackage{lineno} \def\kk{4} \endinput \def\kk{3}",
        r"\ProvidesPackage{units} \def\kk{3} \endinput",
        r"\ProvidesClass{c} \endinput \def\kk{3}",
        r"\ProvidesPackage{p} \endinput \def\kk{ \usepackage{bm} \def\kk{3}",
        r"\ProvidesPackage{p} \@ifundefined{DeclareOption}{\endinput}{} \def\kk{3}",
        "\\newcommand{\\forgotten}\n\n% words\n\\newcommand{\\kk}{3}",
        "\\newcommand\\short\n\\newcommand \\short\\kk{3}",
        r"\renewcommand*{~}{\sim} \providecommandx\f[1][1=a]{} \def\kk{3}",
        r"\AddToHook{begindocument}[mine]{\def\kk{3}} \AddToHook{shipout}{\def\kk{5}} \def\kk{4}",
    ],
)
def test_what_defines_is_run_and_the_rest_is_passed_over(preamble):
    assert marks(r"\kk", macros=preamble) == marks("3")


@pytest.mark.parametrize(
    ("definition", "cause"),
    [
        (r"\renewcommand\max{\setbox0\hbox{x}\copy0}", r"unknown command \setbox"),
        (r"\renewcommand\max[1]{#2}", "not one of the macro's parameters"),
        (r"\RenewDocumentCommand\max{v}{#1}", "argument type v"),
        (r"\ifunknown\def\max{1}\else\def\max{2}\fi", r"depends on \ifunknown"),
        (r"\IfFileExists{local.tex}{\def\max{1}}{}", r"depends on \IfFileExists"),
        (r"\DeclareMathSymbol\max{88}{letters}{1}", "no class of sign"),
        (r"\patchcmd{\max}{a}{b}{}{}", r"cannot run \patchcmd"),
        (r"\renewkeycommand\max[a=1]{}", r"cannot run \renewkeycommand"),
        (r"\ExplSyntaxOn\def\max{\int_eval:n{1}}\ExplSyntaxOff", "expl3"),
        (r"\ExplSyntaxOn\cs_set:Npn \max {1}\ExplSyntaxOff", "expl3"),
    ],
)
def test_a_definition_that_is_not_understood_is_named_where_it_is_used(definition, cause):
    preamble = "\\def\\kk{3}\n" + definition
    assert marks(r"\kk", macros=preamble) == marks("3")
    (error,) = error_of(r"x+\max", macros=preamble).errors
    assert error.span == (2, 6) and "did you mean" not in error.hint
    assert r"the definition of \max (line 2 of the macros)" in error.message
    assert cause in error.message


def test_the_innermost_definition_that_holds_the_mistake_is_named():
    error = error_of(r"\outer", macros="\\def\\outer{\\inner}\n\\def\\inner{\\nope}")
    assert r"\inner (line 2" in error.message


@pytest.mark.parametrize(
    ("preamble", "words"),
    [
        (r"\renewcomand\vec{\mathbf}", r"did you mean \renewcommand?"),
        (r"\DeclareMathOperater{\tr}{tr}", r"did you mean \DeclareMathOperator?"),
        (r"\newcommand\f{x", "never closed"),
        ("%" * (limits.PREAMBLE_LENGTH + 1), "longer than 1,000,000"),
    ],
    ids=lambda text: text[:30],
)
def test_what_latex_would_stop_at_is_refused_at_once(preamble, words):
    with pytest.raises(eqnbox.EqnboxError) as caught:
        eqnbox.Typesetter(macros=preamble)
    assert words in str(caught.value)


def test_mathjax_forms():
    macros = {"pair": ["(#1,#2)", 2], "d": ["#1 #2", 2, "x"], "R": ["Q"], "bad": ["#2", 1]}
    assert marks(r"\pair ab\d y\d[z]w\R", macros=macros) == marks("(a,b)xyzwQ")
    assert r"the definition of \bad" in error_of(r"\bad x", macros=macros).message
    assert "'pair'" in error_of("x", macros={"pair": ["#1", "many"]}).message


def test_a_key_that_no_formula_can_call_leaves_the_others_alone():
    macros = {"L2": "x", "vec{x}": "y", "foo_1": "z", "": "", "1": "u", "→": "v", r"\R": "Q"}
    assert marks(r"\vec{x}\1→\R", macros=macros) == marks(r"\vec{x}uvQ")
    assert "'foo_1' cannot name a macro" in error_of(r"\foo_1", macros=macros).message


@pytest.mark.parametrize(
    "preamble",
    [
        r"\def\small{\@setsize\small{10pt}\ixpt\@ixpt \abovedisplayskip 2pt}",
        r"\DeclareRobustCommand*\cal{\@fontswitch\relax\mathcal}",
        r"\topskip 5\p@ \parskip\z@ \skip\footins\z@ \setlength\arraycolsep{5\p@}",
        r"\leftmargin=2\arraycolsep \textwidth 5in \itemsep\arraycolsep \relax",
        r"\ExplSyntaxOn \cs_new:Npn \text_mine:n #1 {} \NewDocumentCommand\small_a:{}{}"
        r"\cs_generate_variant:Nn \mathbb_x:n {V} \ExplSyntaxOff",
        r"\ProvidesPackage{lineno} \def\small{\setbox0} \endinput \def\kk{3}",
        r"\makeatletter \ProvidesPackage{xcolor} \def\text{\setbox0} \makeatother",
        r"\labelsep=5pt \arraycolsep=\labelsep",
        r"\arraycolsep 1pt \sloppy \arraycolsep 5pt",
        r"\DeclareSymbolFontAlphabet{\mathbb}{AMSb}",
        r"\let\old\equation \let\endold\endequation"
        r"\renewenvironment{equation}{\linenomath\old}{\endold\endlinenomath}",
        r"\def\wrap#1{\csletcs{was#1}{#1}\csletcs{wasend#1}{end#1}\renewenvironment{#1}"
        r"{\linenomath\csname was#1\endcsname}{\csname wasend#1\endcsname}} \wrap{equation}",
    ],
)
def test_what_a_class_restates_keeps_its_meaning(preamble):
    source = (
        r"\begin{equation} {\cal AB}\mathbb R\text{\small c}"
        r"\begin{array}{cc}a&b\end{array} \end{equation}"
    )
    assert marks(source, macros=preamble, numbering=True) == marks(source, numbering=True)


@pytest.mark.parametrize(
    "options",
    [
        {"packages": ["physics"]},
        {"packages": "physics"},
        {"packages": ["[tex]/physics", "graphics"]},
        {"packages": ["physics", "unicode-math"]},
        {"macros": r"\usepackage{bm,physics}"},
    ],
)
def test_ways_to_load_a_package(options):
    loaded = marks(r"\div x", **options)
    assert loaded == marks(r"\require{physics}\div x") != marks(r"\div x")


def test_an_authors_definition_wins_over_a_package_that_is_loaded_later():
    assert marks(r"\abs", macros=r"\def\abs{1}\usepackage{physics}") == marks("1")


def test_a_misspelt_package_is_refused():
    assert error_of("x", packages=["phisics"]).hint == "did you mean physics?"


def test_files_are_opened_only_through_the_caller_and_get_their_options():
    files = {
        "mine": "\\DeclareOption{big}{\\def\\kk{3}}\\ProcessOptions\\input defs\n"
        "\\endinput\\def\\kk{4}",
        "defs": "\n\\def\\bad{\\nope}",
    }

    def open_file(command, name, macros):
        return TexFile(name, files[name]) if name in files else None

    main = TexFile("main", r"\usepackage[big]{mine}\input{missing}\def\j{5}")
    definitions, errors, _ = read_definitions(main, Definitions({}), open_file)
    assert not errors and marks(r"\kk\j", macros=definitions) == marks("35")
    assert "line 2 of defs" in error_of(r"\bad", macros=definitions).message


def test_a_local_file_is_read_unless_it_is_a_copy_of_a_known_package():
    main = TexFile("main", r"\usepackage{units,xcolor}")
    bodies = {"units": r"\def\kk{3}", "xcolor": r"\def\color{\setbox0}"}
    read = read_definitions(
        main, Definitions({}), lambda _, name, macros: TexFile(name, bodies[name])
    )
    assert marks(r"\color{red}\kk", macros=read.definitions) == marks(r"\color{red}3")


def test_a_formula_with_a_preamble_survives_pickling():
    formula = eqnbox.typeset(r"\p[i]x", macros=r"\NewDocumentCommand\p{o m}{#2_#1}")
    assert pickle.loads(pickle.dumps(formula)).svg() == formula.svg()


def test_a_length_that_the_layout_keeps_gives_a_warning():
    (warning,) = eqnbox.typeset(r"\setlength\fboxsep{1pt}\fbox{x}").warnings
    assert r"\fboxsep keeps" in warning.message


@pytest.mark.parametrize(
    "preamble",
    [
        r"\def\f{\setbox0\hbox{x}\copy0}",
        r"\font\odd=dsrom10 \def\f{\hbox{\odd1}}",
        r"\def\f{\mbox{\begin{picture}(1,1)\put(0,0){x}\end{picture}}}",
    ],
)
def test_a_sign_built_from_boxes_is_no_mistake_of_the_authors(preamble):
    assert [error.needs_drawing for error in error_of(r"\f", macros=preamble).errors] == [True]
    assert not error_of(r"\f", macros=r"\def\f{\nope}").needs_drawing


def test_a_preamble_asks_every_package_that_has_settings():
    assert {each.name for each in all_packages() if each.settings} == set(WITH_SETTINGS)
