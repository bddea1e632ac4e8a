import json
import tracemalloc

import pytest

from eqnbox.cli.inputs import LONGEST_LINE
from eqnbox.documents.decoding import LONGEST_TEXT

DOCUMENT = ".EQ\na over b\n.EN\ntext\n.EQ\nx sup 2\n.EN\n"


@pytest.mark.parametrize(
    ("name", "options", "syntax"),
    [
        ("a.tex", [], "tex"),
        ("A.TEX", [], "tex"),
        ("a.box", [], "box"),
        ("a.txt", [], "eqn"),
        ("a.tex", ["--syntax", "box"], "box"),
    ],
)
def test_the_option_decides_then_the_suffix_then_the_content(run, write, name, options, syntax):
    out = run("render", "-i", write(name, "a sub i\n"), "--format", "json", *options).out
    assert json.loads(out)["syntax"] == syntax


@pytest.mark.parametrize("name", ["a.ms", "a.MM", "a.3gl", "a.eqn", "a.txt", "a"])
def test_a_file_with_eq_lines_is_a_troff_document(run, write, files, name):
    assert run("render", "-i", write(name, DOCUMENT), "-o", "out").status == 0
    assert sorted(files()) == ["0001.svg", "0002.svg", "index.json"]


def test_a_manual_page_without_equations_is_not_set_as_a_formula(run, write, entries):
    status, _, err = run("render", "-i", write("ls.1", ".TH LS 1\n"), "-o", "out")
    assert (status, entries()) == (0, []) and "no equations" in err


def test_json_rows_are_recognised_without_their_suffix(run, write, entries):
    run("render", "-i", write("rows.json", [{"src": "a"}, {"src": "b"}]), "-o", "out")
    assert [entry["source"] for entry in entries()] == ["a", "b"]


def test_lines_keep_their_numbers_past_blank_ones(run, write, entries):
    run("render", "--lines", "-i", write("a.txt", "a\n\n \xa0\nb"), "-o", "out")
    assert [(entry["line"], entry["file"]) for entry in entries()] == [
        (1, "0001.svg"),
        (4, "0002.svg"),
    ]


@pytest.mark.parametrize("name", ["missing.tex", "."])
def test_a_file_that_cannot_be_read_is_a_bad_call(run, name):
    status, _, err = run("render", "-i", name)
    assert status == 2 and f"cannot read {name}" in err


@pytest.mark.parametrize(
    ("options", "limit"), [([], LONGEST_TEXT), (["--lines"], LONGEST_LINE)], ids=["file", "line"]
)
def test_enormous_input_is_refused_without_being_held(run, write, options, limit):
    size = 4 * LONGEST_TEXT
    name = write("a.txt", b"x" * size)
    tracemalloc.start()
    status, _, err = run("check", "-i", name, *options)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert status == 1 and f"longer than {limit:,}" in err and peak < size / 2


def test_the_row_after_an_enormous_line_is_still_set(run, write, entries):
    run("render", "--lines", "-i", write("a.txt", "x" * 3 * LONGEST_LINE + "\ny"), "-o", "out")
    assert [entry.get("file") for entry in entries()] == [None, "0002.svg"]


@pytest.mark.parametrize("name", ["a.json", "a.jsonl"])
def test_a_json_array_is_one_mistake_and_no_formula(run, write, name):
    status, _, err = run("check", "-i", write(name, json.dumps([{"src": "x"}] * 9, indent=2)))
    assert status == 2 and "JSON array" in err and err.count("\n") == 2


@pytest.mark.parametrize(("saved", "typed"), [("x^2 \r\n\r\n", "x^2"), ("x\\ \n", "x\\ ")])
def test_how_a_file_ends_is_no_part_of_its_formula(run, write, saved, typed):
    from_file = run("render", "-i", write("a.tex", saved), "--format", "mml")
    assert from_file == run("render", typed, "--format", "mml")
