r"""The units package: `\unit[3]{m}` and `\unitfrac[3]{m}{s}`."""

from __future__ import annotations

from ....tree import Node
from ..fonts import math_font
from ..package import Package
from ..parser import Parser
from ..tokens import Token
from ._rewriting import add_math, font_like_the_text, written

PACKAGE = Package("units", waiting="unit")

_FORMS = {"\\unit": (1, r"\mathrm{#1}"), "\\unitfrac": (2, r"\nicefrac{\mathrm{#1}}{\mathrm{#2}}")}


@PACKAGE.handler("unit unitfrac", text=True)
def unit(parser: Parser, items: list[Node], token: Token) -> None:
    count, form = _FORMS[token[0]]
    value = parser.raw_optional(token)
    parts = [parser.raw_argument(token) for _ in range(count)]
    span = parser.since(token[1])
    latex = (written(r"#1\,", span, value) if value else []) + written(form, span, *parts)
    add_math(parser, items, latex, token, font_like_the_text(parser) or math_font("normal", False))
