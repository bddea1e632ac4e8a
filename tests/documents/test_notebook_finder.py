import json

import pytest
from findings import problems, sources, written

from eqnbox.documents.notebook import find


def notebook(*cells, **layout):
    return json.dumps({"cells": list(cells), "nbformat": 4}, **layout)


def markdown(source):
    return {"source": source, "metadata": {"source": "$no$"}, "cell_type": "markdown"}


def test_only_markdown_cells_hold_math_and_none_reaches_into_the_next():
    code = {"cell_type": "code", "source": ["$no$"], "outputs": [markdown("$no$")]}
    text = notebook(
        markdown("$a$ $no"), code, markdown(["no$\n", "\n", "$$\n", "b$$"]), markdown([])
    )
    assert sources(find(text)) == ["a", "b"]


def test_jupyter_allows_blanks_and_doubled_backslashes_but_prices_stay_text():
    text = notebook(markdown(r"$ a $, $\sim$5, \\(b\\), $5 or $ 6, and $c$"))
    assert sources(find(text)) == ["a", r"\sim", "b", "c"]


@pytest.mark.parametrize("layout", [{}, {"indent": 1, "ensure_ascii": False}])
def test_places_are_those_in_the_json(layout):
    text = "\ufeff" + notebook(markdown(['é "q"\r\n', "> $$𝑥\r\n", "> \\farc$$"]), **layout)
    [found] = find(text)
    assert found.source == "𝑥\n\\farc"
    assert written(found, r"\farc", text) == (text.index(r"\\farc"), r"\\farc")
    assert json.loads('"{}"'.format(written(found, "𝑥", text)[1])) == "𝑥"


def test_the_third_format_has_worksheets():
    assert sources(find(json.dumps({"worksheets": [{"cells": [markdown("$a$")]}]}))) == ["a"]


@pytest.mark.parametrize(
    ("text", "message", "place"),
    [
        ("", "the notebook is broken: expecting value", ""),
        ('{"cells": [\n<<<<<<< HEAD', "the notebook is broken: expecting value", "<"),
        ('{"cells": "a', "the notebook is broken: unterminated string", '"'),
        ('{"cells": []} x', "the notebook is broken: extra data", "x"),
        ("[1]", "the notebook has no list of cells", "["),
        ('{"cells": 3}', "the notebook has no list of cells", "{"),
        pytest.param("[" * 200_000, "the notebook is nested too deeply", "[", id="deep"),
    ],
)
def test_a_broken_notebook_is_a_mistake_with_its_place(text, message, place):
    assert problems(find(text), text) == [(message, place)]


def test_a_broken_cell_hides_no_other():
    findings = list(find(text := notebook(7, markdown([1]), markdown("$a$"))))
    assert problems(findings, text) == [
        ("this cell has no cell_type", "7"),
        ("this cell's source is not text", "["),
    ]
    assert sources(findings) == ["a"]
