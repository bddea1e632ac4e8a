"""The typesetters that are compared. Each is imported only in the process that measures it."""

from __future__ import annotations

import io
from collections.abc import Callable

Render = Callable[[str, bool], str | bytes]
"""From LaTeX, and whether it is display, to a finished picture."""

DPI = 300


def eqnbox_svg() -> Render:
    import eqnbox

    return lambda source, display: eqnbox.typeset(source, syntax="tex", display=display).svg()


def eqnbox_png() -> Render:
    import eqnbox

    return lambda source, display: eqnbox.typeset(source, syntax="tex", display=display).png(
        dpi=DPI
    )


def mathra_svg() -> Render:
    import mathra

    return lambda source, display: mathra.tex_to_svg(source, display=display)


def quickjax_svg() -> Render:
    import quickjax

    return lambda source, display: quickjax.render(source, display=display)


def ziamath_svg() -> Render:
    import ziamath

    return lambda source, display: ziamath.Latex(source, inline=not display).svg()


def mathtext_png() -> Render:
    from matplotlib.mathtext import math_to_image

    def render(source: str, display: bool) -> bytes:
        file = io.BytesIO()
        math_to_image(f"${source}$", file, dpi=DPI, format="png")
        return file.getvalue()

    return render


CONTENDERS: dict[str, Callable[[], Render]] = {
    "eqnbox-svg": eqnbox_svg,
    "mathra-svg": mathra_svg,
    "quickjax-svg": quickjax_svg,
    "ziamath-svg": ziamath_svg,
    "eqnbox-png": eqnbox_png,
    "mathtext-png": mathtext_png,
}
