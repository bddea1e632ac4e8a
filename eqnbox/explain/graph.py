"""`--view graph`: which attribute needs which, in Graphviz's DOT, over the dotted parse tree."""

from __future__ import annotations

from itertools import pairwise

from eqnbox import Formula

from .derivation import INHERITED, SYNTHESIZED, Production, steps
from .wording import excerpt, number

_DOWN, _UP = "#1f6fd0", "#c8501e"

_HEADING = """digraph attributes {
  graph [nodesep=0.12, ranksep=0.9];
  node [fontname="Helvetica", fontsize=11, shape=box, style=rounded, margin=0.06, width=0.5];
  edge [arrowsize=0.6];
"""


def graph_dot(formula: Formula) -> str:
    _, *later = steps(formula)
    productions = {step.production.text: step.production for step in later}
    lines = [line for each in productions.values() for line in _symbol(each, formula.source)]
    for step in later:
        for needed in step.needs:
            color = _DOWN if needed.endswith(INHERITED) else _UP
            lines.append(f'"{needed}" -> "{step.attribute}" [color="{color}", constraint=false];')
    return _HEADING + "".join(f"  {line}\n" for line in lines) + "}\n"


def _symbol(production: Production, source: str) -> list[str]:
    """A production's head, with its inherited attribute to the left and the others to the right."""
    head, *body = production.symbols
    label = f"{_quoted(production.text)}\\n{_quoted(excerpt(source, production.span))}"
    lines = [f'"{head.name}" [label="{label}", shape=plaintext];']
    for attribute in (INHERITED, *SYNTHESIZED):
        color = _DOWN if attribute == INHERITED else _UP
        value = number(head.value(attribute))
        lines.append(f'"{head.name}.{attribute}" [label="{attribute}\\n{value}", color="{color}"];')
    row = [f"{head.name}.{INHERITED}", head.name, *(f"{head.name}.{each}" for each in SYNTHESIZED)]
    chain = " -> ".join(f'"{node}"' for node in row)
    lines.append(f"{{ rank=same; {chain} [style=invis, weight=100]; }}")
    lines += (f'"{head.name}" -> "{child.name}" [style=dotted, dir=none];' for child in body)
    for left, right in pairwise(body):
        apart = f'"{left.name}.{SYNTHESIZED[-1]}" -> "{right.name}.{INHERITED}"'
        lines.append(f"{{ rank=same; {apart} [style=invis, minlen=5]; }}")
    return lines


def _quoted(text: str) -> str:
    """Graphviz reads both backslash escapes and HTML entities in a label."""
    return text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
