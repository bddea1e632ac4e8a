"""Identifiers, numbers, words, spaces and signs, and the scripts that embellish a sign."""

from __future__ import annotations

import unicodedata
from functools import lru_cache

from ... import tree
from ...lengths import BIG_DELIMITER_STEP, MEDIUM_MU, THICK_MU, THIN_MU
from ...tree import DISPLAY, ORD, SCRIPT, Atom, Face
from ..xml import escaped
from .elements import NO_ROOM, Room, Style, css, element, ems, operator_name, tag, writes

_FACES = {
    "italic": "font-style:italic",
    "bold": "font-weight:bold",
    "bold-italic": "font-weight:bold;font-style:italic",
    "sans": "font-family:sans-serif",
    "mono": "font-family:monospace",
    # Few fonts heed the selector below, and Latin Modern has no roundhand at all.
    "script": "font-family:STIX Two Math,TeX Gyre Termes Math,math;font-feature-settings:'ss01'",
}
_BETTER_KNOWN = {"⧵": "∖"}
_ROUNDHAND = "\ufe01"
_PRIMES = "′″‴⁗‵"
# A font's prime is small and raised already, and Chromium does not take its form for scripts.
_PRIME_IN_SCRIPT = "math-depth:add(-1);position:relative;top:0.4em;margin-top:-0.4em"


# What every browser gives these signs unasked.
_USUAL_ROOM = {
    **dict.fromkeys("()[]{}⟨⟩⌊⌋⌈⌉", NO_ROOM),
    **dict.fromkeys(",;", Room(0, THIN_MU)),
    **dict.fromkeys("+−±∓", Room(MEDIUM_MU, MEDIUM_MU)),
    **dict.fromkeys("=<>≤≥≠≈≡∼∈⊂⊆→", Room(THICK_MU, THICK_MU)),
}
_STAY_SMALL_UNASKED = "+−±∓=<>≤≥≠≈≡∼∈⊂⊆,;"


def _sign(text: str, room: Room, **attributes: str | None) -> str:
    if room.unary and text in "+−±∓":
        attributes["form"] = "prefix"
    elif room != _USUAL_ROOM.get(text):
        attributes["lspace"], attributes["rspace"] = (
            css(mu / 18) if mu else "0" for mu in room[:2]
        )
    return tag("mo", escaped(text), **attributes)


@writes(tree.Symbol)
def symbol(node: tree.Symbol, style: Style) -> str:
    return _symbol(node.char, node.atom, node.face, style.level >= SCRIPT, style.room)


@lru_cache(maxsize=1024)
def _symbol(text: str, atom: Atom, face: Face, in_script: bool, room: Room) -> str:
    """The text is one character, or else a whole number or word."""
    text, look = _BETTER_KNOWN.get(text, text), _FACES.get(face)
    if text[0].isdecimal() and atom == ORD:
        return tag("mn", escaped(text), style=look)
    if text == "√":
        # Fonts hang it from the line. A stretched sign is centred on the axis.
        return _of_size(text, 1.0, room)
    if text.isspace() or (text, face) == ("_", "roman"):
        return tag("mtext", text if text == "_" else "\u00a0")
    if atom != ORD or (len(text) == 1 and unicodedata.category(text)[0] == "P"):
        look = _PRIME_IN_SCRIPT if in_script and text in _PRIMES else look
        return _sign(
            text, room, stretchy=None if text in _STAY_SMALL_UNASKED else "false", style=look
        )
    if len(text) == 1 and (text == "ℎ" or "MATHEMATICAL ITALIC" in unicodedata.name(text, "")):
        # A lone letter is italic by itself. The plain one is what searches and speech expect.
        return tag("mi", _plain(text))
    if face == "script":
        return tag("mi", escaped(text) + _ROUNDHAND, style=look)
    upright = len(text) == 1 and text < "\u2300"
    return tag("mi", escaped(text), mathvariant="normal" if upright else None, style=look)


def _plain(letter: str) -> str:
    """One step of decomposition: NFKC would go on to turn ϵ into ε."""
    return chr(int(unicodedata.decomposition(letter).split()[-1], 16))


@writes(tree.Text)
def words(node: tree.Text, style: Style) -> str:
    look = _FACES.get(node.face), "font-variant:small-caps" if node.small_caps else None
    # MathML trims blanks from the ends of a token.
    text = escaped(node.text).replace(" ", "\u00a0")
    return tag("mtext", text, style=";".join(filter(None, look)))


@writes(tree.Space)
def space(node: tree.Space, style: Style) -> str:
    width = ems(node.width)
    if width < 0:
        return tag("mspace", style=f"margin-left:{css(width)}")
    return tag("mspace", width=css(width))


@writes(tree.Invalid)
def invalid(node: tree.Invalid, style: Style) -> str:
    return tag("merror", tag("mtext", escaped(node.text)))


@writes(tree.Operator)
def operator(node: tree.Operator, style: Style) -> str:
    return _sign(operator_name(node.body), style.room, movablelimits="false")


@writes(tree.Delimiter)
def delimiter(node: tree.Delimiter, style: Style) -> str:
    if node.size is None:
        return _sign(node.char, style.room, stretchy="true", symmetric="true")
    return _of_size(node.char, BIG_DELIMITER_STEP * node.size, style.room)


def _of_size(char: str, height: float, room: Room) -> str:
    """Chromium stretches a sign only in a row, and so not as the base of a script."""
    size = css(height)
    return tag(
        "mrow", _sign(char, room, stretchy="true", symmetric="true", minsize=size, maxsize=size)
    )


def fence(char: str, form: str, color: str | None = None) -> str:
    if not char:
        return ""
    symmetric = None if char in _USUAL_ROOM else "true"
    return _sign(
        char,
        NO_ROOM,
        form=form,
        fence="true",
        stretchy="true",
        symmetric=symmetric,
        mathcolor=color,
    )


@writes(tree.Arrow)
def arrow(node: tree.Arrow, style: Style) -> str:
    least = css(ems(node.least)) if node.least.amount else None
    sign = _sign(node.char, style.room, stretchy="true", minsize=least)
    below = element(node.under, style.script()) if node.under else ""
    above = element(node.over, style.script()) if node.over else ""
    return _attached(sign, below, above, stacked=True)


@writes(tree.Scripts)
def scripts(node: tree.Scripts, style: Style) -> str:
    base = node.base
    stacked = type(base) is tree.Operator and (
        base.limits == "always" or (base.limits == "display" and style.level == DISPLAY)
    )
    below = element(node.sub, style.script()) if node.sub else ""
    above = element(node.sup, style.script()) if node.sup else ""
    return _attached(element(base, style, style.room), below, above, stacked=stacked)


def _attached(base: str, below: str, above: str, *, stacked: bool) -> str:
    if not below and not above:
        return base
    lower, upper = ("under", "over") if stacked else ("sub", "sup")
    return tag("m" + (lower if below else "") + (upper if above else ""), base + below + above)
