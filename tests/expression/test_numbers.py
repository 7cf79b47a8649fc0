import os
import subprocess
import sys
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.expression.numbers import exact, result, round_decimals, round_figures
from generator.expression.unit_names import SPELLINGS
from generator.expression.units import UnitError, factor, respelt
from generator.marking.answers import read_number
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


@pytest.mark.parametrize(
    ("spelt", "unit", "size"),
    [("feet", "m", 0.3048), ("hrs", "s", 3600), ("m^2/yr", "m^2/day", 1 / 365), ("cc", "m^3", 1e-6)],
)
def test_authors_and_answers_spell_units_alike(spelt, unit, size):
    assert factor(spelt, unit) == pytest.approx(size)
    assert read_number(f"1 {spelt.upper()}", unit) == pytest.approx(size)


def test_every_spelling_in_the_table_is_its_unit():
    for name, spellings in SPELLINGS.items():
        for spelt in set(spellings.split()) - {"a", "yrs"}:
            assert factor(spelt, name) == 1, spelt
    assert [respelt(unit) for unit in ("degrees", "percent", "°C/min", "hr")] == [
        "deg",
        "%",
        "degC/min",
        "hr",
    ]


def test_units_are_read_where_pint_cannot_keep_its_cache(tmp_path):
    (tmp_path / "file").touch()
    code = "from generator.expression.units import factor; print(factor('km', 'm'))"
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "file")}
    assert subprocess.check_output([sys.executable, "-c", code], env=environment, text=True) == "1000.0\n"


def test_the_random_stream_is_the_documented_one():
    """Stored exams depend on it: Python's Mersenne Twister, seeded with the SHA-256 of the parts as JSON."""
    import hashlib
    import random

    seed = int(hashlib.sha256(b'["7", "variant:1", "strip-load"]').hexdigest(), 16)
    assert Rng(7, "variant:1", "strip-load").uniform() == random.Random(seed).random()
