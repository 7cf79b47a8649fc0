import math
import re

import pytest

from generator.errors import InputError
from generator.model import Question, between, call, derived, ln, log10
from generator.variant.data import summary
from generator.variant.solver import changed, draw, original


def fill():
    q = Question("fill", topic="test", title="Fill")
    H = q.given("H", "m", between(3, 9, step=0.5), original=4)
    stress = q.given("stress", "kPa", between(50, 150, step=5), original=100)
    load = q.given("load", "kPa", derived(stress / 3, step=1), original=900)
    pc = q.given("pc", "kPa", between(40, 160, step=5), original=100)
    q.possible(load < 20 * stress, "the clay does not fail")
    q.require(load < stress, "the load is moderate")
    normal, over = q.regime("normal", when=pc <= stress), q.regime("over", when=pc > stress)
    with q.part("Settle."):
        final = q.step("final", stress + load, "kPa", marks=1, say="Final")
        with normal:
            S = q.step("S", 0.1 * H * log10(final / stress), "mm", marks=2.5, say="Virgin")
            S.mistake("natural-log", replace={log10: ln}, credit=1, say="Base 10.")
        with over:
            S = q.step("S", 0.02 * H * log10(final / stress), "mm", marks=2.5, say="Reloading")
    with q.part("Halve it.", bonus=True):
        q.step("half", S / 2, "mm", marks=2, say="Half")
    return q


def test_the_original_is_solved_although_no_draw_could_give_it():
    q = fill()
    printed = summary(q.plan("normal"), original(q))
    assert (printed["marks"], printed["bonus"]) == (3.5, 2)
    assert printed["steps"]["S"] == {
        "value": pytest.approx(400),
        "unit": "mm",
        "marks": 2.5,
        "accept": [396, 404],
        "part": "a",
        "final": True,
    }
    assert printed["mistakes"]["natural-log"] == pytest.approx(
        {"S": 400 * math.log(10), "half": 200 * math.log(10)}
    )


def test_set_values_pick_their_own_regime():
    q = fill()
    variant = changed(q, original(q), {"pc": 2000})
    assert (variant.regime, variant.values["half"]) == ("over", pytest.approx(40))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"H": -1}, "H must be above 0, not -1"),
        ({"H": math.nan}, "H must be a finite number"),
        ({"H": math.inf}, "H must be a finite number"),
        ({"H": [1, 2]}, "H must be a number"),
        ({"H": "deep"}, "H must be a number"),
        ({"H": True}, "H must be a number"),
        ({"strss": 1}, "Did you mean 'stress'"),
        ({"load": 5000}, "the clay does not fail (it fails for stress = 100 kPa, load = 5000 kPa)"),
    ],
)
def test_impossible_data_are_refused_by_name(changes, message):
    q = fill()
    with pytest.raises(InputError, match=re.escape(message)):
        changed(q, original(q), changes)


def test_givens_are_rounded_before_solving():
    q = fill()
    for seed in range(20):
        values = draw(q, seed).values
        assert values["load"] == math.floor(values["stress"] / 3 + 0.5)
        assert values["final"] == values["stress"] + values["load"]


def test_one_seed_gives_everyone_one_regime_and_seeds_give_all():
    q = fill()
    regimes = [{draw(q, seed, f"variant:{n}").regime for n in range(6)} for seed in range(12)]
    assert all(len(found) == 1 for found in regimes)
    assert set().union(*regimes) == {"normal", "over"}


def test_retries_are_bounded_and_name_the_constraint():
    q = fill()
    q.require(lambda v: v.H > 100, "the layer is enormous")
    with pytest.raises(InputError, match=r"no fair variant in 2000 attempts.*the layer is enormous"):
        draw(q, 1)


def test_a_draw_is_refused_when_a_mistake_would_pass():
    q = Question("square", topic="test", title="Square")
    a = q.given("a", "", between(1, 3, step=1))
    with q.part("Square it."):
        q.step("y", a**2, marks=1, say="Square").mistake("doubled", 2 * a, say="Doubled.")
    assert {draw(q, seed).values["a"] for seed in range(40)} == {1, 3}


def test_a_draw_is_refused_when_rounding_would_overturn_a_decision():
    q = Question("side", topic="test", title="Side")
    a = q.given("a", "", between(14990, 15030, step=10))
    with q.part("Which side?"):
        third = q.step("third", a / 300, marks=1, say="Share")
        q.decision(
            "side",
            call(lambda x: "fine" if x > 50.02 else "coarse", third),
            ["fine", "coarse"],
            marks=1,
            say="Side",
            how="Compare.",
        )
    # 15010 / 300 = 50.03 is fine, but rounds to 50.0, which is coarse.
    assert {draw(q, seed).values["a"] for seed in range(60)} == {14990, 15000, 15020, 15030}


def test_a_range_covers_rounding_that_a_difference_magnifies():
    q = Question("gap", topic="test", title="Gap")
    a = q.given("a", "", 200.8)
    with q.part("Gap."):
        half = q.step("half", a / 2, marks=1, say="Half")
        q.step("gap", half - 98, marks=1, say="Gap")
    ((low, high),) = original(q).ranges["gap"]
    assert 1.9 < low <= 100 - 98 and 2.8 <= high < 2.9


def test_a_reading_tolerance_widens_what_follows():
    q = Question("read", topic="test", title="Read")
    a = q.given("a", "", 50)
    with q.part("Read."):
        reading = q.step("reading", call(float, a), tol=0.1, marks=1, say="Reading", how="Read it.")
        q.step("twice", 2 * reading, marks=1, say="Twice")
    assert original(q).ranges["twice"][0] == pytest.approx((90, 110), abs=0.15)
