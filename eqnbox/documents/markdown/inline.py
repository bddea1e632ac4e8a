"""The formulas within Markdown's lines, apart from code spans, links, HTML and prices."""

from __future__ import annotations

import re
from bisect import bisect_left
from enum import Enum, auto
from functools import cache

from ..delimiters import OPENER, REFERENCE, Ahead, Delimiters, Pair, unclosed
from ..directives import in_rows
from ..found import Excerpt, Found, Scan
from ..html import mathml
from ..tags import VOID, Tag, decoded
from .blocks import BULLET, Blocks


class Dialect(Enum):
    FILE = auto()  # CommonMark, GitHub, pandoc, Quarto or MkDocs: a file does not say which.
    MYST = auto()
    JUPYTER = auto()
    PYTHON_MARKDOWN = auto()


_ATTRIBUTE = r"""[^\s"'<>/=$\\`]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>`]+))?"""
# Alternatives without a name match what must be left alone.
_TOKEN = re.compile(
    rf"""(?=[\n$\\`<\]{{hf])(?:
      (?P<line_end>\n)
    | \$`(?P<ticked>[^`\n]+)`\$
    | (?P<opener>{OPENER})
    | (?P<reference>{REFERENCE.pattern})
    | (?P<doubled>\\\\[(\[])
    | \\.
    | (?P<role>\{{math\}})?(?P<ticks>`+)
    | (?P<comment><!--|\{{%-?[ ]*highlight\b|\{{\{{<[ ]*highlight\b)
    | <(?P<slash>/?)(?P<tag>[A-Za-z][\w:-]*)(?P<attributes>(?:\s+{_ATTRIBUTE})*\s*/?)>
    | \b(?:https?|ftp)://[^\s<>]+
    | \]\([^\s()]+(?:[ ]+"[^"\n]*"(?=\)))?
    )""",
    re.VERBOSE,
)
_COMMENT_ENDS = {
    "<!": re.compile("-->"),
    "{%": re.compile(r"\{%-? *endhighlight"),
    "{{": re.compile(r"\{\{< */ *highlight"),
}
_CODE_ENDS = {
    name: re.compile(rf"</{name}\s*>", re.IGNORECASE)
    for name in ("code", "pre", "kbd", "samp", "tt", "script", "style", "textarea")
}
_MATH_END = re.compile(r"</(?:\w+:)?math\s*>")
_MATH_START = re.compile(r"<(?:\w+:)?math[\s>]")
_DOUBLED_ENDS = {"(": re.compile(r"\\\\\)"), "[": re.compile(r"\\\\\]")}
_TICKS = re.compile("`+")

_FENCE = r"(?:```+[^`\n]*$|~~~)"
_SECTION_END = re.compile(rf"\n[ \t>]*{_FENCE}|\n\n#{{1,6}} ", re.MULTILINE)
_PARAGRAPH_END = re.compile(rf"\n[ \t>]*(?:\n|{_FENCE})|\n#{{1,6}} ", re.MULTILINE)
# `<p>` and `<s>` are often mathematics, so a name of one letter needs more to show a tag.
_ELEMENT_EDGE = re.compile(
    r"""<(?:/?(?:t[dhr]|table|t(?:head|body)|[uod]l|li|d[dt]|div|span|h[1-6r]|br|img|em|strong|su[bp]
             |code|pre|center|font|details|summary|blockquote|figure|figcaption|small) \s*/?>
         | /[abipqu]> | [a-z]\w* \s+ [\w-]+ \s*=\s* ["'])""",
    re.VERBOSE | re.IGNORECASE,
)
_LINE_END = re.compile(r"[ \t]*(?:\n|\Z)")
_OPENS_BLOCK = re.compile(r"[ \t]*(?:[\n%]|\\begin)")
_LABEL = re.compile(r"[ \t]*\(([^\s()$]+)\)(?=[ \t]*$)|\s{0,9}\{#(eq[-:][^\s{}]+)[^{}\n]*\}", re.M)
_PUNCTUATED_END = re.compile(r"[ \t.,;]*(?:\n|\Z)")

_PLAIN_WORDS = re.compile(r"[^\W_](?:[^\W_]|[ ,.])*(?<![ ,])")
_SENTENCE = re.compile(r"[^\W\d_]{2,},? [^\W\d_]{2,}")
_MARKUP = re.compile(r"\]\(|\\[#_*]|^[#@]|^\[.*\]$|^[_*].+[_*]$|://")
_COMMAND = re.compile(r"\\[A-Za-z]|[=^]")


class Inline:
    """Reads lines of one text, in order. A formula, span or tag may take later lines with it."""

    def __init__(self, blocks: Blocks, dialect: Dialect) -> None:
        self.text = text = blocks.text
        self.blocks = blocks
        self.dialect = dialect
        self.ahead = Ahead(text)
        self.delimiters = Delimiters(text, loose=dialect in (Dialect.MYST, Dialect.JUPYTER))
        self.open_elements = 0
        self.line_start = 0
        self.tick_runs: dict[int, list[int]] = {}
        for run in _TICKS.finditer(text):
            self.tick_runs.setdefault(len(run[0]), []).append(run.start())

    def scan(self, position: int) -> Scan:
        """From `position` to the start of the next line."""
        self.line_start = position
        while token := _TOKEN.search(self.text, position):
            position = token.end()
            if token["line_end"]:
                return position
            if token["opener"]:
                position = yield from self._delimited(token["opener"], token.start())
            elif token["ticks"]:
                position = yield from self._code_span(token)
            elif token["tag"]:
                position = yield from self._element(token)
            elif token["ticked"]:
                yield Found(*token.span(), Excerpt.of(self.text, *token.span("ticked")), False)
            elif token["reference"]:
                body = Excerpt.of(self.text, *token.span())
                yield Found(*token.span(), body, False, markup="reference")
            elif token["doubled"] and self.dialect is Dialect.JUPYTER:
                position = yield from self._doubled(token)
            elif token["comment"]:
                position = self._after(_COMMENT_ENDS[token[0][:2]], position)
        return len(self.text)

    def _after(self, closer: re.Pattern[str], position: int) -> int:
        """What is never closed hides nothing."""
        start, end = self.ahead.span(closer, position)
        return end if start < end else position

    def _paragraph_end(self, position: int) -> int:
        end = self.ahead.start(_PARAGRAPH_END, position)
        if indent := self.blocks.list_indent:
            return min(end, self.ahead.start(_next_item(min(indent, 16)), position))
        return end

    def _code_span(self, token: re.Match[str]) -> Scan:
        length = len(token["ticks"])
        runs = self.tick_runs.get(length, [])
        index = bisect_left(runs, token.end())
        if index == len(runs) or runs[index] > self._paragraph_end(token.end()):
            return token.end()
        if token["role"] and self.dialect is not Dialect.PYTHON_MARKDOWN:
            body = self.blocks.excerpt(token.end(), runs[index])
            yield Found(token.start(), runs[index] + length, body, False)
        return runs[index] + length

    def _element(self, token: re.Match[str]) -> Scan:
        tag = Tag(*token.span(), token["tag"].lower(), bool(token["slash"]), token["attributes"])
        if tag.closes:
            self.open_elements = max(0, self.open_elements - 1)
        elif tag.name in _CODE_ENDS:
            return self._after(_CODE_ENDS[tag.name], tag.end)
        elif tag.local_name == "math" and self.dialect is not Dialect.PYTHON_MARKDOWN:
            end = self._after(_MATH_END, tag.end)
            if end <= self.ahead.start(_MATH_START, tag.end):
                for found in mathml(self.text, tag, end):
                    yield found._replace(body=self.blocks.excerpt(tag.start, end))
                    return end
        elif tag.name not in VOID and not tag.closes_itself:
            self.open_elements += 1
        return tag.end

    def _doubled(self, token: re.Match[str]) -> Scan:
        """Jupyter's `\\\\(…\\\\)`, of which Markdown leaves MathJax one backslash each."""
        closer, end = self.ahead.span(_DOUBLED_ENDS[token[0][-1]], token.end())
        if not token.end() < closer < end <= self._paragraph_end(token.end()):
            return token.end()
        yield Found(token.start(), end, self.blocks.excerpt(token.end(), closer), "[" in token[0])
        return end

    def _delimited(self, opener: str, start: int) -> Scan:
        after = start + len(opener)
        pair = self.delimiters.pair(opener, start)
        if not pair or pair.end > self._limit(pair) or self._is_escaped_brackets(pair):
            is_alone = start == self.line_start and _LINE_END.match(self.text, after)
            if opener.startswith(r"\begin") or (is_alone and opener == "$$"):
                yield unclosed(opener, start)
            return after
        body = self.blocks.excerpt(*pair.body)
        if self.dialect is Dialect.MYST and opener == "$$":
            body = in_rows(body)
        found = Found(start, pair.end, decoded(body) if self.open_elements else body, pair.display)
        if label := self._label(pair):
            found = found._replace(end=label.end(), label=label[1] or label[2], numbered=True)
        yield found
        return found.end

    def _label(self, pair: Pair) -> re.Match[str] | None:
        """MyST's `$$…$$ (name)`, or Quarto's `$$…$$ {#eq-name}`."""
        if pair.opener != "$$" or self.dialect is Dialect.PYTHON_MARKDOWN:
            return None
        return _LABEL.match(self.text, pair.end)

    def _limit(self, pair: Pair) -> int:
        """How far a formula may reach."""
        inner = pair.start + len(pair.opener)
        edge = self.ahead.start(_ELEMENT_EDGE, inner)
        if self._may_hold_blank_lines(pair):
            return min(edge, self.ahead.start(_SECTION_END, inner))
        # A display's lines may begin with `+` or `-`, even in a list.
        end = (
            self.ahead.start(_PARAGRAPH_END, inner) if pair.display else self._paragraph_end(inner)
        )
        return min(edge, end, self.ahead.start(_TICKS, inner))

    def _may_hold_blank_lines(self, pair: Pair) -> bool:
        if pair.opener not in ("$$", r"\["):
            return pair.display
        begins_line = self.delimiters.loose and pair.start == self.line_start
        if not (begins_line or _OPENS_BLOCK.match(self.text, pair.body[0])):
            return False
        # Many openers may share one closer, so what follows it is not read for each of them.
        rest = self.text[pair.end : pair.end + 80]
        return bool(_PUNCTUATED_END.match(rest) or self._label(pair))

    def _is_escaped_brackets(self, pair: Pair) -> bool:
        """Within a line, `\\[1\\]` and `\\(see below\\)` are Markdown's way to write brackets."""
        if pair.opener not in (r"\(", r"\["):
            return False
        if self.ahead.start(_COMMAND, pair.body[0]) < pair.body[1]:
            return False
        body = self.text[pair.body[0] : min(pair.body[1], pair.body[0] + 200)]
        if _MARKUP.search(body) or _SENTENCE.search(body):
            return True
        is_alone = pair.start == self.line_start and _LINE_END.match(self.text, pair.end)
        return pair.display and not is_alone and bool(_PLAIN_WORDS.fullmatch(body))


@cache
def _next_item(indent: int) -> re.Pattern[str]:
    return re.compile(rf"\n[ >]{{0,{indent - 1}}}{BULLET}[ \t]")
