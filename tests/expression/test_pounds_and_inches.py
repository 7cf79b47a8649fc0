import pytest

from generator.expression.formula import Formula
from generator.expression.printing import factor_tex
from generator.expression.terms import Named
from generator.expression.units import UnitError, factor, plural, respelt, unit_text


@pytest.mark.parametrize(
    "unit,printed",
    [("in", "in."), ("in.", "in."), ("in^2/min", "in.²/min"), ("lbf/ft", "lb/ft"), ("kip*ft", "kip·ft"),
     ("kip-ft", "kip·ft"), ("kip", "kips"), ("kip/ft", "kip/ft"), ("pcf", "pcf"), ("min", "min")],
)  # fmt: skip
def test_us_units_print_as_engineers_write_them(unit, printed):
    assert unit_text(plural(respelt(unit), 2)) == printed


@pytest.mark.parametrize(
    "source,target,expected",
    [("kip", "lb", 1000), ("ton", "lb", 2000), ("lb/ft^3", "pcf", 1), ("tsf", "ton/ft^2", 1), ("psi", "lb/ft^2", 144),
     ("lb", "N", 4.4482216), ("lb", "kg", 0.45359237), ("lb/ft^3", "kg/m^3", 16.018463)],
)  # fmt: skip
def test_a_pound_is_a_force_unless_only_a_mass_fits(source, target, expected):
    assert factor(source, target) == pytest.approx(expected)


def test_formulas_in_pounds():
    gamma, V, W, m, g = (
        Named(name, unit, None)
        for name, unit in (("gamma", "pcf"), ("V", "ft^3"), ("W", "lb"), ("m", "kg"), ("g", "ft/s^2"))
    )
    scope = {"gamma": 120, "V": 10, "W": 300, "m": 1, "g": 32.174}
    assert Formula(gamma * V + W, "kip")(scope) == pytest.approx(1.5)
    assert not Formula(gamma * V + W, "lb").branch(scope).term.conversions()
    assert Formula(W + m, "kg")(scope) == pytest.approx(137.078, abs=1e-3)
    assert Formula(W * g, "lbf")(scope) == pytest.approx(300, abs=1e-2)
    with pytest.raises(UnitError):
        Formula(gamma * V, "lb/ft")


def test_square_inches_become_square_feet_by_a_familiar_factor():
    assert factor_tex(1 / 144) == r"\frac{1}{144}"


def test_a_factor_that_never_ends_has_seven_figures():
    assert factor_tex(1 / 0.45359237) == "2.204623"
    assert factor_tex(0.3048) == "0.3048"
