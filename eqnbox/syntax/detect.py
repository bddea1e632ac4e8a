"""Which syntax a source is written in.

Every LaTeX formula passes through here, so all patterns but the first are compiled on first use.
"""

from __future__ import annotations

import re

from .eqn_words import KEYWORDS, SYMBOLS

# A backslash and a letter, unless they start a troff escape such as \fI, \s-2, \h'1m' or \e.
_CONTROL_WORD = re.compile(
    r"\\(?!f[A-Z0-9(\[]|s[-+0-9(\[]|[hvowbC]'|n[(\[]|(?:e[A-Za-z]?|[zud])(?![A-Za-z]))[A-Za-z]"
)
_MATH_ELEMENT = r"(?i)\s*(?:<[?!][\s\S]*?)?<(?:[\w.-]+:)?math[\s/>]"
_BLOCK = r"(?m)^[ \t]*\.EQ(?![.A-Za-z])"
_QUOTED = r'["“][^"“”\n]*["”]'
# A word in a LaTeX script, as in x_{left}, does not stand on its own.
_LATEX_SCRIPT = r"_\s*\{[^{}]*\}|\^\{\s*\w+\s*\}"
_WORD = r'[^\s~^{}"]+'
_INLINE_MATH = r"\$[^\s$](?:[^$]*[^\s$])?\$(?!\d)|\\\([^\\]+\\\)"
_TAKE_DELIMITERS = ("delim", "define", "tdefine", "ndefine", "sdefine", "ifdef")
_TROFF_ONLY = r"\\\([^\s\\]{2}|\\\[[^\s\\\]]{2}\]|\\f[BIR1-4(\[][^\\]*\\fP"


def detect(text: str) -> str:
    """The name of the syntax: mathml, eqn, box or tex."""
    if "<" in text and text.lstrip()[0] == "<" and re.match(_MATH_ELEMENT, text):
        return "mathml"
    if ".EQ" in text and re.search(_BLOCK, text):
        return "eqn"
    if _CONTROL_WORD.search(text):
        return "tex"
    unquoted = re.sub(_QUOTED, ' " ', text) if '"' in text or "“" in text else text
    words = set(re.findall(_WORD, re.sub(_LATEX_SCRIPT, " ", unquoted)))
    keywords = words & KEYWORDS
    named = "_" not in unquoted and "^" not in unquoted and not words.isdisjoint(SYMBOLS)
    if keywords and keywords <= {"sub", "sup"} and not named and _groups_a_script(unquoted):
        return "box"
    if keywords or named:
        return "tex" if _is_sentence(unquoted, words) else "eqn"
    return "eqn" if _has_troff_escape(text) else "tex"


def _is_sentence(text: str, words: set[str]) -> bool:
    """In `$x$ is big` the keyword is English. LaTeX's reader says how a sentence is set."""
    if not words.isdisjoint(_TAKE_DELIMITERS):
        return False
    formulas = " ".join(each.strip("$") for each in re.findall(_INLINE_MATH, text))
    return bool(formulas) and KEYWORDS.isdisjoint(re.findall(_WORD, formulas))


def _groups_a_script(text: str) -> bool:
    """Whether a script opens a parenthesis that is still open where eqn would end the script."""
    if any(sign in text for sign in "{}~^\\"):
        return False
    scripts = re.findall(r"(?<!\S)su[bp]\s+(\(\S*)", text)
    return any(script.count("(") > script.count(")") for script in scripts)


def _has_troff_escape(text: str) -> bool:
    r"""`\(mo` and `\[*a]` are told from LaTeX's delimiters by having no `\)` or `\]`."""
    if "\\" not in text or "\\)" in text or "\\]" in text:
        return False
    escapes = re.findall(_TROFF_ONLY, text)
    if not escapes:
        return False
    from .eqn.characters import NAMED

    return any(escape[1] == "f" or escape[2:4] in NAMED for escape in escapes)
