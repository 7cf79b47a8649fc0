"""The givens of compaction-embankment: the site, the hidden true soils and their readings."""

from generator.model import NOT_NEGATIVE, Limits, Question, between, choice, const, derived, simulated
from generator.soil.compaction import WATER_DENSITY
from generator.soil.phases import SPECIFIC_GRAVITY

from ._embankment_lab import bulk_densities, load_stages, preconsolidation_stress, specimen_heights, water_contents

q = Question("compaction-embankment", topic="compaction", title="A compacted flood bank on clay", marks=20)

rho_w = const(WATER_DENSITY, "kg/m^3", r"\rho_w")

Gs_fill = q.given(
    "Gs_fill",
    "",
    between(2.65, 2.74, step=0.01),
    original=2.68,
    tex="G_{s,f}",
    possible=SPECIFIC_GRAVITY,
    say="specific gravity of the fill's grains",
)
q.hidden("true_w_opt", "%", between(13, 21))
q.hidden("true_Sr_opt", "%", between(78, 83))
q.hidden("true_Sr_wet", "%", between(94, 96))
w = q.given(
    "w",
    "%",
    simulated(water_contents, step=0.1),
    original=[11, 14, 17, 20, 23],
    possible=Limits(at_least=0, min_cells=3),
    say="water contents in the compaction test",
)
rho = q.given(
    "rho", "kg/m^3", simulated(bulk_densities, step=1), original=[1835, 1938, 1989, 1980, 1950], say="their bulk densities"
)
q.possible(lambda v: len(v.w) == len(v.rho), "each water content has one bulk density")
q.possible(rho / (1 + w) * (1 / Gs_fill + w) <= rho_w, "no compacted specimen is more than saturated")

gamma_w = q.given("gamma_w", "kN/m^3", 9.81, original=9.8, say="unit weight of water")
H_clay = q.given("H_clay", "m", between(6, 12, step=1), original=10, tex="H_c", say="thickness of the clay")
H_bank = q.given(
    "H_bank",
    "m",
    simulated(lambda v, rng: rng.uniform(3.8, 7.2) if v.regime == "yielding" else rng.uniform(2.3, 4.2), step=0.5),
    original=5,
    tex="H_b",
    say="height of the bank",
)
z_sample = q.given("z_sample", "m", derived(H_clay / 2, step=0.5), original=2.5, tex="z", say="depth of the sample")
q.possible(z_sample <= H_clay, "the sample comes from the clay")
Gs_clay = q.given(
    "Gs_clay",
    "",
    between(2.65, 2.76, step=0.01),
    original=2.65,
    tex="G_{s,c}",
    possible=SPECIFIC_GRAVITY,
    say="specific gravity of the clay's grains",
)
gamma_sat = q.given("gamma_sat", "kN/m^3", between(16.4, 18.6, step=0.1), original=20, say="unit weight of the clay")
q.possible((gamma_sat > gamma_w) & (gamma_sat < Gs_clay * gamma_w), "the clay is heavier than water and lighter than its grains")

in_situ_volume = (Gs_clay - 1) * gamma_w / (gamma_sat - gamma_w)
true_v0 = q.hidden("true_v0", "", derived(in_situ_volume))
true_lambda = q.hidden("true_lambda", "", between(0.15 * (true_v0 - 1), 0.2 * (true_v0 - 1)))
q.hidden("true_kappa", "", between(0.17 * true_lambda, 0.25 * true_lambda))
q.hidden("true_sigma_c", "kPa", simulated(preconsolidation_stress))
stress = q.given(
    "stress",
    "kPa",
    simulated(load_stages, step=1),
    original=[25, 50, 75, 100, 125, 150],
    tex=r"\sigma'",
    possible=Limits(above=0, rising=True, min_cells=4),
    say="effective stresses in the oedometer",
)
h = q.given(
    "h",
    "mm",
    simulated(specimen_heights, step=0.01),
    original=[20.0, 19.8, 19.7, 19.2, 18.6, 18.2],
    say="heights of the specimen",
)
q.possible(lambda v: len(v.stress) == len(v.h), "each stress has one specimen height")
q.possible(h[1:] <= h[:-1], "the specimen does not grow as it is loaded")
q.possible(in_situ_volume * h[-1] > h[0], "the specimen keeps some voids")
unloading = q.given(
    "unloading",
    "kPa",
    choice(10, 12, 15, 18, 20),
    original=10,
    tex=r"\Delta u",
    possible=NOT_NEGATIVE,
    say="rise of pore pressure in the flood",
)
