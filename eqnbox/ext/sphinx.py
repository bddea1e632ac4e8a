"""Math for Sphinx's HTML and EPUB builders: `extensions = ["eqnbox.ext.sphinx"]`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from hashlib import sha256
from html import unescape
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

from docutils import nodes
from docutils.utils import get_source_line
from sphinx.builders.epub3 import Epub3Builder
from sphinx.config import ENUM
from sphinx.errors import ConfigError
from sphinx.locale import _
from sphinx.util import logging
from sphinx.util.math import get_node_equation_number

from .. import EqnboxError, Typesetter, __version__
from ._page import Outcome, Snippet, in_file, set_page, without_place

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.builders import Builder
    from sphinx.config import Config
    from sphinx.util.typing import ExtensionMetadata
    from sphinx.writers.html5 import HTML5Translator

__all__ = ["setup"]

_logger = logging.getLogger(__name__)

_Math = nodes.math | nodes.math_block
_DPI = 288  # 40 pixels to the em: sharp where a screen has two dots to a pixel.
_STYLE = """\
div.eqnbox-numbered { display: flex; flex-direction: row-reverse; align-items: center; }
div.eqnbox-numbered > .eqnbox { flex: 1; min-width: 0; }
div.eqnbox-numbered > span.eqno { position: static; transform: none; margin-left: .5em; }
/* A PNG cannot take the text's colour, so it gets a white ground where the text is light. */
.eqnbox img {
  --ground: oklch(from currentColor 1 0 0 / calc((l - .6) * 100));
  background: var(--ground);
  box-shadow: 0 0 0 .07em var(--ground);
}
.eqnbox-display img { padding: .15em; box-sizing: content-box; box-shadow: none; }
"""


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_config_value("eqnbox_macros", "", "html", (str, dict))
    app.add_config_value("eqnbox_font", "", "html", (str,))
    app.add_config_value("eqnbox_fallback_fonts", [], "html", (list, tuple, str))
    app.add_config_value("eqnbox_format", "svg", "html", ENUM("svg", "png"))
    app.add_html_math_renderer("eqnbox", (_visit_inline, None), (_visit_display, None))
    app.connect("config-inited", _configure)
    app.connect("builder-inited", _add_style)
    app.connect("build-finished", _declare_in_epub)
    return {"version": __version__, "parallel_read_safe": True, "parallel_write_safe": True}


def _configure(app: Sphinx, config: Config) -> None:
    # Sphinx refuses to choose if conf.py still lists another renderer, such as imgmath.
    config.html_math_renderer = config.html_math_renderer or "eqnbox"
    fallbacks = config.eqnbox_fallback_fonts
    fallbacks = [fallbacks] if isinstance(fallbacks, str) else fallbacks
    config.eqnbox_fallback_fonts = [str(Path(app.confdir, path)) for path in fallbacks]
    config.eqnbox_font = config.eqnbox_font and str(Path(app.confdir, config.eqnbox_font))
    try:
        _typesetter(config)
    except EqnboxError as error:
        raise ConfigError(f"eqnbox cannot use its macros or fonts:\n{error}") from None


def _typesetter(config: Config) -> Typesetter:
    return Typesetter(
        macros=config.eqnbox_macros,
        font=config.eqnbox_font,
        fallback_fonts=config.eqnbox_fallback_fonts,
    )


def _is_in_use(builder: Builder) -> bool:
    return getattr(builder, "math_renderer_name", None) == "eqnbox"


def _add_style(app: Sphinx) -> None:
    if _is_in_use(app.builder):
        path = Path(app.outdir, "_static", "eqnbox.css")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(_STYLE, encoding="utf-8")
        app.add_css_file(path.name)


def _visit_inline(writer: HTML5Translator, node: nodes.math) -> None:
    opener = writer.starttag(node, "span", "", CLASS="math notranslate nohighlight")
    writer.body.append(f"{opener}{_markup(writer, node)}</span>")
    raise nodes.SkipNode


def _visit_display(writer: HTML5Translator, node: nodes.math_block) -> None:
    numbered = " eqnbox-numbered" if node.get("number") else ""
    writer.body.append(
        writer.starttag(node, "div", CLASS=f"math notranslate nohighlight{numbered}")
    )
    if numbered:
        writer.body.append(f'<span class="eqno">({get_node_equation_number(writer, node)})')
        writer.add_permalink_ref(node, _("Link to this equation"))
        writer.body.append("</span>")
    writer.body.append(f"{_markup(writer, node)}</div>\n")
    raise nodes.SkipNode


def _markup(writer: HTML5Translator, node: _Math) -> str:
    if _is_in_page_title(node):
        return str(writer.encode(node.astext()))
    if _is_in_contents(node):
        # The heading's own page reports its mistakes, and may define macros that it needs.
        [copied] = set_page(_typesetter(writer.config), [_snippet(node)])
        return str(writer.encode(node.astext())) if copied.problems else copied.html()
    if "eqnbox" not in node:
        _set_document(writer, list(_ancestors(node))[-1])
    return str(node["eqnbox"])


def _ancestors(node: nodes.Element) -> Iterator[nodes.Element]:
    while node.parent is not None:
        yield (node := node.parent)


def _is_in_page_title(node: _Math) -> bool:
    """Sphinx writes a page's title on its own, for themes to strip of its tags."""
    *_, outermost, _document = node, *_ancestors(node)
    return isinstance(outermost, nodes.title)


def _is_in_contents(node: _Math) -> bool:
    return any(
        "anchorname" in each or (isinstance(each, nodes.topic) and "contents" in each["classes"])
        for each in _ancestors(node)
    )


def _set_document(writer: HTML5Translator, document: nodes.Element) -> None:
    """Leave its markup on each formula. They are set together, since macros last for a page."""
    found = [
        node
        for node in document.findall()
        if isinstance(node, _Math) and "eqnbox" not in node and not _is_in_contents(node)
    ]
    numbers = {
        node["label"]: str(get_node_equation_number(writer, node))
        for node in found
        if isinstance(node, nodes.math_block) and node.get("number")
    }
    outcomes = set_page(_typesetter(writer.config), [*map(_snippet, found)], numbers)
    for node, outcome in zip(found, outcomes, strict=True):
        for problem in outcome.problems:
            _warn(problem, node)
        is_png = writer.config.eqnbox_format == "png"
        node["eqnbox"] = _as_png(writer.builder, node, outcome) if is_png else outcome.html()


def _snippet(node: _Math) -> Snippet:
    source = node.astext()
    if isinstance(node, nodes.math):
        return Snippet(source, display=False)
    if node.get("no-wrap") or node.get("nowrap"):
        return Snippet(source, display=True)
    # A blank line parts two equations. The break takes the place of one, to keep lines in step.
    return Snippet(re.sub(r"(?<=\S)(?<!\\\\)\n\n(?=\s*\S)", r"\n\\\\\n", source), display=True)


def _as_png(builder: Builder, node: _Math, outcome: Outcome) -> str:
    if outcome.formula is None:
        return outcome.html()
    name = f"math/{sha256(outcome.formula.svg().encode()).hexdigest()[:20]}.png"
    path = Path(builder.outdir, builder.imagedir, name)
    try:
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            outcome.formula.save(path, dpi=_DPI)
    except EqnboxError as too_large:
        _warn(too_large, node)
        return outcome.html()
    return outcome.html(image=f"{builder.imgpath}/{name}", dpi=_DPI)


def _warn(error: EqnboxError, node: _Math) -> None:
    """A node knows only the line of its paragraph or directive, so look in the file."""
    path, line = get_source_line(node)
    written = error.source.replace("\n\\\\\n", "\n  \n")
    as_written = EqnboxError(error.message, error.hint, written, error.span)
    # For a title, docutils gives the line of its underline.
    in_title = any(isinstance(each, nodes.title) for each in _ancestors(node))
    placed = path and line and written and in_file(as_written, path, max(1, line - in_title))
    location = f"{Path(str(path)).absolute()}:{placed.line}" if placed else node
    _logger.warning("%s", without_place(error), location=location, type="eqnbox", subtype="formula")


def _declare_in_epub(app: Sphinx, failure: Exception | None) -> None:
    """EPUB's manifest must say which chapters hold MathML or SVG, and Sphinx's cannot."""
    builder, manifest = app.builder, Path(app.outdir, "content.opf")
    if failure or not (isinstance(builder, Epub3Builder) and _is_in_use(builder)):
        return

    def declared(item: re.Match[str]) -> str:
        chapter = Path(app.outdir, unquote(unescape(item[1]))).read_bytes()
        held = [name for name, tag in (("mathml", b"<math "), ("svg", b"<svg ")) if tag in chapter]
        return f'{item[0]} properties="{" ".join(held)}"' if held else item[0]

    chapters = r'href="([^"]+)" media-type="application/xhtml\+xml"(?= />)'
    before = manifest.read_text(encoding="utf-8")
    if (after := re.sub(chapters, declared, before)) != before:
        manifest.write_text(after, encoding="utf-8")
        builder.build_epub()
