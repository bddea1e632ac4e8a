"""The words that eqn knows. They stand apart from its reader, which `detect` need not load."""

from __future__ import annotations

STATEMENTS = frozenset({
    "define", "tdefine", "ndefine", "sdefine", "undef", "ifdef", "include", "copy",
    "gsize", "gfont", "grfont", "gbfont", "delim", "chartype", "set", "space",
})  # fmt: skip

ACCENTS = {
    "hat": "\u0302",
    "tilde": "\u0303",
    "dot": "\u0307",
    "dotdot": "\u0308",
    "vec": "\u20d7",
    "dyad": "\u20e1",
    "utilde": "\u0330",
}

PILES = frozenset({"pile", "lpile", "cpile", "rpile"})
COLUMNS = frozenset({"col", "lcol", "ccol", "rcol"})

KEYWORDS = frozenset({
    *STATEMENTS, *ACCENTS, *PILES, *COLUMNS,
    "sub", "sup", "over", "smallover", "sqrt", "from", "to", "left", "right", "matrix", "above",
    "bar", "under", "accent", "uaccent", "opprime",
    "roman", "italic", "bold", "fat", "font", "size", "big",
    "up", "down", "fwd", "back", "type", "vcenter", "special", "split", "nosplit",
    "mark", "lineup",
})  # fmt: skip

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu "
    "nu xi omicron pi rho sigma tau upsilon phi chi psi omega"
)
# epsilon and phi have the forms that LaTeX gives those names. Omicron and the capitals A, B, E,
# I, K, M and N are the Latin letters that they look like, as in GNU eqn's MathML.
_SMALL = dict(zip(_GREEK_NAMES.split(), "αβγδϵζηθικλμνξoπρστυϕχψω", strict=True))
_CAPITALS = dict(zip(_GREEK_NAMES.split(), "ABΓΔEΖΗΘIKΛMNΞOΠΡΣΤΥΦΧΨΩ", strict=True))

SYMBOLS = {
    **_SMALL,
    **{name.upper(): char for name, char in _CAPITALS.items()},
    **{name.title(): char for name, char in _CAPITALS.items()},
    "sum": "∑",
    "prod": "∏",
    "int": "∫",
    "union": "⋃",
    "inter": "⋂",
    "inf": "∞",
    "partial": "∂",
    "del": "∇",
    "grad": "∇",
    "times": "×",
    "cdot": "⋅",
    "approx": "≈",
    "prime": "′",
    "half": "½",
    "ldots": "…",
    "cdots": "⋯",
    "dollar": "$",
    "nothing": "",
}

FUNCTIONS = frozenset({
    "sin", "cos", "tan", "sinh", "cosh", "tanh", "arc", "log", "ln", "exp",
    "lim", "max", "min", "det", "Re", "Im",
})  # fmt: skip

CONJUNCTIONS = frozenset({"and", "if", "for"})
