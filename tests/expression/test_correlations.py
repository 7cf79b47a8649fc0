"""Correlations from textbooks are right inside empirical(), and right or stopped without it."""

import math
import random
import re

import pytest
from support.formulas import DATA, VALUES, objections, question_of, solved, value_of

from generator.checking.audit import number_faults, page_faults
from generator.expression.units import UnitError
from generator.variant.working import line_of

# Each value was worked out on a calculator in degrees, from the bare numbers in DATA.
CORRELATIONS = [
    ("Terzaghi and Peck, compression index", "0.009*(LL - 10)", "", 0.405),
    ("Skempton, remoulded clay", "0.007*(LL - 7)", "", 0.336),
    ("Azzouz, water content", "0.01*(w - 5)", "", 0.15),
    ("Koppula", "0.01*w", "", 0.2),
    ("Rendon-Herrero, organic soil", "0.0115*w", "", 0.23),
    ("Kulhawy and Mayne, compression index", "PI/74", "", 0.4054),
    ("Kulhawy and Mayne, swelling index", "PI/370", "", 0.08108),
    ("Nagaraj and Murty", "0.2343*(LL/100)*Gs", "", 0.3479),
    ("Wroth and Wood", "0.5*Gs*PI/100", "", 0.405),
    ("Azzouz, three terms", "0.37*(e + 0.003*LL + 0.0004*w - 0.34)", "", 0.2342),
    ("Nakase", "0.046 + 0.0104*PI", "", 0.358),
    ("Mesri, secondary compression", "0.0001*w", "", 0.002),
    ("Skempton, strength ratio", "0.11 + 0.0037*PI", "", 0.221),
    ("Skempton, strength", "s*(0.11 + 0.0037*PI)", "kPa", 14.14),
    ("Skempton, multiplied out", "0.11*s + 0.0037*PI*s", "kPa", 14.14),
    ("Bjerrum and Simons", "0.045*sqrt(PI)", "", 0.2465),
    ("Karlsson and Viberg", "0.005*LL*s", "kPa", 17.6),
    ("Bjerrum, vane correction", "1.7 - 0.54*log10(PI)", "", 0.9024),
    ("Morris and Williams", "1.18*exp(-0.08*PI) + 0.57", "", 0.677),
    ("Mayne and Mitchell", "22*PI**-0.48*cu/s", "", 2.687),
    ("Alpan", "0.19 + 0.233*log10(PI)", "", 0.5342),
    ("Massarsch", "0.44 + 0.42*(PI/100)", "", 0.566),
    ("Brooker and Ireland", "0.4 + 0.007*PI", "", 0.61),
    ("Kenney, friction angle", "asin(0.814 - 0.234*log10(PI))", "deg", 27.93),
    ("Sorensen and Okkels", "43 - 10*log10(PI)", "deg", 28.23),
    ("Meyerhof, friction angle", "28 + 0.15*Dr", "deg", 37),
    ("Wolff", "27.1 + 0.3*N - 0.00054*N**2", "deg", 32.88),
    ("Hatanaka and Uchida", "sqrt(20*N) + 20", "deg", 40),
    ("Dunham", "sqrt(12*N) + 25", "deg", 40.49),
    ("Kulhawy and Mayne, friction angle", "atan((N/(12.2 + 20.3*s/100))**0.34)", "deg", 42.75),
    ("Kulhawy and Mayne, cone", "17.6 + 11*log10(10*qc/sqrt(s/100))", "deg", 37.35),
    ("Bolton, peak angle", "phi + 3*(Dr/100*(10 - ln(s)) - 1)", "deg", 39.51),
    ("Dilation angle", "phi - 30", "deg", 2),
    ("Lade and Lee, plane strain", "1.5*phi - 17", "deg", 31),
    ("Rankine, passive", "tan(45 + phi/2)**2", "", 3.255),
    ("Meyerhof, inclination", "(1 - beta/90)**2", "", 0.7901),
    ("Hansen, ground slope", "1 - beta/147", "", 0.932),
    ("Meyerhof, N gamma", "(exp(pi*tan(phi))*tan(45 + phi/2)**2 - 1)*tan(1.4*phi)", "", 22.02),
    ("Terzaghi's passive coefficient, fitted", "3*tan(45 + (phi + 33)/2)**2", "", 61.04),
    ("Ingra and Baecher", "exp(-1.646 + 0.173*phi)", "", 48.91),
    ("Ingra and Baecher, as a product", "0.1928*exp(0.173*phi)", "", 48.91),
    ("Trautmann and Kulhawy, Poisson's ratio", "0.1 + 0.3*(phi - 25)/20", "", 0.205),
    ("Friction coefficient from blows", "tan(27.1 + 0.3*N)", "", 0.6519),
    ("Taylor, time factor", "1.781 - 0.933*log10(100 - U)", "", 0.5671),
    ("Taylor, early time factor", "pi/4*(U/100)**2", "", 0.5027),
    ("Taylor, turned round", "100 - 10**((1.781 - Tv)/0.933)", "%", 76.4),
    ("Meyerhof, relative density", "21*sqrt(N/(s/98 + 0.7))", "%", 80.74),
    ("Skempton, relative density", "100*sqrt(N/60)", "%", 57.74),
    ("Lee and Singh", "80 + 0.2*Dr", "%", 92),
    ("Casagrande's A-line", "0.73*(LL - 20)", "%", 25.55),
    ("One-point liquid limit", "w*(N/25)**0.121", "%", 19.47),
    ("Gurtug and Sridharan, optimum", "0.92*PL", "%", 23),
    ("Wet of optimum", "w + 1", "%", 21),
    ("Seed, swelling potential", "0.00216*PI**2.44", "%", 8.682),
    ("Seed, activity", "PI/(clay - 5)", "", 0.8571),
    ("AASHTO group index", "(clay - 35)*(0.2 + 0.005*(LL - 40)) + 0.01*(clay - 15)*(PI - 10)", "", 6.375),
    ("Idriss and Boulanger, fines", "exp(1.63 + 9.7/(FC + 0.01) - (15.7/(FC + 0.01))**2)", "", 3.261),
    ("Youd, fines", "0.99 + FC**1.5/1000", "", 1.048),
    ("Youd, fines, first term", "exp(1.76 - 190/FC**2)", "", 2.498),
    ("Rollins, modulus ratio", "1/(1.2 + 16*strain*(1 + 10**(-20*strain)))", "", 0.3551),
    ("Seed and Idriss, modulus coefficient", "0.6*Dr + 16", "", 52),
    ("Heukelom and Klomp", "10*CBR", "MPa", 80),
    ("Powell", "17.6*CBR**0.64", "MPa", 66.6),
    ("Bearing ratio from plasticity", "75/(1 + 0.00728*clay*PI)", "%", 7.703),
    ("Hara", "29*N**0.72", "kPa", 250.7),
    ("Bowles, modulus of sand", "500*(N + 15)", "kPa", 1.75e04),
    ("Liao and Whitman", "9.78/sqrt(s)", "", 1.222),
    ("Peck, overburden", "0.77*log10(2000/s)", "", 1.151),
    ("Liao and Whitman, stress reduction", "1 - 0.00765*H", "", 0.9541),
    ("Hazen", "1.0*D10**2", "cm/s", 0.04),
    ("Sichardt", "3000*H*sqrt(k)", "m", 180),
    ("Meyerhof, allowable pressure", "N/0.08*((B + 0.3)/B)**2*Se/25", "kPa", 330.6),
    ("Meyerhof, settlement", "2*s/N*(B/(B + 0.3))**2", "mm", 4.839),
    ("Imai and Tonouchi", "97*N**0.314", "m/s", 248.5),
]
each_correlation = pytest.mark.parametrize(
    ("formula", "unit", "right"), [row[1:] for row in CORRELATIONS], ids=[row[0] for row in CORRELATIONS]
)


def assert_right_or_stopped(formula, unit, right):
    if found := objections(formula, unit):
        assert "empirical(" in found[0], formula
    else:
        assert value_of(formula, unit) == pytest.approx(right, rel=1e-3), formula


@each_correlation
def test_a_correlation_is_right_as_the_textbook_prints_it(formula, unit, right):
    assert objections(f"empirical({formula})", unit) == []
    q = question_of(f"empirical({formula})", unit)
    variant = solved(q)
    assert variant.values["y"] == pytest.approx(right, rel=1e-3)
    assert list(number_faults(q.plan(), variant)) == []


@each_correlation
def test_a_correlation_written_naively_is_right_or_stopped(formula, unit, right):
    assert_right_or_stopped(formula, unit, right)


@each_correlation
def test_no_other_way_to_quiet_an_error_gives_a_wrong_key(formula, unit, right):
    """An author who is stopped puts units on the result, or on the numbers that are added."""
    added = r"(?:(?<=[-+] )|^|(?<=\())(\d+(?:\.\d+)?)(?= [-+] |\)|$)"
    attempts = [re.sub(added, rf"{name}(\1)", formula) for name in ("percent", "deg")]
    if unit:
        attempts += [f"with_unit({formula}, '{unit}')", f"const(1, '{unit}')*({formula})"]
    for attempt in attempts:
        # A number that is neither a percentage nor an angle would not be written as one.
        name = "%" if "percent(" in attempt else "deg" if "deg(" in attempt else ""
        if not name or unit == name or set(re.findall(r"\w+", formula)) & set(DATA[name]):
            assert_right_or_stopped(attempt, unit, right)


@pytest.mark.parametrize(
    ("formula", "unit", "right"),
    [
        ("(1 - beta/90)**2", "", 0.7901),
        ("0.19 + 0.233*log10(PI)", "", 0.5342),
        ("0.009*(LL - percent(10))", "", 0.405),
        ("1.781 - 0.933*log10(percent(100) - U)", "", 0.5671),
        ("deg(28) + 0.15*Dr", "deg", 37),
        ("sqrt(20*N) + 20", "deg", 40),
        ("w + 1", "%", 21),
        ("phi + 1", "deg", 33),
        ("deg(28) + deg(0.15)*Dr", "deg", 37),
        ("28 + 0.15*number_of(Dr, '%')", "deg", 37),
        ("number_of(LL, '%') - number_of(PL, '%')", "%", 30),
        ("const(10, 'MPa')*CBR", "MPa", 80),
        ("const(0.01, tex='C')*w", "", 0.2),
        ("a*LL", "", 0.495),
        ("Gs*(LL - percent(10))", "", 121.5),
        ("100*w*Gs/e", "%", 67.5),
        ("57.3*atan(B/H)", "deg", 18.43),
        ("sin(phi*3.14/180)", "", 0.5297),
        ("1 - atan(B/H)/90", "", 0.7952),
        ("phi + 3*e", "deg", 34.4),
        ("phi + 2*B/H", "deg", 32.67),
        ("atan(B/H) + 1", "deg", 19.43),
        ("phi*Dr/100", "deg", 19.2),
        ("phi/2", "", 16),
        ("PI/2", "", 15),
        ("PI - 1", "%", 29),
        ("1 + w", "%", 21),
        ("(LL + 1)/PL", "", 2.24),
        ("(w + 1)/2", "%", 10.5),
        ("maximum(PI, 1)", "%", 30),
        ("w + N", "%", 40),
        ("Dr**2", "", 3600),
        ("s*sqrt(PI)", "kPa", 350.5),
        ("ln(PI)", "", 3.401),
        ("log10(1 + PI)", "", 1.491),
        ("2*N", "%", 40),
        ("sqrt(N)", "deg", 4.472),
        ("N", "deg", 20),
        ("tan(N)", "", 0.364),
        ("column(30, 35)", "deg", (30, 35)),
        ("maximum(1.5*N, 28)", "deg", 30),
        ("cases((N > 10, 30 + N/4), otherwise=28)", "deg", 35),
        ("0.0115*w*H/(1 + e)/(1 + w*Gs)*(1 + w*Gs)", "mm", 766.7),
        ("LL - 4*log10(s/cu)", "%", 54.18),
        ("w - ln(N)", "%", 17),
        ("N*OCR + FC", "", 95),
        ("N + 2*e", "%", 21.6),
        ("3*sqrt(s/cu)", "%", 3.795),
        ("phi + 2*sin(beta)", "deg", 32.35),
        ("s*(1 + FC)**0.3", "kPa", 147),
        ("0.01*interpolated(B, x, ws)", "", 0.2),
        ("interpolated(0.5*N, slices, x)", "m", 1),
        ("integral(0.009*LL*z/H, z, 0, H)", "m", 1.485),
        ("mean(slices)/90", "", 0.2778),
    ],
)
def test_a_formula_that_could_mean_two_things_is_right_or_stopped(formula, unit, right):
    assert_right_or_stopped(formula, unit, right)


_FORMS = (
    "{c}*{a}", "{a}/{c}", "{c} + {a}", "{a} + {c}*{b}", "{a} - {c}*{b}", "{c}*{a}*{b}", "{c}*{a}/{b}", "{c}*sqrt({a})",
    "{c}*{a}**1.3", "{c}*log10({a})", "1 + {c}*{a}", "{c}*exp({a}/90)", "{c}*{a}**2", "maximum({a}, {c})",
)  # fmt: skip
_CALCULATOR = {"sqrt": math.sqrt, "log10": math.log10, "exp": math.exp, "maximum": max}


def made_up(rng, depth):
    if not depth:
        return rng.choice(["LL", "PI", "Dr", "phi", "beta", "N", "e"])
    parts = {name: made_up(rng, rng.randrange(depth)) for name in "ab"}
    return "(" + rng.choice(_FORMS).format(c=rng.choice([0.009, 0.15, 0.73, 1.7, 12, 28]), **parts) + ")"


def test_a_made_up_correlation_is_right_or_stopped():
    rng = random.Random(1)
    for _ in range(1000):
        formula, unit = made_up(rng, rng.randint(1, 3)), rng.choice(["", "%", "deg"])
        try:
            right = float(eval(formula, _CALCULATOR | VALUES))
        except (ValueError, TypeError, OverflowError):
            continue
        assert_right_or_stopped(formula, unit, right)


@pytest.mark.parametrize(
    ("formula", "unit", "in_symbols", "in_numbers", "value"),
    [
        ("empirical(0.009*(LL - 10))", "", r"0.009 \, (\mathrm{LL} - 10)", r"0.009 \times (55 - 10)", 0.405),
        ("empirical(1.5*phi - 17)", "deg", r"1.5 \, \phi - 17", r"1.5 \times 32 - 17", 31),
        ("empirical(0.95 - sin(phi))", "", r"0.95 - \sin \phi", r"0.95 - \sin 32^{\circ}", 0.4201),
        ("empirical(tan(phi + 13))", "", r"\tan(\phi + 13)", r"\tan((32 + 13)^{\circ})", 1),
        ("empirical(cos(pi*e))", "", r"\cos(\pi \, e)", r"\cos(\pi \times 0.8)", -0.809),
        ("empirical(10*CBR, 'MPa')", "kPa", r"10 \, \mathrm{CBR}", r"10 \times 8 \times 1000", 80_000),
        ("empirical(sqrt(qc), units={qc: 'kPa'})", "m", r"\sqrt{q_{c}}", r"\sqrt{5 \times 1000}", 70.71),
        ("empirical(2*e, '%')*H", "m", r"2 \, e \, H", r"2 \times 0.8 \times 6 \times 10^{-2}", 0.096),
        (
            "s*empirical(0.005*LL)/(1 + w)",
            "kPa",
            r"\frac{s \times 0.005 \, \mathrm{LL}}{1 + w}",
            r"\frac{64 \times 0.005 \times 55}{1 + 0.2}",
            14.67,
        ),
        (
            "phi + empirical(Dr/20, 'deg')",
            "deg",
            r"\phi + \frac{D_{r}}{20}",
            r"32^{\circ} + \frac{60}{20}",
            35,
        ),
        ("empirical(cases((U <= 60, U), otherwise=100 - U))", "", "100 - U", "100 - 80", 20),
        (
            "empirical(mean(slices)/5)",
            "",
            r"\frac{\frac{\sum \mathrm{slices}}{n}}{5}",
            r"\frac{\frac{10 + 25 + 40}{3}}{5}",
            5,
        ),
    ],
)
def test_the_key_prints_the_textbooks_numbers(formula, unit, in_symbols, in_numbers, value):
    assert objections(formula, unit) == []
    q = question_of(formula, unit)
    variant = solved(q)
    line = line_of(q.plan(), q.plan().steps["y"], variant.values)
    assert (" ".join(line.formula), " ".join(line.substitution)) == (in_symbols, in_numbers)
    assert variant.values["y"] == pytest.approx(value, rel=1e-3)
    assert [*number_faults(q.plan(), variant), *page_faults(q, variant)] == []


@pytest.mark.parametrize(
    ("formula", "unit", "message"),
    [
        ("phi + empirical(3*e)", "deg", "needs the unit of its own result"),
        ("empirical(N + 8)/2", "deg", "needs the unit of its own result"),
        ("empirical(N + 8)/2", "%", "needs the unit of its own result"),
        ("tan(empirical(N + 8))", "", "needs the unit of its own result"),
        ("H*(w + empirical(0.1*N))", "m", "needs the unit of its own result"),
        ("2*empirical(6*N)", "kPa", "needs the unit of its own result"),
        ("empirical(tan(pi/4 + phi/2))", "", "degrees meet radians"),
        ("empirical(exp(pi/2 - phi))", "", "degrees meet radians"),
        ("empirical(1 + 0.4*atan(B/H))", "", "degrees or in radians"),
        ("empirical(s, units={s: 'm'})", "", "a length is needed"),
        ("empirical(with_unit(N, 'm'))", "m", "all numbers are bare"),
    ],
)
def test_empirical_does_not_guess(formula, unit, message):
    with pytest.raises(UnitError, match=message):
        question_of(formula, unit)


@pytest.mark.parametrize(
    ("formula", "unit", "right"),
    [
        ("rounded(28 + 0.27*N, to=0.5)", "deg", 33.5),
        ("ceil(0.2*clay*e)", "", 7),
        ("root(equals(e, 0.009*(z - 10)), z)", "%", 98.89),
        ("root(equals(e, 0.01*z), z)", "%", 80),
        ("root(equals(e, 1 - z/90), z)", "deg", 18),
        ("iteration(20 + 0.3*N + z/10, z, start=25)", "deg", 28.89),
    ],
)
def test_a_correlation_may_be_rounded_turned_round_or_iterated(formula, unit, right):
    assert "empirical(" in objections(formula, unit)[0]
    assert objections(f"empirical({formula})", unit) == []
    q = question_of(f"empirical({formula})", unit)
    variant = solved(q)
    assert variant.values["y"] == pytest.approx(right, rel=1e-3)
    assert [*number_faults(q.plan(), variant), *page_faults(q, variant)] == []


def test_a_unit_is_pinned_only_on_a_quantity_of_the_formula():
    with pytest.raises(TypeError, match="of this formula"):
        question_of("empirical(2*s, units={cu: 'kPa'})")


def test_a_mistake_swaps_inside_a_correlation_and_keeps_its_units():
    then = "y.mistake('swap', replace={qc: s}, say='.'); y.mistake('ln', replace={log10: ln}, say='.')"
    q = question_of("empirical(11*log10(qc), units={qc: 'kPa'})", "deg", then)
    found = {path.mistake: path.values["y"] for path in solved(q).wrong}
    assert found == pytest.approx({"swap": 19.87, "ln": 93.69}, rel=1e-3)
