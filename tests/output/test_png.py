import subprocess
import sys
from io import BytesIO

import pytest
from PIL import Image, ImageStat

from eqnbox import EqnboxError, typeset

SIZES = [9, 10, 10.5, 11, 12, 13, 17]


def coverage(source, dpi=96, margin=0, **options):
    return typeset(source, **options).image(dpi=dpi, margin=margin).getchannel("A")


def rows_of(image):
    data = image.tobytes()
    return [data[start : start + image.width] for start in range(0, len(data), image.width)]


def columns_of(image):
    return rows_of(image.transpose(Image.Transpose.TRANSPOSE))


@pytest.mark.parametrize("source", [r"\frac{a}{b}", r"a\color{red}b", ""])
@pytest.mark.parametrize("options", [{}, {"color": "teal"}, {"background": "gold", "margin": 2}])
def test_the_file_has_the_images_pixels_the_pictures_size_and_its_dpi(source, options):
    formula = typeset(source)
    file = Image.open(BytesIO(formula.png(dpi=144, **options)))
    assert file.convert("RGBA").tobytes() == formula.image(dpi=144, **options).tobytes()
    assert file.size == formula.picture(dpi=144, margin=options.get("margin", 0))[:2]
    assert file.info["dpi"] == pytest.approx((144, 144), abs=0.02)


def test_the_picture_says_where_the_origin_is():
    formula = typeset(r"\phantom{\llap{f}}\rule{10pt}{5pt}\vphantom{\int}")
    _, _, baseline, left = formula.picture(dpi=144, margin=3)
    inked = formula.image(dpi=144, margin=3).getchannel("A").getbbox()
    assert inked == (left, baseline - 10, left + 20, baseline)


@pytest.mark.parametrize("dpi", [72, 96, 300])
@pytest.mark.parametrize(
    "source", ["f", r"\int", r"\mathcal{F}", r"\mathllap{x}y", r"\smash{\frac jf}", r"\cancel{.}"]
)
def test_a_margin_uncovers_no_ink(source, dpi):
    tight, wide = (ImageStat.Stat(coverage(source, dpi, margin)).sum for margin in (0, 20))
    assert tight == wide != [0]


@pytest.mark.parametrize(
    ("source", "others"), [("x^2", []), (r"x\quad\color{red}y", [(255, 0, 0)])]
)
def test_faint_and_clear_pixels_have_the_inks_colour(source, others):
    colors = typeset(source).image(color="navy").convert("RGB").getcolors()
    assert {color for _, color in colors} == {(0, 0, 128), *others}


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("dpi", [30, 96])
def test_a_fraction_bar_is_one_solid_row(size, dpi):
    image = coverage(r"\frac{\phantom{abc}}{\phantom{d}}", dpi, size=size)
    assert image.crop(image.getbbox()).height == 1 and set(image.tobytes()) == {0, 255}


@pytest.mark.parametrize("dpi", range(90, 400, 23))
def test_a_frame_has_square_corners_and_even_sides(dpi):
    image = coverage(r"\,\boxed{\phantom{x_j}}", dpi)
    frame = image.crop(image.getbbox())
    side = rows_of(frame)[frame.height // 2].index(0)
    expected = Image.new("L", frame.size, 255)
    expected.paste(0, (side, side, frame.width - side, frame.height - side))
    assert frame.tobytes() == expected.tobytes()


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("dpi", [96, 300])
@pytest.mark.parametrize("sign", [r"\left\{%s\right.", r"\left(%s\right.", r"\sqrt{%s}"])
def test_the_stem_of_a_tall_sign_is_even(sign, dpi, size):
    rows = rows_of(coverage(sign % r"\rule[-10em]{0pt}{20em}", dpi, size=size))
    stem = [sum(row) for row in rows[len(rows) * 12 // 100 : len(rows) * 42 // 100]]
    assert min(stem) > 0.9 * max(stem)


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("dpi", [96, 300])
@pytest.mark.parametrize("height", [0.5, 1.5, 6])
def test_a_root_has_no_gap_before_its_bar(height, dpi, size):
    formula = typeset(rf"\sqrt{{\phantom{{\rule{{2em}}{{{height}em}}}}}}", size=size)
    (bar,), (_, _, baseline, left) = formula.rules, formula.picture(dpi=dpi)
    x, y, thickness = (length * dpi / 72 for length in (bar.x, bar.y, bar.height))
    joint = left + int(x) - 1, 0, left + int(x) + 3, baseline - int(y) + 2
    columns = columns_of(formula.image(dpi=dpi).getchannel("A").crop(joint))
    assert min(map(sum, columns)) > 0.7 * 255 * thickness


@pytest.mark.parametrize("size", SIZES)
def test_the_bar_of_a_tall_root_goes_on_from_the_sign_without_a_step(size):
    formula = typeset(r"\sqrt{\phantom{\rule{2em}{6em}}}", size=size)
    joint = round(formula.rules[0].x * 300 / 72)
    columns = columns_of(formula.image().getchannel("A"))
    assert list(columns[joint - 4]) == pytest.approx(list(columns[joint + 4]), abs=40)


@pytest.mark.parametrize("sign", ["W", r"\rule{1em}{1em}", r"\cancel{\phantom W}"])
def test_painting_the_same_large_area_again_and_again_is_refused(sign):
    with pytest.raises(EqnboxError, match="overlapping signs"):
        typeset(rf"\mathrlap{{{sign}}}" * 300, size=1000).png(dpi=150)


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
@pytest.mark.parametrize("source", [r"\blacksquare", r"\color{red}\blacksquare"])
def test_the_largest_picture_of_one_glyph_fits_in_200_megabytes(source):
    script = (
        "import eqnbox, re, sys; formula = eqnbox.typeset(sys.argv[1], size=1000)\n"
        "width, height, *_ = formula.picture()\n"
        "formula.png(dpi=72 * (24.9e6 / width / height) ** 0.5)\n"
        r"print(re.search(r'VmHWM:\s*(\d+)', open('/proc/self/status').read())[1])"
    )
    assert int(subprocess.check_output([sys.executable, "-c", script, source])) < 200_000
