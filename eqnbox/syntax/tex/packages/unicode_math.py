"""The names that unicode-math and stix give to signs in common use."""

from __future__ import annotations

from ....tree import BIN, ORD, REL
from ...alphabets import LATIN, styled
from ..package import Package
from ._shared import signs

PACKAGE = Package("unicode_math")

_DIGITS = "zero one two three four five six seven eight nine".split()
_BLACKBOARD = {
    **{letter: letter for letter in LATIN if letter != "k"},
    **{name: str(digit) for digit, name in enumerate(_DIGITS)},
    **{"pi": "π", "gamma": "γ", "Pi": "Π", "Gamma": "Γ"},
}
"""`\\Bbbk` is amssymb's, and built in."""

signs(
    PACKAGE,
    ORD,
    " ".join(f"{styled(char, 'double-struck')} Bbb{name}" for name, char in _BLACKBOARD.items()),
)
signs(
    PACKAGE,
    ORD,
    """
    □ mdlgwhtsquare  ■ mdlgblksquare  ▫ smwhtsquare  ▪ smblksquare  ◊ mdlgwhtlozenge
    ◇ mdlgwhtdiamond  ◆ mdlgblkdiamond  ● mdlgblkcircle  ☆ bigwhitestar  ∿ sinewave
    ♤ varspadesuit  ♥ varheartsuit  ♦ vardiamondsuit  ♧ varclubsuit  ⦰ revemptyset  ◦ smwhtcircle
    ◃ smalltriangleleft  ▹ smalltriangleright  ◂ smallblacktriangleleft  ▸ smallblacktriangleright
    ⇠ leftdasharrow  ⇢ rightdasharrow  ⇡ updasharrow  ⇣ downdasharrow
    ↺ acwopencirclearrow  ↻ cwopencirclearrow
    """,
)
signs(
    PACKAGE,
    BIN,
    """
    • smblkcircle  ∙ vysmblkcircle  ∘ vysmwhtcircle  ○ mdlgwhtcircle  ⋄ smwhtdiamond
    ∸ dotminus  ∕ divslash  ⅋ upand  ⊽ barvee  ⧺ doubleplus  ⨯ vectimes  ⨳ smashtimes
    ⨼ intprod  ⨽ intprodr  ⦹ operp  ⊜ circledequal  ⩎ Sqcap  ⩏ Sqcup
    """,
)
signs(
    PACKAGE,
    REL,
    """
    ⬸ leftdotarrow  ⤑ rightdotarrow  ↜ leftwavearrow  ↝ rightwavearrow
    ⬳ longleftsquigarrow  ⟿ longrightsquigarrow
    ↟ twoheaduparrow  ↡ twoheaddownarrow  ↥ mapsup  ↧ mapsdown  ⇅ updownarrows  ↯ downzigzagarrow
    ⇖ Nwarrow  ⇗ Nearrow  ⇘ Searrow  ⇙ Swarrow  ⇤ barleftarrow  ⇥ rightarrowbar
    ⇷ nvleftarrow  ⇸ nvrightarrow  ⤅ twoheadmapsto  ⤖ twoheadrightarrowtail  ⇶ rightthreearrows
    ⭉ similarleftarrow  ⥲ similarrightarrow
    ∊ smallin  ∍ smallni  ∌ nni  ∶ mathratio  ≆ simneqq  ≋ approxident  ≌ backcong  ≘ arceq
    ≚ veeeq  ≛ stareq  ⩵ eqeq  ⩶ eqeqeq  ≴ nlesssim  ≵ ngtrsim  ⋠ npreccurlyeq  ⋡ nsucccurlyeq
    ⪱ precneq  ⪲ succneq  ⋤ sqsubsetneq  ⋥ sqsupsetneq  ⋪ nvartriangleleft  ⋫ nvartriangleright
    ⫤ Dashv  ⫣ dashV  ⫪ barV  ⟜ multimapinv  ⟝ vlongdash  ⟞ longdashv
    """,
)
