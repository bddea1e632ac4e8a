import re
from html import unescape

from eqnbox.documents.found import Excerpt

DOCUMENT = "> a &lt; b\n> c &amp;amp; d"
ENTITY = re.compile(r"&\w+;")


def written(excerpt, part):
    start = excerpt.text.index(part)
    return DOCUMENT[slice(*excerpt.place((start, start + len(part))))]


def test_places_survive_joining_decoding_and_cutting():
    lines = Excerpt.joined([Excerpt.of(DOCUMENT, 2, 11), Excerpt.of(DOCUMENT, 13)])
    excerpt = lines.sub(ENTITY, unescape).sub(ENTITY, unescape).cut(1, 11).stripped()
    assert excerpt.text == "< b\nc & d"
    parts = ["<", "b\n", "c", "&", "d", "b\nc"]
    assert [written(excerpt, part) for part in parts] == [
        *("&lt;", "b\n", "c", "&amp;amp;", "d", "b\n> c")
    ]


def test_an_empty_span_has_a_place_at_either_end():
    excerpt = Excerpt.of(DOCUMENT, 2, 8).sub(ENTITY, unescape)
    assert [excerpt.place((at, at)) for at in (0, 2, 3, 9)] == [(2, 2), (4, 4), (8, 8), (8, 8)]
