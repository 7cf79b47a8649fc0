import math

import numpy as np
import pytest

from generator.model import Refuse
from generator.soil.stability_number import DEEP, critical_circle, stability_number, steepest_slope


@pytest.mark.parametrize(
    ("beta", "depth_factor", "m"),
    [
        (90, DEEP, 0.261), (75, DEEP, 0.219), (60, 1, 0.191), (53, DEEP, 0.181), (20, DEEP, 0.181),
        (45, 1, 0.164), (30, 1, 0.133), (30, 1.5, 0.164), (22.5, 2, 0.166), (15, 1.5, 0.128), (7.5, 3, 0.140),
    ],
)  # fmt: skip
def test_it_has_taylors_values(beta, depth_factor, m):
    assert stability_number(beta, depth_factor) == pytest.approx(m, abs=0.0011)


def by_thin_slices(beta, depth_factor, x, y, radius):
    """m of one circle, from vertical slices between the circle and the ground."""
    angles = np.linspace(-math.pi / 2, math.pi / 2, 6001)
    xs, base = x + radius * np.sin(angles), y - radius * np.cos(angles)
    depth = np.clip(xs * math.tan(math.radians(beta)), 0, 1) - base
    inside = depth > 0
    if not inside.any() or base[inside].min() < 1 - depth_factor - 1e-6:
        return 0
    return np.sum((depth * np.cos(angles) * np.sin(angles))[inside]) / inside.sum()


@pytest.mark.parametrize(
    ("beta", "depth_factor"), [(12, 1), (20, 1.2), (35, 1.2), (40, 1.5), (25, 3), (57, 2)]
)
def test_thin_slices_agree_and_find_no_worse_circle(beta, depth_factor):
    found = critical_circle(beta, depth_factor)
    (x, y), radius = found.centre, found.radius
    assert by_thin_slices(beta, depth_factor, x, y, radius) == pytest.approx(found.m, rel=0.002)
    others = (
        by_thin_slices(beta, depth_factor, x + dx, y * scale, y * scale + dip * (depth_factor - 1))
        for dx in (-0.6, -0.2, 0, 0.2, 0.6)
        for scale in (0.75, 0.9, 1, 1.2, 1.6)
        for dip in (0.3, 0.7, 1)
    )
    assert max(others) < 1.002 * found.m


def test_the_chart_is_read_backwards():
    assert steepest_slope(0.219) == pytest.approx(75, abs=0.2)
    assert steepest_slope(0.164, 1.5) == pytest.approx(30, abs=0.6)
    assert steepest_slope(0.3) == 90
    with pytest.raises(Refuse):
        steepest_slope(0.17)
