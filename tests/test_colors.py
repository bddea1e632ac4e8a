import pytest
from PIL import ImageColor

from eqnbox.colors import COLOR_NAMES, channels, parse_color


@pytest.mark.parametrize("text", ["RebeccaPurple", "#639", "#663399", " #663399 "])
def test_every_spelling_gives_six_digits(text):
    assert parse_color(text) == "#663399"


@pytest.mark.parametrize("text", ["", "#", "#12", "#1234", "#12g", "#1_2", "#١٢٣", '#"/>', "bleu"])
def test_anything_else_is_no_colour(text):
    assert parse_color(text) is None


def test_names_are_those_of_css():
    theirs = {name: ImageColor.getrgb(name) for name in ImageColor.colormap}
    assert {name: channels(color) for name, color in COLOR_NAMES.items()} == theirs
