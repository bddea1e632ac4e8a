"""What a writer would lose in silence gives a warning, and an error names its real cause."""

import pytest

import eqnbox
from helpers import error_of


@pytest.mark.parametrize(
    ("source", "marked", "hint"),
    [
        (r"50% \times 80 = 40", r"% \times 80 = 40", r"\%"),
        ("p = 5 %", "%", r"\%"),
        ("a &= 50% + b \\\\\n&= c", r"% + b \\", r"\%"),
        ("A & B", "&", r"\&"),
        ("a &lt; b", "&lt;", "<"),
        (r"\\frac{1}{2}", r"\\frac", "one backslash"),
    ],
)
def test_a_loss_gives_a_warning(source, marked, hint):
    (warning,) = eqnbox.typeset(source, syntax="tex").warnings
    assert source[slice(*warning.span)] == marked and hint in warning.hint


@pytest.mark.parametrize(
    "source",
    [
        "a = 1 % the first\n+ 2 % the second\n",
        "x^2% squared\n+ y",
        "a + 1%\n+ b",
        "x + y % a remark",
        "x = 1\n% + 2\n+ y",
        r"50\% \times 80",
        "a &= b",
        r"x &\to y",
        r"a & b \\ c & d",
        r"\begin{matrix}a&b\end{matrix}",
        r"\alpha\\sin",
    ],
)
def test_no_false_alarm(source):
    assert not eqnbox.typeset(source, syntax="tex").warnings


@pytest.mark.parametrize("source", [r"\[ x = 1 \].", "$x^2$,", r"The root is \(t=3\).", "$$x$$ y"])
def test_text_around_a_formula_is_named(source):
    (error,) = error_of(source).errors
    assert "text around the formula" in error.message and 'syntax="text"' in error.hint


def test_a_percent_sign_that_hides_a_closer_is_named():
    source = r"\begin{aligned}a&=\textrm{(50% of it)}\end{aligned}"
    (error,) = error_of(source).errors
    assert source[slice(*error.span)] == "%" and r"\%" in error.hint


@pytest.mark.parametrize("name", [r"\enclosedby", r"\setbox", r"\zq"])
def test_no_guess_for_a_name_that_is_far_from_all(name):
    assert "did you mean" not in error_of(name).hint


def test_a_guess_may_be_a_packages_command():
    assert error_of(r"\pvd").hint == r"did you mean \pdv?"


def test_every_display_is_numbered_on_request():
    document = eqnbox.Typesetter(numbering="all")
    sources = ["x", "$x$", r"\def\k{1}", r"x\notag", r"\begin{align*}x\end{align*}", r"a\\b"]
    for source in sources:
        document.typeset(source)
    document.typeset("x", display=False)
    assert document.typeset(r"y\label{y}").labels == {"y": "3"}


def test_cleveref_names_equations():
    shown = eqnbox.typeset(r"\cref{a, b}", references={"a": "1", "b": "2"}).mathml()
    assert "eqs.\u00a0(1) and (2)" in shown.replace("(1)\u00a0and\u00a0", "(1) and ")
