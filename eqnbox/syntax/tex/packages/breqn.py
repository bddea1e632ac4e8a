"""Displays that LaTeX breaks by itself. Here they break as any formula does, at `max_width`."""

from __future__ import annotations

from ....tree import Node
from ..environments import ENVIRONMENTS
from ..package import Package
from ..parser import Parser
from ..tokens import Token
from ._shared import keys

PACKAGE = Package("breqn")

PACKAGE.macros({"hiderel": "#1"})


@PACKAGE.environment("dmath dmath*")
def display(parser: Parser, opener: Token) -> list[Node]:
    name, span = opener
    for key, value in keys(parser.raw_optional(opener)).items():
        if key in ("label", "number"):
            PACKAGE.push(parser, r"\label{#1}" if key == "label" else r"\tag{#1}", span, value)
        else:
            parser.warn(f"breqn's option {key[:40]!r} is not applied", span)
    plain = name.replace("dmath", "equation")
    return ENVIRONMENTS[plain](parser, (plain, span))
