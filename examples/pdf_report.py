"""Write report.pdf with fpdf2: vector math on the baseline of a line, and centred below it."""

from fpdf import FPDF

import eqnbox

SIZE = 14
LEADING = 1.6 * SIZE


def place(pdf: FPDF, formula: eqnbox.Formula, x: float, baseline: float) -> None:
    picture = formula.picture()
    left, top = x - picture.left, baseline - picture.baseline
    svg = formula.svg(color="black").encode()
    pdf.image(svg, left, top, picture.width, picture.height, alt_text=formula.source)


def write_line(pdf: FPDF, line: str, baseline: float) -> None:
    """Every second part between dollar signs is math."""
    x = pdf.l_margin
    for number, part in enumerate(line.split("$")):
        if number % 2:
            formula = eqnbox.typeset(part, syntax="tex", size=SIZE, display=False)
            place(pdf, formula, x, baseline)
            x += formula.width
        else:
            pdf.text(x, baseline, part)
            x += pdf.get_string_width(part)


pdf = FPDF(unit="pt", format=(420, 220))
pdf.add_page()
pdf.set_font("Times", size=SIZE)

baseline = 60.0
write_line(pdf, r"The heat $H_j$ of a coil with resistance $R_j=\frac{\rho l}{A}$ is", baseline)
display = eqnbox.typeset(r"H_j = \int_0^T R_j\,I(t)^2\,dt", size=SIZE)
baseline += LEADING + display.height
place(pdf, display, (pdf.w - display.width) / 2, baseline)
write_line(pdf, "after a time $T$.", baseline + display.depth + LEADING)
pdf.output("report.pdf")
