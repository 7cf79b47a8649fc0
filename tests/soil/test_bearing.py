import re

import pytest

from generator.expression.formula import Formula
from generator.model import deg
from generator.soil.bearing import BEARING_FORMULAE, depth_factor, self_weight_factor, surcharge_factor


def value(term):
    return Formula(term, "")({})


@pytest.mark.parametrize(("phi", "Nq"), [(0, 1), (20, 6.40), (30, 18.40), (40, 64.20)])
def test_the_surcharge_factor_has_its_textbook_values(phi, Nq):
    assert value(surcharge_factor(deg(phi))) == pytest.approx(Nq, abs=0.006)


def test_the_self_weight_factor_takes_its_angle_in_radians():
    assert value(self_weight_factor(deg(35))) == pytest.approx(37.126, rel=1e-4)


def test_the_depth_factor_runs_from_one_at_the_surface_to_a_limit():
    one = deg(1) / deg(1)
    assert value(depth_factor(deg(30), 0 * one, one)) == 1
    # 1 + 2 x 0.57735 x 0.25 x pi / 2
    assert value(depth_factor(deg(30), 1e9 * one, one)) == pytest.approx(1.45345, rel=1e-5)


def test_the_sheet_lists_the_factors_beside_their_angle():
    rows = re.findall(r"\*\*(\d+)°\*\* \| ([\d.]+) \| ([\d.]+)", BEARING_FORMULAE.items[-1])
    table = {int(angle): factors for angle, *factors in rows}
    assert sorted(table) == list(range(25, 46))
    assert table[35] == ["33.30", "37.13"]
