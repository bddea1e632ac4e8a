"""The public API, and its use from threads and processes."""

import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import eqnbox
from helpers import error_of

SOURCES = [
    rf"\def\n{{{n}}}\sum_{{i=\n}}^\infty\frac{{\sqrt{{{letter}}}}}{{\text{{{letter} fit}}}}"
    for n, letter in enumerate("abcdefghijklmnopqrstuvwxyzABCDEF")
]


def test_the_public_names():
    assert sorted(eqnbox.__all__) == [
        *("Box", "EqnboxError", "Equation", "Formula", "Glyph", "Outline", "Picture", "Rule"),
        "Typesetter",
        *("read_document", "troff_equations", "typeset"),
    ]
    assert all(getattr(eqnbox, name).__name__ == name for name in eqnbox.__all__)


def test_an_unknown_option_is_a_type_error():
    with pytest.raises(TypeError, match="colour"):
        eqnbox.typeset("x", colour="red")
    with pytest.raises(TypeError, match="colour"):
        eqnbox.Typesetter().typeset("x", colour="red")


def test_boxes_are_placed_in_the_formulas_own_coordinates():
    formula = eqnbox.typeset("a+x^2", size=20)
    script = formula.box.children[-1].children[-1]
    assert (script.x, script.y, script.size, script.span) == formula.glyphs[-1][2:]
    assert script.size == 14


def test_absolute_lengths_scale_with_the_size():
    assert eqnbox.typeset(r"\hspace{2pt}", size=30).width == pytest.approx(6)


def test_options_of_one_formula_do_not_stay():
    document = eqnbox.Typesetter(size=12)
    assert [document.typeset("x", size=20).size, document.typeset("x").size] == [20, 12]


def pictures(source):
    formula = eqnbox.typeset(source)
    return formula.svg(), formula.png(dpi=100), formula.pdf()


def test_threads_that_open_a_font_together_get_the_same_face():
    script = """
import os, threading
from concurrent.futures import ThreadPoolExecutor
from eqnbox.font.face import bundled_face
together, isdir = threading.Barrier(2), os.path.isdir
os.path.isdir = lambda path: (together.wait(30), isdir(path))[1]
first, second = ThreadPoolExecutor(2).map(bundled_face, ["NewCM10-Regular"] * 2)
print(first is second)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "True"


def test_eight_threads_give_the_same_bytes_as_one_even_with_cold_caches():
    script = f"""
import pickle, sys, eqnbox
from concurrent.futures import ThreadPoolExecutor
sys.setswitchinterval(1e-5)
def pictures(source):
    formula = eqnbox.typeset(source)
    return formula.svg(), formula.png(dpi=100), formula.pdf()
sys.stdout.buffer.write(pickle.dumps(list(ThreadPoolExecutor(8).map(pictures, {SOURCES!r}))))
"""
    threaded = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert pickle.loads(threaded.stdout) == [pictures(source) for source in SOURCES]


def test_threads_keep_their_macros_apart():
    def count(n):
        return len(eqnbox.typeset(r"\a", macros={"a": "x" * n}).glyphs)

    assert list(ThreadPoolExecutor(8).map(count, range(200))) == list(range(200))


def test_a_formula_pickles_with_what_its_document_had_defined():
    document = eqnbox.Typesetter(size=14, numbering=True)
    document.typeset(r"\let\a\alpha\label{first}")
    formula = document.typeset(r"\a^2\label{second}")
    copied = pickle.loads(pickle.dumps(formula))
    assert (copied.svg(), copied.labels) == (formula.svg(), {"second": "2"})


def test_an_error_pickles_with_its_companions():
    error = error_of("\\foo\n\\baz")
    copied = pickle.loads(pickle.dumps(error))
    assert (str(copied), [each.line for each in copied.errors]) == (str(error), [1, 2])


def test_a_process_pool_can_run_a_batch():
    with ProcessPoolExecutor(2) as pool:
        good, bad = pool.submit(eqnbox.typeset, "x^2"), pool.submit(eqnbox.typeset, "x^2^3")
        assert good.result().svg() == eqnbox.typeset("x^2").svg()
        assert bad.exception().column == 4


@pytest.mark.parametrize(
    ("loose", "exact"),
    [
        ({"display": 1, "numbering": 1}, {"display": True, "numbering": True}),
        ({"display": None, "numbering": None}, {"display": False}),
        ({"size": 12, "max_width": 30}, {"size": 12.0, "max_width": 30.0}),
        ({"macros": (), "packages": None}, {}),
    ],
)
def test_options_of_a_looser_type_mean_the_same(loose, exact):
    source = r"\sum_i x + y = \eqref{a} \label{b}"
    formula = eqnbox.typeset(source, references={"a": 7}, **loose)
    assert formula.json() == eqnbox.typeset(source, references={"a": "7"}, **exact).json()


def test_a_files_name_is_no_preamble():
    with pytest.raises(eqnbox.EqnboxError, match="name of a file"):
        eqnbox.Typesetter(macros="macros.tex")
