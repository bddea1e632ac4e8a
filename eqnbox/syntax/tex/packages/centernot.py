"""A stroke through the middle of a sign, however wide."""

from __future__ import annotations

from ....errors import Span
from ....tree import REL, Node, Overlay, Row, Symbol
from ..declare import Arg
from ..package import Package

PACKAGE = Package("centernot")


@PACKAGE.command("centernot", Arg.MATH)
def negation(at: Span, sign: Node) -> Node:
    return Row(at, (Overlay(at, (sign, Symbol(at, "/"))),), REL)
