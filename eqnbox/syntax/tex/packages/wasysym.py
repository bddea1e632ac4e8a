"""Waldi's symbols, as far as the bundled fonts have them."""

from __future__ import annotations

from ....tree import BIN, ORD, REL
from ..package import Package
from ._shared import signs

PACKAGE = Package("wasysym")

signs(
    PACKAGE,
    ORD,
    """
    ☉ astrosun  ☼ sun  ♀ venus female  ♂ mars male  ☾ leftmoon  ☽ rightmoon  ● newmoon CIRCLE
    ○ fullmoon Circle  ◖ LEFTCIRCLE  ◗ RIGHTCIRCLE  ◐ LEFTcircle  ◑ RIGHTcircle  ☺ smiley
    ☹ frownie  ☻ blacksmiley  ✓ checked  □ Square  ☒ XBox  ⎔ hexagon  ⬡ varhexagon  ⬠ pentagon
    ✶ varhexstar  ∢ varangle  ∴ wasytherefore  ¤ currency  ¢ cent  ‰ permil
    ¦ brokenvert  ⌕ recorder  ⇨ pointer
     ∿ AC  ≋ VHF  ♪ eighthnote  ♩ quarternote  ♫ twonotes  ▶ RIGHTarrow
    ◀ LEFTarrow  ▲ UParrow  ▼ DOWNarrow  ↺ leftturn  ↻ rightturn  ⋈ Bowtie  ⍟ APLlog  ⍞ APLinput
    ⍝ APLcomment  ⌹ APLinv  ⍐ APLuparrowbox  ⍗ APLdownarrowbox  ⍇ APLleftarrowbox
    ⍈ APLrightarrowbox  ⍀ notbackslash  ⌿ notslash
    """,
)
signs(PACKAGE, BIN, "◀ LHD  ▶ RHD  ○ ocircle")
signs(PACKAGE, REL, "≲ apprle  ≳ apprge  ∝ wasypropto  ⌐ invneg")
PACKAGE.macros({"varint": r"\int", "varoint": r"\oint"})
