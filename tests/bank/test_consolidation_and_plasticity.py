"""The expected values are hand calculations, or come from another method than the question's."""

import math
from itertools import pairwise

import pytest

from generator.errors import InputError
from generator.resources import BANK
from generator.variant.bank import load
from generator.variant.solver import changed, draw, original

SLURRY = load(BANK / "consolidation" / "slurry_core.py")
BANK_ON_CLAY = load(BANK / "compaction" / "compaction_embankment.py")
ANCHOR = load(BANK / "plasticity" / "plate_anchor.py")
FAN = load(BANK / "plasticity" / "inclined_load_fan.py")


def solved(question, **changes):
    return changed(question, original(question), changes)


def assert_values(variant, **expected):
    assert {name: variant.values[name] for name in expected} == pytest.approx(expected, rel=1e-3)


def test_slurry_in_the_second_phase():
    variant = solved(SLURRY, t=2)
    assert variant.regime == "phase-ii"
    # Tv = 8e-7 × 6.3072e7 / 100, and U = 1 − (2/3) exp(−1.01373).
    assert_values(variant, Tv=0.50458, U=0.75809, rho_t=0.28428)


def test_slurry_target_in_the_first_phase():
    assert_values(solved(SLURRY, U_target=20, t=0), Tv_target=0.1, t_target=0.39637, rho_t=0)


@pytest.mark.parametrize("target", [10, 33, 34, 60, 99])
def test_slurry_reaches_its_target_at_the_time_found(target):
    years = solved(SLURRY, U_target=target).values["t_target"]
    assert_values(solved(SLURRY, t=years), U=target / 100)


@pytest.mark.parametrize("regime", SLURRY.regime_names)
def test_parabolas_stay_near_the_exact_series(regime):
    roots = [math.pi * (m + 0.5) for m in range(30)]
    for seed in range(40):
        v = draw(SLURRY, seed, regime=regime).values
        exact = 1 - sum(4 * (-1) ** m / M**3 * math.exp(-(M**2) * v["Tv"]) for m, M in enumerate(roots))
        assert v["U"] == pytest.approx(exact, rel=0.12)
        assert v["Tv"] < 0.15 if regime == "phase-i" else v["Tv"] > 0.25
        assert v["strain"] < 0.1
        assert 1e-9 <= v["k"] <= 5e-8


@pytest.fixture(scope="module", params=BANK_ON_CLAY.regime_names)
def banks(request):
    return [draw(BANK_ON_CLAY, seed, regime=request.param) for seed in range(80)]


def test_constructions_recover_the_true_soils(banks):
    for variant in banks:
        v, true = variant.values, variant.hidden
        assert v["w_opt"] == pytest.approx(true["true_w_opt"], abs=0.4)
        assert v["Sr_opt"] == pytest.approx(true["true_Sr_opt"], abs=2)
        assert v["kappa"] == pytest.approx(true["true_kappa"], rel=0.06)
        assert v["lambda"] == pytest.approx(true["true_lambda"], rel=0.02)
        assert v["sigma_c"] == pytest.approx(true["true_sigma_c"], rel=0.03)


def test_the_highest_reading_passes_neither_as_the_optimum_nor_as_the_maximum(banks):
    for variant in banks:
        density, w = max(zip(variant.values["rho_d"], variant.values["w"], strict=True))
        assert not variant.accepts("w_opt", w, 0)
        assert not variant.accepts("rho_d_max", density, 0)


def test_soils_are_coherent(banks):
    for variant in banks:
        v = variant.values
        saturations = [
            w * v["Gs_fill"] / (1000 * v["Gs_fill"] / dry - 1)
            for w, dry in zip(v["w"], v["rho_d"], strict=True)
        ]
        assert all(drier < wetter < 97 for drier, wetter in pairwise(saturations))
        assert (v["Gs_clay"] + v["v0"] - 1) * 9.81 / v["v0"] == pytest.approx(v["gamma_sat"])
        assert v["stress"][0] == pytest.approx(v["sigma_0"], abs=0.5)
        assert 2 < v["sigma_c"] / v["sigma_0"] < 4.7
        assert v["stress"][2] < v["sigma_c"] < v["stress"][3]
        assert v["v"][-1] > 1.4


def test_settlement_agrees_with_the_specimen(banks):
    for variant in banks:
        v = variant.values
        stages = pairwise(zip(v["stress"], v["h"], strict=True))
        (s0, h0), (s1, h1) = next(pair for pair in stages if pair[1][0] >= v["sigma_f"])
        if s0 < v["sigma_c"] < s1:
            continue
        height = h0 + (h1 - h0) * math.log(v["sigma_f"] / s0) / math.log(s1 / s0)
        assert v["settlement"] == pytest.approx(v["H_clay"] * (1 - height / v["h"][0]), rel=0.04)


def test_every_mistake_in_the_settlement_spoils_a_final_answer(banks):
    # The settlement's range is wide, so a wrong initial stress can hide inside it.
    for variant in banks:
        paths = {path.mistake: path.values for path in variant.wrong}
        for mistake in ("dry-weight", "total-stress", "normally-consolidated", "volume-for-void-ratio"):
            assert any(BANK_ON_CLAY.plan(variant.regime).steps[name].ask for name in paths[mistake])


def test_readings_may_run_from_wet_to_dry():
    variant = solved(BANK_ON_CLAY, w=[23, 20, 17, 14, 11], rho=[1950, 1980, 1989, 1938, 1835], unloading=0)
    assert_values(variant, w_opt=15.5, rho_d_max=1705.9, heave=0)


def test_low_bank_only_reloads_the_clay():
    variant = solved(BANK_ON_CLAY, H_bank=2)
    assert variant.regime == "reloading"
    # 10 m × 0.021777 / 1.5853 times ln(64.117 / 25.5), and times ln(64.117 / 54.117).
    assert_values(variant, d_sigma=38.617, settlement=0.12666, heave=23.292)


def test_sample_below_the_preconsolidated_depth():
    # 10 m × 0.19614 / 1.5853 × ln(188.34 / 91.8)
    assert_values(solved(BANK_ON_CLAY, z_sample=9), sigma_0=91.8, settlement=0.88912)


def test_tests_of_other_lengths():
    stress = [25, 50, 100, 200, 400, 800, 1600]
    heights = [20 - 0.2 * min(n, 1.5) - 0.8 * max(n - 1.5, 0) for n in range(7)]
    variant = solved(BANK_ON_CLAY, w=[10, 15, 20], rho=[1760, 1955, 1920], stress=stress, h=heights)
    per_mm = 1.5853 / 20 / math.log(2)
    expected = {"kappa": 0.2 * per_mm, "lambda": 0.8 * per_mm, "sigma_c": 25 * 2**1.5}
    assert_values(variant, w_opt=15, rho_d_max=1700, **expected)


def test_anchor_of_another_size():
    assert_values(solved(ANCHOR, width=0.5, su=120), T_lower=496.99, T_upper=685.49, T_square=403.42)


def test_upper_bound_is_the_limit_of_rigid_blocks():
    # Per fan, for B = δ = su = 1: each of many rigid triangles slips on its chord and on its neighbour.
    blocks, radius = 2000, 1 / math.sqrt(2)
    half = 1.5 * math.pi / blocks / 2
    chord, speed = 2 * radius * math.sin(half), radius / math.cos(half)
    fan = blocks * (chord * speed + radius * 2 * speed * math.sin(half))
    assert_values(original(ANCHOR), Na_upper=2 * fan + 4 * radius * radius)


def test_vertical_load_gives_the_usual_bearing_factor():
    assert_values(
        solved(FAN, phi=30, delta=0), psi=0, ratio_inclined=18.401, reduction=1, reduction_envelope=1
    )


def test_load_on_the_point_of_sliding():
    # ψ = 60°, so the ratio is 1.5 exp(π/3 × tan 30°).
    assert_values(solved(FAN, phi=30, delta=30), psi=60, ratio_inclined=2.7458, reduction_envelope=0)


def test_fan_is_the_limit_of_many_discontinuities():
    for seed in range(30):
        v = draw(FAN, seed).values
        sine, psi, count = math.sin(math.radians(v["phi"])), math.radians(v["psi"]), 500
        normal, shear = 1 + sine * math.cos(2 * psi), sine * math.sin(2 * psi)
        assert math.degrees(math.atan2(shear, normal)) == pytest.approx(v["delta"])
        turn = (math.pi / 2 - psi) / count
        obliquity = math.asin(sine * math.cos(turn))
        growth = (math.cos(turn - obliquity) / math.cos(turn + obliquity)) ** count
        assert v["ratio_inclined"] == pytest.approx(growth * normal / (1 - sine), rel=1e-4)


@pytest.mark.parametrize(
    ("question", "changes", "named"),
    [
        (SLURRY, {"gamma": 9}, "heavier than water.*gamma = 9"),
        (SLURRY, {"E0": 50}, "strain.*E0 = 50"),
        (SLURRY, {"U_target": 100}, "U_target must be below 100"),
        (SLURRY, {"t": -1}, "t must be at least 0"),
        (BANK_ON_CLAY, {"rho": [1835, 1938, 1989, 2200, 1950]}, "saturated.*rho ="),
        (BANK_ON_CLAY, {"rho": [1835, 1938, 1989]}, "one bulk density.*rho ="),
        (BANK_ON_CLAY, {"rho": [1500, 1600, 1700, 1800, 1900]}, "both sides of the peak.*rho ="),
        (BANK_ON_CLAY, {"h": [20, 19.8, 19.9, 19.2, 18.6, 18.2]}, "does not grow.*h ="),
        (BANK_ON_CLAY, {"h": [20, 19.8, 19.7, 17, 14, 12]}, "voids.*h ="),
        (BANK_ON_CLAY, {"h": [20, 19, 18.5, 18.3, 18.2, 18.15]}, "steeper.*h ="),
        (BANK_ON_CLAY, {"stress": [25, 50, 75, 100, 150, 125]}, "stress must be in rising order"),
        (BANK_ON_CLAY, {"gamma_sat": 27}, "lighter than its grains.*gamma_sat = 27"),
        (BANK_ON_CLAY, {"z_sample": 11}, "z_sample = 11"),
        (BANK_ON_CLAY, {"unloading": 130}, "effective stress.*unloading = 130"),
        (ANCHOR, {"su": 0}, "su must be above 0"),
        (ANCHOR, {"Nc_circle": 5}, "larger factor.*Nc_circle = 5"),
        (FAN, {"delta": 36}, "slides.*delta = 36"),
        (FAN, {"phi": 0}, "phi must be above 0"),
    ],
)
def test_impossible_data_are_refused_by_name(question, changes, named):
    with pytest.raises(InputError, match=named):
        solved(question, **changes)
