import json
import os
from pathlib import Path

import pytest
from PIL import Image

import eqnbox


def test_a_document_carries_its_definitions_past_a_bad_equation(run, write, entries, files):
    text = ".EQ\ndelim $$\ndefine h '1 over 2'\n.EN\n.EQ\n{ a\n.EN\nso $h$ is\n"
    assert run("render", "-i", write("a.ms", text), "-o", "out").status == 1
    bad, good = entries()
    assert (bad["line"], bad["error"]["line"], "file" in bad) == (5, 6, False)
    assert (good["source"], good["line"], good["display"]) == ("h", 8, False)
    assert files()[good["file"]].decode() == eqnbox.typeset("1 over 2", display=False).svg()


def test_a_document_needs_a_folder_unless_it_has_one_equation(run, write):
    one = ".EQ\nx sup 2\n.EN\n"
    assert run("render", "-i", write("a.ms", one)) == run("render", "x sup 2")
    assert run("render", "-i", write("a.ms", one * 2), "-o", "x.svg").status == 2


def test_the_index_measures_a_png_in_pixels(run, write):
    run(
        "render",
        "-i",
        write("a.jsonl", [{"src": "y_j"}]),
        "-o",
        "out",
        "--format=png",
        "--margin=3",
    )
    index = json.loads(Path("out/index.json").read_text())
    (entry,) = index.pop("equations")
    assert index == {"version": 1, "format": "png", "unit": "px", "dpi": 300}
    assert entry["baseline"] == eqnbox.typeset("y_j").picture(dpi=300, margin=3).baseline
    with Image.open("out/0001.png") as image:
        assert image.size == (entry["width"], entry["height"])


def test_a_bad_row_does_not_sink_the_others(run, write, files):
    batch = write("a.jsonl", [{"src": "a"}, {"src": "x^2^3"}, {"src": "c"}])
    status, _, err = run("render", "-i", batch, "-o", "out")
    assert status == 1 and err.startswith("a.jsonl:2:4: ") and "1 of 3 formulas failed" in err
    assert sorted(files()) == ["0001.svg", "0003.svg", "index.json"]


def test_errors_render_gives_a_bad_row_both_file_and_error(run, write, entries):
    batch = write("a.jsonl", [{"src": r"\foo"}])
    assert run("render", "-i", batch, "-o", "out", "--errors", "render").status == 0
    assert {"file", "error"} <= entries()[0].keys()


def test_a_row_chooses_its_own_syntax_and_style(run, write, files):
    batch = write("a.jsonl", [{"src": "a over b", "syntax": "eqn", "Display": True, "id": 3}])
    run("render", "-i", batch, "-o", "out", "--inline", "--syntax", "tex")
    assert files()["0001.svg"] == run("render", "a over b").out


def test_a_row_does_not_see_anothers_macros(run, write, entries):
    run("render", "--lines", "-i", write("a.tex", "\\def\\mine{x}\\mine\n\\mine"), "-o", "out")
    assert ["error" in entry for entry in entries()] == [False, True]


def test_jobs_give_the_bytes_and_messages_of_one_job(run, write, files):
    rows = [{"src": f"x^{{{n}}}" if n % 50 else r"\foo", "name": f"f{n % 290}"} for n in range(300)]
    batch = write("a.jsonl", rows)
    assert run("render", "-i", batch, "-o", "one") == run("render", "-i", batch, "-o", "out", "-j3")
    assert files() == files("one") and len(files()) == 285


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("x^2", "not JSON"),
        ('["x"]', "not a JSON object"),
        ('{"source": "x"}', 'no "src"'),
        ('{"src": 2}', '"src" must be a string'),
        ('{"src": "x", "display": "no"}', "true or false"),
        ('{"src": "x", "syntax": "latex"}', "unknown syntax"),
        (r'{"src": "\alpha"}', "doubled"),
        (r'{"src": "a \times b"}', "doubled"),
        (r'{"src": "\frac12"}', "doubled"),
        (r'{"src": "\ud800"}', "a.jsonl:1"),
        ("{“src”: “x”}", "straight"),
        pytest.param("[" * 200_000, "too deep", id="nested"),
    ],
)
def test_a_malformed_row_is_one_bad_formula(run, write, entries, line, said):
    status, _, err = run("render", "-i", write("a.jsonl", line + '\n{"src": "y"}'), "-o", "out")
    assert status == 1 and err.startswith("a.jsonl:1") and said in err
    assert entries()[1]["file"] == "0002.svg"


def test_pasted_spaces_between_json_tokens_are_spaces(run, write, entries):
    batch = write("a.jsonl", '{"src": "a"}\n\ufeff{"src":\xa0"b\xa0c"}\u200b')
    assert run("render", "-i", batch, "-o", "out").status == 0
    assert entries()[1]["source"] == "b\xa0c"


@pytest.mark.parametrize(
    "name",
    ["../x", "/x", "a/b", r"..\x", "C:x", "..", ".x", "NUL", "com1.a", "a\0", "a\n", "é" * 150],
)
def test_an_unsafe_name_is_a_bad_row(run, write, files, name):
    assert run("render", "-i", write("a.jsonl", [{"src": "x", "name": name}]), "-o", "out")[0] == 1
    assert list(files()) == ["index.json"] and sorted(os.listdir()) == ["a.jsonl", "out"]


@pytest.mark.parametrize(
    ("first", "second"), [("a", "a"), ("a", "A"), ("é", "e\u0301"), ("a", "a.svg"), (None, "0001")]
)
def test_a_name_cannot_take_an_earlier_rows_file(run, write, entries, files, first, second):
    batch = write("a.jsonl", [{"src": "x", "name": first}, {"src": "y", "name": second}])
    assert "row on line 1" in run("render", "-i", batch, "-o", "out").err
    assert len(files()) == 2 and files()[entries()[0]["file"]] == run("render", "x").out


def test_a_number_steps_aside_for_an_earlier_name(run, write, entries):
    run("render", "-i", write("a.jsonl", [{"src": "x", "name": "0002"}, {"src": "y"}]), "-o", "out")
    assert [entry["file"] for entry in entries()] == ["0002.svg", "0002-2.svg"]


def test_index_is_a_name_unless_it_would_replace_the_index(run, write):
    call = "render", "-i", write("a.jsonl", [{"src": "x", "name": "Index"}]), "-o", "out"
    assert (run(*call).status, run(*call, "--format", "json").status) == (0, 1)


def test_a_name_does_not_follow_a_link_out_of_the_folder(run, write):
    os.mkdir("out")
    os.symlink(f"../{write('precious', 'old')}", "out/x.svg")
    assert run("render", "-i", write("a.jsonl", [{"src": "x", "name": "x"}]), "-o", "out")[0] == 1
    assert Path("precious").read_text() == "old"


def test_a_pasted_name_is_the_typed_one(run, write, entries):
    batch = write("a.jsonl", [{"src": "x", "name": " cafe\u0301\xa0noir\u200b", "syntax": "TeX "}])
    run("render", "-i", batch, "-o", "out")
    assert entries()[0]["file"] == "caf\xe9 noir.svg"
