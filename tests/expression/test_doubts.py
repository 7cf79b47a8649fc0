"""A formula or a condition whose units could mean two things is faulted, and an ordinary one is not."""

import pytest
from support.formulas import objections, question_of, solved, value_of

from generator.expression.formula import Condition
from generator.model import equals, symbol

LAWS = {
    "": [
        "1 + w", "w*Gs", "w*Gs/Sr", "Sr*e/Gs", "n/(1 - n)", "U**2*pi/4", "pi/4*U**2", "math.pi/4*U**2", "PI/clay",
        "(LL - w)/PI", "w", "1/Gs + w", "1/(1/n - 1)", "n**3/(1 - n)**2", "-0.933*log10(1 - U) - 0.085",
        "e - Dr*(e - Tv)", "Gs*(1 + w)*gamma/gamma - 1", "1 - n - w", "(1 + w)**N", "OCR**sin(phi)",
        "tan(deg(45) + phi/2)**2", "tan(pi/4 + phi/2)", "tan(1.4*phi)", "(1 - beta/phi)**2", "(1 - beta/deg(90))**2",
        "exp(2*(3*pi/4 - phi/2)*tan(phi))", "exp((1.5*pi - phi)*tan(phi))", "1 - 2*beta/(2 + pi)",
        "(1 - beta*tan(phi))**2", "1 + 0.4*atan(B/H)", "sin(pi*B/(2*H))", "sin(N*pi/180)", "sin(theta)/theta",
        "0.1054*exp(9.6*number_of(phi, 'rad'))", "0.45*number_of(LL, '')", "1.15*(e - 0.27)", "ln(percent(100)/U)",
        "minimum(1, w*Gs/e)", "total(sin(slices))", "integral(cos(z), z, 0, pi/2)",
        "integral(sin(z), z, 0, phi)",
    ],
    "%": [
        "w*Gs/e", "Sr*e/Gs", "e/(1 + e)", "LL - PL", "0.73*(LL - percent(20))", "(LL - w)/PI", "n*Sr", "n*(1 - Sr)",
        "1 - Sr", "w/(1 + w)", "1 - (1 - U)*(1 - Sr)", "sqrt(4*Tv/pi)", "2*sqrt(Tv/pi)", "1 - exp(-8*Tv/Gs)",
        "1 - 8/pi**2*exp(-pi**2*Tv/4)", "Se/H", "Se/(2*H)", "s/cu - 1", "PL + Dr*PI", "w*(N/25)**0.121", "tan(beta)",
        "(1 + w)*s/cu - 1", "with_unit(sqrt(N/46), '')", "percent(100) - U", "(e - Tv)/(1 + e)", "e", "1/(1 + e)",
        "interpolated(B, x, ws)", "fitted(x, ws).at(2.5)", "fitted(ws, x, degree=2).turning_point", "rounded(w*Gs/e, to=1)",
        "root(equals(z*e, w*Gs), z)", "root(equals(Tv, pi/4*z**2), z)", "root(equals(e, z/(1 - z)), z, between=(0, 99))",
    ],
    "deg": [
        "deg(45) + phi/2", "2*phi/3", "0.75*phi", "atan(tan(phi)/1.25)", "pi/4 + phi/2", "pi/2 - phi", "theta",
        "(delta + asin(sin(delta)/sin(phi)))/2", "phi*(1.1 - 0.1*B/H)", "beta + Dr*(phi - beta)", "B/H", "30",
        "with_unit(0.3*e, 'rad')", "phi + theta", "root(equals(tan(deg(45) + z/2)**2, 3), z)",
        "interpolated(w, ws, slices)",
    ],
    "rad": ["phi", "pi/2 - phi", "2*atan(B/H)"],
    "m": ["H*phi", "strain*H", "0.5*strain*H", "H*(1 - n)", "U*Se", "percent(2)*H", "H*e/(1 + w*Gs)*1.15"],
    "m^2": ["0.5*H**2*phi", "H**2/2*(phi - sin(phi))", "P/s/(1 - strain)"],
    "m^3": ["n*pi*B**2/4*H", "0.25*pi*B**2*H*n"],
    "m/s": ["k/n"],
    "kN/m^3": [
        "gamma/(1 + w)", "gamma/(w + 1)", "0.95*gamma/(1 + w)", "percent(95)*gamma", "gamma*(Gs + Sr*e)/(1 + e)",
        "Gs*const(9.81, 'kN/m^3')/(1 + w*Gs)", "gamma + n*const(9.81, 'kN/m^3', 'gamma_w')",
    ],
    "kPa": ["s/pi*(phi + sin(phi)*cos(phi + 2*beta))", "cu*(1 + pi - 2*beta)", "strain*qc"],
}  # fmt: skip


@pytest.mark.parametrize(
    ("formula", "unit"), [(f, unit) for unit, formulas in LAWS.items() for f in formulas]
)
def test_an_ordinary_formula_is_not_remarked_on(formula, unit):
    assert objections(formula, unit) == []


@pytest.mark.parametrize(
    ("then", "unit", "message"),
    [
        ("y.mistake('m', 0.007*LL, say='.')", "", "as a fraction"),
        ("y.mistake('m', 27.1 + 0.3*N, say='.')", "deg", "in radians"),
        ("y.route('r', PI/74, say='.')", "", "as a fraction"),
        ("y.route('r', 2*q.interim('i', log10(PI)), say='.')", "", "as a fraction"),
        ("y.route('r', 3, say='.', when=Sr > 0.5)", "", "percent(50)"),
        ("y.bounded(at_most=20 + N, say='.')", "deg", "in radians"),
        ("y.bounded(at_most=1, say='.')", "%", "percent(100)"),
        ("y.bounded(at_most=math.pi/4, say='.')", "deg", "deg(...)"),
        ("q.given('g', '', between(0.007*LL, 1, step=0.1))", "", "as a fraction"),
        ("q.given('g', '%', between(5, w + 1, step=1))", "", "the 1 is read as 100 %"),
        ("q.given('g', 'deg', derived(28 + N/4, step=1))", "", "in radians"),
        ("q.hidden('g', '', derived(phi/40))", "", "in radians"),
        ("q.step('z', cases((N > 1, 1), otherwise=w), '%', say='.')", "", "percent(100)"),
        ("q.step('z', call(float, 0.01*phi + e), say='.', how='.')", "", "in radians"),
    ],
)
def test_every_place_for_a_formula_is_read(then, unit, message):
    (found,) = objections("3", unit, then)
    assert message in found and "line" in found


@pytest.mark.parametrize(
    "mistake",
    ["gamma/(1 + 100*w)", "gamma/(1 + number_of(w, '%'))", "gamma*tan(number_of(phi, 'deg'))", "gamma*w"],
)
def test_a_mistake_may_misuse_units_on_purpose(mistake):
    assert objections("gamma/(1 + w)", "kN/m^3", f"y.mistake('m', {mistake}, say='.')") == []


@pytest.mark.parametrize(
    ("formula", "unit", "pins"),
    [
        ("0.009*(LL - 10)/(1 + w*Gs)", "", "{w: '%'}"),
        ("H*0.009*(LL - 10)", "mm", "{H: 'm'}"),
        ("(qc - s)/15", "", "{qc: 'MPa', s: 'kPa'}"),
        ("exp(2*beta*tan(phi))", "", "{beta: 'deg'}"),
    ],
)
def test_a_law_inside_empirical_is_doubted_until_its_units_are_stated(formula, unit, pins):
    (found,) = objections(f"empirical({formula})", unit)
    assert "nothing is converted" in found and pins.replace("'", '"') in found
    assert objections(f"empirical({formula}, units={pins})", unit) == []


@pytest.mark.parametrize(
    "condition",
    [
        "w*Gs/e >= 1", "1 <= w*Gs/e", "w*Gs < 2.5", "Sr <= 1", "U > 0.6", "equals(Sr, 1)", "(N > 1) & ~(n < 0.3)",
        "atan(B/H) > 30", "phi < math.pi/4", "phi > 28 + N/4", "PI > 0.3*N", "w + 1 < LL", "0.009*LL > e",
        "log10(PI) > 1", "H - Se > 2", "k*t > 2", "P/Se**2 > 100", "s*B/qc < 25", "w*100 > 15",
    ],
)  # fmt: skip
def test_a_condition_that_could_mean_two_things_is_faulted(condition):
    assert len(objections("3", then=f"q.require({condition}, 'so')")) == 1


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("w*Gs/e >= percent(100)", False), ("w*Gs < e", True), ("LL - PL > 7", True), ("strain < percent(0.5)", True),
        ("PI/clay > 0.75", False), ("1 + w > 1.1", True), ("phi > 30", True), ("delta < 0.75*phi", True),
        ("gamma*H > 100", True), ("H/Se > 100", True), ("H - Se > const(2, 'm')", True), ("w*Gs/e > 0", True),
        ("empirical(PI > 0.73*(LL - 20))", True), ("PI > empirical(0.9*(LL - 8))", False),
        ("empirical(28 + N/4) > phi", True), ("empirical(0.009*(LL - 10)) < 0.4", False), ("atan(B/H) > beta", True),
    ],
)  # fmt: skip
def test_a_plain_condition_is_not(condition, holds):
    formula = f"cases(({condition}, 5), otherwise=6)"
    assert objections(formula) == []
    assert value_of(formula) == (5 if holds else 6)


def test_a_correlation_that_may_give_a_fraction_must_say_so():
    assert "a fraction or a number of per cent" in objections("empirical(sqrt(N/80))", "%")[0]
    for stated, value in (("", 50), ("%", 0.5)):
        formula = f"empirical(sqrt(N/80), '{stated}')"
        assert (objections(formula, "%"), value_of(formula, "%")) == ([], pytest.approx(value))


@pytest.mark.parametrize(("formula", "unit"), [("atan(B/H)*180/pi", "deg"), ("sin(phi*3.14/180)", "")])
def test_angles_inside_empirical_are_not_converted_again(formula, unit):
    assert "calculator is in degrees" in objections(f"empirical({formula})", unit)[0]


def test_a_doubted_formula_keeps_its_value():
    assert objections("0.45*LL")
    assert solved(question_of("0.45*LL")).values["y"] == pytest.approx(0.2475)


@pytest.mark.parametrize(("high", "low", "gap"), [(22.1, 15.1, 7), (22.4, 15.4, 7), (1000.1, 1000, 0.1)])
def test_a_difference_that_equals_its_limit_is_neither_above_nor_below_it(high, low, gap):
    a, b = symbol("a"), symbol("b")
    for left, right in ((a - b, gap), (a - b - gap, 0), (0.3 * (a - b - gap), 0)):
        tests = (left > right, left < right, left >= right, left <= right, equals(left, right))
        assert [Condition(test).holds({"a": high, "b": low}) for test in tests] == [
            False,
            False,
            True,
            True,
            True,
        ]
    assert Condition(a - b > gap).holds({"a": high + 1e-6, "b": low})
