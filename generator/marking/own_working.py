"""A student's own working, rebuilt from the values that were written down.

Every step that was not written down is worked out again from those that were, so that a later answer can be
compared with what this student should have got.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from generator.expression.algebra import Algebraic
from generator.expression.equivalence import Slack, distance, equivalent
from generator.expression.numbers import Cell, cells, decimals_of, round_figures
from generator.model.kinds import nearest_form
from generator.model.plan import Plan
from generator.model.quantities import Mistake, Step
from generator.variant.carrying import Ways, applicable, carried, value_or_none
from generator.variant.credibility import carried_credibly, is_workable, void_cells
from generator.variant.data import Variant
from generator.variant.rounding import as_student_rounds, last_place_error
from generator.variant.spread import LEAST_TOLERANCE, Spread, least_tolerance

Cells = Mapping[str, Mapping[int, Cell]]
"""Values by step, and by cell from 0."""

# What floating point leaves of a zero, as a share of the accepted range.
_NOISE = 1e-9
# Rounding to two figures can hide up to 5 %, which is too like a slip.
_MOST_LOST_IN_TWO_FIGURES = 0.025


def is_short_for(answer: Cell, value: Cell) -> bool:
    """Whether the answer is the value rounded to two figures."""
    if isinstance(answer, str) or isinstance(value, str) or not is_workable(value):
        return False
    return answer == round_figures(value, 2) and abs(answer - value) <= _MOST_LOST_IN_TWO_FIGURES * abs(value)


@dataclass(frozen=True)
class OwnWorking:
    """`written` has the cells that the student goes on from, and `ways` the mistakes or routes behind the others."""

    plan: Plan
    variant: Variant
    written: Cells = field(default_factory=dict)
    ways: Ways = field(default_factory=dict)
    _values: dict[str | None, dict[str, Any]] = field(default_factory=dict, init=False)
    _routes: dict[str, list["OwnWorking"]] = field(default_factory=dict, init=False)
    _spreads: dict[str, Spread] = field(default_factory=dict, init=False)

    def supposing(self, ways: Ways) -> "OwnWorking":
        return replace(self, ways={**self.ways, **ways}) if ways else self

    def with_written(self, name: str, column: Mapping[int, Cell]) -> "OwnWorking":
        return replace(self, written={**self.written, name: column}) if column else self

    def values(self, up_to: Step | None = None) -> dict[str, Any]:
        """The student's values. With `up_to`, that step is worked out, whatever was written for it."""
        name = None if up_to is None else up_to.name
        if name not in self._values:
            scope, steps = self._to_work_out(up_to)
            values = carried(scope, steps, mistakes=self.ways, adjust=self._as_written)
            self._values[name] = values if up_to is None else carried(values, [up_to], mistakes=self.ways)
        return self._values[name]

    def expected(self, step: Step, cell: int) -> Any:
        """What the student should have got for one cell, or None if this working gives nothing."""
        column = cells(self.values(step).get(step.name, ()))
        return column[cell] if cell < len(column) else None

    def leads_to(self, step: Step, cell: int, answer: Cell, *, closely: bool = False) -> bool:
        """Whether this working gives the answer, within honest rounding and reading, or `closely` within 1 %."""
        expected = self.expected(step, cell)
        if expected is None:
            return False
        if isinstance(answer, Algebraic):
            return equivalent(answer, expected, {} if closely else self._slack_in(step))
        if isinstance(answer, str):
            return answer == expected or answer in self._other_words(step)
        answer = nearest_form(step.kind, answer, expected)
        low, high = self.variant.ranges[step.name][cell]
        least = 0 if step.kind == "design" else least_tolerance(step, expected)
        if abs(answer - expected) <= max(least, _NOISE * max(abs(expected), high - low)):
            return True
        if closely or abs(answer - expected) > max(abs(expected) / 2, high - low, step.round_up or 0):
            return False
        if not all(is_workable(x) for value in self.values(step).values() for x in cells(value)):
            return False
        low, high = self._spread(step).band(step, cell)
        return low - _NOISE * abs(low) <= answer <= high + _NOISE * abs(high)

    def is_on_course(self, step: Step) -> bool:
        """Whether all before the step is right to three figures, which the key's range has allowed for already."""
        needs = self.plan.may_need[step.name]
        return needs.isdisjoint(self.ways) and all(
            _rounds_alike(self.plan.steps[name], answer, cells(self.variant.values[name])[cell])
            for name in needs & self.written.keys()
            for cell, answer in self.written[name].items()
        )

    def rests_on_impossible(self, step: Step, cell: int) -> bool:
        """Whether this cell would come out otherwise if the impossible values behind it were put right."""
        scope, steps = self._to_work_out(step, written_too=True)
        credible = carried_credibly(self.variant, scope, steps, self.ways, self._as_written)
        column = cells(carried(credible, [step], mistakes=self.ways).get(step.name, ()))
        return column[cell : cell + 1] != (self.expected(step, cell),)

    def void_cells(self, as_written: "OwnWorking") -> frozenset[tuple[str, int]]:
        """The cells of `as_written`, which has the impossible values that this lacks, that are void."""
        scope, steps = as_written._to_work_out(None, written_too=True)
        credible = carried_credibly(self.variant, scope, steps, self.ways, self._as_written)
        return void_cells(self.variant, steps, as_written.values(), credible)

    def misfit(self, answers: Cells) -> float:
        """How far the answers lie from this working. Each adds at most 1."""
        values, total = self.values(), 0.0
        for name, column in answers.items():
            worked = cells(values.get(name, ()))
            for index, answer in column.items():
                expected = worked[index] if index < len(worked) else ""
                if isinstance(answer, Algebraic) and isinstance(expected, Algebraic):
                    total += min(distance(answer.tree, expected), 1)
                elif isinstance(answer, str) or isinstance(expected, str) or not expected:
                    total += answer != expected
                else:
                    total += min(
                        abs(nearest_form(self.plan.steps[name].kind, answer, expected) / expected - 1), 1
                    )
        return total

    def other_routes(self, step: Step) -> list["OwnWorking"]:
        """This working by each route that may have been taken at the step, or at unwritten steps behind it."""
        if step.name not in self._routes:
            self._routes[step.name] = list(self._by_each_route(step))
        return self._routes[step.name]

    def _by_each_route(self, step: Step) -> Iterator["OwnWorking"]:
        open_steps = {step.name, *self._unwritten_behind(step)} if self.plan.routes else set()
        for routes in self.plan.routes.values():
            if taken := {n: r for n, r in applicable(routes, self.variant.values).items() if n in open_steps}:
                yield self.supposing(taken)

    def suspects(self, step: Step) -> Iterator[dict[str, Mistake]]:
        """The declared mistakes that could lie behind an answer to this step, the step's own first."""
        # A choice among a few words matches some mistake by chance, so it is no evidence of an earlier one.
        behind = set() if step.options else self._unwritten_behind(step)
        for declared in sorted(self.plan.mistakes.values(), key=lambda steps: step.name not in steps):
            possible = applicable(declared, self.variant.values)
            suspect = {name: m for name, m in possible.items() if name == step.name or name in behind}
            if step.name in suspect and len(suspect) > 1:
                yield {step.name: suspect[step.name]}
            if suspect:
                yield suspect

    def _is_written(self, name: str) -> bool:
        return len(self.written.get(name, ())) == len(cells(self.variant.values[name]))

    def _to_work_out(
        self, up_to: Step | None, *, written_too: bool = False
    ) -> tuple[dict[str, Any], list[Step]]:
        """The values to start from, and the steps before `up_to` that may differ from the key's."""
        needs = self.plan.steps.keys() if up_to is None else self.plan.may_need[up_to.name]
        scope, changed, steps = dict(self.variant.values), {*self.written, *self.ways}, []
        for name, step in self.plan.steps.items():
            if name in needs and (name in changed or not changed.isdisjoint(step.formula.inputs)):
                changed.add(name)
                if self._is_written(name) and not written_too:
                    scope[name] = self._as_written(step, None)
                else:
                    steps.append(step)
        return scope, steps

    def _as_written(self, step: Step, value: Any) -> Any:
        written, true = self.written.get(step.name), self.variant.values[step.name]
        if not written:
            return value
        if not isinstance(true, tuple):
            return written[0]
        worked = value if isinstance(value, tuple) and len(value) == len(true) else true
        return tuple(written.get(index, cell) for index, cell in enumerate(worked))

    def _spread(self, step: Step) -> Spread:
        if step.name not in self._spreads:
            needs = self._sources_of(step)
            slack = {
                name: {
                    cell: self._slack(self.plan.steps[name], cell, x)
                    for cell, x in self.written[name].items()
                }
                for name in needs & self.written.keys()
            }
            steps = [other for name, other in self.plan.steps.items() if name in needs or other is step]
            self._spreads[step.name] = Spread(
                self.plan, self.values(step), mistakes=self.ways, written=slack, steps=steps
            )
        return self._spreads[step.name]

    def _sources_of(self, step: Step) -> set[str]:
        """What can move a step, by any route. Nothing reaches it through a step that is written down in full."""
        sources: set[str] = set()
        for other in reversed(self.plan.steps.values()):
            if other is step or (other.name in sources and not self._is_written(other.name)):
                way = self.ways.get(other.name) or other
                sources.update(way.formula.inputs, *(route.formula.inputs for route in other.routes))
        return sources - {step.name}

    def _slack(self, step: Step, cell: int, answer: Cell) -> float:
        """A student who writes 0.33 may go on with that, or with the 0.3333 that is in the calculator."""
        true = cells(self.variant.values[step.name])[cell]
        if (
            isinstance(answer, str)
            or isinstance(true, str)
            or step.kind == "exact"
            or math.isclose(answer, true)
        ):
            return 0
        error = abs(as_student_rounds(step, answer) - answer)
        slack: float = error if error > _NOISE * abs(answer) else last_place_error(step, answer)
        if not is_short_for(answer, answer):
            return slack
        is_cut_short = abs(answer - true) < min(
            10.0 ** -decimals_of(answer), 2 * _MOST_LOST_IN_TWO_FIGURES * abs(true)
        )
        return max(
            slack,
            abs(answer - true) if is_cut_short and not step.is_reading else LEAST_TOLERANCE * abs(answer),
        )

    def _slack_in(self, step: Step) -> Slack:
        """How far each result in an expression may be from the one that the student went on with."""
        values, slack = self.values(step), {}
        if all(is_workable(x) for value in values.values() for x in cells(value)):
            for name in self.plan.may_need[step.name] & self.variant.ranges.keys() & values.keys():
                earlier, written = self.plan.steps[name], self.written.get(name, {})
                for index, cell in enumerate(map(float, cells(values[name]))):
                    low, high = self._spread(step).band(earlier, index, with_least=False)
                    unwritten = max(high - cell, cell - low)
                    slack[name, index] = self._slack(earlier, index, cell) if index in written else unwritten
        return slack

    def _other_words(self, step: Step) -> list[str]:
        if step.also is None:
            return []
        values = self.plan.values({**self.variant.values, **self.values(), step.name: self.expected(step, 0)})
        return list(value_or_none(step.also, values) or ())

    def _unwritten_behind(self, step: Step) -> set[str]:
        """The steps that reach this one through no step that is written down in full."""
        behind: set[str] = set()
        pending = [step.name]
        while pending:
            for name in self.plan.steps[pending.pop()].formula.inputs & self.plan.steps.keys() - behind:
                if not self._is_written(name):
                    behind.add(name)
                    pending.append(name)
        return behind - self.ways.keys()


def _rounds_alike(step: Step, answer: Cell, true: Cell) -> bool:
    return bool(as_student_rounds(step, answer) == as_student_rounds(step, true))
