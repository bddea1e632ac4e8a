"""Chromium draws our MathML much as we draw the formula. Lengths are in ems."""

from io import BytesIO

import pytest
from PIL import Image, ImageOps

import eqnbox
from programs import system_font

EM = 60


@pytest.fixture(scope="module")
def drawn(browser):
    """The ink of a formula's MathML in Latin Modern Math, cropped."""
    system_font("latinmodern-math.otf")
    tab = browser.new_page(viewport={"width": 12 * EM, "height": 5 * EM})

    def ink(source):
        mathml = eqnbox.typeset(source, syntax="tex").mathml()
        tab.set_content(
            f"<style>math{{font:{EM}px 'Latin Modern Math';margin:1em}}</style>{mathml}"
        )
        return cropped(ImageOps.invert(Image.open(BytesIO(tab.screenshot())).convert("L")))

    yield ink
    tab.close()


def cropped(ink):
    ink = ink.point(lambda value: 255 * (value > 100))
    return ink.crop(ink.getbbox())


def bands(ink):
    """The pieces of ink that blank lines of pixels divide, from the top."""
    rows = "".join(map(str, ink.getprojection()[1])) + "0"
    starts = [y for y in range(ink.height) if rows[y] == "1" and rows[y - 1] == "0"]
    return [ink.crop((0, y, ink.width, rows.index("0", y))).getbbox() for y in starts]


@pytest.mark.parametrize(
    "source",
    ["a=-d", "(-1)", "a:=b", "x^{a+b=c}", r"\sin(x)", "f'", "f''(x)", r"\Big|_0^1", r"\surd2"],
)
def test_the_size_is_that_of_our_picture(drawn, source):
    ours = cropped(eqnbox.typeset(source, size=EM).image(dpi=72).getchannel("A"))
    assert drawn(source).size == pytest.approx(ours.size, abs=0.2 * EM)


def test_a_big_delimiter_stays_big_under_its_script(drawn):
    assert drawn(r"\Bigg)_4").height > 3 * EM


@pytest.mark.parametrize("source", [r"\vec v", r"\bar x", r"\dot z", r"\hat n", r"\dddot u"])
def test_an_accent_is_over_its_letter_and_clear_of_it(drawn, source):
    (left, _, right, _), letter = bands(drawn(source))
    assert (left + right) / 2 == pytest.approx((letter[0] + letter[2]) / 2, abs=0.1 * EM)


def test_an_overline_covers_its_body_and_has_a_character_that_is_spoken(drawn):
    line, body = bands(drawn(r"\overline{a+b}"))
    assert line[0] <= body[0] and body[2] <= line[2]
    assert ">‾</mo>" in eqnbox.typeset(r"\overline X").mathml()


def test_roundhand_differs_from_calligraphic(drawn):
    system_font("texgyretermes-math.otf")
    assert drawn(r"\mathscr L").size != drawn(r"\mathcal L").size
