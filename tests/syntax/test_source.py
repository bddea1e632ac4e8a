"""What pasting adds changes neither the picture nor the place of an error."""

import unicodedata

import pytest

from helpers import error_of, marks


@pytest.mark.parametrize(
    ("pasted", "clean"),
    [
        ("\ufeffa+b", "a+b"),
        ("a\u00a0+\u2009b", "a + b"),
        ("\\al\u200bpha", r"\alpha"),
        ("a\u2212b\\kern\u22121pt c", r"a-b\kern-1pt c"),
        ("f’(x)+g’’", "f'(x)+g''"),
        ("a % note\r+b\r\n\r\n+c", "a+b+c"),
        (unicodedata.normalize("NFD", r"\text{naïve}≠x"), r"\text{naïve}≠x"),
        (r"\text{deﬁne}", r"\text{define}"),
        ("\N{OHM SIGN}", r"\Omega"),
        ("x\u00a0sup\u200b 2", "x sup 2"),
    ],
)
def test_pasted_text_sets_like_clean_text(pasted, clean):
    assert marks(pasted) == marks(clean)


def test_an_error_is_placed_in_what_was_typed():
    source = "a\r\n\u200be\u0301+\\foo"
    error = error_of(source)
    assert (error.line, error.column, source[slice(*error.span)]) == (2, 5, r"\foo")
