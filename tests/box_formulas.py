"""Formulas of the box grammar, made up from a seed."""

import random

_TEXTS = ["a", "E", "fly", "1", ".height", "x+y", "α", "subway", '"sub"', '"a (b"', '""', "-", "'"]


def box_formulas(count, seed=5):
    chance = random.Random(seed)

    def formula(levels):
        if not levels or chance.random() < 0.2:
            return chance.choice(_TEXTS)
        shape = chance.choice(["{} {}", "{} {} {}", "{} sub {}", "{} sup {}", "({})", "({}){}"])
        return shape.format(*(formula(levels - 1) for _ in range(shape.count("{}"))))

    return [formula(4) for _ in range(count)]
