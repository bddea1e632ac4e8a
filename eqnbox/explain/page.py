"""One self-contained web page: source, tree and picture, which light each other up."""

from __future__ import annotations

from html import escape
from importlib.resources import files
from itertools import pairwise
from string import Template

from eqnbox import Formula

from .outlines import drawing
from .parts import COLUMNS, Part, parts_of
from .wording import excerpt, number, visible

_LEAST_EM = 14  # Points. A picture that would have to be smaller scrolls.


def page_html(formula: Formula) -> str:
    parts = parts_of(formula)
    template = Template(files(__package__).joinpath("page.html").read_text("utf-8"))
    return template.substitute(
        title=escape(excerpt(formula.source, (0, len(formula.source)))),
        source=_source(formula.source, parts),
        columns="".join(f"<th>{name}</th>" for name in COLUMNS),
        rows="\n".join(_row(place, part) for place, part in enumerate(parts)),
        least_width=number(_LEAST_EM * formula.width / formula.size),
        picture=drawing(formula, parts, on_paper=False),
    )


def _source(source: str, parts: list[Part]) -> str:
    """The text, cut wherever a box begins or ends. Each cut belongs to the least box around it.

    Elements cannot simply nest, since a macro's boxes need not follow the order of the text.
    """
    owners = [0] * len(source)
    spans = [(place, *part.span) for place, part in enumerate(parts) if not part.is_piece]
    for place, start, end in sorted(spans, key=lambda each: (each[1] - each[2], -each[0])):
        owners[start:end] = [place] * (end - start)
    cuts = sorted({0, len(source), *(offset for part in parts for offset in part.span)})
    return "".join(
        f'<span data-box="{owners[start]}" data-start="{start}">{_text(source[start:end])}</span>'
        for start, end in pairwise(cuts)
    )


def _text(source: str) -> str:
    return escape(visible(source.replace("\r\n", "\n").replace("\r", "\n")))


def _row(place: int, part: Part) -> str:
    start, end = part.span
    figures = "".join(f"<td>{figure}</td>" for figure in part.figures())
    return (
        f'<tr data-box="{place}" data-start="{start}" data-end="{end}" tabindex="0">'
        f'<th scope="row" style="--level:{part.level}">{escape(part.label)}</th>{figures}</tr>'
    )
