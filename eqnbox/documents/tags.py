"""The tags of HTML and XML with their exact places, told from text as a browser tells them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import unescape
from html.entities import html5
from typing import NamedTuple

from .found import Excerpt

VOID = frozenset(
    {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param"}
    | {"source", "track", "wbr"}
)
"""The elements of HTML that have no end tag."""

# Each alternative takes the rest of the text if it is not closed, so none is ever tried twice.
_MARKUP = re.compile(
    r"""
      <(?P<slash>/?) (?P<name>[A-Za-z][^\s/>]*)
        (?P<attributes>(?:[^>=]+ | =\s*(?:"[^"]*"?|'[^']*'?|[^\s>]*))*) >?
    | <!--(?:-?>|.*?(?:--!?>|\Z))
    | (?P<data><!\[CDATA\[.*?(?:\]\]>|\Z))
    | <[!?][^>]*>?
    """,
    re.VERBOSE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|(\S*)))?""")
_RAW_TEXT_ENDS = {
    name: re.compile(rf"</{name}(?=[\s/>])", re.IGNORECASE | re.ASCII)
    for name in ("script", "style", "textarea", "title", "xmp")
}
_ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,31}|#[0-9]{1,8}|#[xX][0-9A-Fa-f]{1,8});")


class Tag(NamedTuple):
    """`name` is in lower case. That of CDATA is `![`, and that of a comment or the like is `!`."""

    start: int
    end: int
    name: str
    closes: bool = False
    written_attributes: str = ""

    @property
    def closes_itself(self) -> bool:
        written = self.written_attributes
        return written == "/" or (written.endswith("/") and written[-2] in "\"' \t\r\n")

    @property
    def local_name(self) -> str:
        return self.name.rpartition(":")[2]

    @property
    def attributes(self) -> dict[str, str]:
        """Of two with one name, the first counts."""
        pairs = reversed(_ATTRIBUTE.findall(self.written_attributes))
        return {name.lower(): _ENTITY.sub(_meaning_of, "".join(value)) for name, *value in pairs}


def tags(text: str, *, xml: bool = False) -> Iterator[Tag]:
    """Every tag, comment and declaration. What stands between two of them is text."""
    position = 0
    while match := _MARKUP.search(text, position):
        position = match.end()
        if not match["name"]:
            yield Tag(*match.span(), "![" if match["data"] else "!")
            continue
        tag = Tag(*match.span(), match["name"].lower(), bool(match["slash"]), match["attributes"])
        yield tag
        if tag.name in _RAW_TEXT_ENDS and not (xml or tag.closes or tag.closes_itself):
            end = _RAW_TEXT_ENDS[tag.name].search(text, position)
            position = end.start() if end else len(text)


def decoded(excerpt: Excerpt) -> Excerpt:
    """With characters in place of entities. One with no semicolon stays: `a&not b` is a row."""
    return excerpt.sub(_ENTITY, _meaning)


def _meaning(entity: str) -> str:
    return unescape(entity) if entity[1] == "#" else html5.get(entity[1:], entity)


def _meaning_of(entity: re.Match[str]) -> str:
    return _meaning(entity[0])
