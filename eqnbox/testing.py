"""Golden images: compare a picture with a stored PNG, forgiving anti-aliasing noise alone."""

from __future__ import annotations

import os
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageChops, ImageFilter, ImageOps

from . import Formula

__all__ = ["assert_golden", "differing_pixels"]

_Picture = Formula | Image.Image | bytes

# Noise lies along edges, so it fades as a mean is taken over more pixels, and ink that is lost,
# moved or recoloured does not. Each row: the radius of a square, and by how much (of 255) its
# mean may differ. They let an edge move by a quarter of a pixel, but not by a whole one.
_TOLERANCES = ((0, 104), (1, 48), (4, 20), (12, 10))

_HOW_TO_UPDATE = (
    "If the new picture is right, store it with pytest's --eqnbox-update (update=True)."
)
_VIEWS = "expected", "actual", "difference"


def differing_pixels(expected: _Picture, actual: _Picture) -> int:
    """How many pixels differ by more than anti-aliasing explains: 0 if the pictures match.

    A picture is a formula, a Pillow image or the bytes of a PNG. Where sizes differ, each pixel
    that only one picture has counts too.
    """
    return _differences(_image(expected), _image(actual)).histogram()[255]


def assert_golden(picture: _Picture, path: str | os.PathLike[str], *, update: bool = False) -> None:
    """Raise AssertionError unless the picture matches the PNG at `path`.

    A failure writes the expected, actual and difference pictures to the folder `failed` beside
    that file. With `update`, a file that is missing or does not match is written instead.
    """
    __tracebackhide__ = True
    golden, actual = Path(path), _image(picture)
    views = {view: golden.parent / "failed" / f"{golden.stem}.{view}.png" for view in _VIEWS}
    for stale in views.values():
        stale.unlink(missing_ok=True)

    complaint, pictures = _examine(golden, actual)
    if complaint and update:
        golden.parent.mkdir(parents=True, exist_ok=True)
        actual.save(golden, "PNG", optimize=True, dpi=actual.info.get("dpi"))
    elif complaint:
        views["actual"].parent.mkdir(parents=True, exist_ok=True)
        for view, image in pictures.items():
            image.save(views[view])
        written = (f"  {view}: {views[view]}" for view in pictures)
        raise AssertionError("\n".join([complaint, *written, _HOW_TO_UPDATE]))


def _examine(golden: Path, actual: Image.Image) -> tuple[str | None, dict[str, Image.Image]]:
    """What is wrong, if anything, and the pictures that show it."""
    try:
        expected = _image(golden.read_bytes())
    except FileNotFoundError:
        return f"there is no golden image {golden}", {"actual": actual}
    except (OSError, SyntaxError) as error:
        return f"cannot read the golden image {golden}: {error}", {"actual": actual}
    differences = _differences(expected, actual)
    count = differences.histogram()[255]
    if not count:
        return None, {}
    complaint = f"{count:,} pixels differ from the golden image {golden}"
    if expected.size != actual.size:
        complaint += ": it is {} by {}, and the picture {} by {}".format(
            *expected.size, *actual.size
        )
    shown = expected, actual, _highlighted(expected, actual, differences)
    return complaint, dict(zip(_VIEWS, shown, strict=True))


def _image(picture: _Picture) -> Image.Image:
    if isinstance(picture, Formula):
        return picture.image()
    if isinstance(picture, bytes):
        # Libraries such as WeasyPrint tell Pillow to load a truncated file without a word.
        Image.open(BytesIO(picture)).verify()
        picture = Image.open(BytesIO(picture))
    if not isinstance(picture, Image.Image):
        kind = type(picture).__name__
        raise TypeError(f"a picture is a formula, a Pillow image or the bytes of a PNG, not {kind}")
    return picture.convert("RGBA")


def _differences(expected: Image.Image, actual: Image.Image) -> Image.Image:
    """A mask over both pictures that is 255 where they differ."""
    shared = 0, 0, min(expected.width, actual.width), min(expected.height, actual.height)
    # With alpha multiplied in, the colour of a clear pixel does not count.
    # A blank border keeps the blur from repeating the outermost pixels, and their noise.
    bands = [
        ImageOps.expand(image.crop(shared), 1).convert("RGBa").split()
        for image in (expected, actual)
    ]
    beyond = Image.new("L", bands[0][0].size)
    for first, second in zip(*bands, strict=True):
        for radius, tolerance in _TOLERANCES:
            mean = ImageFilter.BoxBlur(radius)
            difference = ImageChops.difference(first.filter(mean), second.filter(mean))
            marked = difference.point([0] * (tolerance + 1) + [255] * (255 - tolerance))
            beyond = ImageChops.lighter(beyond, marked)
    size = max(expected.width, actual.width), max(expected.height, actual.height)
    mask = Image.new("L", size, 255)
    mask.paste(ImageOps.crop(beyond, 1))
    return mask


def _highlighted(
    expected: Image.Image, actual: Image.Image, differences: Image.Image
) -> Image.Image:
    """Lost ink in red and new ink in green, on yellow where the pictures differ."""
    greys = []
    for image in expected, actual:
        sheet = Image.new("RGBA", differences.size, "white")
        sheet.alpha_composite(image)
        greys.append(sheet.convert("L"))
    before, after = greys
    overlay = Image.merge("RGB", (after, before, before))
    highlighter = Image.new("RGB", differences.size, "white")
    highlighter.paste((255, 240, 130), mask=differences)
    return ImageChops.multiply(overlay, highlighter)
