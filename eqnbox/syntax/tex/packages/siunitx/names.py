"""The commands that mean something in a unit: siunitx's own, and those that an author declares."""

from __future__ import annotations

from typing import NamedTuple

from ...expansion import Macro, Stream
from ...tokens import texts_of
from .._keys import Texts, kept
from .._rewriting import written

_PREFIXES = r"""
quecto q -30  ronto r -27  yocto y -24  zepto z -21  atto a -18  femto f -15  pico p -12  nano n -9
micro \text{µ} -6  milli m -3  centi c -2  deci d -1  deca da 1  deka da 1  hecto h 2  kilo k 3
mega M 6  giga G 9  tera T 12  peta P 15  exa E 18  zetta Z 21  yotta Y 24  ronna R 27  quetta Q 30
"""
_BINARY_PREFIXES = "kibi Ki  mebi Mi  gibi Gi  tebi Ti  pebi Pi  exbi Ei  zebi Zi  yobi Yi"
_UNITS = r"""
ampere A  candela cd  kelvin K  gram g  kilogram \kilo\gram  metre m  meter \metre  mole mol
second s  becquerel Bq  degreeCelsius °C  celsius \degreeCelsius  coulomb C  farad F  gray Gy
hertz Hz  henry H  joule J  lumen lm  katal kat  lux lx  newton N  ohm Ω  pascal Pa
radian rad  siemens S  sievert Sv  steradian sr  tesla T  volt V  watt W  weber Wb
astronomicalunit au  bel B  dalton Da  day d  decibel \deci\bel  degree °  electronvolt eV
hectare ha  hour h  litre L  liter \litre  arcminute {}'  arcsecond {}''  minute min  neper Np
tonne t  percent \%  bit bit  byte B  kWh \kilo\watt\hour  dB \deci\bel
angstrom Å  atomicmassunit u  amu u  bar bar  barn b  bohr \mathit{a}_{0}  clight \mathit{c}_{0}
electronmass \mathit{m}_{e}  elementarycharge \mathit{e}  hartree \mathit{E}_{h}  knot kn
mmHg mmHg  nauticalmile M  planckbar \hbar
"""
_SYMBOLS = "Angstrom Å  Arcminute {}'  Arcsecond {}''  Celsius °C  Degree °  Micro µ  Ohm Ω"

# An abbreviation's last letters, the unit that they stand for, and the prefixes that it has.
_ABBREVIATIONS = """
g gram fpnumk  m metre pnumcdk  s second afpnum  mol mole fpnumk  A ampere pnumk  l litre umh
L liter umh  Hz hertz mkMGT  N newton mkM  Pa pascal kMG  ohm ohm mkM  V volt pnumk
W watt numkMG  J joule umk  eV electronvolt mkMGT  F farad fpnum  H henry fpnum  C coulomb num
K kelvin m  T tesla um
"""
_SHORT_PREFIXES = """
a atto  f femto  p pico  n nano  u micro  m milli  c centi  d deci  h hecto  k kilo  M mega  G giga
T tera
"""
_KEYS = dict.fromkeys(("degree", "arcminute", "arcsecond"), "quantity-product=")
_KEYS["kWh"] = "inter-unit-product="


class Name(NamedTuple):
    """`kind` is unit, prefix, before or after (a power), qualifier, per, cancel, highlight or text.

    `extra` is a unit's options, or a prefix's power of ten.
    """

    kind: str
    body: Texts = ()
    extra: Texts = ()


def _rows(table: str, width: int) -> list[list[str]]:
    words = table.split()
    return [words[start : start + width] for start in range(0, len(words), width)]


def _name(kind: str, body: str = "", extra: str = "") -> Name:
    return Name(kind, texts_of(written(body, (0, 0))), tuple(extra))


_OWN = {
    **{short: Name("unit", ("\\" + unit,)) for short, unit, _ in _rows(_ABBREVIATIONS, 3)},
    **{
        letter + short: Name("unit", ("\\" + prefix, "\\" + unit))
        for letter, prefix in _rows(_SHORT_PREFIXES, 2)
        for short, unit, letters in _rows(_ABBREVIATIONS, 3)
        if letter in letters
    },
    **{name: _name("unit", body, _KEYS.get(name, "")) for name, body in _rows(_UNITS, 2)},
    **{name: _name("prefix", symbol, power) for name, symbol, power in _rows(_PREFIXES, 3)},
    **{name: _name("prefix", symbol) for name, symbol in _rows(_BINARY_PREFIXES, 2)},
    **{"SIUnitSymbol" + name: _name("text", symbol) for name, symbol in _rows(_SYMBOLS, 2)},
    "square": _name("before", "2"),
    "cubic": _name("before", "3"),
    "squared": _name("after", "2"),
    "cubed": _name("after", "3"),
    "per": Name("per"),
    "cancel": Name("cancel"),
    "raiseto": Name("before"),
    "tothe": Name("after"),
    "of": Name("qualifier"),
    "highlight": Name("highlight"),
}
OWN = {"\\" + name: meaning for name, meaning in _OWN.items()}
WITH_ARGUMENT = ("\\raiseto", "\\tothe", "\\of", "\\highlight")
"""These take their body from an argument."""


def meaning(stream: Stream, command: str) -> Name | None:
    if declared := kept(stream, f"unit {command}"):
        return Name(declared[0], declared[1:], kept(stream, f"extra of unit {command}"))
    return OWN.get(command)


def declare(stream: Stream, command: str, name: Name) -> None:
    stream.define(f"unit {command}", Macro((name.kind, *name.body)))
    stream.define(f"extra of unit {command}", Macro(name.extra))
