import pytest
from fontTools.pens.areaPen import AreaPen
from fontTools.ttLib import TTFont

from eqnbox.font.face import bundled_face, open_face
from eqnbox.font.outline import EM, outline
from programs import system_font


def area_of(contours):
    pen = AreaPen()
    for start, *segments in contours:
        pen.moveTo(start)
        for segment in segments:
            draw = pen.lineTo if len(segment) == 2 else pen.curveTo
            draw(*zip(segment[::2], segment[1::2], strict=True))
        pen.closePath()
    return pen.value / EM**2


@pytest.mark.parametrize("font", [None, "DejaVuSans.ttf"], ids=["cubic", "quadratic"])
@pytest.mark.parametrize("char", "og8é")
def test_an_outline_has_the_area_that_fonttools_finds(font, char):
    face = open_face(str(system_font(font))) if font else bundled_face("NewCM10-Regular")
    with TTFont(face.path) as theirs:
        glyphs = theirs.getGlyphSet()
        pen = AreaPen(glyphs)
        glyphs[theirs.getBestCmap()[ord(char)]].draw(pen)
    expected = pen.value / face.units_per_em**2
    assert area_of(outline(face.find(char))) == pytest.approx(expected, rel=0.01)
