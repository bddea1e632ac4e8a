"""Rewrite all that is generated in the manual: its pictures, gallery and table of commands.

python scripts/redraw.py [FOLDER]

Needs Graphviz's `dot`, and Chromium.
"""

from __future__ import annotations

import sys
from pathlib import Path

import command_table
import explain_pictures
import gallery


def main(docs: Path) -> None:
    images = docs / "images"
    images.mkdir(parents=True, exist_ok=True)
    gallery.draw(images)
    explain_pictures.draw(images)
    (docs / "gallery.md").write_text(gallery.page(), encoding="utf-8")
    (docs / "latex-commands.md").write_text(command_table.page(), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "docs")
