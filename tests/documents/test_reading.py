import json
import pickle
from pathlib import Path

import pytest

import eqnbox

BAD = r"é+\farc"
CELL = {"cell_type": "markdown", "metadata": {}, "source": ["$x$\n", f"so ${BAD}$"]}
SAMPLES = {
    "a.tex": f"\\section{{Größe}} $x$\nso ${BAD}$\n",
    "a.md": f"# Größe $x$\nso ${BAD}$\n",
    "a.rst": f"Größe :math:`x`\nso :math:`{BAD}`\n",
    "a.html": f"<p>Größe \\(x\\)\nso \\({BAD}\\)</p>\n",
    "a.ipynb": json.dumps({"cells": [CELL], "title": "Größe"}, indent=1, ensure_ascii=False),
    "a.ms": 'Größe\n.EQ\nx\n.EN\n.EQ\n"é" sup\n.EN\n',
}


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(name, contents, **options):
        Path(name).parent.mkdir(exist_ok=True, parents=True)
        Path(name).write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return list(eqnbox.read_document(Path(name), **options))

    return call


def reports(equations):
    return [(each.source, each.line, str(each.error)) for each in equations]


@pytest.mark.parametrize("name", SAMPLES)
def test_each_format_gives_formulas_and_mistakes_in_their_file(read, name):
    good, bad = read(name, SAMPLES[name], size=12)
    assert (good.file, good.formula.size, bad.formula) == (name, 12, None)
    error = bad.error
    assert SAMPLES[name][slice(*error.span)].lstrip("\\") in ("farc", "sup")
    assert str(error).startswith(f"{name}:{error.line}:{error.column}: ")


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("cp1252", "\r\n")]
)
def test_a_file_saved_another_way_gives_the_clean_result(read, name, encoding, newline):
    saved = SAMPLES[name].replace("\n", newline).encode(encoding)
    assert reports(read(name, saved)) == reports(read(name, SAMPLES[name]))


def test_an_encoding_may_be_named(read):
    data = r"$\text{скорость}$".encode("cp1251")
    assert "unclear" in read("a.md", data)[0].error.message
    assert read("a.md", data, encoding="cp1251")[0].source == r"\text{скорость}"


def test_an_equation_unpacks_into_six_and_keeps_its_file(read):
    _, equation = read("a.md", SAMPLES["a.md"])
    source, _line, _display, _formula, _error, _warnings = equation
    copied = pickle.loads(pickle.dumps(equation._replace(line=9)))
    assert (source, copied.file, copied.line) == (BAD, "a.md", 9)
    assert str(copied.error) == str(equation.error)


def test_a_bad_call_is_raised_at_once(read):
    read("a.md", "")
    with pytest.raises(FileNotFoundError):
        eqnbox.read_document("b.md")
    for options in ({"size": 0}, {"encoding": "klingon"}):
        with pytest.raises(eqnbox.EqnboxError):
            eqnbox.read_document("a.md", **options)
    with pytest.raises(eqnbox.EqnboxError, match="which format"):
        read("a.txt", "$x$")


def test_a_folder_leaves_out_what_is_hidden_installed_or_no_document(read):
    for name in "d/b.md", "d/e/a.MD", "d/.git/a.md", "d/env/x/a.md", "d/node_modules/a.md":
        read(name, "$x$")
    read("d/c.1", ".EQ\nx\n.EN\n")
    Path("d/plain.tex").write_text("$x$\n\\bye\n")
    for name in "d/env/pyvenv.cfg", "d/libc.so.6", "d/pom.xml":
        Path(name).write_bytes(bytes(99) + b"\xff" * 99)
    files = [Path(each.file).as_posix() for each in eqnbox.read_document("d")]
    assert files == ["d/b.md", "d/c.1", "d/e/a.MD"]


def test_definitions_stay_within_their_document(read):
    read("d/a.md", r"$\def\kk{1}\kk$ $\kk$")
    read("d/b.md", r"$\kk$")
    assert [bool(each.error) for each in eqnbox.read_document("d")] == [False, False, True]


def test_a_repeated_formula_follows_a_new_definition(read):
    first, _, second = read("a.md", r"$\kk$ $\def\kk{22}$ $\kk$", macros={"kk": "1"})
    assert [len(each.formula.glyphs) for each in (first, second)] == [1, 2]


def test_a_pages_own_macros_add_to_the_given_ones(read):
    page = r'<script>MathJax = {tex: {macros: {aa: "1"}}}</script> \(\aa\bb\div\)'
    (equation,) = read("a.html", page, macros=r"\def\bb{2}", packages=["physics"])
    assert (
        equation.formula.svg()
        == eqnbox.typeset(r"12\div", display=False, packages=["physics"]).svg()
    )


def test_a_hosts_label_is_numbered_and_a_headings_is_no_mistake(read):
    text = "$\\eqref{e}$ $\\ref{sec}$ \\ref{any}\n\n$$x$$ (e)\n\n# Title {#sec}\n"
    found = read("a.md", text)
    assert [each.error for each in found] == [None] * 3 and found[2].formula.labels == {"e": "1"}


def test_rendered_errors_give_both_a_formula_and_an_error(read):
    (equation,) = read("a.md", r"$\farc$", errors="render")
    assert equation.formula.glyphs and equation.error.column == 2


def test_a_named_file_that_is_one_bare_formula_gives_it(tmp_path):
    (tmp_path / "a.tex").write_text("x^2 = \\frac12\n")
    [equation] = eqnbox.read_document(tmp_path / "a.tex")
    assert equation.source == equation.formula.source == r"x^2 = \frac12"
