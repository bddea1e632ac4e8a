"""The formulas in Markdown's source, found before its own markup can break them up.

No parser of Markdown keeps the columns of what it reads, and each knows only its own dialect.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from .. import rst
from ..delimiters import FENCES
from ..directives import LITERAL, math_directive
from ..found import Excerpt, Finding, Found, Scan, found_in
from .blocks import Blocks, Line
from .front_matter import front_matter_end, macros_in
from .inline import Dialect, Inline

_FENCE = re.compile(r"(?P<marks>`{3,}(?=[^`]*$)|~{3,}|:{3,})[ \t]*(?P<info>.*)")
_BARE_FENCE = re.compile(r"^[ \t>]*(`{3,}|~{3,})[ \t]*$", re.MULTILINE)
_LANGUAGE = re.compile(r"[ {.]*([\w+-]*)")
_DIRECTIVE = re.compile(r"\{([A-Za-z][\w:-]*)\}")
# Quarto writes code's language as MyST writes a directive, so only known names hold prose.
_PROSE_DIRECTIVE = re.compile(
    r"admonition|attention|caution|danger|error|hint|important|note|seealso|tip|warning|todo"
    r"|figure|(?:list-|csv-)?table|margin|sidebar|topic|aside|epigraph|pull-quote|highlights|rubric"
    r"|dropdown|toggle|div|container|only|glossary|deprecated|version\w+|tabs|tabbed|panels"
    r"|(?:card|grid|tab|exercise|solution)(?:-[\w-]+)?|(?:prf|proof|glue):\w+"
    r"|theorem|lemma|corollary|proposition|definition|example|remark|proof"
)
_MYST = re.compile(
    r"\{(?:math|eq|ref|doc|numref|cite(?::\w+)?)\}`|^\([\w:.-]+\)=$"
    rf"|^(?:```+|:::+)\{{(?:math|code-cell|code-block|toctree|{_PROSE_DIRECTIVE.pattern})\}}",
    re.MULTILINE,
)
_LINK_DEFINITION = re.compile(r"\[[^\]^][^\]]*\]:[ \t]*\S+")
_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand|providecommand|DeclareMathOperator|DeclarePairedDelimiter|def)\b"
)
_DEFINITION_IN_YAML = re.compile(rf"^[ \t]*(?:- +)?(?={_DEFINITION.pattern})", re.MULTILINE)
_GROUPING = re.compile(r"\\.|[{}]|\n\n?")


def find(text: str, *, python_markdown: bool = False) -> Iterator[Finding]:
    """Find math as CommonMark's extensions, pandoc, Quarto, MyST and MkDocs write it.

    `python_markdown` is for the text that Python-Markdown hands to an extension. That has no front
    matter and no directives, and its indented code is left for the host to recognise.
    """

    def findings(plain: str) -> Iterator[Finding]:
        if python_markdown:
            return _Document(plain, Dialect.PYTHON_MARKDOWN).findings()
        return _Document(plain, Dialect.MYST if _MYST.search(plain) else Dialect.FILE).findings()

    return found_in(Excerpt.of(text), findings)


def find_in_cell(text: str) -> Iterator[Finding]:
    """Find math as Jupyter does, in text whose lines end with `\\n`."""
    return _Document(text, Dialect.JUPYTER).findings()


class _Document:
    def __init__(self, text: str, dialect: Dialect) -> None:
        self.text = text
        self.is_hosted = dialect is Dialect.PYTHON_MARKDOWN
        self.blocks = Blocks(text, any_indent=self.is_hosted)
        self.inline = Inline(self.blocks, dialect)
        self.open_directives: list[str] = []
        self.last_fences = {fence[1]: fence.start() for fence in _BARE_FENCE.finditer(text)}

    def findings(self) -> Iterator[Finding]:
        position = 0 if self.is_hosted else (yield from self._front_matter())
        while position < len(self.text):
            line = self.blocks.enter(position)
            position = line.end + 1 if line.is_code else (yield from self._line(line))

    def _front_matter(self) -> Scan:
        end = front_matter_end(self.text)
        if macros := macros_in(self.text[:end]):
            yield macros
        position = 0
        while definition := _DEFINITION_IN_YAML.search(self.text, position, end):
            position = yield from self._definition(definition.end(), end)
        return end

    def _line(self, line: Line) -> Scan:
        if fence := _FENCE.match(self.text, line.start, line.end):
            return (yield from self._fence(fence, line))
        start = line.start
        if link := _LINK_DEFINITION.match(self.text, start, line.end):
            start = link.end()
        elif not self.is_hosted and _DEFINITION.match(self.text, start):
            start = yield from self._definition(start, len(self.text))
        return (yield from self.inline.scan(start))

    def _definition(self, start: int, limit: int) -> Scan:
        """Pandoc takes a line of LaTeX that defines a macro, and applies it to later formulas."""
        depth, end = 0, limit
        for mark in _GROUPING.finditer(self.text, start, limit):
            depth += (mark[0] == "{") - (mark[0] == "}")
            if mark[0] == "\n\n" or (mark[0] == "\n" and depth <= 0):
                end = mark.start()
                break
        yield Found(start, end, self.blocks.excerpt(start, end), False)
        return end

    def _fence(self, fence: re.Match[str], line: Line) -> Scan:
        marks, info = fence["marks"], fence["info"]
        if self.is_hosted and self.last_fences.get(marks, -1) < line.end:
            return (yield from self.inline.scan(line.start))
        self.blocks.in_paragraph = False
        if not info and self.open_directives and marks.startswith(self.open_directives[-1]):
            self.open_directives.pop()
            return line.end + 1
        directive = None if self.is_hosted else _DIRECTIVE.match(self.text, fence.start("info"))
        name = directive[1] if directive else ""
        if marks[0] == ":" and name not in LITERAL and name not in ("math", "eval-rst"):
            return (yield from self.inline.scan(fence.start("info")))
        if _PROSE_DIRECTIVE.fullmatch(name):
            self.open_directives.append(marks)
            return (yield from self.inline.scan(fence.start("info")))
        indent = opening.indent if (opening := self._as_written(line)) else 0
        content_end, end = self._fence_end(marks, line.end, indent)
        language = _LANGUAGE.match(info)
        if directive and name == "math":
            content = self.blocks.excerpt(directive.end(), content_end, indent)
            yield from math_directive(content, (line.start, end))
        elif name == "eval-rst":
            yield from found_in(self.blocks.excerpt(line.end, content_end, indent), rst.find)
        elif language and (syntax := FENCES.get(language[1])):
            body = self.blocks.excerpt(line.end, content_end, indent).stripped("\n")
            yield Found(line.start, end, body, True, syntax, markup="fence")
        return end + 1

    def _as_written(self, line: Line) -> Line | None:
        """The line with its true indent, unless it opens a container."""
        peeked = self.blocks.peek(self.text.rfind("\n", 0, line.start) + 1)
        return peeked if peeked and peeked.start == line.start else None

    def _fence_end(self, marks: str, position: int, indent: int) -> tuple[int, int]:
        """Where the content ends, and where the closing line does, if there is one."""
        while position < len(self.text) and (line := self.blocks.peek(position + 1)):
            closer = self.text[line.start : line.end].rstrip()
            if closer.startswith(marks) and not closer.strip(marks[0]) and line.indent < indent + 4:
                return position, line.end
            position = line.end
        return position, position
