"""The commands that stand for one character. Each table lists a character, then its names."""

from __future__ import annotations

import unicodedata
from typing import Final

from ...tree import BIN, CLOSE, OPEN, ORD, PUNCT, REL, Atom, Limits
from ..alphabets import DIGITS, GREEK_CAPITALS, GREEK_SMALL, LATIN

_LETTERS: Final = """
α alpha  β beta  γ gamma  δ delta  ϵ epsilon  ε varepsilon  ζ zeta  η eta  θ theta
ϑ vartheta thetasym  ι iota  κ kappa  ϰ varkappa  λ lambda  μ mu  ν nu  ξ xi  ο omicron  π pi
ϖ varpi  ρ rho  ϱ varrho  σ sigma  ς varsigma  τ tau  υ upsilon  ϕ phi  φ varphi  χ chi  ψ psi
ω omega  Α Alpha  Β Beta  Γ Gamma  Δ Delta  Ε Epsilon  Ζ Zeta  Η Eta  Θ Theta  Ι Iota  Κ Kappa
Λ Lambda  Μ Mu  Ν Nu  Ξ Xi  Ο Omicron  Π Pi  Ρ Rho  Σ Sigma  Τ Tau  Υ Upsilon  Φ Phi  Χ Chi  Ψ Psi
Ω Omega  𝛤 varGamma  𝛥 varDelta  𝛩 varTheta  𝛬 varLambda  𝛯 varXi  𝛱 varPi  𝛴 varSigma
𝛶 varUpsilon  𝛷 varPhi  𝛹 varPsi  𝛺 varOmega  ϝ digamma  Ϝ Digamma  ı imath  ȷ jmath  ∂ partial
∇ nabla  ℵ aleph alef alefsym  ℶ beth  ℷ gimel  ℸ daleth  ℓ ell  ℏ hbar hslash  ℘ wp weierp
ℜ Re real  ℑ Im image  ð eth  ℧ mho  Ⅎ Finv  ⅁ Game  𝕜 Bbbk  ℂ C Complex cnums  ℕ N natnums  ℚ Q
ℝ R Reals reals  ℤ Z  ℍ H  ϟ koppa  Ϟ Koppa  ϙ coppa varcoppa  Ϙ Coppa  ϡ sampi  Ϡ Sampi
ϛ stigma varstigma  Ϛ Stigma
"""

_ORDINARY: Final = """
∞ infty infin  ∀ forall  ∃ exists exist  ∄ nexists  ¬ neg lnot  ∅ emptyset empty  ⌀ varnothing
⌀ diameter  ∁ complement  ⊤ top  ⊥ bot  ∠ angle  ∡ measuredangle  ∢ sphericalangle  ⋮ vdots
‵ backprime  √ surd  † dag  ‡ ddag  ▽ bigtriangledown  ▿ triangledown  ▴ blacktriangle
▾ blacktriangledown  ◀ blacktriangleleft  ▶ blacktriangleright  □ square Box  ■ blacksquare
◊ lozenge  ◇ Diamond  ⧫ blacklozenge  ★ bigstar  ♣ clubsuit clubs  ♢ diamondsuit diamonds
♡ heartsuit hearts  ♠ spadesuit spades  ♭ flat  ♮ natural  ♯ sharp  ✓ checkmark  ✠ maltese
® circledR  ⟋ diagup  ⟍ diagdown  ∴ therefore  ∵ because  ° degree  £ pounds mathsterling  ¥ yen
€ euro  § S sect mathsection  ¶ P mathparagraph  ‖ Vert  ϶ backepsilon
∎ QED  ◻ mdwhtsquare  ∆ increment  ∟ rightangle  ⌐ invnot  ″ dprime  ‴ trprime
"""

_BINARY: Final = """
± pm plusmn  ∓ mp  × times  ÷ div  ⋅ cdot sdot  · cdotp  ∗ ast  ⋆ star  ∘ circ  • bullet bull
⋄ diamond  ∩ cap  ∪ cup  ⊎ uplus  ⊓ sqcap  ⊔ sqcup  ∧ wedge land and  ∨ vee lor or  ⧵ setminus
∖ smallsetminus  ≀ wr  ⨿ amalg  † dagger  ‡ ddagger Dagger  ⊕ oplus  ⊖ ominus  ⊗ otimes  ⊘ oslash
⊙ odot  ○ bigcirc  △ bigtriangleup  ◃ triangleleft  ▹ triangleright  ⊲ lhd  ⊳ rhd  ⊴ unlhd
⊵ unrhd  ⊞ boxplus  ⊟ boxminus  ⊠ boxtimes  ⊡ boxdot  ⊛ circledast  ⊚ circledcirc  ⊝ circleddash
⋒ Cap doublecap  ⋓ Cup doublecup  ⋏ curlywedge  ⋎ curlyvee  ⊼ barwedge  ⊻ veebar  ⩞ doublebarwedge
∔ dotplus  ⋇ divideontimes  ⋉ ltimes  ⋊ rtimes  ⋋ leftthreetimes  ⋌ rightthreetimes  ⊺ intercal
⬝ centerdot  ⦵ minuso
"""

_RELATIONS: Final = """
≤ leq le  ≥ geq ge  ≠ neq ne  ≡ equiv  ≢ nequiv  ∼ sim thicksim  ≃ simeq  ≈ approx thickapprox
≅ cong  ≍ asymp  ∝ propto varpropto  ≐ doteq  ≑ Doteq doteqdot  ≪ ll  ≫ gg  ⋘ lll llless
⋙ ggg gggtr  ≺ prec  ≻ succ  ⪯ preceq  ⪰ succeq  ⊂ subset sub  ⊃ supset  ⊆ subseteq sube
⊇ supseteq supe  ⊏ sqsubset  ⊐ sqsupset  ⊑ sqsubseteq  ⊒ sqsupseteq  ∈ in isin  ∋ ni owns  ∉ notin
∌ notni  ⊢ vdash  ⊣ dashv  ⊧ models  ⊨ vDash  ⊩ Vdash  ⊪ Vvdash  ⊫ VDash  ⟂ perp  ∣ mid
∥ parallel  ⋈ bowtie  ⌣ smile smallsmile  ⌢ frown smallfrown  ≦ leqq  ≧ geqq
⩽ leqslant  ⩾ geqslant  ⪕ eqslantless  ⪖ eqslantgtr  ≲ lesssim  ≳ gtrsim  ⪅ lessapprox
⪆ gtrapprox  ≊ approxeq  ⋖ lessdot  ⋗ gtrdot  ≶ lessgtr  ≷ gtrless  ⋚ lesseqgtr  ⋛ gtreqless
⪋ lesseqqgtr  ⪌ gtreqqless  ≓ risingdotseq  ≒ fallingdotseq  ∽ backsim  ⋍ backsimeq  ≂ eqsim
⫅ subseteqq  ⫆ supseteqq  ⋐ Subset  ⋑ Supset  ≼ preccurlyeq  ≽ succcurlyeq  ⋞ curlyeqprec
⋟ curlyeqsucc  ≾ precsim  ≿ succsim  ⪷ precapprox  ⪸ succapprox  ▵ vartriangle  ⊲ vartriangleleft
⊳ vartriangleright  ⊴ trianglelefteq  ⊵ trianglerighteq  ≏ bumpeq  ≎ Bumpeq  ≖ eqcirc  ≗ circeq
≜ triangleq  ≬ between  ⋔ pitchfork  ≮ nless  ≯ ngtr  ≰ nleq  ≱ ngeq  ⪇ lneq  ⪈ gneq
≨ lneqq lvertneqq  ≩ gneqq gvertneqq  ⋦ lnsim  ⋧ gnsim  ⪉ lnapprox  ⪊ gnapprox  ⊀ nprec  ⊁ nsucc
⋠ npreceq  ⋡ nsucceq  ⪵ precneqq  ⪶ succneqq  ⋨ precnsim  ⋩ succnsim  ⪹ precnapprox  ⪺ succnapprox
≁ nsim  ≇ ncong  ≉ napprox  ∤ nmid  ∦ nparallel  ⊬ nvdash  ⊭ nvDash
⊮ nVdash  ⊯ nVDash  ⋪ ntriangleleft  ⋫ ntriangleright  ⋬ ntrianglelefteq  ⋭ ntrianglerighteq
⊄ nsubset  ⊅ nsupset  ⊈ nsubseteq  ⊉ nsupseteq  ⊊ subsetneq varsubsetneq  ⊋ supsetneq varsupsetneq
⫋ subsetneqq varsubsetneqq  ⫌ supsetneqq varsupsetneqq  ⊶ origof  ⊷ imageof  ⊸ multimap
≔ coloneqq coloneq colonequals  ≕ eqqcolon eqcolon equalscolon  ∷ dblcolon Colon coloncolon
⩴ Coloneqq Coloneq coloncolonequals  ∶ ratio  ≝ eqdef  ≟ questeq  ⨝ Join
≄ nsime nsimeq  ≭ nasymp  ⋢ nsqsubseteq  ⋣ nsqsupseteq  ⫫ Vbar  ≙ wedgeq  ≞ measeq
"""

_ARROWS: Final = """
← leftarrow gets larr  → rightarrow to rarr  ↔ leftrightarrow harr lrarr  ↑ uparrow uarr
↓ downarrow darr  ↕ updownarrow  ⇐ Leftarrow Larr lArr  ⇒ Rightarrow Rarr rArr
⇔ Leftrightarrow Harr hArr Lrarr lrArr  ⇑ Uparrow Uarr uArr  ⇓ Downarrow Darr dArr  ⇕ Updownarrow
⟵ longleftarrow  ⟶ longrightarrow  ⟷ longleftrightarrow  ⟸ Longleftarrow  ⟹ Longrightarrow
⟺ Longleftrightarrow  ↦ mapsto  ↤ mapsfrom  ⟼ longmapsto  ↩ hookleftarrow  ↪ hookrightarrow
↗ nearrow  ↘ searrow  ↙ swarrow  ↖ nwarrow  ↼ leftharpoonup  ↽ leftharpoondown  ⇀ rightharpoonup
⇁ rightharpoondown  ↿ upharpoonleft  ↾ upharpoonright restriction  ⇃ downharpoonleft
⇂ downharpoonright  ⇌ rightleftharpoons  ⇋ leftrightharpoons  ⇇ leftleftarrows  ⇉ rightrightarrows
⇆ leftrightarrows  ⇄ rightleftarrows  ⇈ upuparrows  ⇊ downdownarrows  ⇚ Lleftarrow  ⇛ Rrightarrow
↞ twoheadleftarrow  ↠ twoheadrightarrow  ↢ leftarrowtail  ↣ rightarrowtail  ↫ looparrowleft
↬ looparrowright  ↶ curvearrowleft  ↷ curvearrowright  ↺ circlearrowleft  ↻ circlearrowright
↰ Lsh  ↱ Rsh  ⇠ dashleftarrow  ⇢ dashrightarrow dasharrow  ⇝ rightsquigarrow leadsto
↭ leftrightsquigarrow  ↚ nleftarrow  ↛ nrightarrow  ↮ nleftrightarrow  ⇍ nLeftarrow  ⇏ nRightarrow
⇎ nLeftrightarrow  ⟻ longmapsfrom  ⤇ Mapsto  ⇜ leftsquigarrow  ⇵ downuparrows
"""

_OPENING: Final = """
⟨ langle lang  ⌊ lfloor  ⌈ lceil  ⟮ lgroup  ⎰ lmoustache  ⌜ ulcorner  ⌞ llcorner
⟦ llbracket lBrack lsem  ⦃ lBrace  ⦅ lParen  ⟪ lAngle llangle  ‖ lVert
"""

_CLOSING: Final = """
⟩ rangle rang  ⌋ rfloor  ⌉ rceil  ⟯ rgroup  ⎱ rmoustache  ⌝ urcorner  ⌟ lrcorner
⟧ rrbracket rBrack rsem  ⦄ rBrace  ⦆ rParen  ⟫ rAngle rrangle  ‖ rVert
"""

_SUMS: Final = """
∑ sum  ∏ prod  ∐ coprod  ⋂ bigcap  ⋃ bigcup  ⋀ bigwedge  ⋁ bigvee  ⨀ bigodot  ⨁ bigoplus
⨂ bigotimes  ⨄ biguplus  ⨆ bigsqcup  ⨅ bigsqcap  ⨉ bigtimes
"""

_INTEGRALS: Final = "∫ int  ∬ iint  ∭ iiint  ⨌ iiiint  ∮ oint  ∯ oiint  ∰ oiiint  ⨏ fint"

_TEXT: Final = """
ß ss  æ ae  Æ AE  œ oe  Œ OE  ø o  Ø O  å aa  Å AA  ł l  Ł L  ı i  ȷ j  ð dh  Ð DH  Þ TH
§ S sect textsection  ¶ P textparagraph  † dag textdagger  ‡ ddag textdaggerdbl
© copyright textcopyright  ® textregistered circledR  ™ texttrademark  £ pounds textsterling
¥ yen textyen  € euro texteuro  ¢ textcent  ° degree textdegree
– textendash  — textemdash  ‘ textquoteleft lq  ’ textquoteright rq  “ textquotedblleft
” textquotedblright  « guillemotleft  » guillemotright  ¡ textexclamdown  ¿ textquestiondown
• textbullet  · textperiodcentered  ‖ textbardbl  µ textmu  ± textpm  × texttimes  − textminus
‰ textperthousand  ␣ textvisiblespace  ✓ checkmark  ✠ maltese
"""


def named(table: str) -> dict[str, str]:
    """Each command of a table, with its character."""
    characters = {}
    char = ""
    for word in table.split():
        if word.isascii():
            characters["\\" + word] = char
        else:
            char = word
    return characters


_ESCAPED: Final = {f"\\{char}": char for char in "#$%&_"}

_BY_CLASS: Final[list[tuple[Atom, dict[str, str]]]] = [
    (OPEN, named(_OPENING) | {"\\{": "{", "\\lbrace": "{", "\\lbrack": "[", "\\lparen": "("}),
    (CLOSE, named(_CLOSING) | {"\\}": "}", "\\rbrace": "}", "\\rbrack": "]", "\\rparen": ")"}),
    (OPEN, {"(": "(", "[": "[", "\\lvert": "|"}),
    (CLOSE, {")": ")", "]": "]", "!": "!", "\\rvert": "|"}),
    (ORD, {char: char for char in LATIN + DIGITS + GREEK_CAPITALS + GREEK_SMALL + './|@?"'}),
    (ORD, named(_LETTERS) | named(_ORDINARY) | _ESCAPED),
    (
        ORD,
        {
            "\\|": "‖",
            "\\vert": "|",
            "\\arrowvert": "|",
            "\\Arrowvert": "‖",
            "\\backslash": "\\",
            "\\slash": "/",
            "△": "△",
            "µ": "μ",
        },
    ),
    (BIN, named(_BINARY) | {"◁": "◁", "▷": "▷", "+": "+", "-": "−", "–": "−", "*": "∗"}),
    (REL, named(_RELATIONS) | named(_ARROWS)),
    (REL, {"=": "=", "<": "<", ">": ">", ":": "∶", "\\lt": "<", "\\gt": ">"}),
    (PUNCT, {",": ",", ";": ";", "\\ldotp": "."}),
]

SYMBOLS: Final[dict[str, tuple[str, Atom]]] = {
    # Typed directly, a character that has several classes takes the last of those above.
    # A prime that is typed directly is a superscript.
    **{
        c: (c, atom)
        for atom, table in _BY_CLASS
        for c in table.values()
        if not c.isascii() and c not in "″‴"
    },
    **{name: (char, atom) for atom, table in _BY_CLASS for name, char in table.items()},
}

UPRIGHT_GREEK: Final = {
    "\\up" + name[1:]: char
    for name, char in named(_LETTERS).items()
    if char in GREEK_SMALL + GREEK_CAPITALS
}

LARGE_OPERATORS: Final[dict[str, tuple[str, Limits]]] = {
    **{name: (char, "display") for name, char in named(_SUMS).items()},
    **{name: (char, "never") for name, char in named(_INTEGRALS).items()},
}

TEXT_SYMBOLS: Final[dict[str, str]] = {
    **named(_TEXT),
    **_ESCAPED,
    "\\{": "{",
    "\\}": "}",
    "\\textbraceleft": "{",
    "\\textbraceright": "}",
    "\\textbackslash": "\\",
    "\\textasciicircum": "^",
    "\\textasciitilde": "~",
    "\\textbar": "|",
    "\\textdollar": "$",
    "\\textgreater": ">",
    "\\textless": "<",
    "\\textunderscore": "_",
    "\\textquotesingle": "'",
    "\\textasteriskcentered": "∗",
    "\\slash": "/",
    "\\lbrack": "[",
    "\\rbrack": "]",
}

_DELIMITERS: Final = "()[]{}|/\\‖⟨⟩⌊⌋⌈⌉⟮⟯⎰⎱⌜⌝⌞⌟⟦⟧⦃⦄⦅⦆⟪⟫↑↓↕⇑⇓⇕"
_AS_DELIMITER: Final = {"<": "⟨", ">": "⟩", "∣": "|", "∥": "‖", ".": ""}


def delimiter(text: str) -> str | None:
    """The character that grows for a token after `\\left`; empty for the invisible one."""
    char = SYMBOLS.get(text, ("?", ORD))[0]
    return _AS_DELIMITER.get(char, char if char in _DELIMITERS else None)


_BINARY_BLOCKS: Final = range(0x2A22, 0x2A66)
_RELATION_BLOCKS: Final = (
    range(0x2190, 0x2200),
    range(0x2241, 0x228C),
    range(0x22D4, 0x2300),
    range(0x27F0, 0x2800),
    range(0x2900, 0x2980),
    range(0x2A66, 0x2AF4),
    range(0x2B30, 0x2B4D),
)


def class_by_unicode(char: str) -> Atom:
    """For a character that has no command: by its category, or the block that it stands in."""
    code = ord(char)
    if any(code in block for block in _RELATION_BLOCKS) or char in "∊∍∹∺∻⊦⊰⊱⟚⟛⟝⟞⧏⧐":
        return REL
    if code in _BINARY_BLOCKS or char in "∕∙∸∾⊌⊍⊜⊽⅋◫⟇⦶⦷⦸⧄⧅⧆⧇⧈⧺⧻⫴⫽":
        return BIN
    return {"Ps": OPEN, "Pe": CLOSE}.get(unicodedata.category(char), ORD)
