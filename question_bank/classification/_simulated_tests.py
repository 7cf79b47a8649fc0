"""A true soil for each regime of soil-identification, and the readings that a laboratory would get from it."""

import math
from functools import partial
from itertools import pairwise

from generator.soil.index_soils import Grading, random_grading, random_limits
from generator.soil.index_tests import STANDARD_BLOWS, GradingCurve
from generator.soil.uscs import FINES_SIEVE

SAND_SIEVES = (9.5, 4.75, 2.36, 1.18, 0.85, 0.6, 0.425, 0.3, 0.15, 0.075)
GRAVEL_SIEVES = (25, 19, 12.5, 9.5, 4.75, 2, 0.85, 0.425, 0.15, 0.075)
HYDROMETER_SIZES = (0.03, 0.02, 0.01, 0.005, 0.002, 0.001)
NOT_TESTED = (0,)


def true_limits(v, rng):
    zones = ("CL", "ML") if v.regime == "sieves-only" else ("CL", "CL", "ML", "MH", "CH")
    zone = rng.choice(zones)
    # A fatter clay than this has over a tenth of its mass below the hydrometer's reach.
    return random_limits(rng, zone, highest=58 if zone == "CH" else 68)


def resolved_by(sizes, grading):
    """Whether straight lines between these sizes follow the grading, so that a smooth curve reads much the same."""
    curve = GradingCurve(sizes, [grading.finer(size) for size in sizes])
    return all(abs(curve.size(share) / grading.size(share) - 1) < 0.06 for share in (10, 30, 60))


def true_grading(v, rng):
    gravelly = v.regime != "fine" and rng.uniform() < 0.4
    stack = GRAVEL_SIEVES if gravelly else SAND_SIEVES
    draw = partial(random_grading, rng, gravelly=gravelly, top=stack[0])
    PI = v.limits[0] - v.limits[1]

    def activity(grading, size):
        """Skempton's, if all below this size were clay. The limits are those of what passes 0.425 mm."""
        return PI / (100 * grading.finer(size) / grading.finer(0.425))

    def suits_sieves(grading):
        return grading.finer(1.18) < 95 and activity(grading, FINES_SIEVE) < 0.8 and resolved_by(stack, grading)

    def suits_hydrometer(grading):
        spanned = grading.finer(HYDROMETER_SIZES[-1]) < 8.8 and grading.finer(2.36) < 99.5
        return spanned and 0.4 < activity(grading, 0.002) < 2 and resolved_by(stack + HYDROMETER_SIZES, grading)

    if v.regime == "sieves-only":
        return list(draw(rng.uniform(6, 8.8), well_graded=rng.choice((True, False)), suits=suits_sieves))
    return list(draw(rng.uniform(56, 80) if v.regime == "fine" else rng.uniform(22, 43), suits=suits_hydrometer))


def sieves(v, _):
    return GRAVEL_SIEVES if Grading(*v.grading).top == GRAVEL_SIEVES[0] else SAND_SIEVES


def empty_masses(v, rng):
    """A coarser mesh is of heavier wire."""
    return [*(400 + 50 * math.log10(size) + rng.uniform(-18, 18) for size in v.opening), rng.uniform(280, 380)]


def full_masses(v, rng):
    grading = Grading(*v.grading)
    specimen = rng.uniform(3000, 4000) if v.opening[0] > 10 else rng.uniform(450, 950)
    passing = [100, *map(grading.finer, v.opening), 0]
    held = [specimen * (above - below) / 100 * (1 + rng.scatter(0.015)) for above, below in pairwise(passing)]
    return [empty + soil for empty, soil in zip(v.mass_empty, held, strict=True)]


def hydrometer_sizes(v, _):
    return NOT_TESTED if v.regime == "sieves-only" else HYDROMETER_SIZES


def hydrometer_readings(v, rng):
    if v.size_hyd == NOT_TESTED:
        return NOT_TESTED
    grading = Grading(*v.grading)
    return [100 * grading.finer(size) / grading.finer(v.opening[-1]) + rng.scatter(0.25) for size in v.size_hyd]


def blow_counts(v, rng):
    """The trials span 25 blows, but neither one of them nor their mean gives the limit away."""
    return [rng.integer(*span) for span in ((12, 13), (15, 17), (19, 20), (31, 36))]


def cup_water_contents(v, rng):
    LL = v.limits[0] + rng.uniform(-0.4, 0.4)
    flow_index = LL * rng.uniform(0.27, 0.36)
    return [LL - flow_index * math.log10(count / STANDARD_BLOWS) + rng.scatter(0.004 * LL) for count in v.blows]


def thread_water_contents(v, rng):
    PL, half_gap = v.limits[1] + rng.uniform(-0.3, 0.3), rng.uniform(0.15, 0.6)
    return rng.shuffled([PL - half_gap, PL + half_gap])
