r"""The option `free-standing-units`, with which `\metre` also works outside a unit argument."""

from __future__ import annotations

from collections.abc import Iterable

from .....tree import Node
from ...expansion import Macro, Stream
from ...parser import Parser, is_built_in
from ...tokens import Builtin, Token
from .._keys import keys_in_force
from .._rewriting import add_math
from .names import OWN
from .options import resolved
from .quantities import quantity
from .setup import PACKAGE, Setup
from .symbols import unit_latex
from .units import read_unit

_UNITS = tuple(command for command, name in OWN.items() if name.kind in ("unit", "prefix"))


def free_units(stream: Stream, commands: Iterable[str] = _UNITS) -> None:
    """If the option is on, define those of the commands that have no meaning yet."""
    span = stream.tokens[-1][1]
    if resolved(keys_in_force(stream, PACKAGE, span))[0].get("free-standing-units") != ("true",):
        return
    for command in commands:
        stream.charge(span, moved=1)
        if command not in stream.macros and not is_built_in(command):
            body = PACKAGE.qualified("\\si:alone"), Builtin(command)
            stream.define(command, Macro(body, provided=True))


@PACKAGE.handler("si:alone", text=True)
def alone(parser: Parser, items: list[Node], token: Token) -> None:
    named = parser.raw_argument(token)
    setup = Setup(parser, token[1], ())
    unit = read_unit(setup, named, with_keys=True)
    if setup.on("unit-optional-argument") and (number := parser.raw_optional(token)):
        latex = quantity(setup, parser.expanded(number), unit)
    else:
        latex = unit_latex(setup, unit, after_number=setup.on("space-before-unit"))
    add_math(parser, items, latex, token, setup.font("number-mode"))
