from xml.etree import ElementTree

import pytest

from eqnbox import typeset
from eqnbox.testing import differing_pixels
from programs import weasyprint_with_pango
from rasterisers import by_librsvg, by_poppler, ours

MIXED = r"\sqrt{\frac{x_i}{f^2}} + \cancel{y} \textcolor{red}{\overline{z^2}}\text{ a b}"


def elements(svg):
    return [(each.tag.rpartition("}")[2], each.attrib) for each in ElementTree.XML(svg).iter()]


def outlines(source):
    return {each["id"]: each["d"] for _, each in elements(typeset(source).svg()) if "id" in each}


def test_there_are_only_plain_paths():
    found = elements(typeset(MIXED).svg(background="white"))
    assert {tag for tag, _ in found} == {"svg", "defs", "g", "path", "use"}
    assert not any({"style", "class"} & set(attributes) for _, attributes in found)


def test_an_outline_is_written_once_however_often_it_is_used():
    tags = [tag for tag, _ in elements(typeset(r"xx{\Large x}").svg())]
    assert (tags.count("path"), tags.count("use")) == (1, 3)


def test_an_id_means_the_same_outline_in_every_picture():
    x, y = outlines("x"), outlines("y")
    assert x.keys() != y.keys() and outlines("yx") == x | y


def test_the_size_is_the_pictures_in_points():
    formula = typeset(MIXED, size=12)
    _, root = elements(formula.svg(margin=1.5))[0]
    size = [float(root[side].removesuffix("pt")) for side in ("width", "height")]
    assert size == pytest.approx(formula.picture(margin=1.5)[:2])


def test_colours_and_margin_are_those_of_the_png():
    formula, options = typeset(MIXED), {"color": "gold", "background": "navy", "margin": 3}
    assert not differing_pixels(ours(formula, **options), by_librsvg(formula, **options))


@pytest.mark.parametrize("source", ["", "{}", r"\quad", r"\!"])
def test_a_formula_without_ink_is_a_blank_picture(source):
    assert by_librsvg(typeset(source)).getextrema() == ((255, 255),) * 3


def test_fpdf2_draws_the_same_picture(tmp_path):
    import fpdf

    formula = typeset(MIXED)
    formula.save(tmp_path / "e.svg")
    document = fpdf.FPDF(unit="pt", format=(150, 50))
    document.add_page()
    document.image(tmp_path / "e.svg", x=0, y=0)
    assert not differing_pixels(ours(formula), by_poppler(formula, bytes(document.output())))


def test_weasyprint_draws_the_same_picture(tmp_path):
    weasyprint = weasyprint_with_pango()

    formula = typeset(MIXED)
    formula.save(tmp_path / "e.svg")
    style = "@page {size: 150pt 50pt; margin: 0} body {margin: 0} img {display: block}"
    page = weasyprint.HTML(string=f"<style>{style}</style><img src=e.svg>", base_url=tmp_path)
    assert not differing_pixels(ours(formula), by_poppler(formula, page.write_pdf()))
