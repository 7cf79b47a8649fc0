"""What stands in for a formula that cannot run in a browser: its results for the workings that can be foreseen.

templates/web/offline/carrying.js looks them up, and says so where a student's values are near none of them.
"""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from generator.expression.formula import Formula, Scope
from generator.expression.numbers import cells
from generator.model.plan import Plan
from generator.model.quantities import RouteFormula, Step
from generator.variant.carrying import Ways, applicable, carried, touched_by, value_or_none, with_cell
from generator.variant.data import Variant
from generator.variant.rounding import as_student_rounds, last_place_error


class Lookups:
    def __init__(self, plan: Plan, variant: Variant) -> None:
        self._plan, self._variant = plan, variant

    @cached_property
    def _workings(self) -> list[Scope]:
        """The key's, the key's at three figures, and that of each mistake and route."""
        plan, key = self._plan, self._variant.values
        declared: list[Mapping[str, Any]] = [*plan.mistakes.values(), *plan.routes.values()]
        taken: list[Ways] = [applicable(ways, key) for ways in declared]
        taken += [{name: way} for ways in taken if len(ways) > 1 for name, way in ways.items()]
        others = (carried(key, touched_by(plan, ways), mistakes=ways) for ways in taken)
        return [key, carried(key, plan.steps.values(), adjust=as_student_rounds), *others]

    def results(self, step: Step, formula: Formula | RouteFormula) -> Iterator[tuple[Scope, Any]]:
        """Each different set of the steps that the formula uses, the key's first, with its result or None."""
        names, key = sorted(formula.inputs & self._plan.steps.keys()), self._variant.values
        seen = set()
        for working in self._workings if names else [key]:
            # A mistake may start from the step's own right value.
            inputs = {name: key[name] if name == step.name else working.get(name) for name in names}
            if None not in inputs.values() and (values := tuple(inputs.values())) not in seen:
                seen.add(values)
                yield inputs, value_or_none(formula, {**key, **inputs})

    def rows(self, step: Step, formula: Formula | RouteFormula) -> list[dict[str, Any]]:
        """Within `reach` of each of its inputs, a row's value is as good as a student's own."""
        return [
            {
                "inputs": [cell for value in inputs.values() for cell in cells(value)],
                "reach": list(self._reach(step, formula, inputs, value)),
                "value": value,
            }
            for inputs, value in self.results(step, formula)
        ]

    def _reach(
        self, step: Step, formula: Formula | RouteFormula, inputs: Scope, value: Any
    ) -> Iterator[float]:
        """A number holds while its inputs are only rounded. A decision holds as far as it comes out the same."""
        scope = {**self._variant.values, **inputs}

        def holds(name: str, index: int, reach: float) -> bool:
            cell = float(cells(scope[name])[index])
            moved = (with_cell(scope[name], index, end) for end in (cell - reach, cell + reach))
            return all(value_or_none(formula, {**scope, name: column}) == value for column in moved)

        for name, column in inputs.items():
            for index, cell in enumerate(cells(column)):
                if isinstance(cell, str):
                    yield 0
                    continue
                rounding = 2 * last_place_error(self._plan.steps[name], cell)
                if not step.options:
                    yield rounding
                    continue
                # Several inputs may move at once, so each has to hold for twice its reach.
                reaches = (rounding, self._slack.get((name, index), 0))
                yield max((reach for reach in reaches if holds(name, index, 2 * reach)), default=0)

    @cached_property
    def _slack(self) -> Mapping[tuple[str, int], float]:
        return self._variant.slack
