import subprocess
from io import BytesIO

import pytest
from PIL import Image

from eqnbox import typeset
from eqnbox.testing import assert_golden, differing_pixels
from programs import program

LONG = "+".join(rf"a_{{{n}}} \sin \omega^{n % 10}" for n in range(10))


def differ(first, second, dpi):
    """Whether two pictures of one size differ, so that size alone cannot tell them apart."""
    frame = r"\rule[-1em]{0pt}{3em}\mathrlap{%s}\hspace{58em}"
    images = [typeset(frame % source).image(dpi=dpi) for source in (first, second)]
    assert images[0].size == images[1].size
    return differing_pixels(*images) > 0


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("c", "e"),
        ("v", r"\nu"),
        ("3", "8"),
        (".", ","),
        ("i", r"\imath"),
        (r"\mathrm l", r"\mathrm I"),
    ],
)
@pytest.mark.parametrize("place", ["+%s", "+x^{y^{%s}}"])
def test_one_changed_glyph_fails(first, second, place):
    assert differ(LONG + place % first, LONG + place % second, 300)


@pytest.mark.parametrize(("place", "dpi"), [("%s", 300), ("x^{y^{%s}}", 300), ("%s", 96)])
def test_a_lost_decimal_point_in_a_long_formula_fails(place, dpi):
    assert differ(place % "3.14" + LONG, place % r"3\phantom{.}14" + LONG, dpi)


@pytest.mark.parametrize("dpi", [150, 300])
@pytest.mark.parametrize("moved", [r"\hspace{0.5pt}%s", r"\raisebox{0.5pt}{$\scriptstyle %s$}"])
@pytest.mark.parametrize("script", ["2", "i", r"\cdot"])
def test_a_script_moved_by_a_twentieth_of_an_em_fails(script, moved, dpi):
    still = moved.replace("0.5", "0")
    assert differ(LONG + "x^{%s}" % (still % script), LONG + "x^{%s}" % (moved % script), dpi)


@pytest.mark.parametrize("change", [{"color": "#444"}, {"background": "#eee"}, {"margin": 0.25}])
def test_another_colour_background_or_size_fails(change):
    formula, plain = typeset("x^2 + 1"), {"background": "white"}
    assert differing_pixels(formula.png(**plain), formula.png(**plain | change))


def test_a_lost_background_fails():
    assert differing_pixels(typeset("x").png(background="white"), typeset("x").png())


@pytest.mark.parametrize("dpi", [96, 300])
def test_another_rasterisers_smoothing_is_forgiven(dpi):
    formula = typeset(LONG + r"\int\Bigl(\sum_i f\Bigr)")
    points, pixels = formula.picture(), formula.picture(dpi=dpi)
    options = {
        "dpi-x": dpi,
        "dpi-y": dpi,
        "page-width": pixels.width,
        "page-height": pixels.height,
        "left": pixels.left - points.left * dpi / 72,
        "top": pixels.baseline - points.baseline * dpi / 72,
    }
    command = [program("rsvg-convert"), *(f"--{name}={value}" for name, value in options.items())]
    theirs = subprocess.check_output(command, input=formula.svg().encode())
    assert Image.open(BytesIO(theirs)).tobytes() != formula.image(dpi=dpi).tobytes()
    assert not differing_pixels(theirs, formula.png(dpi=dpi))


@pytest.mark.parametrize("gamma", [0.8, 1.25])
def test_lighter_or_darker_edges_are_forgiven(gamma):
    image = typeset(LONG).image()
    image.putalpha(image.getchannel("A").point(lambda value: 255 * (value / 255) ** gamma))
    assert not differing_pixels(typeset(LONG), image)


def test_what_is_no_picture_is_refused():
    with pytest.raises(TypeError, match="not str"):
        differing_pixels(typeset("x"), typeset("x").svg())


def test_a_failure_writes_three_pictures_and_success_clears_them(tmp_path):
    golden, failed = tmp_path / "e.png", tmp_path / "failed"
    assert_golden(typeset("x+1"), golden, update=True)
    with pytest.raises(AssertionError, match="pixels differ") as caught:
        assert_golden(typeset("x+7"), golden)
    expected, actual, difference = (
        failed / f"e.{view}.png" for view in ("expected", "actual", "difference")
    )
    assert not differing_pixels(expected.read_bytes(), typeset("x+1"))
    assert not differing_pixels(actual.read_bytes(), typeset("x+7"))
    assert str(difference) in str(caught.value)
    colors = {color for _, color in Image.open(difference).getcolors(1 << 16)}
    assert {(255, 0, 0), (0, 240, 130), (0, 0, 0)} <= colors
    assert_golden(typeset("x+1"), golden)
    assert not list(failed.iterdir())


def test_a_damaged_golden_fails_until_it_is_updated(tmp_path):
    golden = tmp_path / "e.png"
    golden.write_bytes(typeset("x").png()[:-60])
    with pytest.raises(AssertionError, match="cannot read"):
        assert_golden(typeset("x"), golden)
    assert_golden(typeset("x"), golden, update=True)
    assert_golden(typeset("x"), golden)


def test_updating_leaves_a_matching_golden_untouched(tmp_path):
    stored = typeset("x").png(color="#020202")
    (tmp_path / "e.png").write_bytes(stored)
    assert_golden(typeset("x"), tmp_path / "e.png", update=True)
    assert (tmp_path / "e.png").read_bytes() == stored
