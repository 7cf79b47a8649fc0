import math

import pytest

from generator.model import Rng
from generator.soil.slip_circle import SlipCircle, slice_widths, trial_radius


def test_a_circle_about_a_known_centre():
    """The centre (5, 12) is 13 from the toe, and from the scarp at (17, 7)."""
    section = SlipCircle([7, 7, 3], 7, 13)
    assert section.centre == pytest.approx((5, 12))
    # The first centreline is at x = 3.5: the ground is 1.75 up, and the base 12 - sqrt(169 - 2.25).
    assert section.heights()[0] == pytest.approx(2.663, abs=0.001)
    assert section.angles() == pytest.approx([-6.626, 25.029, 53.871], abs=0.001)
    # There a table that rises to 3 is 3 (1 - (13.5 / 17)²) up. The last base is above it.
    assert section.heads(3)[::2] == pytest.approx([2.021, 0], abs=0.001)


def test_drawn_circles_pass_under_the_toe_and_never_overhang():
    for seed in range(300):
        rng = Rng(seed)
        widths = slice_widths(rng, 8)
        section = SlipCircle(widths, 8, trial_radius(rng, widths, 8))
        assert math.hypot(*section.centre) == pytest.approx(section.radius)
        assert section.centre[1] > 8
        assert section.angles()[0] < -5
        assert min(section.heights()) > 0
