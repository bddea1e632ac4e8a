import base64
from io import BytesIO
from xml.etree import ElementTree

import pytest
from jinja2 import Template
from PIL import Image, ImageChops

from eqnbox import EqnboxError, typeset

WIDE = "+".join(["x_i"] * 60)
# A block that stands on the baseline and is one em high, beside a deep subscript without ink.
BLOCK = r"\rule{1em}{1em}\phantom{x_{j_j}}"
# What themes and resets commonly do to pictures.
THEME = "<style>img, svg {display: block; max-width: 100%; height: auto}</style>"


def html_of(formula, kind):
    if kind == "inline":
        return formula.html()
    file = formula.png(dpi=192, margin=2) if kind == "png" else formula.svg(margin=2).encode()
    media = "png" if kind == "png" else "svg+xml"
    url = f"data:image/{media};base64,{base64.b64encode(file).decode()}"
    return formula.html(image=url, dpi=192 if kind == "png" else None, margin=2)


def shown(page, body):
    page.set_content(f"<!doctype html>{body}")
    return Image.open(BytesIO(page.screenshot())).convert("RGB")


def extent_of(color, image):
    distance = ImageChops.difference(image, Image.new("RGB", image.size, color))
    red, green, blue = distance.split()
    farthest = ImageChops.lighter(ImageChops.lighter(red, green), blue)
    return farthest.point(lambda value: 255 * (value < 120)).getbbox()


@pytest.mark.parametrize("display", [True, False])
@pytest.mark.parametrize("image", [None, 'a"b&c<.svg'])
def test_it_is_one_line_of_xhtml_that_fits_a_paragraph_and_has_no_ids(display, image):
    html = typeset("x<x\n\n", display=display).html(image=image)
    root = ElementTree.XML(html)
    assert "\n" not in html and not any(each.get("id") for each in root.iter())
    assert {each.tag for each in root.iter() if "}" not in each.tag} <= {"span", "img"}


def test_a_template_that_escapes_takes_it_as_it_is():
    formula = typeset("a<b")
    page = Template("{{ formula }}{{ formula.source }}", autoescape=True).render(formula=formula)
    assert page == formula.html() + "a&lt;b"


def test_an_images_address_and_its_source_stay_text():
    source = 'a<b \\text{"/><b>\\&}\n% \x01'
    image = ElementTree.XML(typeset(source).html(image='"><b>&')).find("img")
    assert (image.get("src"), image.get("alt")) == ('"><b>&', source.replace("\x01", "\ufffd"))


@pytest.mark.parametrize(
    "options", [{"dpi": 96}, {"image": ""}, {"image": 1}, {"image": "a", "dpi": 0}]
)
def test_bad_options_are_errors(options):
    with pytest.raises(EqnboxError, match=r"dpi|image"):
        typeset("x").html(**options)


@pytest.mark.parametrize("font_size", [15, 41])
@pytest.mark.parametrize(
    ("kind", "more"), [("inline", ""), ("svg", ""), ("png", ""), ("inline", r"\hspace{16em}")]
)
def test_inline_math_is_on_the_baseline_at_the_size_of_the_text(page, font_size, kind, more):
    html = html_of(typeset(BLOCK + more, display=False, size=12), kind)
    mark = '<i style="display: inline-block; width: 5px; height: 5px; background: red"></i>'
    image = shown(page, f'{THEME}<p style="font-size: {font_size}px">{mark}{html}</p>')
    left, top, right, bottom = extent_of("black", image)
    _, _, text_end, baseline = extent_of("red", image)
    expected = text_end, baseline, font_size, font_size
    assert (left, bottom, right - left, bottom - top) == pytest.approx(expected, abs=1)


def test_ink_outside_the_box_takes_no_room_in_the_line(page):
    formula = typeset(r"\mathllap{abc}x\mathrlap{abc}", display=False)
    shown(page, f'<p style="font-size: 100px"><b>{formula.html()}</b></p>')
    assert page.locator("b").bounding_box()["width"] == pytest.approx(formula.width * 10, abs=1)


@pytest.mark.parametrize("form", ["html", "svg"])
def test_on_a_dark_page_it_takes_the_colour_of_the_text(page, form):
    markup = getattr(typeset(r"\frac{\blacksquare}{x}", size=30), form)()
    image = shown(page, f'<body style="background: black; color: lime; font-size: 40px">{markup}')
    assert extent_of("lime", image) and image.getchannel("R").getextrema() == (0, 0)


@pytest.mark.parametrize("hiding", ["display: none", "visibility: hidden; position: absolute"])
def test_an_svg_looks_the_same_after_a_hidden_one_with_the_same_ids(page, hiding):
    earlier, later = typeset("y+x", size=50).svg(color="red"), typeset("x^x-z", size=30).svg()
    alone = shown(page, later)
    assert extent_of("black", alone)
    assert shown(page, f'<div style="{hiding}">{earlier}</div>{later}') == alone


@pytest.mark.parametrize("display", [True, False])
@pytest.mark.parametrize("kind", ["inline", "png"])
def test_wide_math_scrolls_and_does_not_stretch_the_page(page, display, kind):
    formula = typeset(WIDE, display=display)
    shown(page, f"{THEME}<p>before {html_of(formula, kind)} after</p>")
    assert page.evaluate("document.documentElement.scrollWidth") == 800
    scrolled = page.locator("p > .eqnbox").evaluate("box => (box.scrollLeft = 1e6, box.scrollLeft)")
    assert scrolled == pytest.approx(formula.width * 1.6 - 784, abs=12)


def test_display_math_is_centred(page):
    left, _, right, _ = extent_of("black", shown(page, typeset(r"\rule{3em}{1em}").html()))
    assert (left + right) / 2 == pytest.approx(400, abs=1)


@pytest.mark.parametrize("kind", ["inline", "png"])
def test_a_screen_reader_meets_the_mathml_once_and_no_picture(page, kind):
    shown(page, f"<p>{html_of(typeset('x^2'), kind)}</p>")
    tree = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")
    roles = [node["role"]["value"].lower() for node in tree["nodes"] if not node["ignored"]]
    assert roles.count("mathmlmath") + roles.count("math") == 1
    assert not {"image", "img", "svgroot"} & set(roles)


def test_the_mathml_is_not_seen(page):
    image = shown(page, f"<p>{typeset('x^2').html()}</p><style>svg {{opacity: 0}}</style>")
    assert image.getextrema() == ((255, 255),) * 3
