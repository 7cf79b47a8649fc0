import pytest

from generator.model import Refuse
from generator.soil.fitting import Line, fit_line, interpolate, intersection, inverse_interpolate


def test_least_squares_line():
    assert fit_line([0, 1, 2], [1, 2, 6]) == pytest.approx((2.5, 0.5))
    assert fit_line([1, 2], [1, 3], through_origin=True) == pytest.approx((1.4, 0))


def test_a_line_is_read_both_ways():
    line = Line.through((2, 5), -2)
    assert (line.y_at(0), line.x_at(1)) == (9, 4)


def test_intersection():
    assert intersection(Line(1, 0), Line(-2, 6)) == (2, 2)


def test_interpolation_takes_the_first_segment_rising_or_falling():
    assert interpolate([0, 2, 6], [10, 20, 0], 3) == 15
    assert interpolate([6, 2, 0], [0, 20, 10], 3) == 15
    assert inverse_interpolate([0, 2, 6], [10, 20, 0], 15) == 1
    assert inverse_interpolate([1, 2, 3], [5, 5, 8], 5) == 1


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: fit_line([1], [1]),
        lambda: fit_line([1, 1], [1, 2]),
        lambda: intersection(Line(1, 0), Line(1, 1)),
        lambda: Line(0, 1).x_at(2),
        lambda: interpolate([0, 1], [0, 1], 1.01),
    ],
)
def test_what_cannot_be_read_off_is_refused(attempt):
    with pytest.raises(Refuse):
        attempt()
