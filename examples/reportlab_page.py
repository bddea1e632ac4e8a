"""Write page.pdf with ReportLab: vector math on the baseline of a line, and centred below it."""

from reportlab.pdfgen.canvas import FILL_NON_ZERO, Canvas

import eqnbox

WIDTH, HEIGHT, MARGIN = 420, 220, 30
FONT, SIZE = "Times-Roman", 14
LEADING = 1.6 * SIZE


def draw(canvas: Canvas, formula: eqnbox.Formula, x: float, baseline: float) -> None:
    for outline in formula.outlines():
        path = canvas.beginPath()
        steps = {"M": path.moveTo, "L": path.lineTo, "C": path.curveTo, "Z": path.close}
        for letter, coordinates in outline.path:
            steps[letter](*coordinates)
        canvas.saveState()
        canvas.translate(x, baseline)
        if outline.color:
            canvas.setFillColor(outline.color)
        canvas.drawPath(path, stroke=0, fill=1, fillMode=FILL_NON_ZERO)
        canvas.restoreState()


def write_line(canvas: Canvas, line: str, baseline: float) -> None:
    """Every second part between dollar signs is math."""
    x = MARGIN
    for number, part in enumerate(line.split("$")):
        if number % 2:
            formula = eqnbox.typeset(part, syntax="tex", size=SIZE, display=False)
            draw(canvas, formula, x, baseline)
            x += formula.width
        else:
            canvas.drawString(x, baseline, part)
            x += canvas.stringWidth(part)


canvas = Canvas("page.pdf", pagesize=(WIDTH, HEIGHT))
canvas.setFont(FONT, SIZE)

baseline = HEIGHT - 60.0
write_line(canvas, r"The heat $H_j$ of a coil with resistance $R_j=\frac{\rho l}{A}$ is", baseline)
display = eqnbox.typeset(r"H_j = \int_0^T \textcolor{BrickRed}{R_j}\,I(t)^2\,dt", size=SIZE)
baseline -= LEADING + display.height
draw(canvas, display, (WIDTH - display.width) / 2, baseline)
write_line(canvas, "after a time $T$.", baseline - display.depth - LEADING)
canvas.save()
