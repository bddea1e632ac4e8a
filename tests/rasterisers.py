"""Our pictures as other programs draw them, on white, with pixels where our PNG has them.

All are drawn six times as fine and then reduced. That takes out what differs by design: our
PNG rounds rules to whole pixels and puts the baseline between two rows, and poppler moves each
large glyph of a text to a whole pixel.
"""

import subprocess
from io import BytesIO

from PIL import Image

from programs import program

FINER = 6
DPI = 300 * FINER


def ours(formula, **options):
    image = Image.open(BytesIO(formula.png(dpi=DPI, **{"background": "white", **options})))
    return _reduced(image, (0, 0), image.size, options)


def by_librsvg(formula, **options):
    resolution = ["--dpi-x", str(DPI), "--dpi-y", str(DPI)]
    # Left to itself it stretches the picture to whole pixels.
    size = formula.picture(margin=options.get("margin", 0))
    sheet = [f"--page-width={size.width + 1}pt", f"--page-height={size.height + 1}pt"]
    command = [program("rsvg-convert"), *resolution, *sheet, "--background-color=white"]
    return _aligned(command, formula.svg(**options).encode(), formula, options)


def by_poppler(formula, pdf=None, **options):
    """The formula's own PDF, or another that has its picture in the top left corner."""
    command = [program("pdftoppm"), "-r", str(DPI), "-singlefile", "-"]
    return _aligned(command, pdf or formula.pdf(**options), formula, options)


def _aligned(command, file, formula, options):
    drawn = subprocess.run(command, input=file, capture_output=True, check=True).stdout
    margin = options.get("margin", 0)
    points, pixels = formula.picture(margin=margin), formula.picture(margin=margin, dpi=DPI)
    corner = pixels.left - points.left * DPI / 72, pixels.baseline - points.baseline * DPI / 72
    whole_pixels = 0, 0, int(points.width * DPI / 72), int(points.height * DPI / 72)
    return _reduced(Image.open(BytesIO(drawn)).crop(whole_pixels), corner, pixels[:2], options)


def _reduced(image, corner, size, options):
    padded = [side + -side % FINER for side in size]
    sheet = Image.new("RGB", padded, options.get("background", "white"))
    sheet.paste(image, tuple(map(round, corner)))
    return sheet.reduce(FINER)
