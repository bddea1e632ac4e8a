"""What an author's own commands and environments do in the prose: `\\be` may begin a formula."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from ...syntax.tex.expansion import Macro, environment_macro
from . import prose
from .files import INCLUDES

_EDGE = re.compile(rf"(\\begin\{{{prose.MATH}\}}|\\\[|\$\$)|(\\end\{{{prose.MATH}\}}|\\\])|\\.")
# Within a definition an environment is often called by the commands that LaTeX makes of it.
_AS_COMMAND = re.compile(rf"\\csname (end)?({prose.MATH})\\endcsname |\\(end)?({prose.MATH}) ")
_UNREAD = re.compile(
    rf"\\(?:begin\{{(?:{prose.UNREAD.pattern})\}}|(?:verbatim|comment|VerbatimEnvironment) )"
)
_INCLUDE = re.compile(
    rf"\\(?:{'|'.join(name for name in INCLUDES if INCLUDES[name] == 1)}) \{{([^{{}}]*)\}}"
)
_DEFINERS = {
    "\\" + name
    for name in (*prose.TEX_DEFINERS, *prose.DEFINERS, "@namedef")
    if name not in prose.SETTERS
}
_DEEPEST = 4
_LONGEST = 2_000


class Shorthand(NamedTuple):
    """A macro that matters here. Its texts have `#1` to `#9` for the arguments.

    `opening` runs from where it begins a formula, up to where it ends that if it `is_whole`.
    `closing` runs up to where it ends one that something else began. `$$` does either.
    """

    macro: Macro
    text: str
    opener: str = ""
    opening: str = ""
    is_whole: bool = False
    closer: str = ""
    closing: str = ""
    included: str = ""
    defines: bool = False
    is_unread: bool = False


def closer_of(opener: str) -> str:
    return {"\\[": "\\]", "\\(": "\\)"}.get(opener) or opener.replace("\\begin", "\\end", 1)


class Shorthands:
    """The shorthands among one set of macros, each studied when it is first met."""

    def __init__(self, macros: Mapping[str, Macro]) -> None:
        self.macros = macros
        self._known: dict[str, Shorthand | None] = {}

    def of(self, token: str) -> Shorthand | None:
        """`token` is a command, or `\\begin{name}` or `\\end{name}`."""
        if token not in self._known:
            macro = self._macro(token)
            self._known[token] = macro and _studied(macro, self._spelled(macro, _DEEPEST))
        return self._known[token]

    def is_bracket(self, opener: str) -> bool:
        """Some authors make `\\left[` of `\\[`."""
        return opener in self.macros and "\\left" in self.macros[opener].body

    def _macro(self, token: str) -> Macro | None:
        if token.endswith("}") and len(token) > 2:
            part, _, name = token[1:-1].partition("{")
            if re.fullmatch(prose.MATH, name):
                return None
            plain = self.macros.get(f"\\end{name}" if part == "end" else f"\\{name}")
            macro = self.macros.get(environment_macro(part, name), plain)
        else:
            macro = self.macros.get(token)
        return None if macro is None or macro.provided or macro.flaw else macro

    def _spelled(self, macro: Macro, depth: int) -> str:
        """The body as source, in which the shorthands that it uses are written out too."""
        text = "".join(
            f"#{part + 1}" if isinstance(part, int) else _spelled_token(part) for part in macro.body
        )[:_LONGEST]
        text = re.sub(r"\\(begin|end) \{", r"\\\1{", text)
        text = _AS_COMMAND.sub(
            lambda use: f"\\{use[1] or use[3] or 'begin'}{{{use[2] or use[4]}}}", text
        )

        def written_out(use: re.Match[str]) -> str:
            inner = self._macro(use[0].rstrip())
            if inner is None or inner.parameters or len(inner.body) > 40:
                return use[0]
            meaning = self._spelled(inner, depth - 1)
            return (
                meaning if any(edge[1] or edge[2] for edge in _EDGE.finditer(meaning)) else use[0]
            )

        if depth and len(macro.body) <= 40:
            text = re.sub(r"\\(?:begin|end)\{[^{}]*\}|\\[A-Za-z@]+ |\\.", written_out, text)
        return text


def _spelled_token(token: str) -> str:
    return (
        token + " "
        if (token[:1] == "\\" and token[1:2].isalpha()) or token in ("", "\\")
        else token
    )


def _studied(macro: Macro, text: str) -> Shorthand | None:
    included = _INCLUDE.search(text)
    shorthand = Shorthand(
        macro,
        text,
        included=included[1] if included else "",
        defines=not _DEFINERS.isdisjoint(macro.body),
        is_unread=bool(_UNREAD.search(text)) and "\\end{" not in text,
    )
    edges = [edge for edge in _EDGE.finditer(text) if edge[1] or edge[2]]
    if edges and (edges[0][2] or [edge[0] for edge in edges] == ["$$"]):
        shorthand = shorthand._replace(closer=edges[0][0], closing=text[: edges[0].end()])
    if edges and edges[0][1]:
        first, wanted = edges[0], closer_of(edges[0][0])
        last = next((edge for edge in edges[1:] if edge[0] == wanted), None)
        opening = text[first.start() : last.end() if last else None]
        shorthand = shorthand._replace(opener=first[0], opening=opening, is_whole=bool(last))
    return shorthand if any(shorthand[2:]) else None
