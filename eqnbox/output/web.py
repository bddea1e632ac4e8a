"""The formulas of one web page, which share a style sheet and their outlines.

    span.eqnbox.eqnbox-inline        or eqnbox-display
      span.eqnbox-part               one for each stretch that a line cannot break
        svg                          the picture
        code                         its share of the source: unseen, but selected and copied
      span                           a place to break the line, between two parts
      span.eqnbox-tags               a display's numbers
      span.eqnbox-spoken             MathML, for a screen reader

The markup is one line that is both HTML and XHTML, and may stand in a paragraph. Every length is
an attribute of an `svg`, since a page's policy may forbid `style` attributes. The source is in
`code` because that is what MathJax and KaTeX leave alone.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..boxes import Box, Placed
from ..ship import Page
from ..tree import BASE_SIZE
from .canvas import GRID, Frame, grid_frame, pixel_frame, pixels_per_unit
from .html import ems, escaped, one_line
from .web_svg import Pictures

WIDEST_UNBROKEN = 8 * BASE_SIZE
SPOKEN = '<span class="eqnbox-spoken" data-search-exclude="1">'

_WIDE = " eqnbox-wide"
_USUAL_EM = 19  # Pixels, beside text of 16.
_EM = round(BASE_SIZE * GRID)
_WIDEST_PART = 13 * _EM  # About a phone's column of text. A wider part may scroll.
_LINE_HEIGHT, _LINE_DEPTH = 800, 300  # Any line of text has this room above and below its baseline.
_HEADROOM = 70
_LOOKS = re.compile(r' (?:style|stretchy|symmetric|movablelimits|[lr]space|m(?:in|ax)size)="[^"]*"')


class Parts(NamedTuple):
    """Inline math that may be broken has `pieces`, which begin at `starts` in its source."""

    page: Page
    display: bool
    mathml: str
    pieces: Sequence[Box]
    starts: Sequence[int]


class Copy(NamedTuple):
    """What a reader gets who copies the formula."""

    opener: str
    source: str
    closer: str


class WebPage:
    """Ask it for each formula in the order of the page, and use all that it gives.

    The first formula carries the style sheet, as an element `within` its `svg` or `before` it.
    A page that is not `spoken` has nothing but what XHTML 1.1 allows.
    """

    def __init__(
        self, pictures: Pictures, *, within: str = "", before: str = "", spoken: bool = True
    ) -> None:
        self._pictures = pictures
        self._within, self._before = within, before
        self._spoken = spoken
        self._unheard = ' aria-hidden="true"' if spoken else ""

    def follow(self, markup: str) -> None:
        """Go on with a page that has formulas already."""
        self._pictures.follow(markup)
        if self._within in markup:
            self._within = ""
        if self._before in markup:
            self._before = ""

    def formula(self, parts: Parts, copy: Copy) -> str:
        if not parts.display:
            pages = [Page(piece, 1.0) for piece in parts.pieces] or [parts.page]
            shares = _shares(copy, parts.starts[1:])
            return self._whole(parts, "<span></span>".join(map(self._inline, pages, shares)))
        frame = grid_frame(parts.page, 0)
        body, tags = _without_tags(parts.page) or (parts.page, None)
        seen = self._part(self._as_high_as(frame, body), _shares(copy, ())[0])
        if tags is None:
            return self._whole(parts, seen)
        numbers = f'<span class="eqnbox-tags"{self._unheard}>{self._as_high_as(frame, tags)}</span>'
        return self._whole(parts, seen + numbers, " eqnbox-tagged")

    def image(self, parts: Parts, copy: Copy, url: str, dpi: float) -> str:
        """With a PNG for the picture. An `img` has no attribute that counts in ems."""
        em = BASE_SIZE * pixels_per_unit(parts.page, dpi)
        width, height, baseline, _ = (length / em for length in pixel_frame(parts.page, 0, dpi))
        picture = (
            f'<img src="{escaped(url)}" alt="{escaped(copy.source)}" '
            f'width="{round(width * _USUAL_EM)}" style="width:{ems(width)};height:{ems(height)}"/>'
        )
        more = _WIDE * (not parts.display and width * _EM > _WIDEST_PART)
        lowered = f' style="vertical-align:{ems(baseline - height)}"'
        return self._whole(parts, self._part(picture, _shares(copy, ())[0], more, lowered))

    def _whole(self, parts: Parts, seen: str, more: str = "") -> str:
        kind = "display" if parts.display else "inline"
        before, self._before = self._before, ""
        mathml = one_line(_LOOKS.sub("", parts.mathml))
        spoken = f"{SPOKEN}{mathml}</span>" * self._spoken
        # Text that runs from right to left would turn the pieces round.
        way = ' dir="ltr"' if parts.pieces else ""
        return f'<span class="eqnbox eqnbox-{kind}{more}"{way}>{before}{seen}{spoken}</span>'

    def _part(self, picture: str, source: str, more: str = "", attributes: str = "") -> str:
        copied = f'<code hidden="hidden">{escaped(source)}</code>' * self._spoken
        return (
            f'<span class="eqnbox-part{more}"{self._unheard}{attributes}>{picture}{copied}</span>'
        )

    def _inline(self, page: Page, source: str) -> str:
        """The `svg` stands on the baseline, and what lies below overflows it into a strut.

        Its sides are those of the formula's box: ink outside takes no room in the line, as in TeX.
        """
        ink = grid_frame(page, 0)
        is_wide = ink.width > _WIDEST_PART
        left, width = (
            (ink.left, ink.width) if is_wide else (0, round(round(page.box.width * GRID), -1))
        )
        height = max(round(ink.baseline + _HEADROOM, -2), _LINE_HEIGHT)
        picture = self._svg(page, Frame(max(width, GRID // 2), height, height, left))
        depth = ink.height - ink.baseline
        if depth > _LINE_DEPTH or is_wide:
            picture += self._pictures.strut(depth)
        return self._part(picture, source, _WIDE * is_wide)

    def _as_high_as(self, whole: Frame, page: Page) -> str:
        """Equal heights keep each number level with its row."""
        frame = grid_frame(page, 0)
        return self._svg(page, frame._replace(height=whole.height, baseline=whole.baseline))

    def _svg(self, page: Page, frame: Frame) -> str:
        within, self._within = self._within, ""
        return self._pictures.svg(page, frame, within)


def _shares(copy: Copy, starts: Sequence[int]) -> list[str]:
    """The text for each piece. A selection shows only on a piece that has some."""
    opener, source, closer = copy
    blanks = len(source) - len(source.lstrip())
    source = source.strip()
    if not re.search(r"(?<!\\)%", source):
        source = source.replace("\n", " ") if opener == "$" else source
    # `\ ` ends in a blank of its own.
    is_cut_short = (len(source) - len(source.rstrip("\\"))) % 2
    text = opener + source + " " * is_cut_short + closer
    cuts = [0]
    for start in starts:
        # All that one macro expands to has the same place.
        cuts.append(max(cuts[-1] + 1, len(opener) + start - blanks))
    return [text[start:end] for start, end in pairwise([*cuts, len(text)])]


def _without_tags(page: Page) -> tuple[Page, Page] | None:
    """The formula and its numbers apart, if they stand to the right of all of it."""
    if not page.tags:
        return None
    left = min(x for x, _, _ in page.tags)
    right = max(x + box.width for x, _, box in page.tags)
    tags = _page_of([(x - left, y, box) for x, y, box in page.tags], right - left, page)
    taken = {id(box) for _, _, box in _marks(tags)}
    body = _page_of([mark for mark in _marks(page) if id(mark[2]) not in taken], 0.0, page)
    return (body, tags) if body.bounds()[2] <= left else None


def _marks(page: Page) -> list[Placed]:
    return [*page.rules, *page.polygons, *page.glyphs]


def _page_of(children: list[Placed], width: float, whole: Page) -> Page:
    return Page(Box(whole.box.span, whole.box.size, width, 0.0, 0.0, children), whole.scale)
