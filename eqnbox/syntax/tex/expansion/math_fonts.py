"""Commands that name a sign by its place in one of TeX's fonts, or declare such fonts."""

from __future__ import annotations

from typing import Final

from ....errors import Problem
from ..tokens import Builtin, Token, is_command, spelled
from .defining import active_key
from .macro import Body, Macro
from .quantities import computed_integer, integer
from .stream import Stream
from .table import assignment, command_name, define, expandable

# The encodings, 32 places to a line. A blank stands for a piece or an accent.
_ASCII: Final = "".join(map(chr, range(128)))
_ENCODINGS: Final = {
    "OT1": "ΓΔΘΛΞΠΣΥΦΨΩ     ıȷ`´ˇ˘¯˚ ßæœøÆŒØ !”" + _ASCII[35:60] + "¡=¿" + _ASCII[63:92] + "“]  ‘"
    + _ASCII[97:123] + "–—   ",
    "OML": "𝛤𝛥𝛩𝛬𝛯𝛱𝛴𝛶𝛷𝛹𝛺αβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ↼↽⇀⇁  ▹◃0123456789.,</>⋆∂"
    + _ASCII[65:91] + "♭♮♯⌣⌢ℓ" + _ASCII[97:123] + "ıȷ℘  ",
    "OMS": "−⋅×∗÷⋄±∓⊕⊖⊗⊘⊙◯∘∙≍≡⊆⊇≤≥⪯⪰∼≈⊂⊃≪≫≺≻←→↑↓↔↗↘≃⇐⇒⇑⇓⇔↖↙∝′∞∈∋△▽  ∀∃¬∅ℜℑ⊤⊥ℵ"
    "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵∪∩⊎∧∨⊢⊣⌊⌋⌈⌉{}⟨⟩|‖↕⇕∖≀√⨿∇∫⊔⊓⊑⊒§†‡¶♣♢♡♠",
    "msa": "⊡⊞⊠□■·◊⧫↻↺⇌⇋⊟⊩⊪⊨↠↞⇇⇉⇈⇊↾⇂↿⇃↣↢⇆⇄↰↱⇝↭↫↬≗≿≳⪆⊸∴∵≑≜≾≲⪅⪕⪖⋞⋟≼≦⩽≶‵‐≓≒≽≧⩾≷"
    "⊏⊐⊳⊲⊵⊴★≬▼▶◀  ▵▲▽≖⋚⋛⪋⪌¥⇛⇚✓⊻⊼⩞∠∡∢∝⌣⌢⋐⋑⋓⋒⋏⋎⋋⋌⫅⫆≏≎⋘⋙⌜⌝® ⋔∔∽⋍⌞⌟✠∁⊺⊚⊛⊝",
    "msb": " " * 63 + "⌀∄𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ     Ⅎ⅁    ℧ð≂ℶℷℸ⋖⋗⋉⋊  ∖∼≈≊⪸⪷↶↷ϝϰ𝕜ℏℏ϶",
    "OT2": " " * 65 + "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ" + " " * 6 + "абцдефгхијклмнопчрстувщшыз",
}  # fmt: skip
_FAMILIES: Final = ("operators", "letters", "symbols")
_STANDARD: Final = dict(zip((*_FAMILIES, "AMSa", "AMSb"), _ENCODINGS, strict=False))
_BY_FAMILY: Final = {
    **dict.fromkeys(("wncy", "wncyr"), "OT2"),
    **dict.fromkeys(("eur", "zeur"), "upright OML"),
    **{family: family for family in ("msa", "msb")},
}
_CLASSES: Final = ("ord", "op", "bin", "rel", "open", "close", "punct", "ord")
_CLASS_NAMES: Final = {
    **{str(number): "\\math" + name for number, name in enumerate(_CLASSES)},
    **{"\\math" + name: "\\math" + name for name in (*_CLASSES, "inner")},
    "\\mathalpha": "\\mathord",
}
_ACTIVE: Final = 0x8000

# The alphabet nearest to a font family, by a part of its name.
_ALPHABETS: Final = {
    "\\mathscr": ("rsfs", "pzc", "calligra", "dutchcal", "BOONDOX-cal", "boondoxcal"),
    "\\mathcal": ("cmsy", "lmsy", "eus", "cmbsy", "ztmcm", "zplm", "symbols"),
    "\\mathbb": ("bb", "dsrom", "dsss", "msb", "-ds", "AMSb"),
    "\\mathfrak": ("euf", "frak", "goth"),
    "\\mathtt": ("tt", "pcr"),
    "\\mathsf": ("ss", "phv", "sfdefault", "cmbr"),
    "\\mathnormal": ("letters",),
}


def _font_key(name: str) -> str:
    """Where a symbol font's encoding, family, series and shape are kept."""
    return "symbol font " + name


def _sign(stream: Stream, owner: Token, font: str, place: int) -> Body:
    declared = stream.macros.get(_font_key(font))
    encoding = str(declared.body[0]) if declared else _STANDARD.get(font, "")
    char = _ENCODINGS.get(encoding.removeprefix("upright "), "")[max(0, place) : place + 1].strip()
    if not char:
        raise Problem(f"eqnbox lacks sign {place} of the font {font[:40]}", stream.since(owner[1]))
    escaped = Builtin("\\" + char if char in "{}#$%&" else char)
    if encoding.startswith("upright"):
        return Builtin("\\symup"), "{", escaped, "}"
    if encoding != "OT1":
        return (escaped,)
    # As an operator's name has it, a hyphen is no minus and a letter is upright.
    return Builtin("\\mathord"), "{", Builtin("\\operatorname"), "{", escaped, "}", "}"


def _math_character(stream: Stream, owner: Token, code: int) -> Body:
    """Its digits in hex are the class, the family and two for the place."""
    kind, family, place = code >> 12 & 7, code >> 8 & 15, code & 255
    font = _FAMILIES[family] if family < len(_FAMILIES) else f"of family {family}"
    return Builtin("\\math" + _CLASSES[kind]), "{", *_sign(stream, owner, font, place), "}"


def _code(stream: Stream, owner: Token) -> Body:
    if stream.peek_expanded()[0] != "\\mathcode":
        return _math_character(stream, owner, integer(stream, owner))
    return (Builtin(_character(stream, stream.take())),)


def _character(stream: Stream, owner: Token) -> str:
    code = integer(stream, owner)
    if not 32 < code < 127:
        raise Problem(f"{owner[0]} needs a printable ASCII character", stream.since(owner[1]))
    return chr(code)


@expandable("mathchar")
def math_character(stream: Stream, token: Token) -> None:
    body = _code(stream, token)
    stream.substitute(body, (), stream.since(token[1]))


@assignment("mathchardef")
def define_math_character(stream: Stream, token: Token) -> None:
    name = command_name(stream, token)
    stream.accept("=")
    define(stream, token, name, lambda: Macro(_code(stream, token), robust=True))


@assignment("mathcode")
def set_math_code(stream: Stream, token: Token) -> None:
    char = _character(stream, token)
    stream.accept("=")
    code = integer(stream, token)
    if code == _ACTIVE and active_key(char) in stream.macros:
        stream.define(char, Macro((active_key(char),)))
    elif code != _ACTIVE and not char.isalnum() and char not in "{}$&^_":
        define(stream, token, char, lambda: Macro(_math_character(stream, token, code)))


@assignment("DeclareSymbolFont")
def declare_symbol_font(stream: Stream, token: Token) -> None:
    name, encoding, family, *style = (stream.word(token) for _ in range(5))
    font = _BY_FAMILY.get(family, encoding), family, *style
    if name not in _STANDARD:
        stream.define(_font_key(name), Macro(font), everywhere=True)


@assignment("DeclareMathSymbol")
def declare_symbol(stream: Stream, token: Token) -> None:
    """A known sign that is taken from a font which eqnbox lacks stays the sign that it is."""
    name, kind = (spelled(stream.raw_argument(token)).strip() for _ in range(2))
    font, place = stream.word(token), stream.raw_argument(token)

    def make() -> Macro:
        if kind not in _CLASS_NAMES:
            raise Problem(f"{kind[:40]} is no class of sign", token[1], "such as \\mathrel")
        try:
            sign = _sign(stream, token, font, computed_integer(stream, place, token))
        except Problem:
            if not stream.knows(name):
                raise
            return Macro((Builtin(name),))
        return Macro((Builtin(_CLASS_NAMES[kind]), "{", *sign, "}"), robust=True)

    if is_command(name) or (len(name) == 1 and name in ".,;:!?*/|<>=+-"):
        define(stream, token, name, make)


@assignment("DeclareMathAccent DeclareMathDelimiter DeclareMathRadical DeclareOldFontCommand")
def declare_from_font(stream: Stream, token: Token) -> None:
    """Likewise. The other arguments are left for the preamble to pass over."""
    name = command_name(stream, token)
    problem = Problem(f"{token[0]} takes it from a font that eqnbox lacks", token[1])
    if not stream.knows(name) or stream.in_math():
        stream.not_understood(name, problem)


@expandable("@setfontsize")
def set_font_size(stream: Stream, token: Token) -> None:
    """`\\small` and its kin stay relative to `size`."""
    name = command_name(stream, token)
    sizes = [stream.raw_argument(token) for _ in range(2)]
    by_size = Builtin("\\fontsize"), "{", 0, "}", "{", 1, "}", Builtin("\\selectfont")
    stream.substitute((Builtin(name),) if stream.knows(name) else by_size, sizes, token[1])


@assignment("DeclareMathAlphabet")
def declare_alphabet(stream: Stream, token: Token) -> None:
    name = command_name(stream, token)
    _, family, series, shape = (stream.word(token) for _ in range(4))
    _define_alphabet(stream, token, name, family, series, shape)


@assignment("DeclareSymbolFontAlphabet")
def declare_alphabet_of_font(stream: Stream, token: Token) -> None:
    name, font = command_name(stream, token), stream.word(token)
    declared = stream.macros.get(_font_key(font))
    family, series, shape = map(str, declared.body[1:]) if declared else (font, "m", "n")
    _define_alphabet(stream, token, name, family, series, shape)


def _define_alphabet(
    stream: Stream, token: Token, name: str, family: str, series: str, shape: str
) -> None:
    """A known alphabet stays the one that it is."""
    if stream.knows(name):
        return
    bold, italic = series.startswith(("b", "\\bf")), shape.startswith(("it", "sl", "\\it", "\\sl"))
    kinds = (each for each, parts in _ALPHABETS.items() if any(part in family for part in parts))
    alphabet = next(kinds, "\\mathit" if italic else "\\mathrm")
    if italic and alphabet == "\\mathsf":
        alphabet = "\\mathsfit"
    body: Body = Builtin(alphabet), "{", 0, "}"
    if bold:
        body = Builtin("\\boldsymbol"), "{", *body, "}"
    define(stream, token, name, lambda: Macro(body, ((),), robust=True))
