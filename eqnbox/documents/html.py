"""The formulas of an HTML page or an XML article."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from enum import Enum, auto
from itertools import pairwise

from ..errors import Problem, Span
from . import mathjax
from .delimiters import OPENER, REFERENCE, Delimiters, unclosed
from .found import Excerpt, Finding, Found, found_in
from .tags import VOID, Tag, decoded, tags


class _Text(Enum):
    """What an element's text may hold."""

    PROSE = auto()
    DOLLARS = auto()  # Prose in which single dollars are delimiters too.
    MATH = auto()  # A generator has marked it as a formula.
    IGNORED = auto()  # Nothing, but an element within may be marked, as on every page of MyST's.
    CODE = auto()


# Text in an `svg` or an `option` cannot hold the markup of a formula.
_CODE_ELEMENTS = frozenset(
    {"code", "pre", "kbd", "samp", "tt", "script", "noscript", "style", "textarea", "title", "xmp"}
    | {"svg", "select", "option", "template", "mjx-container"}
)
_CLASSES = (
    (_Text.CODE, {"eqnbox", "katex", "MathJax", "MathJax_Preview"}),
    (_Text.IGNORED, {"tex2jax_ignore", "mathjax_ignore", "no-mathjax"}),
    (_Text.MATH, {"math", "arithmatex"}),
    (
        _Text.DOLLARS,
        {"jp-RenderedMarkdown", "jp-RenderedLatex", "text_cell_render", "output_latex"},
    ),
    (_Text.PROSE, {"tex2jax_process", "mathjax_process"}),
)
_BLOCKS = frozenset(
    {"p", "div", "ul", "ol", "dl", "li", "dt", "dd", "table", "tr", "td", "th", "pre", "section"}
    | {"blockquote", "figure", "h1", "h2", "h3", "h4", "h5", "h6"}
)
_ENDED_BY = {
    "p": _BLOCKS,
    "li": {"li"},
    "tr": {"tr"},
    **dict.fromkeys(("dt", "dd"), frozenset({"dt", "dd"})),
    **dict.fromkeys(("td", "th"), frozenset({"td", "th", "tr"})),
}
"""The elements whose end tag may be left out, with the start tags that then end them."""

_TOKEN = re.compile(rf"(?P<opener>{OPENER})|(?P<reference>{REFERENCE.pattern})|\\[\\$]")
_WRAPPED = re.compile(r"\$\$(.+)\$\$|\\\[(.+)\\\]|\$(.+)\$|\\\((.+)\\\)", re.DOTALL)
_CDATA_MARK = re.compile(r"(?:% ?)?(?:<!\[CDATA\[|\]\]>)")
_BREAK = "\0"  # Stands for a `<br>`, which only a display may hold. Blogs put one at each line end.


def find(text: str, *, dollars: bool = False, xml: bool = False) -> Iterator[Finding]:
    """`dollars` makes `$…$` math, as a page's own configuration also can.

    In `xml`, only the elements `math` and JATS's `tex-math` are. Macros come first, since MathJax
    applies them to the whole page wherever their script stands.
    """
    return _Page(text, xml).findings(dollars)


class _Page:
    def __init__(self, text: str, xml: bool) -> None:
        self.text = text
        self.xml = xml
        self.tags = list(tags(text, xml=xml))
        self.math_ends = _math_ends(self.tags)
        self.open: list[tuple[str, _Text]] = []
        self.open_names: Counter[str] = Counter()

    def findings(self, dollars: bool) -> Iterator[Finding]:
        for span in () if self.xml else self._scripts():
            script = self.text[slice(*span)]
            dollars = dollars or mathjax.asks_for_dollars(script)
            if macros := mathjax.configured(script, span):
                yield macros
        self.open.append(("", _Text.DOLLARS if dollars else _Text.PROSE))
        run: list[Span] = []
        index = position = 0
        while index < len(self.tags):
            tag = self.tags[index]
            run.append((position, tag.start))
            if tag.name != "br":
                yield from self._in_text(run, index)
                run = []
                if not tag.closes and self.open[-1][1] is not _Text.CODE:
                    yield from self._in_element(index)
                if index in self.math_ends:
                    index = self.math_ends[index]
                else:
                    self._follow(tag)
            position = self.tags[index].end
            index += 1
        yield from self._in_text([*run, (position, len(self.text))], index)

    def _scripts(self) -> Iterator[Span]:
        for tag, after in pairwise(self.tags):
            if tag.name == "script" and not (tag.closes or tag.closes_itself or _tex_type(tag)):
                yield tag.end, after.start

    def _follow(self, tag: Tag) -> None:
        """Keep the list of open elements up to date."""
        if tag.closes:
            while self.open_names[tag.name] and self._close() != tag.name:
                pass
            return
        while tag.name in _ENDED_BY.get(self.open[-1][0], ()):
            self._close()
        if not (tag.name in VOID or tag.name[0] == "!" or tag.closes_itself):
            self.open.append((tag.name, _text_of(tag, self.open[-1][1])))
            self.open_names[tag.name] += 1

    def _close(self) -> str:
        name = self.open.pop()[0]
        self.open_names[name] -= 1
        return name

    def _in_element(self, index: int) -> Iterator[Finding]:
        tag = self.tags[index]
        if tag.closes_itself:
            return
        if tag.name == "script" and (kind := _tex_type(tag)) and index + 1 < len(self.tags):
            closer = self.tags[index + 1]
            body = Excerpt.of(self.text, tag.end, closer.start).sub(_CDATA_MARK, lambda _: "")
            start = self._preview_start(index)
            # A browser decodes nothing in a script, but arithmatex escapes its text all the same.
            yield Found(start, closer.end, decoded(body), "display" in kind, markup="element")
        elif _holds_math(tag) and _text_of(tag, self.open[-1][1]) not in (
            _Text.CODE,
            _Text.IGNORED,
        ):
            if index not in self.math_ends:
                hint = f"add </{tag.name}>"
                yield Problem(f"<{tag.name}> is never closed", (tag.start, tag.end), hint)
            elif tag.local_name == "tex-math":
                yield from self._in_tex_math(index)
            else:
                yield from mathml(self.text, tag, self.tags[self.math_ends[index]].end)

    def _preview_start(self, index: int) -> int:
        """MathJax shows a script's source in an element before it, until it has set the formula."""
        script = self.tags[index]
        if index < 2:
            return script.start
        preview, closer = self.tags[index - 2 : index]
        opens = preview.name in ("span", "div") and not (preview.closes or preview.closes_itself)
        is_element = opens and closer.closes and closer.name == preview.name
        is_adjacent = not self.text[closer.end : script.start].strip()
        is_preview = is_element and is_adjacent and "MathJax_Preview" in _classes(preview)
        return preview.start if is_preview else script.start

    def _in_tex_math(self, index: int) -> Iterator[Found]:
        """Publishers often put a whole LaTeX document here, around the one formula."""
        inner = self.tags[index : self.math_ends[index] + 1]
        parts = []
        for tag, after in pairwise(inner):
            if tag.name == "![":
                parts.append(Excerpt.of(self.text, tag.start + len("<![CDATA["), tag.end - 3))
            parts.append(decoded(Excerpt.of(self.text, tag.end, after.start)))
        body = Excerpt.joined(parts)
        before, begin, rest = body.text.partition(r"\begin{document}")
        if begin:
            start = len(before + begin)
            body = body.cut(start, start + len(rest.partition(r"\end{document}")[0]))
        body = body.stripped()
        if wrapped := _WRAPPED.fullmatch(body.text):
            body = body.cut(*wrapped.span(wrapped.lastindex or 0))
        if body.text:
            display = self.open_names["disp-formula"] > 0
            yield Found(inner[0].start, inner[-1].end, body, display, markup="element")

    def _in_text(self, run: list[Span], next_tag: int) -> Iterator[Finding]:
        """`run` is the text before a tag, in parts that `<br>` divides."""
        kind = self.open[-1][1]
        if self.xml or kind in (_Text.CODE, _Text.IGNORED):
            return
        written = self.text[run[0][0] : run[-1][1]]
        if kind is not _Text.MATH and not re.search(r"[$\\]|&#|&dollar|&bsol", written):
            return
        parts = [decoded(Excerpt.of(self.text, *run[0]))]
        for (_, br_start), (br_end, end) in pairwise(run):
            parts.append(Excerpt(_BREAK, (0,), ((br_start, br_end),)))
            parts.append(decoded(Excerpt.of(self.text, br_end, end)))
        text = Excerpt.joined(parts)
        if kind is _Text.MATH and (whole := self._marked(text.stripped(), len(run), next_tag)):
            yield whole
        else:
            yield from found_in(text, lambda prose: _delimited(prose, kind is not _Text.PROSE))

    def _marked(self, text: Excerpt, parts: int, next_tag: int) -> Found | None:
        """A marked element's text as one formula. For KaTeX, pandoc writes no delimiters."""
        if not text.text or parts > 1:
            return None
        extent = text.place((0, len(text.text)))
        if wrapped := _WRAPPED.fullmatch(text.text):
            group = wrapped.lastindex or 0
            if text.text[wrapped.end(group) :] in wrapped[group]:
                return None
            return Found(*extent, text.cut(*wrapped.span(group)), display=group <= 2)
        if not 0 < next_tag < len(self.tags) or not self.tags[next_tag].closes:
            return None
        classes = _classes(self.tags[next_tag - 1])
        if (
            "math" in classes
            and classes & {"inline", "display"}
            and not text.text.startswith(("$", r"\(", r"\["))
        ):
            return Found(*extent, text, "display" in classes)
        return None


def mathml(text: str, tag: Tag, end: int) -> Iterator[Found]:
    """The `math` element from `tag` to `end`. With no element in it, it is not MathML."""
    if text.count("<", tag.end, end) > 1:
        attributes = tag.attributes
        display = attributes.get("display") == "block" or attributes.get("mode") == "display"
        body = Excerpt.of(text, tag.start, end)
        yield Found(tag.start, end, body, display, "mathml", markup="element")


def _delimited(text: str, dollars: bool) -> Iterator[Finding]:
    lines = text.replace(_BREAK, "\n")
    delimiters = Delimiters(lines, loose=True)
    position, next_break = 0, -1
    while token := _TOKEN.search(lines, position):
        start, position = token.span()
        if next_break < start:
            next_break = text.find(_BREAK, start) % (len(text) + 1)
        opener = token["opener"]
        if token["reference"]:
            yield Found(
                start, position, Excerpt.of(text, start, position), False, markup="reference"
            )
        elif opener and (dollars or opener != "$"):
            pair = delimiters.pair(opener, start)
            if pair and (pair.display or pair.end <= next_break):
                yield Found(start, pair.end, Excerpt.of(lines, *pair.body), pair.display)
                position = pair.end
            elif opener.startswith(r"\begin"):
                yield unclosed(opener, start)


def _holds_math(tag: Tag) -> bool:
    return tag.name.endswith("math") and tag.local_name in ("math", "tex-math")


def _math_ends(all_tags: list[Tag]) -> dict[int, int]:
    """For each start tag of a formula's element, the index of its end tag."""
    ends: dict[int, int] = {}
    begun: dict[str, list[int]] = {}
    for index, tag in enumerate(all_tags):
        if _holds_math(tag) and not tag.closes_itself:
            if not tag.closes:
                begun.setdefault(tag.name, []).append(index)
            elif starts := begun.get(tag.name):
                ends[starts.pop()] = index
    return ends


def _classes(tag: Tag) -> set[str]:
    if "class" not in tag.written_attributes.lower():
        return set()
    return set(tag.attributes.get("class", "").split())


def _tex_type(tag: Tag) -> str:
    kind = tag.attributes.get("type", "").lower()
    return kind if kind.startswith("math/tex") else ""


def _text_of(tag: Tag, outer: _Text) -> _Text:
    if outer is _Text.CODE or tag.name in _CODE_ELEMENTS:
        return _Text.CODE
    classes = _classes(tag)
    kind = next((kind for kind, names in _CLASSES if classes & names), outer)
    return outer if kind is _Text.PROSE and outer is _Text.DOLLARS else kind
