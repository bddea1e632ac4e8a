"""Finding the formulas in Markdown's source, before its own markup can break them up."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ._page import ENVIRONMENTS, FENCES, REFERENCE, Snippet

_WRAP = r"\n(?![ >]*(?:\n|```|~~~))"  # A line break that does not end the paragraph.
_IN_PARAGRAPH = rf"(?:[^\\\n]|\\[^\n]|\\?{_WRAP})"
_IN_PARAGRAPHS = r"(?:[^\\\n]|\\[^\n]|\\?\n(?![ >]*(?:```|~~~)))"
_WORDS = r"\\(?:text[a-z]*|[hm]box)\{[^{}\n]*\}"  # These may hold dollars of their own.

# Alternatives without a name match what must be left alone.
_TOKEN = re.compile(
    rf"""
      ^(?P<indent>[ >]*) (?P<bullet>(?:[-*+]|\d+\.)[ ]+)?
        (?P<fence>(?P<marks>`{{3,}}(?!`)|~{{3,}}(?!~)) (?P<info>[^`\n]*)\n (?P<fenced>(?:.*\n)*?)
        (?P=indent)(?(bullet)[ ]*|[ ]{{0,3}})(?P=marks)) [ ]*$
    | ^[ ]{{0,3}} \[[^\]^\n][^\]\n]*\]:[ ]*\S+
    | (?<!`)(?P<ticks>`+)(?!`) (?:.|{_WRAP})+? (?<!`)(?P=ticks)(?!`)
    | <(?P<tag>code|pre|kbd|samp|script|style|textarea)\b (?s:.*?) </(?P=tag)>
    | <!-- (?s:.*?) -->
    | <[A-Za-z][\w-]* (?:\s+[\w:-]+(?:=(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?)* \s*/?>
    | \b(?:https?|ftp)://[^\s<>]+
    | \]\([^\s()]+
    | \$\$ (?P<tall>(?=[ ]*(?:\n|\\begin)) (?:(?!\$\$){_IN_PARAGRAPHS})+) \$\$(?=[ ]*$)
    | \$\$ (?P<dollars>(?:(?!`){_IN_PARAGRAPH})+?) \$\$
    | \$\$
    | \$` (?P<ticked>[^`\n]+) `\$
    | \$(?!\s) (?P<dollar>(?:{_WORDS}|(?![$`]|{_WORDS}){_IN_PARAGRAPH})+)
        (?:(?<!\s)|(?<=\\[ ]))\$(?!\d)
    | \\\( (?P<round>(?:(?!`){_IN_PARAGRAPH})+?) \\\)
    | \\\[ (?P<square>(?:(?!`){_IN_PARAGRAPH})+?) \\\]
    | \\\[ (?P<tall_square>[ ]*\n {_IN_PARAGRAPHS}+? \n[ >]*) \\\]
    | (?P<environment>\\begin\{{(?P<name>{ENVIRONMENTS})\}} {_IN_PARAGRAPHS}*? \\end\{{(?P=name)\}})
    | (?P<reference>{REFERENCE.pattern})
    | \\.
    """,
    re.MULTILINE | re.VERBOSE,
)
_INLINE = ("dollar", "ticked", "round", "reference")
_DISPLAY = ("tall", "dollars", "square", "tall_square", "environment")
_PLAIN_WORDS = re.compile(r"\w(?:[\w ,.]*[\w.])?")


class Found(NamedTuple):
    """`start` and `end` are offsets in the page, and take in the delimiters."""

    start: int
    end: int
    snippet: Snippet
    is_fence: bool = False


def find_formulas(text: str) -> Iterator[Found]:
    """Indented code is not recognised: only Markdown's parser can tell it from a list's body."""
    for match in _TOKEN.finditer(text):
        if match["fence"]:
            language = re.match(r"[ {.]*([\w+-]*)", match["info"])
            if language and (syntax := FENCES.get(language[1])):
                source = _unquoted("\n" + match["fenced"], match["indent"]).strip("\n")
                yield Found(*match.span("fence"), Snippet(source, True, syntax), is_fence=True)
        elif kind := next((kind for kind in _INLINE + _DISPLAY if match[kind]), None):
            before = text[text.rfind("\n", 0, match.start()) + 1 : match.start()]
            if kind != "square" or not _is_escaped_brackets(match, before):
                yield Found(
                    *match.span(), Snippet(_unquoted(match[kind], before), kind in _DISPLAY)
                )


def _is_escaped_brackets(match: re.Match[str], before: str) -> bool:
    """Within a line, `\\[1\\]` and `\\[sic\\]` are Markdown's way to write brackets."""
    is_alone = not before.strip(" >") and match.string.startswith("\n", match.end())
    return (
        not is_alone
        and "_" not in match["square"]
        and bool(_PLAIN_WORDS.fullmatch(match["square"]))
    )


def _unquoted(source: str, before: str) -> str:
    """Take from each later line the quote marks that the first one stands behind."""
    depth = re.split(r"[^ >*+\d.-]", before, maxsplit=1)[0].count(">")
    return re.sub(rf"\n(?: *>){{0,{depth}}}", "\n", source) if depth else source
