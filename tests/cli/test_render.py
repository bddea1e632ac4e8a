import os
from pathlib import Path

import pytest

import eqnbox

FONTS = Path(__file__).parents[2] / "fonts"


def test_svg_goes_to_standard_output_by_default(run):
    assert run("render", "x^2") == (0, eqnbox.typeset("x^2").svg().encode(), "")


@pytest.mark.parametrize("suffix", ["svg", "png", "pdf", "json", "mml", "PNG"])
def test_the_suffix_chooses_the_format(run, suffix):
    eqnbox.typeset("x^2").save(f"expected.{suffix}")
    run("render", "x^2", "-o", f"x.{suffix}")
    piped = run("render", "x^2", "--format", suffix).out
    assert Path(f"x.{suffix}").read_bytes() == Path(f"expected.{suffix}").read_bytes() == piped


def test_options_reach_the_library(run):
    source = r"\sum_i a_i + b + c + d = e + f + g"
    options = "--size 14 --inline --max-width 90 --dpi 150 --color red --background #eee --margin 2"
    formula = eqnbox.typeset(source, size=14, display=False, max_width=90)
    expected = formula.png(dpi=150, color="red", background="#eee", margin=2)
    assert run("render", source, "--format", "png", *options.split()).out == expected


def test_a_text_font_sets_the_words(run):
    sans = str(FONTS / "NewCMSans10-Regular.otf")
    assert b"NewCMSans10" in run("render", r"\text{a}", "--text-font", sans, "--format=json").out


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["--size", "0"], "size"),
        (["--size", "nan"], "size"),
        (["--dpi", "0"], "dpi"),
        (["--dpi", "nan"], "dpi"),
        (["--margin", "-1"], "margin"),
        (["--max-width", "0"], "width"),
        (["--color", "blurple"], "blurple"),
        (["--background", '"><'], '"><'),
        (["--font", str(FONTS / "NewCMMono10-Regular.otf")], "not a math font"),
        (["--font", __file__], "font"),
        (["--fallback-font", "missing.otf"], "missing.otf"),
        (["--macros", "missing.tex"], "missing.tex"),
        (["--encoding", "klingon"], "klingon"),
        (["--encoding", "hex"], "hex"),
        (["--jobs", "0"], "jobs"),
        (["x"], "not both"),
    ],
)
def test_a_bad_option_is_refused_before_anything_is_written(run, write, arguments, named):
    status, _, err = run("render", "-i", write("a.jsonl", [{"src": "x"}]), "-o", "out", *arguments)
    assert status == 2 and named in err and os.listdir() == ["a.jsonl"]


def test_an_unknown_suffix_needs_a_format(run):
    assert run("render", "x", "-o", "x.gif").status == 2
    assert run("render", "x", "-o", "x.gif", "--format", "svg").status == 0


def test_an_error_shows_file_line_caret_and_hint(run, write):
    status, _, err = run("render", "-i", write("notes.tex", "a=\nx+\\farc{a}{b}"))
    place, *rest = err.splitlines()
    assert status == 1 and place.startswith(r"notes.tex:2:3: unknown command \farc")
    assert rest == [r"  x+\farc{a}{b}", "    ^^^^^", r"hint: did you mean \frac?"]


def test_a_bad_formula_leaves_the_old_file(run, write):
    assert run("render", r"\foo", "-o", write("x.svg", "old")).status == 1
    assert Path("x.svg").read_text() == "old"


def test_errors_render_draws_and_still_reports(run):
    status, out, err = run("render", r"x+\foo", "--errors", "render")
    assert (status, out.decode()) == (0, eqnbox.typeset(r"x+\foo", errors="render").svg())
    assert r"\foo" in err


def test_too_many_pixels_is_a_bad_formula(run):
    status, _, err = run("render", "x", "--size", "1000", "--dpi", "3000", "-o", "x.png")
    assert status == 1 and "pixels" in err and not os.listdir()


def test_an_empty_file_is_no_formula(run, write):
    assert run("render", "-i", write("a.tex", "\n")) == (1, b"", "a.tex:1: the formula is empty\n")


def test_macros_come_from_a_preamble(run, write):
    macros = write("m.tex", "\\usepackage{amsmath}\n\\newcommand{\\half}{\\frac12}\n")
    assert run("render", r"\half", "--macros", macros) == run("render", r"\frac12")


def test_a_mistake_in_the_macro_file_names_that_file(run, write):
    status, _, err = run("render", "x", "--macros", write("m.tex", "%\n\\newcommand{\\a}{b\n"))
    assert status == 2 and err.startswith("m.tex:2:")


def test_the_input_is_not_overwritten(run, write):
    assert run("render", "-i", write("a.json", "x"), "-o", "./a.json").status == 2


def test_a_missing_folder_is_a_clear_message(run):
    status, _, err = run("render", "x", "-o", "no/x.svg")
    assert status == 2 and err.startswith("eqnbox: cannot write no/x.svg: ")


def test_paths_may_have_blanks_and_any_letters(run, write):
    run("render", "-i", write("моя формула.tex", "x"), "-o", "é t é.svg")
    assert Path("é t é.svg").read_bytes() == run("render", "x").out
