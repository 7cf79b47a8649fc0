"""How an honest student rounds: to three figures, or as the paper prescribes."""

import math
from collections.abc import Iterable
from typing import Any

from generator.expression.formula import Scope, each
from generator.expression.numbers import magnitude, round_decimals, round_figures
from generator.model.quantities import Interim, Route, Step
from generator.variant.carrying import carried, value_or_none

STUDENT_FIGURES = 3


def to_three_figures(cell: float) -> float:
    return round_figures(cell, STUDENT_FIGURES)


def to_multiple(cell: float, size: float) -> float:
    return round_decimals(cell / size, 0) * size


def rounded_up(cell: float, size: float) -> float:
    return math.ceil(cell / size - 1e-9) * size


def half_last_figure(cell: float) -> float:
    """Half of one in the third figure."""
    return 0.5 * 10.0 ** (magnitude(cell) + 1 - STUDENT_FIGURES) if cell else 0.0


def as_student_rounds(step: Step, value: Any) -> Any:
    if value is None or isinstance(value, str) or step.kind == "exact":
        return value
    return each(to_three_figures, [value])


def as_prescribed(quantity: Step | Interim, value: Any) -> Any:
    """To the quantity's own `rounded_to`, where it has one."""
    if value is None or not (size := quantity.rounded_to):
        return each(to_three_figures, [value]) if isinstance(quantity, Interim) else as_student_rounds(quantity, value)
    return each(lambda cell: to_multiple(cell, size), [value])


def worked_by_hand(scope: Scope, steps: Iterable[Step], routes: dict[str, Route]) -> dict[str, Any]:
    """`steps` worked out again by these routes, with every value on the way rounded as prescribed."""
    values = dict(scope)
    for step in steps:
        route = routes.get(step.name)
        value = route and value_or_none(lambda known: route.formula(known, as_prescribed), values)  # noqa: B023
        if value is None:
            values = carried(values, [step], adjust=as_prescribed)
        else:
            values[step.name] = as_prescribed(step, value)
    return values


def rounding_error(quantity: Step | Interim, cell: float, inherited: float) -> float:
    """The signed error of writing a value down, given that it may be out by `inherited` already.

    Where that leaves the written digits in doubt, the error is the largest that rounding can make.
    """
    size, errors = quantity.rounded_to, [0.0]
    if size:
        errors.append(_error(cell, [to_multiple(cell + shift, size) for shift in (-inherited, inherited)], size / 2))
    if (not size) if isinstance(quantity, Interim) else quantity.kind != "exact":
        written = [to_three_figures(cell + shift) for shift in (-inherited, inherited)]
        errors.append(_error(cell, written, half_last_figure(cell)))
    error = max(errors, key=abs)
    return error if abs(error) > 1e-12 * abs(cell) else 0.0


def _error(cell: float, written: list[float], largest: float) -> float:
    return written[0] - cell if written[0] == written[1] else largest
