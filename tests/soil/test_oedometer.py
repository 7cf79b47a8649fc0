import math

import pytest

from generator.model import Refuse
from generator.soil.consolidation import degree_of_consolidation
from generator.soil.oedometer import casagrande, checked_taylor, ends_of_step, t90_on_chords, taylor

LOADS = [12.5, 25, 50, 100, 200, 400, 800]
TIMES = [0, 0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 1440]


def two_lines(pc):
    return [1.2 - 0.05 * math.log10(load) - 0.35 * max(0, math.log10(load / pc)) for load in LOADS]


def test_casagrande_by_hand():
    # The tangent at 100 falls 0.14 a cycle and the bisector 0.07. The virgin line is 0.12 above A and falls 0.4.
    found = casagrande([1, 10, 100, 1e3, 1e4, 1e5], [2.0, 2.0, 2.0, 1.72, 1.32, 0.92])
    assert found.bend == 2
    assert found.stress == pytest.approx(100 * 10 ** (0.12 / 0.33))


@pytest.mark.parametrize("pc", range(30, 400, 7))
def test_casagrande_finds_a_corner_wherever_it_falls_between_loads(pc):
    assert casagrande(LOADS, two_lines(pc)).stress == pytest.approx(pc, rel=0.16)


@pytest.mark.parametrize("e", [two_lines(1), [1.0] * 7])
def test_a_curve_with_no_bend_is_refused(e):
    with pytest.raises(Refuse, match="bend"):
        casagrande(LOADS, e)


def test_taylor_by_hand():
    # The lines are d = 0.1 + 0.23 x and d = 0.1 + 0.2 x. The second passes through the reading at x = 5.
    found = taylor([0, 1, 4, 9, 16, 25, 100], [0, 0.33, 0.56, 0.78, 0.97, 1.1, 1.2])
    assert found.initial.intercept == pytest.approx(0.1)
    assert found.root_t90 == pytest.approx(5)


@pytest.mark.parametrize("t90", [2, 5, 11, 23, 47, 90, 200])
def test_taylor_recovers_terzaghi_from_doubling_times(t90):
    d = [round(0.05 * (t > 0) + 1.2 * degree_of_consolidation(0.848 * t / t90), 3) for t in TIMES]
    assert taylor(TIMES, d).root_t90 ** 2 == pytest.approx(t90, rel=0.06)
    assert taylor(TIMES[1:], d[1:]).root_t90 ** 2 == pytest.approx(t90, rel=0.06)


@pytest.mark.parametrize("d", [[0, 0.1, 0.2, 0.3, 0.4], [0, 0.3, 0.3, 0.3, 0.3]])
def test_a_record_that_misses_the_end_or_the_start_is_refused(d):
    with pytest.raises(Refuse, match="90 %"):
        taylor([0, 1, 4, 9, 16], d)


def test_chords_cut_the_bend():
    # The second line is d = 0.1 + 0.2 x. The readings at x = 4 and 6 are 0.07 above and 0.14 below it.
    assert t90_on_chords([0, 1, 4, 16, 36, 100], [0, 0.33, 0.56, 0.97, 1.16, 1.2]) == pytest.approx(
        (14 / 3) ** 2
    )


def terzaghi(times, t90):
    return [round(0.03 * (t > 0) + degree_of_consolidation(0.848 * t / t90), 3) for t in times]


@pytest.mark.parametrize("t90", [1, 3, 10, 40, 150])
def test_standard_times_raise_no_doubt(t90):
    found, doubts = checked_taylor(TIMES, terzaghi(TIMES, t90))
    assert (found.root_t90**2, doubts) == (pytest.approx(t90, rel=0.06), ())


@pytest.mark.parametrize(
    ("times", "t90", "doubt"),
    [([0, 0.25, 1, 4, 9, 16, 36], 2, "fewer than two"), ([0, 0.25, 1, 2, 4, 25, 100], 14, "4 and 25")],
)
def test_sparse_readings_are_doubted(times, t90, doubt):
    [said] = checked_taylor(times, terzaghi(times, t90))[1]
    assert doubt in said


@pytest.mark.parametrize(
    ("times", "t90", "reason"),
    [
        ([0, 0.25, 1, 4, 9, 16, 36], 0.5, "early enough"),
        ([0, 1, 10, 100, 1000], 3, "early enough"),
        ([0, 0.25, 0.5, 1, 2, 60, 1440], 8, "each side"),
    ],
)
def test_readings_that_would_give_a_time_far_out_are_refused(times, t90, reason):
    assert taylor(times, terzaghi(times, t90)).root_t90 ** 2 != pytest.approx(t90, rel=0.4)
    with pytest.raises(Refuse, match=reason):
        checked_taylor(times, terzaghi(times, t90))


def test_the_first_step_starts_from_no_compression():
    assert ends_of_step([10, 20], [0.1, 0.3], 10) == (0, 0.1)
    assert ends_of_step([10, 20], [0.1, 0.3], 20) == (0.1, 0.3)
