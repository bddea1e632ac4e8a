import subprocess
import sys

import pytest

from eqnbox.syntax.detect import detect

EXAMPLES = {
    "eqn": [
        ".EQ\nx_1 + \\alpha\n.EN",
        "x sup 2",
        "sqrt{x}",
        "a~over~b",
        "f sup (n)",
        "alpha + beta",
        r"\(*a sub \fIi\fP",
        r"x sup \s-2\h'1m'y",
        r"x \(mo S",
        r"\[*a]",
        r"\fBv\fP",
        "a sub (i over j)",
        "{a} sub (i sub j)",
        "e sup (i pi )",
        "$x sup 2$",
        "$5 over $10",
        "define s $a+b$ s over 2",
    ],
    "box": ["a sub (i sub j)", "(a b) sub (i sup 2)", "a sup ( b )", '"over" sub (i j)'],
    "tex": [
        "",
        "x^2",
        "a+b",
        "log x",
        "alpha_1",
        "sum^2",
        r"\frac{a}{b} over c",
        r"x \sup y",
        r"\text{from a to b}",
        "x_{left} + y^{up}",
        "subset",
        "$x$ is big",
        r"the sum \(x\) goes from a to b",
        '"sub"',
        r"\(mo\)",
        r"\[xy\]",
        r"\mathtt{A.EQ.B}",
    ],
}


@pytest.mark.parametrize(
    ("source", "syntax"), [(source, syntax) for syntax in EXAMPLES for source in EXAMPLES[syntax]]
)
def test_detection(source, syntax):
    assert detect(source) == syntax


def test_latex_does_not_load_the_eqn_reader():
    script = "import eqnbox, sys; eqnbox.typeset('x^2'); print('eqnbox.syntax.eqn' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"
