"""Where things end in one LaTeX file: groups, arguments, conditionals and formulas.

Partners are paired once for the whole file, so that no unclosed opener makes a search repeat.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable
from functools import cached_property

from ...errors import Span
from ..delimiters import Ahead

_BLANKS = re.compile(r"(?:\s|%.*)*")
_LINE_END = re.compile("\n")
_ONE_TOKEN = re.compile(r"\\csname[^{}\n]{0,80}?\\endcsname|\\[A-Za-z@]+|\\?[^}]", re.DOTALL)
# A % in code or in a URL must not hide the braces after it.
_CODE = (
    r"(?:verb\*?|url|href|lstinline(?:\[[^][\n]*\])?)"
    r"(?:\{[^{}\n]*\}|(?P<sign>[^\w\s{\\]).{0,200}?(?P=sign))"
)
_PAIRED = re.compile(rf"[{{}}]|\\(?:(begin|end) ?\{{([^{{}}\\\n]*)\}}|{_CODE}|[^A-Za-z])|%.*")
_IN_BRACKETS = re.compile(r"[][{}]|\\.|%.*|\n[ \t]*\n")
_CONDITIONAL = re.compile(
    r"\\newif\s*\\[A-Za-z@]+|\\(?:(if[A-Za-z@]*)(\s*\{)?|(else|fi)(?![A-Za-z@])|.)|%.*"
)
_IN_MATH = re.compile(r"\$\$?|[{}]|\\(?:(?:begin|end) ?\{[^{}\\\n]*\}|[A-Za-z]+|.)|%.*")
_PLAIN_INLINE = re.compile(r"[^$\\%\n]*(?:\\[^\n[][^$\\%\n]*)*\$")
# These hold text, and so dollars of their own, with no braces around them.
_TEXT_CELLS = re.compile(r"\\begin ?\{(?:tabular|minipage|tikz|[dr]*cases\*)")
# Within these, a blank line does not end the paragraph.
_ARRAYS = re.compile(r"\\(?:begin|end) ?\{(?:array|tabular|[pbBvV]?matrix|cases)\*?\}")
_ALWAYS = ("iffalse", "iftrue")


class Scanner:
    """The text has line feeds alone. Each method takes the offset at which to begin."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._searched_in_vain = 0
        self._ahead = Ahead(text)

    def after_blanks(self, start: int) -> int:
        return _BLANKS.match(self.text, start).end()  # type: ignore[union-attr]

    def end_of_line(self, start: int) -> int:
        return self._ahead.start(_LINE_END, start)

    def after_star(self, start: int) -> int:
        return start + self.text.startswith("*", start)

    def group(self, start: int) -> Span | None:
        """The inside of the braces that come next."""
        start = self.after_blanks(start)
        end = self._partners.get(start) if self.text.startswith("{", start) else None
        return (start + 1, end - 1) if end else None

    def optional(self, start: int) -> Span | None:
        """The inside of the brackets that come next."""
        first = position = self.after_blanks(start) + 1
        if not self.text.startswith("[", first - 1):
            return None
        while found := _IN_BRACKETS.search(self.text, position):
            if found[0] == "]":
                return first, found.start()
            if found[0][0] in "[}\n":
                break
            position = self._partners.get(found.start(), 0) if found[0] == "{" else 0
            position = position or found.end()
        return None

    def argument(self, start: int) -> tuple[Span, int] | None:
        """A macro's argument, with or without braces, and where the text goes on."""
        if inside := self.group(start):
            return inside, inside[1] + 1
        token = _ONE_TOKEN.match(self.text, self.after_blanks(start))
        return (token.span(), token.end()) if token and token[0] != "{" else None

    def after_optionals(self, start: int) -> int:
        while inside := self.optional(start):
            start = inside[1] + 1
        return start

    def words(self, start: int, count: int) -> tuple[list[str], int]:
        """Up to `count` arguments, without a star and optional ones, and where they end."""
        words: list[str] = []
        position = self.after_star(start)
        while len(words) < count and (found := self.argument(self.after_optionals(position))):
            (first, last), position = found
            words.append(self.text[first:last].strip())
        return words, position

    def find(self, wanted: str, start: int) -> int:
        """As `str.find`, but searches that start ever later read the text only once."""
        first, end = self._ahead.span(re.compile(re.escape(wanted)), start)
        return first if first < end else -1

    def branches(self, start: int) -> tuple[int, int] | None:
        """For the `\\if` at `start`, the ends of its `\\else` and its `\\fi`."""
        return self._branches.get(start)

    def end_of_display(self, start: int, verdict: Callable[[str], bool | None]) -> Span | None:
        """The first command for which `verdict` is True, unless it is False for an earlier one."""
        for found in _IN_MATH.finditer(self.text, start):
            if found[0][0] in "\\$" and (ends := verdict(found[0])) is not None:
                return found.span() if ends else None
        return None

    def end_of_inline(self, start: int, closer: str, stops: tuple[str, ...]) -> Span | None:
        """The closer of `$`, `$$` or `\\(`: in its paragraph, and outside any text within it."""
        text = self.text
        if closer == "$" and (plain := _PLAIN_INLINE.match(text, start)):
            body = plain[0]
            if body.count("{") == body.count("}") and "\\begin" not in body:
                return plain.end() - 1, plain.end()
        limit = self._end_of_paragraph(start)
        position = start
        while found := _IN_MATH.search(text, position, limit):
            token, at, position = found[0], found.start(), found.end()
            if text.startswith(closer, at):
                return at, at + len(closer)
            is_array = _ARRAYS.match(token)
            if is_array and (partner := self._partners.get(at)):
                position, limit = partner, self._end_of_paragraph(partner)
            elif token == "{" or _TEXT_CELLS.match(token):
                partner = self._partners.get(at, 0)
                position = partner if 0 < partner <= limit else position
            elif token in stops or ((token == "}" or is_array) and start < self._searched_in_vain):
                break
        self._searched_in_vain = max(self._searched_in_vain, found.start() if found else limit)
        return None

    def _end_of_paragraph(self, start: int) -> int:
        return self._paragraph_ends[bisect_left(self._paragraph_ends, start)]

    @cached_property
    def _partners(self) -> dict[int, int]:
        """From where each `{` or `\\begin` starts to where its partner ends."""
        partners = {}
        waiting: dict[str | None, list[int]] = defaultdict(list)
        for found in _PAIRED.finditer(self.text):
            kind = found[1] or found[0]
            if kind in ("{", "begin"):
                waiting[found[2]].append(found.start())
            elif kind in ("}", "end") and waiting[found[2]]:
                partners[waiting[found[2]].pop()] = found.end()
        return partners

    @cached_property
    def _paragraph_ends(self) -> list[int]:
        return [*(gap.start() for gap in re.finditer(r"\n[ \t]*\n\s*", self.text)), len(self.text)]

    @cached_property
    def _branches(self) -> dict[int, tuple[int, int]]:
        branches = {}
        waiting: list[list[int]] = []
        for found in _CONDITIONAL.finditer(self.text):
            # \iff is an arrow, and \ifthenelse and its kin take arguments and have no \fi.
            if found[1] and found[1] != "iff" and (not found[2] or found[1] in _ALWAYS):
                waiting.append([found.start(), 0])
            elif found[3] == "else" and waiting:
                waiting[-1][1] = found.end()
            elif found[3] and waiting:
                start, otherwise = waiting.pop()
                branches[start] = otherwise or found.end(), found.end()
        return branches
