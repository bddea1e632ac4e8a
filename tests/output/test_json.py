import json

import pytest

from eqnbox import limits, typeset


def test_it_holds_the_formulas_own_geometry():
    formula = typeset(r"\frac{α}{\textcolor{red}{b}}", size=12)
    record = json.loads(formula.json())
    assert (record["version"], record["source"], record["size"]) == (1, formula.source, 12)
    assert record["depth"] == pytest.approx(formula.depth)
    assert record["rules"] == [pytest.approx(formula.rules[0]._asdict() | {"color": None})]
    written, glyph = record["glyphs"][-1], formula.glyphs[-1]._asdict()
    assert tuple(written.pop("span")) == glyph.pop("span")
    assert written == pytest.approx(glyph | {"color": "#ff0000"})


def test_parents_rebuild_the_tree_of_boxes():
    formula = typeset(r"a_{i^2} + \sqrt{b}")
    boxes = json.loads(formula.json())["boxes"]

    def listed(parent):
        return [(box["span"], listed(n)) for n, box in enumerate(boxes) if box["parent"] == parent]

    def nested(boxes):
        return [(list(box.span), nested(box.children)) for box in boxes]

    assert listed(None) == nested([formula.box])


def test_a_slanted_line_is_a_polygon():
    (polygon,) = json.loads(typeset(r"\cancel{x}").json())["polygons"]
    assert len(polygon["points"]) == 4


@pytest.mark.parametrize("opener", [r"\sqrt{", r"x^{", r"\frac1{", r"\hat{"])
def test_the_deepest_formula_can_be_written_and_read(opener):
    levels = limits.NESTING - 1
    formula = typeset(opener * levels + "x" + "}" * levels)
    assert len(json.loads(formula.json())["glyphs"]) > levels
