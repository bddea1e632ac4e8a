"""Which writer serves which kind of node, and what all writers share."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from ...tree import BASE_SIZE, SCRIPT, SCRIPTSCRIPT, Length, Level, Node
from ..xml import escaped


class Style(NamedTuple):
    """What MathML cannot say in relative terms, and so is handed down here."""

    level: Level
    size: float = BASE_SIZE

    def at(self, level: Level) -> Style:
        return Style(level, self.size)

    def script(self) -> Style:
        return self.at(SCRIPT if self.level < SCRIPT else SCRIPTSCRIPT)


_Writer = TypeVar("_Writer", bound=Callable[[Any, Style], str])
_WRITERS: dict[type[Node], Callable[[Any, Style], str]] = {}


def writes(*kinds: type[Node]) -> Callable[[_Writer], _Writer]:
    def register(writer: _Writer) -> _Writer:
        _WRITERS.update(dict.fromkeys(kinds, writer))
        return writer

    return register


def element(node: Node, style: Style) -> str:
    """Exactly one element."""
    return _WRITERS[type(node)](node, style)


def tag(name: str, content: str = "", **attributes: str | None) -> str:
    given = [f' {key}="{escaped(value)}"' for key, value in attributes.items() if value]
    return f"<{name}{''.join(given)}>{content}</{name}>"


def ems(length: Length) -> float:
    return length.usual_points / BASE_SIZE


def css(amount: float) -> str:
    return f"{amount:.4f}".rstrip("0").rstrip(".") + "em"
