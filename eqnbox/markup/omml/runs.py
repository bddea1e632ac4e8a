"""Characters, words and spaces, as Word's runs."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import groupby
from typing import NamedTuple

from ...syntax.alphabets import Alphabet, letters
from ...tree import Face, Symbol, Text
from ..xml import escaped
from .style import Style, settings, tag

# Word keeps the plain letter, with its alphabet as a `scr` and a `sty`.
_ALPHABETS: dict[Alphabet, tuple[str, str]] = {
    "bold": ("", "b"),
    "bold-italic": ("", "bi"),
    "italic": ("", "i"),
    "script": ("script", "p"),
    "bold-script": ("script", "b"),
    "fraktur": ("fraktur", "p"),
    "bold-fraktur": ("fraktur", "b"),
    "double-struck": ("double-struck", "p"),
    "sans": ("sans-serif", "p"),
    "bold-sans": ("sans-serif", "b"),
    "sans-italic": ("sans-serif", "i"),
    "bold-sans-italic": ("sans-serif", "bi"),
    "mono": ("monospace", "p"),
}
_FACES: dict[Face, tuple[str, str]] = {
    "italic": ("", "i"),
    "bold": ("", "b"),
    "bold-italic": ("", "bi"),
    "sans": ("sans-serif", "p"),
    "mono": ("monospace", "p"),
}
_ACTIVE = frozenset("&#|‖()[]{}")
"""Signs that mark columns, and brackets that have found no partner."""
_BOLDER = {"p": "b", "i": "bi"}
_AS_TYPED = {"∶": ":", "⧵": "∖", "⟂": "⊥"}
# Widths in mu. pandoc reads these three spaces back, and not all of Unicode's others.
_QUAD, _MEDIUM, _THIN = ("\u2003", 18), ("\u205f", 4), ("\u2009", 3)


class Run(NamedTuple):
    """Neighbours with the same properties become one `m:r`."""

    text: str
    properties: str = ""


Piece = Run | str
"""A run, or the markup of a construct."""

NOTHING = Run("\u200b")
"""Word shows a dotted box for a part that is empty, and none for a space of no width."""


@cache
def _plain_letters() -> dict[str, tuple[str, str, str]]:
    """Several alphabets share their digits, which belong to the first of them."""
    return {
        form: (plain, *look)
        for alphabet, look in reversed(_ALPHABETS.items())
        for plain, form in letters(alphabet).items()
    }


def symbol(node: Symbol, style: Style, *, literal: bool = False) -> Run:
    """A `literal` sign is not built up with its neighbours into something else."""
    usual = _AS_TYPED.get(node.char, node.char), *_FACES.get(node.face, ("", "p"))
    char, script, slant = _plain_letters().get(node.char, usual)
    if style.bold:
        slant = _BOLDER.get(slant, slant)
    # With no `sty`, Word slants letters and leaves all else upright.
    implied = "i" if char.isalpha() or char in "∂∇" else "p"
    marks = settings(
        lit=literal or char in _ACTIVE,
        scr=script or False,
        sty=(bool(script) or slant != implied) and slant,
    )
    return Run(char, (tag("rPr", marks) if marks else "") + style.appearance())


def words(node: Text, style: Style) -> Run:
    """Normal text takes the paragraph's font, so the other two families are math alphabets."""
    script, slant = _FACES.get(node.face, ("", "p"))
    literal = "&" in node.text or "#" in node.text
    if script:
        marks = settings(lit=literal, scr=script, sty="b" if style.bold else slant)
        return Run(node.text, tag("rPr", marks) + style.appearance())
    look = style.appearance(
        bold=style.bold or "b" in slant, italic="i" in slant, small_caps=node.small_caps
    )
    return Run(node.text, tag("rPr", settings(lit=literal, nor=True)) + look)


def space(mu: float, style: Style) -> Run:
    quads, rest = divmod(round(mu), _QUAD[1])
    small = _MEDIUM[0] if _MEDIUM[1] <= rest < 2 * _THIN[1] else _THIN[0] * round(rest / _THIN[1])
    return Run(_QUAD[0] * quads + small, style.appearance())


def written(pieces: Iterable[Piece]) -> str:
    parts = []
    for properties, alike in groupby(pieces, lambda p: p.properties if type(p) is Run else None):
        text = "".join(piece if isinstance(piece, str) else piece.text for piece in alike)
        if properties is None:
            parts.append(text)
        elif text:
            kept = ' xml:space="preserve"' if " " in text else ""
            parts.append(f"<m:r>{properties}<m:t{kept}>{escaped(text)}</m:t></m:r>")
    return "".join(parts)
