"""The questions of `stress-and-settlement` against independent calculations."""

import math

import pytest

from generator.checking.audit import page_faults
from generator.errors import InputError
from generator.soil.consolidation import degree_of_consolidation, time_factor
from generator.variant.bank import Bank
from generator.variant.solver import changed, draw, original

BANK = Bank()


def solved(id, **changes):
    question = BANK.find(id)
    return changed(question, original(question), changes).values


@pytest.mark.parametrize("Tv", [0.001, 0.039, 0.041, 0.2, 1, 3])
def test_the_degree_of_consolidation_is_terzaghis_series(Tv):
    roots = [math.pi * (m + 0.5) for m in range(3000)]
    assert degree_of_consolidation(Tv) == pytest.approx(
        1 - sum(2 / M**2 * math.exp(-M * M * Tv) for M in roots), abs=1e-10
    )


def test_time_factors_are_the_textbook_ones():
    assert [round(time_factor(U), 3) for U in (0.5, 0.9, 0.99)] == [0.197, 0.848, 1.781]


@pytest.mark.parametrize("z_w1", [2, 7.5, 10, 13, 18])
def test_effective_stress_is_total_stress_less_pore_pressure(z_w1):
    dry = min(z_w1, 10)
    total = 9.81 * (2.65 / 1.7 * dry + 3.35 / 1.7 * (10 - dry) + 3.62 / 1.88 * 5)
    assert solved("water-table-drop", z_w1=z_w1)["sigma_f"] == pytest.approx(total - 9.81 * (15 - z_w1))


@pytest.mark.parametrize(("x", "sigma_h"), [(0, 45), (-3, 45), (12, 45), (12, 200), (-12, 200), (0, 300)])
def test_the_strip_is_a_sum_of_line_loads(x, sigma_h):
    slices = [x - (-5 + 10 * (i + 0.5) / 4000) for i in range(4000)]
    zz, xx, xz = (
        sum(2 * 100 / math.pi * dx**n * 5 ** (3 - n) / (dx**2 + 25) ** 2 for dx in slices) / 400
        for n in (0, 2, 1)
    )
    v = solved("strip-load", x=x, sigma_h=sigma_h)
    assert (v["d_sigma_z"], v["d_sigma_x"], v["d_tau"]) == pytest.approx((zz, xx, xz), abs=1e-3)
    # The plane at theta carries the major stress, and so no shear.
    c, s = math.cos(math.radians(v["theta"])), math.sin(math.radians(v["theta"]))
    assert (90 + zz) * c * c + (sigma_h + xx) * s * s + 2 * xz * s * c == pytest.approx(
        v["sigma_1"], abs=1e-2
    )
    c, s = math.cos(math.radians(v["theta_minor"])), math.sin(math.radians(v["theta_minor"]))
    minor = (90 + zz) * c * c + (sigma_h + xx) * s * s + 2 * xz * s * c
    assert minor == pytest.approx(v["sigma_3"], abs=1e-2)


def test_the_failure_planes_lie_on_the_envelope():
    for seed in range(20):
        v = draw(BANK.find("sheet-pile-failure"), seed).values
        assert v["tau_f"] == pytest.approx(v["c"] + v["sigma_n"] * math.tan(math.radians(v["phi"])))


def test_pore_pressure_is_taken_off_and_put_back():
    assert solved("sheet-pile-failure", sigma_v=100, sigma_h=70, u=40, c=0, phi=30)[
        "sigma_h_f"
    ] == pytest.approx(220)


@pytest.mark.parametrize(
    ("changes", "sigma_h_f"),
    [
        ({"sigma_v": 40, "sigma_h": 10, "u": -20, "c": 0}, 160),
        ({"sigma_v": 0, "sigma_h": 0, "c": 10}, 20 * math.sqrt(3)),
    ],
)
def test_an_element_under_suction_or_at_the_surface(changes, sigma_h_f):
    question = BANK.find("sheet-pile-failure")
    variant = changed(question, original(question), {"phi": 30, **changes})
    assert variant.values["sigma_h_f"] == pytest.approx(sigma_h_f)
    assert list(page_faults(question, variant)) == []


@pytest.mark.parametrize(("id", "angle"), [("strip-load", "theta"), ("sheet-pile-failure", "theta_f")])
def test_an_angle_measured_to_the_nearest_degree_is_accepted(id, angle):
    for seed in range(20):
        variant = draw(BANK.find(id), seed)
        assert variant.accepts(angle, round(variant.values[angle]), 0)


@pytest.mark.parametrize(
    ("id", "changes", "named"),
    [
        ("water-table-drop", {"z_w1": 1}, "z_w1"),
        ("water-table-drop", {"drained_faces": 3}, "drained_faces"),
        ("water-table-drop", {"Gs_clay": 0.9}, "Gs_clay"),
        ("water-table-drop", {"Cc": 20}, "voids.*Cc = 20"),
        ("sheet-pile-failure", {"c": 0}, "not failed.*c = 0"),
        ("strip-load", {"B": 0}, "B must be above 0"),
        ("sheet-pile-failure", {"u": 90}, "u = 90"),
        ("sheet-pile-failure", {"phi": 90}, "phi"),
    ],
)
def test_impossible_data_are_refused_by_name(id, changes, named):
    with pytest.raises(InputError, match=named):
        solved(id, **changes)
