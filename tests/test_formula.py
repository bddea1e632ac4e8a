import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from eqnbox import EqnboxError, typeset

FORMULA = r"\sqrt{\frac{a}{b_i}}"


@pytest.mark.parametrize("suffix", ["svg", "png", "pdf", "PNG"])
def test_save_takes_the_format_from_the_suffix_and_passes_options_on(tmp_path, suffix):
    formula, options = typeset(FORMULA), {"color": "teal", "background": "ivory", "margin": 2}
    formula.save(tmp_path / f"e.{suffix}", **options)
    made = getattr(formula, suffix.lower())(**options)
    assert (tmp_path / f"e.{suffix}").read_bytes() == (made.encode() if suffix == "svg" else made)


def test_a_given_format_wins_over_the_suffix(tmp_path):
    formula = typeset("α")
    formula.save(tmp_path / "a.svg", format="mml")
    formula.save(tmp_path / "b.svg", format="json")
    assert (tmp_path / "a.svg").read_text("utf-8") == formula.mathml() + "\n"
    assert (tmp_path / "b.svg").read_text("utf-8") == formula.json()


@pytest.mark.parametrize(
    ("name", "options", "message", "hint"),
    [
        ("e.jpg", {}, "cannot tell the format", ".png"),
        ("e", {"format": "gif"}, "unknown format 'gif'", "svg"),
        ("e.svg", {"color": "gren"}, "unknown color 'gren'", "green"),
        ("e.svg", {"color": '"/><script/>'}, "unknown color", "#rgb"),
        ("e.svg", {"color": ""}, "unknown color", "#rgb"),
        ("e.pdf", {"background": (1, 2, 3)}, "unknown background", "#rgb"),
        ("e.svg", {"margin": -1}, "margin cannot be -1", "points"),
        ("e.pdf", {"margin": float("nan")}, "margin cannot be nan", "points"),
        ("e.png", {"margin": "2"}, "margin cannot be '2'", "points"),
        ("e.png", {"dpi": 0}, "dpi cannot be 0", "inch"),
        ("e.png", {"dpi": None}, "dpi cannot be None", "inch"),
        ("e.png", {"dpi": float("inf")}, "dpi cannot be inf", "inch"),
        ("e.png", {"dpi": 100_000}, "more than 25,000,000 pixels", "lower the dpi"),
    ],
)
def test_a_bad_option_is_explained_and_writes_nothing(tmp_path, name, options, message, hint):
    with pytest.raises(EqnboxError) as caught:
        typeset(FORMULA).save(tmp_path / name, **options)
    assert message in caught.value.message and hint in caught.value.hint
    assert not list(tmp_path.iterdir())


def test_transparent_is_the_default_background():
    assert typeset("x").png(background="transparent") == typeset("x").png()


def test_a_picture_covers_the_box_and_a_margin_adds_points_all_round():
    formula = typeset(r"\phantom{x_j}", size=20)
    width, height = formula.width + 6, formula.height + formula.depth + 6
    expected = pytest.approx((width, height, formula.height + 3, 3), abs=0.05)
    assert formula.picture(margin=3) == expected


def test_a_notebook_gets_html_or_svg():
    formula = typeset(FORMULA)
    assert (formula._repr_html_(), formula._repr_svg_()) == (formula.html(), formula.svg())


def pictures(size):
    formula = typeset(FORMULA + r"\left\{\rule{1em}{5em}\right\}", size=size)
    return formula.svg(), formula.png(), formula.pdf(), formula.json(), formula.html()


def test_eight_threads_give_the_bytes_of_one_thread_in_another_process():
    script = (
        "import sys, runpy; pictures = runpy.run_path(sys.argv[1])['pictures']\n"
        "print(ascii([pictures(size) for size in range(7, 39)]))"
    )
    alone = subprocess.check_output([sys.executable, "-c", script, __file__], text=True)
    with ThreadPoolExecutor(8) as pool:
        same = ascii(list(pool.map(pictures, range(7, 39)))) == alone.strip()
    assert same


def test_saving_svg_loads_nothing_for_other_formats(tmp_path):
    script = "import sys, eqnbox; eqnbox.typeset('x^2').save(sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script, tmp_path / "x.svg"], text=True)
    assert "eqnbox.output.svg" in loaded.split()
    assert not {"PIL", "freetype", "pydyf", "json", "hashlib", "tempfile"} & set(loaded.split())
