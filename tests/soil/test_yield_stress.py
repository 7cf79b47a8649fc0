import math
import random

import pytest

from generator.model import Refuse
from generator.soil.yield_stress import (
    casagrande_on_curve,
    compression_index,
    loads_around,
    recompression_part,
    virgin_part,
)

DOUBLING = [12.5 * 2**n for n in range(8)]
CLOSE = [10 * 1.5**n for n in range(13)]
CONTINUOUS = [10 * 1.1**n for n in range(55)]
YIELD_STRESSES = [60 * 2 ** (n / 7) for n in range(14)]


def beyond(x, width):
    return width * math.log1p(math.exp(min(x / width, 700)))


def rounded(width):
    """The void ratio against log cycles from the corner, with Cr = 0.05 and Cc = 0.4."""
    return lambda x: 2 - 0.05 * x - 0.35 * beyond(x, width)


def sensitive(width, collapse):
    """The structure gives way after yield, and the curve then flattens towards Cc = 0.4."""
    return lambda x: rounded(width)(x) - collapse * (1 - math.exp(-beyond(x, width) / 0.35))


def readings(curve, loads, corner):
    scatter = random.Random(corner)
    return [curve(math.log10(load / corner)) + scatter.uniform(-3e-4, 3e-4) for load in loads]


def on_the_true_curve(curve, loads, corner):
    """The construction by calculus, on a page that is 0.65 times as high as it is wide."""
    low, high = (math.log10(load / corner) for load in (loads[0], loads[-1]))
    scale, h = 0.65 * (high - low) / (curve(low) - curve(high)), 1e-3
    xs = [low + (high - low) * n / 400 for n in range(401)]

    def slope(x):
        return (curve(x + h) - curve(x - h)) / (2 * h)

    a = max(xs, key=lambda x: (slope(x - h) - slope(x + h)) / (1 + (scale * slope(x)) ** 2) ** 1.5)
    steepest = min(xs, key=slope)
    bisector = math.tan(math.atan(scale * slope(a)) / 2) / scale
    gap = curve(steepest) + slope(steepest) * (a - steepest) - curve(a)
    return corner * 10 ** (a + gap / (bisector - slope(steepest)))


def test_a_soft_sensitive_clay_yields_near_100_kpa():
    e = [1.8 - 2.8 * dz / 20 for dz in (0.143, 0.25, 0.393, 0.857, 3.143, 4.929, 6.286, 7.429)]
    assert casagrande_on_curve(DOUBLING, e).stress == pytest.approx(100, rel=0.05)
    assert virgin_part(DOUBLING, e) == (3, 4)
    assert compression_index(DOUBLING, e) == pytest.approx(0.32 / math.log10(2), rel=1e-3)


@pytest.mark.parametrize(("loads", "error"), [(DOUBLING, 0.15), (CLOSE, 0.09), (CONTINUOUS, 0.04)])
def test_a_sharp_corner_is_found_wherever_it_falls_between_loads(loads, error):
    for corner in YIELD_STRESSES:
        e = readings(rounded(0.004), loads, corner)
        assert casagrande_on_curve(loads, e).stress == pytest.approx(corner, rel=error)
        assert compression_index(loads, e) == pytest.approx(0.4, rel=0.02)


@pytest.mark.parametrize("loads", [DOUBLING, CLOSE, CONTINUOUS], ids=len)
@pytest.mark.parametrize("width", [0.04, 0.08, 0.12])
def test_a_rounded_curve_gives_what_calculus_does(width, loads):
    for corner in YIELD_STRESSES:
        found = casagrande_on_curve(loads, readings(rounded(width), loads, corner))
        assert found.stress == pytest.approx(on_the_true_curve(rounded(width), loads, corner), rel=0.1)
        assert 10 ** found.bend[0] < found.stress


# Where a clay collapses within one doubling of the load, the readings cannot show where in that step it began.
@pytest.mark.parametrize(("loads", "error"), [(DOUBLING, 0.28), (CLOSE, 0.13), (CONTINUOUS, 0.08)])
@pytest.mark.parametrize("curve", [sensitive(0.02, 0.4), sensitive(0.06, 0.4), sensitive(0.02, 1)])
def test_a_sensitive_clay_has_its_virgin_line_just_after_yield(curve, loads, error):
    for corner in YIELD_STRESSES:
        e = readings(curve, loads, corner)
        assert casagrande_on_curve(loads, e).stress == pytest.approx(corner, rel=error)
        assert 0.6 * corner < loads[virgin_part(loads, e)[0]] < 1.7 * corner


def test_bedding_in_the_first_step_is_not_the_virgin_line():
    e = readings(rounded(0.004), DOUBLING, 200)
    assert casagrande_on_curve(DOUBLING, [e[0] + 0.15, *e[1:]]).stress == pytest.approx(200, rel=0.05)


@pytest.mark.parametrize(
    ("curve", "reason"),
    [
        (lambda load: 1.0, "bend"),
        (lambda load: 2 - 0.4 * math.log10(load), "bend"),
        (lambda load: 1 + 0.1 * math.log10(load), "bend"),
        (lambda load: 1 + load**-0.5, "bend"),
        (lambda load: 2 - 0.1 * math.log10(load) ** 2, "straight"),
        (lambda load: 2 - load / 4000, "straight"),
        (lambda load: rounded(0.004)(math.log10(load / 800)), "straight"),
    ],
    ids=["level", "one line", "swelling", "flattening", "parabola", "constant mv", "yield in the last step"],
)
def test_a_curve_on_which_the_construction_has_no_meaning_is_refused(curve, reason):
    with pytest.raises(Refuse, match=reason):
        casagrande_on_curve(DOUBLING, [curve(load) for load in DOUBLING])


@pytest.mark.parametrize("loads", [[10, 20, 40], [10, 20, 40, 20], [0, 10, 20, 40]])
def test_too_few_loads_or_an_unloading_are_refused(loads):
    with pytest.raises(Refuse, match="four or more rising"):
        casagrande_on_curve(loads, [1, 0.99, 0.9, 0.8][: len(loads)])


def test_recompression_ends_before_the_curve_bends():
    assert recompression_part([10, 20, 40, 80], [0.1, 0.2, 0.3, 1.3]) == (0, 2)
    assert recompression_part([10, 20, 40, 80], [0.1, 0.2, 0.5, 1.5]) == (0, 1)


@pytest.mark.parametrize(
    ("stresses", "loads"), [((55, 180), (50, 200)), ((95, 120), (100, 200)), ((5, 8), (12.5, 25))]
)
def test_the_loads_around_a_range_differ(stresses, loads):
    assert tuple(DOUBLING[index] for index in loads_around(DOUBLING, *stresses)) == loads
