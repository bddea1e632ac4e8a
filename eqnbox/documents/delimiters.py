"""TeX's delimiters in running text, as Markdown and HTML have them: where each formula closes."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..errors import Problem, Span
from ..syntax.dollars import is_prose

ENVIRONMENTS = (
    r"(?:equation|displaymath|eqnarray|(?:fl)?align|alignat|aligned|alignedat|gather|gathered"
    r"|multline|split|[dr]?cases|array|[pbBvV]?matrix|CD)\*?"
)
"""A pattern for the environments that are math even with no delimiters around them."""

FENCES = {"math": "tex", "eqn": "eqn"}
"""The languages of code fences that hold a formula, with the syntax of each."""

REFERENCE = re.compile(r"\\(eq)?ref\{([^{}\n]*)\}")

OPENER = rf"\$+|\\[(\[]|\\begin\{{{ENVIRONMENTS}\}}"
"""A pattern for what may open a formula. Three dollars or more open none."""

_CLOSERS = {
    opener: re.compile(re.escape(closer))
    for opener, closer in {"$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]"}.items()
}
_ESCAPE = re.compile(r"\\[\\$]")
_WORDS = re.compile(
    r"\\(?:text[a-z]*|[fhm]box|tag\*?|(?:f?color|raise|rotate|scale)box(?:\{[^{}$\n]*\}){1,2})"
    r"\{(?:[^{}\n]|\{[^{}\n]*\})*\}"
)
_DELIMITER = re.compile(r"\$|\\[()]")
_EDGE = re.compile(rf"\\(begin|end)\{{({ENVIRONMENTS})\}}")


class Ahead:
    """Searches that start ever later in one text, and together read it once for each pattern.

    Without this, each of a thousand openers that never close would be followed to the end.
    """

    def __init__(self, text: str) -> None:
        self.text = text
        self._last: dict[re.Pattern[str], tuple[int, Span]] = {}

    def span(self, pattern: re.Pattern[str], start: int) -> Span:
        """The first match from `start` on, or the empty span at the text's end."""
        last = self._last.get(pattern)
        if last and last[0] <= start <= last[1][0]:
            return last[1]
        match = pattern.search(self.text, start)
        span = match.span() if match else (len(self.text), len(self.text))
        self._last[pattern] = start, span
        return span

    def start(self, pattern: re.Pattern[str], start: int) -> int:
        return self.span(pattern, start)[0]


class Pair(NamedTuple):
    """An opener and its closer, from `start` to `end`. The formula is at `body`."""

    opener: str
    start: int
    end: int
    body: Span

    @property
    def display(self) -> bool:
        return self.opener not in ("$", r"\(")


class Delimiters:
    """The delimiters of one text. `loose` is that of `is_prose`."""

    def __init__(self, text: str, *, loose: bool) -> None:
        self.text = text
        self.loose = loose
        unescaped = _ESCAPE.sub("..", text)
        self._anywhere = Ahead(unescaped)
        # `\text{if $x$}` closes nothing around it.
        self._outside_words = Ahead(_WORDS.sub(_without_delimiters, unescaped))
        self._environment_ends = _environment_ends(unescaped)

    def pair(self, opener: str, start: int) -> Pair | None:
        """The opener at `start` with its closer, however far that is, unless they are prose."""
        inner = start + len(opener)
        if opener.startswith(r"\begin"):
            end = self._environment_ends.get(start)
            return Pair(opener, start, end, (start, end)) if end else None
        if opener not in _CLOSERS:
            return None
        is_in_words = not self._outside_words.text.startswith(opener, start)
        ahead = self._anywhere if is_in_words else self._outside_words
        closer, end = ahead.span(_CLOSERS[opener], inner)
        if closer in (inner, end):
            return None
        if opener[0] == "$" and is_prose(self.text, inner, closer, opener, loose=self.loose):
            return None
        return Pair(opener, start, end, (inner, closer))


def unclosed(opener: str, start: int) -> Problem:
    closer = opener.replace("begin", "end").replace("[", "]")
    return Problem(f"{opener} is never closed", (start, start + len(opener)), f"add {closer}")


def _without_delimiters(words: re.Match[str]) -> str:
    return _DELIMITER.sub(lambda delimiter: "." * len(delimiter[0]), words[0])


def _environment_ends(text: str) -> dict[int, int]:
    ends: dict[int, int] = {}
    begun: dict[str, list[int]] = {}
    for edge in _EDGE.finditer(text):
        if edge[1] == "begin":
            begun.setdefault(edge[2], []).append(edge.start())
        elif starts := begun.get(edge[2]):
            ends[starts.pop()] = edge.end()
    return ends
