"""The TeX that authors' macros are written in. Each preamble makes a formula set like another."""

import pytest

from helpers import error_of, marks

NAMES = [
    (r"\makeatletter \def\eta@x{1}", r"\eta", r"\eta"),
    (r"\def\f{\f@inner}\def\f@inner{2}", r"\f", "2"),
    (r"\newcommand\mk[1]{\expandafter\def\csname v#1\endcsname{\vec #1}} \mk a", r"\va", r"\vec a"),
    (r"\@namedef{a:b}{x}\def\f{\@nameuse{a:b}}", r"\f", "x"),
    (r"\csdef{f}#1{#1^2}\letcs\g{f}\csundef{f}", r"\g y", "y^2"),
    (r"\def\base{b}\edef\f{\base\noexpand\base\unexpanded{\base}}\def\base{c}", r"\f", "bcc"),
    (r"\def\f#1{\csname\expandafter\@gobble\string#1x\endcsname}\def\ax{7}", r"\f\a", "7"),
    (r"\def\f#1{\uppercase{#1}\MakeLowercase{\g}}\def\g{B}", r"\f{a}", "Ab"),
    (r"\def\f#1#{#1+}", r"\f ab{c}", "ab+{c}"),
    (r"\NewCommandCopy\old\sqrt\renewcommand\sqrt[1]{\old{#1\,}}", r"\sqrt x", r"\sqrt{x\,}"),
    (r"\def\f{a}\g@addto@macro\f{b}\preto\f{c}", r"\f", "cab"),
    (r"\expandafter\def\expandafter\small\expandafter{\small x}", r"\small", r"\small x"),
]
LOOKING_AHEAD = [
    (r"\newcommand\f{\@ifstar{A}{B}}", r"\f* \f", "AB"),
    (r"\def\f{\@ifnextchar[\g{\g[0]}}\def\g[#1]{x_#1}", r"\f[1]+\f", "x_1+x_0"),
    (r"\def\f{\@ifnextchar\bgroup\sqrt\pi}", r"\f{x}\f", r"\sqrt x\pi"),
    (r"\def\f{\futurelet\next\g}\def\g{\ifx\next(a\else b\fi}", r"\f(\f[", "a(b["),
    (r"\def\f{\@dblarg\g}\def\g[#1]#2{#1_#2}", r"\f a\f[b]c", "a_ab_c"),
    (r"\def\T{\@ifstar{ab}{cd}}", r"x^\T* y^\T", "x^{ab}y^{cd}"),
    (r"\def\b{\mathbf}", r"x^\b y", r"x^{\mathbf y}"),
    (r"\def\k{k\xspace}", r"\k\text{\k is \k.}", r"k\text{k is k.}"),
    (
        r"\let\l\left \let\r\right \def\left{\mathopen{}\mathclose\bgroup\l}"
        r"\def\right{\aftergroup\egroup\r}",
        r"f\left(x\right)y",
        r"f\mathopen{}\mathclose{\left(x\right)}y",
    ),
]
CONDITIONALS = [
    (r"\newif\ifdraft \ifdraft\def\k{1}\else\def\k{2}\fi", r"\k", "2"),
    (r"\newif\ifa\atrue\def\k{\unless\ifa 1\else\ifnum2>1 3\else4\fi\fi}", r"\k", "3"),
    (r"\def\f#1{\ifcase#1 a\or b\or c\else d\fi}", r"\f0\f2\f7", "acd"),
    (r"\def\f#1{x\if\relax\detokenize{#1}\relax\else_{#1}\fi}", r"\f{}\f{\pi}", r"xx_\pi"),
    (r"\def\f#1{\def\t{#1}\ifx\t\empty a\else b\fi}", r"\f{}\f x", "ab"),
    (r"\def\f#1{\if!\ifnum9<1#1!\else_\fi N\else L\fi}", r"\f{12}\f n", "NL"),
    (r"\def\f#1{\ifcat\noexpand#1a L\else O\fi}", r"\f x\f+", "LO"),
    (r"\def\f{\ifmmode m\else t\fi}", r"\f\text{\f}", r"m\text t"),
    (r"\def\f{\ifdim 1in>72pt\ifodd3 y\fi\fi}", r"\f", "y"),
    (r"\ifdefined\N\else\def\N{n}\fi\ifx\alpha\undefined\def\alpha{a}\fi", r"\N\alpha", r"n\alpha"),
    (r"\expandafter\ifx\csname k\endcsname\relax\else\def\j{1}\fi", r"\j", "1"),
    (r"\expandafter\ifx\csname new\endcsname\relax\def\new{1}\fi", r"\new", "1"),
    (r"\@ifundefined{f}{\def\f{1}}{}\@ifundefined{f}{\def\f{2}}{}", r"\f", "1"),
    (r"\providecommand\R{\mathbf R}\providecommand\sin{s}", r"\R\sin", r"\mathbf R\sin"),
    (r"\usepackage{bm}\@ifpackageloaded{bm}{\def\f{1}}{\def\f{2}}", r"\f", "1"),
    (r"\iffalse\newif\ifa\if@twoside\fi\def\f{1}\else\def\f{2}\fi", r"\f", "2"),
]
TESTS = [
    (r"\def\f#1{\IfSubStr{#1}{p}YN}", r"\f{apb}\f{\pi}\f{}", "YNN"),
    (r"\def\f#1{\IfBeginWith{#1}{a}YN\IfEndWith{#1}{bc}YN}", r"\f{abc}\f{ba}", "YYNN"),
    (r"\def\f#1{\IfInteger{#1}YN}", r"\f{-12}\f{1x}", "YN"),
    (r"\def\f#1{\IfEqCase{#1}{{a}{1} {b}{2}}[3]}", r"\f b\f a\f c", "213"),
    (r"\newcommand\f[1][]{\ifthenelse{\equal{#1}{}}{a}{b}}", r"\f\f[x]", "ab"),
    (r"\def\f#1{\ifthenelse{#1<3\or\(#1>5\AND\NOT\isodd{#1}\)}YN}", r"\f2\f4\f6\f7", "YNYN"),
    (r"\newboolean{b}\setboolean{b}{True}\def\f{\ifthenelse{\boolean{b}}12}", r"\f", "1"),
    (r"\def\f{\ifthenelse{\isundefined{\g}\and\lengthtest{1cm<1in}}12}", r"\f", "1"),
    (r"\newtoggle{t}\toggletrue{t}\def\f{\iftoggle{t}12\nottoggle{t}12}", r"\f", "12"),
    (r"\def\f#1{\ifblank{#1}ab\ifstrempty{#1}ab\ifstrequal{#1}{x}ab}", r"\f{ }\f x", "abbbba"),
    (r"\def\e{}\def\f{\ifdefempty\e12\ifdef\nope12\ifnumless{1+1}{3}12}", r"\f", "121"),
]
COUNTING = [
    (r"\newcounter{n}\def\f{\stepcounter{n}x_{\then}}", r"\f\f", "x_1x_2"),
    (r"\newcounter{n}\setcounter{n}{2*7}", r"\Roman{n}\alph{n}\roman{n}", "XIVnxiv"),
    (r"\newcount\n \n=7 \multiply\n by 3 \advance\n-1 \divide\n 3", r"\the\n", "6"),
    (r"", r'\the\numexpr(1+2)*"A/4\relax', "8"),
    (r"\newlength\w\setlength\w{1em}\addtolength\w{10pt}", r"a\hspace{.5\w}b", r"a\quad b"),
    (
        r"\newdimen\w \w=\dimexpr 3pt*2+4pt\relax",
        r"a\kern\w b\text{\the\w}",
        r"a\quad b\text{10.0pt}",
    ),
    (r"", r"a\hskip 1em plus 1fil minus 2pt b", r"a\quad b"),
    (
        r"\setlength\arraycolsep{0pt}",
        r"\begin{array}{cc}a&b\end{array}",
        r"\begin{array}{@{}c@{}c@{}}a&b\end{array}",
    ),
    (r"\def\here{\addtocounter{equation}1\tag{\theequation}}", r"x\here", r"x\tag1"),
]
LOOPS = [
    (r"\def\f#1{\@for\x:=#1\do{[\x]}}", r"\f{a,{b,c}}\f{}", "[a][b,c]"),
    (r"\@tfor\x:=ab\do{\expandafter\edef\csname c\x\endcsname{\x\x}}", r"\cb", "bb"),
    (r"\def\do#1{\csdef{c#1}{\mathcal#1}}\docsvlist{A, B}", r"\cB", r"\mathcal B"),
    (
        r"\def\mk#1{\csdef{#1}{\operatorname{#1}}}\forcsvlist\mk{tr,id}",
        r"\id",
        r"\operatorname{id}",
    ),
    (
        r"\foreach\x in {A,...,Z}{\expandafter\xdef\csname b\x\endcsname{\noexpand\mathbb{\x}}}",
        r"\bA\bM\bZ",
        r"\mathbb{AMZ}",
    ),
    (r"", r"\foreach\x/\y in {a/1,b/2}{\x_\y}\foreach\n in {2,4,...,8}{\n}", "a_1b_22468"),
    (
        r"\count@=0 \loop\advance\count@ 1 \csedef{v\@Alph\count@}{\@alph\count@}"
        r"\ifnum\count@<26\repeat",
        r"\vA\vZ",
        "az",
    ),
    (r"\newcounter{n}\def\f{\whiledo{\value{n}<3}{x\stepcounter{n}}}", r"\f", "xxx"),
    (r"\def\f{\count@=0 \@whilenum\count@<2\do{y\advance\count@1 }}", r"\f", "yy"),
]
DOCUMENT_COMMANDS = [
    (r"\newcommandtwoopt\f[3][a][b]{#1#2#3}", r"\f x\f[1]y\f[1][2]z", "abx1by12z"),
    (r"\NewDocumentCommand\p{s o m}{\IfNoValueTF{#2}{#3}{#3_{#2}}}", r"\p[i]{x}\p*y", "x_iy"),
    (r"\NewDocumentCommand\p{s t'}{\IfBooleanT#1a\IfBooleanF{#2}b}", r"\p*'\p", "ab"),
    (r"\DeclareDocumentCommand\p{O{n} D(){#1} r<>}{#1#2#3}", r"\p<a>\p[[b]](c)<d>", "nna[b]cd"),
    (r"\NewDocumentCommand\p{e{^_}}{\IfValueT{#1}{#1}/\IfValueT{#2}{#2}}", r"\p_a^b\p", "b/a/"),
    (r"\NewDocumentCommand\p{m g}{#1\IfValueT{#2}{_#2}}", r"\p a{b}\p c", "a_bc"),
    (r"\NewDocumentCommand\p{>{\SplitArgument{1}{;}}m}{\frac#1}", r"\p{a; b}", r"\frac ab"),
    (
        r"\NewDocumentCommand\p{>{\SplitList{,}}m}{\ProcessList{#1}\hat}",
        r"\p{a,b}",
        r"\hat a\hat b",
    ),
    (r"\ProvideDocumentCommand\pi{}{3}\RenewDocumentCommand\mu{}{4}", r"\pi\mu", r"\pi4"),
    (r"\newcommandx\p[3][1=a,3=c]{#1#2#3}", r"\p x\p[y]z[w]", "axcyzw"),
    (
        r"\DeclarePairedDelimiterX\s[2]\{\}{#1\delimsize|#2}",
        r"\s*ab\s[\Big]ab",
        r"\left\{a\middle|b\right\}\Bigl\{a\Big|b\Bigr\}",
    ),
    (r"\DeclarePairedDelimiterXPP\n[1]{N}\lVert\rVert{_2}{#1}", r"\n x", r"N\lVert x\rVert_2"),
    (
        r"\DeclarePairedDelimiter\abs||\let\o\abs\def\abs{\@ifstar\o{\o*}}",
        r"\abs x",
        r"\left|x\right|",
    ),
]
ENVIRONMENTS = [
    (r"\newenvironment{e}[1]{\hat#1}{}", r"\e x", r"\hat x"),
    ("", r"\mbox{\begin{tabular}{c}a\end{tabular}}", r"\begin{tabular}{c}a\end{tabular}"),
    (r"\NewDocumentEnvironment{e}{m}{(}{)_#1}", r"\begin{e}nx\end{e}", "(x)_n"),
    (r"\NewDocumentEnvironment{e}{b}{\sqrt{#1}}{}", r"\begin{e} x+y \end{e}", r"\sqrt{x+y}"),
    (r"\NewEnviron{e}[1][2]{\frac\BODY#1}", r"\begin{e}xy\end{e}", r"\frac{xy}2"),
    (r"\def\e{[}\def\ende{]}", r"\begin{e}x\end{e}", "[x]"),
    (
        r"\newenvironment{e}{\bmatrix}{\endbmatrix}",
        r"\begin{e}a&b\end{e}",
        r"\begin{bmatrix}a&b\end{bmatrix}",
    ),
    (r"\def\k{1}\newenvironment{e}{\def\k{2}}{}", r"\begin{e}\k\end{e}\k", "21"),
]
FONTS = [
    (r'\DeclareMathSymbol\s{2}{symbols}{"03}', r"a\s b", r"a\ast b"),
    (r'\DeclareMathAccent\widebar{0}{mathx}{"73}', r"\widebar{xy}", r"\overline{xy}"),
    (r"\def\f#1{\mbox{\mathversion{bold}$#1$}}", r"\f x", r"\mbox{\boldmath$x$}"),
    (r"\def\f#1{\expandafter\@slowromancap\romannumeral#1@}", r"\f{14}", "XIV"),
    (r'\DeclareMathSymbol\Real{\mathalpha}{AMSb}{"52}', r"\Real", r"\mathbb R"),
    (r'\DeclareMathSymbol\below{\mathrel}{AMSa}{"36}', r"a\below b", r"a\leqslant b"),
    (
        r"\DeclareSymbolFont{f}{U}{bbold}{m}{n}\DeclareSymbolFontAlphabet\bbold{f}",
        r"\bbold k",
        r"\mathbb k",
    ),
    (r"\DeclareUnicodeCharacter{2205}{\varnothing}", "∅", r"\varnothing"),
    (r"\def\f{\mathop{\operator@font ab}\nolimits}", r"\f_1x", r"\operatorname{ab}_1x"),
    (
        r"\def\f{\qopname\relax m{ab}}\def\g{\qopname\relax o{c}}",
        r"\f_1\g_2",
        r"\operatorname*{ab}_1\operatorname{c}_2",
    ),
    (r"\def\f{\bBigg@{2.5}}", r"\f(x\mathclose\f)", r"\Bigg(x\Biggr)"),
    (r"\def\f#1{\ext@arrow 0359\Rightarrowfill@{}{#1}}", r"\f{ab}", r"\xRightarrow{ab}"),
    (
        r"\def\m{\arrowfill@{\mapstochar\relbar}\relbar\rightarrow}\def\f{\ext@arrow 0395\m}",
        r"\f{a}{b}",
        r"\xmapsto[a]{b}",
    ),
    (r"\def\f#1{\text{\frenchspacing#1}}", r"\f{a. b}", r"\text{a.\ b}"),
    (r"\def\f{\pushQED{\qed}\discretionary{a}{b}{c}\popQED}", r"\f", "c"),
    (r'\mathchardef\hy="2D', r"a\hy b", r"a\mathord{\operatorname{-}}b"),
    (r'\DeclareMathSymbol{\eps}{\mathord}{letters}{"22}', r"\eps", r"\varepsilon"),
    (r'\DeclareMathSymbol{\To}{\mathrel}{symbols}{"29}', r"a\To b", r"a\Rightarrow b"),
    (r'\DeclareMathSymbol{\boxtimes}{\mathbin}{AMSa}{"02}', r"a\boxtimes b", r"a\boxtimes b"),
    (r'\DeclareSymbolFont{c}{U}{wncy}{m}{n}\DeclareMathSymbol\S\mathord{c}{"58}', r"\S", "Ш"),
    (r"\DeclareMathAlphabet\z{OT1}{pzc}{m}{it}", r"\z A", r"\mathscr A"),
    (r"\DeclareMathAlphabet\z{T1}{cmss}{bx}{n}", r"\z A", r"\boldsymbol{\mathsf A}"),
    (r'{\catcode`!=\active\gdef!{\neg}}\mathcode`\!="8000', r"!a\text{!}", r"\neg a\text!"),
    (r"\renewcommand\small{\@setfontsize\small\@ixpt{11}}", r"\small x", r"\small x"),
    (r"\newunicodechar{⊸}{\to}", "a⊸b", r"a\to b"),
]


@pytest.mark.parametrize(
    ("preamble", "formula", "meant"),
    [
        *(NAMES + LOOKING_AHEAD + CONDITIONALS + TESTS + COUNTING + LOOPS),
        *(DOCUMENT_COMMANDS + ENVIRONMENTS + FONTS),
    ],
)
def test_idiom(preamble, formula, meant):
    assert marks(formula, syntax="tex", macros=preamble) == marks(meant, syntax="tex")


def test_a_new_command_outlasts_its_cell_as_in_mathjax():
    with_macro = r"\begin{matrix}\newcommand\x{x}\x&\x\end{matrix}"
    assert marks(with_macro) == marks(r"\begin{matrix}x&x\end{matrix}")


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (r"\iffalse x", "never closed"),
        (r"x\fi", r"\fi without \if"),
        (r"\ifnum a=1\fi", "needs a number"),
        (r"\csname nope\endcsname", r"unknown command \nope"),
        (r"\csname\alpha\endcsname", "cannot be part of a name"),
        (r"\arabic{section}", "unknown counter section"),
        (r"\iftoggle{t}ab", "unknown toggle"),
        (r"\number\numexpr1/0", "division by zero"),
        (r"\NewDocumentCommand\p{o}{#1}\p", "was not given"),
        (r"\NewDocumentCommand\p{r()}{#1}\p x", "lacks an argument in (…)"),
        (r"\settowidth\jot{x}", "measures a box"),
    ],
)
def test_mistakes(source, words):
    (error,) = error_of(source, syntax="tex").errors
    assert words in error.message


@pytest.mark.parametrize(
    "source",
    [
        r"\loop\iftrue\repeat",
        r"\def\a{\csname\a}\a",
        r"\def\a{\iftrue\a}\a",
        r"\def\a{\expandafter\a\a}\a",
        r"\def\a{xx}\loop\edef\a{\a\a}\iftrue\repeat",
        r"\foreach\x in {1,...,99999999}{}",
        r"\whiledo{1=1}{}",
        r"\romannumeral2000000000",
        r"\number" * 500 + "1",
    ],
)
def test_loops_count_against_the_limits(source):
    for error in (error_of(source, syntax="tex"), error_of("x", macros=source)):
        assert "more than" in error.message
