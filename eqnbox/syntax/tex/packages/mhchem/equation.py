"""The notation of `\\ce`, rewritten as LaTeX.

It is LaTeX's mhchem, but for two things. What that refuses is read as MathJax reads it. And a
sign is a charge or an operator where chemistry leaves no doubt, as in `[OH-]` or `A\\ +\\ B`.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from .....errors import Problem, Span
from ...tokens import Token, spelled
from .._rewriting import written
from .pieces import EMPTY_GROUP, GAP, GROUP, Pieces
from .scripts import escaped, script
from .shapes import shape
from .writer import AMOUNT, LINK, START, SYMBOL, Writer

_ARROWS = {"<-->": "⇄", "<=>>": "⥂", "<<=>": "⥄", "<=>": "⇌", "<->": "↔", "->": "→", "<-": "←"}
_ARROWS |= {"⟶": "→", "⟵": "←", "⟷": "↔"} | {char: char for char in "→←↔⇌⇄"}
_OPERATORS = {"+": "+", "±": r"\pm", "+-": r"\pm", "≈": r"\approx", "<": "<", ">": ">"}
_OPERATORS |= {"<<": r"\ll", ">>": r"\gg"}
_PLAIN_BONDS = {"-": "{-}", "1": "{-}", "->": r"{\rightarrow}", "<-": r"{\leftarrow}"}
_PLAIN_BONDS |= {"." * count: "{" + r"{\cdot}" * count + "}" for count in (3, 4)}
_MULTIPLE_BONDS = {"=": "=", "2": "=", "#": "≡", "\\#": "≡", "3": "≡"}
_PARTIAL_BONDS = {"~": "~", "~-": "~-", "~--": "~--", "~=": "~--", "-~-": "-~-"}
_FIFTH_OF_EX = r"\kern.086em"
_HALF_EX = r"\kern.2155em"

# Commands whose arguments are chemistry too, after so many others.
_OF_CHEMISTRY = dict.fromkeys(("frac", "dfrac", "tfrac", "overset", "underset", "stackrel"), 0)
_OF_CHEMISTRY |= {"underbrace": 0, "overbrace": 0, "cancel": 0, "color": 1, "textcolor": 1}
_FONT_COMMAND = re.compile(r"\\(math(rm|it|bf|sf)|text(rm|it|bf|sf)?)")
_TAKES_A_DELIMITER = re.compile(r"\\(left|middle|right|[bB]igg?[lmr]?)")
_STANDS_BETWEEN = re.compile(r"\\(to|gets|over|atop|cdot|times|equiv|.*(arrow|harpoon)s?|\\)")

_ARROW = "|".join(_ARROWS)
_END = rf"$|[ ~&]|{_ARROW}"
_STATE = r"\([a-z]{1,3}\)"
_DECIMAL = r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)"
_SUBSTANCE = r"[^\W_]|[(\[⦃{$\\^_]"

_LABEL_KIND = re.compile(r"[CMT](?=\[)")
_BRACKET = re.compile(r"[\[\]]")
_ARGUMENTS = re.compile(r"(?:\*?(?:\[[^\[\]]*\])?(?:[{}]+))?")
_AT_END = re.compile(_END)
_AT_SUBSTANCE = re.compile(_SUBSTANCE)
_DIGIT = re.compile("[0-9]")
_AT_LETTER = re.compile(r"[^\W\d_]")
_ENDS_CHARGE = re.compile(rf"{_END}|[\]⦄,;_/]|{_STATE}")
_ENDS_BRACKETED_ION = re.compile(r"\)(?![-\w(])")
_LOCANT = re.compile(r"(?:sp(?=\^)|[a-zα])(?:[_^](?:[0-9]{1,3}|\{)){0,2}(?=-(?:[^\W_]|[(\[{$]))")
"""What takes a hyphen: the letter of `n-Bu`, `\\mu_2-Cl` or `sp^3-C`."""
_CHAIN = re.compile(r"[(\[]?[-=#]")
_SUPERSCRIPT = re.compile(
    rf"(?:[0-9]+|[a-zα\\$])?(?:\.(?![0-9])|'+)?(?:\+|(?!{_ARROW})-)*(?:(?<=[-+])\.(?![^ ]))?"
)
_POWER = re.compile(r"\^(?:[-+]?[0-9]+|[{\\])(?: |$)")
_BEFORE_BLANK = re.compile(rf"{_SUBSTANCE}|~")
_BRACE_LABEL = re.compile(r"[_^]\{")
_COMMAND_SCRIPT = re.compile(r"\\[{}]+")
_SUBSCRIPT = re.compile(r"-?[0-9]+|\([a-z]{1,3}\)")


class _Reader(Writer):
    def __init__(self, pieces: Pieces, source: str, stacked: bool) -> None:
        Writer.__init__(self, pieces, stacked)
        self.source = source

    def write(self) -> list[Token]:
        while self.end < len(self.marks):
            self.start = self.end
            for pattern, step in _STEPS:
                self.end = self.pieces.match(pattern, self.start)
                if self.end and step(self) is not False:
                    break
        self.end_scripts()
        return self.tokens

    # Scripts

    def marked_script(self) -> None:
        kind, first = self.marks[self.start], self.end
        first += self.marks.startswith(" ", first) and kind == "_"
        if first == len(self.marks):
            raise Problem(f"{kind} lacks an argument", self.span, "give it one in braces: {...}")
        pattern = _SUPERSCRIPT if kind == "^" else _SUBSCRIPT
        ends = (self.pieces.match(each, first) for each in (pattern, _COMMAND_SCRIPT))
        takes_letter = _FONT_COMMAND.fullmatch(spelled(self.pieces.tokens[first]))
        self.end = min(max(first + 1 + bool(takes_letter), *ends), len(self.marks))
        if first < (hyphen := self.pieces.match(_LOCANT, self.symbol_start)) < self.end:
            self.end = hyphen
        braced = self.marks[first] in (GROUP, EMPTY_GROUP)
        self.hold(
            kind, self.pieces.tokens[first] if braced else self.pieces.source(first, self.end)
        )
        if self.last == SYMBOL and self.follows(_AT_LETTER) and spelled(self.sup or []).isdecimal():
            self.give_mass_number_to_next()

    def count(self) -> bool:
        if self.last == SYMBOL:
            self.hold("2", self.taken())
        return self.last == SYMBOL

    def charge(self) -> bool:
        if self.last == SYMBOL:
            self.hold("'" if self.marks[self.start] == "'" else "+", self.taken())
        return self.last == SYMBOL

    # Amounts

    def amount(self) -> bool:
        if self.last != START and self.marks[self.start] == ".":
            return False
        if self.marks[self.start] == "-" and self.last != START:
            return False
        text = self.marks[self.start : self.end]
        signed = self.start + text.startswith("-")
        sign = written("{-}", self.span) if signed > self.start else []
        if "/" in text and not text.endswith(")"):
            slash = self.start + text.index("/")
            halves = self.pieces.upright(signed, slash), self.pieces.upright(slash + 1, self.end)
            parts = (script(half, self.span, raised=False) for half in halves)
            number = written(r"\frac{#1}{#2}", self.span, *parts)
        else:
            number = _ordinary(self.pieces.upright(signed, self.end))
        self.add(AMOUNT, "#1{#2}", sign, number)
        is_power = self.follows(_POWER)
        self.blank = not is_power and self.follows(_BEFORE_BLANK)
        self.last = SYMBOL if is_power else AMOUNT
        return True

    def leading_amount(self) -> bool:
        return self.last == START and self.amount()

    def variable(self) -> bool:
        if self.last not in (START, AMOUNT):
            return False
        sign = "{-}" if self.marks[self.start] == "-" else ""
        self.add(AMOUNT, sign + r"\mathnormal{#1}", self.pieces.tokens[self.end - 1])
        self.blank = True
        return True

    def math(self) -> bool:
        text = spelled(self.pieces.tokens[self.start]).strip()
        if self.last == START and text in ("\\pm", "\\approx") and self.follows(_AT_END):
            self.add_operator(self.pieces.tokens[self.start])
            return True
        is_amount = self.last in (START, AMOUNT) and re.fullmatch("[0-9]*[a-z]", text)
        if is_amount and self.follows(_AT_LETTER):
            self.add(AMOUNT, "#1", self.taken())
            self.blank = True
        else:
            self.add(SYMBOL, "#1", self.taken())
        return True

    # Symbols

    def symbol(self) -> None:
        self.add(SYMBOL, "{#1}", self.taken())

    def state(self) -> bool:
        if self.order or self.spaced:
            return False
        self.blank = self.blank and self.marks[self.start - 1] == " "
        self.add(SYMBOL, _FIFTH_OF_EX + "{#1}", self.taken())
        return True

    def opening(self) -> None:
        self.add(LINK, "{#1}", self.taken())

    def group(self) -> None:
        self.add(SYMBOL, "#1", escaped(self.pieces.tokens[self.start], self.span))

    def empty_group(self) -> None:
        self.add(START if self.marks.startswith("+", self.end) else SYMBOL, "{}")

    def command(self) -> None:
        tokens = self.taken()
        name = tokens[0][0]
        if _TAKES_A_DELIMITER.fullmatch(name) and self.end < len(self.marks):
            self.end += 1
            self.add(LINK if name.endswith(("left", "l")) else SYMBOL, "#1", self.taken())
            return
        first = self.end
        self.end = self.pieces.match(_ARGUMENTS, first)
        if name.endswith("frac") and self.follows(_DIGIT):
            self.end = min(first + 2, len(self.marks))
        if name == "\\bond":
            self.bond(spelled(self.pieces.tokens[first]).strip() if self.end > first else "")
            return
        if name == "\\ca":
            self.add(LINK, r"{\sim}#1", self.pieces.source(first, self.end))
            return
        others = _OF_CHEMISTRY.get(name[1:], len(self.marks))
        for index in range(first, self.end):
            part = self.pieces.source(index, index + 1)
            if self.marks[index] == GROUP and (others := others - 1) < 0:
                part = written("{#1}", self.span, shape("part", self.span, part[1:-1]))
            tokens += part
        if name == "\\color" and others < 0:
            tokens = written("{#1}", self.span, tokens)
        if name in ("\\underbrace", "\\overbrace") and self.follows(_BRACE_LABEL):
            label = shape("part", self.span, self.pieces.tokens[self.end + 1])
            tokens = written("{#1#2{#3}}", self.span, tokens, self.pieces.tokens[self.end], label)
            self.end += 2
        if (name == "\\color" and others == 0) or _STANDS_BETWEEN.fullmatch(name):
            self.add(START, "#1", tokens)
        else:
            # Digits may be its argument, as in \sqrt2.
            self.add(LINK if self.end == first and self.follows(_DIGIT) else SYMBOL, "#1", tokens)

    # Signs

    def plus(self) -> None:
        # TeX drops the blank after a command, but in `\gamma + A` the author meant it.
        before = self.source[: self.span[0]][-1:] if self.span[0] else ""
        if (before.isspace() and self.marks.startswith(" ", self.end)) or not self.charge():
            self.add_operator(self.taken())

    def minus(self) -> None:
        is_locant = (
            self.last == SYMBOL and self.pieces.match(_LOCANT, self.symbol_start) == self.start
        )
        is_ion = self.follows(_ENDS_CHARGE) or self.follows(_ENDS_BRACKETED_ION)
        is_chain = self.pieces.match(_CHAIN, self.formula_start)
        if self.order[-1:] == "+" and not self.follows(_AT_SUBSTANCE):
            self.charge()
        elif is_ion and not is_chain and self.charge():
            pass
        elif (is_locant or self.last == AMOUNT) and self.follows(_AT_SUBSTANCE) and not self.blank:
            self.add(LINK, r"\text{-}")
        else:
            self.bond("-")

    def bond(self, kind: str = "#") -> None:
        span = self.span
        if kind in _PLAIN_BONDS:
            bond = written(_PLAIN_BONDS[kind], span)
        elif kind in _MULTIPLE_BONDS:
            bond = shape("bond", span, [(_MULTIPLE_BONDS[kind], span)])
        elif kind in _PARTIAL_BONDS:
            bond = shape("partial", span, [(char, span) for char in _PARTIAL_BONDS[kind]])
        else:
            known = " ".join([*_PLAIN_BONDS, *_MULTIPLE_BONDS, *_PARTIAL_BONDS])
            raise Problem("\\bond needs a kind of bond in braces", span, f"one of {known}")
        self.add(LINK, "#1", bond)

    def typed_bond(self) -> None:
        self.bond(self.marks[self.start : self.end])

    def operator(self) -> bool:
        text = self.marks[self.start : self.end]
        if self.last != START and text in ("-", "=", "+-"):
            return False
        if text in _OPERATORS:
            self.add_operator(written(_OPERATORS[text], self.span))
        elif GAP in self.marks[self.start - 1 : self.end + 1]:
            return False
        else:
            self.add_between(_HALF_EX + "{#1}" + _HALF_EX, self.taken())
        return True

    def arrow(self) -> None:
        char = [(_ARROWS[self.marks[self.start : self.end]], self.span)]
        over = self.label()
        self.add_operator(shape("arrow", self.span, char, over, self.label()))

    def label(self) -> list[Token]:
        kind = self.marks[self.end] if self.follows(_LABEL_KIND) else ""
        opener = self.end + len(kind)
        if not self.marks.startswith("[", opener):
            return []
        depth = 0
        for bracket in _BRACKET.finditer(self.marks, opener):
            depth += 1 if bracket[0] == "[" else -1
            if depth == 0:
                self.end = bracket.end()
                break
        else:
            raise Problem("this [ is never closed", self.pieces.spans[opener], "add ]")
        label = self.pieces.source(opener + 1, self.end - 1)
        if kind in ("M", "T"):
            return written(r"\text{#1}" if kind == "T" else r"\mathnormal{#1}", self.span, label)
        return shape("part", self.span, label) if label else []

    def phase_change(self) -> bool:
        if self.last != START:
            return False
        is_gas = "^" in self.marks[self.start : self.end]
        self.add_between(r"\,{\uparrow}\," if is_gas else r"\,{\downarrow}\,")
        return True

    def dot(self) -> None:
        """Of an addition compound, or of a radical, which may start with it."""
        self.add_between(r"{\cdot}\," if self.spaced else r"\,{\cdot}\,")

    def dots(self) -> None:
        if self.last == START:
            self.add(LINK, r"{\ldots}")
        else:
            self.typed_bond()

    def punctuation(self) -> None:
        self.add_between(r"{#1}\,", self.taken())

    def space(self) -> None:
        self.end_scripts()
        self.last, self.blank = START, True

    def gap(self) -> None:
        self.add(START, "#1", self.taken())


def _ordinary(tokens: list[Token]) -> list[Token]:
    """A decimal comma has no room after it."""
    parts = (written("{,}", token[1]) if token[0] == "," else [token] for token in tokens)
    return [token for part in parts for token in part]


# The first row whose pattern matches, and whose method does not return False, takes the pieces.
_RULES: list[tuple[str, Callable[[_Reader], bool | None]]] = [
    (" +", _Reader.space),
    (_ARROW, _Reader.arrow),
    (r"(?:[v^]|\([v^]\))(?= |$)", _Reader.phase_change),
    (rf"-?[a-z](?= (?![v^](?: |$))(?:{_SUBSTANCE}))", _Reader.variable),
    (r"-?[0-9]*[a-z]/[0-9]+(?= ?[A-Z])|\([0-9]+(?:/[0-9]+)?\)(?= ?[A-Z])", _Reader.leading_amount),
    (r"[^\W\d_α]+|α", _Reader.symbol),
    ("[0-9]+", _Reader.count),
    (rf"-?(?:[0-9]+/[0-9]+|{_DECIMAL})", _Reader.amount),
    (r"[_^]", _Reader.marked_script),
    (r"(?:\+-|[-=])(?= |$)|<<|>>|[±≈<>]", _Reader.operator),
    (r"\+", _Reader.plus),
    ("-", _Reader.minus),
    ("[=#]", _Reader.typed_bond),
    (r"\.{3,4}", _Reader.dots),
    (r"[.*]", _Reader.dot),
    ("'", _Reader.charge),
    ("[,;]", _Reader.punctuation),
    (rf"{_STATE}(?= |$)", _Reader.state),
    (r"[(\[⦃/|:]", _Reader.opening),
    (r"\{", _Reader.group),
    (r"\}", _Reader.empty_group),
    (r"\$", _Reader.math),
    (r"\\", _Reader.command),
    ("[~&]", _Reader.gap),
    ("(?s:.)", _Reader.symbol),
]
_STEPS = [(re.compile(pattern), step) for pattern, step in _RULES]


def equation(tokens: list[Token], span: Span, source: str, *, stacked: bool) -> list[Token]:
    """With `stacked`, a charge stands above a count and not after it."""
    return _Reader(Pieces(tokens, span), source, stacked).write()
