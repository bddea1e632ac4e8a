"""Coverage-guided fuzzing of one reader or finder, through layout and the writers.

    python scripts/fuzz.py TARGET [libFuzzer's options, such as -max_total_time=600]

A target is a syntax (tex, eqn, box, mathml, text), preamble, ce, si, or a document's suffix
(.tex, .md, .rst, .ipynb, .html, .ms). Any exception but EqnboxError is a find, and so is markup
that is not well-formed.
"""

from __future__ import annotations

import json
import pkgutil
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterable
from functools import partial
from importlib import import_module
from pathlib import Path
from xml.etree import ElementTree

import atheris

with atheris.instrument_imports(include=["eqnbox"]):
    import eqnbox

    for module in pkgutil.walk_packages(eqnbox.__path__, "eqnbox."):
        if module.name.split(".")[1] in ("syntax", "layout", "markup", "documents"):
            import_module(module.name)

from eqnbox import limits
from eqnbox.syntax.eqn_words import KEYWORDS
from eqnbox.syntax.tex.environments import ENVIRONMENTS
from eqnbox.syntax.tex.expansion.table import ASSIGNMENTS, EXPANDABLE
from eqnbox.syntax.tex.package import all_packages, package
from eqnbox.syntax.tex.parser import HANDLERS
from eqnbox.syntax.tex.shorthands import SHORTHANDS


def commands(*tables: Iterable[str]) -> list[str]:
    return [name + " " for table in tables for name in table if name.startswith("\\")]


MACROS = [
    *commands(ASSIGNMENTS, EXPANDABLE),
    *r"\a \b \a \b {\a} {\b} {x} {} #1 #2 [1] {m} {som} \endcsname \repeat \do \ifa :=".split(),
    *r"\equal \( \) \and \value 1pt \numexpr \dimexpr \relax \begingroup \endgroup".split(),
]
TEX = [
    *commands(HANDLERS, SHORTHANDS, *(each.handlers for each in all_packages())),
    *(rf"\{end}{{{name}}}" for name in ENVIRONMENTS for end in ("begin", "end")),
    *r"\right \middle \egroup \of {1em} {red} {cc}".split(),
    *MACROS,
]
PREAMBLE = [
    *MACROS,
    *r"\usepackage \documentclass {physics} {siunitx} \sisetup \AtBeginDocument \unknown".split(),
    *r"\begin{e} \end{e} {e} \ExplSyntaxOn \DeclareOption \ProcessOptions \endinput".split(),
]
EQN = [f" {word} " for word in sorted(KEYWORDS)] + ["\\(*a", "\\fB", "\\h'1m'", "$1", ".EQ\n"]
ELEMENTS = "math mi mn mo mrow mfrac msub msubsup munderover mroot mtable mtr mtd mfenced mstyle"
MATHML = [
    *(
        f"<{end}{name}>"
        for name in f"{ELEMENTS} menclose mmultiscripts".split()
        for end in ("", "/")
    ),
    *("<mprescripts/>", "<none/>", "&int;", '<mo stretchy="true">', '<mspace width="1em"/>'),
]
DOCUMENT = [
    *r"$ $$ \( \) \[ \] \begin{align} \end{align} \label{a} \eqref{a} \def\a \input \verb".split(),
    *r"\begin{document} <!-- --> <code> </code> <math> </math> &lt; :math:` ``` {math}".split(),
    *(".. math::", "\n\n", "\n> ", "\n    ", "\n.EQ\n", "\n.EN\n", "delim $$", "---\n"),
]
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


def formula(syntax: str, source: str, frame: str = "{}", macros: str | None = None) -> None:
    source = frame.replace("{}", source)
    width = 40 if len(source) % 4 == 0 else None
    result = eqnbox.typeset(source, syntax=syntax, errors="render", max_width=width, macros=macros)
    for markup in (result.svg(), result.mathml(), result.omml()):
        ElementTree.fromstring(markup)
    assert all(error.report() for error in (*result.errors, *result.warnings))
    assert all(0 <= glyph.span[0] <= glyph.span[1] <= len(source) for glyph in result.glyphs)


def preamble(source: str) -> None:
    formula("tex", r"\a{x}[y] \b* \begin{e}z\end{e}", macros=source)


def document(suffix: str, source: str) -> None:
    if suffix == ".ipynb" and len(source) % 2:
        source = json.dumps({"cells": [{"cell_type": "markdown", "source": [source]}]})
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "fuzzed" + suffix)
        path.write_text(source, "utf-8")
        for equation in eqnbox.read_document(path):
            assert equation.error is None or equation.error.report()


UNITS = commands(package("siunitx").handlers) + r"\kilo \metre \per \squared \pm }{ =".split()
TARGETS: dict[str, tuple[Callable[[str], None], list[str]]] = {
    "tex": (partial(formula, "tex"), TEX),
    "eqn": (partial(formula, "eqn"), EQN),
    "box": (partial(formula, "box"), [" sub ", " sup ", "(", ")", '"']),
    "mathml": (partial(formula, "mathml", frame="<math>{}</math>"), MATHML),
    "text": (partial(formula, "text"), DOCUMENT),
    "preamble": (preamble, PREAMBLE),
    "ce": (partial(formula, "tex", frame=r"\ce{{}}"), r"-> <=> ^{2+} (aq) \bond{ $x$ H2O".split()),
    "si": (partial(formula, "tex", frame=r"\SI{{}}"), UNITS),
    **{
        suffix: (partial(document, suffix), DOCUMENT)
        for suffix in (".tex", ".md", ".rst", ".ipynb", ".html", ".ms")
    },
}


def try_one(target: str, data: bytes) -> None:
    run, words = TARGETS[target]
    source = source_of(data, words)
    try:
        run(source)
    except eqnbox.EqnboxError as error:
        assert error.report()
    except Exception:
        print(f"source: {source!r}")
        raise


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    # Many inputs loop until they reach these, which at full size would take most of the time.
    vars(limits).update(EXPANSION=2_000, EXPANSION_WORK=20_000)
    chosen = sys.argv.pop(1)
    atheris.Setup([sys.argv[0], "-timeout=10", *sys.argv[1:]], partial(try_one, chosen))
    atheris.Fuzz()
