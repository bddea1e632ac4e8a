"""The operator dictionary: what a sign is, where its attributes do not say.

Classes are those that LaTeX gives the same characters, so a formula sets alike in both syntaxes.
"""

from __future__ import annotations

import re
import unicodedata

from ...tree import BIN, CLOSE, INNER, OPEN, ORD, PUNCT, REL, Atom, Limits
from ..tex.parser import HANDLERS
from ..tex.symbols import SYMBOLS, class_by_unicode
from .elements import Element

APPLY_FUNCTION = "\u2061"
BARS = ("|", "‖", "∣", "∥")
PREFIXES = ("+", "−", "±", "∓")
"""The binary signs that also have a prefix form."""

_BLANKS = re.compile(r"[ \t\r\n\f]+")
_INVISIBLE = "\ufeff\u200b\u200c\u200d\u2060\u00ad\u200e\u200f\u2061\u2062\u2063\u2064"
# Left-pointing and right-pointing angle brackets of old, which normalise to those of Chinese.
_USUAL = str.maketrans({"\u3008": "⟨", "\u3009": "⟩"} | dict.fromkeys(_INVISIBLE, ""))
_TYPED = {
    **dict.fromkeys("-‐‑‒–", "−"),
    **{"*": "∗", ":": "∶", "~": "∼", "'": "′", "’": "′", "''": "″", "′′": "″", "'''": "‴"},
    **{"′′′": "‴", "||": "‖", "...": "…", "⋅⋅⋅": "⋯", "···": "⋯", "∕": "/", "∖": "⧵", ":=": "∶="},
}
_CLASSES: dict[str, Atom] = {"{": OPEN, "}": CLOSE, "⋮": ORD, "\\": BIN, "mod": BIN, "‖": ORD}
_EMBELLISHING = ("msub", "msup", "msubsup", "munder", "mover", "munderover", "semantics")
_GROUPING = ("mrow", "mstyle", "mphantom", "mpadded")

# TeX4ht and MathJax say which class the LaTeX source had.
_STATED = re.compile(r"(?:MathClass|TeXAtom)-(bin|rel|open|close|punc|inner)", re.IGNORECASE)
_BY_NAME = {"bin": BIN, "rel": REL, "open": OPEN, "close": CLOSE, "punc": PUNCT, "inner": INNER}


def content(token: Element) -> str:
    """A token's text, with its blanks trimmed and collapsed (MathML 3, 2.1.7)."""
    text = _BLANKS.sub(" ", token.text).strip(" ")
    return text if text.isascii() else unicodedata.normalize("NFC", text).translate(_USUAL)


def sign(token: Element) -> str:
    """The characters that an `mo` stands for: a hyphen there is a minus."""
    text = content(token)
    return _TYPED.get(text, text)


def core(element: Element) -> Element | None:
    """The `mo` that an element is, or that it only embellishes (MathML Core, 3.2.4.1)."""
    while element.name != "mo":
        children = element.children
        grouped = element.name in _GROUPING and len(children) == 1
        if not grouped and not (children and element.name in _EMBELLISHING):
            return None
        element = children[0]
    return element


def stated_class(element: Element) -> Atom | None:
    stated = _STATED.search(f"{element.get('class')} TeXAtom-{element.get('data-mjx-texclass')}")
    return _BY_NAME[stated[1].lower()] if stated else None


def class_of(text: str) -> Atom:
    """Several signs in one token, such as := or <=, are a relation if one of them is."""
    if text in _CLASSES:
        return _CLASSES[text]
    if len(text) == 1:
        return SYMBOLS[text][1] if text in SYMBOLS else class_by_unicode(text)
    atoms = {class_of(char) for char in text if not unicodedata.combining(char)}
    return REL if REL in atoms else atoms.pop() if len(atoms) == 1 else ORD


def large_limits(text: str) -> Limits | None:
    """Where a large operator has its limits. Any other sign gives None."""
    name = unicodedata.name(text, "") if len(text) == 1 and text >= "⅀" else ""
    return "never" if "INTEGRA" in name else "display" if "N-ARY" in name else None


def function_limits(name: str) -> Limits | None:
    """The same for a function that LaTeX knows by this name."""
    handler = HANDLERS.get("\\" + "".join(name.split()))
    return (
        "never"
        if handler is HANDLERS["\\sin"]
        else ("display" if handler is HANDLERS["\\lim"] else None)
    )


def is_arrow(text: str) -> bool:
    name = unicodedata.name(text, "") if len(text) == 1 else ""
    sideways = "LEFT" in name or "RIGHT" in name
    return sideways and ("ARROW" in name or "HARPOON" in name) and not name.startswith(("UP", "DO"))
