r"""The forerunner of siunitx: `\unit{3}{\metre\per\second}`, whose units also stand alone."""

from __future__ import annotations

from ....tree import Node
from ..fonts import math_font
from ..package import Package
from ..parser import Parser
from ..tokens import Token, spelled
from ._rewriting import add_math, written

_SYMBOLS = r"""
yocto y  zepto z  atto a  femto f  pico p  nano n  micro \text{µ}  milli m  centi c  deci d  deca da
deka da  hecto h  kilo k  mega M  giga G  tera T  peta P  exa E  zetta Z  yotta Y
metre m  meter m  kilogram kg  gram g  second s  ampere A  kelvin K  mole mol  candela cd
radian rad  steradian sr  hertz Hz  newton N  pascal Pa  joule J  watt W  coulomb C  volt V  farad F
ohm \upOmega  siemens S  weber Wb  tesla T  henry H  celsius °C  degreecelsius °C  lumen lm  lux lx
becquerel Bq  gray Gy  Gray Gy  sievert Sv  katal kat  minute min  hour h  dday d  litre l  liter L
ton t  tonne t  neper Np  bel B  curie Ci  rad rad  rem rem  roentgen R  electronvolt eV
atomicmass u  angstrom \text{Å}  are a  hectare ha  barn b  bbar bar  gal Gal
arcminute {}'  paminute {}'  arcsecond {}''  pasecond {}''  per /  squaremetre m^2  cubicmetre m^3
metrepersecond m/s  metrepersquaresecond m/s^2  kilogrampercubicmetre kg/m^3  kilowatthour kWh
"""
_POWERS = r"""
squared ^{2}  cubed ^{3}  rpsquared ^{-2}  rpcubed ^{-3}  power {#1}^{#2}  usk \;
square #1^{2}  squaren #1^{2}  cubic #1^{3}  fourth #1^{4}  reciprocal #1^{-1}  rp #1^{-1}
rpsquare #1^{-2}  rpcubic #1^{-3}  rpfourth #1^{-4}
"""
_TOUCHING = ("\\degree", "\\arcminute", "\\arcsecond", "\\paminute", "\\pasecond")


def _table(rows: str) -> dict[str, str]:
    words = rows.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_BODIES = {name: rf"\ensuremath{{\mathrm{{{body}}}}}" for name, body in _table(_SYMBOLS).items()}
_BODIES |= {name: rf"\ensuremath{{{body}}}" for name, body in _table(_POWERS).items()}

# Without the package, these names are more likely an author's own.
_AMBIGUOUS = """
unit are gal rad rem ton bel barn gray Gray bbar dday second minute hour power square squaren cubic
fourth reciprocal rp
"""

PACKAGE = Package("SIunits", waiting=_AMBIGUOUS)
PACKAGE.macros({name: body for name, body in _BODIES.items() if name != "square"}, text=True)


@PACKAGE.handler("square", text=True)
def square(parser: Parser, items: list[Node], token: Token) -> None:
    """The option `squaren` leaves the name to amssymb's box."""
    if "squaren" in (PACKAGE.options(parser) or ()):
        parser.push(written(r"\square", token[1]), token[1])
    else:
        PACKAGE.push(parser, _BODIES["square"], token[1], parser.raw_argument(token))


@PACKAGE.handler("unit", text=True)
def unit(parser: Parser, items: list[Node], token: Token) -> None:
    value, symbol = parser.raw_argument(token), parser.raw_argument(token)
    form = "#1#2" if spelled(symbol).strip() in _TOUCHING else r"#1\;#2"
    latex = written(form, parser.since(token[1]), value, symbol)
    add_math(parser, items, latex, token, math_font("roman", parser.font.bold))
