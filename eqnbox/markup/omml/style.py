"""What a part of an equation inherits, and the elements that every construct is made of."""

from __future__ import annotations

from typing import NamedTuple

from ...errors import LimitExceeded, Span
from ...tree import BASE_SIZE, DISPLAY, SCRIPT, SCRIPTSCRIPT, TEXT, Level, Switch
from ..xml import escaped

DEEPEST = 64
"""Constructs within each other. libxml2, which python-docx reads with, stops at 256 elements."""


class Style(NamedTuple):
    """`level` is the style that the source asks for, and `shown` the one that Word will use.

    `losses` gathers what Word cannot show, each with its first place.
    """

    losses: dict[str, Span]
    points: float
    level: Level
    shown: Level
    size: float = BASE_SIZE
    color: str | None = None
    background: str | None = None
    bold: bool = False
    depth: int = 0

    def lose(self, message: str, span: Span) -> None:
        self.losses.setdefault(message, span)

    def inner(self, span: Span, levels: int = 1) -> Style:
        if self.depth + levels > DEEPEST:
            message = f"the formula is nested more than {DEEPEST} deep, too deep for Word"
            raise LimitExceeded(message, span, "split it, or use a picture")
        return self._replace(depth=self.depth + levels)

    def script(self) -> Style:
        return self._replace(level=_script(self.level), shown=_script(self.shown))

    def in_fraction(self) -> Style:
        level, shown = (min(level + 1, SCRIPTSCRIPT) for level in (self.level, self.shown))
        return self._replace(level=level, shown=shown)

    def switched(self, switch: Switch) -> Style:
        level = self.level if switch.level is None else switch.level
        if switch.restart:
            # It keeps the size of the script, as Word does by itself.
            level = self.level if self.level >= SCRIPT else min(level, TEXT)
        size = max((switch.size or self.size) * switch.scale + switch.grow, 1.0)
        return self._replace(level=level, size=size, color=switch.color or self.color)

    def appearance(
        self, *, bold: bool = False, italic: bool = False, small_caps: bool = False
    ) -> str:
        """A `w:rPr`, if the look departs from that of the text around."""
        half_points = max(2, round(2 * self.points * self.size / BASE_SIZE))
        ground = self.background and self.background[1:].upper()
        parts = [
            "<w:b/>" if bold else "",
            "<w:i/>" if italic else "",
            "<w:smallCaps/>" if small_caps else "",
            f'<w:color w:val="{self.color[1:].upper()}"/>' if self.color else "",
            f'<w:sz w:val="{half_points}"/>' if self.size != BASE_SIZE else "",
            f'<w:shd w:val="clear" w:color="auto" w:fill="{ground}"/>' if ground else "",
        ]
        return f"<w:rPr>{''.join(parts)}</w:rPr>" if any(parts) else ""


def _script(level: Level) -> Level:
    return SCRIPT if level in (DISPLAY, TEXT) else SCRIPTSCRIPT


def tag(name: str, content: str) -> str:
    return f"<m:{name}>{content}</m:{name}>" if content else f"<m:{name}/>"


def settings(**values: str | bool) -> str:
    """Properties, in the order of the schema. Those that are False are left out."""
    return "".join(
        f'<m:{name} m:val="{1 if value is True else escaped(value)}"/>'
        for name, value in values.items()
        if value is not False
    )


def construct(name: str, style: Style, parts: str, properties: str = "") -> str:
    """Its bars and brackets take their colour and size from `m:ctrlPr`."""
    if look := style.appearance():
        properties += tag("ctrlPr", look)
    return tag(name, (tag(name + "Pr", properties) if properties else "") + parts)
