"""The options that hold for one command, and the means to write its LaTeX."""

from __future__ import annotations

import re

from .....errors import Span
from ...fonts import MathFont, TextFont, math_font
from ...package import Package
from ...parser import Parser
from ...tokens import Token, spelled
from .._keys import Key, Texts, keys_in_force, warn_of_keys
from .._rewriting import written
from .options import DEFAULTS, advice, resolved

PACKAGE = Package("siunitx")

_IN_FACE = {
    "roman": r"\text{#1}",
    "italic": r"\textit{#1}",
    "bold": r"\textbf{#1}",
    "bold-italic": r"\textbf{\itshape#1}",
    "sans": r"\textsf{#1}",
    "mono": r"\texttt{#1}",
}
_ONLY_AS_TEXT = re.compile(r"--|\$|^ | $|^[^\\]*[^\W\d_]{2}|\\text(en|em)dash")


class Setup:
    """A command's own keys come first, then its unit's, then the document's."""

    def __init__(self, parser: Parser, span: Span, own: tuple[Key, ...]) -> None:
        self.parser = parser
        self.span = span
        self._general = self._understood(keys_in_force(parser, PACKAGE, span))
        self._own = self._understood(own)
        self._of_unit: dict[str, Texts] = {}

    def _understood(self, given: tuple[Key, ...]) -> dict[str, Texts]:
        values, refused = resolved(given)
        if refused:
            warn_of_keys(self.parser, PACKAGE, refused, self.span, advice(refused[0][0]))
        return values

    def add_keys_of_unit(self, given: tuple[Key, ...]) -> None:
        self._of_unit = self._understood(given) | self._of_unit

    def texts(self, key: str) -> Texts:
        for values in (self._own, self._of_unit, self._general):
            if key in values:
                self.parser.charge(self.span, moved=len(values[key]))
                return values[key]
        return DEFAULTS[key]

    def __getitem__(self, key: str) -> str:
        return "".join(self.texts(key))

    def on(self, key: str) -> bool:
        return self[key] == "true"

    def tokens(self, key: str) -> list[Token]:
        return self.plain(self.texts(key))

    def plain(self, texts: str | Texts) -> list[Token]:
        self.parser.charge(self.span, added=len(texts))
        return [(text, self.span) for text in texts]

    def latex(self, latex: str, *arguments: list[Token]) -> list[Token]:
        tokens = written(latex, self.span, *arguments)
        self.parser.charge(self.span, moved=len(tokens))
        return tokens

    def phrase(self, key: str) -> list[Token]:
        """Words between numbers. Authors write them for text, where most quantities stand."""
        tokens = self.tokens(key)
        if font := self.parser.text_font:
            return self.latex(_IN_FACE[font.face], tokens)
        return self.latex(r"\text{#1}", tokens) if _ONLY_AS_TEXT.search(spelled(tokens)) else tokens

    def sign(self, tokens: list[Token]) -> list[Token]:
        """A binary sign, which `tight-spacing` leaves no room."""
        return self.latex("{#1}", tokens) if self.on("tight-spacing") else tokens

    def colored(self, key: str, tokens: list[Token]) -> list[Token]:
        color = self.tokens(key)
        return self.latex(r"\textcolor{#1}{#2}", color, tokens) if color and tokens else tokens

    def font(self, mode: str) -> MathFont:
        """What `number-mode` or `unit-mode` takes over from the surroundings."""
        math, text = self.parser.font, self.parser.text_font
        bold = math.bold and not self.on("reset-math-version")
        if text is None:
            alphabet = math.alphabet if self.on("propagate-math-font") else "normal"
            as_text = self[mode] == "text" and alphabet == "normal"
            return math_font("roman" if as_text else alphabet, bold)
        if self[mode] == "math":
            family, series, shape = (
                self.on("text-family-to-math"),
                self.on("text-series-to-math"),
                False,
            )
        else:
            family, series, shape = (
                not self.on(f"reset-text-{x}") for x in ("family", "series", "shape")
            )
        kept = TextFont(
            text.family if family else "roman", text.bold and series, text.italic and shape
        )
        is_plain_math = kept.face == "roman" and self[mode] == "math"
        return math_font("normal" if is_plain_math else kept.face, bold)
