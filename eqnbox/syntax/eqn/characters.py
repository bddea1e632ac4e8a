"""troff's names for characters and fonts, and the class that each character has."""

from __future__ import annotations

import re
import unicodedata

from ...tree import BIN, CLOSE, INNER, OP, OPEN, ORD, PUNCT, REL, Atom
from .definitions import Font

# Names alternate with their characters.
_NAMED = r"""
    pl +  mi −  eq =  ** ∗  mu ×  di ÷  +- ±  -+ ∓  md ⋅  pc ·  c* ⊗  c+ ⊕  sl /  f/ ⁄  no ¬
    tmu ×  tdi ÷  t+- ±  tno ¬  AN ∧  OR ∨  ca ∩  cu ∪  bu ∙  ci ○  sq □  bx ■  lz ◊
    <= ≤  >= ≥  != ≠  == ≡  ne ≢  =~ ≅  |= ≃  ~= ≈  ~~ ≈  ap ∼  pt ∝  << ≪  >> ≫  pp ⟂
    mo ∈  nm ∉  st ∋  sb ⊂  sp ⊃  nb ⊄  nc ⊅  ib ⊆  ip ⊇  es ∅  fa ∀  te ∃  tf ∴  3d ∴
    -> →  <- ←  <> ↔  ua ↑  da ↓  va ↕  rA ⇒  lA ⇐  hA ⇔  uA ⇑  dA ⇓  vA ⇕  CR ↵  an ⎯
    if ∞  pd ∂  gr ∇  is ∫  sr √  Ah ℵ  Im ℑ  Re ℜ  wp ℘  -h ℏ  /_ ∠  fm ′  sd ″  de °
    integral ∫  sum ∑  product ∏  coproduct ∐  sqrt √  hbar ℏ
    lc ⌈  rc ⌉  lf ⌊  rf ⌋  la ⟨  ra ⟩  lB [  rB ]  lC {  rC }  or |  ba |  bv |  br |  bb ¦
    lt ⎧  lk ⎨  lb ⎩  rt ⎫  rk ⎬  rb ⎭  ul _  ru _  rn ‾  rs \  ti ~  ha ^  at @  sh #
    hy -  en –  em —  lq “  rq ”  oq ‘  cq ’  aq '  dq "  Bq „  bq ‚  Fo «  Fc »  fo ‹  fc ›
    r! ¡  r? ¿  dg †  dd ‡  sc §  ps ¶  co ©  rg ®  tm ™  %0 ‰  mc µ  Of ª  Om º  OK ✓
    Do $  ct ¢  Po £  Ye ¥  Eu €  eu €  Cs ¤  Fn ƒ  lh ☜  rh ☞  CL ♣  SP ♠  HE ♡  DI ♢
    12 ½  14 ¼  34 ¾  18 ⅛  38 ⅜  58 ⅝  78 ⅞  S1 ¹  S2 ²  S3 ³
    aa ´  ga `  a^ ˆ  a~ ˜  a- ¯  a. ˙  ad ¨  ab ˘  ah ˇ  ao ˚  a" ˝  ac ¸  ho ˛
    ff ﬀ  fi ﬁ  fl ﬂ  Fi ﬃ  Fl ﬄ  ss ß  AE Æ  ae æ  OE Œ  oe œ  /O Ø  /o ø  /L Ł  /l ł
    -D Ð  Sd ð  TP Þ  Tp þ  .i ı  .j ȷ  ts ς  +h ϑ  +f φ  +p ϖ  +e ϵ
"""
_GREEK_KEYS = "abgdezyhiklmncoprstufxqw"
_ACCENTED = {
    "'": ("\u0301", "ACEIOUY"),
    "`": ("\u0300", "AEIOU"),
    "^": ("\u0302", "AEIOU"),
    ":": ("\u0308", "AEIOUY"),
    "~": ("\u0303", "ANO"),
    ",": ("\u0327", "C"),
    "v": ("\u030c", "SZ"),
    "o": ("\u030a", "A"),
}

NAMED = {
    **dict(zip(_NAMED.split()[::2], _NAMED.split()[1::2], strict=True)),
    **{f"*{key}": char for key, char in zip(_GREEK_KEYS, "αβγδεζηθικλμνξοπρστυϕχψω", strict=True)},
    **{
        f"*{key.upper()}": char
        for key, char in zip(_GREEK_KEYS, "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ", strict=True)
    },
    **{
        sign + letter: unicodedata.normalize("NFC", letter + mark)
        for sign, (mark, capitals) in _ACCENTED.items()
        for letter in capitals + capitals.lower()
    },
}

SIGNS = {
    "<=": "≤",
    ">=": "≥",
    "!=": "≠",
    "==": "≡",
    "->": "→",
    "<-": "←",
    "<<": "≪",
    ">>": "≫",
    "+-": "±",
    "...": "…",
    "-": "−",
    "–": "−",
    "*": "∗",
    "'": "′",
    "·": "⋅",
    "µ": "μ",
}
"""What unquoted characters stand for."""

FONTS: dict[str, Font] = {
    **dict.fromkeys(["R", "1", "TR", "NR", "PR", "S", "roman"], "roman"),
    **dict.fromkeys(["I", "2", "TI", "NI", "PI", "HI", "italic"], "italic"),
    **dict.fromkeys(["B", "3", "TB", "NB", "PB", "HB", "bold"], "bold"),
    **dict.fromkeys(["BI", "4", "TBI", "NBI", "PBI", "HBI"], "bold-italic"),
    **dict.fromkeys(["H", "HR"], "sans"),
    **dict.fromkeys(["C", "CW", "CR", "CO", "CI", "CB", "CBI", "L"], "mono"),
}

TYPES: dict[str, Atom] = {
    "ordinary": ORD,
    "operator": OP,
    "binary": BIN,
    "relation": REL,
    "opening": OPEN,
    "closing": CLOSE,
    "punctuation": PUNCT,
    "inner": INNER,
    "suppress": ORD,
}

_ARROWS = "".join(map(chr, [*range(0x2190, 0x2200), *range(0x27F5, 0x2800)]))

CLASSES: dict[str, Atom] = {
    **dict.fromkeys("∑∏∐∫∬∭∮⋃⋂⋁⋀⨁⨂⨀⨄⨆", OP),
    **dict.fromkeys("+−∗×÷±∓⋅∘∙⊗⊕⊖⊙⊘∧∨∩∪⊎⊓⊔∖⋆⋄", BIN),
    **dict.fromkeys("=<>:≤≥≠≡≢≅≃≈∼∝≪≫⟂∈∉∋⊂⊃⊄⊅⊆⊇∴∵≺≻⪯⪰≐≍≔⊢⊣⊨∣∥⩽⩾≲≳⊑⊒" + _ARROWS, REL),
    **dict.fromkeys("([{⌈⌊⟨", OPEN),
    **dict.fromkeys(")]}⌉⌋⟩!?", CLOSE),
    **dict.fromkeys(",;", PUNCT),
    **dict.fromkeys("…⋯", INNER),
}

_CODE_POINTS = re.compile(r"u[0-9A-F]{4,6}(?:_[0-9A-F]{4,6})*")


def named(name: str) -> str | None:
    """The character with a troff name, which may be its code point, as in `u2208`."""
    if name in NAMED or not _CODE_POINTS.fullmatch(name):
        return NAMED.get(name)
    codes = [int(code, 16) for code in name[1:].split("_")]
    if max(codes) > 0x10FFFF:
        return None
    composed = unicodedata.normalize("NFC", "".join(map(chr, codes)))
    return composed if len(composed) == 1 else None


def characters_of(text: str) -> list[str]:
    """The characters that a text spells, directly or by their names."""
    pieces = re.findall(r"\\\((..)|\\\[([^\s\\\]]+)\]|(.)", text)
    return [named(short or long) or SIGNS.get(char, char) for short, long, char in pieces]


_PAIRS = {
    "floor": "⌊⌋",
    "ceiling": "⌈⌉",
    "ceil": "⌈⌉",
    "||": "‖‖",
    "<": "⟨⟨",
    ">": "⟩⟩",
    "uparrow": "↑↑",
    "downarrow": "↓↓",
    "updownarrow": "↕↕",
    "\\e": "\\\\",
}
_DELIMITERS = {*"()[]{}|/‖⌊⌋⌈⌉⟨⟩⟦⟧↑↓↕⇑⇓⇕"}


def delimiter(text: str, side: str) -> tuple[str | None, str]:
    """The delimiter that a word after `left` or `right` starts with, and the rest of the word."""
    if text in ("", ".", "nothing") or text.isspace():
        return "", ""
    if text in _PAIRS:
        return _PAIRS[text][side == "right"], ""
    if text[0] in _DELIMITERS:
        return text[0], text[1:]
    first, *others = characters_of(text)
    return first if first in _DELIMITERS and not others else None, ""
