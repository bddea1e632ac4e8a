"""The style sheet for the markup of `web.py`. It has no `<` or `&`, so that XHTML may hold it."""

from __future__ import annotations

import re

_RULES = r"""
/* With no specificity, so that a site's own size replaces this one. */
:where(span.eqnbox) { font-size: SIZE }
/* Larger math does not spread the lines of its paragraph, unless its ink needs the room. */
.eqnbox-inline { position: relative; line-height: 0; white-space: nowrap }
.eqnbox-display { position: relative; display: block; margin: 1.1em 0; line-height: 0 }
.eqnbox-part {
  position: relative; display: inline-block; line-height: 0; text-indent: 0; direction: ltr
}
/* Themes and resets have their own ideas for every picture. */
.eqnbox-part > svg, .eqnbox-tags > svg {
  display: inline !important; max-width: none !important; max-height: none !important;
  margin: 0 !important; vertical-align: baseline !important; overflow: visible !important
}
/* Chromium puts a picture's top on a whole pixel, and its baseline should be on one too. */
.eqnbox-inline > .eqnbox-part > svg:first-child {
  height: calc-size(auto, round(up, size, 1px)) !important
}
.eqnbox-part > svg + svg { display: block !important }
/* A word joiner at each end keeps brackets and punctuation on the formula's line. */
.eqnbox-inline:before, .eqnbox-inline:after { content: "\2060" }
.eqnbox-inline > span:empty:before { content: "\200b"; white-space: normal }
.eqnbox-part > img { display: block; max-width: none; margin: 0 auto; user-select: none }
.eqnbox-display > .eqnbox-part { display: block; min-width: 0; padding: .1em; text-align: center }
/* The two sides grow alike, which centres the formula. The numbers' side never shrinks. */
.eqnbox-tagged { display: flex }
.eqnbox-tagged:before, .eqnbox-tags { content: ""; flex: 1 1 0 }
.eqnbox-tags { padding: .1em 0; text-align: right; white-space: nowrap; direction: ltr }
.eqnbox-tags > svg { padding-left: .8em; box-sizing: content-box }
.eqnbox-spoken {
  position: absolute; left: 0; top: 0; width: 1px; height: 1px; overflow: hidden;
  clip: rect(0, 0, 0, 0); contain: strict; -webkit-user-select: none; user-select: none
}
/* MathML's boxes are blocks, which would leave a line break in what is copied. */
.eqnbox-spoken * { display: inline }
.eqnbox-part > code { display: none }
/* WeasyPrint, which alone knows footnotes, shows the source where outlines would be missing. */
.eqnbox ::footnote-call, .eqnbox-part:has(use) > svg { display: none !important }
.eqnbox ::footnote-call, .eqnbox-part:has(use) > code { display: block; line-height: 1 }
@media screen {
  /* A screen loses hairlines that print would keep. */
  .eqnbox-part > svg, .eqnbox-tags > svg {
    stroke: currentColor; stroke-width: 5px; stroke-linejoin: round
  }
  .eqnbox-wide { display: inline-grid; max-width: calc(100% - 2em); padding-top: .1em }
  td .eqnbox-wide, th .eqnbox-wide { max-width: none }
  .eqnbox-wide, .eqnbox-display > .eqnbox-part { overflow: auto hidden }
  /* One vast letter, pushed out of sight. The space after it shows a selection. */
  span.eqnbox > span.eqnbox-part > code {
    all: unset; display: block !important; position: absolute; inset: 0; overflow: clip;
    font: 24em/1 serif; letter-spacing: 9em; text-indent: -2em; white-space: pre;
    color: transparent; opacity: .45; -webkit-user-select: all; user-select: all
  }
  .eqnbox-inline > .eqnbox-part > code { margin-bottom: -.0125em !important }
}
/* A phone shows no scroll bar, so an edge fades while there is more beyond it. */
@supports (animation-timeline: scroll()) {
  .eqnbox-wide, .eqnbox-display > .eqnbox-part {
    animation: eqnbox-more linear; animation-timeline: scroll(self x)
  }
}
@keyframes eqnbox-more { 0%, 98% { mask: linear-gradient(to left, transparent, #000 2em) } }
"""
# Sphinx writes its own number before the formula.
_SPHINX_NUMBERS = """
.math:has(> .eqno ~ .eqnbox-display) { display: flex; align-items: center }
.math:has(> .eqno ~ .eqnbox-display):before { content: ""; flex: 1 1 0 }
.math > .eqno ~ .eqnbox-display { min-width: 0 }
div.math > span.eqno:has(~ .eqnbox-display) {
  order: 1; flex: 1 1 0; position: static; transform: none; text-align: right; white-space: nowrap
}
"""


def style_sheet(size: str, *, for_sphinx: bool) -> str:
    """One line. `size` is the formulas' font size, as a CSS length."""
    rules = re.sub(r"/\*.*?\*/", "", _RULES.replace("SIZE", size) + _SPHINX_NUMBERS * for_sphinx)
    return re.sub(r"\s*([{};>~+,]|: )\s*", lambda sign: sign[1].strip(), " ".join(rules.split()))
