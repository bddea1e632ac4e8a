"""The inherited attributes: fonts, point size, math style, cramping and colour."""

from __future__ import annotations

from functools import lru_cache
from typing import get_args

from .. import limits
from ..boxes import Stamp, stamp_of
from ..errors import LimitExceeded
from ..font.constants import MathConstants, scaled
from ..font.face import FontFace, Glyph
from ..font.family import Family
from ..lengths import SCRIPT_SIZES, spacing_table
from ..tree import BASE_SIZE, DISPLAY, SCRIPT, SCRIPTSCRIPT, TEXT, Face, Length, Level, Switch


class Style:
    """Made by `style_for` and never changed, so that what follows from one is worked out once.

    `text_size` is the point size of the surrounding text, and `size` that of this style.
    """

    __slots__ = (
        "_kin", "as_cramped", "color", "cramped", "denominator", "display", "fonts", "level",
        "math", "mu", "numerator", "script_form", "size", "spacing", "stamps", "subscript",
        "superscript", "text_size",
    )  # fmt: skip

    def __init__(
        self, fonts: Family, text_size: float, level: Level, cramped: bool, color: str | None
    ) -> None:
        self.fonts = fonts
        self.text_size = text_size
        self.level = level
        self.cramped = cramped
        self.color = color
        self.display = level == DISPLAY
        self.size = _sizes(fonts, text_size)[level]
        self.mu = self.size / 18
        self.math = _scaled(fonts.math, self.size)
        self.spacing = spacing_table(self.mu, in_script=level >= SCRIPT)
        self.script_form = _script_form(fonts, self.size)
        self.stamps = _single_glyphs(fonts, self.size, color)

    def link(self, kin: list[Style]) -> None:
        """Complete it with the eight styles of its size and colour, which lead to each other."""
        self._kin = kin
        script = SCRIPT if self.level < SCRIPT else SCRIPTSCRIPT
        smaller = min(self.level + 1, SCRIPTSCRIPT)
        self.as_cramped = self.at(self.level, cramped=True)
        self.superscript = self.at(script, cramped=self.cramped)
        self.subscript = self.at(script, cramped=True)
        self.numerator = self.at(smaller, cramped=self.cramped)
        self.denominator = self.at(smaller, cramped=True)

    def at(self, level: Level, *, cramped: bool = False) -> Style:
        return self._kin[2 * level + cramped]

    def stamp(self, glyph: Glyph) -> Stamp:
        return stamp_of(glyph, self.size, self.color)

    def colored(self, color: str | None) -> Style:
        return style_for(self.fonts, self.text_size, self.level, self.cramped, color or self.color)

    def switched(self, switch: Switch) -> Style:
        text_size, level, cramped = self.text_size, self.level, self.cramped
        if switch.restart:
            text_size, level, cramped = self.size, min(level, TEXT), False
        if switch.level is not None:
            level, cramped = switch.level, False
        if switch.cramped is not None:
            cramped = switch.cramped
        text_size = max((switch.size or text_size) * switch.scale + switch.grow, 1.0)
        if text_size > limits.LARGEST_SIZE:
            raise LimitExceeded(f"a size above {limits.LARGEST_SIZE:g} points", switch.span)
        return style_for(self.fonts, text_size, level, cramped, switch.color or self.color)

    def points(self, length: Length) -> float:
        amount, unit = length
        return amount * (self.mu if unit == "mu" else self.text_size if unit == "em" else 1.0)


@lru_cache(maxsize=512)
def style_for(
    fonts: Family, text_size: float, level: Level, cramped: bool, color: str | None
) -> Style:
    return _first_of_kin(fonts, text_size, color).at(level, cramped=cramped)


@lru_cache(maxsize=128)
def _first_of_kin(fonts: Family, text_size: float, color: str | None) -> Style:
    kin = [
        Style(fonts, text_size, level, cramped, color)
        for level in (DISPLAY, TEXT, SCRIPT, SCRIPTSCRIPT)
        for cramped in (False, True)
    ]
    for style in kin:
        style.link(kin)
    return kin[0]


@lru_cache(maxsize=256)
def _single_glyphs(fonts: Family, size: float, color: str | None) -> dict[Face, dict[str, Stamp]]:
    """The symbols that were set as one glyph so far, by face and character."""
    return {face: {} for face in get_args(Face)}


@lru_cache(maxsize=256)
def _scaled(font: FontFace, size: float) -> MathConstants:
    return scaled(font.constants, size)


def _sizes(fonts: Family, text_size: float) -> tuple[float, ...]:
    """The point size of each of the four styles."""
    math = fonts.math.constants
    # The defaults are those that the OpenType specification suggests.
    percents = math.script_percent_scale_down or 80, math.script_script_percent_scale_down or 60
    scripts = SCRIPT_SIZES.get(text_size) or [text_size * percent / 100 for percent in percents]
    return text_size, text_size, *scripts


def _script_form(fonts: Family, size: float) -> int:
    """Which `ssty` form suits a size: that of the nearest of the three usual sizes."""
    _, text, script, scriptscript = _sizes(fonts, BASE_SIZE)
    return (size < (text + script) / 2) + (size < (script + scriptscript) / 2)
