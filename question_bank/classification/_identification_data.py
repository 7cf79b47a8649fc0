"""The givens and regimes of soil-identification: the site, the hidden true soil and its readings."""

from generator.model import ANY, NOT_NEGATIVE, Limits, Question, choice, simulated, total

from . import _simulated_tests as lab
from ._index_graphs import SHARES, curve_of
from ._uscs_steps import SHARE

q = Question("soil-identification", topic="classification", title="Identifying a soil", marks=54)

SITES = ("a road cutting", "a bridge abutment", "a school building", "a water tower", "a railway embankment")


def has_hydrometer(v):
    return v.size_hyd != lab.NOT_TESTED


def mostly_in_pan(v):
    return 2 * (v.mass_full[-1] - v.mass_empty[-1]) >= sum(v.mass_full) - sum(v.mass_empty)


site = q.given("site", "", choice(*SITES), original="a building on a former landfill", possible=ANY, tex=r"\text{Site}")
q.hidden("limits", "%", simulated(lab.true_limits))
q.hidden("grading", "", simulated(lab.true_grading))
opening = q.given(
    "opening",
    "mm",
    simulated(lab.sieves),
    original=[9, 4.75, 2.36, 2, 1.18, 0.6, 0.425, 0.3, 0.15, 0.075],
    possible=Limits(above=0, falling=True, min_cells=2),
    tex="d",
    say="sieve openings",
)
mass_empty = q.given(
    "mass_empty",
    "g",
    simulated(lab.empty_masses, step=1),
    original=[244, 246, 250, 248, 248, 248, 249, 246, 251, 250, 300],
    possible=NOT_NEGATIVE,
    tex="m_e",
    say="masses of the empty sieves and, last, the pan",
)
mass_full = q.given(
    "mass_full",
    "g",
    simulated(lab.full_masses, step=1),
    original=[244, 248, 266, 255, 255, 272, 269, 248, 301, 370, 552],
    possible=NOT_NEGATIVE,
    tex="m_f",
    say="masses of the sieves and the pan with their dry soil",
)
size_hyd = q.given(
    "size_hyd",
    "mm",
    simulated(lab.hydrometer_sizes),
    original=lab.NOT_TESTED,
    possible=Limits(at_least=0, falling=True),
    tex="d_h",
    say="particle sizes in the hydrometer test",
)
pan_finer = q.given(
    "pan_finer",
    "%",
    simulated(lab.hydrometer_readings, step=0.1),
    original=lab.NOT_TESTED,
    possible=SHARE,
    tex="P'",
    say="percentages of the pan's soil that are finer than the hydrometer's sizes",
)
blows = q.given(
    "blows",
    "",
    simulated(lab.blow_counts),
    original=[15, 22, 30, 39],
    possible=Limits(above=0, whole=True, min_cells=2),
    tex="N",
    say="blows in the Casagrande cup",
)
w_cup = q.given(
    "w_cup", "%", simulated(lab.cup_water_contents, step=0.1), original=[75, 65, 60, 55], tex="w", say="water contents in the cup"
)
w_thread = q.given(
    "w_thread",
    "%",
    simulated(lab.thread_water_contents, step=0.1),
    original=[28, 26],
    tex="w_t",
    say="water contents of the crumbling threads",
)

q.possible(
    lambda v: len(v.mass_empty) == len(v.mass_full) == len(v.opening) + 1,
    "each sieve has its two masses, and the pan has the last two",
)
q.possible(mass_full >= mass_empty, "a sieve weighs no less with its soil than empty")
q.possible(total(mass_full) > total(mass_empty), "there is some soil")
q.possible(lambda v: len(v.blows) == len(v.w_cup), "each trial in the cup has its blows and its water content")
q.possible(lambda v: len(v.size_hyd) == len(v.pan_finer), "each hydrometer size has its percentage")

sieves_only = q.regime(
    "sieves-only", when=lambda v: not has_hydrometer(v), say="sieves only; at random, a coarse soil with a dual symbol"
)
with_fines = q.regime(
    "coarse-with-fines",
    when=lambda v: has_hydrometer(v) and not mostly_in_pan(v),
    say="a coarse soil with fines, and a hydrometer test",
)
fine = q.regime("fine", when=lambda v: has_hydrometer(v) and mostly_in_pan(v), say="a fine-grained soil, and a hydrometer test")
hydrometer = with_fines | fine

with hydrometer:
    q.possible(
        (size_hyd > 0) & (size_hyd < opening[-1]),
        "the hydrometer's sizes lie between zero and the finest sieve (with no such test, size_hyd and pan_finer are [0])",
    )
    q.possible(lambda v: list(v.pan_finer) == sorted(v.pan_finer, reverse=True), "less soil is finer than a smaller size")
q.require(lambda v: list(v.w_cup) == sorted(v.w_cup, reverse=True), "each drier trial takes more blows")
q.require(lambda v: curve_of(v).points[-2][1] < 9.2, "the readings reach below 10 % finer")
q.require(lambda v: min(map(curve_of(v).slope, SHARES)) > 11, "the curve is steep enough to read")
