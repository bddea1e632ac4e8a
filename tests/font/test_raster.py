import pytest
from PIL import ImageStat

from eqnbox import EqnboxError
from eqnbox.font.face import bundled_face
from eqnbox.font.raster import PHASES, glyph_mask, polygon_mask


def ink(mask):
    return ImageStat.Stat(mask.image).sum[0] / 255


def centre(mask):
    width, pixels = mask.image.width, mask.image.tobytes()
    moments = [(n % width * value, n // width * value) for n, value in enumerate(pixels)]
    x, y = (sum(each) / sum(pixels) for each in zip(*moments, strict=True))
    return mask.left + x, mask.top + y


def test_a_phase_moves_a_glyph_by_part_of_a_pixel():
    glyph = bundled_face("NewCM10-Regular").find("o")
    x, y = centre(glyph_mask(glyph, 40, 0, 0))
    moved = pytest.approx((x + 1 / PHASES, y + 3 / PHASES), abs=0.05)
    assert centre(glyph_mask(glyph, 40, 1, 3)) == moved


def test_a_long_shallow_line_keeps_its_area():
    assert ink(polygon_mask([(0, 0), (40_000, 9), (40_000, 11), (0, 2)])) == pytest.approx(
        80_000, rel=0.01
    )


def test_what_freetype_cannot_draw_is_an_error():
    with pytest.raises(EqnboxError, match="too large to draw"):
        polygon_mask([(0, 0), (600_000, 1), (0, 1)])
