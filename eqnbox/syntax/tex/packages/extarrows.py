"""Arrows that stretch to their labels, but are never shorter than `\\longrightarrow`."""

from __future__ import annotations

from dataclasses import replace

from ....tree import Arrow, Length, Node, Overlay, Space
from ..package import Package
from ..parser import HANDLERS, Parser
from ..tokens import Token

PACKAGE = Package("extarrows")

_LEAST_LABEL = Length(1.15, "em")
_LEAST_BETWEEN_HEADS = Length(1.9, "em")
_SHORT = {
    f"\\x{long}{way}arrow": f"\\x{way.capitalize() if long == 'Long' else way}arrow"
    for long in ("long", "Long")
    for way in ("left", "right", "leftright")
}


@PACKAGE.handler(" ".join(name[1:] for name in _SHORT))
def long_arrow(parser: Parser, items: list[Node], token: Token) -> None:
    HANDLERS[_SHORT[token[0]]](parser, items, (_SHORT[token[0]], token[1]))
    arrow = items[-1]
    if type(arrow) is Arrow:
        # A label is what stretches an arrow, so the upper one is given a least width.
        span = arrow.span
        room = Space(span, _LEAST_BETWEEN_HEADS if "leftright" in token[0] else _LEAST_LABEL)
        over = Overlay(span, (arrow.over, room) if arrow.over else (room,))
        items[-1] = replace(arrow, over=over)
