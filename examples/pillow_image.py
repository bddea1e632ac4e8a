"""Write card.png with Pillow: math on the baseline of a line, and centred below it."""

from PIL import Image, ImageDraw, ImageFont

import eqnbox

SIZE = 40  # Pixels to the em. At 72 dpi a point is a pixel.
INK, PAPER = "white", "#1d2733"

card = Image.new("RGBA", (900, 280), PAPER)
draw = ImageDraw.Draw(card)
font = ImageFont.load_default(SIZE)


def place(formula: eqnbox.Formula, x: float, baseline: int) -> None:
    picture = formula.picture(dpi=72)
    corner = round(x - picture.left), round(baseline - picture.baseline)
    card.alpha_composite(formula.image(dpi=72, color=INK), corner)


x, baseline = 40.0, 70
line = r"The heat $H_j$ of a coil with resistance $R_j=\frac{\rho l}{A}$ is"
for number, part in enumerate(line.split("$")):
    if number % 2:
        formula = eqnbox.typeset(part, syntax="tex", size=SIZE, display=False)
        place(formula, x, baseline)
        x += formula.width
    else:
        draw.text((x, baseline), part, INK, font, anchor="ls")  # Left, on the baseline.
        x += font.getlength(part)

display = eqnbox.typeset(r"H_j = \int_0^T R_j\,I(t)^2\,dt", size=SIZE)
place(display, (card.width - display.width) / 2, 200)
card.save("card.png")
