"""Each operation is undone to the value that it was worked from, without sympy's help."""

import pytest

from generator.expression import closed_forms
from generator.expression.formula import Formula, Refuse
from generator.expression.terms import Named
from generator.model import (
    ANY,
    Limits,
    acos,
    asin,
    atan,
    cos,
    cot,
    deg,
    equals,
    exp,
    ln,
    log10,
    root,
    sin,
    sqrt,
    tan,
)

x, a, y = (Named(name, "", None) for name in "xay")
angle, share = Named("x", "deg", None), Named("x", "%", None)


@pytest.fixture(autouse=True)
def no_algebra(monkeypatch):
    monkeypatch.setattr(closed_forms, "rearranged", None)


@pytest.mark.parametrize(
    ("unknown", "formula", "value"),
    [
        *((x, f, 0.4) for f in (a + x, x - a, a - x, a * x, a / x, x / a, -x, x**a, a**x, x**-2, sqrt(x))),
        *((x, function(x), 0.4) for function in (exp, ln, log10, asin, acos, atan)),
        *((angle, function(deg(45) + angle / 2), 32) for function in (sin, cos, tan, cot)),
        (share, a / (1 + share), 12),
    ],
)
def test_the_root_is_the_value_that_gave_the_result(unknown, formula, value):
    result = Formula(formula, "")({"x": value, "a": 2.5})
    found = Formula(root(equals(y, formula), unknown), unknown.unit)({"y": result, "a": 2.5})
    assert found == pytest.approx(value)


def test_an_even_power_has_two_roots_and_an_odd_one_a_negative_root():
    with pytest.raises(Refuse, match="2 roots"):
        Formula(root(equals(y, x**2), x), "", possible=ANY)({"y": 4})
    assert Formula(root(equals(y, x**3), x), "", possible=ANY)({"y": -8}) == pytest.approx(-2)


def test_a_root_may_lie_on_a_limit_but_a_square_root_is_never_negative():
    assert Formula(root(equals(y, x + 0.1 + a), x), "", possible=Limits(at_least=0))(
        {"y": 0.3, "a": 0.2}
    ) == pytest.approx(0)
    with pytest.raises(Refuse, match="no root"):
        Formula(root(equals(y, sqrt(x)), x), "")({"y": -2})


def test_a_formula_keeps_the_value_that_algebra_gives_it():
    assert Formula(a / (1 / x), "")({"a": 2, "x": 0}) == 0


@pytest.mark.parametrize(
    ("equation", "value"),
    [
        (equals(y, x / (1 + x)), 1 / 3),
        (equals(x**3 + a * x**2, 72 * y), 2),
        (equals((x - 3) * (x - 3) * a, 0), 3),
        (equals(a * x**2 + 1e12 * x, 1e3 + 0 * y), 1e-9),
        (equals(x * x / x, a), 2.5),
    ],
)
def test_a_ratio_of_polynomials_is_solved_from_its_coefficients(equation, value):
    assert Formula(root(equation, x), "")({"y": 0.25, "a": 2.5}) == pytest.approx(value, rel=1e-7)
