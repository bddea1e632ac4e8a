"""One formula in each syntax, its geometry, and what a mistake looks like."""

import eqnbox

SOURCES = {
    "tex": r"x = \frac{-b \pm \sqrt{b^2-4ac}}{2a}",
    "eqn": "x = {-b +- sqrt {b sup 2 - 4ac}} over 2a",
    "box": "a sub (i sup 2)",
}

for name, source in SOURCES.items():
    formula = eqnbox.typeset(source, size=12)
    formula.save(f"{name}.svg")
    formula.save(f"{name}.png", dpi=200, background="white", margin=2)
    print(
        f"{formula.syntax}: {formula.width:.2f} × ({formula.height:.2f} + {formula.depth:.2f}) pt"
    )

try:
    eqnbox.typeset(r"x+\farc{a}{b}")
except eqnbox.EqnboxError as error:
    print(error)
