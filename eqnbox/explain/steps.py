"""`--view steps`: each attribute with its numbers and its rule, under the production that asks."""

from __future__ import annotations

from itertools import groupby

from eqnbox import Formula

from .derivation import Step, steps
from .wording import excerpt, number, within


def steps_text(formula: Formula, encoding: str = "utf-8") -> str:
    rows = []
    for _, group in groupby(steps(formula), key=lambda step: step.production.text):
        together = list(group)
        production = together[0].production
        rows.append((f"{production.text}    {excerpt(formula.source, production.span)}", ""))
        rows += ((f"    {_equation(step)}", step.rule) for step in together)
    rows = [(within(encoding, left), within(encoding, rule)) for left, rule in rows]
    column = max(len(left) for left, rule in rows if rule)
    return "".join(f"{left:<{column}}   {rule}".rstrip() + "\n" for left, rule in rows)


def _equation(step: Step) -> str:
    value = number(step.value)
    working = "" if step.numbers == value else f"{step.numbers} = "
    return f"{step.attribute} = {working}{value}"
