import math

import pytest

from generator.model import Refuse
from generator.soil.index_tests import GradingCurve, liquid_limit


def test_sizes_are_interpolated_in_their_logarithm():
    curve = GradingCurve([10, 1, 0.1], [100, 40, 0])
    assert curve.size(20) == pytest.approx(math.sqrt(0.1))
    assert curve.size(70) == pytest.approx(math.sqrt(10))
    assert curve.finer(math.sqrt(10)) == pytest.approx(70)
    assert (curve.finer(75), curve.finer(0.001)) == (100, 0)
    assert curve.slope(20) == pytest.approx(40)


def test_the_last_segment_is_extended():
    curve = GradingCurve([1, 0.1], [90, 50])
    assert curve.follows_last_segment
    assert curve.size(10) == pytest.approx(0.01)


@pytest.mark.parametrize("above", [90, 91])
def test_a_flat_tail_ends_at_the_smallest_particle(above):
    curve = GradingCurve([1, 0.1], [above, 90])
    assert not curve.follows_last_segment
    assert curve.size(30) == pytest.approx(0.001)


def test_the_top_runs_to_twice_the_coarsest_sieve():
    assert GradingCurve([10, 1], [20, 0]).size(60) == pytest.approx(10 * math.sqrt(2))


def test_liquid_limit_is_read_at_25_blows_on_a_logarithmic_scale():
    assert liquid_limit([50, 12.5], [40, 50]) == pytest.approx(45)


@pytest.mark.parametrize(("blows", "w"), [([15, 35], [40, 50]), ([20, 20], [50, 40])])
def test_trials_with_no_falling_line_are_refused(blows, w):
    with pytest.raises(Refuse):
        liquid_limit(blows, w)
