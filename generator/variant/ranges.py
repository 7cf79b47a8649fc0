"""Accepted ranges: how far honest rounding and honest graph reading can move each answer."""

import math
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from generator.expression.formula import Scope, each
from generator.expression.numbers import cells, magnitude, result_decimals, round_figures, shifted
from generator.model.plan import Plan
from generator.model.quantities import Mistake, Step
from generator.variant.carrying import carried
from generator.variant.data import Range

STUDENT_FIGURES = 3
LEAST_TOLERANCE = 0.01
# The effects of the roundings are added as if linear; this covers the little that they are not.
_SAFETY = 1.05


def as_student_rounds(_: Step, value: Any) -> Any:
    if value is None or isinstance(value, str):
        return value
    return each(lambda cell: round_figures(cell, STUDENT_FIGURES), [value])


class Spread:
    """Half-widths for every cell of every numeric step, and the decisions that such small changes overturn.

    For a student's own working, `fixed` names the steps that are written down and `mistakes` those made.
    """

    def __init__(
        self,
        plan: Plan,
        scope: Scope,
        fixed: Collection[str] = (),
        mistakes: Mapping[str, Mistake] | None = None,
    ) -> None:
        self._plan, self._scope, self._fixed, self._mistakes = plan, scope, fixed, mistakes
        self.overturned: set[str] = set()
        self._numeric = [step for name, step in plan.steps.items() if not step.options and name in scope]
        self._rounding = {step.name: [0.0] * len(cells(scope[step.name])) for step in self._numeric}
        self._reading_squared = {name: list(zeros) for name, zeros in self._rounding.items()}
        for step in self._numeric:
            if plan.after[step.name]:
                self._add_effects_of(step)
        free = [step for name, step in plan.steps.items() if name not in fixed]
        self._all_rounded = carried(scope, free, mistakes=mistakes, adjust=as_student_rounds)
        self.overturned.update(
            s.name for s in free if s.options and self._all_rounded.get(s.name) != scope.get(s.name)
        )

    def _add_effects_of(self, step: Step) -> None:
        for index, cell in enumerate(cells(self._scope[step.name])):
            assert not isinstance(cell, str)
            rounded = round_figures(cell, STUDENT_FIGURES)
            written = step.name in self._fixed
            if written and rounded == cell:
                # The student may have gone on with more figures than were written down.
                rounded += _half_last_figure(cell)
            if abs(rounded - cell) > 1e-12 * abs(cell):
                for name, position, shift in self._shifts(step, index, rounded):
                    self._rounding[name][position] += shift
            if not written and (reading := _reading_tolerance(step, cell)):
                worst: dict[tuple[str, int], float] = {}
                for moved in (cell - reading, cell + reading):
                    for name, position, shift in self._shifts(step, index, moved):
                        worst[name, position] = max(shift, worst.get((name, position), 0))
                for (name, position), shift in worst.items():
                    self._reading_squared[name][position] += shift**2

    def _shifts(self, step: Step, index: int, moved: float) -> Iterator[tuple[str, int, float]]:
        scope = self._scope
        value = scope[step.name]
        changed = (*value[:index], moved, *value[index + 1 :]) if type(value) is tuple else moved
        later = [s for s in self._plan.after[step.name] if s.name not in self._fixed and s.name in scope]
        outcome = carried({**scope, step.name: changed}, later, mistakes=self._mistakes)
        for other in later:
            old, new = scope[other.name], outcome.get(other.name)
            if new is None or new == old:
                continue
            if other.options:
                self.overturned.add(other.name)
            elif type(old) is tuple:
                for position, (before, after) in enumerate(zip(old, new, strict=False)):
                    yield other.name, position, abs(after - before)
            else:
                yield other.name, 0, abs(new - old)

    def width(self, step: Step, index: int) -> float:
        cell: Any = cells(self._scope[step.name])[index]
        rounded: Any = cells(self._all_rounded.get(step.name, ()))
        rounding = max(
            self._rounding[step.name][index] + _half_last_figure(cell),
            abs(rounded[index] - cell) if index < len(rounded) else 0,
        )
        # Readings err independently, so they add in squares.
        reading = math.sqrt(self._reading_squared[step.name][index] + _reading_tolerance(step, cell) ** 2)
        return max(LEAST_TOLERANCE * abs(cell), math.hypot(_SAFETY * rounding, reading))

    def ranges(self) -> dict[str, tuple[Range, ...]]:
        return {
            step.name: tuple(self._range(step, index) for index in range(len(self._rounding[step.name])))
            for step in self._numeric
        }

    def _range(self, step: Step, index: int) -> Range:
        """Widened to the digits that the key prints, so that the page and the marker agree."""
        value: Any = cells(self._scope[step.name])[index]
        width = self.width(step, index)
        low, high = value - width, value + width
        if limits := step.possible:
            honest: Any = (value, *cells(self._all_rounded.get(step.name, ()))[index : index + 1])
            low = max(low, min(max(limits.above, limits.at_least), *honest))
            high = min(high, max(min(limits.below, limits.at_most), *honest))
        decimals = range_decimals(step, value, (low, high))
        scale = 10.0**decimals
        return shifted(math.floor(low * scale + 1e-9), decimals), shifted(
            math.ceil(high * scale - 1e-9), decimals
        )


def _half_last_figure(cell: float) -> float:
    return 0.5 * 10.0 ** (magnitude(cell) + 1 - STUDENT_FIGURES) if cell else 0.0


def _reading_tolerance(step: Step, cell: float) -> float:
    return max(step.tol * abs(cell), step.tol_abs)


def range_decimals(step: Step, value: float, limits: Range) -> int:
    """The last printed place of a range. Printing a result coarsely does not loosen it."""
    if value == 0:
        return result_decimals(max(map(abs, limits)), 2)
    return result_decimals(value, max(step.figures, STUDENT_FIGURES))
