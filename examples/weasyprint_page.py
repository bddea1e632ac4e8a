"""Write page.pdf with WeasyPrint, from HTML with inline and display math."""

from weasyprint import HTML

import eqnbox


def inline(source: str) -> str:
    return eqnbox.typeset(source, syntax="tex", display=False).html()


heat, resistance = inline("H_j"), inline(r"R_j=\frac{\rho l}{A}")
# Paper cannot scroll, so a long formula is broken to the width of the column.
total = eqnbox.typeset(
    r"H = \sum_{j=1}^n \int_0^T R_j\,I(t)^2\,dt = \int_0^T R_1\,I(t)^2\,dt"
    r" + \int_0^T R_2\,I(t)^2\,dt + \dots + \int_0^T R_n\,I(t)^2\,dt",
    size=14,
    max_width=360,
)
page = f"""
<style>@page {{ size: A5; margin: 28pt }} body {{ margin: 0; font: 14pt/1.6 serif }}</style>
<p>The heat {heat} of a coil grows with {resistance}. In series,
{total.html()} after a time {inline("T")}.</p>
"""
HTML(string=page).write_pdf("page.pdf")
