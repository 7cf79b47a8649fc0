"""Shares marks out in amounts that a person can give by hand, such as halves and quarters."""

import math
from collections.abc import Iterable, Sequence

QUARTER = 0.25
_UNITS = (0.5, QUARTER, 0.1, 0.05, 0.01, 0.001)
_NOISE = 1e-9


def apportioned(marks: Sequence[float], total: float, largest_unit: float = 0.5) -> list[float]:
    """Shares of `total` in the largest unit that leaves every marked item something."""
    old = sum(marks)
    if old == 0 or math.isclose(old, total):
        return list(marks)
    ideal = [mark * total / old for mark in marks]
    least = min((share for share in ideal if share), default=0)
    for unit in _UNITS:
        if unit <= min(largest_unit, least + _NOISE) and _is_multiple(total, unit):
            return in_units(ideal, total, unit)
    return ideal


def in_units(ideal: Sequence[float], total: float, unit: float) -> list[float]:
    """Whole units that add up to `total`. Those left over go to the largest remainders, and then to the first."""
    counts = [math.floor(share / unit + _NOISE) for share in ideal]
    by_remainder = sorted(range(len(ideal)), key=lambda i: round(counts[i] - ideal[i] / unit, 9))
    for index in by_remainder[: round(total / unit) - sum(counts)]:
        counts[index] += 1
    return [round(count * unit, 3) for count in counts]


def unit_of(marks: Iterable[float]) -> float:
    """A quarter, or the finer unit that these marks are made of."""
    listed = list(marks)
    fitting = (unit for unit in _UNITS if unit <= QUARTER and all(_is_multiple(m, unit) for m in listed))
    return next(fitting, _UNITS[-1])


def rounded_down(marks: float, unit: float) -> float:
    return round(math.floor(marks / unit + _NOISE) * unit, 3)


def cell_marks(marks: float, count: int, *, equal: bool) -> list[float]:
    """What each value of a column is worth: as nearly the same as quarters allow, unless it must be `equal`."""
    if equal or not marks:
        return [marks / count for _ in range(count)]
    return apportioned([1.0] * count, marks, QUARTER)


def credits(ideal: Sequence[float], maxima: Sequence[float]) -> list[float]:
    """A mistake's credit in each cell that it spoils, rounded as a whole. What costs something still does."""
    unit, exact, full = unit_of(maxima), sum(ideal), sum(maxima)
    total = rounded_down(exact + unit / 2, unit)
    return in_units(ideal, min(total, full - unit) if exact < full - _NOISE else total, unit)


def point_marks(points: Sequence[float], old: float, new: float, *, best: bool) -> list[float]:
    """A rubric's points when its marks go from `old` to `new`. The `best` few must still reach the new marks."""
    if math.isclose(old, new):
        return list(points)
    if not best:
        return apportioned(points, new, QUARTER)
    unit = unit_of([new])
    return [-rounded_down(-point * new / old, unit) for point in points]


def _is_multiple(marks: float, unit: float) -> bool:
    return math.isclose(marks / unit, round(marks / unit))
