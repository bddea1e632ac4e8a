r"""mhchem: `\ce` and `\pu`."""

import pytest

import eqnbox
from eqnbox import limits
from helpers import error_of, marks


def ce(source, **options):
    return marks(rf"\ce{{{source}}}", **options)


# Width, height and depth in points, from XeLaTeX with mhchem 4.09.
@pytest.mark.parametrize(
    ("source", "box"),
    [
        ("C6H12O6", (38.87, 7.05, 2.62)),
        ("PO4^3-", (28.47, 9.74, 2.47)),
        ("^235_92U", (19.15, 9.74, 2.62)),
        ("Cu^{II}2O", (30.64, 9.86, 2.47)),
        ("2 Mg + O2 -> 2 MgO", (99.23, 7.05, 2.47)),
        ("N2 + 3H2 <=> 2NH3", (93.77, 6.83, 2.62)),
        ("A <=>> B", (40.14, 7.16, 0.98)),
        ("CH3-CH=CH2", (68.15, 7.05, 2.62)),
        ("HC#N", (30.0, 7.05, 1.72)),
        ("A - B = C", (45.98, 7.16, 0.22)),
        ("NaCl(aq) + K+(aq)", (85.43, 9.16, 2.48)),
        ("Br2_{(l)}", (23.23, 6.83, 4.21)),
        ("C_nH_{2n+2}", (38.48, 7.05, 3.05)),
        ("OH^{.}", (19.28, 8.2, 0.22)),
        ("CuSO4*5H2O", (62.61, 7.05, 2.47)),
        ("AgCl v + H2 ^", (63.11, 7.16, 2.47)),
        ("3/2 O2", (19.78, 8.6, 3.45)),
        (r"\beta-Sn", (19.45, 7.13, 2.75)),
    ],
)
def test_boxes_are_latexs(source, box):
    assert ce(source, size=10, display=False)[0] == pytest.approx(box, abs=0.2)


@pytest.mark.parametrize(
    ("short", "explicit"),
    [
        ("Fe2O3", "Fe_{2}O_{3}"),
        ("NO3-", "NO_{3}^{-}"),
        ("Ca^2+", "Ca^{2+}"),
        ("Ca++", "Ca^{++}"),
        ("Ca^{2}+", "Ca^{2+}"),
        ("^14_6C", "^{14}_{6}C"),
        ("3Cl2", "3 Cl2"),
        ("A^3B", "A$$^3B"),
        ("CaSO4.2H2O", "CaSO4 * 2 H2O"),
        ("A=B#C-D", r"A\bond{2}B\bond{3}C\bond{1}D"),
        ("A...B", r"A\bond{...}B"),
        ("A (v) B (^)", "A v B ^"),
        ("C_n", "C_{$n$}"),
        (r"K_\text a", r"K_{\text{a}}"),
        ("n H2", "$n$H2"),
        ("t-Bu", "t{-}Bu"),
        ("1,4-diol", "{1{,}4}{-}diol"),
        (r"(\eta^5-C5)", r"(\eta^5{-}C5)"),
        ("1/2 O2", r"\frac12 O2"),
        # What LaTeX refuses or misreads, and MathJax does not.
        ("A->B", "A -> B"),
        ("A<=>B", "A <=> B"),
        ("Cl-->Cl", "Cl^- -> Cl"),
        ("[OH-]", "[OH^-]"),
        ("Cl-_{(aq)}", "Cl_{(aq)}^-"),
        ("H2^18O", "H_2$$^18O"),
        ("A'", r"A^{\prime}"),
        ("A +- B", r"A \pm B"),
        ("A ->T[hot] B", r"A ->[\text{hot}] B"),
        ("A ->M[x] B", "A ->[$x$] B"),
        ("A ->[[O]] B", "A ->[{[O]}] B"),
        (r"\gamma + A", r"\gamma{} + A"),
        ("SO₄²⁻ → A·2H₂O ⇌ B", "SO4^2- -> A*2H2O <=> B"),
    ],
)
def test_notation(short, explicit):
    assert ce(short) == ce(explicit)


@pytest.mark.parametrize(
    ("source", "plain"),
    [
        ("A + B", "A+B"),
        (r"A\ +\ 2B", r"A\ +\ 2\,B"),
        ("A < B", "A<B"),
        (r"A\to 2B", r"A\to2\,B"),
        ("(-A-)", "({-}A{-})"),
        ("{a b-c}", r"a\ b\text{-}c"),
        (r"\sqrt2 A", r"\sqrt2\,A"),
        (r"\left(A\right)", r"\left(A\right)"),
    ],
)
def test_plain_parts(source, plain):
    assert ce(source) == marks(rf"\mathrm{{{plain}}}")


def test_scripts_stand_at_one_height_whatever_their_base():
    glyphs = eqnbox.typeset(r"\ce{a2^+ (B)2^+ g2^+}").glyphs
    assert len({round(glyph.y, 3) for glyph in glyphs if glyph.y}) == 2


def test_scripts_before_a_symbol_are_flush_with_it():
    *_, five, two, _ = sorted(eqnbox.typeset(r"\ce{^235_92U}").glyphs, key=lambda glyph: glyph.x)
    assert five.x == pytest.approx(two.x)


@pytest.mark.parametrize("arrow", ["->", "<-", "<->", "<-->", "<=>", "<=>>", "<<=>"])
def test_an_arrow_is_two_ems_or_covers_its_label(arrow):
    def width(source):
        return eqnbox.typeset(rf"\ce{{{source}}}", size=10).width

    room = 2 * 50 / 18
    assert width(arrow) == width(arrow + "[a]") == pytest.approx(20 + room, abs=0.01)
    label = eqnbox.typeset(r"\scriptstyle\ce{catalyst}", size=10).width
    assert width(arrow + "[][catalyst]") == width(arrow + "[catalyst]") > label + room


def test_partial_bonds_are_as_wide_as_whole_ones_and_have_dashes():
    for kind in ("~", "~-", "~=", "-~-"):
        box, _, rules = ce(rf"\bond{{{kind}}}", size=10)
        assert box[0] == pytest.approx(7.78, abs=0.01)
        assert len(rules) == 3


def test_arguments_of_fractions_and_colours_are_chemistry():
    assert ce(r"\frac{H2}{O2}") == marks(r"\frac{\ce{H2}}{\ce{O2}}")
    glyphs = eqnbox.typeset(r"\ce{\color{red}{H2}O}").outlines()
    assert [glyph.color for glyph in glyphs] == ["#ff0000", "#ff0000", None]
    assert ce(r"\color{red}{H2}O") == ce("H2O")


def test_it_spans_the_cells_of_an_alignment():
    def aligned(body):
        return marks(rf"\begin{{aligned}}{body}\end{{aligned}}")

    whole = r"\ce{H2 &-> 2H \\[3pt] O3 &<=> O2}"
    assert aligned(whole) == aligned(r"\ce{H2}&\ce{-> 2H}\\[3pt]\ce{O3}&\ce{<=> O2}")


def test_it_is_one_argument_and_takes_scripts():
    assert marks(r"c_\ce{H2O}") == marks(r"c_{\ce{H2O}}")
    assert marks(r"\ce{H+}^2") == marks(r"{\ce{H+}}^2")


def test_macros_expand_within_it():
    assert ce(r"2\water", macros=r"\newcommand\water{H2O}") == ce("2H2O")


def test_it_follows_the_text_and_its_options():
    assert marks(r"\textbf{\ce{HCl}}") == marks(r"\mathbf{HCl}")
    assert ce("HCl", macros=r"\usepackage[version=4,font=sf]{mhchem}") == marks(r"\mathsf{HCl}")
    assert ce("O4^2-", macros=r"\mhchemoptions{layout=stacked}") == ce("O^2-_4") != ce("O4^2-")


def test_an_option_that_is_not_supported_gives_a_warning():
    formula = eqnbox.typeset(r"\ce{A}\ce{B}", macros=r"\mhchemoptions{arrows=pgf}")
    assert ["arrows=pgf" in warning.message for warning in formula.warnings] == [True]


@pytest.mark.parametrize(
    ("source", "plain"),
    [
        ("8.3 J mol-1", r"8.3\ \mathrm{J\,mol^{-1}}"),
        ("3mm2", r"3\ \mathrm{mm^2}"),
        ("1,5e-3 kJ / mol", r"1{,}5\cdot10^{-3}\ \mathrm{kJ/mol}"),
        ("2E3 N*m", r"2\times10^3\ \mathrm{N\mkern1mu{\cdot}\mkern1mu m}"),
        ("6*10^23 s^{-1}", r"6\cdot10^{23}\ \mathrm{s^{-1}}"),
        ("10^3 m", r"10^3\ \mathrm m"),
        ("12345.6789 m", r"12\mkern2mu345.6789\ \mathrm m"),
        ("5 +- 1 m", r"5\pm1\ \mathrm m"),
        ("-5 ^oC", r"{-}5\ \text{°}\mathrm C"),
        (r"3 \mu m", r"3\ \text{μ}\mathrm m"),
        ("4 kJ//mol", r"4\ \tfrac{\mathrm{kJ}}{\mathrm{mol}}"),
    ],
)
def test_physical_units(source, plain):
    assert marks(rf"\pu{{{source}}}") == marks(plain)


@pytest.mark.parametrize(
    ("source", "message", "column"),
    [
        (r"\ce{A ->[B C}", "never closed", 9),
        (r"\ce{A $x}", "never closed", 7),
        (r"\ce{A_}", "lacks an argument", 6),
        (r"\ce{A\bond{5}B}", "kind of bond", 6),
        (r"\ce{A + \foo}", "unknown command", 9),
    ],
)
def test_mistakes(source, message, column):
    error = error_of(source)
    assert message in error.message
    assert error.column == column


@pytest.mark.parametrize(
    ("opener", "closer"),
    [(r"\ce{", "}"), ("->[", "]"), (r"\frac{", "}{2}"), (r"A2^{\ce{", "}}"), (r"^1_{\ce{", "}}A")],
)
def test_any_depth_is_set_or_refused(opener, closer):
    refusals = []
    for depth in range(1, limits.NESTING, 6):
        try:
            eqnbox.typeset(rf"\ce{{{opener * depth}A{closer * depth}}}").mathml()
        except eqnbox.EqnboxError as error:
            refusals.append(error.message)
    assert refusals
    assert all("nested" in message for message in refusals)


def test_each_glyph_points_to_its_own_source():
    source = r"\ce{Na2S}"
    assert [source[slice(*glyph.span)] for glyph in eqnbox.typeset(source).glyphs] == [*"Na2S"]


def test_mathml_attaches_scripts_to_their_symbols():
    mathml = eqnbox.typeset(r"\ce{Cl2 <=> 2Cl}").mathml()
    assert mathml.count("<mi>Cl</mi>") == 2
    assert mathml.index("<msub>") < mathml.index("<mi>Cl") < mathml.index("<mn>2</mn></msub>")
    assert ">⇌</mo>" in mathml
