"""The inherited attributes: fonts, point size, math style, cramping and colour."""

from __future__ import annotations

from functools import cached_property, lru_cache
from typing import get_args

from .. import limits
from ..errors import LimitExceeded
from ..font.constants import MathConstants
from ..font.face import FontFace, Glyph
from ..font.family import Family
from ..lengths import SCRIPT_SIZES, spacing_table
from ..tree import BASE_SIZE, DISPLAY, SCRIPT, SCRIPTSCRIPT, TEXT, Face, Length, Level, Switch


class Style:
    """Made by `style_for` and never changed, so that what follows from one is worked out once.

    `text_size` is the point size of the surrounding text, and `size` that of this style.
    """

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
        self.glyphs = _single_glyphs(fonts, self.script_form)

    def at(self, level: Level, *, cramped: bool = False) -> Style:
        return style_for(self.fonts, self.text_size, level, cramped, self.color)

    @cached_property
    def as_cramped(self) -> Style:
        return self.at(self.level, cramped=True)

    @cached_property
    def superscript(self) -> Style:
        return self.at(SCRIPT if self.level < SCRIPT else SCRIPTSCRIPT, cramped=self.cramped)

    @cached_property
    def subscript(self) -> Style:
        return self.superscript.as_cramped

    @cached_property
    def numerator(self) -> Style:
        return self.at(min(self.level + 1, SCRIPTSCRIPT), cramped=self.cramped)

    @cached_property
    def denominator(self) -> Style:
        return self.numerator.as_cramped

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
    return Style(fonts, text_size, level, cramped, color)


@lru_cache(maxsize=64)
def _single_glyphs(fonts: Family, script_form: int) -> dict[Face, dict[str, Glyph]]:
    """The symbols that were set as one glyph so far, by face and character."""
    return {face: {} for face in get_args(Face)}


@lru_cache(maxsize=256)
def _scaled(font: FontFace, size: float) -> MathConstants:
    return font.constants.at(size)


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
