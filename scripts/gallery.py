"""The manual's gallery, and the README's pictures."""

from __future__ import annotations

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import eqnbox

EXHIBITS = {
    "Fractions and roots": r"\sqrt[3]{\frac{a+b}{2}} \quad \binom{n}{k} \quad"
    "\n" r"1 + \cfrac{1}{2 + \cfrac{1}{2 + \cdots}}",
    "Operators": r"\lim_{n\to\infty} \sum_{\substack{i<n \\ i \text{ odd}}} a_i"
    "\n" r"= \oint_\gamma f(z)\,dz \pmod{2\pi i}",
    "Delimiters": r"\left\{ x \in \mathbb{R} \,\middle|\, \left\lfloor \frac{x}{2} \right\rfloor"
    "\n" r"\ne 0 \right\} \quad \Braket{\phi | \hat H | \psi}",
    "Accents and arrows": r"\underbrace{\vec v + \widetilde{xyz} + \overline{AB}}_{\text{three}}"
    "\n" r"\xrightarrow[n \to \infty]{\text{weakly}} \ddot q",
    "Alphabets": r"\mathbf{Ab} \mathrm{Ab} \mathsf{Ab} \mathtt{Ab} \mathcal{AB} \mathscr{AB}"
    "\n" r"\mathfrak{Ab} \mathbb{AB} \boldsymbol{\alpha\Gamma} \text{ naïve привет}",
    "Cases and arrays": r"|x| = \begin{cases} x & x \ge 0 \\ -x & \text{otherwise} \end{cases}"
    "\n" r"\quad \left[\begin{array}{cc|c} 1 & 0 & a \\ \hline 0 & 1 & b \end{array}\right]",
    "Alignment": r"(a+b)^2 &= (a+b)(a+b) \\" "\n" r"        &= a^2 + 2ab + b^2 \tag{1}",
    "Boxes and colour": r"\boxed{E = mc^2} \quad \frac{\cancel{x}\,y}{\cancel{x}} \quad"
    "\n" r"\textcolor{BrickRed}{a^2} + \colorbox{yellow!50}{$b^2$}",
    "Diagrams": r"\begin{CD} A @>f>> B \\ @VgVV @VVhV \\ C @>>k> D \end{CD}",
    "Chemistry and units": r"\ce{N2 + 3H2 <=> 2NH3} \qquad"
    "\n" r"\Delta H = \SI{-92.4}{\kilo\joule\per\mole}",
    "eqn": "x = {-b +- sqrt {b sup 2 - 4ac}} over 2a",
    "The box grammar": "(a b) sub (i sup 2)",
}  # fmt: skip

SENTENCE = (
    r"A disc of radius $r$ has the area $\pi r^2$, 100% of the time, and a ball has the volume"
    "\n"
    r"$$V = \frac43 \pi r^3.$$"
)
SENTENCE_WIDTH = 300

ROOT = Path(__file__).resolve().parents[1]
PAPER = "examples/paper.tex"
PLOT = "examples/matplotlib_figure.py"


def _section(title: str, source: str, remark: str = "") -> str:
    return (
        f"## {title}\n\n{remark}```text\n{source}\n```\n\n![{title}](images/{_file_name(title)})\n"
    )


def _file_name(title: str) -> str:
    return f"gallery-{title.removeprefix('The ').split()[0].lower()}.svg"


def draw(folder: Path) -> None:
    pictures = {_file_name(title): source for title, source in EXHIBITS.items()}
    for name, source in pictures.items():
        # A page may be dark, and a linked picture cannot take its colour.
        eqnbox.typeset(source, size=15).save(folder / name, background="white", margin=6)
    found = (equation.formula for equation in eqnbox.read_document(ROOT / PAPER, size=15))
    displays = [formula for formula in found if formula and formula.display]
    for number, display in enumerate(displays, 1):
        display.save(folder / f"paper-{number}.svg", background="white", margin=6)
    sentence = eqnbox.typeset(SENTENCE, syntax="text", size=15, max_width=SENTENCE_WIDTH)
    sentence.save(folder / _file_name("Sentences"), background="white", margin=6)
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run([sys.executable, ROOT / PLOT], cwd=scratch, check=True)
        shutil.copy(Path(scratch, "figure.png"), folder / "gallery-plot.png")


def page() -> str:
    how = f'With `syntax="text"` and `max_width={SENTENCE_WIDTH}`:\n\n'
    plot = f"[`{PLOT}`](../{PLOT}) draws this.\n\n![A plot](images/gallery-plot.png)\n"
    sections = [_section(title, source) for title, source in EXHIBITS.items()]
    sections += _section("Sentences", SENTENCE, how), f"## A plot\n\n{plot}"
    return "\n".join(["# Gallery\n", *sections])
