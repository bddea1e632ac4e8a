"""What tests in every folder share."""

import pytest

import eqnbox


def marks(source, **options):
    """All that a formula draws, and its box: equal for two sources that set alike."""
    formula = eqnbox.typeset(source, **options)

    def rounded(*lengths):
        return tuple(round(length, 3) + 0.0 for length in lengths)

    return (
        rounded(formula.width, formula.height, formula.depth),
        sorted((glyph.font, glyph.id, *rounded(*glyph[2:5])) for glyph in formula.glyphs),
        sorted(rounded(*rule) for rule in formula.rules),
    )


def error_of(source, **options):
    with pytest.raises(eqnbox.EqnboxError) as caught:
        eqnbox.typeset(source, **options)
    return caught.value
