"""Math for pandoc's HTML and EPUB writers: `pandoc --filter eqnbox-pandoc`."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

import click

from .. import EqnboxError, __version__
from ..documents.delimiters import ENVIRONMENTS, FENCES, REFERENCE
from ..documents.sequence import Snippet
from ..output.web import WebPage
from ._page import Outcome, in_file, set_page, without_place
from ._site import OPTIONS, Markup, Site

__all__ = ["main"]

_Element = dict[str, Any]
"""In pandoc's JSON, "t" is the type and "c" the contents."""

_WRITES_HTML = re.compile(r"(chunked)?html[45]?|epub[23]?|revealjs|slidy|slideous|dzslides|s5")
_RAW_MATH = re.compile(rf"\\begin\{{{ENVIRONMENTS}\}}.*", re.DOTALL)
_POSITION = re.compile(r"(?:(.*)@)?(\d+):\d+-")
_OPTIONS = {"eqnbox-" + name.replace("_", "-"): name for name in OPTIONS}


class _Context(NamedTuple):
    """`is_also_text` where pandoc makes plain text too: of titles, headings and images."""

    position: str = ""
    is_also_text: bool = False
    is_heading: bool = False


class _Place(NamedTuple):
    element: _Element
    snippet: Snippet
    context: _Context
    heading: _Element | None


@click.command()
@click.version_option(__version__)
@click.argument("target")
def main(target: str) -> None:
    """Set a document's math. Run it as: pandoc --filter eqnbox-pandoc

    It reads and writes pandoc's JSON, which it leaves as it is unless TARGET is HTML or EPUB.
    """
    data = sys.stdin.buffer.read()
    if _WRITES_HTML.fullmatch(target):
        try:
            document = json.loads(data)
            meta, blocks = document["meta"], document["blocks"]
        except (ValueError, KeyError, TypeError):
            raise click.UsageError("the input is not a document in pandoc's JSON") from None
        _set_document(meta, blocks, target)
        data = json.dumps(document).encode()
    sys.stdout.buffer.write(data)


def _set_document(meta: dict[str, _Element], blocks: list[_Element], target: str) -> None:
    site = _site(meta)
    shown = [value for key, value in meta.items() if key not in _OPTIONS]
    places = [*_places(shown, _Context(is_also_text=True)), *_places(blocks, _Context())]
    outcomes = set_page(site.options, [place.snippet for place in places])
    for place, outcome in zip(places, outcomes, strict=True):
        for problem in outcome.problems if place.element["t"] != "Link" else ():
            click.echo(f"[WARNING] {_report(problem, place)}", err=True)
    for place, outcome, page in zip(places, outcomes, _pages(site, places, target), strict=True):
        if place.element["t"] == "Link" and not outcome.link:
            continue  # It refers to a section or a figure.
        if place.context.is_heading and target in ("epub", "epub3") and not outcome.link:
            # Pandoc would copy the markup into contents that are not declared to hold any.
            continue
        span = _span("", _inlines(outcome, place.context, page))
        is_block = place.element["t"] in ("RawBlock", "CodeBlock")
        place.element.update({"t": "Para", "c": [span]} if is_block else span)


def _pages(site: Site, places: list[_Place], target: str) -> Iterator[WebPage]:
    """For each formula, the page whose style sheet and outlines it may count on.

    Pandoc may copy a title or a heading, or leave it out, and may start a file at any heading. Its
    plain HTML may go on to WeasyPrint, since a filter is not told of `--pdf-engine`.
    """
    markup: Markup = "epub2" if target == "epub2" else "epub" if "epub" in target else "xhtml"
    is_split = "epub" in target or "chunked" in target
    has_style = not is_split and not all(place.context.is_also_text for place in places)
    page = site.page(markup, standalone=target.startswith("html"), moves=is_split)
    heading = None
    for place in places:
        if is_split and place.heading is not heading:
            page, heading = site.page(markup, moves=True), place.heading
        if place.context.is_also_text:
            yield site.page(markup, styled=has_style, moves=True)
        else:
            yield page


def _site(meta: dict[str, _Element]) -> Site:
    try:
        if meta.get("eqnbox-macros", {}).get("t") == "MetaMap":
            raise EqnboxError("eqnbox-macros must be a preamble", "write \\newcommand lines")
        options = {name: _value(meta[key]) for key, name in _OPTIONS.items() if key in meta}
        if isinstance(lines := options.get("macros"), list):
            options["macros"] = "\n".join(lines)
        return Site(**options)
    except EqnboxError as error:
        raise click.ClickException(f"eqnbox cannot use its options:\n{error}") from None


def _value(element: _Element) -> Any:
    match element["t"]:
        case "MetaBool":
            return element["c"]
        case "MetaList":
            return [_text(item).strip() for item in element["c"]]
    return _text(element).strip()


def _walk(value: Any, context: _Context) -> Iterator[tuple[_Element, _Context]]:
    """Every element in reading order, with what it inherits."""
    match value:
        case {"t": str(kind)}:
            if kind in ("Span", "Div", "CodeBlock"):
                position = dict(value["c"][0][2]).get("data-pos", context.position)
                context = context._replace(position=position)
            elif kind in ("Header", "Image", "Figure"):
                context = context._replace(is_also_text=True, is_heading=kind == "Header")
            yield value, context
            yield from _walk(value.get("c"), context)
        case dict() | list():
            for child in value.values() if isinstance(value, dict) else value:
                yield from _walk(child, context)


def _places(elements: list[_Element], outermost: _Context) -> Iterator[_Place]:
    heading = None
    for element, context in _walk(elements, outermost):
        if element["t"] == "Header":
            heading = element
        elif snippet := _snippet(element):
            yield _Place(element, snippet, context, heading)


def _snippet(element: _Element) -> Snippet | None:
    match element["t"], element.get("c"):
        case "Math", [{"t": kind}, source]:
            return Snippet(source, kind == "DisplayMath")
        case "CodeBlock", [[_, [language, *_], _], source] if language in FENCES:
            return Snippet(source, True, FENCES[language])
        case "RawInline" | "RawBlock", ["tex" | "latex", source]:
            if REFERENCE.fullmatch(source.strip()):
                return Snippet(source, False)
            if _RAW_MATH.fullmatch(source.strip()):
                return Snippet(source, True)
        case "Link", [[_, _, [["reference-type", "ref" | "eqref" as kind], [_, label]]], _, _]:
            return Snippet(f"\\{kind}{{{label}}}", False)  # From pandoc's LaTeX reader.
    return None


def _text(value: Any) -> str:
    """What was typed, as far as pandoc's reader has kept it."""
    parts = []
    for element, _ in _walk(value, _Context()):
        match element["t"]:
            case "Str" | "MetaString":
                parts.append(element["c"])
            case "RawInline" | "RawBlock" | "Code" | "CodeBlock" | "Math":
                parts.append(element["c"][1])
            case "Space":
                parts.append(" ")
            case "SoftBreak" | "LineBreak" | "Para":
                parts.append("\n")
    return "".join(parts)


def _inlines(outcome: Outcome, context: _Context, page: WebPage) -> list[_Element]:
    if outcome.link:
        text = [{"t": "Str", "c": outcome.link.text}]
        return [{"t": "Link", "c": [["", [], []], text, [f"#{outcome.link.anchor}", ""]]}]
    inlines: list[_Element] = [{"t": "RawInline", "c": ["html", outcome.html(page)]}]
    if context.is_also_text:
        # Pandoc drops raw HTML from plain text, which would leave a gap in a title.
        source = [{"t": "Str", "c": " ".join(outcome.source.split())}]
        inlines.append(_span("", source, style="display:none"))
    # Pandoc redirects a link to an EPUB's other chapter only if it knows the id.
    for anchor in outcome.anchors:
        inlines = [_span(anchor, inlines)]
    return inlines


def _span(identifier: str, inlines: list[_Element], **attributes: str) -> _Element:
    return {"t": "Span", "c": [[identifier, [], [*attributes.items()]], inlines]}


def _report(error: EqnboxError, place: _Place) -> str:
    """A filter learns of files and lines only from a reader with the extension `sourcepos`."""
    if position := _POSITION.match(place.context.position):
        path, line = position[1], int(position[2])
        placed = path and in_file(error, path, line)
        return placed.report(path) if placed else error.report(path, line=line + error.line - 1)
    under = f"under {_text(place.heading).strip()!r}: " if place.heading else ""
    return under + without_place(error)
