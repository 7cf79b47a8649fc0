"""The bank in US units, against closed forms that are written in feet, pounds and inches."""

import random
import re
from functools import cache
from html import unescape
from importlib import import_module
from math import atan, cos, exp, log, log10, pi, radians, sin, sqrt, tan
from types import SimpleNamespace

import pytest
from support.bank import bundled_forms
from support.students import labelled, lost, marked

from generator.checking.report import check_file
from generator.document.pages import Pages
from generator.exam.definition import exam_of
from generator.exam.paper import assemble
from generator.expression.numbers import cells
from generator.variant.bank import Bank
from generator.variant.solver import draw
from generator.variant.us_units import in_units

WATER = 62.4
SIEVES = ("soil-identification", "uscs-classification", "sedimentation")
# These have a ratio called m, which follows a digit in their formulas.
RATIO_M = ("area-load", "elastic-settlement")
SI = re.compile(
    r"kPa|kN|MPa|kg|[Mm]etre|(?<![\d.])9\.81(?!\d)|(?<![a-z])[mc]m(?![a-z])|(?<=\d)\s+m\b(?!\s*=)|\(m\)|\bm[²³/]"
)


@cache
def papers(id, count=6):
    question = in_units(Bank().find(id), "us")
    regimes = question.regime_names
    return question, [draw(question, seed, regime=regimes[seed % len(regimes)]) for seed in range(count)]


def Ka(phi):
    return (1 - sin(radians(phi))) / (1 + sin(radians(phi)))


def water_table_drop(g):
    def effective(z):
        dry = g.Gs_sand * WATER / (1 + g.e_sand)
        sand, clay = ((Gs - 1) * WATER / (1 + e) for Gs, e in ((g.Gs_sand, g.e_sand), (g.Gs_clay, g.e_clay)))
        return dry * z + sand * (g.H_sand - z) + clay * g.H_clay / 2

    Sc = 12 * g.H_clay * g.Cc / (1 + g.e_clay) * log10(effective(g.z_w1) / effective(g.z_w0))
    Tv = [g.cv * t / (g.H_clay / g.drained_faces) ** 2 for t in g.t]
    return {"sigma_0": (effective(g.z_w0), "psf"), "Sc": (Sc, "in"), "Tv": (Tv, "")}


def rankine_wall(g):
    top, buoyant = g.q + g.gamma_1 * g.H1, g.gamma_sat_2 - WATER
    behind = Ka(g.phi_1) * (g.q + top) * g.H1 / 2 + Ka(g.phi_2) * (top + buoyant * g.H2 / 2) * g.H2
    front, water = buoyant * g.H2**2 / 2 / Ka(g.phi_2), WATER * g.H2**2 / 2
    return {"P_A": (behind + water, "lb/ft"), "M_P": ((front + water) * g.H2 / 3, "lb*ft/ft")}


def footing_bearing(g):
    phi = radians(g.phi)
    sigma = g.gamma * g.Df - WATER * max(0, g.Df - g.z_w)
    weight = g.gamma - WATER * min(1, max(0, (g.Df + g.B - g.z_w) / g.B))
    depth = 1 + 2 * tan(phi) * (1 - sin(phi)) ** 2 * atan(g.Df / g.B)
    net = sigma * (exp(pi * tan(phi)) / Ka(g.phi) - 1) * (1 + g.B / g.L * tan(phi)) * depth
    net += 0.5 * weight * g.B * 0.1054 * exp(9.6 * phi) * (1 - 0.4 * g.B / g.L)
    return {"qa": (net / g.FS + g.gamma * g.Df, "psf")}


def infinite_slope(g):
    beta = radians(g.beta)
    strength = g.c + (g.gamma * g.H - WATER * g.X) * cos(beta) ** 2 * tan(radians(g.phi))
    return {"FS": (strength / (g.gamma * g.H * sin(beta) * cos(beta)), "")}


def strip_load(g):
    left, right = atan((g.x + g.B / 2) / g.z), atan((g.x - g.B / 2) / g.z)
    added = g.q / pi * (left - right + (sin(2 * left) - sin(2 * right)) / 2)
    return {"sigma_z": (g.sigma_v + added, "psf")}


def sheet_pile_failure(g):
    return {"sigma_h_f": ((g.sigma_v - g.u) / Ka(g.phi) + 2 * g.c / sqrt(Ka(g.phi)) + g.u, "psf")}


def cu_triaxial(g):
    major = [cell + q - u for cell, q, u in zip(g.sigma_3, g.deviator, g.du, strict=True)]
    return {"sigma_1_eff": (major, "psi"), "tau_max": (g.deviator[g.test - 1] / 2, "psi")}


def plate_anchor(g):
    square = 6.05 / 5.14 * (2 + 3 * pi) * g.width**2 * g.su
    return {"T_lower": ((2 + 2 * pi) * g.width * g.su, "kip/ft"), "T_square": (square, "kip")}


def borrow_pits(g):
    fill, pit = g.gamma_fill / (1 + g.w_fill / 100), g.Gs * WATER / (1 + g.e)
    dug = g.V_fill * fill / pit
    return {"gamma_d_C": (pit, "pcf"), "W_s": (fill * 27 * g.V_fill / 1000, "kip"),
            "volume[3]": (dug, "yd^3"), "cost[3]": (g.price[2] * dug, "currency")}  # fmt: skip


def slurry_core(g):
    cv = g.E0 * g.k / WATER
    years = (1 / 6 - log(1.5 * (1 - g.U_target / 100)) / 3) * g.H**2 / cv / 365
    final = (g.gamma - WATER) * g.H**2 / (2 * g.E0)
    return {"rho_ult": (final, "ft"), "cv": (cv, "ft^2/day"), "t_target": (years, "year")}


def compaction_embankment(g):
    dry = [rho / (1 + w / 100) for rho, w in zip(g.rho, g.w, strict=True)]
    assert max(dry) <= g.rho_d_max < max(dry) + 1.5
    assert g.stress[2] < g.sigma_c < g.stress[3]
    v0 = (g.Gs_clay - 1) * WATER / (g.gamma_sat - WATER)
    final = (g.gamma_sat - WATER) * g.z_sample + g.rho_d_max * (1 + g.w_opt / 100) * g.H_bank
    heave = 12 * g.H_clay * g.kappa * log(final / (final - g.unloading)) / v0
    return {"rho_d": (dry, "lb/ft^3"), "e_opt": (g.Gs_fill * WATER / g.rho_d_max - 1, ""), "heave": (heave, "in"),
            "ln_stress": ([log(psf) for psf in g.stress], ""), "sigma_f": (final, "psf")}  # fmt: skip


def oedometer_tank(g):
    e0 = g.w / 100 * g.Gs
    clay = (g.Gs - 1) * WATER / (1 + e0) * g.H_clay / 2
    start = g.gamma_moist * g.H_moist + (g.gamma_sat_sand - WATER) * g.H_submerged + clay
    end, step = start + (g.d_sigma_top + g.d_sigma_bottom) / 2, g.stress.index(g.stress_timed)
    bend = start if g.pc < 1.2 * start else min(g.pc, end)
    Sc = 12 * g.H_clay / (1 + e0) * (g.Cr * log10(bend / start) + g.Cc * log10(end / bend))
    cv = 0.848 * ((g.H0 - (g.dz[step - 1] + g.dz[step]) / 2) / 2) ** 2 / g.t90
    days = 0.848 * (12 * g.H_clay / g.drained_faces) ** 2 / cv / 1440
    slopes = [(g.dz[i] - g.dz[0]) / g.H0 / (g.stress[i] - g.stress[0]) for i in (1, 2)]
    mvr = min(slopes, key=lambda slope: abs(slope - g.mvr))
    Si = 12 * g.d_sigma_top * g.D * 0.75 * g.Ip / g.Eu
    return {"sigma_0": (start, "psf"), "Sc": (Sc, "in"), "cv": (cv, "in^2/min"), "t_field": (days, "day"),
            "mvr": (mvr, "ft^2/lb"), "M": (1 / g.mv, "psf"), "Si": (Si, "in")}  # fmt: skip


CLOSED_FORMS = {
    form.__name__.replace("_", "-"): form
    for form in (water_table_drop, rankine_wall, footing_bearing, infinite_slope, strip_load, sheet_pile_failure,
                 cu_triaxial, plate_anchor, borrow_pits, slurry_core, compaction_embankment, oedometer_tank)
}  # fmt: skip


@pytest.mark.parametrize("id", CLOSED_FORMS)
def test_the_key_is_the_closed_form(id):
    question, variants = papers(id)
    for variant in variants:
        assert variant.values.get("gamma_w", WATER) == WATER
        for label, (expected, unit) in CLOSED_FORMS[id](SimpleNamespace(**variant.values)).items():
            name = label.partition("[")[0]
            found = variant.values[name] if name == label else labelled(name, variant.values[name])[label]
            assert question.plan(variant.regime).steps[name].unit == unit
            assert found == pytest.approx(expected, rel=1e-9), label


@pytest.mark.parametrize("id", CLOSED_FORMS)
def test_givens_are_round(id):
    steps = {
        "ft": 0.5,
        "pcf": 1,
        "psf": 5,
        "psi": 0.1,
        "ksf": 0.1,
        "lb/ft^3": 0.1,
        "in": 0.0001,
        "yd^3": 1000,
    }
    question, variants = papers(id)
    for name, given in question.plan().givens.items():
        if given.unit in steps and name != "gamma_w":
            counts = [
                cell / steps[given.unit] for variant in variants for cell in cells(variant.values[name])
            ]
            assert counts == pytest.approx([round(count) for count in counts], abs=1e-6), name


@pytest.mark.parametrize("id", [form.reference for form in bundled_forms()])
def test_every_question_checks_clean_and_shows_no_si_unit(id):
    form = Bank().find(id)
    report = check_file(form.path, 2, units="us", trial_build=False, choice=form.choice)
    assert (report.faults, report.not_set) == ([], "")
    question, variants = papers(id)
    for variant in variants[: len(question.regime_names)]:
        pages = Pages(assemble(exam_of(question), "AAAAA", lambda _: question, lambda _, v=variant: v))
        text = " ".join(words_of(page.blocks) for page in (pages.paper(), pages.key()))
        found = {unit for unit in SI.findall(text) if not (form.id in RATIO_M and unit.strip() == "m")}
        assert found <= ({"mm", "metre"} if form.id in SIEVES else set())
        assert "0.3048" not in text and "25.4}" not in text


def words_of(node):
    """All the text, maths and labels of figures."""
    if isinstance(node, str):
        return unescape(" ".join(re.findall(r"<tspan[^<>]*>([^<]*)", node))) if "<svg" in node else node
    parts = node if isinstance(node, tuple) else getattr(node, "__dict__", {}).values()
    return " ".join(map(words_of, parts))


# Their students convert no units, so they can sit a US paper as they are.
@pytest.mark.parametrize(
    "id",
    ["rankine-wall", "footing-bearing", "infinite-slope", "strip-load", "sheet-pile-failure", "cu-triaxial", "plate-anchor"],
)  # fmt: skip
def test_no_honest_student_loses_a_mark(id):
    question, variants = papers(id)
    for seed, variant in enumerate(variants):
        plan = question.plan(variant.regime)
        givens = SimpleNamespace(**{name: variant.values[name] for name in plan.givens})
        for student in import_module(f"students.{id.replace('-', '_')}").HONEST:
            values = student(givens, random.Random(seed))
            found = (labelled(name, value) for name, value in values.items() if value is not None)
            answers = {
                label: x if isinstance(x, str) else f"{x:.10g}" for one in found for label, x in one.items()
            }
            assert not lost(marked(plan, variant, answers)), (seed, student.__name__)
