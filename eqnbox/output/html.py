"""A formula for a web page or an EPUB: a picture for the eye and MathML for a screen reader.

The markup is one line that is both HTML and XHTML. It is made of spans, so that it may stand in a
paragraph, and carries its own style, which also overrides what themes set on every `img` or `svg`.
"""

from __future__ import annotations

import re
from html import escape

from ..errors import EqnboxError
from ..ship import Page
from ..tree import BASE_SIZE
from .canvas import GRID, grid_frame, pixel_frame, pixels_per_unit
from .svg import inline_svg

_WIDEST_INLINE = 16  # Ems: about a phone's column of text.
_SCROLLING = "overflow-x:auto;overflow-y:hidden"
_UNSEEN = (
    "position:absolute;left:0;top:0;width:1px;height:1px;overflow:hidden;"
    "clip:rect(0,0,0,0);white-space:nowrap"
)
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def html(
    page: Page,
    mathml: str,
    source: str,
    *,
    display: bool,
    image: str | None,
    dpi: float | None,
    margin: float,
) -> str:
    if image is None and dpi is not None:
        raise EqnboxError("dpi describes an image, and none is given", "add image=URL")
    if image is not None and not (isinstance(image, str) and image):
        raise EqnboxError(f"image cannot be {image!r}", "give the URL of a file, as a string")
    if dpi is None:
        frame, em = grid_frame(page, margin), BASE_SIZE * GRID
    else:
        frame, em = pixel_frame(page, margin, dpi), BASE_SIZE * pixels_per_unit(page, dpi)
    width, height, baseline, left = (length / em for length in frame)
    on_baseline = f"vertical-align:{ems(baseline - height)}"

    if display:
        # The padding keeps the scrolling box, which snaps to pixels, from shaving the ink.
        outer = f"display:block;margin:.5em 0;padding:1px;{_SCROLLING}"
        inner = "display:block;margin:0 auto"
    elif width > _WIDEST_INLINE:
        outer = f"display:inline-block;max-width:100%;{on_baseline};{_SCROLLING}"
        inner = "display:block;margin:0"
    else:
        # Ink outside the formula's box takes no room in the line, as in TeX.
        right = width - left - page.box.width / BASE_SIZE
        outer = "white-space:nowrap"
        inner = f"display:inline-block;{on_baseline};margin:0 {ems(-right)} 0 {ems(-left)}"

    size = f"width:{ems(width)};height:{ems(height)};max-width:none;max-height:none"
    if image is None:
        lengths = f'width="{ems(width)}" height="{ems(height)}"'
        style = f'style="{inner};{size};overflow:visible"'
        picture = inline_svg(page, frame, f'{lengths} aria-hidden="true" {style}')
    else:
        names = f'src="{escaped(image)}" alt="{escaped(source)}"'
        picture = f'<img {names} aria-hidden="true" style="{inner};{size}"/>'
    kind = "display" if display else "inline"
    return (
        f'<span class="eqnbox eqnbox-{kind}" style="position:relative;{outer}">'
        f'{picture}<span style="{_UNSEEN}">{one_line(mathml)}</span></span>'
    )


def ems(length: float) -> str:
    return f"{round(length, 4) + 0.0:.10g}em"


def escaped(text: str) -> str:
    """For an attribute or an element, in HTML or XHTML."""
    return one_line(escape(fit_for_xml(text)))


def fit_for_xml(text: str) -> str:
    return _NOT_IN_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def one_line(markup: str) -> str:
    """A blank line would end the element for a Markdown reader."""
    return markup.replace("\r", "&#13;").replace("\n", "&#10;")
