from io import BytesIO
from zipfile import ZipFile

import pptx
import pytest
from lxml import etree
from pptx.util import Inches, Pt

from eqnbox import EqnboxError
from eqnbox.ext.pptx import add_math

NAMES = {
    "a": "http://schemas.openxmlformats.org/drawingml/2006/main",
    "a14": "http://schemas.microsoft.com/office/drawing/2010/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
    "p": "http://schemas.openxmlformats.org/presentationml/2006/main",
}


@pytest.fixture
def deck():
    presentation = pptx.Presentation()
    presentation.slides.add_slide(presentation.slide_layouts[1])
    return presentation


def body(deck):
    return deck.slides[0].placeholders[1].text_frame.paragraphs[0]


def saved(deck):
    """A search in the saved slide, and the pictures in the file."""
    deck.save(file := BytesIO())
    archive = ZipFile(file)
    slide = etree.fromstring(archive.read("ppt/slides/slide1.xml"))
    media = [name for name in archive.namelist() if "media" in name]
    return lambda path: slide.xpath(path, namespaces=NAMES), media


def test_the_shape_is_wrapped_with_a_picture_of_all_its_text(deck):
    body(deck).text = "When "
    add_math(body(deck), r"a\ne0")
    body(deck).add_run().text = " holds"
    find, media = saved(deck)
    assert find("//mc:Choice[@Requires='a14']/p:sp//a:p/a14:m/m:oMath//m:t/text()") == ["a≠0"]
    assert find("//mc:Fallback/p:pic//@descr") == [r"When a\ne0 holds"]
    assert find("//mc:Fallback//a14:m") == find("//*[contains(namespace-uri(), 'word')]") == []
    assert len(media) == 1


def test_saving_leaves_the_slide_as_it_was(deck):
    add_math(body(deck), "x")
    before = etree.tostring(deck.slides[0]._element, method="c14n", exclusive=True)
    saved(deck)
    assert etree.tostring(deck.slides[0]._element, method="c14n", exclusive=True) == before
    add_math(body(deck), "y")
    find, media = saved(deck)
    assert (len(find("//mc:AlternateContent")), len(find("//a14:m")), len(media)) == (1, 2, 1)


def test_size_and_colour_are_drawingmls(deck):
    assert add_math(body(deck), "x").size == 32
    run = body(deck).add_run()
    run.text, run.font.size = "and", Pt(12)
    add_math(body(deck), r"\color{red}\mathbf v")
    find, _ = saved(deck)
    assert find("//m:r/a:rPr/@sz") == ["1200"]
    assert find("//m:r/a:rPr[@b=1][@i=0]//a:srgbClr/@val") == ["FF0000"]


def test_a_cells_picture_stands_in_the_cell(deck):
    table = deck.slides[0].shapes.add_table(2, 2, 0, 0, Inches(4), Inches(2)).table
    add_math(table.cell(1, 1).text_frame.paragraphs[0], "x")
    find, _ = saved(deck)
    assert find("//mc:Choice/p:graphicFrame")
    (corner,) = find("//mc:Fallback/p:pic//a:off")
    assert Inches(2) < int(corner.get("x")) < Inches(4)
    assert Inches(1) < int(corner.get("y")) < Inches(2)


def test_a_picture_needs_no_wrapper(deck):
    add_math(body(deck), "x<y", picture=True)
    find, _ = saved(deck)
    assert find("//p:spTree/p:pic//@descr") == ["x<y"]
    assert find("//a14:m | //mc:AlternateContent") == []


def test_an_equation_that_was_cleared_leaves_nothing(deck):
    add_math(body(deck), "x")
    deck.slides[0].placeholders[1].text = "words"
    find, media = saved(deck)
    assert find("//mc:AlternateContent") == media == []


def test_text_that_the_picture_cannot_show_is_named(deck):
    body(deck).text = "面积 "
    add_math(body(deck), "x")
    with pytest.warns(UserWarning, match="no font has the character 面"):
        saved(deck)


def test_properties_that_are_set_later_come_first(deck):
    add_math(body(deck), "x")
    body(deck).level = 1
    assert [etree.QName(child).localname for child in body(deck)._p] == ["pPr", "m"]


def test_what_is_no_paragraph_is_refused_with_a_hint():
    with pytest.raises(EqnboxError, match=r"paragraphs\[0\]"):
        add_math(pptx.Presentation(), "x")
