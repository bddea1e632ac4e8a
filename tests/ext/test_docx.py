import runpy
import subprocess
from pathlib import Path

import docx
import pytest
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt, RGBColor

import eqnbox
from eqnbox.ext.docx import add_math
from programs import program


def test_pandoc_reads_the_equations_back(tmp_path):
    document = docx.Document()
    paragraph = document.add_paragraph("Let ")
    add_math(paragraph, "x sup 2")
    paragraph.add_run(" be.")
    add_math(document.add_paragraph(), r"\sum_{i=1}^n\frac1{\sqrt i}")
    document.save(tmp_path / "a.docx")
    text = subprocess.check_output([program("pandoc"), tmp_path / "a.docx", "-t", "markdown"])
    assert text.decode().replace(" ", "").split() == [
        "Let$x^{2}$be.",
        r"$$\sum_{i=1}^{n}\frac{1}{\sqrt{i}}$$",
    ]


def test_display_can_be_chosen():
    paragraph = docx.Document().add_paragraph()
    assert not add_math(paragraph, "x", display=False).display
    assert not add_math(paragraph, "y").display


def test_a_size_is_written_only_where_the_paragraph_gives_another():
    document = docx.Document()
    heading, paragraph = document.add_heading("Title "), document.add_paragraph()
    assert add_math(heading, r"\frac ab").size == 14
    assert heading._p.xpath(".//w:sz") == []
    paragraph.add_run("big ").font.size = Pt(20)
    add_math(paragraph, r"\frac ab", scale=1.5)
    assert paragraph._p.xpath("m:oMath//w:sz/@w:val") == ["60"] * 3


def test_a_picture_stands_on_the_baseline_and_is_described():
    document = docx.Document()
    paragraph = document.add_paragraph("so ")
    formula = add_math(paragraph, r"\frac{a<b}{y}", picture=True)
    assert paragraph._p.xpath(".//wp:docPr/@descr") == [formula.source]
    (position,) = paragraph._p.xpath(".//w:position/@w:val")
    assert int(position) / 2 == pytest.approx(-formula.depth, abs=0.5)
    assert document.inline_shapes[0].width.pt == pytest.approx(formula.width, abs=0.5)
    assert paragraph.alignment is None


def test_a_displayed_picture_is_centred_even_in_a_header():
    paragraph = docx.Document().sections[0].header.paragraphs[0]
    add_math(paragraph, "x", picture=True)
    assert paragraph.alignment == WD_ALIGN_PARAGRAPH.CENTER


@pytest.mark.parametrize(("source", "options"), [(r"\bad", {}), ("x", {"scale": 0})])
def test_a_mistake_leaves_the_paragraph_as_it_was(source, options):
    paragraph = docx.Document().add_paragraph()
    with pytest.raises(eqnbox.EqnboxError):
        add_math(paragraph, source, **options)
    assert len(paragraph._p) == 0


def test_the_example_writes_an_inline_equation_and_a_display(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(Path(__file__).parents[2] / "examples/word_report.py")
    body = docx.Document("report.docx").element.body
    assert len(body.xpath("w:p/m:oMath")) == len(body.xpath("w:p/m:oMathPara")) == 1


def test_an_equation_has_the_colour_of_the_text_before_it():
    paragraph = docx.Document().add_paragraph()
    paragraph.add_run("so ").font.color.rgb = RGBColor(0, 0, 255)
    add_math(paragraph, r"a\color{red}b")
    assert paragraph._p.xpath("m:oMath//w:color/@w:val") == ["0000FF", "FF0000"]


def test_what_is_no_paragraph_is_refused_with_a_hint():
    with pytest.raises(eqnbox.EqnboxError, match="add_paragraph"):
        add_math(docx.Document(), "x")
