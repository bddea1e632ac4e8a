"""Markup to elements that know their place in the source.

An XML library would refuse most formulas that are cut from their documents, where their prefixes
and entities were declared, and it gives no offsets. Nothing here can open a file or expand a
definition: a document type is passed over, and the named characters are those of HTML.
"""

from __future__ import annotations

import re
from html.entities import html5

from ...errors import Problem, Span
from ..mistakes import Mistakes, within_nesting

_NAME = r"[^\s<>/=\"'&!?]+"
_VALUE = r"\"[^\"]*\"|'[^']*'|[^\s\"'<>=]*[^\s\"'<>=/]"
_OPENING = re.compile(rf"<(/?)({_NAME})")
_ATTRIBUTE = re.compile(rf"\s*({_NAME})(?:\s*=\s*({_VALUE}))?")
_CLOSING = re.compile(r"\s*(/?)>")
_DOCTYPE = re.compile(r"<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>", re.DOTALL | re.IGNORECASE)
_REFERENCE = re.compile(r"&(?:#([0-9]+)|#[xX]([0-9a-fA-F]+)|([A-Za-z][\w.-]*));")
_SECTIONS = (("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>"))
_BLANKS = " \t\r\n\f\ufeff"
_VOID_IN_HTML = frozenset({"br", "img", "wbr"})
_MOST_DIGITS = 8
_HOLDS_TEXT = frozenset({"mi", "mn", "mo", "mtext", "ms", "annotation", "ci", "cn", "csymbol"})

_FONT = frozenset(
    {"mathvariant", "fontstyle", "fontweight", "font-style", "font-weight", "font-family"}
)
# What `mstyle` and `math` set for the elements within them (MathML 3, 3.3.4).
_DEFAULTS = _FONT | {
    *("stretchy", "movablelimits", "largeop", "linethickness", "bevelled", "numalign", "notation"),
    *("open", "close", "separators"),
    *("columnalign", "columnspacing", "rowspacing", "columnlines", "rowlines"),
}


class Element:
    """`name` has no prefix. `attributes` include inherited ones and the properties in `style`.

    `text` is all the text within a token, and `stray` the place of any that stands in no token.
    """

    def __init__(self, name: str, tag: Span, attributes: dict[str, str]) -> None:
        self.name = name
        self.tag = tag
        self.span = tag
        self.attributes = attributes
        self.children: list[Element] = []
        self.text = ""
        self.stray: Span | None = None

    def get(self, attribute: str, otherwise: str = "") -> str:
        return self.attributes.get(attribute, otherwise)

    def flag(self, attribute: str) -> bool | None:
        value = self.get(attribute).lower()
        return True if value == "true" else False if value == "false" else None

    def made(self, name: str, children: list[Element], text: str = "") -> Element:
        """An element that this one stands for, as `mfenced` does for its brackets."""
        font = {key: value for key, value in self.attributes.items() if key in _FONT}
        element = Element(name, self.tag, font)
        element.children, element.text = children, text
        if children:
            element.span = children[0].span[0], max(children[0].span[1], children[-1].span[1])
        return element


def parse(source: str, mistakes: Mistakes) -> Element:
    """An element that holds all of the source. Markup that is not well-formed is a Problem."""
    return _Parser(source, mistakes).parse()


class _Parser:
    def __init__(self, source: str, mistakes: Mistakes) -> None:
        self.source = source
        self.mistakes = mistakes
        self.open = [Element("mrow", (0, len(source)), {})]
        self.inherited: list[dict[str, str]] = [{}]

    def parse(self) -> Element:
        source, at = self.source, 0
        while (start := source.find("<", at)) >= 0:
            self._text(at, start)
            at = self._section(start) if source[start + 1 : start + 2] in "!?" else self._tag(start)
        self._text(at, len(source))
        if len(self.open) > 1:
            last = self.open[-1]
            raise Problem(f"<{last.name}> is never closed", last.tag, f"add </{last.name}>")
        return self.open[0]

    def _text(self, start: int, end: int, *, literal: bool = False) -> None:
        text = self.source[start:end]
        solid = text.strip(_BLANKS)
        token = next((element for element in self.open if element.name in _HOLDS_TEXT), None)
        if token:
            as_typed = literal or token.name == "annotation"
            token.text += text if as_typed else self._decoded(start, end)
        elif solid and not self.open[-1].stray and self._decoded(start, end).strip():
            first = start + text.index(solid)
            self.open[-1].stray = first, first + len(solid)

    def _section(self, start: int) -> int:
        for opener, closer in _SECTIONS:
            if self.source.startswith(opener, start):
                inside = start + len(opener)
                end = self.source.find(closer, inside)
                if end < 0:
                    raise Problem(f"{opener} is never closed", (start, inside), f"add {closer}")
                if closer == "]]>":
                    self._text(inside, end, literal=True)
                return end + len(closer)
        doctype = _DOCTYPE.match(self.source, start)
        if not doctype:
            raise _no_tag(start)
        return doctype.end()

    def _tag(self, start: int) -> int:
        opening = _OPENING.match(self.source, start)
        if not opening:
            raise _no_tag(start)
        name, at = opening[2].rpartition(":")[2].lower(), opening.end()
        attributes: dict[str, str] = {}
        while attribute := _ATTRIBUTE.match(self.source, at):
            at = attribute.end()
            if attribute[2] and attribute[1] != "alttext":
                quote = int(attribute[2][0] in "\"'")
                value = self._decoded(attribute.start(2) + quote, at - quote)
                attributes[attribute[1].lower()] = value.strip(_BLANKS)
        closing = _CLOSING.match(self.source, at)
        if not closing:
            hint = "end it with >, and put each attribute's value in quotes"
            raise Problem(f"the tag <{name[:40]} is never finished", (start, at), hint)
        span = start, closing.end()
        if not opening[1]:
            self._start(name, span, attributes)
        if opening[1] or closing[1] or name in _VOID_IN_HTML:
            self._end(name, span)
        return span[1]

    def _start(self, name: str, tag: Span, own: dict[str, str]) -> None:
        within_nesting(len(self.open), tag)
        for declaration in own.pop("style", "").split(";"):
            key, _, value = declaration.partition(":")
            if value and key.strip() not in ("width", "height", "display"):
                own[key.strip().lower()] = value.strip()
        inherited = self.inherited[-1]
        element = Element(name, tag, inherited | own)
        passed_on = _DEFAULTS if name in ("mstyle", "math") else _FONT
        self.inherited.append(inherited | {key: own[key] for key in own if key in passed_on})
        self.open[-1].children.append(element)
        self.open.append(element)

    def _end(self, name: str, tag: Span) -> None:
        element = self.open[-1]
        if len(self.open) == 1:
            raise Problem(f"</{name[:40]}> closes nothing", tag, "remove it")
        if element.name != name:
            hint = f"close <{element.name[:40]}> first"
            raise Problem(f"</{name[:40]}> does not close <{element.name[:40]}>", tag, hint)
        element.span = element.tag[0], tag[1]
        self.open.pop()
        self.inherited.pop()

    def _decoded(self, start: int, end: int) -> str:
        """As in HTML, an & that starts no reference stands for itself."""
        parts = []
        for reference in _REFERENCE.finditer(self.source, start, end):
            parts += [self.source[start : reference.start()], self._character(reference)]
            start = reference.end()
        return "".join(parts) + self.source[start:end]

    def _character(self, reference: re.Match[str]) -> str:
        if reference[3]:
            if char := html5.get(reference[3] + ";"):
                return char
            hint = "write the character or its number; entity definitions are never read"
            self.mistakes.error(f"unknown entity {reference[0][:40]}", reference.span(), hint)
            return "?"
        digits = (reference[1] or reference[2]).lstrip("0")[:_MOST_DIGITS]
        code = int(digits or "0", 10 if reference[1] else 16)
        if 0 < code < 0xD800 or 0xE000 <= code <= 0x10FFFF:
            return chr(code)
        self.mistakes.error(f"{reference[0][:40]} is no character", reference.span())
        return "?"


def _no_tag(start: int) -> Problem:
    return Problem("this < starts no tag", (start, start + 1), "write the sign as &lt;")
