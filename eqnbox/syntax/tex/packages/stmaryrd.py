"""The St Mary Road symbols that Unicode has."""

from __future__ import annotations

from ....tree import BIN, CLOSE, OPEN, ORD, REL
from ..package import Package
from ._shared import large_operators, signs

PACKAGE = Package("stmaryrd")

signs(
    PACKAGE,
    BIN,
    """
    ⊗ varotimes  ⊛ varoast  ⦶ obar varobar  ⊙ varodot  ⊘ varoslash  ⦸ obslash varobslash
    ⊚ varocircle  ⊕ varoplus  ⊖ varominus  ⧀ olessthan varolessthan  ⧁ ogreaterthan varogreaterthan
    ⧆ boxast  ◫ boxbar  ⧄ boxslash  ⧅ boxbslash  ⧇ boxcircle  ⧈ boxbox  □ boxempty  ▯ oblong
    ⫾ talloblong  ⫴ interleave  ⫽ sslash  ⨟ fatsemi  ⋎ varcurlyvee  ⋏ varcurlywedge  ⅄ Yup
    ⪦ leftslice  ⪧ rightslice  ◯ varbigcirc  ⨯ vartimes  ⩕ merge  ⟅ lbag  ⟆ rbag
    """,
)
signs(
    PACKAGE,
    REL,
    """
    ← shortleftarrow  → shortrightarrow  ↑ shortuparrow  ↓ shortdownarrow  ⇽ leftarrowtriangle
    ⇾ rightarrowtriangle  ⇿ leftrightarrowtriangle  ⤆ Mapsfrom  ⟾ Longmapsto  ⟽ Longmapsfrom
    ⊴ trianglelefteqslant  ⊵ trianglerighteqslant  ⋬ ntrianglelefteqslant  ⋭ ntrianglerighteqslant
    """,
)
signs(PACKAGE, OPEN, "⟅ Lbag  ⦇ llparenthesis")
signs(PACKAGE, CLOSE, "⟆ Rbag  ⦈ rrparenthesis  ⅋ bindnasrepma")
signs(PACKAGE, ORD, "↯ lightning")
large_operators(PACKAGE, "display", "⫼ biginterleave")
PACKAGE.macros(
    {
        "binampersand": r"\mathopen\&",
        "llfloor": r"\lfloor\mkern-5mu\lfloor",
        "rrfloor": r"\rfloor\mkern-5mu\rfloor",
        "llceil": r"\lceil\mkern-5mu\lceil",
        "rrceil": r"\rceil\mkern-5mu\rceil",
    }
)
