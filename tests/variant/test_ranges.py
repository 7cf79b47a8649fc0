"""Accepted ranges, against bands that are worked out by hand."""

import pytest
from support.trials import Trial

from generator.variant.solver import draw


def test_the_effects_of_rounding_are_summed_with_a_twentieth_to_spare(tmp_path):
    trial = Trial(tmp_path, """
        with q.part("Gap."):
            a = q.step("a", const(100.4), marks=1, say="A")
            b = q.step("b", const(200.4), marks=1, say="B")
            q.step("gap", b - a - 90, marks=1, say="Gap")
    """)  # fmt: skip
    # Each rounding moves it by 0.4, although the two together cancel. 1.05 × (0.4 + 0.4 + 0.05) = 0.8925.
    assert trial.range("gap") == (9.1, 10.9)


def test_readings_add_in_squares(tmp_path):
    trial = Trial(tmp_path, """
        with q.part("Sum."):
            a = q.step("a", const(300), tol_abs=30, marks=1, say="A")
            b = q.step("b", const(200), tol_abs=40, marks=1, say="B")
            q.step("both", a + b, marks=1, say="Both")
    """)  # fmt: skip
    # √(30² + 40² + (1.05 × 1.5)²) = 50.02, where adding would give 70.
    assert trial.range("both") == (449.9, 550.1)


@pytest.mark.parametrize(
    ("limits", "expected"), [("at_most=100", (93.9, 100)), ("at_least=97", (97, 104.1)), ("", (93.9, 104.1))]
)
def test_a_range_stops_at_what_is_possible(tmp_path, limits, expected):
    body = f'with q.part("Read."):\n    q.step("S", const(99), tol_abs=5, figures=3, possible=Limits({limits}), marks=1, say="S")'
    assert Trial(tmp_path, body).range("S") == expected


def test_a_range_stops_at_a_bound_from_the_data(tmp_path):
    trial = Trial(tmp_path, """
        points = q.given("points", "", [1650, 1700, 1680])
        with q.part("Peak."):
            peak = q.step("peak", const(1706), tol_abs=20, marks=1, say="Peak")
            peak.bounded(at_least=call(max, points), say="No point is above the peak.")
    """)  # fmt: skip
    # The highest point, less half of one in its third figure; and 1706 + √(20² + 5.25²).
    assert trial.range("peak") == (1695, 1727)
    assert "No point is above the peak." in trial.marks(peak=1689)["peak"].reason


def test_a_range_covers_the_rounding_on_another_route(tmp_path):
    body = """
        top, water = q.given("top", "kPa", 296.6), q.given("water", "kPa", 286.4)
        with q.part("Effective."):
            stress = q.step("stress", top - water, "kPa", marks=1, say="Stress")
    """
    route = """
            total, u = q.interim("sigma", top, "kPa"), q.interim("u", water, "kPa")
            stress.route("by-total", total - u, say="Total less pore pressure")
    """
    assert Trial(tmp_path, body).range("stress") == (10.09, 10.31)
    # 297 − 286 = 11, and 1.05 × (0.4 + 0.4 + 0.05) = 0.8925.
    assert Trial(tmp_path, body + route).range("stress") == (9.3, 11.1)


def test_an_earlier_step_that_a_route_starts_from_cancels_in_a_difference(tmp_path):
    trial = Trial(tmp_path, """
        with q.part("Change."):
            before = q.step("before", const(100.4), marks=1, say="Before")
            after = q.step("after", const(110.4), marks=1, say="After").route("by-change", before + 10, say="Add")
            q.step("change", after - before, marks=1, say="Change")
    """)  # fmt: skip
    # 0.4 for the first, at most 0.5 for the second, and 0.05: 1.05 × 0.95. The route adds nothing.
    assert trial.range("change") == (9, 11)


def test_a_route_with_a_slightly_other_value_extends_one_side(tmp_path):
    trial = Trial(tmp_path, """
        x = q.given("x", "", 100)
        with q.part("Factor."):
            N = q.step("N", 2 * x, marks=1, say="Formula").route("table", 2.06 * x, say="Table")
            q.step("twice", 2 * N, marks=1, say="Twice")
    """)  # fmt: skip
    assert (trial.range("N"), trial.range("twice")) == ((198, 208), (396, 416))


@pytest.mark.parametrize(("size", "expected"), [(1, (3.97, 4.83)), (0.01, (4.356, 4.444))])
def test_a_range_allows_for_the_rounding_that_the_paper_prescribes(tmp_path, size, expected):
    trial = Trial(tmp_path, f"""
        with q.part("Excess."):
            phi = q.step("phi", const(134.4), rounded_to={size}, marks=1, say="Angle")
            q.step("excess", phi - 130, marks=1, say="Excess")
    """)  # fmt: skip
    # To a whole number it loses 0.4, and 1.05 × 0.405 = 0.425. To two decimals it loses nothing, which leaves 1 %.
    assert trial.range("excess") == pytest.approx(expected, abs=0.006)


JUMP = """
    x = q.given("x", "", {})
    with q.part("Settle."):
        ratio = q.step("ratio", x, tol=0.1, marks=1, say="Ratio")
        q.step("S", cases((ratio < 1.2, 100 * ratio), otherwise=20 * ratio), marks=1, say="Settlement")
"""


def test_a_range_stops_short_of_a_jump_and_the_other_case_follows_through(tmp_path):
    trial = Trial(tmp_path, JUMP.format(1.25))
    # The reading spans 1.125 to 1.375, and all that stays in its case gives 24 to 27.5.
    assert trial.range("S") == pytest.approx((22.5, 27.5), abs=0.02)
    assert trial.earned(ratio=1.15, S=115) == {"ratio": 1, "S": 1}


def test_draws_keep_clear_of_a_jump(tmp_path):
    question = Trial(tmp_path, JUMP.format("choice(1, 1.15, 1.25, 1.5)")).question
    assert {draw(question, seed).values["x"] for seed in range(40)} == {1, 1.5}


def test_draws_avoid_a_mistake_that_the_final_answer_would_hide(tmp_path):
    trial = Trial(tmp_path, """
        small, large = q.given("small", "", choice(1, 20)), q.given("large", "", 500)
        with q.part("Sum."):
            term = q.step("term", 2 * small, marks=1, say="Term").mistake("halved", small, say="Halved.")
            q.step("both", term + large, marks=1, say="Sum")
    """)  # fmt: skip
    assert {draw(trial.question, seed).values["small"] for seed in range(20)} == {20}


def test_a_mistake_applies_only_where_its_condition_holds(tmp_path):
    body = """
        x = q.given("x", "", {})
        with q.part("Triple."):
            q.step("y", 3 * x, marks=2, say="Y").mistake("doubled", 2 * x, when=x > 5, credit=1, say="Doubled.")
    """
    above, below = Trial(tmp_path, body.format(10)), Trial(tmp_path, body.format(4))
    assert ([path.values for path in above.variant.wrong], below.variant.wrong) == ([{"y": 20}], ())
    assert (above.earned(y=20), below.earned(y=8)) == ({"y": 1}, {})


def test_on_fixed_data_the_least_tolerance_gives_way_to_a_mistake(tmp_path):
    trial = Trial(tmp_path, """
        x = q.given("x", "", 200, original=200)
        with q.part("Copy."):
            q.step("y", x, marks=1, say="Y").mistake("more", 1.008 * x, say="More.")
    """)  # fmt: skip
    # Honest rounding reaches 200.525, and the range stops halfway from there to 201.6.
    assert trial.range("y") == (198, 201.1)
    assert trial.marks(y=201.6)["y"].mistake == ("more", "y")


def test_a_value_that_a_route_uses_for_every_cell_moves_them_together(tmp_path):
    trial = Trial(tmp_path, """
        h = q.given("h", "", [200, 190])
        with q.part("Drop."):
            v = q.step("v", h / 10.04, kind="exact", marks=1, say="V")
            v.route("by-solids", h / q.interim("solids", const(10.04)), say="By the solids")
            q.step("drop", v[0] - v[1], marks=1, say="Drop")
    """)  # fmt: skip
    # 10.04 rounds to 10.0, which moves the drop of 0.996 by 0.4 % only.
    assert trial.range("drop") == (0.986, 1.006)
