"""Fits, look-ups, rounding to a size, and cases for each cell. The expected values are worked by hand."""

import math

import pytest
from support.methods import in_a_part, lines, one_step, printed, value

from generator.errors import InputError
from generator.model import ceil
from generator.variant.solver import draw

TABLES = """
Nq = q.lookup("Nq", "", {25: 10.7, 30: 18.4, 35: 33.3}, by=phi)
Ng = q.lookup("Ng", "", np.array([[30, 10], [34, 40]]), by=phi, log="y", caption="Interpolate in log N.")
I = q.lookup("I", "", {0.2: [1, 2, 3], 0.5: [2, 5, 9]}, by=K, across=(e, [0, 0.5, 1]))
m = q.lookup("m", "kPa", {1: 10, 100: 30}, by=h, log="x", chart=True)
"""


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        # The sums of x, y, xy and x² are 350, 246, 36 200 and 52 500.
        ("fitted(sigma, tau).slope", "", 22500 / 35000),
        ("fitted(sigma, tau).intercept", "Pa", 7000),
        ("atan(fitted(sigma, tau, through_origin=True).slope)", "deg", math.degrees(math.atan(362 / 525))),
        ("fitted(sigma, tau).at(140)", "kPa", 97),
        ("fitted(x, gamma * x).intercept", "kPa", 0),
        ("fitted(ln(x / h), 2 * s * ln(x / h) + s).slope", "kPa", 128),
        ("fitted(x, x * (5 * h - 2 * x), degree=2).turning_point", "mm", 1875),
        ("fitted(x, x * (H - 2 * x), degree=2).coefficient(2)", "", -2),
        ("fitted(x, x**2, degree=2).at(L)", "m^2", 0.0144),
        ("interpolated(s, sigma, tau)", "kPa", 48.4),
        ("interpolated(103, tau, sigma, log='y')", "kPa", 100 * math.sqrt(2)),
        ("interpolated(x * 20 * gamma / 9 + s, sigma, x)", "m", (2.04, 2.44, 2.84)),
        ("Nq(phi)", "", 24.36),
        ("s * Nq(deg(35))", "kPa", 64 * 33.3),
        ("Ng(phi)", "", 20),
        ("I(K, e)", "", 3.8),
        ("I(K, 0.5)", "", 3),
        ("I(K, x / H)", "", (17 / 9, 22 / 9, 3)),
    ],
)
def test_a_fit_or_a_look_up(tmp_path, formula, unit, expected):
    assert value(one_step(tmp_path, formula, unit, before=TABLES)) == pytest.approx(expected)


def test_the_interpolation_is_printed_in_the_numbers_of_the_table(tmp_path):
    linear, log, two_way = (one_step(tmp_path, f, before=TABLES) for f in ("Nq(phi)", "Ng(phi)", "I(K, e)"))
    assert printed(linear) == [r"18.4 + (33.3 - 18.4) \times \frac{32 - 30}{35 - 30}"]
    assert printed(log) == [r"10 \times \left(\frac{40}{10}\right)^{(32 - 30) / (34 - 30)}"]
    assert [str(line.result) for line in lines(two_way)] == ["3", "5", "3.8"]


def test_a_chart_is_read_on_its_own_scale_within_a_tolerance(tmp_path):
    trial = one_step(tmp_path, "m(const(10, 'm'))", "kPa", "tol=0.05", TABLES)
    assert trial.range("y") == pytest.approx((19, 21), abs=0.02)


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("ceil(Q / (s * h**2))", "", 4),
        ("math.ceil(3 * e / 0.7)", "", 3),
        ("floor(K / 0.1)", "", 3),
        ("floor(x / L)", "", (8, 16, 25)),
        ("ceil(H + L)", "m", 7),
        ("rounded_up(sqrt(Q / s), to=0.25)", "m", 3),
        ("rounded_up(H + L, to=const(50, 'mm'))", "m", 6.15),
        ("rounded_down(H + L, to=0.1)", "m", 6.1),
        ("rounded(5 * e)", "", 4),
        ("rounded_up(3 * L, to=[300, 450, 600])", "mm", 450),
        ("rounded_down(h, to=x)", "m", 1),
        ("rounded_up(root(equals(d**2, 2 * H * h), d), to=0.5)", "m", 4.5),
    ],
)
def test_a_rounded_value_is_exact(tmp_path, formula, unit, expected):
    trial = one_step(tmp_path, formula, unit)
    assert value(trial) == expected
    assert all(low == high for low, high in trial.variant.ranges["y"])


def test_ceil_of_a_plain_number_is_that_of_math():
    assert ceil(2.5) == 3


def counted(tmp_path, needed, count="ceil(a)"):
    return in_a_part(
        tmp_path,
        f"""a = q.step("a", K / 0.3 * {needed}, marks=1, say="It")
n = q.step("n", {count}, marks=2, say="It", how="Round up.")
q.step("cost", n * Q, "kN", marks=4, say="It")""",
    )


@pytest.mark.parametrize("count", ["ceil(a)", "call(math.ceil, a)"])
@pytest.mark.parametrize("needed", [8.01, 8.3, 8.97, 8.9996])
def test_a_count_of_9_does_not_accept_8(tmp_path, needed, count):
    trial = counted(tmp_path, needed, count)
    assert trial.verdict("n", n=9) == "correct"
    assert [trial.verdict("n", n=wrong) for wrong in (8, 8.3, 10)] == ["wrong"] * 3
    assert trial.earned(a=6.2, n=7, cost=3500) == {"n": 2, "cost": 4}


def test_honest_rounding_across_a_boundary_is_accepted_on_that_side_only(tmp_path):
    trial = counted(tmp_path, 9.002)
    assert value(trial, "n") == 10 and trial.range("n") == (9, 10)
    assert trial.earned(a="9.00", n=9, cost=4500) == {"a": 1, "n": 2, "cost": 4}
    assert trial.verdict("cost", cost=5500) == "wrong"


def test_a_call_that_rounding_can_raise_is_not_accepted_lower(tmp_path):
    trial = counted(tmp_path, 2.996, "call(lambda x: math.floor(3 * x) + 1, a)")
    assert [trial.verdict("n", n=n) for n in (8, 9, 10)] == ["wrong", "correct", "correct"]


def test_the_key_shows_enough_figures_to_explain_the_rounding(tmp_path):
    (line,) = lines(one_step(tmp_path, "ceil(K / 0.3 * 9.0002)"))
    assert (str(line.result), str(line.rounded)) == ("9.0002", "10")


def test_a_random_draw_keeps_clear_of_a_boundary(tmp_path):
    before = 'a = q.given("a", "", choice(9.002, 9.4), original=9.4)'
    trial = in_a_part(tmp_path, 'q.step("n", ceil(a), marks=1, say="It")', before)
    assert {draw(trial.question, seed).values["a"] for seed in range(12)} == {9.4}


@pytest.mark.parametrize(
    ("formula", "unit", "expected"),
    [
        ("cases((x > h, sqrt((x - h) * H)), otherwise=0)", "m", (0, math.sqrt(3), 3)),
        ("cases((x < h, H), (x < 2 * h, L), otherwise=h)", "m", (6, 0.12, 1.5)),
        ("cases((x > H, x), otherwise=0)", "m", (0, 0, 0)),
        ("cases((x > H, L), otherwise=h, per_cell=True)", "m", (1.5, 1.5, 1.5)),
        ("cases((x > H, L), otherwise=h)", "m", 1.5),
    ],
)
def test_each_cell_takes_its_own_case(tmp_path, formula, unit, expected):
    assert value(one_step(tmp_path, formula, unit)) == pytest.approx(expected)


def test_a_cell_follows_through_into_another_case(tmp_path):
    steps = """b = q.step("b", 2 * x, "m", marks=3, say="It")
q.step("y", cases((b > 2 * h, 10 * b), otherwise=b), "m", marks=3, say="It")"""
    marks = in_a_part(tmp_path, steps).marks(**{"b[1]": 5, "y[1]": 50, "y[2]": 40})
    assert (marks["y[1]"].verdict, marks["y[2]"].verdict) == ("follow-through", "correct")


@pytest.mark.parametrize(
    ("formula", "unit", "advice"),
    [
        ("fitted(sigma, tau).slope", "m", "gives a plain number"),
        ("fitted(sigma, tau, degree=3).intercept", "kPa", "4 different values"),
        ("fitted(sigma, tau[1:]).slope", "", "differ in length"),
        ("fitted(sigma, tau, degree=2).slope", "", r"coefficient\(power\)"),
        ("Nq(phi + deg(4))", "", "within its table, from 25 to 35"),
        ("I(K, 2 * e)", "", "within its table, from 0 to 1"),
        ("Nq(H)", "", "gives a length"),
        ("I(K)", "", "two values"),
        ("m(H)", "kPa", "needs tol"),
        ("np.interp(phi, [30, 35], [18, 33])", "", "paper must show"),
        ("interpolated(h / 4, abs(x - 2 * x[0]), x)", "m", "only once"),
        ("q.lookup('T', '', {1: 2, 3: 4, 2: 5}, by=K)(K)", "", "rise or fall"),
        ("q.lookup('T', '', {1: [2, 3], 3: 4}, by=K, across=(e, [0, 1]))(K, e)", "", "needs 3 numbers"),
        ("q.lookup('T', '', {1: 2, 3: 4}, by=K, log='y')(K)", "", "caption="),
        ("rounded_up(H, to=x)", "m", "large enough"),
        ("rounded_up(H, to=s)", "m", "a stress"),
        ("2 * ceil(e)", "", "step of its own"),
        ("cases((e > 1, 0), otherwise=ceil(e))", "", "step of its own"),
    ],
)
def test_what_is_wrong_or_outside_is_refused(tmp_path, formula, unit, advice):
    with pytest.raises(InputError, match=advice):
        one_step(tmp_path, formula, unit, before=TABLES)
