"""siunitx and its forerunners. Each command sets like the plain LaTeX that stands beside it."""

import pickle
import random
from decimal import ROUND_HALF_UP, Decimal

import pytest

import eqnbox
from helpers import error_of, marks

LOADED = {"packages": ["siunitx"]}
M, S, KG = r"\mathrm{m}", r"\mathrm{s}", r"\mathrm{kg}"
TO, AND = r"\ \text{to}\ ", r"\ \text{and}\ "


def sets_like(source, plain, **options):
    formula = eqnbox.typeset(source, **LOADED, **options)
    return marks(source, **LOADED, **options) == marks(plain) and not formula.warnings


@pytest.mark.parametrize(
    ("number", "plain"),
    [
        ("1234", "1234"),
        ("12345,67891", r"12\,345.678\,91"),
        (".5", "0.5"),
        ("+007.", "7"),
        ("-0.0", "0.0"),
        (r"1\,234 567", r"1\,234\,567"),
        ("2.5D-04", r"2.5\times10^{-4}"),
        ("-e3", "-10^3"),
        ("4e0", "4"),
        ("<=3", r"{\le}3"),
        (r"\sim-3", r"{\sim}{-}3"),
        ("+-3", r"\pm3"),
        ("1.23(4)e5", r"1.23(4)\times10^5"),
        ("1.2 +- 0.04", "1.20(4)"),
        (r"1.23\pm4", "1.23(400)"),
        ("12.3(1.5)", "12.3(15)"),
        ("1.5(0)", "1.5"),
        ("1.2(3)(4)", r"1.2\pm0.3\pm0.4"),
        (r"2\pi e3", r"2\pi\times10^3"),
        ("2 x 3e2", r"2\times3\times10^2"),
        ("1/3", "1/3"),
        ("1-i", r"1-\mathrm i"),
        ("1+j2e3", r"(1+2\mathrm i)\times10^3"),
        ("2:30", r"2\angle30°"),
    ],
)
def test_number(number, plain):
    assert sets_like(rf"\num{{{number}}}", plain)


@pytest.mark.parametrize(
    ("options", "number", "plain"),
    [
        ("exponent-mode=scientific", "0.0250", r"2.50\times10^{-2}"),
        ("scientific-notation", "123.4(5)", r"1.234(5)\times10^2"),
        ("scientific-notation=engineering", "2e4", r"20\times10^3"),
        ("exponent-mode=fixed", "1.2(3)e3", "1200(300)"),
        ("exponent-mode=threshold", "123", "123"),
        ("exponent-mode=threshold", "0.002", r"2\times10^{-3}"),
        ("round-mode=places", "3", "3.00"),
        ("round-mode=places,round-pad=false", "3", "3"),
        ("round-mode=places,round-precision=-1", "126", "130"),
        ("round-mode=places", "-0.001", "0.00"),
        ("round-mode=places,round-minimum=0.01", "0.001", "{<}0.01"),
        ("round-mode=places,round-half=even", "0.125", "0.12"),
        ("round-mode=figures", "0.0999", "0.10"),
        ("round-mode=figures", "1.234(5)", "1.234(5)"),
        ("round-mode=figures,exponent-mode=scientific", "9999", r"1.0\times10^4"),
        ("round-mode=uncertainty,round-precision=1", "1.234(96)", "1.2(1)"),
        ("drop-uncertainty,drop-zero-decimal,drop-exponent", "2.0(1)e3", "2"),
        ("minimum-integer-digits=2,minimum-decimal-digits=2", "1.5", "01.50"),
        ("separate-uncertainty", "-1.2(3)e4", r"(-1.2\pm0.3)\times10^4"),
        ("uncertainty-mode=full", "1.25(3)", "1.25(0.03)"),
        ("uncertainty-mode=compact-marker", "7.25(130)", "7.25(1.30)"),
        ("uncertainty-descriptors={a, b}", "5(1)(2)", r"5\pm1\ (\mathrm a)\pm2\ (\mathrm b)"),
        ("locale=DE", "1.5e3", r"1{,}5\cdot10^3"),
        ("group-separator={,},group-four-digits", "1234", "1{,}234"),
        ("group-digits=integer", "0.123456", "0.123456"),
        ("digit-group-other-size=2", "1234567", r"12\,34\,567"),
        ("input-ignore={,},input-decimal-markers=.", "1,234.5", "1234.5"),
        ("output-exponent-marker=\\mathrm{E}", "1e-2", r"1\mathrm E{-}2"),
        ("retain-unity-mantissa=false", "1e4", "10^4"),
        ("print-zero-integer=false,retain-explicit-plus", "+0.5", "+.5"),
        ("bracket-negative-numbers", "-5", "(5)"),
        ("tight-spacing", "2e3", r"2{\times}10^3"),
        ("parse-numbers=false", r"\sqrt2", r"\sqrt2"),
        ("quotient-mode=fraction", "1/3", r"\frac13"),
        ("complex-mode=polar", "2i", r"2\angle90°"),
        ("complex-mode=cartesian,round-mode=places", "2:60", r"1.00+1.73\mathrm i"),
    ],
)
def test_number_with_options(options, number, plain):
    assert sets_like(rf"\num[{options}]{{{number}}}", plain)


def test_rounding_agrees_with_decimal_arithmetic():
    chance = random.Random(1)
    for _ in range(100):
        value, places = Decimal(chance.randrange(10**6)).scaleb(-4), chance.randrange(4)
        rounded = value.quantize(Decimal(10) ** -places, ROUND_HALF_UP)
        options = f"round-mode=places,round-precision={places}"
        assert marks(rf"\num[{options}]{{{value:f}}}") == marks(f"{rounded:f}")


@pytest.mark.parametrize(
    ("source", "plain"),
    [
        (r"\si{\kilo\gram\metre\per\square\second}", rf"{KG}\,{M}\,{S}^{{-2}}"),
        (r"\unit{\kg\tothe{-1}\per\s\tothe{-3}}", rf"{KG}^{{-1}}\,{S}^3"),
        (r"\si{\kg\of{dry}}", rf"{KG}_{{\mathrm{{dry}}}}"),
        (r"\si{\uV\kohm}", r"\mathrm{\text{µ}V}\,\mathrm{k\upOmega}"),
        (r"\si{\pm\bar}", r"\mathrm{pm}\,\mathrm{bar}"),
        (r"\si{kg.m/s^2}", rf"{KG}\,{M}/{S}^2"),
        (r"\si{kg~m^-3}", rf"{KG}\,{M}^{{-3}}"),
        (r"\si{\kilo g\per\square s}", rf"{KG}/{S}^2"),
        (r"\si[sticky-per]{\per\m\s}", rf"{M}^{{-1}}\,{S}^{{-1}}"),
        (r"\si[per-mode=symbol]{\kg\per\m\per\s}", rf"{KG}/({M}\,{S})"),
        (r"\si[per-mode=symbol]{\m\squared\per\s}", rf"{M}^2\!/{S}"),
        (r"\si[per-mode=symbol]{\per\s}", f"1/{S}"),
        (r"\si[per-mode=repeated-symbol]{\kg\per\m\per\s}", f"{KG}/{M}/{S}"),
        (r"\si[per-mode=fraction]{\m\per\s\cubed}", rf"\frac{{{M}}}{{{S}^3}}"),
        (r"\si[per-mode=reciprocal-positive-first]{\per\s\m}", rf"{M}\,{S}^{{-1}}"),
        (r"\si[inter-unit-product=\cdot]{\m\s}", rf"{M}\cdot{S}"),
        (r"\si[power-half-as-sqrt]{\m\tothe{0.5}}", rf"\sqrt{{{M}}}"),
        (r"\si{\cancel\kg\m}", rf"\cancel{{{KG}}}\,{M}"),
        (r"\SI[]{2.5}{\meter\per\second}", rf"2.5\,{M}\,{S}^{{-1}}"),
        (r"\SI[]{3}{}", "3"),
        (r"\SI{}{m}", M),
        (r"\SI{5}[\$]{\per\kg}", rf"\$5\,{KG}^{{-1}}"),
        (r"\SI[per-mode=symbol]{5}{\per\s}", f"5/{S}"),
        (r"\qty{90}{\degree}", "90°"),
        (r"\qty{90}{\degree\per\s}", rf"90\,°\,{S}^{{-1}}"),
        (r"\qty[quantity-product=\,]{90}{\degree}", r"90\,°"),
        (r"\qty[separate-uncertainty]{5(1)}{m}", rf"(5\pm1)\,{M}"),
        (r"\SI[separate-uncertainty,multi-part-units=repeat]{5(1)}{m}", rf"5\,{M}\pm1\,{M}"),
        (r"\qty[prefix-mode=extract-exponent]{5}{\cm\squared}", rf"5\times10^{{-4}}\,{M}^2"),
        (r"\qty[prefix-mode=combine-exponent]{5e3}{\g}", rf"5\,{KG}"),
        (r"\SIrange{1}{-2}{m}", rf"1\,{M}{TO}{{-}}2\,{M}"),
        (r"\qtyrange[range-units=brackets]{1}{2}{m}", rf"(1{TO}2)\,{M}"),
        (r"\SIrange[range-phrase=--,range-units=single]{1}{2}{m}", rf"1\text{{–}}2\,{M}"),
        (r"\numrange[range-exponents=combine-bracket]{1e3}{2e4}", rf"(1{TO}20)\times10^3"),
        (r"\numlist{1;2;3}", rf"1,\ 2{AND}3"),
        (r"\SIlist{1;2}{m}", rf"1\,{M}{AND}2\,{M}"),
        (r"\qtyproduct[product-units=power]{2x3}{\m}", rf"2\times3\,{M}^2"),
        (r"\complexqty{1+2i}{m}", rf"(1+2\mathrm i)\,{M}"),
        (r"\ang{30}", "30°"),
        (r"\ang{-0;5;}", r"-0°5\mathrm{{}'}"),
        (r"\ang[angle-mode=decimal]{-1;30}", "-1.5°"),
        (r"\ang[angle-mode=arc]{1.51}", r"1°30\mathrm{{}'}36\mathrm{{}''}"),
        (r"x^\num{2e3}", r"x^{2\times10^3}"),
        (r"\si{\m\squared}^3", f"{{{M}^2}}^3"),
    ],
)
def test_units_and_quantities(source, plain):
    assert sets_like(source, plain)


def test_per_mode_can_follow_the_style():
    unit = r"\si[per-mode=symbol-or-fraction]{\m\per\s}"
    assert marks(unit, display=True) == marks(rf"\frac{{{M}}}{{{S}}}", display=True)
    assert marks(unit, display=False) == marks(f"{M}/{S}", display=False)


def test_only_ang_waits_to_be_loaded():
    assert marks(r"\SI{3}{\m}") == marks(rf"3\,{M}")
    assert marks(r"\ang{30}") == marks(r"\angle30")
    assert "unknown command" in error_of(r"\kg", **LOADED).message


def test_a_preamble_sets_options_and_declares_names():
    preamble = r"""
        \usepackage[per-mode=symbol, output-decimal-marker={,}]{siunitx}
        \sisetup{separate-uncertainty = true, binary-units}
        \DeclareSIUnit\parsec{pc}  \DeclareSIUnit[number-unit-product=]{\mach}{M}
        \DeclareSIUnit\speed{\km\per\s}  \DeclareSIPrefix\myria{my}{4}
        \DeclareSIPower\quartic\tothefourth{4}  \DeclareSIQualifier\dry{d}
    """
    for source, plain in [
        (r"\SI{1.5(1)}{\mega\parsec}", r"(1{,}5\pm0{,}1)\,\mathrm{Mpc}"),
        (r"\SI{2}{\mach}", r"2\mathrm M"),
        (r"\si{\speed}", rf"\mathrm{{km}}/{S}"),
        (r"\si{\quartic\myria\g\m\dry\tothefourth}", rf"\mathrm{{myg}}^4\,{M}_{{\mathrm d}}^4"),
    ]:
        assert marks(source, macros=preamble) == marks(plain)


def test_settings_end_with_their_group_and_last_between_formulas():
    assert marks(r"{\sisetup{locale=FR}\num{1.5}}\num{1.5}") == marks("{1{,}5}1.5")
    typesetter = eqnbox.Typesetter()
    typesetter.typeset(r"\sisetup{round-mode=places}\DeclareSIUnit\foot{ft}")
    later = pickle.loads(pickle.dumps(typesetter)).typeset(r"\SI{1}{\foot}")
    assert later.width == pytest.approx(eqnbox.typeset(r"1.00\,\mathrm{ft}").width)


def test_an_authors_macros_expand_but_do_not_hide_a_unit():
    macros = r"\def\v{2e3} \newcommand\mps{\m\per\s} \newcommand\s{\sigma}"
    plain = rf"\sigma2\times10^3\,{M}\,{S}^{{-1}}"
    assert marks(r"\s\SI{\v}{\mps}", macros=macros) == marks(plain)


def test_free_standing_units():
    preamble = r"\usepackage[free-standing-units,space-before-unit,unit-optional-argument]{siunitx}"
    preamble += r"\DeclareSIUnit\foot{ft}"
    assert marks(r"3\metre\pm\foot[1e3]", macros=preamble) == marks(r"\SI3m\pm\SI{1e3}{ft}")


def test_fonts_follow_the_text_only_when_asked():
    assert marks(r"\textbf{\SI{3}{m}}") == marks(rf"3\,{M}")
    assert marks(r"\textbf{\SI[detect-all]{3}{m}}") == marks(r"\mathbf{3\,m}")
    assert marks(r"\mathsf{\SI[propagate-math-font]{3}{m}}") == marks(r"\mathsf{3\,m}")


def test_colours():
    glyphs = eqnbox.typeset(r"\SI[number-color=red]{3}{\highlight{blue}\m\s}").outlines()
    assert [glyph.color for glyph in glyphs] == ["#ff0000", "#0000ff", None]


@pytest.mark.parametrize(
    ("option", "hint"),
    [
        ("text-font-command=x", "without it"),
        ("per-mod=symbol", "per-mode"),
        ("per-mode=slash", "fraction"),
        ("round-precision=many", "without it"),
    ],
)
def test_an_option_that_is_not_supported_gives_one_warning(option, hint):
    formula = eqnbox.typeset(r"\num1\num2", macros=rf"\sisetup{{{option}}}")
    (warning,) = formula.warnings
    assert option in warning.message
    assert hint in warning.hint


@pytest.mark.parametrize(
    ("source", "message", "column"),
    [
        (r"\num{1.2.3}", "not a number", 6),
        (r"\SI{x}{m}", "not a number", 5),
        (r"\num{1e1.5}", "not a number", 6),
        (r"\SI{1}{\metr}", "unknown unit", 8),
        (r"\si{\m\per}", "a unit must follow", 7),
        (r"\si{\squared\m}", "must follow a unit", 5),
        (r"\si{\kilo\km}", "one prefix", 10),
        (r"\si{\square\m\cubed}", "one power", 14),
        (r"\si[forbid-literal-units]{m}", "forbidden", 27),
        (r"\ang{1;2;3;4}", "three parts", 6),
        (r"\qty[prefix-mode=combine-exponent]{1e4}{\m}", "no prefix", 1),
        (r"\num[exponent-mode=fixed]{1e99999}", "digits", 1),
        (r"\DeclareSIUnit\a{\a}\si{\a}", "in terms of itself", 25),
        (r"\DeclareSIUnit{a}{b}", "needs the command", 1),
    ],
)
def test_mistakes(source, message, column):
    error = error_of(source, **LOADED)
    assert message in error.message
    assert error.column == column


@pytest.mark.parametrize("source", [r"\qty(x)", r"\qty[x]", r"\qty|x|", r"\qty\big(x)"])
def test_the_brackets_of_physics_name_their_package(source):
    assert "physics" in error_of(source).hint


def test_units_that_double_each_other_meet_the_limit():
    names = ["\\" + letter * 3 for letter in "abcdefghijklmn"]
    chain = zip(names, [*names[1:], r"\m"], strict=True)
    source = "".join(rf"\DeclareSIUnit{name}{{{inner * 9}}}" for name, inner in chain)
    assert "expands" in error_of(source + r"\si{\aaa}").message


def test_mathml_has_whole_numbers_and_units():
    mathml = eqnbox.typeset(r"\SI{2.5}{\kg\squared}").mathml()
    assert "<mn>2.5</mn>" in mathml
    assert "<msup><mi>kg</mi><mn>2</mn></msup>" in mathml


def test_the_units_package():
    assert marks(r"\unit[3]{m}", **LOADED) == marks(rf"3\,{M}")
    assert marks(r"\unit[x]{m}", packages=["units"]) == marks(rf"x\,{M}")
    assert marks(r"\unitfrac[3]{m}{s}") == marks(rf"3\,\nicefrac{{{M}}}{{{S}}}")


@pytest.mark.parametrize(
    ("source", "plain"),
    [
        (r"\unit{3}{\kilo\metre\per\second}", r"\mathrm{3\;km/s}"),
        (r"\unit{90}{\degree}", r"\mathrm{90°}"),
        (r"T/\kelvin", r"T/\mathrm K"),
        (r"\square\metre\power{10}{-3}", rf"{M}^2{{10}}^{{-3}}"),
    ],
)
def test_the_siunits_package(source, plain):
    assert marks(source, packages=["SIunits"]) == marks(plain)


def test_siunits_can_leave_the_square_alone():
    assert marks(r"\square x", macros=r"\usepackage[squaren]{SIunits}") == marks(r"\square x")
