import math

import numpy as np
import pytest

from generator.soil.stress_fields import corner_influence, isobar, strip_vertical_stress


def sum_of_line_loads(x, z, count=4000):
    offsets = ((n + 0.5) / count - 0.5 for n in range(count))
    return sum(2 * z**3 / (math.pi * ((x - offset) ** 2 + z**2) ** 2) for offset in offsets) / count


def test_the_strip_is_a_sum_of_line_loads_over_a_whole_grid():
    xs, zs = (-1.2, 0, 0.5, 0.8), (0.2, 1, 3)
    expected = [[sum_of_line_loads(x, z) for x in xs] for z in zs]
    assert strip_vertical_stress(*np.meshgrid(xs, zs)) == pytest.approx(np.array(expected), abs=1e-6)


def test_an_isobar_has_its_level_and_ends_at_the_edges():
    first, *between, last = isobar(strip_vertical_stress, 0.3, count=9)
    assert [sum_of_line_loads(*point) for point in between] == pytest.approx([0.3] * 7, abs=1e-5)
    assert (*first, *last) == pytest.approx((-0.5, 0, 0.5, 0), abs=1e-6)


def test_a_level_that_the_field_does_not_reach_is_refused():
    with pytest.raises(ValueError, match="does not fall through 2"):
        isobar(strip_vertical_stress, 2)


@pytest.mark.parametrize(("m", "n"), [(0.2, 0.5), (1, 1), (2, 3), (5, 4)])
def test_a_rectangle_is_a_sum_of_point_loads(m, n):
    middles = (np.arange(300) + 0.5) / 300
    x, y = np.meshgrid(m * middles, n * middles)
    by_boussinesq = np.mean(1.5 / np.pi / (1 + x**2 + y**2) ** 2.5) * m * n
    assert corner_influence(m, n) == pytest.approx(by_boussinesq, rel=1e-4)
