import pytest

import eqnbox
from eqnbox.explain.page import page_html

SOURCES = ["E sub k sub 2 .height", "sqrt x + y sup 2 over z", r"𝛼 + \frac{y^2}{z}"]


def visit(page, source):
    formula = eqnbox.typeset(source, syntax="box" if "height" in source else "auto")
    page.set_content(page_html(formula))
    return formula


def lit(page, pane):
    return "".join(page.locator(pane).all_text_contents())


def on_screen(page, selector):
    return page.locator(selector).evaluate("element => element.getBoundingClientRect().toJSON()")


def box_of(formula, text):
    boxes = [formula.box]
    for box in boxes:
        boxes += box.children
    return next(box for box in boxes if formula.source[slice(*box.span)] == text)


def centre_in_picture(page, formula, box):
    """Where the box must be on the screen, judged from the outline of the whole formula."""
    frame = on_screen(page, '#picture [data-box="0"]')
    across = (box.x + box.width / 2) / formula.width
    middle = box.y + (box.height - box.depth) / 2
    down = (formula.height - middle) / (formula.height + formula.depth)
    return frame["x"] + across * frame["width"], frame["y"] + down * frame["height"]


@pytest.mark.parametrize("pane", ["source", "tree", "picture"])
@pytest.mark.parametrize("source", SOURCES)
def test_pointing_at_one_pane_lights_the_same_box_in_all(page, source, pane):
    formula = visit(page, source)
    box = box_of(formula, "2")
    centre = centre_in_picture(page, formula, box)
    if pane == "picture":
        page.mouse.move(*centre)
    else:
        page.locator(f"#{pane}").get_by_text("2", exact=True).hover()

    assert lit(page, "#source .lit") == lit(page, "#tree .lit th") == "2"
    outline = on_screen(page, "#picture .lit")
    middle = outline["x"] + outline["width"] / 2, outline["y"] + outline["height"] / 2
    assert middle == pytest.approx(centre, abs=0.5)
    shown = [float(value[:-3]) for value in page.locator("dd").all_text_contents()[:4]]
    assert shown == pytest.approx(box[2:6], abs=0.0005)
    colors = "all => all.map(each => getComputedStyle(each).backgroundColor)"
    assert "rgba(0, 0, 0, 0)" not in page.locator(".lit").evaluate_all(colors)


def test_a_keyword_lights_its_whole_construct_and_the_last_light_goes_out(page):
    visit(page, "a + b over c")
    page.locator("#source").get_by_text("a", exact=True).hover()
    page.locator("#source").get_by_text("over").hover()
    assert lit(page, "#source .lit") == lit(page, "#tree .lit th") == "b over c"


def test_the_keyboard_walks_the_tree(page):
    visit(page, "a^b")
    page.locator("#tree [data-box='1']").press("Tab")
    assert lit(page, "#source .lit") == "b"


def test_a_distant_row_scrolls_into_view(page):
    visit(page, "a+" * 100 + "z")
    page.locator("#source").get_by_text("z").hover()
    assert 0 < page.locator("#tree .lit").bounding_box()["y"] < 600


def test_the_panes_stand_side_by_side_and_the_page_loads_nothing(page):
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    visit(page, "x^2")
    source, tree, picture = (each.bounding_box() for each in page.locator("section").all())
    assert source["x"] < tree["x"] < picture["x"] and source["y"] == tree["y"] == picture["y"]
    assert not requests


def test_the_users_text_stays_text(page):
    source = '"</title></pre><i>$rows &lt;" <script>'
    page.set_content(page_html(eqnbox.typeset(source, syntax="box")))
    assert page.title() == lit(page, "pre") == lit(page, "#tree [data-box='0'] th") == source
    assert page.locator("i").count() == 0 and page.locator("script").count() == 1
