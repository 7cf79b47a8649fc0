"""Rescales marks to a new total, in amounts that a marker can tick."""

import math
from collections.abc import Sequence

_GRAINS = (0.5, 0.25, 0.1, 0.05, 0.01, 0.001)


def apportioned(marks: Sequence[float], total: float) -> list[float]:
    """Shares of `total` in the coarsest grain that leaves every marked item something (largest remainders)."""
    old = sum(marks)
    if old == 0 or math.isclose(old, total):
        return list(marks)
    ideal = [mark * total / old for mark in marks]
    for grain in _GRAINS:
        count = total / grain
        if not math.isclose(count, round(count)) or min(share for share in ideal if share) < grain - 1e-9:
            continue
        grains = [math.floor(share / grain + 1e-9) for share in ideal]
        by_remainder = sorted(range(len(ideal)), key=lambda i: round(grains[i] - ideal[i] / grain, 9))
        for index in by_remainder[: round(count) - sum(grains)]:
            grains[index] += 1
        return [round(number * grain, 3) for number in grains]
    return ideal
