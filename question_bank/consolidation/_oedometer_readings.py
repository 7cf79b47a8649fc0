"""Simulates a site, and an oedometer test on its clay, from the hidden true soil."""

import math

from generator.soil.consolidation import degree_of_consolidation
from generator.soil.oedometer import ends_of_step

# Each series has three loads on the recompression line, one at the bend and three on the virgin line.
LOADS = [[6, 12, 25, 50, 100, 200, 400], *([bend * 2.0**n for n in range(-3, 4)] for bend in (40, 60, 80, 100, 120, 160, 200))]
QUICK_TIMES = [0, 0.25, 1, 2.25, 4, 6.25, 9, 16, 25, 36, 240, 480, 1440]
SLOW_TIMES = [0, 1, 2.25, 4, 9, 16, 25, 36, 49, 81, 240, 480, 1440]
BEND_WIDTH = 0.03  # log cycles of stress
DIAL_SCATTER = 0.001  # mm


def water_content(v, rng):
    return rng.uniform(30, 46) if v.regime == "over-consolidated" else rng.uniform(36, 68)


def tank_pressure(v, rng):
    low, high = {"normally-consolidated": (55, 100), "crossing": (100, 160), "over-consolidated": (50, 85)}[v.regime]
    return rng.uniform(low, high)


def _faces(v):
    """For the top and the base of the clay, the angle at which the rim of the tank is seen from its axis."""
    top = v.H_moist + v.H_submerged
    return [math.atan2(v.D / 2, depth) for depth in (top, top + v.H_clay)]


def stress_increase(face):
    """Boussinesq's stress below the centre of a circular load, at the top (0) or the base (1) of the clay."""
    return lambda v, rng: v.pressure * (1 - math.cos(_faces(v)[face]) ** 3)


def influence_factor(v, rng):
    """The undrained elastic compression of the clay alone, referred to the stress on its top."""
    top, base = _faces(v)
    return (math.sin(top) - math.sin(base)) * v.pressure / v.d_sigma_top


def preconsolidation(v, rng):
    buoyant_clay = (v.Gs - 1) * v.gamma_w / (1 + v.true_e0)
    before = v.gamma_moist * v.H_moist + (v.gamma_sat_sand - v.gamma_w) * v.H_submerged + buoyant_clay * v.H_clay / 2
    if v.regime == "over-consolidated":
        return (before + (v.d_sigma_top + v.d_sigma_bottom) / 2) * rng.uniform(1.2, 1.6)
    return before * (rng.uniform(1.35, 1.7) if v.regime == "crossing" else rng.uniform(0.98, 1.03))


def loads(v, rng):
    return min(LOADS, key=lambda series: abs(math.log(v.true_pc / series[3] / 1.2)))


def compressions(v, rng):
    def fall_in_void_ratio(stress):
        beyond_bend = BEND_WIDTH * math.log1p(math.exp(math.log10(stress / v.true_pc) / BEND_WIDTH))
        return v.true_Cr * math.log10(2 * stress / v.stress[0]) + (v.true_Cc - v.true_Cr) * beyond_bend

    return [v.H0 * fall_in_void_ratio(stress) / (1 + v.true_e0) + rng.scatter(DIAL_SCATTER) for stress in v.stress]


def _timed_step(v):
    """The step's compression in millimetres, and the minutes that make a time factor of 1."""
    start, end = ends_of_step(v.stress, v.dz, v.stress_timed)
    return end - start, ((v.H0 - (start + end) / 2) / 2) ** 2 / v.true_cv


def times(v, rng):
    return QUICK_TIMES if _timed_step(v)[1] < 18 else SLOW_TIMES


def dial_readings(v, rng):
    """Bedding, Terzaghi's curve, and creep that sets in as the curve ends. The last reading is the step's compression."""
    whole, scale = _timed_step(v)

    def creep(time):
        return v.true_C_alpha * v.H0 / (1 + v.true_e0) * math.log10(1 + (time / (1.5 * scale)) ** 4) / 4

    bedding = whole * rng.uniform(0.02, 0.06)
    primary = whole - bedding - creep(v.t[-1])
    between = [
        bedding + primary * degree_of_consolidation(time / scale) + creep(time) + rng.scatter(DIAL_SCATTER) for time in v.t[1:-1]
    ]
    return [0, *between, whole]
