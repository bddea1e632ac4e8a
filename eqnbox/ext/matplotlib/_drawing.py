"""Measuring and drawing a line of words and formulas. The words are the renderer's own text."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_hex, to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.patheffects import PathEffectRenderer
from matplotlib.textpath import TextToPath, text_to_path
from matplotlib.transforms import Affine2D

from ... import Formula
from ._labels import SIZE, Labels

_CODES = {"M": [Path.MOVETO], "L": [Path.LINETO], "C": [Path.CURVE4] * 3, "Z": [Path.CLOSEPOLY]}

_LARGEST_CRISP_EM = 100
"""Pixels. Above this, rounding rules to whole pixels no longer shows."""

_Layer = tuple[str | None, Path]
"""All that is painted at once in one colour; None is the text's own."""


class Line:
    """Lengths are in the renderer's unit. A TextToPath can stand for a renderer, in points."""

    def __init__(self, labels: Labels, text: str, font: FontProperties, renderer: Any) -> None:
        self._font, self._renderer = font, renderer
        size = font.get_size_in_points()
        self._em = size if isinstance(renderer, TextToPath) else renderer.points_to_pixels(size)
        self._zoom = self._em * labels.scale / SIZE
        self._words: list[tuple[float, str]] = []
        self._formulas: list[tuple[float, Formula]] = []
        x = height = depth = 0.0
        for part in labels.parts(text, font):
            if isinstance(part, str):
                indent, advance, above, below = _word_metrics(renderer, part, font)
                if part.strip():
                    self._words.append((x + indent, part.strip()))
            else:
                advance, above, below = (length * self._zoom for length in _metrics(part))
                self._formulas.append((x, part))
            x, height, depth = x + advance, max(height, above), max(depth, below)
        self.extent = x, height + depth, depth

    def draw(self, gc: Any, x: float, y: float, angle: float) -> None:
        """The arguments are those of `draw_text`, for which y may point down."""
        renderer = self._renderer
        page_height = renderer.get_canvas_width_height()[1]
        place = (
            Affine2D().rotate_deg(angle).translate(x, page_height - y if renderer.flipy() else y)
        )
        if isinstance(renderer, PathEffectRenderer):
            # As one path, so that the stroke around a word does not cover its neighbour.
            self._fill(gc, self._layers(with_words=True), place)
            return
        crisp = (
            isinstance(renderer, RendererAgg)
            and angle % 90 == 0
            and gc.get_antialiased()
            and gc.get_snap() is not False
            and 1 <= self._zoom * SIZE <= _LARGEST_CRISP_EM
        )

        def origin(offset: float) -> tuple[float, float]:
            right, up = place.transform((offset, 0))
            return (np.floor(right + 0.5), np.floor(up + 0.5)) if crisp else (right, up)

        for offset, words in self._words:
            right, up = origin(offset)
            down = page_height - up if renderer.flipy() else up
            renderer.draw_text(gc, right, down, words, self._font, angle, False)
        if crisp:
            for offset, formula in self._formulas:
                self._paste(gc, formula, origin(offset), angle)
        else:
            self._fill(gc, self._layers(with_words=False), place)

    def text_path(self) -> tuple[Any, Any]:
        """The vertices and codes of all colours together, as `get_text_path` gives them."""
        paths = [path for _, path in self._layers(with_words=True)]
        if not paths:
            return np.empty((0, 2)), np.empty(0, Path.code_type)
        whole = Path.make_compound_path(*paths)
        return whole.vertices * (TextToPath.FONT_SCALE / self._em), whole.codes

    def _layers(self, *, with_words: bool) -> Iterator[_Layer]:
        for x, words in self._words if with_words else ():
            vertices, codes = text_to_path.get_text_path(self._font, words)
            if len(codes):
                shrunk = np.multiply(vertices, self._em / TextToPath.FONT_SCALE)
                yield None, Path(np.add(shrunk, (x, 0)), codes)
        for x, formula in self._formulas:
            for color, path in _paths(formula):
                yield color, Path(np.add(path.vertices * self._zoom, (x, 0)), path.codes)

    def _fill(self, gc: Any, layers: Iterator[_Layer], place: Affine2D) -> None:
        own = gc.get_rgb()
        with self._copy_of(gc) as filling:
            filling.set_linewidth(0)
            filling.set_snap(False)
            for color, run in groupby(layers, itemgetter(0)):
                path = Path.make_compound_path(*(path for _, path in run))
                face = to_rgba(color, own[3]) if color else own
                self._renderer.draw_path(filling, path, place, face)

    def _paste(self, gc: Any, formula: Formula, origin: tuple[float, float], angle: float) -> None:
        """Our own pixels, one to one, which have crisp rules and no seam in a tall sign."""
        dpi, own = 72 * self._zoom, gc.get_rgb()
        width, height, baseline, left = formula.picture(dpi=dpi)
        pixels = np.array(formula.image(dpi=dpi, color=to_hex(own)))
        if own[3] < 1:
            pixels[..., 3] = pixels[..., 3] * own[3] + 0.5
        corners = (-left, baseline - height), (width - left, baseline)
        x, y = Affine2D().rotate_deg(angle).translate(*origin).transform(corners).min(axis=0)
        bottom_up = np.rot90(pixels, round(angle / 90))[::-1]
        with self._copy_of(gc) as opaque:
            opaque.set_alpha(1)
            self._renderer.draw_image(opaque, round(x), round(y), bottom_up)

    @contextmanager
    def _copy_of(self, gc: Any) -> Iterator[Any]:
        copied = self._renderer.new_gc()
        copied.copy_properties(gc)
        yield copied
        copied.restore()


@lru_cache(maxsize=1024)
def _metrics(formula: Formula) -> tuple[float, float, float]:
    """The advance, and how far the box or its ink reaches above and below the baseline."""
    picture = formula.picture()
    return formula.width, picture.baseline, picture.height - picture.baseline


@lru_cache(maxsize=256)
def _paths(formula: Formula) -> list[_Layer]:
    """Shapes of one colour are joined, so that a translucent text is even where they overlap."""
    layers = []
    for color, outlines in groupby(formula.outlines(), attrgetter("color")):
        numbers: list[float] = []
        codes: list[Any] = []
        for outline in outlines:
            for letter, coordinates in outline.path:
                numbers += coordinates or numbers[-2:]
                codes += _CODES[letter]
        layers.append((color, Path(np.array(numbers).reshape(-1, 2), codes)))
    return layers


_MOST_MEASURED = 1024
_measured: WeakKeyDictionary[Any, dict[object, tuple[float, ...]]] = WeakKeyDictionary()


def _word_metrics(renderer: Any, words: str, font: FontProperties) -> tuple[float, ...]:
    """The width of the leading blanks and of the whole, and the height and depth."""
    known = _measured.setdefault(renderer, {})
    key = words, font.copy()
    if key not in known:
        if len(known) >= _MOST_MEASURED:
            known.clear()

        def advance(text: str) -> Any:
            # A renderer measures only ink, so the text is put between two bars.
            around, bars = (
                renderer.get_text_width_height_descent(f"|{inner}|", font, False)[0]
                for inner in (text, "")
            )
            return around - bars

        blanks = words.removesuffix(words.lstrip())
        _, total, depth = renderer.get_text_width_height_descent(words, font, False)
        known[key] = advance(blanks) if blanks else 0.0, advance(words), total - depth, depth
    return known[key]
