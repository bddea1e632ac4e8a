"""How the text of a slide looks, and a picture of a text frame with its formulas."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator, Mapping
from html import escape
from typing import Any, NamedTuple

from PIL import Image
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml import parse_xml

from .. import Formula, typeset
from ._office import EMU_IN_A_POINT

A = "{http://schemas.openxmlformats.org/drawingml/2006/main}"
P = "{http://schemas.openxmlformats.org/presentationml/2006/main}"

_DPI = 300
_USUAL_SIZE = 18.0
_ASCENT, _DESCENT = 0.95, 0.25
"""Of a line of text, in ems."""
_SLACK_BEFORE = {"ctr": 0.5, "r": 1.0}
_MASTER_STYLES = {"title": "titleStyle", "ctrTitle": "titleStyle"}


class Look:
    """What a paragraph inherits from its shape, the slide's layout and the master."""

    def __init__(self, paragraph: Any, part: Any) -> None:
        self.paragraph = paragraph
        layout = getattr(part, "slide_layout", None)
        self.master = layout and layout.slide_master
        shape = paragraph.getparent().getparent()
        self.shapes = [shape]
        mark = shape.find(f"{P}nvSpPr/{P}nvPr/{P}ph")
        if layout and mark is not None and (base := layout.placeholders.get(mark.idx)):
            further = base._base_placeholder
            self.shapes += [base._element, *([further._element] if further else [])]
        own = paragraph.find(A + "pPr")
        level = f"{A}lvl{1 + (0 if own is None else own.lvl)}pPr"
        found = [own, *(each.find(f"*/{A}lstStyle/{level}") for each in self.shapes)]
        if self.master and mark is not None:
            name = _MASTER_STYLES.get(mark.get("type"), "bodyStyle")
            found.append(self.master._element.find(f"{P}txStyles/{P}{name}/{level}"))
        self.levels = [level for level in found if level is not None]

    def setting(self, name: str, otherwise: str) -> str:
        return next((level.get(name) for level in self.levels if level.get(name)), otherwise)

    def frame_setting(self, name: str, otherwise: str) -> str:
        frames = (shape.find(f"*/{A}bodyPr[@{name}]") for shape in self.shapes)
        return next((frame.get(name) for frame in frames if frame is not None), otherwise)

    def bullet(self) -> str:
        marks = (level.find(A + name) for level in self.levels for name in ("buNone", "buChar"))
        mark = next((mark for mark in marks if mark is not None), None)
        return "•" if mark is not None and mark.get("char") else ""

    def _fonts(self, run: Any) -> list[Any]:
        fonts = [None if run is None else run.find(A + "rPr")]
        fonts += [level.find(A + "defRPr") for level in self.levels]
        return [font for font in fonts if font is not None]

    def size(self, run: Any) -> float:
        sizes = (int(font.get("sz")) / 100 for font in self._fonts(run) if font.get("sz"))
        return next(sizes, _USUAL_SIZE)

    def color(self, run: Any) -> str | None:
        stated = [font.find(f"{A}solidFill/*") for font in self._fonts(run)]
        stated.append(self.shapes[0].find(f"{P}style/{A}fontRef/*"))
        color = next((color for color in stated if color is not None), None)
        if self.master and (color is None or color.tag == A + "schemeClr"):
            name = "tx1" if color is None else color.get("val")
            name = self.master._element.find(P + "clrMap").get(name, name)
            theme = parse_xml(self.master.part.part_related_by(RELATIONSHIP_TYPE.THEME).blob)
            color = theme.find(f".//{A}clrScheme/{A}{name}/*")
        digits = "" if color is None else color.get("lastClr") or color.get("val", "")
        return f"#{digits}" if re.fullmatch("[0-9A-Fa-f]{6}", digits) else None


class Contents(NamedTuple):
    """The formula for each `a14:m` element, and fonts for the text that ours cannot show."""

    formulas: Mapping[Any, Formula]
    fonts: Any


class _Word(NamedTuple):
    formula: Formula
    color: str | None
    breaks_before: bool = True


class _Line(NamedTuple):
    """Each word with its distance from the frame's left edge."""

    words: list[tuple[float, _Word]]
    height: float
    depth: float


class Drawing(NamedTuple):
    """`left` and `top` are from the corner of the room that the text has. All are in points."""

    image: Image.Image
    left: float
    top: float
    width: float
    height: float


def draw(body: Any, part: Any, contents: Contents, width: float, height: float) -> Drawing:
    """The paragraphs of a frame, as near to how PowerPoint sets them as our own fonts allow."""
    looks = [Look(paragraph, part) for paragraph in body.iterfind(A + "p")]
    lines = [line for look in looks for line in _lines(look, contents, width)]
    placed: list[tuple[int, int, Image.Image]] = []
    y, scale = 0.0, _DPI / 72
    for line in lines:
        for x, (formula, color, _) in line.words:
            frame = formula.picture(dpi=_DPI)
            corner = (
                round(x * scale - frame.left),
                round((y + line.height) * scale - frame.baseline),
            )
            placed.append((*corner, formula.image(dpi=_DPI, color=color)))
        y += line.height + line.depth
    left, top = min(x for x, _, _ in placed), min(y for _, y, _ in placed)
    right = max(x + image.width for x, _, image in placed)
    bottom = max(y + image.height for _, y, image in placed)
    # Viewers that scale a picture blend in the colour of its clear pixels.
    clear = (looks[0].color(None) or "#000000") + "00"
    whole = Image.new("RGBA", (right - left, bottom - top), clear)
    for column, row, image in placed:
        whole.alpha_composite(image, (column - left, row - top))
    drop = (height - y) * {"ctr": 0.5, "b": 1.0}.get(looks[0].frame_setting("anchor", "t"), 0.0)
    return Drawing(
        whole, left / scale, top / scale + drop, whole.width / scale, whole.height / scale
    )


def _word(text: str, look: Look, run: Any, fonts: Any, *, breaks_before: bool) -> _Word:
    kept = escape(text).replace(" ", "\u00a0")
    source = f'<math><mtext mathvariant="sans-serif">{kept}</mtext></math>'
    formula = typeset(
        source,
        syntax="mathml",
        size=min(look.size(run), 1000),
        display=False,
        errors="render",
        fallback_fonts=fonts,
    )
    for error in formula.errors[:1]:
        warnings.warn(
            f"in the picture of a slide's text, {error.message}: {error.hint}", stacklevel=1
        )
    return _Word(formula, look.color(run), breaks_before)


def _words(look: Look, contents: Contents) -> Iterator[_Word | None]:
    """None ends a line."""
    run, blank = None, False
    for child in look.paragraph:
        if formula := contents.formulas.get(child):
            word = _Word(formula, look.color(run), blank)
            yield from (None, word, None) if formula.display else (word,)
            blank = False
        elif child.tag == A + "br":
            yield None
        elif child.tag in (A + "r", A + "fld"):
            run = child
            for text in re.findall(r"\S+\s*|\s+", child.findtext(A + "t", "")):
                yield _word(text, look, run, contents.fonts, breaks_before=blank)
                blank = text[-1].isspace()


def _lines(look: Look, contents: Contents, width: float) -> Iterator[_Line]:
    margin = int(look.setting("marL", "0")) / EMU_IN_A_POINT
    wraps = look.frame_setting("wrap", "square") != "none"
    rows: list[list[_Word]] = [[]]
    used = margin
    for word in _words(look, contents):
        is_full = word and wraps and word.breaks_before and used + word.formula.width > width
        if (word is None or is_full) and rows[-1]:
            rows.append([])
            used = margin
        if word:
            rows[-1].append(word)
            used += word.formula.width
    size = look.size(look.paragraph.find(A + "r"))
    for row in [row for row in rows if row] or [[]]:
        is_display = any(word.formula.display for word in row)
        share = 0.5 if is_display else _SLACK_BEFORE.get(look.setting("algn", "l"), 0.0)
        x = margin + share * (width - margin - sum(word.formula.width for word in row))
        words = []
        if row is rows[0] and row and not is_display and (bullet := look.bullet()):
            hanging = int(look.setting("indent", "0")) / EMU_IN_A_POINT
            words.append((x + hanging, _word(bullet, look, None, (), breaks_before=False)))
        for word in row:
            words.append((x, word))
            x += word.formula.width
        room = _DESCENT * size if is_display else 0.0
        height = max([_ASCENT * size, *(word.formula.height + room for word in row)])
        yield _Line(words, height, max([_DESCENT * size, *(w.formula.depth + room for w in row)]))
