"""Redraw the pictures of docs/explain.md. It needs Graphviz, Chromium and Playwright."""

import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

EXAMPLE = ("--syntax", "box", "E sub 1 .height")


def draw(folder: Path) -> None:
    (folder / "explain-boxes.svg").write_bytes(_explain(*EXAMPLE, "--view", "boxes"))
    roots = _explain(r"x = \frac{-b \pm \sqrt{b^2 - 4ac}}{2a}", "--view", "boxes")
    (folder / "explain-roots.svg").write_bytes(roots)
    graph = _explain(*EXAMPLE, "--view", "graph")
    subprocess.run(["dot", "-Tsvg", "-o", folder / "explain-graph.svg"], input=graph, check=True)
    _photograph(_explain(*EXAMPLE, "--view", "page").decode(), folder / "explain-page.png")


def _explain(*arguments: str) -> bytes:
    return subprocess.check_output([sys.executable, "-m", "eqnbox", "explain", *arguments])


def _photograph(html: str, path: Path) -> None:
    """The page, with the pointer on the subscript."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1100, "height": 280})
        page.set_content(html)
        page.locator("#source").get_by_text("1", exact=True).hover()
        page.screenshot(path=path)
        browser.close()
