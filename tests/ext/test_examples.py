import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

from programs import program, weasyprint_with_pango

EXAMPLES = Path(__file__).parents[2] / "examples"


def run(example, folder):
    subprocess.run([sys.executable, EXAMPLES / example], cwd=folder, check=True)


# Each begins "The heat H_j": its third word is math that reaches below the baseline.
@pytest.mark.parametrize(
    ("example", "name"),
    [
        ("pdf_report.py", "report.pdf"),
        ("weasyprint_page.py", "page.pdf"),
        ("reportlab_page.py", "page.pdf"),
    ],
)
def test_math_is_on_the_baseline_of_a_pdf(example, name, tmp_path, feet):
    pdftoppm = program("pdftoppm")
    if "weasyprint" in example:
        weasyprint_with_pango()
    run(example, tmp_path)
    subprocess.run([pdftoppm, "-r", "288", "-singlefile", name, "page"], cwd=tmp_path, check=True)
    the, _, formula, *_ = feet(Image.open(tmp_path / "page.ppm"), em=56)
    assert formula == pytest.approx(the, abs=1)
    assert b"/Subtype /Image" not in (tmp_path / name).read_bytes()


def test_math_is_on_the_baseline_of_an_image(tmp_path, feet):
    run("pillow_image.py", tmp_path)
    the, _, formula, *_ = feet(Image.open(tmp_path / "card.png"), em=40)
    assert formula == the
