import re
import subprocess
from io import BytesIO
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops, ImageFilter

import eqnbox
from eqnbox.explain.outlines import ZOOM, boxes_png, boxes_svg
from programs import program

SOURCES = ["E sub (i sup 2)", "sqrt {x over y}", r"\frac{\hat f^2}{\sum_i a}"]


def png(formula, dpi=300):
    return Image.open(BytesIO(boxes_png(formula, dpi)))


def paths(formula, attribute):
    return ElementTree.fromstring(boxes_svg(formula)).findall(f".//*[@{attribute}]")


def numbers(path):
    return [float(each) for each in re.findall(r"[-\d.e]+", path.get("d"))]


def test_each_box_has_its_outline_and_its_baseline():
    formula = eqnbox.typeset("a sub j", syntax="box", size=12)
    boxes = [formula.box, *formula.box.children]
    frames = {int(path.get("data-box")): numbers(path)[:4] for path in paths(formula, "data-box")}
    for place, (x, y, _, width, height, depth, *_) in enumerate(boxes):
        assert frames[place] == pytest.approx([x, -y - height, x + width, depth - y])
    assert [numbers(path)[1] for path in paths(formula, "stroke-dashoffset")].count(3) == 1


@pytest.mark.parametrize("source", SOURCES)
def test_the_png_is_the_svg(source):
    formula = eqnbox.typeset(source)
    command = [program("rsvg-convert"), "--dpi-x=300", "--dpi-y=300"]
    theirs = subprocess.check_output(command, input=boxes_svg(formula).encode())
    pictures = [Image.open(BytesIO(theirs)).convert("L"), png(formula).convert("L")]
    assert pictures[0].size == pytest.approx(pictures[1].size, abs=3)
    size = tuple(map(min, *(picture.size for picture in pictures)))
    masks = [picture.crop((0, 0, *size)).point(lambda v: 255 * (v < 225)) for picture in pictures]
    for one, other in masks, masks[::-1]:
        assert not ImageChops.subtract(one, other.filter(ImageFilter.MaxFilter(7))).getbbox()


def test_the_png_is_magnified_and_records_its_dpi():
    image = png(eqnbox.typeset(r"\rule{72pt}{1pt}"), dpi=100)
    assert image.info["dpi"] == pytest.approx((100, 100), abs=0.01)
    assert image.width == pytest.approx(100 * ZOOM, rel=0.06)


def test_a_box_that_reaches_beyond_the_ink_is_not_cut_off():
    image = png(eqnbox.typeset(r"a\smash{\phantom{\Bigg(}b}"), dpi=72)
    left, top, right, bottom = ImageChops.invert(image).getbbox()
    assert bottom - top > 28 * ZOOM
    assert min(left, top, image.width - right, image.height - bottom) > 0
