"""Accepted ranges: the bands of honest work, cut at what is possible and widened to the digits that a key prints."""

import math
from collections.abc import Mapping
from typing import Any

from generator.expression.formula import Scope
from generator.expression.numbers import Value, cells, result_decimals, shifted
from generator.model.quantities import Step
from generator.variant.credibility import bounds_of
from generator.variant.data import Range
from generator.variant.rounding import STUDENT_FIGURES
from generator.variant.spread import Spread


def accepted_ranges(
    spread: Spread, scope: Scope, mistaken: Mapping[str, list[Value]] | None = None
) -> dict[str, tuple[Range, ...]]:
    """The least tolerance gives way to the `mistaken` values of a step, where honest work does not reach them."""
    found = {}
    for step in spread.numeric:
        avoided = [cells(value) for value in (mistaken or {}).get(step.name, ())]
        found[step.name] = tuple(
            _range(spread, step, index, scope, [float(column[index]) for column in avoided])
            for index in range(len(cells(scope[step.name])))
        )
    return found


def _range(spread: Spread, step: Step, index: int, scope: Scope, avoided: list[float]) -> Range:
    value: Any = cells(scope[step.name])[index]
    low, high = spread.band(step, index)
    if avoided:
        lowest, highest = spread.band(step, index, with_least=False)
        low = max([low, *((x + lowest) / 2 for x in avoided if x < lowest)])
        high = min([high, *((x + highest) / 2 for x in avoided if x > highest)])
    floors = [step.possible.above, step.possible.at_least] if step.possible else []
    ceilings = [step.possible.below, step.possible.at_most] if step.possible else []
    for bound, limit in bounds_of(step, index, scope):
        (floors if bound.is_lower else ceilings).append(limit)
    # Rounding may take an honest value past a limit.
    honest = (value, *spread.by_hand(step, index))
    low = max(low, min(max(floors, default=low), *honest))
    high = min(high, max(min(ceilings, default=high), *honest))
    decimals = range_decimals(step, value, (low, high))
    scale = 10.0**decimals
    return shifted(math.floor(low * scale + 1e-8), decimals), shifted(
        math.ceil(high * scale - 1e-8), decimals
    )


def range_decimals(step: Step, value: float, limits: Range) -> int:
    """The last printed place of a range. Printing a result coarsely does not loosen it."""
    if value == 0:
        return result_decimals(max(map(abs, limits)), 2)
    return result_decimals(value, max(step.figures, STUDENT_FIGURES))
