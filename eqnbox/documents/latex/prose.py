"""What LaTeX's commands and environments mean to one who looks only for formulas."""

from __future__ import annotations

import re


def _each(names: str, value: int) -> dict[str, int]:
    return dict.fromkeys(names.split(), value)


MATH = (
    r"(?:equation|displaymath|math|eqnarray|(?:fl)?align|x{0,2}alignat|gather|multline"
    r"|dmath|IEEEeqnarray|empheq|(?:sub)?numcases|tikzcd|mathpar(?:pagebreakable)?)\*?"
)
"""A pattern for the environments that begin a formula."""

UNREAD = re.compile(
    r"[BLS]?[Vv]erbatim(?:tab|Out|write)?\*?|(?:sp|boxed)verbatim|semiverbatim|alltt|comment"
    r"|lstlisting|minted|tcblisting|filecontents\*?|CCSXML|codeexample"
    r"|py(?:code|block|console|verbatim)|sage(?:silent|block|commandline)|luacode\*?|Sinput|Soutput"
    r"|(?:tikz|pgf|ps)picture\*?|circuitikz|forest|asy|asydef|mplibcode|gnuplot|dot2tex|fmffile"
)
"""Environments of code, and of drawings, where a dollar may be a sum of coordinates."""

DECLARES_UNREAD = {
    "lstnewenvironment",
    "DefineVerbatimEnvironment",
    "excludecomment",
    "excludeversion",
    "newtcblisting",
    "DeclareTCBListing",
    "NewTCBListing",
}
"""Commands whose first argument names one more such environment."""

SHORT_VERBS = {
    **_each("MakeShortVerb DefineShortVerb lstMakeShortInline", 1),
    **_each("DeleteShortVerb UndefineShortVerb lstDeleteShortInline", 0),
}
"""Commands that make a sign stand for `\\verb` (1), or undo that (0)."""

DELIMITED = _each("verb Verb lstinline spverb url path nolinkurl", 0) | _each("mintinline mint", 1)
"""Commands for code between two equal signs, or in braces, with the arguments that come first."""

PASSED_OVER = {
    **_each("index href hyperlink includegraphics detokenize string", 1),
    **_each("lstset lstinputlisting verbatiminput directlua svnid special hypersetup", 1),
    **_each("tikzset tikzcdset pgfplotsset tcbset psset feynmandiagram", 1),
    **_each("lstdefinelanguage lstdefinestyle inputminted multicolumn", 2),
}
"""Commands with so many arguments in which a dollar begins no formula."""

COLUMNS = _each("tabular longtable supertabular tblr tabu", 1) | _each("tabularx tabular*", 2)
"""Environments whose first arguments describe columns, perhaps as `>{$}c<{$}`."""

SETTERS = _each("sisetup mhchemoptions", 1) | _each("setlength addtolength", 2)
"""Commands that change a setting, with their mandatory arguments."""

DEFINERS = {
    **SETTERS,
    **_each("newif newlength newcounter undef csundef", 1),
    **_each("newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd", 2),
    **_each("newcommandx renewcommandx DeclareMathOperator newunicodechar newcolumntype", 2),
    **_each("NewEnviron RenewEnviron DeclareSIUnit colorlet DeclareUnicodeCharacter", 2),
    **_each("NewCommandCopy RenewCommandCopy DeclareCommandCopy LetLtxMacro", 2),
    **_each("renewrobustcmd providerobustcmd newcommandtwoopt renewcommandtwoopt", 2),
    **_each("csdef csgdef csedef csxdef cslet letcs csletcs DeclareTextFontCommand", 2),
    **_each("newenvironment renewenvironment definecolor DeclarePairedDelimiter", 3),
    **_each("NewDocumentCommand RenewDocumentCommand", 3),
    **_each("ProvideDocumentCommand DeclareDocumentCommand", 3),
    **_each("NewExpandableDocumentCommand RenewExpandableDocumentCommand", 3),
    **_each("NewDocumentEnvironment RenewDocumentEnvironment DeclareDocumentEnvironment", 4),
    **_each("DeclarePairedDelimiterX DeclareMathSymbol", 4),
    **_each("DeclareMathAlphabet", 5),
    **_each("DeclarePairedDelimiterXPP", 6),
}
"""LaTeX's commands that define or set something, with their mandatory arguments."""

TEX_DEFINERS = ("def", "gdef", "edef", "xdef", "let")

TITLES = {"title", "subtitle", "author", "date", "institute", "abstract", "keywords"}
"""A preamble's only commands with text for the reader."""

GENERATED = {".pdf_tex", ".pdf_t", ".pstex_t", ".eps_tex", ".pgf", ".tikz", ".bbl"}
"""Suffixes of what programs write for documents to `\\input`: pictures, and the bibliography."""

DISTRIBUTED = {"glyphtounicode", "xy", "xypic", "epsf", "psfig", "amssym", "amssym.def", "pdfcolor"}
"""Files that documents `\\input` from TeX's own tree, and that nobody misses here."""

BUILT_IN = re.compile(
    r"ams(?:math|symb|fonts|opn|bsy|text|cd|thm)|array|bm|cancel|x?color|slashed|nicefrac|mathrsfs"
    r"|xspace|xparse|ifthen|etoolbox|environ|comment|tikz(?:-cd|-feynman)?|xy|mathabx|MnSymbol"
)
"""Packages of which projects keep copies, whose code would only replace what eqnbox does itself."""

_STRUCTURE = re.compile(
    r"\\(?:documentclass|usepackage|input|include|chapter|(?:sub)*section|paragraph|item|caption)"
    r"(?![A-Za-z])|\\begin ?\{(?:document|figure|table|proof|theorem|frame|abstract)\*?\}"
)
_TOKEN = re.compile(r"%.*|\\(?:(?:begin|end) ?\{[^{}\\\n]*\}|[A-Za-z]+|.)|[^\W\d_]+|\S")
_DELIMITERS = ("$", "\\[", "\\]", "\\(", "\\)")
_PASTED = r"\$\$ \$\$|\$ \$|\\\[ \\\]|\\\( \\\)"


def has_text_around(text: str) -> bool:
    """Whether a file has text around its math, which no single formula could have."""
    outer = _outer_tokens(text)
    if any(map(_STRUCTURE.match, outer)):
        return True
    outline = re.sub(" +", " ", "".join(each if each in _DELIMITERS else " " for each in outer))
    if outline.strip():
        return not re.fullmatch(_PASTED, outline)
    displays = [token for token in outer if re.fullmatch(rf"\\begin ?\{{{MATH}\}}", token)]
    return len(displays) > 1 or bool(displays and any(_is_word(token) for token in outer))


def is_bare_formula(text: str) -> bool:
    """Whether a file is one paragraph that would make sense only within a formula."""
    outer = _outer_tokens(text)
    has_signs = not {"^", "_", "=", "\\frac", "\\sqrt"}.isdisjoint(outer)
    has_words = sum(token.isalpha() and len(token) > 2 for token in outer) > 1
    is_marked_up = re.search(r"[$`]|\n\s*\n|\\[([]|</|::|\\(?:def|let|[a-z]*command)", text.strip())
    return has_signs and not has_words and not is_marked_up and not has_text_around(text)


def _is_word(token: str) -> bool:
    return len(token) > 1 and token.isalpha()


def _outer_tokens(text: str) -> list[str]:
    """Commands, words and signs, but none in braces or within a formula's environment."""
    tokens = []
    depth, closer = 0, ""
    for token in _TOKEN.findall(text):
        if closer:
            closer = "" if token.replace(" ", "") == closer else closer
        elif token in ("{", "}"):
            depth = max(0, depth + (1 if token == "{" else -1))
        elif not depth and token[0] != "%":
            tokens.append(token)
            if re.fullmatch(rf"\\begin ?\{{(?:{MATH}|[dr]*cases\*?|array|CD)\}}", token):
                closer = token.replace(" ", "").replace("begin", "end", 1)
    return tokens
