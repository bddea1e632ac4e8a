"""A formula that has been set: its geometry, and the pictures of it."""

from __future__ import annotations

import os
from functools import cached_property
from typing import TYPE_CHECKING

from .errors import EqnboxError
from .files import write
from .options import Options
from .output.canvas import GRID, checked_colors, grid_frame, pixel_frame
from .output.svg import svg
from .pipeline import Memory, Result, run

if TYPE_CHECKING:
    from PIL.Image import Image

    from .geometry import Box, Glyph, Outline, Picture, Rule
    from .output.web import Parts


class Formula:
    """What `typeset` returns. Lengths are in points; `height` is above the baseline.

    Pictures take a `color` and a `background` (a CSS name, `#rgb` or `#rrggbb`) and a `margin` in
    points. Each writer but SVG's is imported when it is first used.
    """

    def __init__(self, result: Result, options: Options, before: Memory) -> None:
        self._result = result
        self._page = result.page
        self._recipe = result.source.typed, options, before

    @property
    def source(self) -> str:
        return self._result.source.typed

    @property
    def syntax(self) -> str:
        """The one that was used: "tex", "eqn", "box", "mathml" or "text"."""
        return self._result.syntax

    @property
    def display(self) -> bool:
        return self._result.display

    @property
    def size(self) -> float:
        return float(self._recipe[1].size)

    @property
    def width(self) -> float:
        return self._page.box.width * self._page.scale

    @property
    def height(self) -> float:
        return self._page.box.height * self._page.scale

    @property
    def depth(self) -> float:
        return self._page.box.depth * self._page.scale

    @property
    def errors(self) -> tuple[EqnboxError, ...]:
        """The mistakes that `errors="render"` drew in red."""
        return self._result.errors

    @property
    def warnings(self) -> tuple[EqnboxError, ...]:
        """What was set, but may not be what the writer meant."""
        return self._result.warnings

    @property
    def labels(self) -> dict[str, str]:
        """Each `\\label` of a numbered or tagged line, with its number."""
        return dict(self._result.reading.labels)

    @cached_property
    def box(self) -> Box:
        from .geometry import boxes_of

        return boxes_of(self._page, self._result.source)

    @cached_property
    def glyphs(self) -> tuple[Glyph, ...]:
        from .geometry import glyphs_of

        return glyphs_of(self._page, self._result.source)

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        from .geometry import rules_of

        return rules_of(self._page)

    def outlines(self) -> tuple[Outline, ...]:
        """Each rule, polygon and glyph as a filled path, in the coordinates of `glyphs`."""
        from .output.outlines import outlines

        return outlines(self._page, self._result.source.typed_span)

    def picture(self, *, margin: float = 0, dpi: float | None = None) -> Picture:
        """The size and baseline of `svg()` and `pdf()`, or with a `dpi` those of `png()`."""
        from .geometry import Picture

        if dpi is not None:
            return Picture(*pixel_frame(self._page, margin, dpi))
        scale = self._page.scale
        return Picture(*(steps * scale / GRID for steps in grid_frame(self._page, margin)))

    def svg(
        self, *, color: str | None = None, background: str | None = None, margin: float = 0
    ) -> str:
        """Plain paths. With no `color` they are black, or within a page the text's colour."""
        if color is not None or background is not None:
            color, background = checked_colors(color, background)
        return svg(self._page, grid_frame(self._page, margin), color, background)

    def png(
        self,
        *,
        dpi: float = 300,
        color: str | None = None,
        background: str | None = None,
        margin: float = 0,
    ) -> bytes:
        """An anti-aliased picture that records its dpi."""
        from .output.png import png

        return png(self._page, dpi, color, background, margin)

    def image(
        self,
        *,
        dpi: float = 300,
        color: str | None = None,
        background: str | None = None,
        margin: float = 0,
    ) -> Image:
        """The pixels of `png()` as a Pillow image in mode RGBA."""
        from .output.png import image

        return image(self._page, dpi, color, background, margin)

    def pdf(
        self, *, color: str | None = None, background: str | None = None, margin: float = 0
    ) -> bytes:
        """One page as large as the picture, whose text can be selected and searched."""
        from .output.pdf import pdf

        return pdf(self._page, color, background, margin)

    def mathml(self) -> str:
        """A `<math>` element of MathML Core."""
        from .markup.mathml import mathml

        tree = self._result.reading.tree
        return mathml(tree, display=self.display, source=self.source)

    def omml(self) -> str:
        """Word's own equation: an `m:oMath` element, or `m:oMathPara` for a display.

        Each part that Word has no construct for is named in a UserWarning.
        """
        from .markup.omml import omml

        tree, source = self._result.reading.tree, self._result.source
        return omml(tree, display=self.display, size=self.size, source=source)

    def json(self) -> str:
        """The boxes, glyphs and rules, with the version of the format."""
        from .output.json import geometry_json

        heading = {
            "source": self.source,
            "syntax": self.syntax,
            "display": self.display,
            "size": self.size,
        }
        return geometry_json(self._page, self.box, self.glyphs, heading)

    def html(self, *, image: str | None = None, dpi: float | None = None, margin: float = 0) -> str:
        """Markup that sits on the baseline of the text around it, and takes its size and colour.

        `image` is the URL of a file to show in place of inline SVG: one that `svg()` wrote, or
        `png()` at this `dpi`, with this `margin`.
        """
        from .output.html import html

        return html(
            self._page,
            self.mathml(),
            self.source,
            display=self.display,
            image=image,
            dpi=dpi,
            margin=margin,
        )

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        format: str | None = None,
        dpi: float = 300,
        color: str | None = None,
        background: str | None = None,
        margin: float = 0,
    ) -> None:
        """Write "svg", "png", "pdf", "html", "json" or "mml": by default, what the suffix says.

        An error or an interruption leaves the old file or the new one.
        """
        match str(format or os.path.splitext(path)[1][1:]).lower():
            case "svg":
                data = self.svg(color=color, background=background, margin=margin).encode()
            case "png":
                data = self.png(dpi=dpi, color=color, background=background, margin=margin)
            case "pdf":
                data = self.pdf(color=color, background=background, margin=margin)
            case "html" | "htm":
                data = f"{self.html(margin=margin)}\n".encode()
            case "json":
                data = self.json().encode()
            case "mml":
                data = f"{self.mathml()}\n".encode()
            case _ if format:
                hint = "use svg, png, pdf, html, json or mml"
                raise EqnboxError(f"unknown format {format!r}", hint)
            case _:
                raise EqnboxError(
                    f"cannot tell the format from the name {os.fspath(path)}",
                    "end it in .svg, .png, .pdf, .html, .json or .mml, or give a format",
                )
        write(path, data)

    def __html__(self) -> str:
        """Jinja and MarkupSafe take this as it is, where they would escape a string."""
        return self.html()

    def _repr_html_(self) -> str:
        """Jupyter prefers this, which follows its light or dark theme."""
        return self.html()

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return f"<Formula {self.source!r} ({self.syntax})>"

    def __reduce__(self) -> tuple[object, ...]:
        # Setting it again is quicker than unpickling its boxes, and does not recurse as deeply.
        return _set_again, self._recipe


def web_parts(formula: Formula) -> Parts:
    """What the plug-ins' markup is made of."""
    from .layout.pieces import inline_pieces
    from .output.web import WIDEST_UNBROKEN, Parts

    result, options, pieces = formula._result, formula._recipe[1], []
    if not result.display and result.page.box.width > WIDEST_UNBROKEN and result.syntax != "box":
        pieces = inline_pieces(result.reading.tree, options.fonts())
    starts = [result.source.typed_span(piece.span)[0] for piece in pieces]
    return Parts(result.page, result.display, formula.mathml(), pieces, starts)


def _set_again(source: str, options: Options, before: Memory) -> Formula:
    return Formula(run(source, options, before), options, before)
