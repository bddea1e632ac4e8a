import json
import subprocess
import sys
from io import BytesIO

import pytest
from fontTools import cffLib
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from pypdf import PdfReader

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


def by_pypdf(pdf):
    return PdfReader(BytesIO(pdf), strict=True).pages[0].extract_text()


def by_pdftotext(pdf):
    return subprocess.check_output([program("pdftotext"), "-raw", "-", "-"], input=pdf).decode()


def test_it_holds_no_bitmap_or_date_and_only_the_glyphs_that_it_uses():
    pdf = typeset(SOURCE).pdf()
    assert b"/Image" not in pdf and b"Date" not in pdf and len(pdf) < 6000


@pytest.mark.parametrize("extracted", [by_pypdf, by_pdftotext])
@pytest.mark.parametrize(
    ("source", "text"),
    [
        (r"x+\alpha=\mathbf{v}h", "x+α=vh"),
        (r"e^{x_{k}}", "exk"),
        (r"\mathbb{R}\mathcal{L}\mathscr{L}", "ℝℒℒ"),
        (r"\sum\Bigl(\int", "∑(∫"),
        (r"\left\{\rule{0pt}{5em}x\right)", "x"),
        (r"\text{office naïve привет}", "officenaïveпривет"),
    ],
)
def test_the_text_is_what_a_reader_would_search_for(extracted, source, text):
    assert "".join(extracted(typeset(source).pdf()).split()) == text


@pytest.mark.parametrize("extracted", [by_pypdf, by_pdftotext])
def test_a_sentence_keeps_its_blanks_and_lines(extracted):
    formula = typeset("To AVOID waste, take $x$ at 100% of it.", syntax="text", max_width=100)
    assert extracted(formula.pdf()).strip() == "To AVOID waste, take\nx at 100% of it."


def test_more_glyphs_than_a_byte_can_number():
    letters = "".join(
        filter(
            str.isalpha, map(chr, [*range(0xC0, 0x130), *range(0x134, 0x17F), *range(0x400, 0x460)])
        )
    )
    assert by_pypdf(typeset(letters, syntax="text").pdf()).replace(" ", "") == letters


def test_the_bytes_do_not_depend_on_the_process_or_on_what_it_set_before():
    script = "import eqnbox, sys; sys.stdout.buffer.write(eqnbox.typeset(sys.argv[1]).pdf())"
    typeset(r"y \text{a} x_1").pdf()
    assert subprocess.check_output([sys.executable, "-c", script, SOURCE]) == typeset(SOURCE).pdf()


def square_font(path, *, licence=0, keyed=False):
    """Its é is a square. A keyed font calls it 700, although it is the third glyph."""
    names = [".notdef", "cid00300", "cid00700"]
    pen = T2CharStringPen(900, None)
    pen.moveTo((100, 0))
    for corner in (800, 0), (800, 700), (100, 700):
        pen.lineTo(corner)
    pen.closePath()
    empty = T2CharStringPen(900, None)
    shapes = [empty.getCharString(), empty.getCharString(), pen.getCharString()]
    builder = FontBuilder(1000, isTTF=False)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap({ord("é"): names[2]})
    builder.setupCFF("Square", {}, dict(zip(names, shapes, strict=True)), {})
    builder.setupHorizontalMetrics(dict.fromkeys(names, (900, 100)))
    builder.setupHorizontalHeader()
    builder.setupOS2(fsType=licence)
    if keyed:
        top = builder.font["CFF "].cff[0]
        part = cffLib.FontDict()
        part.Private = top.Private
        del top.Private
        top.ROS, top.CIDCount = ("Adobe", "Identity", 0), 701
        top.FDArray, top.FDSelect = cffLib.FDArrayIndex(), cffLib.FDSelect(format=0)
        top.FDArray.append(part)
        top.FDSelect.gidArray = [0] * len(names)
    builder.save(path)
    return path


@pytest.mark.parametrize(
    ("licence", "text"), [(0, "xé"), (4, "xé"), (6, "xé"), (2, "x"), (0x100, "x"), (0x208, "x")]
)
def test_a_font_that_forbids_embedding_is_drawn_as_outlines(tmp_path, licence, text):
    font = square_font(tmp_path / "a (b).otf", licence=licence)
    formula = typeset(r"x\text{é}", text_font=font)
    assert by_pypdf(formula.pdf()).strip() == text
    assert formula.pdf().count(b"/FontFile") == len(text)
    assert not differing_pixels(ours(formula), by_poppler(formula))


def test_a_cid_keyed_font_shows_the_right_glyph(tmp_path):
    formula = typeset(r"\text{é}", text_font=square_font(tmp_path / "keyed.otf", keyed=True))
    assert not differing_pixels(ours(formula), by_poppler(formula))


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
