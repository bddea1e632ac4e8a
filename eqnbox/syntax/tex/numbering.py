"""Equation numbers, tags and labels."""

from __future__ import annotations

from collections.abc import Mapping

from ...errors import Span
from ...tree import TEXT, Node, Row, Switch, Text
from .state import State


class Numbering:
    """`tag`, `names` and `suppressed` gather what the current line says of itself."""

    def __init__(
        self, automatic: bool | str, state: State, references: Mapping[str, str] | None
    ) -> None:
        self.automatic = bool(automatic)
        self.every_display = automatic == "all"
        self.last = state.last_number
        self._state = state
        self.references = references or {}
        self.labels: dict[str, str] = {}
        self.tag: tuple[Node, str] | None = None
        self.names: list[str] = []
        self.suppressed = False

    @property
    def current(self) -> str:
        """The last number, as it is printed."""
        lettered = self._state.lettered and 1 <= self.last <= 26
        return self._state.prefix + (chr(ord("a") + self.last - 1) if lettered else str(self.last))

    def number_of(self, label: str) -> str | None:
        return self.references.get(label) or self.labels.get(label)

    def end_line(self, span: Span, *, numbered: bool) -> Node | None:
        """What stands at the right of the line. A label asks for a number even without a frame."""
        tag = self.tag
        if not tag and self.automatic and (numbered or self.names) and not self.suppressed:
            self.last += 1
            at_end = span[1], span[1]
            number = Row(
                at_end, (Switch(at_end, TEXT), Text(at_end, f"({self.current})")), is_tag=True
            )
            tag = number, self.current
        if tag:
            self.labels.update(dict.fromkeys(self.names, tag[1]))
        self.tag, self.names, self.suppressed = None, [], False
        return tag[0] if tag else None
