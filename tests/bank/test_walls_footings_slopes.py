import math
import re
from functools import cache
from itertools import pairwise
from types import SimpleNamespace

import pytest

from generator.checking.audit import number_faults, page_faults
from generator.document.pages import Pages
from generator.errors import InputError
from generator.exam.definition import exam_of
from generator.exam.paper import assemble
from generator.soil.figures.slope_charts import curve_A, curve_B, on_charts
from generator.variant.bank import Bank
from generator.variant.solver import changed, draw, original

WALL, FOOTING, SLOPE, MOVEMENT = map(
    Bank().find, ("rankine-wall", "footing-bearing", "infinite-slope", "wall-movement")
)


def solved(question, **changes):
    return changed(question, original(question), changes)


def results(question, *names, **changes):
    values = solved(question, **changes).values
    return [values[name] for name in names]


def pages(question, **changes):
    variant = solved(question, **changes)
    return Pages(assemble(exam_of(question), "", lambda _: question, lambda _: variant))


@cache
def drawn(question, regime=None):
    return [SimpleNamespace(**draw(question, seed, regime=regime).values) for seed in range(60)]


def sin(degrees):
    return math.sin(math.radians(degrees))


def cos(degrees):
    return math.cos(math.radians(degrees))


def thrust_and_moment(pressure, height, strips=2000):
    """By the midpoint rule, with `pressure` a function of the height above the base."""
    levels = [height * (index + 0.5) / strips for index in range(strips)]
    forces = [pressure(level) * height / strips for level in levels]
    return sum(forces), sum(force * level for force, level in zip(forces, levels, strict=True))


@pytest.mark.parametrize("regime", WALL.regime_names)
def test_the_eight_areas_equal_the_integrated_pressure(regime):
    for v in drawn(WALL, regime)[:10]:
        Ka_1, Ka_2 = ((1 - sin(phi)) / (1 + sin(phi)) for phi in (v.phi_1, v.phi_2))

        def behind(y, v=v, Ka_1=Ka_1, Ka_2=Ka_2):
            if y > v.H2:
                return Ka_1 * (v.q + v.gamma_1 * (v.H1 + v.H2 - y))
            return Ka_2 * (v.q + v.gamma_1 * v.H1 + (v.gamma_sat_2 - 9.81) * (v.H2 - y)) + 9.81 * (v.H2 - y)

        def in_front(y, v=v, Ka_2=Ka_2):
            return ((v.gamma_sat_2 - 9.81) / Ka_2 + 9.81) * (v.H2 - y)

        assert thrust_and_moment(behind, v.H1 + v.H2) == pytest.approx((v.P_A, v.M_A), rel=3e-4)
        assert thrust_and_moment(in_front, v.H2) == pytest.approx((v.P_P, v.M_P), rel=3e-4)


def test_a_wall_in_one_soil_by_hand():
    # Ka = 1/3 and Kp = 3. Behind: 10 x 36 / 6 + 180 = 240. In front: 3 x 10 x 18 + 180 = 720.
    data = {"H1": 0, "H2": 6, "q": 0, "phi_2": 30, "gamma_w": 10}
    assert results(WALL, "P_A", "P_P", "z_A", "R", "z_R", **data) == pytest.approx([240, 720, 2, 480, 2])
    assert solved(WALL, **data).regime == "stands"


def test_a_wall_that_tips_by_hand():
    # Behind: 48 at 3.333 m, 48 at 1 m and 6.667 + 20 at 0.667 m. In front: 60 + 20 at 0.667 m.
    data = {"H1": 4, "H2": 2, "q": 0, "gamma_1": 18, "phi_2": 30, "gamma_w": 10}
    expected = [122.667, 225.778, -42.667, 4.0417]
    assert results(WALL, "P_A", "M_A", "R", "z_R", **data) == pytest.approx(expected, rel=1e-4)


def test_the_key_sees_that_the_original_wall_tips_although_its_resultant_is_passive():
    assert original(WALL).regime == "tips"
    assert "although" in repr(pages(WALL).key().blocks)
    assert "although" not in repr(pages(WALL, H2=3).key().blocks)


@pytest.mark.parametrize("regime", WALL.regime_names)
def test_random_walls_have_a_clear_resultant_that_acts_on_the_wall(regime):
    for v in drawn(WALL, regime):
        assert v.R / v.P_A * (1 if regime == "stands" else -1) >= 0.2
        assert 0 < v.z_R < v.H1 + v.H2
        assert abs(v.phi_1 - v.phi_2) >= 3
        assert 16 <= v.gamma_1 <= 19.5 and 18 <= v.gamma_sat_2 <= 22


# From Nq = 33.296, Ngamma = 37.126, sq = 1.7002 and dq = 1.1181: qu = 61.393 sigma_D + 22.276 gamma_e.
@pytest.mark.parametrize(
    ("z_w", "regime", "sigma_D", "gamma_e"),
    [
        (3, "deep-water", 18, 18),
        (2, "water-below-base", 18, 13.095),
        (1, "water-below-base", 18, 8.19),
        (0.5, "water-above-base", 13.095, 8.19),
        (0, "water-above-base", 8.19, 8.19),
    ],
)
def test_the_water_table_by_hand(z_w, regime, sigma_D, gamma_e):
    qu = 61.393 * sigma_D + 22.276 * gamma_e
    assert solved(FOOTING, z_w=z_w).regime == regime
    found = results(FOOTING, "sigma_D", "gamma_e", "qu", "qa", z_w=z_w)
    assert found == pytest.approx([sigma_D, gamma_e, qu, qu / 3 + 18], rel=1e-4)


def test_a_rectangle_on_the_surface_by_hand():
    # Ngamma = 16.064, so 0.5 x 18 x 2 x 16.064 = 289.15; n = 5/3, and (1 - tan 10)^(8/3) = 0.59614.
    found = results(FOOTING, "qu", "n", "qu_inclined", L=4, Df=0, phi=30, omega=10)
    assert found == pytest.approx([0.8 * 289.15, 5 / 3, 0.59614 * 289.15], rel=2e-4)


def test_a_wall_that_stands_has_a_usual_embedment():
    for v in drawn(WALL, "stands"):
        assert 1.15 * v.H1 <= v.H2 <= 1.7 * v.H1


def test_no_question_of_the_exam_answers_an_earlier_one():
    wall, footing = (repr(pages(question).paper().blocks) for question in (WALL, FOOTING))
    assert re.findall("smooth|vertical wall|level (?:surf|ground)|cohesion|active|passive", wall) == []
    assert re.findall("effective|buoyant| rough|plane.strain|N_c", footing) == []


def test_the_key_warns_of_a_footing_that_would_slide():
    assert "would slide" in repr(pages(FOOTING, omega=40).key().blocks)
    assert "would slide" not in repr(pages(FOOTING).key().blocks)


@pytest.mark.parametrize("regime", FOOTING.regime_names)
def test_random_footings_are_shallow_do_not_slide_and_are_in_the_table(regime):
    for v in drawn(FOOTING, regime):
        assert v.Df <= v.B <= v.L
        assert v.omega < 2 / 3 * v.phi
        assert v.phi in range(25, 46)
        assert 18 <= v.gamma <= 21
        assert v.qa_inclined < v.qa


def test_the_chart_method_equals_the_equilibrium_of_a_slice():
    for v in drawn(SLOPE):
        effective = (v.gamma * v.H - v.gamma_w * v.X) * cos(v.beta) ** 2
        strength = v.c + effective * sin(v.phi) / cos(v.phi)
        assert pytest.approx(strength / (v.gamma * v.H * sin(v.beta) * cos(v.beta))) == v.FS
        assert v.verdict == ("stands" if v.FS > 1 else "slides")


def test_every_random_slope_can_be_read_from_the_charts():
    for v in drawn(SLOPE):
        assert on_charts(v.cot_beta, v.ru)
        for curve, value in ((curve_A(v.ru), v.A), (curve_B(), v.B)):
            (x0, y0), (x1, y1) = next(piece for piece in pairwise(curve) if piece[1][0] >= v.cot_beta)
            assert y0 + (y1 - y0) * (v.cot_beta - x0) / (x1 - x0) == pytest.approx(value, abs=0.002)
        assert pytest.approx((1 - v.ru / cos(v.beta) ** 2, 1 / (sin(v.beta) * cos(v.beta)))) == (v.A, v.B)


def test_seepage_to_the_surface_halves_the_safety_of_a_sand_slope():
    sand = {"c": 0, "phi": 45, "beta": 30}
    assert results(SLOPE, "FS", "verdict", X=0, **sand) == [pytest.approx(3**0.5), "stands"]
    assert results(SLOPE, "FS", "verdict", X=8, **sand) == [pytest.approx(3**0.5 / 2), "slides"]


def test_the_paper_gives_the_closed_forms_only_beyond_the_charts():
    assert "beyond the charts" in repr(pages(SLOPE, beta=5).paper().blocks)
    assert "beyond the charts" not in repr(pages(SLOPE).paper().blocks)


@pytest.mark.parametrize(
    ("direction", "first", "second"), [("away", "active", "passive"), ("towards", "passive", "active")]
)
def test_the_states_follow_the_order_of_the_walls_and_stay_off_the_paper(direction, first, second):
    both = pages(MOVEMENT, wall_A=direction)
    paper = repr(both.paper().blocks)
    assert results(MOVEMENT, "state_A", "state_B", wall_A=direction) == [first, second]
    assert f"Wall A slides {direction}" in paper
    assert "active" not in paper and "passive" not in paper


@pytest.mark.parametrize(
    ("question", "changes"),
    [
        (WALL, {"q": 0}),
        (WALL, {"H1": 0}),
        (WALL, {"H1": 0, "q": 0}),
        (WALL, {"phi_1": 0, "phi_2": 0}),
        (WALL, {"H1": 12, "H2": 1, "q": 200}),
        (WALL, {"H1": 0.5, "H2": 15, "phi_2": 45}),
        (FOOTING, {"Df": 0, "z_w": 0, "omega": 0}),
        (FOOTING, {"phi": 0}),
        (FOOTING, {"B": 0.5, "L": 50, "Df": 4, "z_w": 100, "omega": 44}),
        (FOOTING, {"gamma": 9}),
        (SLOPE, {"X": 0, "c": 0}),
        (SLOPE, {"phi": 0}),
        (SLOPE, {"beta": 3}),
        (SLOPE, {"beta": 62, "X": 8, "gamma": 10.1}),
        (SLOPE, {"beta": 80}),
    ],
    ids=lambda value: getattr(value, "id", str(value)),
)
def test_unusual_data_give_clean_pages(question, changes):
    variant = solved(question, **changes)
    assert [*number_faults(question.plan(variant.regime), variant), *page_faults(question, variant)] == []


@pytest.mark.parametrize(
    ("question", "changes", "named"),
    [
        (WALL, {"H2": 0}, "H2"),
        (WALL, {"phi_1": 90}, "phi_1"),
        (WALL, {"q": -5}, "q must"),
        (WALL, {"gamma_sat_2": 9}, "gamma_sat_2"),
        (WALL, {"H1": 0, "q": 0, "phi_2": 0}, "the two thrusts differ"),
        (FOOTING, {"B": 3}, "shorter side"),
        (FOOTING, {"omega": 45}, "omega"),
        (FOOTING, {"FS": 0.5}, "FS"),
        (FOOTING, {"z_w": -1}, "z_w"),
        (FOOTING, {"z_w": 2, "gamma": 9}, "heavier than water"),
        (SLOPE, {"X": 9}, "X = 9"),
        (SLOPE, {"beta": 0}, "beta"),
        (SLOPE, {"beta": 90}, "beta"),
        (SLOPE, {"gamma": 9}, "heavier than water"),
    ],
    ids=lambda value: getattr(value, "id", str(value)),
)
def test_impossible_data_are_refused_by_name(question, changes, named):
    with pytest.raises(InputError, match=named):
        solved(question, **changes)
