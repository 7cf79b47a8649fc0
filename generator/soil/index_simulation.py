"""The readings that a laboratory would get from a known soil, with their scatter."""

import math
from collections.abc import Sequence
from itertools import pairwise

from generator.model import Rng
from generator.soil.index_soils import Grading
from generator.soil.index_tests import D_PERCENTAGES, STANDARD_BLOWS, GradingCurve

SAND_SIEVES = (9.5, 4.75, 2.36, 1.18, 0.85, 0.6, 0.425, 0.3, 0.15, 0.075)
"""Openings in mm, from coarse to fine."""
GRAVEL_SIEVES = (25, 19, 12.5, 9.5, 4.75, 2, 0.85, 0.425, 0.15, 0.075)
"""Openings in mm, from coarse to fine."""
HYDROMETER_SIZES = (0.03, 0.02, 0.01, 0.005, 0.002, 0.001)
"""The sizes that a hydrometer test reports, in mm."""


def is_resolved_by(sizes: Sequence[float], grading: Grading) -> bool:
    """Whether straight lines between these sizes follow the grading, so that a smooth curve reads much the same."""
    curve = GradingCurve(sizes, [grading.finer(size) for size in sizes])
    return all(abs(curve.size(share) / grading.size(share) - 1) < 0.06 for share in D_PERCENTAGES)


def empty_sieves(rng: Rng, openings: Sequence[float]) -> list[float]:
    """Their masses in grams, and last the pan's. A coarser mesh is of heavier wire."""
    return [*(400 + 50 * math.log10(size) + rng.uniform(-18, 18) for size in openings), rng.uniform(280, 380)]


def full_sieves(rng: Rng, grading: Grading, openings: Sequence[float], empty: Sequence[float]) -> list[float]:
    """The mass in grams of each sieve with its soil, and then of the pan. `empty` has their masses alone."""
    specimen = rng.uniform(3000, 4000) if openings[0] > 10 else rng.uniform(450, 950)
    passing = [100, *map(grading.finer, openings), 0]
    held = [specimen * (above - below) / 100 * (1 + rng.scatter(0.015)) for above, below in pairwise(passing)]
    return [sieve + soil for sieve, soil in zip(empty, held, strict=True)]


def cup_water_contents(rng: Rng, LL: float, blows: Sequence[float]) -> list[float]:
    """A water content in per cent for each count of blows, scattered about a flow line."""
    LL += rng.uniform(-0.4, 0.4)
    flow_index = LL * rng.uniform(0.27, 0.36)
    return [LL - flow_index * math.log10(count / STANDARD_BLOWS) + rng.scatter(0.004 * LL) for count in blows]


def thread_water_contents(rng: Rng, PL: float) -> list[float]:
    """Two trials in per cent, on either side of about the plastic limit."""
    middle, half_gap = PL + rng.uniform(-0.3, 0.3), rng.uniform(0.15, 0.6)
    return rng.shuffled([middle - half_gap, middle + half_gap])
