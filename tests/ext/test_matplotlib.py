import subprocess
import sys
from io import BytesIO

import matplotlib
import matplotlib.text
import numpy as np
import pytest
from matplotlib import patheffects, ticker
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.textpath import TextPath
from PIL import Image

from eqnbox import EqnboxError, typeset
from eqnbox.ext.matplotlib import use
from programs import program

MATRIX = r"$\begin{pmatrix} 1 & 2 \\ 3 & 4 \\ 5 & 6 \end{pmatrix}$"
FORMATS = ["png", "pdf", "svg"]
DPI = 288


@pytest.fixture
def plugged():
    with use():
        yield


def saved(figure, format, **options):
    file = BytesIO()
    undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}.get(format)
    with matplotlib.rc_context({"svg.hashsalt": "fixed"}):
        figure.savefig(file, format=format, metadata=undated, **options)
    return file.getvalue()


def labelled(text, **properties):
    """Two inches square, with the left end of the text's baseline in the middle."""
    figure = Figure((2, 2), dpi=DPI)
    FigureCanvasAgg(figure)
    figure.text(0.5, 0.5, text, rotation_mode="anchor", **properties)
    return figure


def pixels(figure, format="png"):
    data = saved(figure, format)
    if format != "png":
        command = {
            "pdf": ["pdftoppm", "-r", str(DPI), "-singlefile", "-"],
            "svg": ["rsvg-convert", "-d", str(DPI), "-p", str(DPI)],
        }[format]
        command[0] = program(command[0])
        data = subprocess.run(command, input=data, capture_output=True, check=True).stdout
    return np.array(Image.open(BytesIO(data)).convert("RGB")).astype(int)


def ink(image):
    """The left, bottom, right and top of what is dark, in points from the middle."""
    rows, columns = np.nonzero(image.min(axis=2) < 128)
    edges = columns.min() - DPI, DPI - rows.max() - 1, columns.max() + 1 - DPI, DPI - rows.min()
    return [edge * 72 / DPI for edge in edges]


def extent(text, **properties):
    return labelled(text, **properties).texts[0].get_window_extent().size * 72 / DPI


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    ("rotation", "edges"),
    [
        (0, [0, -4, 40, 6]),
        (90, [-6, 0, 4, 40]),
        (180, [-40, -6, 0, 4]),
        (270, [-4, -40, 6, 0]),
        (30, [-3, -3.46, 36.64, 25.2]),
    ],
)
def test_size_baseline_and_rotation(plugged, format, rotation, edges):
    figure = labelled(r"$\rule[-.2em]{2em}{.5em}$", size=20, rotation=rotation)
    assert ink(pixels(figure, format)) == pytest.approx(edges, abs=0.5)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("rotation", [0, 1])
@pytest.mark.parametrize("faint", [{"color": "blue", "alpha": 0.4}, {"color": (0, 0, 1, 0.4)}])
def test_colour_and_alpha(plugged, format, rotation, faint):
    source = r"$\mathrlap{\rule{1em}{1em}}\rule{1em}{1em}\color{#f00}\rule{1em}{1em}$"
    row = pixels(labelled(source, rotation=rotation, **faint), format)[DPI - 20]
    assert [*row[DPI + 20], *row[DPI + 60]] == pytest.approx([153, 153, 255, 255, 153, 153], abs=2)


@pytest.mark.parametrize("format", FORMATS)
def test_words_are_where_matplotlib_would_put_them(plugged, format):
    mixed = ink(pixels(labelled(r"H  $\hspace{10pt}$ H"), format))
    left, bottom, right, top = ink(pixels(labelled("H   H"), format))
    assert mixed == pytest.approx([left, bottom, right + 10, top], abs=0.51)


def test_words_stay_text_and_math_is_no_bitmap(plugged):
    figure = labelled(r"costs \$5 < $x$")
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        svg = saved(figure, "svg")
    assert b">costs $5 &lt;</text>" in svg and b"<image" not in svg
    assert b"/Subtype /Image" not in saved(figure, "pdf")


def test_agg_gets_our_own_pixels_at_the_default_dpi(plugged):
    source = r"a=\frac12"
    figure = labelled(f"${source}$")
    drawn = 255 - np.array(Image.open(BytesIO(saved(figure, "png", dpi=100))).convert("L"))
    drawn = Image.fromarray(drawn)
    own = typeset(source, display=False).image(dpi=100).getchannel("A")
    assert np.allclose(drawn.crop(drawn.getbbox()), own.crop(own.getbbox()), atol=1)


@pytest.mark.parametrize("layout", ["tight", "constrained"])
def test_a_layout_makes_room(plugged, layout):
    figure = Figure((2, 2), dpi=DPI, layout=layout)
    figure.subplots().set(title=MATRIX, ylabel=MATRIX, xticks=[], yticks=[])
    left, _, _, top = ink(pixels(figure))
    assert -71 < left < -58 and 58 < top < 71


def test_the_extent_is_the_formulas(plugged):
    formula = typeset(MATRIX, size=14)
    assert extent(MATRIX, size=14) == pytest.approx([formula.width, formula.picture().height], 0.01)


def test_a_marker_and_a_path_effect_have_our_outlines(plugged):
    bar = r"$\rule{2em}{1em}$"
    assert TextPath((0, 0), bar, size=7).get_extents().extents == pytest.approx([0, 0, 14, 7])
    assert not len(TextPath((0, 0), r"$\phantom x$").vertices)
    stroke = [patheffects.withStroke(linewidth=4)]
    stroked = ink(pixels(labelled(bar, path_effects=stroke)))
    assert stroked == pytest.approx([-2, -2, 22, 12], abs=0.5)


def test_a_text_is_clipped(plugged):
    figure = labelled(r"$\rule{5em}{1em}$")
    figure.texts[0].set(clip_on=True, clip_box=figure.bbox.shrunk(0.75, 1))
    assert ink(pixels(figure))[2] == pytest.approx(36, abs=0.3)


def test_wrapping_and_postscript_work(plugged):
    figure = labelled(f"some words {MATRIX.replace(' ', '')} and more words", wrap=True)
    assert ink(pixels(figure))[2] < 72
    assert saved(figure, "eps").count(b" c\n") > 50


@pytest.mark.parametrize("format", FORMATS)
def test_a_figure_with_only_words_and_ticks_has_the_same_bytes(format):
    def figure():
        drawn = Figure((3, 2))
        axes = drawn.subplots()
        axes.semilogy([1e7, 2e7], [0.02, 0.2], label="costs $5")
        axes.xaxis.set_major_formatter(ticker.ScalarFormatter(useMathText=True))
        axes.set_title("$x$", parse_math=False)
        axes.legend()
        return saved(drawn, format)

    without = figure()
    with use():
        assert figure() == without


def test_mathdefault_has_the_figures_font(plugged):
    for family in "DejaVu Sans", "DejaVu Sans Mono":
        digits = ink(pixels(labelled(r"$\mathdefault{10m}{}$", family=family)))
        assert digits == pytest.approx(ink(pixels(labelled("10m", family=family))), abs=0.6)


def test_a_character_that_our_fonts_lack_comes_from_the_figures(plugged):
    piece = ink(pixels(labelled("$☗$")))
    assert piece == pytest.approx(ink(pixels(labelled("☗"))), abs=0.6)
    assert len(TextPath((0, 0), "$Ⓐ$").vertices)


@pytest.mark.parametrize(
    ("mathtext", "latex"),
    [
        (r"$a\hspace{-0.5}b$", r"$a\hspace{-.5em}b$"),
        (r"$\genfrac{\{}{)}{0}{}{a}{b}$", r"$\genfrac{\{}{)}{0pt}{}{a}{b}$"),
        (r"$\left\leftparen \widebar{xy} \right\rightbrace$", r"$\left(\overline{xy}\right\}$"),
        (r"$1 \danger \minus 2$", "$1☡-2$"),
        (r"$5% + 6\%$", r"$5\%+6\%$"),
        (r"$$\sum$$", r"$\displaystyle\sum$"),
        (r"$\text{if $x$}$", r"$\text{if }x$"),
    ],
)
def test_what_mathtext_reads_sets_as_its_latex(plugged, mathtext, latex):
    assert TextPath((0, 0), mathtext).vertices == pytest.approx(TextPath((0, 0), latex).vertices)


def test_undoing_restores_a_canvas_that_was_drawn_and_every_method():
    methods = dict(vars(RendererAgg))
    figure = labelled(r"$\frac{a}{b}+c$", ha="center")
    before = pixels(figure)
    plug = use()
    ours = pixels(figure)
    assert (ours == pixels(labelled(r"$\frac{a}{b}+c$", ha="center"))).all()
    plug.undo()
    plug.undo()
    assert (pixels(figure) == before).all() and (ours != before).any()
    assert dict(vars(RendererAgg)) == methods


def test_options_hold_while_their_use_does():
    with use(macros={r"\w": r"\rule{3em}{2em}"}):
        with use(scale=2, syntax="eqn"):
            assert extent("$x sup 2$")[0] == pytest.approx(typeset("$x^2$", size=20).width)
        assert extent(r"$\w$")[0] == pytest.approx(30)
    with use(max_width=150):
        assert extent("$" + "a+" * 9 + "b$", size=20)[0] <= 150


def test_one_text_does_not_define_for_another(plugged):
    extent(r"$\gdef\k{1}\k$")
    with pytest.raises(EqnboxError):
        extent(r"$\k$")


def test_a_bad_formula_raises_our_error_or_is_drawn_in_red():
    with use(), pytest.raises(EqnboxError, match=r"did you mean \\frac"):
        saved(labelled(r"a $\farc12$"), "pdf")
    with use(errors="render"):
        assert (pixels(labelled(r"a $\farc12$")) == (204, 0, 0)).all(axis=2).any()


@pytest.mark.parametrize("options", [{"size": 9}, {"scale": 0}, {"syntax": "no"}, {"font": "no"}])
def test_a_bad_option_is_refused_at_once(options):
    with pytest.raises(EqnboxError):
        use(**options)


@pytest.mark.parametrize(
    ("module", "name", "value"),
    [
        (matplotlib, "__version_info__", (3, 7, 5)),
        (matplotlib, "__version_info__", (4, 0, 0)),
        (matplotlib.text, "_get_text_metrics_with_cache", lambda renderer, text: None),
    ],
)
def test_an_unknown_matplotlib_is_refused(monkeypatch, module, name, value):
    monkeypatch.setattr(module, name, value)
    with pytest.raises(EqnboxError, match="install a matplotlib from"):
        use()


def test_a_backend_that_is_imported_later_is_covered():
    script = (
        "import io, sys, eqnbox.ext.matplotlib, matplotlib.figure; eqnbox.ext.matplotlib.use()\n"
        "assert 'matplotlib.backends.backend_pdf' not in sys.modules\n"
        "figure = matplotlib.figure.Figure(); figure.text(0, 0, sys.argv[1])\n"
        "figure.savefig(io.BytesIO(), format='pdf')"
    )
    subprocess.run([sys.executable, "-c", script, MATRIX], check=True)
