import json
import subprocess

import pytest

from eqnbox import typeset
from eqnbox.testing import differing_pixels
from programs import program, system_font
from rasterisers import by_librsvg, by_poppler, ours

SOURCE = r"\int_0^1 \frac{\cancel{x}}{\textcolor{blue}{y}} \text{ é a}"


@pytest.mark.parametrize("source", [SOURCE, ""])
def test_qpdf_finds_one_sound_page_as_large_as_the_picture(tmp_path, source):
    formula, path = typeset(source, size=14), tmp_path / "e.pdf"
    formula.save(path)
    subprocess.run([program("qpdf"), "--check", path], check=True)
    objects = json.loads(subprocess.check_output([program("qpdf"), "--json", path]))["qpdf"][1]
    values = [each.get("value", {}) for each in objects.values()]
    boxes = [value["/MediaBox"] for value in values if "/MediaBox" in value]
    assert boxes == [pytest.approx([0, 0, *formula.picture()[:2]])]


def test_it_holds_no_bitmap_font_or_date():
    assert not any(word in typeset(SOURCE).pdf() for word in (b"/Image", b"/Font", b"Date"))


def test_colours_and_margin_are_those_of_the_png():
    formula, options = typeset(SOURCE), {"color": "gold", "background": "navy", "margin": 3}
    assert not differing_pixels(ours(formula, **options), by_poppler(formula, **options))


@pytest.mark.parametrize("drawn", [by_poppler, by_librsvg])
def test_truetype_outlines_agree_in_every_format(drawn):
    fonts = {
        "font": system_font("DejaVuMathTeXGyre.ttf"),
        "text_font": system_font("DejaVuSans.ttf"),
    }
    formula = typeset(SOURCE, **fonts)
    assert {glyph.font for glyph in formula.glyphs} == {path.stem for path in fonts.values()}
    assert not differing_pixels(ours(formula), drawn(formula))
