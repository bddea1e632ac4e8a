"""Equation numbers, tags and labels."""

from __future__ import annotations

from collections.abc import Mapping

from ...errors import Span
from ...tree import TEXT, Node, Row, Switch, Text


class Numbering:
    """`tag`, `names` and `suppressed` gather what the current line says of itself."""

    def __init__(self, automatic: bool, last: int, references: Mapping[str, str] | None) -> None:
        self.automatic = automatic
        self.last = last
        self.references = references or {}
        self.labels: dict[str, str] = {}
        self.tag: tuple[Node, str] | None = None
        self.names: list[str] = []
        self.suppressed = False

    def number_of(self, label: str) -> str | None:
        return self.references.get(label) or self.labels.get(label)

    def end_line(self, span: Span, *, numbered: bool) -> Node | None:
        """What stands at the right of the line. A label asks for a number even without a frame."""
        tag = self.tag
        if not tag and self.automatic and (numbered or self.names) and not self.suppressed:
            self.last += 1
            at_end = span[1], span[1]
            number = Row(at_end, (Switch(at_end, TEXT), Text(at_end, f"({self.last})")))
            tag = number, str(self.last)
        if tag:
            self.labels.update(dict.fromkeys(self.names, tag[1]))
        self.tag, self.names, self.suppressed = None, [], False
        return tag[0] if tag else None
