from functools import cache
from types import SimpleNamespace

import pytest

from generator.checking.audit import number_faults, page_faults
from generator.document.exhibits import Exhibits
from generator.errors import InputError
from generator.soil.index_soils import Grading
from generator.soil.uscs import SYMBOLS
from generator.variant.bank import Bank
from generator.variant.solver import changed, draw, original

PITS, SOIL, USCS = map(Bank().find, ("borrow-pits", "soil-identification", "uscs-classification"))

# 100 g of soil, of which 100, 60, 30, 10 and 4 % pass the sieves.
CLEAN_SAND = {
    "opening": [4.75, 2, 0.6, 0.15, 0.075],
    "mass_empty": [0] * 6,
    "mass_full": [0, 40, 30, 20, 6, 4],
}


def solved(question, **changes):
    """The values for these data, whose pages must be sound too."""
    variant = changed(question, original(question), changes)
    assert not [*number_faults(question.plan(variant.regime), variant), *page_faults(question, variant)]
    return SimpleNamespace(**variant.values, words=variant.words, variant=variant)


@cache
def drawn(question, regime=None, count=40):
    variants = (draw(question, seed, regime=regime) for seed in range(count))
    return [SimpleNamespace(**v.values, **v.hidden, words=v.words, ranges=v.ranges) for v in variants]


def paper_words(variant, part):
    plan = SOIL.plan(variant.regime)
    exhibits = Exhibits(plan, variant)
    prose = (item for item in plan.parts[part].items if hasattr(item, "wording"))
    return repr([exhibits.blocks(item, key=False) for item in prose])


def test_pits_by_hand():
    v = solved(
        PITS,
        **{"V_fill": 1000, "gamma_fill": 19.8, "w_fill": 10, "price": [30, 26, 20]},
        **{"gamma_d_min": 12, "gamma_d_max": 20, "Dr": 0.5, "Gs": 2.7, "e": 1},
        **{"gamma_B": 18, "LL": 40, "PL": 20, "LI": 0.25},
    )
    assert (v.gamma_d_fill, v.gamma_d_A, v.gamma_d_B, v.gamma_d_C) == pytest.approx((18, 15, 14.4, 13.5))
    assert v.volume == pytest.approx((1200, 1250, 4000 / 3))
    assert v.cost == pytest.approx((36000, 32500, 80000 / 3))
    assert v.choice == "C"


@pytest.mark.parametrize(("Dr", "expected"), [(0, 16), (1, 20)])
def test_the_ends_of_relative_density(Dr, expected):
    assert solved(PITS, Dr=Dr, LI=0, w_fill=0).gamma_d_A == pytest.approx(expected)


def test_soil_that_is_given_away_is_the_cheapest():
    assert solved(PITS, price=[50, 45, 0]).choice == "C"


def test_pits_hold_real_soils_and_each_can_win():
    variants = drawn(PITS, count=200)
    for v in variants:
        for w, dry, Gs in ((v.w_fill, v.gamma_d_fill, v.Gs), (v.w_B, v.gamma_d_B, 2.7)):
            assert 0.5 < w / 100 * Gs / (Gs * v.gamma_w / dry - 1) < 1
        assert v.gamma_d_fill < v.gamma_d_max
        assert 0.73 * (v.LL - 20) < v.PI < 0.9 * (v.LL - 8)
    assert all([v.choice for v in variants].count(pit) > 30 for pit in "ABC")


def test_the_lowest_price_usually_loses():
    losses = [v.price["ABC".index(v.choice)] > min(v.price) for v in drawn(PITS, count=200)]
    assert 0.6 < sum(losses) / len(losses) < 0.9


@pytest.mark.parametrize("regime", SOIL.regime_names)
def test_the_constructions_recover_the_true_soil(regime):
    for v in drawn(SOIL, regime):
        true = Grading(*v.grading)
        assert [true.finer(size) for size in (v.D10, v.D30, v.D60)] == pytest.approx([10, 30, 60], abs=4)
        assert list(map(true.size, (10, 30, 60))) == pytest.approx([v.D10, v.D30, v.D60], rel=0.12)
        assert v.fines == pytest.approx(true.finer(0.075), abs=1.5)
        assert pytest.approx(v.limits, abs=1) == (v.LL, v.PL)


@pytest.mark.parametrize("regime", SOIL.regime_names)
def test_random_readings_determine_every_answer(regime):
    for v in drawn(SOIL, regime):
        smallest = v.opening[-1] if regime == "sieves-only" else v.size_hyd[-1]
        assert smallest < v.D10 < v.D30 < v.D60 < v.opening[0]
        assert min(v.blows) < 25 < max(v.blows)
        assert list(v.w_cup) == sorted(v.w_cup, reverse=True)
        assert 0 < v.PI < 0.9 * (v.LL - 8)
        assert v.words["symbol"] == (v.symbol,)


@pytest.mark.parametrize("regime", SOIL.regime_names)
def test_a_trial_is_near_25_blows_but_neither_it_nor_the_mean_passes_as_the_limit(regime):
    for v in drawn(SOIL, regime):
        ((low, high),) = v.ranges["LL"]
        assert any(21 <= count <= 30 for count in v.blows)
        assert not any(low <= w <= high for w in (*v.w_cup, sum(v.w_cup) / len(v.w_cup)))


def test_a_drawn_hydrometer_test_goes_with_the_finest_usual_sieve():
    sieves = {"opening": [4.75, 0.075, 0.038], "mass_empty": [0] * 4, "mass_full": [10, 60, 5, 25]}
    assert changed(SOIL, draw(SOIL, 1, regime="fine"), sieves).values["finer"] == pytest.approx((90, 30, 25))


def test_only_the_original_is_extrapolated():
    source = original(SOIL)
    assert "extending its last straight segment" in paper_words(source, "grading-coefficients")
    assert source.words["symbol"] == ("CH", "OH")
    for regime in SOIL.regime_names:
        assert "continue" not in paper_words(draw(SOIL, 1, regime=regime), "grading-coefficients")


def test_a_clean_sand_by_hand():
    v = solved(SOIL, **CLEAN_SAND, blows=[10, 25], w_cup=[36, 30], w_thread=[19, 20, 24])
    assert v.finer == pytest.approx((100, 60, 30, 10, 4))
    assert (v.D10, v.D30, v.D60, v.Cu, v.Cz) == pytest.approx((0.15, 0.6, 2, 40 / 3, 1.2))
    assert pytest.approx((30, 21, 9)) == (v.LL, v.PL, v.PI)
    assert v.words["symbol"] == ("SW",)


def test_hydrometer_readings_are_scaled_to_the_whole_specimen():
    masses = {"opening": [4.75, 0.075], "mass_empty": [0, 0, 0], "mass_full": [45, 15, 40]}
    v = solved(SOIL, **masses, size_hyd=[0.02, 0.002], pan_finer=[75, 25])
    assert v.finer_hyd == pytest.approx((30, 10))
    assert pytest.approx((0.002, 0.02)) == (v.D10, v.D30)
    assert (v.gravel, v.sand, v.symbol) == (pytest.approx(45), pytest.approx(15), "GC")
    assert "100 % at 9.5" in paper_words(v.variant, "grading-coefficients").replace("\\xa0", " ")


def test_a_soil_that_is_all_fines_is_still_classified():
    v = solved(SOIL, **CLEAN_SAND | {"mass_full": [0, 0, 0, 0, 0, 80]}, w_thread=[40])
    assert (v.fines, v.symbol) == (100, "MH")


def test_fractions_are_interpolated_between_other_sieves():
    v = solved(SOIL, opening=[9.5, 2.375, 0.15, 0.0375], mass_empty=[0] * 5, mass_full=[0, 20, 50, 22, 8])
    assert (v.gravel, v.fines) == pytest.approx((10, 19))


@pytest.mark.parametrize(
    ("data", "symbol"),
    [
        ({"fines": 0, "sand": 100, "D10": 0.1, "D30": 0.3, "D60": 0.6, "LL": 0, "PL": 0}, "SW"),
        ({"fines": 3, "sand": 20, "D10": 2, "D30": 6, "D60": 7.9}, "GP"),
        ({"fines": 4.99, "sand": 47.505}, "SW"),
        ({"fines": 4.99, "sand": 47.5}, "GW"),
        ({"fines": 5, "PL": 30}, "SW-SM"),
        ({"fines": 49.99, "sand": 50}, "SC"),
        ({"fines": 60, "sand": 40, "LL": 50, "PL": 28.1}, "CH"),
        ({"fines": 60, "sand": 40, "LL": 50, "PL": 28.11}, "MH"),
        ({"fines": 60, "sand": 40, "LL": 24.1, "PL": 20.1}, "CL-ML"),
        ({"fines": 60, "sand": 40, "LL": 24.1, "PL": 20.11}, "ML"),
        ({"fines": 60, "sand": 40, "LL": 24.1, "PL": 17.1}, "CL-ML"),
        ({"fines": 60, "sand": 40, "LL": 24.1, "PL": 17.09}, "CL"),
        ({"fines": 12, "sand": 30, "LL": 22, "PL": 17, "D10": 0.05, "D30": 2, "D60": 9}, "GP-GC"),
        ({"fines": 12.1, "sand": 87.9, "LL": 22, "PL": 17}, "SC-SM"),
        ({"fines": 30, "sand": 35, "LL_oven": 20}, "SC"),
        ({"fines": 50, "sand": 50}, "CL"),
        ({"fines": 100, "sand": 0, "LL": 120, "PL": 47}, "CH"),
        ({"fines": 80, "sand": 20, "LL": 40, "LL_oven": 30}, "CL"),
        ({"fines": 80, "sand": 20, "LL": 40, "LL_oven": 29}, "OL"),
        ({"fines": 80, "sand": 20, "LL": 70, "LL_oven": 40}, "OH"),
        ({"matter": "plant tissue"}, "PT"),
    ],
)
def test_symbols_by_hand(data, symbol):
    assert solved(USCS, **data).symbol == symbol


def test_practice_draws_every_group_from_real_soils():
    variants = [v for regime in USCS.regime_names for v in drawn(USCS, regime, 100)]
    assert {v.symbol for v in variants} == set(SYMBOLS)
    for v in variants:
        assert 0 < v.PI < 0.9 * (v.LL - 8)
        assert v.LL_oven < v.LL
        if v.fines != 10:
            assert (v.D10 <= 0.075) == (v.fines > 10)


@pytest.mark.parametrize(
    ("question", "data", "named"),
    [
        (PITS, {"Dr": 70}, "Dr"),
        (PITS, {"gamma_d_min": 21}, "gamma_d_min"),
        (PITS, {"PL": 60}, "PL"),
        (PITS, {"LI": -2}, "LI"),
        (PITS, {"price": [50, 45]}, "price"),
        (PITS, {"w_fill": 40}, "w_fill"),
        (PITS, {"gamma_fill": 25}, "gamma_fill"),
        (SOIL, {"opening": [2, 4.75]}, "opening"),
        (SOIL, {"mass_full": [300, 400]}, "mass_full"),
        (SOIL, CLEAN_SAND | {"mass_empty": [1] * 6}, "mass_empty"),
        (SOIL, CLEAN_SAND | {"mass_full": [0] * 6}, "mass_full"),
        (SOIL, {"blows": [15, 30]}, "blows"),
        (SOIL, {"w_cup": [55, 60, 65, 75]}, "w_cup"),
        (SOIL, {"w_thread": [70, 72]}, "w_thread"),
        (SOIL, {"size_hyd": [0.1], "pan_finer": [50]}, "size_hyd"),
        (SOIL, {"size_hyd": [0.02, 0.002], "pan_finer": [20, 50]}, "pan_finer"),
        (USCS, {"sand": 95}, "sand"),
        (USCS, {"D30": 2}, "D30"),
        (USCS, {"PL": 35}, "PL"),
        (USCS, {"fines": -1}, "fines"),
    ],
)
def test_impossible_data_are_refused_by_name(question, data, named):
    with pytest.raises(InputError, match=named):
        changed(question, original(question), data)
