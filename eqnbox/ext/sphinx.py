"""Math for Sphinx's HTML and EPUB builders: `extensions = ["eqnbox.ext.sphinx"]`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from hashlib import sha256
from html import unescape
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote
from weakref import WeakKeyDictionary

from docutils import nodes
from docutils.utils import get_source_line
from sphinx.addnodes import start_of_file
from sphinx.builders.epub3 import Epub3Builder
from sphinx.config import ENUM
from sphinx.errors import ConfigError
from sphinx.locale import _
from sphinx.util import logging
from sphinx.util.math import get_node_equation_number

from .. import EqnboxError, __version__
from ..documents.sequence import Snippet
from ..output.web import WebPage
from ._page import Link, Outcome, in_file, set_page, without_place
from ._site import OPTIONS, Markup, Site, usable

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.builders import Builder
    from sphinx.config import Config
    from sphinx.util.typing import ExtensionMetadata
    from sphinx.writers.html5 import HTML5Translator

__all__ = ["setup"]

_logger = logging.getLogger(__name__)

_Math = nodes.math | nodes.math_block
_LABEL = re.compile(r"\\label\{([^{}]*)\}")
_DPI = 288  # 40 pixels to the em: sharp where a screen has two dots to a pixel.
_STYLE = """
/* A PNG cannot take the text's colour, so it gets a white ground where the text is light. */
.eqnbox img {
  --ground: oklch(from currentColor 1 0 0 / calc((l - .6) * 100));
  background: var(--ground);
  box-shadow: 0 0 0 .07em var(--ground);
}
.eqnbox-display img { padding: .15em; box-sizing: content-box; box-shadow: none; }
"""
_pages: WeakKeyDictionary[HTML5Translator, WebPage] = WeakKeyDictionary()


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_config_value("eqnbox_macros", "", "html", (str, dict))
    app.add_config_value("eqnbox_packages", [], "html", (list, tuple, str))
    app.add_config_value("eqnbox_scale", "", "html", (float, int, str, type(None)))
    app.add_config_value("eqnbox_numbering", "", "html", (str, bool))
    app.add_config_value("eqnbox_standalone", None, "html", (bool, str, type(None)))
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
    _follow_mathjax(config)
    try:
        _site(config)
    except EqnboxError as error:
        raise ConfigError(f"eqnbox cannot use its options:\n{error}") from None


def _follow_mathjax(config: Config) -> None:
    """What conf.py tells MathJax stands for each of our options that it leaves unset."""
    names = "mathjax_config", "mathjax2_config", "mathjax3_config", "mathjax4_config"
    tex: dict[str, Any] = {}
    for given in (getattr(config, name, None) or {} for name in names):
        for key in "TeX", "tex":
            tex |= given.get(key) or {}
    listed = tex.get("packages") or [name.removesuffix(".js") for name in tex.get("extensions", ())]
    macros, packages, faults = usable(
        {} if config.eqnbox_macros else tex.get("macros") or tex.get("Macros") or {},
        listed.get("[+]", ()) if isinstance(listed, dict) else listed,
    )
    for fault in faults:
        _logger.warning("of MathJax's configuration, %s", fault, type="eqnbox", subtype="mathjax")
    config.eqnbox_macros = config.eqnbox_macros or macros
    config.eqnbox_packages = config.eqnbox_packages or packages
    if config.eqnbox_numbering == "":
        older = tex.get("equationNumbers", {}).get("autoNumber")
        config.eqnbox_numbering = tex.get("tags") or older or "none"


def _site(config: Config) -> Site:
    return Site(**{name: config[f"eqnbox_{name}"] for name in OPTIONS if name != "stylesheet"})


def _is_in_use(builder: Builder) -> bool:
    return getattr(builder, "math_renderer_name", None) == "eqnbox"


def _add_style(app: Sphinx) -> None:
    if _is_in_use(app.builder):
        path = Path(app.outdir, "_static", "eqnbox.css")
        path.parent.mkdir(parents=True, exist_ok=True)
        is_book = isinstance(app.builder, Epub3Builder)
        shared = _site(app.config).css("div.math.eqnbox-numbered", is_book=is_book)
        path.write_text(shared + _STYLE, encoding="utf-8")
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
        site = _site(writer.config)
        [copied] = set_page(site.options, [_snippet(node)])
        if copied.errors:
            return str(writer.encode(node.astext()))
        return copied.html(site.page(styled=True, moves=True))
    if writer not in _pages:
        markup: Markup = "epub" if isinstance(writer.builder, Epub3Builder) else "html"
        _pages[writer] = _site(writer.config).page(markup, styled=True)
    # Another extension may write nodes that are not in the document.
    for root in writer.document, node:
        if "eqnbox" not in node:
            _set_document(writer, root)
    outcome: Outcome = node["eqnbox"]
    if outcome.link and isinstance(node, nodes.math):
        return outcome.link.html()
    is_png = writer.config.eqnbox_format == "png"
    image = _png(writer.builder, node, outcome) if is_png else None
    return outcome.targets() + outcome.html(_pages[writer], image=image)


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
    """Leave its Outcome on each formula. They are set together, since macros last for a page."""
    found = [*_formulas(document, writer.docnames[0])]
    numbers = {
        label.strip(): Link(node["ids"][0], _number(writer, node, docname))
        for node, docname in found
        if isinstance(node, nodes.math_block) and node.get("number")
        for label in (node["label"], *_LABEL.findall(node.astext()))
    }
    snippets = [_snippet(node) for node, _docname in found]
    outcomes = set_page(_site(writer.config).options, snippets, numbers)
    for (node, _docname), outcome in zip(found, outcomes, strict=True):
        for problem in outcome.problems:
            _warn(problem, node)
        node["eqnbox"] = outcome


def _formulas(node: nodes.Node, docname: str) -> Iterator[tuple[_Math, str]]:
    """Those not yet set, each with its file. The builder `singlehtml` makes one page of many."""
    if isinstance(node, _Math) and "eqnbox" not in node and not _is_in_contents(node):
        yield node, docname
    for child in node.children:
        yield from _formulas(child, node["docname"] if isinstance(node, start_of_file) else docname)


def _number(writer: HTML5Translator, node: nodes.math_block, docname: str) -> str:
    """Sphinx looks for it in the file that is being written."""
    writer.docnames.append(docname)
    try:
        return str(get_node_equation_number(writer, node))
    finally:
        writer.docnames.pop()


def _snippet(node: _Math) -> Snippet:
    source = node.astext()
    if isinstance(node, nodes.math):
        return Snippet(source, display=False)
    if not (node.get("no-wrap") or node.get("nowrap")):
        # A blank line parts two equations. The break takes the place of one, to keep lines in step.
        source = re.sub(r"(?<=\S)(?<!\\\\)\n\n(?=\s*\S)", r"\n\\\\\n", source)
    return Snippet(source, True, own={"numbering": False} if node.get("number") else None)


def _png(builder: Builder, node: _Math, outcome: Outcome) -> tuple[str, float] | None:
    if outcome.formula is None:
        return None
    name = f"math/{sha256(outcome.formula.svg().encode()).hexdigest()[:20]}.png"
    path = Path(builder.outdir, builder.imagedir, name)
    try:
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            outcome.formula.save(path, dpi=_DPI)
    except EqnboxError as too_large:
        _warn(too_large, node)
        return None
    return f"{builder.imgpath}/{name}", _DPI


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
