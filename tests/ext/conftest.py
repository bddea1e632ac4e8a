"""Readers of built pages: for their markup, and for their ink."""

import re
from html import unescape
from io import BytesIO

import pytest
from PIL import Image, ImageChops


@pytest.fixture(scope="session")
def sources():
    """The sources of the formulas that are set in some markup."""

    def found(markup):
        return [unescape(each).strip() for each in re.findall(r'alttext="([^"]*)"', markup)]

    return found


@pytest.fixture(scope="session")
def write():
    """Makes files in a folder, from their names and texts."""

    def files(folder, texts):
        for name, text in texts.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
        return folder

    return files


@pytest.fixture(scope="session")
def feet():
    """For each word in the first line of an image: how low the ink of its left third reaches."""

    def lowest(image, em, gap=1 / 5):
        gray = image.convert("L")
        paper = Image.new("L", gray.size, gray.getpixel((gray.width - 1, gray.height - 1)))
        ink = ImageChops.difference(gray, paper).point(lambda value: 255 * (value > 90))
        top = ink.getbbox()[1]
        line = ink.crop((0, top, ink.width, top + round(1.3 * em)))
        columns = "".join(map(str, line.getprojection()[0]))
        words = [word.span() for word in re.finditer(f"1(0{{0,{round(em * gap)}}}1)*", columns)]
        thirds = [line.crop((a, 0, a + (b - a) // 3 + 1, line.height)) for a, b in words]
        return [third.getbbox()[3] for third in thirds]

    return lowest


@pytest.fixture
def visit(page):
    """Opens a built file. Themes may ask for outside fonts and scripts: they get none."""
    page.route(re.compile("^https?:"), lambda route: route.abort())

    def opened(path):
        page.goto(path.as_uri())
        return page

    return opened


@pytest.fixture(params=[(16, "light"), (37, "light"), (24, "dark")], ids=str)
def drop(request, visit, feet):
    """In the paragraph `HEH $H_{j_j}$`: how many pixels the formula stands below the text."""
    size, scheme = request.param
    ink, paper = ("#eee", "#111") if scheme == "dark" else ("#000", "#fff")

    def measured(path):
        paragraph = visit(path).locator("p", has_text="HEH").first
        style = f"font:{size}px/2 sans-serif;word-spacing:1em;color:{ink};background:{paper}"
        paragraph.evaluate("(p, style) => p.style = style", f"{style};border:9px solid {paper}")
        image = Image.open(BytesIO(paragraph.screenshot()))
        text, formula = feet(image.crop((3, 3, image.width - 3, image.height - 3)), size, 1 / 2)
        return formula - text

    return measured


@pytest.fixture
def overflow(visit):
    """How many pixels a page is wider than a phone."""

    def measured(path):
        page = visit(path)
        page.set_viewport_size({"width": 375, "height": 700})
        return page.evaluate("document.documentElement.scrollWidth") - 375

    return measured
