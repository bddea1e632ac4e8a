"""The roles in a paragraph of reStructuredText, by its rules for recognising inline markup."""

from __future__ import annotations

import re
from collections.abc import Iterator, Set

from ...errors import Problem
from ..delimiters import Ahead
from ..found import Excerpt, Finding, Found

# Beyond ASCII, any punctuation may stand beside markup.
_BEFORE = r"""(?:(?<![^\s\-:/'"<(\[{])|(?<=[^\w\x00-\x7f]))"""
_AFTER = r"""(?=[\s\-.,:;!?\\/'")\]}>]|[^\w\x00-\x7f]|\Z)"""
_ROLE = r":[A-Za-z0-9][\w.+:-]{0,60}:"
_START = re.compile(rf"\\.|{_BEFORE}(?P<mark>``|\*\*|\*(?!\*)|(?P<role>{_ROLE})?`(?!`))(?=\S)")
_UNESCAPED = r"(?:(?<![\s\\])|(?<=\\\\)|(?<=\\\s))"
_ENDS = {
    "``": re.compile(rf"(?<!\s)``{_AFTER}"),
    "**": re.compile(rf"(?<![\s\\])\*\*{_AFTER}"),
    "*": re.compile(rf"(?<![\s\\])\*{_AFTER}"),
    "`": re.compile(rf"{_UNESCAPED}`(?:{_ROLE}|__?)?{_AFTER}"),
}
_QUOTED = ("''", '""', "<>", "()", "[]", "{}")


def roles(text: str, math_roles: Set[str]) -> Iterator[Finding]:
    """`math_roles` has the empty name if math is the default role."""
    ahead, position = Ahead(text), 0
    while token := _START.search(text, position):
        start, position = token.span()
        role = token["role"] or ""
        if not token["mark"] or (not role and text[start - 1 : start] + text[position] in _QUOTED):
            continue
        mark = token["mark"].removeprefix(role)
        closer, end = ahead.span(_ENDS[mark], position + 1)
        if closer == end:
            if role and _name(role) in math_roles:
                hint = "end it with a ` that has no blank before it and no letter after it"
                yield Problem(f"{role} is never closed", token.span(), hint)
            continue
        suffix = text[closer + 1 : end]
        if mark == "`" and not suffix.endswith("_") and _name(role or suffix) in math_roles:
            yield Found(start, end, Excerpt.of(text, position, closer), False)
        position = end


def _name(role: str) -> str:
    return role.strip(":").lower()
