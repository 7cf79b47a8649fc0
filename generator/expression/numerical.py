"""Roots, integrals, iterations, fits and interpolation, on plain numbers."""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise

from generator.expression.operations import NOISE, Coefficient, Interpolation, Refuse, Undefined

Function = Callable[[float], float]
Residual = Callable[[float], tuple[float, float]]
"""For a trial value: the left side less the right, and the summed sizes of their terms."""

_NO_VALUE = (ArithmeticError, ValueError, TypeError, Refuse)
_HALVINGS = 100
_MOST_PANELS = 300
_MOST_TRIALS = 200


def _difference(residual: Residual, x: float, noise: float = NOISE) -> float | None:
    """Zero where floating point cannot tell the sides apart, and None where they have no value."""
    try:
        difference, size = residual(x)
        return (
            None if not math.isfinite(difference) else difference if abs(difference) > noise * size else 0.0
        )
    except _NO_VALUE:
        return None


def is_root(residual: Residual, x: float) -> bool:
    """Whether the sides agree. A pole or a jump changes the sign of their difference too, and fails here."""
    if not (difference := _difference(residual, x)):
        return difference is not None
    if abs(difference) <= 1e-8 * residual(x)[1]:
        return True
    # A product that is set to zero has no terms to be small beside.
    beside = (_difference(residual, x * (1 + shift)) for shift in (-1e-6, 1e-6))
    return all(other is not None and abs(difference) < 1e-3 * abs(other) for other in beside)


def _trial_values(low: float, high: float) -> list[float]:
    """They crowd towards each limit, as a permeability may be 1e-10 and a modulus 1e7."""
    if math.isfinite(span := high - low):
        near = [span * 10 ** (-k / 3) for k in range(5, 40)]
        even = [low + span * k / 60 for k in range(60)]
        return sorted({*even, high, *(low + x for x in near), *(high - x for x in near)})
    distances = [0.0, *(10 ** (k / 6) for k in range(-78, 73))]
    start = low if math.isfinite(low) else high if math.isfinite(high) else 0.0
    return sorted({x for d in distances for x in (start - d, start + d) if low <= x <= high})


def _boundary(holds: Callable[[float], bool], inside: float, outside: float) -> float:
    """The last value at which something holds, by halving."""
    for _ in range(_HALVINGS):
        if (middle := (inside + outside) / 2) in (inside, outside):
            break
        inside, outside = (middle, outside) if holds(middle) else (inside, middle)
    return inside


def _lowest(function: Function, low: float, high: float) -> float:
    for _ in range(_HALVINGS // 2):
        one, other = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, other) if function(one) < function(other) else (one, high)
    return (low + high) / 2


def _samples(residual: Residual, low: float, high: float) -> list[tuple[float, float]]:
    """Trial values with their differences, and more where a root could hide between two of them."""
    found = {x: _difference(residual, x) for x in _trial_values(low, high)}
    for (a, at_a), (b, at_b) in list(pairwise(found.items())):
        if (at_a is None) != (at_b is None):
            edge = _boundary(
                lambda x: _difference(residual, x) is not None, *((b, a) if at_a is None else (a, b))
            )
            found[edge] = _difference(residual, edge)
    rows = sorted((x, y) for x, y in found.items() if y)
    for (a, at_a), (_, dip), (b, at_b) in zip(rows, rows[1:], rows[2:], strict=False):
        if min(at_a / dip, at_b / dip) >= 1 and max(at_a / dip, at_b / dip) > 1.01:
            bottom = _lowest(lambda x, dip=dip: (_difference(residual, x) or 0) / dip, a, b)  # type: ignore[misc]
            found[bottom] = _difference(residual, bottom)
    return sorted((x, y) for x, y in found.items() if y is not None)


def bracketed_roots(residual: Residual, low: float, high: float) -> Iterator[float]:
    """Each root between the limits, perhaps more than once."""
    samples = _samples(residual, low, high)
    for (a, at_a), (b, at_b) in pairwise((x, y) for x, y in samples if y):
        if (at_a > 0) != (at_b > 0):
            x = _boundary(lambda x, sign=at_a: (_difference(residual, x, 0) or 0) / sign > 0, a, b)  # type: ignore[misc]
            if is_root(residual, x):
                yield 0.0 if a < 0 < b and _difference(residual, 0.0) == 0 else x
        elif touching := [x for x, y in samples if a < x < b and not y]:
            yield touching[0]
    yield from (x for x, y in samples if not y and x in (low, high))


@cache
def _gauss_points() -> list[tuple[float, float]]:
    from numpy.polynomial.legendre import leggauss

    return [(float(x + 1) / 2, float(weight) / 2) for x, weight in zip(*leggauss(8), strict=True)]


def quadrature(function: Function, low: float, high: float) -> float:
    """Gauss's rule on panels, of which the worst is split until the sum settles."""

    def area(a: float, b: float) -> float:
        # The change of variable crowds the points towards the limits, where the function may be infinite.
        points = ((a + (b - a) * x, weight) for x, weight in _gauss_points())
        heights = (
            w * 6 * t * (1 - t) * function(low + (high - low) * t * t * (3 - 2 * t)) for t, w in points
        )
        return (high - low) * (b - a) * math.fsum(heights)

    def split(a: float, b: float, whole: float) -> Iterator[tuple[float, float, float, float]]:
        middle = a + 0.47 * (b - a)  # Off centre, or the two sides of a pole could cancel.
        left, right = area(a, middle), area(middle, b)
        error = abs(left + right - whole) / 2
        yield from ((-error, a, middle, left), (-error, middle, b, right))

    panels = sorted(split(0, 1, area(0, 1))) if low != high else []
    while -sum(panel[0] for panel in panels) > 1e-10 * (size := sum(abs(panel[3]) for panel in panels)):
        if len(panels) > _MOST_PANELS:
            raise Undefined("its integral does not converge")
        for panel in split(*heapq.heappop(panels)[1:]):
            heapq.heappush(panels, panel)
    total = math.fsum(panel[3] for panel in panels)
    return total if abs(total) > 1e-9 * size else 0.0


def fixed_point(function: Function, start: float) -> float:
    """Where repeated trials settle."""
    trial = start
    for _ in range(_MOST_TRIALS):
        previous, trial = trial, function(trial)
        if math.isclose(trial, previous, rel_tol=1e-11):
            return trial
        if not abs(trial) < 1e100:
            break
    raise Undefined("its trials do not settle, so rearrange the formula or use root()")


def fitted_coefficient(wanted: Coefficient, xs: Sequence[float], ys: Sequence[float]) -> float:
    from numpy.polynomial.polynomial import polyfit

    powers = list(range(1 if wanted.through_origin else 0, wanted.degree + 1))
    if len(xs) != len(ys):
        raise Undefined(f"its columns differ in length ({len(xs)} and {len(ys)} values)")
    if len({x for x in xs if x or not wanted.through_origin}) < len(powers):
        raise Refuse(f"the fit needs readings at {len(powers)} different values")
    coefficient = float(polyfit(xs, ys, powers)[wanted.power])
    is_noise = abs(coefficient) * max(map(abs, xs)) ** wanted.power < 1e-11 * max(map(abs, ys))
    return 0.0 if is_noise else coefficient


def rows_around(x: float, xs: Sequence[float], ys: Sequence[float]) -> tuple[int, ...]:
    """The one row that has x, or the two that it lies between. The rows may rise or fall."""
    if len(xs) != len(ys):
        raise Undefined(f"its columns differ in length ({len(xs)} and {len(ys)} values)")
    exact = [row for row, value in enumerate(xs) if math.isclose(value, x, rel_tol=NOISE)]
    x = xs[exact[0]] if exact else x
    between = [(row, row + 1) for row, (a, b) in enumerate(pairwise(xs)) if min(a, b) < x < max(a, b)]
    if not exact and not between:
        raise Refuse(f"the value to look up must be within its table, from {min(xs):g} to {max(xs):g}")
    if len({ys[row] for row in exact}) + len(between) > 1:
        raise Refuse("its table must reach the value to look up only once")
    return between[0] if between else (exact[0],)


def interpolate(how: Interpolation, x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    first, *second = rows_around(x, xs, ys)
    if not second:
        return ys[first]
    (x0, x1), (y0, y1) = xs[first : first + 2], ys[first : first + 2]
    if (how.log_x and min(x0, x1) <= 0) or (how.log_y and min(y0, y1) <= 0):
        raise Undefined("a logarithmic scale has only values above zero")
    share = math.log(x / x0) / math.log(x1 / x0) if how.log_x else (x - x0) / (x1 - x0)
    return float(y0 * (y1 / y0) ** share) if how.log_y else y0 + (y1 - y0) * share
