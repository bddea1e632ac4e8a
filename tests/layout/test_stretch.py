"""Signs that grow, where XeLaTeX's numbers are no guide."""

import pytest

import eqnbox


@pytest.mark.parametrize("height", [40, 333, 5000])
def test_an_assembled_delimiter_covers_its_content(height):
    formula = eqnbox.typeset(rf"\left\{{\vcenter{{\rule{{0pt}}{{{height}pt}}}}\right.")
    brace = formula.box.children[0].children[0]
    assert height - 5.01 <= brace.height + brace.depth <= height + 10


def test_an_arrow_is_longer_than_its_longer_label():
    label = eqnbox.typeset(r"\scriptstyle abcdefg").width
    for source in (r"\xrightarrow{abcdefg}", r"\xleftarrow[abcdefg]{a}"):
        assert eqnbox.typeset(source).width == pytest.approx(label + 14 / 18 * 7)


def test_an_arrow_without_labels_is_the_plain_arrow():
    assert eqnbox.typeset(r"\xrightarrow{}").glyphs[0].id == eqnbox.typeset(r"\to").glyphs[0].id


def test_a_double_arrow_as_an_accent_clears_its_base():
    base, arrow = eqnbox.typeset(r"\Overrightarrow{AB}").box.children[0].children
    assert arrow.y - arrow.depth > base.height


def test_a_wide_index_pushes_the_root_to_the_right():
    plain, wide = (eqnbox.typeset(rf"\sqrt{index}{{x}}") for index in ("", "[n+1]"))
    assert min(glyph.x for glyph in wide.glyphs) > 0
    assert wide.glyphs[-1].x > plain.glyphs[-1].x + 5
