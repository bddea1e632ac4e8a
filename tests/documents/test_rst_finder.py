import pytest
from docutils import nodes
from docutils.core import publish_doctree
from findings import problems, sources, written

from eqnbox.documents.rst import find

GRID = """\
+------------+-------------+
| 速 :math:`a| .. math::   |
| + b`       |             |
+------------+    |c|      |
| ``:math:`` |    + d      |
+============+=============+
| :math:`e + f + g + h|i`  |
+--------------------------+
"""


@pytest.mark.parametrize(
    "text",
    [
        ":math:`a`, (`b`:math:) :MATH:`c\n+ d`\\ th “:math:`e`”",
        r"x:math:`no` \:math:`no` ``:math:`no``` *a :math:`no` b* :code:`no` `no`_ :math:`a`",
        "2 * 3, '*' and :math:`a^*` or :math:`b`c`",
        ".. default-role:: math\n\n`a` `no`_ :code:`no`\n\n.. default-role::\n\n`no`",
        ".. role:: m(math)\n\n:m:`a`",
        "code::\n\n  :math:`no`\n\n:math:`a`\n\n::\n\n> :math:`no`\n\n>>> ':math:`no`'",
        "- code::\n\n    :math:`no`\n\n  :math:`a\n  b`\n- .. math:: c\n\n  :math:`d`",
        ".. :math:`no`\n\n   .. math:: no\n\n..\n\n   :math:`a`\n\n.. [1] :math:`b\n   c`",
        ".. note::\n\n   :math:`a`\n\n   .. code:: rst\n\n      :math:`no`\n\n   :math:`b`",
        ":math:`a`\n=========\n.. math::\n   b\n     c\n\ntext\n.. math::\n\n   no",
        ":field: :math:`a\n   b`\n:other:\n   .. math:: c\n\nterm\n\t.. math:: d",
        "A. Einstein :math:`a\nb`\n\n1. :math:`c`\n2. :math:`d`\n\n| :math:`e\n    f`",
        "=== =========\na   :math:`a`\n=== =========",
        GRID,
    ],
)
def test_the_formulas_are_those_of_docutils(text):
    tree = publish_doctree(text, settings_overrides={"report_level": 5})
    math = tree.findall(lambda node: isinstance(node, nodes.math | nodes.math_block))
    expected = [node.astext().split() for node in math]
    assert expected and [source.split() for source in sources(find(text))] == expected


def test_a_label_numbers_a_display_and_a_blank_line_parts_its_rows():
    [found] = find(".. math:: a\n   :label: one\n\n   b \\\\\n\n   c\n\n\n   d\n\nprose")
    assert found.source == "a\n\\\\\nb \\\\\n\nc\n\\\\\nd"
    assert (found.display, found.label, found.numbered) == (True, "one", True)


def test_nowrap_leaves_the_source_alone():
    [found] = find(".. math::\n   :nowrap:\n\n   a\n\n   b")
    assert (found.source, found.numbered) == ("a\n\nb", False)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "text",
    ["- :math:`a\n  \\farc`", ".. math::\n\n\ta\n\n\t\\farc", GRID.replace("+ d  ", r"\farc")],
)
def test_places_are_exact(text, line_end):
    text = "\ufeff" + text.replace("\n", line_end)
    [found] = [each for each in find(text) if "farc" in each.source]
    assert written(found, r"\farc", text) == (text.index(r"\farc"), r"\farc")


def test_an_unclosed_role_is_a_mistake():
    findings = list(find(text := "the :math:`n`th\n\n:math:`x`"))
    assert problems(findings, text) == [(":math: is never closed", ":math:`")]
    assert sources(findings) == ["x"]
