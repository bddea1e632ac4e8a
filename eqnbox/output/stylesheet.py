"""The style sheet for the markup of `web.py`. It has no `<` or `&`, so that XHTML may hold it."""

from __future__ import annotations

import re

_RULES = r"""
/* Larger math does not spread the lines of its paragraph, unless its ink needs the room. */
.eqnbox-inline { position: relative; line-height: 0; white-space: nowrap }
.eqnbox-display { position: relative; display: block; margin: 1.1em 0; line-height: 0 }
.eqnbox-part { position: relative; display: inline-block; line-height: 0; text-indent: 0 }
/* Themes and resets have their own ideas for every picture. */
.eqnbox-part > svg, .eqnbox-tags > svg {
  display: inline !important; max-width: none !important; max-height: none !important;
  margin: 0 !important; vertical-align: baseline !important; overflow: visible !important
}
.eqnbox-part > svg + svg { display: block !important }
/* A word joiner at each end keeps brackets and punctuation on the formula's line. */
.eqnbox-inline:before, .eqnbox-inline:after { content: "\2060" }
.eqnbox-inline > span:empty:before { content: "\200b"; white-space: normal }
.eqnbox-part > img { display: block; max-width: none; margin: 0 auto }
.eqnbox-display > .eqnbox-part { display: block; min-width: 0; padding: .1em; text-align: center }
/* The two sides grow alike, which centres the formula. The numbers' side never shrinks. */
.eqnbox-tagged { display: flex }
.eqnbox-tagged:before, .eqnbox-tags { content: ""; flex: 1 1 0 }
.eqnbox-tags { padding: .1em 0; text-align: end; white-space: nowrap }
.eqnbox-tags > svg { padding-left: .8em; box-sizing: content-box }
.eqnbox-spoken {
  position: absolute; left: 0; top: 0; width: 1px; height: 1px; overflow: hidden;
  clip: rect(0, 0, 0, 0)
}
/* MathML's boxes are blocks, which would leave a line break in what is copied. */
.eqnbox-spoken * { display: inline }
.eqnbox-part > code { display: none }
/* WeasyPrint, which alone knows footnotes, shows the source where outlines would be missing. */
.eqnbox ::footnote-call, .eqnbox-part:has(use) > svg { display: none !important }
.eqnbox ::footnote-call, .eqnbox-part:has(use) > code { display: block; line-height: 1 }
/* It does not see the places to break within what may not wrap. */
.eqnbox ::footnote-call, .eqnbox-inline { white-space: normal }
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
  .eqnbox-spoken, .eqnbox-part > img { -webkit-user-select: none; user-select: none }
  .eqnbox-spoken { contain: strict }
  /* Chromium puts a picture's top on a whole pixel, and its baseline should be on one too. */
  .eqnbox-inline > .eqnbox-part > svg:first-child {
    height: calc-size(auto, round(up, size, 1px)) !important
  }
  /* A phone shows no scroll bar, so an edge fades while there is more beyond it. */
  @supports (animation-timeline: scroll()) {
    .eqnbox-wide, .eqnbox-display > .eqnbox-part {
      animation: eqnbox-more linear; animation-timeline: scroll(self x)
    }
  }
  @keyframes eqnbox-more { 0%, 98% { mask: linear-gradient(to left, transparent, #000 2em) } }
}
"""
# Sphinx writes its own number before the formula, and themes place that in many ways.
_NUMBERED = """
NUMBERED { display: flex; align-items: center }
NUMBERED:before { content: ""; flex: 1 1 0 }
NUMBERED > .eqnbox-display { min-width: 0 }
NUMBERED > span.eqno {
  order: 1; flex: 1 1 0; position: static; transform: none; text-align: end; white-space: nowrap
}
NUMBERED > span.eqno:before { content: ""; margin-left: .8em }
"""


def style_sheet(size: str, numbered: str = "", *, is_book: bool = False) -> str:
    """One line. `size` is a CSS length, and `numbered` selects Sphinx's numbered equations."""
    # With no specificity, a site's own size replaces this one. EPUBCheck refuses such a selector.
    rules = f"{'.eqnbox' if is_book else ':where(.eqnbox)'} {{ font-size: {size} }}{_RULES}"
    rules += numbered and _NUMBERED.replace("NUMBERED", numbered)
    rules = " ".join(re.sub(r"/\*.*?\*/", "", rules).split())
    return re.sub(r"\s*([{};>~+,]|: )\s*", lambda sign: sign[1].strip(), rules)
