"""The givens of oedometer-tank: the site, the tank, the hidden true clay and its readings."""

from generator.model import NOT_NEGATIVE, Limits, Question, between, choice, const, derived, simulated
from generator.soil.phases import SPECIFIC_GRAVITY

from ._oedometer_readings import (
    compressions,
    dial_readings,
    influence_factor,
    loads,
    preconsolidation,
    stress_increase,
    tank_pressure,
    times,
    water_content,
)

q = Question("oedometer-tank", topic="consolidation", title="From an oedometer test to the settlement of a tank", marks=35)

H_moist = q.given(
    "H_moist", "m", between(1.5, 3.5, step=0.5), original=2, tex="H_1", possible=NOT_NEGATIVE, say="depth of the water table"
)
H_submerged = q.given(
    "H_submerged",
    "m",
    between(1, 3, step=0.5),
    original=1,
    tex="H_2",
    possible=NOT_NEGATIVE,
    say="thickness of the submerged sand",
)
H_clay = q.given("H_clay", "m", between(2, 6, step=0.5), original=3, tex="H_c", say="thickness of the clay")
gamma_moist = q.given(
    "gamma_moist", "kN/m^3", between(16.8, 18.6, step=0.1), original=18, tex=r"\gamma_1", say="unit weight of the moist sand"
)
gamma_sand = q.given(
    "gamma_sat_sand",
    "kN/m^3",
    between(gamma_moist + const(1.4, "kN/m^3"), gamma_moist + const(2.2, "kN/m^3"), step=0.1),
    original=19.4,
    tex=r"\gamma_2",
    say="unit weight of the saturated sand",
)
gamma_w = q.given("gamma_w", "kN/m^3", 9.81, say="unit weight of water")
faces = q.given(
    "drained_faces",
    "",
    choice(1, 2),
    original=2,
    tex="n_d",
    possible=Limits(one_of=(1, 2)),
    say="number of faces through which the clay drains",
)

D = q.given("D", "m", between(12, 30, step=1), original=10, say="diameter of the tank")
q.hidden("pressure", "kPa", simulated(tank_pressure))
top = q.given(
    "d_sigma_top",
    "kPa",
    simulated(stress_increase(0), step=1),
    original=90,
    tex=r"\Delta\sigma_t",
    say="stress increase at the top of the clay",
)
bottom = q.given(
    "d_sigma_bottom",
    "kPa",
    simulated(stress_increase(1), step=1),
    original=75,
    tex=r"\Delta\sigma_b",
    possible=NOT_NEGATIVE,
    say="stress increase at its base",
)
q.possible(bottom <= top, "the stress increase does not grow with depth")
Ip = q.given("Ip", "", simulated(influence_factor, figures=2), original=0.73, say="influence factor")
life = q.given("design_life", "year", choice(30, 40, 50, 60), original=50, tex="t_d", say="design life")

H0 = q.given("H0", "mm", choice(19, 20, 22, 25), original=20, tex="H_0", say="initial height of the specimen")
w = q.given("w", "%", simulated(water_content, step=0.5), original=62, say="initial water content")
Gs = q.given(
    "Gs", "", between(2.65, 2.78, step=0.01), original=2.7, possible=SPECIFIC_GRAVITY, say="specific gravity of the grains"
)
nu = q.given(
    "nu",
    "",
    between(0.25, 0.35, step=0.01),
    original=0.3,
    tex=r"\nu'",
    possible=Limits(at_least=0, below=0.5),
    say="drained Poisson's ratio",
)
true_e0 = q.hidden("true_e0", "", derived(w * Gs))
true_Cc = q.hidden("true_Cc", "", between(0.26 * true_e0, 0.36 * true_e0))
q.hidden("true_Cr", "", between(0.09 * true_Cc, 0.17 * true_Cc))
q.hidden("true_C_alpha", "", between(0.03 * true_Cc, 0.045 * true_Cc))
q.hidden("true_cv", "mm^2/min", between(1.8, 7.5, log=True))
q.hidden("true_pc", "kPa", simulated(preconsolidation))

stress = q.given(
    "stress",
    "kPa",
    simulated(loads),
    original=[15, 30, 60, 120, 240, 480],
    tex=r"\sigma'",
    possible=Limits(above=0, rising=True, min_cells=4),
)
q.require(lambda v: 1.03 < v.true_pc / v.stress[3] < 1.38, "one reading marks the bend of the curve")
dz = q.given(
    "dz",
    "mm",
    simulated(compressions, step=0.001),
    original=[0.1, 0.11, 0.21, 1.13, 2.17, 3.15],
    tex=r"\Delta z",
    possible=NOT_NEGATIVE,
)
timed = q.given(
    "stress_timed",
    "kPa",
    simulated(lambda v, rng: rng.choice(v.stress[-2:])),
    original=240,
    tex=r"\sigma'_t",
    say="stress in the timed step",
)
q.possible(lambda v: len(v.dz) == len(v.stress), "there is one compression for each stress")
q.possible(lambda v: v.stress_timed in v.stress, "the timed step is one of the test's loads")
t = q.given(
    "t",
    "min",
    simulated(times),
    original=[0, 0.25, 1, 4, 9, 16, 36, 64, 100],
    possible=Limits(at_least=0, rising=True, min_cells=4),
)
d = q.given(
    "d",
    "mm",
    simulated(dial_readings, step=0.001),
    original=[0, 0.22, 0.42, 0.6, 0.71, 0.79, 0.86, 0.91, 0.93],
    possible=NOT_NEGATIVE,
)

q.possible(lambda v: len(v.d) == len(v.t), "there is one dial reading for each time")
q.possible(dz[1:] >= dz[:-1], "the specimen does not swell as the load rises")
q.possible(d[1:] >= d[:-1], "the specimen does not swell during the timed step")
q.possible(dz[-1] < H0 * w * Gs / (1 + w * Gs), "the compression is less than the height of the voids")
q.possible(gamma_sand > gamma_w, "saturated sand is heavier than water")
