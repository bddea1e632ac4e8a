"""Other math fonts, text fonts, and fonts for other scripts."""

import shutil
from pathlib import Path

import pytest
from fontTools.ttLib import TTFont

import eqnbox
from helpers import error_of
from programs import system_font

FONTS = Path(__file__).parents[2] / "fonts"
MATH_FONTS = [
    "latinmodern-math.otf",
    "texgyretermes-math.otf",
    "texgyrepagella-math.otf",
    "STIXMath-Regular.otf",
    "DejaVuMathTeXGyre.ttf",
]


def fonts_used(source, **options):
    return [glyph.font for glyph in eqnbox.typeset(source, **options).glyphs]


@pytest.mark.parametrize("name", MATH_FONTS)
def test_a_math_font_supplies_its_own_letters_and_dimensions(name):
    path = system_font(name)
    source = r"\int_0^1\frac{\sin x}{\sqrt y}\left(\rule{0pt}{60pt}\right)\text{a \textbf b}"
    assert set(fonts_used(source, font=path)) == {path.stem}
    font = TTFont(path)
    axis = font["MATH"].table.MathConstants.AxisHeight.Value / font["head"].unitsPerEm
    (bar,) = eqnbox.typeset(r"\frac ab", font=path, size=1).rules
    assert bar.y + bar.height / 2 == pytest.approx(axis)


def test_a_superscript_clears_an_integral_whose_advance_lacks_its_slant():
    path = system_font("STIXMath-Regular.otf")
    sign, limit = eqnbox.typeset(r"\int^b", font=path).glyphs
    assert limit.x >= eqnbox.typeset(r"\int", font=path).picture().width - 1 > sign.x


def test_a_glyph_that_the_font_lacks_comes_from_the_default_font():
    path = system_font("latinmodern-math.otf")
    assert fonts_used(r"x\precapprox", font=path) == [path.stem, "NewCMMath-Regular"]


def test_a_text_font_sets_upright_words():
    used = fonts_used(r"\ln x\text{a}", text_font=FONTS / "NewCMSans10-Regular.otf")
    assert used == ["NewCMSans10-Regular"] * 2 + ["NewCMMath-Regular", "NewCMSans10-Regular"]


def test_a_fallback_font_can_be_a_face_of_a_collection():
    path = system_font("NotoSansCJK-Regular.ttc")
    assert fonts_used(r"\text{a速度}", fallback_fonts=[path]) == [
        "NewCM10-Regular",
        *[path.stem] * 2,
    ]
    japanese, chinese = (
        eqnbox.typeset(r"\text{直}", fallback_fonts=[f"{path}#{face}"]).svg() for face in (0, 2)
    )
    assert japanese != chinese
    assert "has no face 99" in error_of("x", fallback_fonts=[f"{path}#99"]).message


def ids(text, **options):
    return [glyph.id for glyph in eqnbox.typeset(rf"\text{{{text}}}", **options).glyphs]


def test_arabic_letters_join():
    fallback = {"fallback_fonts": [system_font("NotoNaskhArabic-Regular.ttf")]}
    assert len(set(ids("ععع", **fallback)) | set(ids("ع", **fallback))) == 4


def test_hebrew_runs_from_right_to_left_and_its_numbers_do_not():
    seen = [glyph for char in "aדג12באb" for glyph in ids(char)]
    assert ids("a אב 12 גד b") == seen


def test_a_path_may_have_blanks_and_any_letters(tmp_path):
    path = shutil.copy(FONTS / "NewCMMath-Regular.otf", tmp_path / "ma pólice 字.otf")
    assert fonts_used("x", font=path) == ["ma pólice 字"]


@pytest.mark.parametrize(
    ("path", "words"),
    [
        (FONTS / "NewCM10-Regular.otf", "not a math font"),
        (FONTS / "GUST-FONT-LICENSE.txt", "not an outline font"),
        (FONTS / "absent.otf", "cannot read"),
        (FONTS, "cannot read"),
    ],
)
def test_a_file_that_is_no_math_font_is_a_clear_error(path, words):
    assert words in error_of("x", font=path).message
