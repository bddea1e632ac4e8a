"""Math for pandoc's HTML and EPUB writers: `pandoc --filter eqnbox-pandoc`."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

import click

from .. import EqnboxError, Typesetter, __version__
from ._page import (
    ENVIRONMENTS,
    FENCES,
    REFERENCE,
    Outcome,
    Snippet,
    in_file,
    set_page,
    without_place,
)

__all__ = ["main"]

_Element = dict[str, Any]
"""In pandoc's JSON, "t" is the type and "c" the contents."""

_WRITES_HTML = re.compile(r"(chunked)?html[45]?|epub[23]?|revealjs|slidy|slideous|dzslides|s5")
_RAW_MATH = re.compile(rf"\\begin\{{{ENVIRONMENTS}\}}.*", re.DOTALL)
_POSITION = re.compile(r"(?:(.*)@)?(\d+):\d+-")
_OPTIONS = ("eqnbox-macros", "eqnbox-font", "eqnbox-fallback-fonts")


class _Context(NamedTuple):
    """`is_also_text` where pandoc makes plain text too: of titles, headings and images."""

    position: str = ""
    is_also_text: bool = False


class _Site(NamedTuple):
    element: _Element
    snippet: Snippet
    context: _Context
    heading: str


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
        _set_document(meta, blocks)
        data = json.dumps(document).encode()
    sys.stdout.buffer.write(data)


def _set_document(meta: dict[str, _Element], blocks: list[_Element]) -> None:
    shown = [value for key, value in meta.items() if key not in _OPTIONS]
    sites = [*_sites(shown, _Context(is_also_text=True)), *_sites(blocks, _Context())]
    outcomes = set_page(_typesetter(meta), [site.snippet for site in sites])
    for site, outcome in zip(sites, outcomes, strict=True):
        if site.element["t"] == "Link" and not outcome.link:
            continue  # It refers to a section or a figure.
        for problem in outcome.problems:
            click.echo(f"[WARNING] {_report(problem, site)}", err=True)
        span = _span("", _inlines(outcome, site.context))
        is_block = site.element["t"] in ("RawBlock", "CodeBlock")
        site.element.update({"t": "Para", "c": [span]} if is_block else span)


def _typesetter(meta: dict[str, _Element]) -> Typesetter:
    macros, font, fallbacks = (meta.get(name, {}) for name in _OPTIONS)
    paths = fallbacks["c"] if fallbacks.get("t") == "MetaList" else [fallbacks]
    try:
        if macros.get("t") == "MetaMap":
            raise EqnboxError("eqnbox-macros must be a preamble", "write \\newcommand lines")
        return Typesetter(
            numbering=True,
            macros=_text(macros),
            font=_text(font).strip(),
            fallback_fonts=[_text(path).strip() for path in paths if path],
        )
    except EqnboxError as error:
        raise click.ClickException(f"eqnbox cannot use its macros or fonts:\n{error}") from None


def _walk(value: Any, context: _Context) -> Iterator[tuple[_Element, _Context]]:
    """Every element in reading order, with what it inherits."""
    match value:
        case {"t": str(kind)}:
            if kind in ("Span", "Div", "CodeBlock"):
                position = dict(value["c"][0][2]).get("data-pos", context.position)
                context = context._replace(position=position)
            elif kind in ("Header", "Image", "Figure"):
                context = context._replace(is_also_text=True)
            yield value, context
            yield from _walk(value.get("c"), context)
        case dict() | list():
            for child in value.values() if isinstance(value, dict) else value:
                yield from _walk(child, context)


def _sites(elements: list[_Element], outermost: _Context) -> Iterator[_Site]:
    heading = ""
    for element, context in _walk(elements, outermost):
        if element["t"] == "Header":
            heading = _text(element).strip()
        elif snippet := _snippet(element):
            yield _Site(element, snippet, context, heading)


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


def _inlines(outcome: Outcome, context: _Context) -> list[_Element]:
    if outcome.link:
        text = [{"t": "Str", "c": outcome.link.text}]
        return [{"t": "Link", "c": [["", [], []], text, [f"#{outcome.link.anchor}", ""]]}]
    inlines: list[_Element] = [{"t": "RawInline", "c": ["html", outcome.html()]}]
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


def _report(error: EqnboxError, site: _Site) -> str:
    """A filter learns of files and lines only from a reader with the extension `sourcepos`."""
    if position := _POSITION.match(site.context.position):
        path, line = position[1], int(position[2])
        placed = path and in_file(error, path, line)
        return placed.report(path) if placed else error.report(path, line=line + error.line - 1)
    return (f"under {site.heading!r}: " if site.heading else "") + without_place(error)
