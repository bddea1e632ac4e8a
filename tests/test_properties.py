"""What holds for every formula, in all three syntaxes."""

from xml.etree import ElementTree

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st
from PIL import ImageChops

import eqnbox

quick = settings(
    derandomize=True,
    database=None,
    max_examples=60,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)

# For each syntax: whole formulas, and shapes in which each @ stands for a formula.
GRAMMARS = {
    "tex": (
        ["x", "f", "2", "+", "=", r"\alpha", r"\int", r"\text{<a&b>}", r"\mathcal F", r"\!"],
        [
            *("{@} {@}", "{@}^{@}", "{@}_{@}", r"\frac{@}{@}", r"\sqrt[{@}]{@}", r"\sum_{@}"),
            *(r"\left({@}\right\}", r"\hat{@}", r"\underbrace{@}_{@}", r"\mathllap{@}"),
            *(r"\begin{matrix}{@}&{@}\\{@}\end{matrix}", r"\cancel{@}", r"\smash{@}"),
        ],
    ),
    "eqn": (
        ["x", "f", "2", "+", "=", "alpha", "int", '"<a&b>"', "~"],
        [
            *("{@} {@}", "{@} sup {@}", "{@} sub {@}", "{@} over {@}", "sqrt {@}", "{@} hat"),
            *("sum from {@} to {@}", "left [ {@} right )", "pile { {@} above {@} }"),
            *("size 14 {@}", "bold {@}", "back 90 {@}", "up 70 {@}"),
        ],
    ),
    "box": (["x", "f", "12", '"<a&b>"', ".height"], ["@ @", "(@) sub (@)", "(@) sup (@)"]),
}


def formulas(syntax):
    leaves, shapes = GRAMMARS[syntax]

    def fill(shape, parts):
        first, *rest = shape.split("@")
        return first + "".join(part + text for part, text in zip(parts, rest, strict=False))

    def grow(smaller):
        return st.builds(fill, st.sampled_from(shapes), st.tuples(smaller, smaller, smaller))

    return st.recursive(st.sampled_from(leaves), grow, max_leaves=12)


def texts(syntax):
    """Any text, and pieces of the syntax in any order."""
    leaves, shapes = GRAMMARS[syntax]
    pieces = leaves + [piece for shape in shapes for piece in shape.split("@")]
    anything = st.text(st.characters(exclude_categories=()), max_size=4)
    return st.lists(st.sampled_from(pieces) | anything, max_size=12).map(" ".join)


every_syntax = pytest.mark.parametrize("syntax", GRAMMARS)


@every_syntax
@settings(quick, max_examples=200)
@given(data=st.data())
def test_any_text_gives_a_formula_or_an_error_with_a_place(syntax, data):
    source = data.draw(texts(syntax))
    try:
        formula = eqnbox.typeset(source, syntax=syntax)
    except eqnbox.EqnboxError as error:
        assert 0 <= error.span[0] <= error.span[1] <= len(source)
        assert error.message in str(error) or not error.message.isprintable()
    else:
        assert formula.source == source and not formula.errors


@every_syntax
@quick
@given(data=st.data(), size=st.floats(1, 200))
def test_size_scales_geometry_linearly(syntax, data, size):
    source = data.draw(formulas(syntax))

    def lengths(size):
        formula = eqnbox.typeset(source, syntax=syntax, size=size)
        parts = [formula.box[:6], *formula.rules, *(glyph[2:5] for glyph in formula.glyphs)]
        return [length / size for part in parts for length in part]

    assert lengths(size) == pytest.approx(lengths(10))


@every_syntax
@quick
@given(data=st.data())
def test_all_ink_lies_inside_the_picture(syntax, data):
    """A margin would show whatever ink the picture without one cuts off."""
    formula = eqnbox.typeset(data.draw(formulas(syntax)), syntax=syntax)
    tight, roomy = (formula.picture(margin=margin, dpi=144) for margin in (0, 20))
    ink = formula.image(dpi=144, margin=20).convert("RGBA").getchannel("A")
    assume(ink.getbbox())
    left, top = roomy.left - tight.left, roomy.baseline - tight.baseline
    inside = ink.crop((left, top, left + tight.width, top + tight.height))
    assert inside.histogram()[1:] == ink.histogram()[1:]
    drawn = formula.image(dpi=144).convert("RGBA").getchannel("A")
    assert ImageChops.difference(inside, drawn).getbbox() is None


@every_syntax
@quick
@given(data=st.data())
def test_svg_mathml_and_html_are_well_formed(syntax, data):
    source = data.draw(formulas(syntax) | texts(syntax))
    formula = eqnbox.typeset(source, syntax=syntax, errors="render")
    roots = map(ElementTree.fromstring, (formula.svg(), formula.mathml(), formula.html()))
    assert [root.tag.rpartition("}")[2] for root in roots] == ["svg", "math", "span"]
