import math

from generator.model import Limits


def test_a_value_that_only_floating_point_puts_beyond_a_limit_is_possible():
    assert not Limits(at_least=1).broken_by(math.tan(math.pi / 4) ** 2)
    assert not Limits(at_most=0.3).broken_by(0.1 + 0.2)


def test_a_value_just_beyond_a_limit_is_not():
    assert Limits(at_least=1).broken_by(0.999999)
    assert Limits(at_most=1).broken_by(1.000001)
