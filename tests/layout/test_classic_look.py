"""Where XeLaTeX's picture is wrong, eqnbox's is that of pdfLaTeX. Lengths are in ems."""

from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import eqnbox
from helpers import error_of, marks
from programs import missing, system_font

OTHER_FONTS = ["latinmodern-math.otf", "texgyretermes-math.otf", "texgyrepagella-math.otf"]


class Ink(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float
    color: str | None

    @property
    def middle(self):
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2


def inks(source, **options):
    """The bounds of each rule, then of each polygon, then of each glyph."""
    found = []
    for path, color, _ in eqnbox.typeset(source, size=1, syntax="tex", **options).outlines():
        xs, ys = zip(*(points[-2:] for _, points in path if points), strict=True)
        found.append(Ink(min(xs), min(ys), max(xs), max(ys), color))
    return found


def hull(parts):
    left, bottom, right, top, _ = zip(*parts, strict=True)
    return Ink(min(left), min(bottom), max(right), max(top), None)


@pytest.fixture(scope="module", params=[None, *OTHER_FONTS])
def font(request):
    return request.param and system_font(request.param)


ALPHABETS = [
    *("mathnormal", "mathrm", "mathit", "mathbf", "mathsf", "mathtt", "mathcal", "mathscr"),
    *("mathbb", "mathfrak", "mathsfit", "mathbfit", "boldsymbol"),
]
ACCENTS = [
    *("hat", "check", "tilde", "acute", "grave", "dot", "ddot", "breve", "bar", "mathring"),
    *("vec", "widehat", "widetilde"),
]
STYLES = ["displaystyle", "textstyle", "scriptstyle", "scriptscriptstyle"]


@pytest.mark.parametrize("alphabet", ALPHABETS)
@settings(derandomize=True, database=None, max_examples=12, deadline=None)
@given(
    accent=st.sampled_from(ACCENTS),
    letter=st.sampled_from([*"ABFHJLMQWXacdfghlnptxy1", r"\imath", r"\Gamma", r"\alpha"]),
    style=st.sampled_from(STYLES),
    shape=st.sampled_from([r"\{0}{{\{1}{{{2}}}}}", r"\{1}{{\{0}{{{2}}}}}"]),
)
def test_an_accents_ink_lies_over_its_letter(font, alphabet, accent, letter, style, shape):
    base, mark = inks(rf"\{style}" + shape.format(alphabet, accent, letter), font=font)
    assert base.left < mark.middle[0] < base.right + 0.03
    assert base.top < mark.bottom < base.top + 0.3


def test_an_accent_follows_the_slant_of_a_letter_whose_font_does_not_place_it():
    for source in (r"\mathit{\dot A}", r"\dot{\mathscr A}"):
        letter, dot = inks(source)
        assert dot.middle[0] > letter.middle[0] + 0.08


def test_an_accent_over_several_letters_is_centred_though_the_first_has_its_own():
    *body, hat = inks(r"\hat{\bar xyz}")
    assert hat.middle[0] == pytest.approx(hull(body).middle[0], abs=0.05)


@pytest.mark.parametrize("source", [r"\surd", "√", r"\triangleleft", r"\triangleright"])
def test_a_lone_root_sign_and_the_small_triangles_stand_on_the_axis(source, font):
    sign, minus = inks(f"{source} -", font=font)
    assert sign.middle[1] == pytest.approx(minus.middle[1], abs=0.01)


@pytest.mark.parametrize(
    ("source", "width", "height"),
    [
        (r"\ldots", 0.995, 0.105),
        (r"\cdots", 0.995, 0.105),
        (r"\vdots", 0.107, 0.905),
        (r"\ddots", 0.885, 0.705),
        (r"\bigl(", 0.26, 1.2),
        (r"\setminus", 0.39, 1.0),
        (r"\models", 0.71, 1.0),
        (r"\triangleleft", 0.447, 0.51),
    ],
)
def test_signs_have_about_pdflatexs_size(source, width, height):
    whole = hull(inks(source))
    assert whole.right - whole.left == pytest.approx(width, abs=0.04)
    assert whole.top - whole.bottom == pytest.approx(height, abs=0.02)


@pytest.mark.parametrize("display", [True, False])
@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"{n\choose k}", r"\binom nk"),
        (r"x^{n\brace k}", r"x^{\genfrac\{\}{0pt}{}nk}"),
        (r"{n\overwithdelims[]k}", r"\genfrac[]{}{}nk"),
        (r"x^{\prime\prime}", "x''"),
        (r"x'^{\prime2}", "x''^2"),
        (r"x^{\prime\prime\prime\prime\prime}", "x'''''"),
        (r"x^\prime\prime", r"x'{\prime}"),
        ("a…⋯⋮⋱b", r"a\ldots\cdots\vdots\ddots b"),
        (r"\mathrm{µπ}", r"\upmu\uppi"),
        (r"\operatorname{π}", r"\mathop{{}\uppi}"),
        (r"\mathrm{\mu}", r"\mu"),
        (r"\mathrm{\bar p}", r"\bar{\mathrm p}"),
    ],
)
def test_sets_like(written, meant, display):
    assert marks(written, display=display) == marks(meant, display=display)


def test_dots_are_one_character_in_mathml():
    mathml = eqnbox.typeset(r"\ldots\cdots\vdots\ddots").mathml()
    assert [char for char in mathml.partition(">")[2] if not char.isascii()] == [*"…⋯⋮⋱"]


@pytest.mark.parametrize("name", ["overbrace", "underbrace", "overbracket", "wideparen"])
@pytest.mark.parametrize("body", ["x", "xy", "abc", "x+y", "a+b+c", "a+b+c+d+e+f"])
def test_a_brace_covers_its_body_and_keeps_clear_of_it(name, body, font):
    drawn, count = inks(rf"\{name}{{{body}}}", font=font), len(body)
    content, brace = hull(drawn[:count]), hull(drawn[count:])
    assert brace.left <= content.left + 0.03 and content.right - 0.03 <= brace.right
    assert brace.right - brace.left < content.right - content.left + 0.75
    gap = max(brace.bottom - content.top, min(0, content.bottom) - brace.top)
    assert gap == pytest.approx(0.15, abs=0.01)


def test_a_braces_body_is_in_display_style():
    glyphs = eqnbox.typeset(r"\underbrace{\frac ab}", display=False).glyphs
    assert glyphs[0].size == 10


def test_a_script_is_as_high_on_an_upright_letter_as_on_an_italic_one():
    glyphs = eqnbox.typeset(r"\mathrm e^x e^x \mathrm H^+ H^+ \mathit H^+").glyphs
    assert {round(glyph.y, 2) for glyph in glyphs[1::2]} == {3.63}


def test_a_fractions_gaps_are_those_of_its_own_style():
    def denominator(last):
        return eqnbox.typeset(rf"\frac1{{x\rule{{0pt}}{{1em}}{last}}}").glyphs[1].y

    assert denominator("y") == denominator(r"\mathrm y") == denominator(r"\scriptstyle y")


def test_an_arrows_labels_reach_as_far_as_pdflatexs():
    whole = hull(inks(r"\xrightarrow[a]{b}"))
    assert (whole.bottom, whole.top) == pytest.approx((-0.607, 1.053), abs=0.01)


@pytest.mark.parametrize("name", ["xrightarrow", "xRightarrow", "xrightleftharpoons", "xtofrom"])
def test_a_label_clears_the_shaft(name, font):
    drawn = inks(rf"\{name}{{abcdefg}}", font=font)
    pieces, label = drawn[:-7], hull(drawn[-7:])
    assert label.bottom > min(piece.top for piece in pieces) + 0.05


def test_cancelto_points_at_its_value():
    stroke, head, body, value = inks(r"\cancelto{0}{x}")
    assert stroke.left < body.left and stroke.bottom < body.bottom
    assert body.right < head.right < value.left < head.right + 0.2
    assert value.bottom < head.top < value.top


def test_a_colour_includes_the_next_delimiter_and_ends_there():
    drawn = inks(r"\left(a\color{red}\middle|b\color{blue}\right)s")
    assert [ink.color for ink in drawn] == [None, None, "#ff0000", None, "#0000ff", None]


def test_a_middle_in_braces_is_named_as_the_mistake():
    error = error_of(r"\left(a{\middle|}b\right)")
    assert "\\middle cannot stand in braces" in error.message and error.span == (8, 15)
    assert len(eqnbox.typeset(r"\left(a{\middle|}b\right)", errors="render").errors) == 1


@pytest.mark.parametrize(
    ("source", "xelatex"),
    [("V_a", 8.94), (r"\hat V_a", 8.94), (r"V_{\frac ab}", 13.02), (r"V_{\bar a}", 11.16)],
)
def test_a_cut_in_is_between_a_letter_and_a_script_that_starts_with_a_plain_one(source, xelatex):
    """STIX Two Math, which ziamath ships, has cut-ins."""
    package = find_spec("ziamath") or missing("ziamath")
    stix = Path(package.origin).parent / "fonts/STIXTwoMath-Regular.ttf"
    assert eqnbox.typeset(source, font=stix).width == pytest.approx(xelatex, abs=0.01)
