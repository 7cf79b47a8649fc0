import math

import pytest

from generator.model import Refuse
from generator.soil.kappa_lambda import compression_lines

STRESS = (10, 20, 40, 80, 160, 320, 640)


def volumes(kappa, lambda_, bend):
    return tuple(
        2.2 - kappa * math.log(min(s, bend) / 10) - lambda_ * math.log(max(s, bend) / bend) for s in STRESS
    )


@pytest.mark.parametrize(("bend", "split"), [(30, 2), (55, 3), (100, 4), (250, 5)])
@pytest.mark.parametrize("kappa", [0, 0.04])
def test_two_exact_lines(kappa, bend, split):
    lines = compression_lines(STRESS, volumes(kappa, 0.2, bend))
    assert (lines.kappa, lines.lambda_, lines.preconsolidation) == pytest.approx((kappa, 0.2, bend))
    assert lines.split == split


def test_a_reading_at_the_bend_belongs_to_both_lines():
    assert compression_lines(STRESS, volumes(0.04, 0.2, 80)).preconsolidation == pytest.approx(80)


@pytest.mark.parametrize(("first", "second"), [(0.2, 0.2), (0.2, 0.04), (0.19, 0.2), (0, 0)])
def test_readings_without_a_bend(first, second):
    with pytest.raises(Refuse, match="steeper"):
        compression_lines(STRESS, volumes(first, second, 100))
