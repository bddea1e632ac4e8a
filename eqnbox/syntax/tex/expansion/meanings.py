"""What a token means at the moment, as `\\ifx` and `\\providecommand` see it."""

from __future__ import annotations

from typing import Final

from ..tokens import SPACE, Builtin, Token, is_command
from .macro import Macro
from .quantities import register_key
from .stream import Stream
from .table import ASSIGNMENTS, EXPANDABLE

RELAX: Final = "\\relax"
EMPTY: Final = Macro(())

# What eqnbox has from KaTeX, Wikipedia and unicode-math. An author who asks whether one of these
# is defined expects a no, and then defines it.
_NOT_IN_LATEX: Final = frozenset(
    """
    Alpha Beta Bra Braket C Chi Colon Complex Dagger Darr Digamma Epsilon Eta Harr Iota Kappa Ket
    Larr Lrarr Mu N Nu Omicron Q QED R Rarr Reals Rho Set Tau Uarr VDash Vbar Z Zeta adots alef ang
    arccot arccsc arcctg arcsec arctg argmax argmin blue bra braket bull ch clubs cnums colonequals
    cosec cotg csch ctg cth dArr darr degree diameter diamonds dprime eqalign eqdef equalscolon euro
    exist gray green gt hArr harr hearts iddots image increment infin isin ket lAngle lArr lBrace
    lBrack lParen lang larr lrArr lrarr lt mathbfit mathbfup mathsfit mathup natnums nequiv notni
    omicron orange overarc phase pink plim plusmn purple questeq rAngle rArr rBrace rBrack rParen
    rang rarr real reals red sdot sech sect sen set sgn sh spades sub sube supe tg uArr uarr unicode
    utilde widebar
    """.split()
)
# What a file asks for to learn whether it runs under LaTeX 2e.
_IN_LATEX_ALONE: Final = frozenset(
    """
    AtBeginDocument DeclareOption NeedsTeXFormat ProvidesFile ProvidesPackage RequirePackage
    documentclass fmtname
    """.split()
)
_SAME: Final[dict[str, Macro | str]] = {
    "\\empty": EMPTY,
    "\\@empty": EMPTY,
    "\\bgroup": "{",
    "\\egroup": "}",
    "\\sp": "^",
    "\\sb": "_",
    "\\@sptoken": SPACE,
    "\\repeat": "\\fi",
}


def relaxed_key(command: str) -> str:
    """Marks a name that `\\csname` met undefined. Tests take it for `\\relax`, as in TeX, but to
    use it stays an error: it may belong to a package that eqnbox lacks."""
    return "relaxed " + command


def meaning(stream: Stream, token: Token) -> Macro | str | None:
    """A macro, or the character or built-in command that the token stands for, or None."""
    text = token[0]
    if is_command(text) and type(text) is not Builtin and (macro := stream.macros.get(text)):
        macro.check(text, token[1])
        if (alias := macro.alias) is None:
            return macro._replace(origin=None)
        text = alias
    if text in _SAME:
        return _SAME[text]
    if not is_command(text) or _in_latex(stream, text):
        return text
    return RELAX if relaxed_key(text) in stream.macros else None


def _in_latex(stream: Stream, command: str) -> bool:
    if stream.knows(command):
        return command[1:] not in _NOT_IN_LATEX
    from_package = ":" in command
    return (
        from_package
        or command[1:] in _IN_LATEX_ALONE
        or command in EXPANDABLE
        or command in ASSIGNMENTS
        or register_key(stream, command) is not None
    )


def is_defined(stream: Stream, command: str) -> bool:
    """LaTeX's sense, in which `\\relax` is no definition."""
    macro = stream.macros.get(command)
    if macro and macro.flaw:
        return True
    return command == RELAX or meaning(stream, (command, (0, 0))) not in (None, RELAX)
