from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.expression.numbers import exact, result, round_decimals, round_figures
from generator.expression.units import UnitError, factor, looked_up
from generator.model.sampling import Rng


@given(st.integers(-(10**9), 10**9), st.integers(0, 5))
def test_rounding_agrees_with_decimal_half_up(whole, decimals):
    written = Decimal(whole).scaleb(-decimals - 1)
    expected = written.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP)
    assert round_decimals(float(written), decimals) == float(expected)


@pytest.mark.parametrize(
    ("number", "rounded"), [(2.675, 2.68), (1.005, 1.01), (-0.1235, -0.124), (1245, 1250), (0, 0)]
)
def test_halves_round_up_to_three_figures(number, rounded):
    assert round_figures(number, 3) == rounded


@pytest.mark.parametrize(
    ("number", "tex"),
    [
        (146.213, "146.2"),
        (22.5, "22.5"),
        (137.974, "138.0"),
        (881148.3, r"881\,148"),
        (0.00028056, r"2.806 \times 10^{-4}"),
        (8e-7, r"8 \times 10^{-7}"),
        (1.5768e7, r"1.577 \times 10^{7}"),
        (-13.6721, "-13.67"),
        (0, "0"),
    ],
)
def test_results_print_to_four_figures(number, tex):
    assert result(number).tex == tex


def test_a_given_keeps_every_digit_and_the_places_of_its_step():
    assert (exact(0.7, 2).tex, exact(0.70123, 2).tex, exact(300, -1).tex) == ("0.70", "0.70123", "300")


def test_unit_factors():
    assert factor("year", "day") == pytest.approx(365)
    assert factor("month", "year") == pytest.approx(1 / 12)
    assert factor("%", "") == pytest.approx(0.01)
    with pytest.raises(UnitError, match="a stress"):
        factor("kPa", "m")


def test_the_everyday_units_are_pints_own():
    bases = ["m", "s", "g", "N", "Pa", "rad", "deg", "%", "min", "h", "day", "year", "month", "currency"]
    for unit in [*bases, *(prefix + base for prefix in "umckMG" for base in bases[:5]), "kN*m/m^3"]:
        assert looked_up(unit, everyday=True).same_as(looked_up(unit, everyday=False)), unit
    assert factor("ft", "m") == pytest.approx(0.3048)


def test_the_random_stream_is_the_documented_one():
    """Stored exams depend on it: Python's Mersenne Twister, seeded with the SHA-256 of the parts as JSON."""
    import hashlib
    import random

    seed = int(hashlib.sha256(b'["7", "variant:1", "strip-load"]').hexdigest(), 16)
    assert Rng(7, "variant:1", "strip-load").uniform() == random.Random(seed).random()
