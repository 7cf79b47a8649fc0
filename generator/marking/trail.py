"""A student's own working, rebuilt from the values that were written down."""

from collections.abc import Iterator, Mapping
from typing import Any

from generator.model.numbers import Cell, cells
from generator.model.plan import Plan
from generator.model.quantities import Mistake, Step
from generator.variant.carrying import applicable, carried
from generator.variant.data import Variant
from generator.variant.ranges import LEAST_TOLERANCE, Spread

# A slip between metres and millimetres is a factor of 1000, and is still a slip.
_ABSURD_FACTOR = 2000


def is_absurd(step: Step, answer: Cell, true: Cell) -> bool:
    """Whether going on from this answer would show nothing: it is zero, impossible or far out of scale."""
    if isinstance(answer, str) or isinstance(true, str) or true == 0:
        return False
    impossible = step.possible.broken_by(answer) if step.possible else answer * true < 0
    return bool(impossible) or not 1 / _ABSURD_FACTOR < abs(answer / true) < _ABSURD_FACTOR


class Trail:
    """`written` has the cells that the student goes on from, and `made` the mistakes in unwritten steps."""

    def __init__(self, plan: Plan, variant: Variant) -> None:
        self._plan, self._variant = plan, variant
        self.written: dict[str, dict[int, Cell]] = {}
        self.made: dict[str, Mistake] = {}

    def values(self, also: Mapping[str, Mistake] | None = None, up_to: Step | None = None) -> dict[str, Any]:
        plan = self._plan
        steps = [
            s
            for name, s in plan.steps.items()
            if up_to is None or s is up_to or name in plan.needs[up_to.name]
        ]
        givens = {name: self._variant.values[name] for name in plan.givens}
        return carried(givens, steps, mistakes={**self.made, **(also or {})}, adjust=self._as_written)

    def _as_written(self, step: Step, value: Any) -> Any:
        written, true = self.written.get(step.name), self._variant.values[step.name]
        if not written:
            return value
        if not isinstance(true, tuple):
            return written[0]
        worked = value if isinstance(value, tuple) and len(value) == len(true) else true
        return tuple(written.get(index, cell) for index, cell in enumerate(worked))

    def leads_to(
        self, step: Step, cell: int, answer: Cell, also: Mapping[str, Mistake] | None = None
    ) -> bool:
        """Whether the working so far, with the mistakes in `also`, gives this answer."""
        values = self.values(also, step)
        column = cells(values.get(step.name, ()))
        if cell >= len(column):
            return False
        expected: Any = column[cell]
        if isinstance(answer, str):
            return bool(answer == expected)
        if expected == 0 and not also:
            return False  # An earlier slip has made the step trivial.
        error = abs(answer - expected)
        if error <= LEAST_TOLERANCE * abs(expected):
            return True
        low, high = self._variant.ranges[step.name][cell]
        if error > max(abs(expected) / 2, high - low):
            return False
        fixed = {
            name for name, written in self.written.items() if len(written) == len(cells(values.get(name, ())))
        }
        return bool(
            error <= Spread(self._plan, values, fixed, {**self.made, **(also or {})}).width(step, cell)
        )

    def suspects(self, step: Step) -> Iterator[dict[str, Mistake]]:
        """The declared mistakes that could lie behind an answer to this step, the step's own first."""
        behind = self._plan.needs[step.name] - self.written.keys() - self.made.keys()
        for declared in sorted(self._plan.mistakes.values(), key=lambda steps: step.name not in steps):
            possible = applicable(declared, self._variant.values)
            if suspect := {name: m for name, m in possible.items() if name == step.name or name in behind}:
                yield suspect
