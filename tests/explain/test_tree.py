import pytest

import eqnbox
from eqnbox.explain.tree import tree_text


def lines(source, encoding="utf-8", **options):
    return tree_text(eqnbox.typeset(source, **options), encoding).splitlines()


def branches(source, encoding="utf-8", **options):
    heading, *rows = lines(source, encoding, **options)
    return [row[heading.index("source") :] for row in rows]


def test_scripts_shrink_from_10_to_7_to_4_9():
    rows = lines("a sub i sub j", syntax="box")[1:]
    assert [row.split()[0] for row in rows] == ["10", "10", "7", "7", "4.9"]


@pytest.mark.parametrize("source", ["x_i", "x sub i", "x sub (i j)"])
def test_the_figures_are_the_engines(source):
    script = eqnbox.typeset(source, size=14).box
    while script.size == 14:
        script = script.children[-1]
    figures = [float(word) for word in lines(source, size=14)[3].split()[:5]]
    assert figures == pytest.approx([*script[2:6], script.y], abs=0.0005)


def test_the_box_grammar_shows_productions_and_not_characters():
    assert branches('(ab) sub "" cd', syntax="box") == [
        '(ab) sub "" cd',
        '├─ (ab) sub ""',
        "│  ├─ (ab)",
        "│  │  └─ ab",
        '│  └─ ""',
        "└─ cd",
    ]


@pytest.mark.parametrize("source", ["{{{x}}}", r"\sum", r"\sin", r"\text{if so}", r"\Bigg("])
def test_wrappers_and_letters_that_say_nothing_new_are_left_out(source):
    assert branches(source) == [source]


def test_a_wrapper_that_changes_the_size_stays():
    assert [row.split()[0] for row in lines(r"{\scriptstyle x}")[1:]] == ["10", "7"]


@pytest.mark.parametrize("source", [r"\sqrt x", "sqrt x"])
def test_what_a_command_draws_is_named_for_what_it_is(source):
    assert branches(source) == [source, "├─ (sign)", "├─ (rule)", "└─ x"]


def test_a_box_without_text_of_its_own_is_named_for_its_contents():
    assert branches(r"\overbrace{a+b}")[1] == "├─ a+b"


def test_a_macros_structure_is_kept():
    found = branches(r"\half", macros={r"\half": r"\frac12"})
    assert found == [r"\half", "├─ (sign)", "├─ (rule)", "└─ (sign)"]


def test_long_text_loses_its_middle_and_its_line_breaks():
    assert branches("a+\n" * 40 + "z")[0] == "a+ a+ a+ a+ a+ a+ a+ a … a+ a+ a+ a+ a+ a+ a+ z"


def test_control_characters_do_not_reach_the_terminal():
    assert branches("a % \x1b[2J\nb")[0] == r"a % \x1b[2J b"


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [("ascii", ["|- \\u03b1", "`- b"]), ("cp437", ["├─ α", "└─ b"]), ("cp1253", ["|- α", "`- b"])],
)
def test_only_what_an_encoding_lacks_is_replaced(encoding, expected):
    assert branches("α b", encoding)[1:] == expected
