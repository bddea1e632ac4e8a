"""The plug-ins' markup, mostly as Chromium shows it."""

import re
from io import BytesIO
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops

from eqnbox.ext.html import convert

LONG = "f(x) = " + " + ".join(f"a_{n} x^{n}" for n in range(9))
# What themes and resets commonly do.
THEME = """<style>svg {display: block; max-width: 100%; height: auto; vertical-align: middle}
[hidden] {display: none !important} .page code {padding: 2px; background: gray; font-size: 85%}
body {margin: 0; font: 16px/1.6 sans-serif}</style>"""


def converted(body, **options):
    return convert(body, **{"dollars": True, "standalone": False} | options)


def show(page, body, width=800, **options):
    page.set_viewport_size({"width": width, "height": 400})
    page.set_content(f'<!doctype html>{THEME}<body class="page">{converted(body, **options)}')
    return page


def shot(target):
    return Image.open(BytesIO(target.screenshot())).convert("RGB")


def ink(image):
    return image.convert("L").point(lambda value: 255 * (value < 128)).getbbox()


def boxes(page, selector):
    script = "all => all.map(each => each.getBoundingClientRect().toJSON())"
    return page.locator(selector).evaluate_all(script)


def pasted(page, selector):
    page.evaluate("it => getSelection().selectAllChildren(document.querySelector(it))", selector)
    page.keyboard.press("ControlOrMeta+c")
    page.evaluate("document.body.append(document.createElement('textarea'))")
    page.locator("textarea").press("ControlOrMeta+v")
    return page.locator("textarea").input_value()


@pytest.mark.parametrize("family", ["sans-serif", "serif", "monospace"])
def test_the_x_height_and_the_baseline_are_the_texts(page, family):
    line = f'<p style="font: 100px/2 {family}; margin: 0">'
    _, top, _, bottom = ink(shot(show(page, f"{line}x</p>")))
    _, math_top, _, math_bottom = ink(shot(show(page, f"{line}$x$</p>")))
    # An italic x is round, and overshoots both lines.
    assert (math_top, math_bottom) == pytest.approx((top, bottom), abs=2.5)


@pytest.mark.parametrize(
    ("sheet", "options"), [("", {"scale": 2}), ("<style>.eqnbox {font-size: 2em}</style>", {})]
)
def test_a_scale_or_the_sites_own_size_replaces_that(page, sheet, options):
    left, _, right, _ = ink(shot(show(page, sheet + r"$\rule{4em}{1em}$", **options)))
    assert right - left == pytest.approx(4 * 2 * 16, abs=1)


def test_ordinary_math_does_not_spread_lines_and_deep_math_gets_room(page):
    show(page, r"<p>a $f(x_i^2)$</p><p>a $\rule[-3em]{1em}{3em}$<br><b>b</b></p>", scale=1)
    assert boxes(page, "p")[0]["height"] == pytest.approx(16 * 1.6, abs=0.1)
    assert boxes(page, "b")[0]["top"] >= boxes(page, "p + p svg")[0]["bottom"] + 3 * 16


def test_numbers_are_at_the_margin_level_with_their_rows_and_the_formula_is_centred(page):
    bar = r"\rule{%dem}{.5em}"
    rows = rf"{bar % 8} \tag*{{{bar % 1}}} \\ \dfrac ab \notag \\ {bar % 6} \tag*{{{bar % 2}}}"
    image = shot(show(page, rf"\begin{{gather}}{rows}\end{{gather}}"))
    left, top, right, bottom = ink(image.crop((0, 0, 600, 400)))
    _, first, margin, last = ink(image.crop((600, 0, 800, 400)))
    assert ((left + right) / 2, 600 + margin) == pytest.approx((400, 800), abs=1)
    assert (first, last) == (top, bottom)


def test_on_a_phone_a_wide_display_scrolls_beside_its_number(page):
    show(page, rf"$${LONG} \tag{{1.1}}$$", width=375)
    [formula], [number] = boxes(page, ".eqnbox-part"), boxes(page, ".eqnbox-tags svg")
    assert formula["left"] >= 0 and formula["right"] <= number["left"] < number["right"] <= 375
    assert page.locator(".eqnbox-part").evaluate("it => (it.scrollLeft = 99, it.scrollLeft)") == 99
    assert page.evaluate("document.documentElement.scrollWidth") == 375


@pytest.mark.parametrize(
    "text",
    [
        "So $3^{13}$ is odd.",
        f"Let (${LONG}$), then.",
        r"A $\begin{matrix}a&b\\c&d\end{matrix}$ or $a\ $.",
        r"$\def\m{a_1+a_2+a_3+a_4+a_5+a_6+a_7+a_8}\m$ is one macro.",
    ],
)
def test_a_selection_pastes_as_its_source_within_the_sentence(page, text):
    assert pasted(show(page, f"<p>{text}</p>", width=375), "p") == text


def test_a_display_pastes_on_a_line_of_its_own_without_its_number(page):
    show(page, "<p>So \\begin{align}a % one\n= b\\end{align} and \\[c\\] hold.</p>")
    lines = [line.strip() for line in pasted(page, "p").splitlines() if line]
    assert lines == ["So", r"\begin{align}a % one", r"= b\end{align}", "and", "$$c$$", "hold."]


def test_what_has_its_own_delimiters_or_is_mathml_is_copied_as_latex():
    page = converted(r'<script type="math/tex">\[a\]</script><math alttext="b^2"><mi>b</mi></math>')
    assert re.findall("<code.*?>(.*?)</code>", page) == [r"\[a\]", "$b^2$"]


def test_a_selection_shows_on_every_piece(page):
    before = shot(show(page, f"<p>${LONG}$</p>"))
    page.evaluate("getSelection().selectAllChildren(document.querySelector('p'))")
    changed = ImageChops.difference(before, shot(page)).convert("L")
    pieces = boxes(page, ".eqnbox-part")
    for piece in pieces:
        inside = piece["left"] + 1, piece["top"] + 1, piece["right"] - 1, piece["bottom"] - 1
        assert changed.crop(inside).getextrema()[0] > 0
    assert len(pieces) > 1


def test_long_inline_math_wraps_and_looks_as_it_did_in_one_piece(page):
    whole = shot(show(page, f"<p>$\\mathord{{{LONG}}}\\mathord{{}}$</p>"))
    assert len(boxes(page, ".eqnbox-part")) == 1
    assert ink(shot(show(page, f"<p>${LONG}$</p>"))) == pytest.approx(ink(whole), abs=2)
    pieces = boxes(show(page, f"<p>Now let ${LONG}$</p>", width=375), ".eqnbox-part")
    assert len({round(piece["bottom"] / 20) for piece in pieces}) > 1
    assert max(piece["right"] for piece in pieces) <= 375


@pytest.mark.parametrize("source", ["x^2", LONG, rf"\left({LONG}\right)"])
def test_punctuation_stays_with_a_formula_at_every_width(page, source):
    show(page, f"<p>Some words <i>(</i>${source}$<b>),</b> and more</p>")
    strays = page.evaluate("""() => {
        const p = document.querySelector('p'), parts = [...p.querySelectorAll('.eqnbox-part')];
        const [before, after] = p.querySelectorAll('i, b'), box = it => it.getBoundingClientRect();
        const meet = (a, b) => Math.abs(box(a).right - box(b).left) < 1;
        return [...Array(260).keys()].map(n => n + 120).filter(width => {
            p.style.width = width + 'px';
            return !meet(before, parts[0]) || !meet(parts.at(-1), after) || p.scrollWidth > width;
        })}""")
    assert strays == []


def test_a_part_that_cannot_break_scrolls_and_stays_on_the_baseline(page):
    show(page, r"<p>$\rule{1em}{1em}\mathord{\hspace{30em}\phantom{y_{j_j}}}$</p>", scale=1)
    wide = ink(shot(page))
    show(page, r"<p>$\rule{1em}{1em}\phantom{y_{j_j}}$</p>", scale=1)
    assert wide == pytest.approx(ink(shot(page)), abs=2)
    show(page, rf"<p>$\left({LONG}\right)$</p>", width=375)
    assert page.locator(".eqnbox-part").evaluate("it => (it.scrollLeft = 99, it.scrollLeft)") == 99


def test_a_strict_policy_changes_nothing_where_the_sheet_is_linked(page, tmp_path):
    body = rf"<p>If ${LONG}$ and $\dfrac ab$, \begin{{align}}a&=b\\c&=d\end{{align}}</p>"
    held = converted(body)
    (tmp_path / "a.css").write_text(re.search("<style>(.*)</style>", held)[1])
    policy = """<meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
style-src 'self'">"""
    (tmp_path / "strict.html").write_text(policy + converted(body, stylesheet="a.css"))
    (tmp_path / "lax.html").write_text(held)
    complaints = []
    page.on("console", lambda message: complaints.append(message.text))
    page.route(
        "**/*", lambda route: route.fulfill(path=tmp_path / route.request.url.split("/")[-1])
    )
    page.goto("http://localhost/lax.html")
    lax = shot(page)
    page.goto("http://localhost/strict.html")
    assert shot(page) == lax and ink(lax) and not complaints


@pytest.mark.parametrize(
    "hiding", ["<div hidden>%s</div>", "<details><summary></summary>%s</details>"]
)
def test_outlines_are_found_in_a_formula_that_is_hidden(page, hiding):
    last = '<p style="position: fixed; top: 99px">$x+y$</p>'
    alone = shot(show(page, hiding % "" + last))
    assert shot(show(page, hiding % "$y+x$" + last)) == alone


def test_on_a_dark_page_it_takes_the_colour_of_the_text_but_keeps_its_own(page):
    dark = "<style>html {background: black} div {color: lime; font-size: 40px}</style><div>%s</div>"
    image = shot(show(page, dark % r"$\frac{x}{y}$").locator("div"))
    assert image.getextrema() == ((0, 0), (0, 255), (0, 0))
    image = shot(show(page, dark % r"$\color{blue}\frac{x}{y}$").locator("div"))
    assert image.getextrema() == ((0, 0), (0, 0), (0, 255))


def test_a_screen_reader_meets_the_mathml_once_and_neither_picture_nor_source(page):
    show(page, f"<p>${LONG}$</p>")
    tree = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")
    heard = [node for node in tree["nodes"] if not node["ignored"]]
    roles = [node["role"]["value"].lower() for node in heard]
    assert roles.count("mathmlmath") + roles.count("math") == 1 and "mathmlsubsup" not in roles
    assert "mathmlsup" in roles and not {"image", "img", "svgroot", "code"} & set(roles)
    assert not any("$" in node.get("name", {}).get("value", "") for node in heard)


def test_a_page_has_each_outline_and_the_styles_once():
    page = converted(r"<p>$x+x^x$ $$\frac x+ \tag*{1}$$ $y_x$</p>")
    outlines = re.findall(r'<path id="(\w+)" d="([^"]*)"', page)
    assert len(outlines) == len({data for _, data in outlines}) == 5
    assert set(re.findall('href="#(.*?)"', page)) == {name for name, _ in outlines}
    assert page.count("<style") == 1 and " style=" not in page


@pytest.mark.parametrize("standalone", [True, False])
def test_it_is_one_line_of_xhtml_in_which_the_source_stays_text(standalone):
    source = 'a&lt;b \\text{"/&gt;&lt;/code&gt;&lt;b&gt;\\&amp;} % \x01\n\n'
    page = converted(f"<p>\\[{source}\\]</p>", standalone=standalone)
    root = ElementTree.XML(page)
    assert "\n" not in page and any(each.get("id") for each in root.iter()) != standalone
    assert {each.tag for each in root.iter() if "}" not in each.tag} <= {
        "p",
        "span",
        "code",
        "style",
    }
    assert root.find(".//code").text == '$$a<b \\text{"/></code><b>\\&} % \ufffd$$'


def test_formulas_of_any_height_stand_sharply_on_one_row_of_pixels(page):
    bars = " ".join(rf"$\rule{{1em}}{{.2em}}\rule{{0em}}{{{n / 10}em}}$" for n in range(5, 15))
    image = shot(show(page, f'<p style="font-size: 17px">{bars}</p>')).convert("L")
    rows = [image.crop((0, y, 800, y + 1)).histogram() for y in range(400)]
    lowest = max(y for y, row in enumerate(rows) if sum(row[:128]))
    assert sum(rows[lowest][:32]) == pytest.approx(sum(rows[lowest - 1][:32]), rel=0.05)
