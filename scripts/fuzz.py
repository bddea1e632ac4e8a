"""Coverage-guided fuzzing of one reader, through layout and the writers.

    python scripts/fuzz.py tex|eqn|box [libFuzzer's options, such as -max_total_time=600]

Any exception but EqnboxError is a find, and so is markup that is not well-formed.
"""

from __future__ import annotations

import sys
from importlib import import_module
from xml.etree import ElementTree

import atheris

with atheris.instrument_imports(include=["eqnbox"]):
    import eqnbox

    for module in ("typesetter", "syntax.eqn", "syntax.box", "layout.breaking", "markup.mathml"):
        import_module(f"eqnbox.{module}")

from eqnbox.syntax.eqn_words import KEYWORDS
from eqnbox.syntax.tex.environments import ENVIRONMENTS
from eqnbox.syntax.tex.parser import HANDLERS
from eqnbox.syntax.tex.shorthands import SHORTHANDS

WORDS = {
    "tex": [
        *(name + " " for name in (*HANDLERS, *SHORTHANDS) if name.startswith("\\")),
        *(rf"\{end}{{{name}}}" for name in ENVIRONMENTS for end in ("begin", "end")),
        *(r"\right", r"\middle", r"\endgroup", r"\egroup", r"\of", "{1em}", "{red}", "{cc}", "#1"),
    ],
    "eqn": [f" {word} " for word in sorted(KEYWORDS)] + ["\\(*a", "\\fB", "\\h'1m'", "$1", ".EQ\n"],
    "box": [" sub ", " sup ", "(", ")", '"'],
}
WORD_MARK = 0xF8
"""This byte and those above it are no UTF-8. With the next byte, each picks one of the words."""


def source_of(data: bytes, words: list[str]) -> str:
    spelled = bytearray()
    rest = iter(data)
    for byte in rest:
        if byte >= WORD_MARK:
            spelled += words[((byte - WORD_MARK) * 256 + next(rest, 0)) % len(words)].encode()
        else:
            spelled.append(byte)
    return spelled.decode(errors="ignore")


def try_one(syntax: str, data: bytes) -> None:
    source = source_of(data, WORDS[syntax])
    width = 40 if len(data) % 4 == 0 else None
    try:
        formula = eqnbox.typeset(source, syntax=syntax, errors="render", max_width=width)
        ElementTree.fromstring(formula.svg())
        ElementTree.fromstring(formula.mathml())
        assert all(error.report() for error in formula.errors)
        assert all(0 <= glyph.span[0] <= glyph.span[1] <= len(source) for glyph in formula.glyphs)
    except eqnbox.EqnboxError:
        pass
    except Exception:
        print(f"source: {source!r}, max_width: {width}")
        raise


if __name__ == "__main__":
    chosen = sys.argv.pop(1)
    atheris.Setup([sys.argv[0], "-timeout=10", *sys.argv[1:]], lambda data: try_one(chosen, data))
    atheris.Fuzz()
