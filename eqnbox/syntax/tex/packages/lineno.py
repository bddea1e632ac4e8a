"""Line numbers stand in the margin of a page. Styles put these commands around every display."""

from __future__ import annotations

from ..package import Package

PACKAGE = Package("lineno")

_AROUND_DISPLAYS = """
linenomath linenomathAMS linenomathNonumbers linenomathWithnumbers endlinenomath linenumbers
nolinenumbers
"""

PACKAGE.macros(dict.fromkeys(_AROUND_DISPLAYS.split(), ""), text=True)
