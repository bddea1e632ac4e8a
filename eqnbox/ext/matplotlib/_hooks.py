"""All that is changed in matplotlib, and how it is changed back.

matplotlib has no place for another typesetter, so the public methods by which its renderers
measure and draw a line of text are wrapped. So is one private function, `_METRICS`.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any

import matplotlib
import matplotlib.text
from matplotlib.backend_bases import RendererBase
from matplotlib.textpath import TextToPath

from ... import EqnboxError
from ._dialect import TICK
from ._drawing import Line
from ._labels import Labels

_OLDEST, _NEWEST_TESTED = (3, 8), (3, 11)

_METRICS = "_get_text_metrics_with_cache"
"""It would give mathtext's extents for our formulas on a canvas that was drawn before `use`."""
_METRICS_PARAMETERS = ["renderer", "text", "fontprop", "ismath", "dpi"]

_Function = Callable[..., Any]

_in_use: list[Labels] = []
_replaced: list[tuple[object, str, object | None]] = []


def add(labels: Labels) -> None:
    if not _in_use:
        _check_version()
        _wrap(matplotlib.text, _METRICS, _uncached)
        _wrap(TextToPath, "get_text_width_height_descent", _measuring)
        _wrap(TextToPath, "get_text_path", _outlining)
        _adopt(RendererBase)
        # A backend is imported only when a figure first needs it.
        adopting: Any = classmethod(lambda renderer: _adopt(renderer))
        _replace(RendererBase, "__init_subclass__", adopting)
    _in_use.append(labels)


def remove(labels: Labels) -> None:
    if labels in _in_use:
        _in_use.remove(labels)
    while _replaced and not _in_use:
        owner, name, original = _replaced.pop()
        if original is None:
            delattr(owner, name)
        else:
            setattr(owner, name, original)


def _check_version() -> None:
    version = tuple(matplotlib.__version_info__[:2])
    metrics = getattr(matplotlib.text, _METRICS, None)
    is_known = metrics and list(signature(metrics).parameters) == _METRICS_PARAMETERS
    if not (is_known and version >= _OLDEST and version[0] == _NEWEST_TESTED[0]):
        oldest, newest = (".".join(map(str, each)) for each in (_OLDEST, _NEWEST_TESTED))
        raise EqnboxError(
            f"eqnbox cannot set the math of matplotlib {matplotlib.__version__}",
            f"install a matplotlib from {oldest} to {newest}, or a newer eqnbox",
        )


def _adopt(renderer: type[Any]) -> None:
    # The pgf backend hands its texts to LaTeX.
    if renderer.__name__ != "RendererPgf":
        _wrap(renderer, "get_text_width_height_descent", _measuring)
        _wrap(renderer, "draw_text", _drawing)
        for subclass in renderer.__subclasses__():
            _adopt(subclass)


def _wrap(owner: object, name: str, wrapper: Callable[[_Function], _Function]) -> None:
    if original := vars(owner).get(name):
        _replace(owner, name, wraps(original)(wrapper(original)))


def _replace(owner: object, name: str, value: object) -> None:
    _replaced.append((owner, name, vars(owner).get(name)))
    setattr(owner, name, value)


def _is_ours(text: str, ismath: object) -> bool:
    return bool(ismath and _in_use) and ismath != "TeX" and not TICK.fullmatch(text)


# The wrappers keep matplotlib's names for their parameters, since callers use them.


def _uncached(original: _Function) -> _Function:
    def metrics(renderer: Any, text: str, fontprop: Any, ismath: object, dpi: float) -> Any:
        if _is_ours(text, ismath):
            return renderer.get_text_width_height_descent(text, fontprop, ismath)
        return original(renderer, text, fontprop, ismath, dpi)

    return metrics


def _measuring(original: _Function) -> _Function:
    def measure(self: Any, s: str, prop: Any, ismath: object) -> Any:
        if _is_ours(s, ismath):
            return Line(_in_use[-1], s, prop, self).extent
        return original(self, s, prop, ismath)

    return measure


def _drawing(original: _Function) -> _Function:
    def draw(
        self: Any,
        gc: Any,
        x: float,
        y: float,
        s: str,
        prop: Any,
        angle: float,
        ismath: object = False,
        mtext: Any = None,
    ) -> Any:
        if _is_ours(s, ismath):
            return Line(_in_use[-1], s, prop, self).draw(gc, x, y, angle)
        return original(self, gc, x, y, s, prop, angle, ismath, mtext)

    return draw


def _outlining(original: _Function) -> _Function:
    def outline(self: Any, prop: Any, s: str, ismath: object = False, **others: Any) -> Any:
        if _is_ours(s, ismath):
            return Line(_in_use[-1], s, prop, self).text_path()
        return original(self, prop, s, ismath, **others)

    return outline
