import math
from functools import cache
from itertools import combinations, product
from types import SimpleNamespace

import pytest

from generator.checking.audit import page_faults
from generator.errors import InputError
from generator.exam.overrides import sampler_for
from generator.soil.yield_stress import recompression_part
from generator.variant.bank import Bank
from generator.variant.carrying import carried
from generator.variant.solver import changed, draw, original

TANK, TRIAXIAL = map(Bank().find, ("oedometer-tank", "cu-triaxial"))

# A clay with e0 = 1, Cr = 0.04 and Cc = 0.4, whose two lines meet at 100 kPa.
CLAY = {
    "w": 40,
    "Gs": 2.5,
    "stress": [25, 50, 100, 200, 400, 800],
    "dz": [0.1, 0.2204, 0.3408, 1.5449, 2.749, 3.9531],
    "stress_timed": 400,
    "gamma_w": 10,
    "gamma_moist": 17,
    "gamma_sat_sand": 20,
    "H_clay": 4,
}
SENSITIVE = {
    "w": 66.7,
    "stress": [12.5, 25, 50, 100, 200, 400, 800, 1600],
    "dz": [0.143, 0.25, 0.393, 0.857, 3.143, 4.929, 6.286, 7.429],
    "stress_timed": 400,
}


def solved(question, **changes):
    return changed(question, original(question), changes)


@cache
def drawn(question, regime=None):
    variants = (draw(question, seed, regime=regime) for seed in range(60))
    return [SimpleNamespace(**variant.values, **variant.hidden) for variant in variants]


@pytest.mark.parametrize("regime", TANK.regime_names)
def test_the_constructions_recover_the_true_clay(regime):
    for v in drawn(TANK, regime):
        assert v.pc == pytest.approx(v.true_pc, rel=0.07)
        assert v.cv == pytest.approx(v.true_cv, rel=0.1)
        # The rounded bend reaches a little way into both lines.
        assert 0.97 * v.true_Cc < v.Cc < 1.005 * v.true_Cc
        assert v.true_Cr - 0.002 < v.Cr < v.true_Cr + 0.02 * v.true_Cc
        assert v.C_alpha == pytest.approx(v.true_C_alpha, rel=0.1)


@pytest.mark.parametrize("regime", TANK.regime_names)
def test_the_site_and_the_test_are_coherent(regime):
    for v in drawn(TANK, regime):
        step = v.stress.index(v.stress_timed)
        assert v.d[-1] == pytest.approx(v.dz[step] - v.dz[step - 1])
        assert v.stress[2] < v.pc < v.stress[-3] <= v.stress[step - 1]
        assert v.sigma_0 <= v.pc
        assert v.d_sigma_bottom < v.d_sigma_top
        assert min(v.e) > 0.45
        assert 15 < v.gamma_sat_clay < 20
        assert 0.5 < v.cv * 0.5256 < 10  # m² a year
        assert v.Si < 1.5 * v.Sc < 0.2 * 1000 * v.H_clay


@pytest.mark.parametrize(
    ("site", "regime", "sigma_0", "Sc"),
    [
        ({"H_moist": 5, "H_submerged": 0}, "normally-consolidated", 100, 800 * math.log10(182.5 / 100)),
        ({}, "crossing", 59, 80 * math.log10(100 / 59) + 800 * math.log10(141.5 / 100)),
        ({"d_sigma_top": 35, "d_sigma_bottom": 25}, "over-consolidated", 59, 80 * math.log10(89 / 59)),
    ],
)
def test_primary_settlement_in_each_regime(site, regime, sigma_0, Sc):
    variant = solved(TANK, **CLAY, **site)
    assert variant.regime == regime
    assert [variant.values[name] for name in ("pc", "sigma_0", "Sc")] == pytest.approx(
        [100, sigma_0, Sc], rel=1e-3
    )


def test_another_preconsolidation_stress_follows_through_to_its_own_case():
    variant = solved(TANK, **CLAY)
    plan = TANK.plan(variant.regime)
    later = [step for name, step in plan.steps.items() if "pc" in plan.needs[name]]
    low, high = (carried({**variant.values, "pc": pc}, later) for pc in (65, 150))
    assert low["Sc"] == pytest.approx(800 * math.log10(141.5 / 59), rel=1e-3)
    assert (high["Sc"], high["Ss"]) == pytest.approx((low["Sc"] / 10, low["Ss"] / 10), rel=1e-3)


def test_immediate_settlement_and_creep_of_the_source():
    v = original(TANK).values
    shear_modulus = 360 / 0.101 * (1 - 2 * 0.3) / (2 * (1 - 0.3))
    assert v["Si"] == pytest.approx(90 * 10_000 * 0.73 / (4 * shear_modulus))
    strain_per_cycle = 0.07 / 20 / math.log10(100 / 36)
    assert v["Ss"] == pytest.approx(3000 * strain_per_cycle * math.log10(50 * 365 / v["t_field"]))


def test_creep_is_slower_on_the_recompression_line():
    virgin, recompressed = (solved(TANK, **CLAY, d_sigma_top=load, d_sigma_bottom=load) for load in (90, 20))
    assert recompressed.values["Ss"] == pytest.approx(virgin.values["Ss"] / 10, rel=1e-3)


def test_there_is_no_creep_before_consolidation_ends():
    assert solved(TANK, design_life=0.05).values["Ss"] == 0


def test_one_drained_face_takes_four_times_as_long():
    assert solved(TANK, drained_faces=1).values["t_field"] == pytest.approx(
        4 * original(TANK).values["t_field"]
    )


def test_a_short_test_keeps_each_index_on_its_own_side_of_the_bend():
    early = solved(TANK, **CLAY | {"stress": CLAY["stress"][1:5], "dz": CLAY["dz"][1:5]}).values
    late = solved(
        TANK,
        **CLAY
        | {"stress": [25, 50, 80, 160, 320], "dz": [0.1, 0.2204, 0.302, 1.1573, 2.3614], "stress_timed": 25},
    ).values
    for v in (early, late):
        assert (v["Cr"], v["Cc"]) == pytest.approx((0.04, 0.4), rel=1e-3)
    assert late["H_dr_lab"] == pytest.approx((20 + 19.9) / 4)


def test_a_third_reading_just_past_the_bend_is_left_out_of_the_recompression_index():
    # 115 kPa is 0.0607 log cycles down the virgin line.
    stress, dz = [25, 50, 115, 230, 460, 920], [0.1, 0.2204, 0.5836, 1.7877, 2.9918, 4.1959]
    v = solved(TANK, **CLAY | {"stress": stress, "dz": dz, "stress_timed": 460}).values
    assert (v["Cr"], v["Cc"]) == pytest.approx((0.04, 0.4), rel=1e-3)


@pytest.mark.parametrize("regime", TANK.regime_names)
def test_indices_from_void_ratios_to_three_decimals_are_accepted(regime):
    for seed in range(15):
        variant = draw(TANK, seed, regime=regime)
        stress, e = variant.values["stress"], [round(cell, 3) for cell in variant.values["e"]]
        reloading = recompression_part(stress, variant.values["dz"])
        for name, start, end in (("Cr", *reloading), ("Cc", -3, -1), ("Cc", -2, -1)):
            assert variant.accepts(name, (e[start] - e[end]) / math.log10(stress[end] / stress[start]), 0)


def test_no_multiple_of_one_load_passes_for_the_preconsolidation_stress():
    papers = [v for regime in TANK.regime_names for v in drawn(TANK, regime)]
    assert not any(abs(load / v.pc - 1) < 0.14 for v in papers for load in v.stress)
    for index, factor in product(range(8), (1.1, 1.2, 1.35, 1.5)):
        assert sum(abs(factor * v.stress[index] / v.pc - 1) < 0.14 for v in papers) < 0.6 * len(papers)


@pytest.mark.parametrize("regime", TANK.regime_names)
def test_mv_is_taken_over_the_stresses_in_the_field(regime):
    for v in drawn(TANK, regime):
        assert any(
            math.isclose(v.mv, (v.dz[b] - v.dz[a]) / v.H0 / (v.stress[b] - v.stress[a]))
            for a, b in combinations(range(8), 2)
            if v.sigma_0 / 2 < v.stress[a] < min(1.42 * v.sigma_0, v.sigma_f)
            and max(0.7 * v.sigma_f, v.sigma_0) < v.stress[b] < 2 * v.sigma_f
        )


def test_the_recompressibility_of_the_source():
    assert original(TANK).values["mvr"] == pytest.approx((0.21 - 0.1) / 20 / 45)


def test_a_sensitive_clay_settles_along_its_steepest_part():
    v = solved(TANK, **SENSITIVE).values
    Cr, Cc = 0.035 / math.log10(4), 0.32 / math.log10(2)
    assert (v["Cr"], v["Cc"]) == pytest.approx((Cr, Cc), rel=1e-3)
    assert v["pc"] == pytest.approx(100, rel=0.05)
    fall = Cr * math.log10(v["pc"] / 54.52) + Cc * math.log10(137.02 / v["pc"])
    assert v["Sc"] == pytest.approx(3000 / 2.8 * fall, rel=2e-3)


@pytest.mark.parametrize("regime", ["normally-consolidated", "crossing"])
def test_a_lecturers_own_readings_are_drawn_with_a_site_that_suits_them(regime):
    own = SENSITIVE | {"H0": 20, "Gs": 2.7} | {name: list(original(TANK).values[name]) for name in ("t", "d")}
    samplers = {name: sampler_for(TANK, name, value) for name, value in own.items()}
    assert draw(TANK, 1, regime=regime, samplers=samplers).values["pc"] == pytest.approx(100, rel=0.05)


def test_the_triaxial_tests_recover_the_true_friction_angle():
    for v in drawn(TRIAXIAL):
        assert v.phi == pytest.approx([v.true_phi] * 3, abs=1)
        assert all(0.5 < du / q < 1.12 for du, q in zip(v.du, v.deviator, strict=True))
        assert (v.true_phi > 28) == ("sand" in v.soil)


def test_triaxial_tests_with_suction_by_hand():
    v = solved(TRIAXIAL, sigma_3=[50, 200], deviator=[200, 450], du=[-50, 50], test=1).values
    assert v["phi"] == pytest.approx((30, math.degrees(math.atan(3 / 4))))
    assert (v["theta_f"], v["tau_max"], v["tau_f"]) == pytest.approx((60, 100, 50 * math.sqrt(3)))


@pytest.mark.parametrize(
    ("question", "changes"),
    [
        (TANK, {"H_moist": 0}),
        (TANK, {"H_submerged": 0, "drained_faces": 1}),
        (TANK, {"design_life": 0.05}),
        (TANK, CLAY),
        (TANK, SENSITIVE),
        (TRIAXIAL, {"sigma_3": [100], "deviator": [200], "du": [0], "test": 1}),
    ],
)
def test_unusual_data_still_make_clean_pages(question, changes):
    assert list(page_faults(question, solved(question, **changes))) == []


@pytest.mark.parametrize(
    ("question", "name", "value"),
    [
        (TANK, "stress_timed", 200),
        (TANK, "stress", [15, 30, 60, 240, 120, 480]),
        (TANK, "dz", [0.1, 0.2, 1, 2]),
        (TANK, "dz", [0.1, 0.11, 0.21, 1.13, 2.17, 13]),
        (TANK, "dz", [0.1, 0.11, 0.21, 1.13, 1, 3.15]),
        (TANK, "d", [0, 0.1, 0.2, 0.4, 0.6, 0.8, 1.2, 1.6, 2]),
        (TANK, "t", [0, 1, 4, 9]),
        (TANK, "dz", [0.5, 1, 1.5, 2, 2.5, 3]),
        (TANK, "d", [0, 0.72, 0.98, 1, 1.01, 1.02, 1.03, 1.04, 1.05]),
        (TANK, "nu", 0.5),
        (TANK, "d_sigma_bottom", 120),
        (TANK, "d_sigma_top", 1e6),
        (TANK, "gamma_sat_sand", 9),
        (TRIAXIAL, "du", [210, 162, 323]),
        (TRIAXIAL, "deviator", [123, 252]),
        (TRIAXIAL, "test", 4),
        (TRIAXIAL, "test", 1.5),
    ],
)
def test_impossible_data_are_refused_by_name(question, name, value):
    with pytest.raises(InputError, match=rf"\b{name} (=|must)"):
        solved(question, **{name: value})
