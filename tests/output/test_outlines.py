import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.pens.boundsPen import BoundsPen

from eqnbox import typeset
from programs import system_font


def traced(outline, pen):
    steps = {"M": pen.moveTo, "L": pen.lineTo, "C": pen.curveTo, "Z": pen.closePath}
    for letter, numbers in outline.path:
        steps[letter](*zip(numbers[::2], numbers[1::2], strict=True))
    return pen


def test_rules_come_first_and_glyphs_last_each_with_its_colour_and_span():
    source = "x\r\n" r"\color{#00f}\cancel{y}\rule[1pt]{2pt}{3pt}"
    formula = typeset(source, size=20)
    outlines = formula.outlines()
    assert [(source[slice(*each.span)], each.color) for each in outlines] == [
        (r"\rule[1pt]{2pt}{3pt}", "#0000ff"),
        (r"\cancel{y}", "#0000ff"),
        ("x", None),
        ("y", "#0000ff"),
    ]
    corners = formula.width - 4, 2, formula.width, 8
    assert traced(outlines[0], BoundsPen(None)).bounds == pytest.approx(corners)


@pytest.mark.parametrize("font", [None, "DejaVuMathTeXGyre.ttf"])
def test_every_shape_runs_counterclockwise_and_is_as_dark_as_in_the_picture(font):
    formula = typeset(
        r"\frac{B^8}{g}\xcancel{\phantom{W}}", size=50, font=font and system_font(font)
    )
    areas = [traced(outline, AreaPen()).value for outline in formula.outlines()]
    inked = sum(formula.image(dpi=720).getchannel("A").tobytes()) / 255 / 100
    assert min(areas) > 0 and sum(areas) == pytest.approx(inked, rel=0.02)


def test_a_glyph_is_where_the_picture_has_it():
    formula = typeset(r"\quad{}_j", size=72)
    left, bottom, right, top = traced(formula.outlines()[0], BoundsPen(None)).bounds
    baseline = formula.picture(dpi=72).baseline
    inked = formula.image(dpi=72).getchannel("A").getbbox()
    assert inked == pytest.approx((left, baseline - top, right, baseline - bottom), abs=1.2)
