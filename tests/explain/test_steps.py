import re

import pytest
from box_formulas import box_formulas

import eqnbox
from eqnbox import limits
from eqnbox.explain.steps import steps_text

ATTRIBUTE = r"B\d*\.\w\w"
FORMULAS = [*box_formulas(60), "a sub b sup " * (limits.NESTING // 2) + "c", "a su\u200bp ﬁ", '"“"']


def text(source, encoding="utf-8", **options):
    return steps_text(eqnbox.typeset(source, syntax="box", **options), encoding)


def equations(source, **options):
    """Each as its attribute, numbers, value and rule, in ASCII, which is also Python."""
    for line in text(source, "ascii", **options).splitlines():
        if line.startswith(" "):
            equation, rule = re.split(r" {3,}", line.strip())
            attribute, *sides = equation.split(" = ")
            yield attribute, sides[0], float(sides[-1]), rule


def test_a_step_has_its_numbers_and_its_rule():
    assert re.search(r"B2.ps = 0.7 × 10 = 7 +0.7 × B.ps\n", text("a sub i sub j"))
    assert "B4.ps = 0.7 × 7 = 4.9 " in text("a sub i sub j")


@pytest.mark.parametrize("size", [10, 23])
def test_every_equation_is_true(size):
    for source in FORMULAS:
        for attribute, numbers, value, _ in equations(source, size=size):
            assert eval(numbers) == pytest.approx(value, rel=1e-4, abs=0), (source, attribute)


def test_every_rule_gives_its_numbers_from_earlier_steps():
    for source in FORMULAS:
        known = {}
        for attribute, numbers, value, rule in equations(source):
            filled = re.sub(ATTRIBUTE, lambda name, known=known: f"{known[name[0]]:g}", rule)
            measured = re.sub("size|advances|highest|deepest", numbers.split()[0], filled)
            assert measured == numbers and attribute not in known, (source, attribute)
            known[attribute] = value


def test_the_last_steps_are_the_formulas_dimensions():
    for source in FORMULAS:
        formula = eqnbox.typeset(source, syntax="box")
        last = {attribute: value for attribute, _, value, _ in [*equations(source)][-3:]}
        expected = {"B.wd": formula.width, "B.ht": formula.height, "B.dp": formula.depth}
        assert last == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("source", "productions"),
    [
        ("a b c", {"B → B1 B2    a b c", "B2 → B3 B4    b c"}),
        ("(a) sup b", {"B → B1 sup B2    (a) sup b", "B1 → ( B3 )    (a)"}),
        ('"" ""', {'B → B1 B2    "" ""', 'B2 → text    ""'}),
        ('"a"', {'B → text    "a"'}),
        ("ab", {"B → text    ab"}),
    ],
)
def test_each_box_is_a_production_of_the_grammar(source, productions):
    assert productions <= set(text(source).splitlines())
