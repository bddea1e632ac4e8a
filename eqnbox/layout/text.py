"""Characters and words."""

from __future__ import annotations

import re
import unicodedata
from itertools import groupby

from ..boxes import Box, FaultBox, GlyphBox, Placed
from ..colors import ERROR_COLOR
from ..errors import Problem, Span
from ..font.face import Glyph
from ..font.shaping import shape
from ..lengths import SENTENCE_SPACE, SMALL_CAPS_SCALE
from ..tree import Face, Invalid, Switch, Text
from .rules import beside, pack, rule
from .style import Style

# TeX's space factor: a stop ends a sentence unless it follows a capital, as in an initial.
_SENTENCE_END = r"(?<![A-Z])[.?!:][)\]'’”]*( )"


def glyph_or_fault(span: Span, char: str, face: Face, style: Style) -> Box:
    glyph = style.fonts.glyph(char, face, style.script_form)
    return GlyphBox(span, style.stamp(glyph)) if glyph else missing(span, char, style)


def bare(span: Span, glyph: Glyph, style: Style) -> GlyphBox:
    """A glyph without its italic correction."""
    box = GlyphBox(span, style.stamp(glyph))
    box.width -= box.italic
    box.italic = 0.0
    return box


@rule(Text)
def text(node: Text, style: Style) -> Box:
    if node.small_caps:
        return _in_small_capitals(node, style)
    span, size = node.span, style.size
    sentence_spaces = _sentence_spaces(node.text)
    children: list[Placed] = []
    x = 0.0
    for glyph, index, right, up, advance in shape(
        node.text, style.fonts, node.face, small=style.script_form > 0
    ):
        char = node.text[index]
        if glyph is None:
            children.append((x, 0.0, fault := missing(span, char, style)))
            x += fault.width
            continue
        if not char.isspace():
            children.append((x + right * size, up * size, bare(span, glyph, style)))
        x += advance * size * (SENTENCE_SPACE if index in sentence_spaces else 1)
    if node.corrected and children and type(last := children[-1][2]) is GlyphBox:
        x = max(x, children[-1][0] + last.glyph.right * size)
    return pack(span, style, x, children)


def _sentence_spaces(words: str) -> set[int]:
    if " " not in words:
        return set()
    return {match.start(1) for match in re.finditer(_SENTENCE_END, words)}


def _in_small_capitals(node: Text, style: Style) -> Box:
    """The fonts' own are not used, so that every text face has some."""
    small = style.switched(Switch(node.span, scale=SMALL_CAPS_SCALE))
    runs = [
        text(Text(node.span, "".join(run).upper(), node.face), small if is_small else style)
        for is_small, run in groupby(node.text, str.islower)
    ]
    return beside(node.span, style, runs)


def blank_after(word: str, blank: Text, style: Style) -> Box:
    """A blank that stands apart from the word before it, as wide as it would be beside it."""
    box = text(blank, style)
    if _sentence_spaces(word + " "):
        return Box(box.span, box.size, box.width * SENTENCE_SPACE, 0.0, 0.0)
    return box


@rule(Invalid)
def invalid(node: Invalid, style: Style) -> Box:
    red = style.colored(ERROR_COLOR)
    typed = " ".join(node.text.split()) or "?"
    shown = (char if style.fonts.glyph(char, "mono", 0) else "?" for char in typed)
    return beside(node.span, red, [glyph_or_fault(node.span, char, "mono", red) for char in shown])


def missing(span: Span, char: str, style: Style) -> Box:
    code = f"U+{ord(char):04X}"
    if unicodedata.category(char) in ("Cc", "Cs", "Cn"):
        problem = Problem(f"{code} is not a printable character", span, "remove it")
    else:
        hint = "add a font that has it with --fallback-font (in Python, fallback_fonts=)"
        problem = Problem(f"no font has the character {char} ({code})", span, hint)
    return FaultBox(problem, glyph_or_fault(span, "?", "mono", style.colored(ERROR_COLOR)))
