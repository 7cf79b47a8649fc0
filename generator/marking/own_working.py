"""A student's own working, rebuilt from the values that were written down."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from generator.expression.numbers import Cell, cells, round_figures
from generator.model.plan import Plan
from generator.model.quantities import Mistake, Step
from generator.variant.carrying import applicable, carried
from generator.variant.data import Variant
from generator.variant.ranges import LEAST_TOLERANCE, Spread

Cells = dict[str, dict[int, Cell]]
"""Values by step, and by cell from 0."""

# A slip between metres and millimetres is a factor of 1000, and is still a slip.
_ABSURD_FACTOR = 2000
# No range can be worked out for values near the ends of floating point.
_SMALLEST, _LARGEST = 1e-100, 1e100
# What floating point leaves of a zero, as a share of the accepted range.
_NOISE = 1e-9
# Rounding to two figures can hide up to 5 %, which is too like a slip.
_MOST_LOST_IN_TWO_FIGURES = 0.025


def is_absurd(step: Step, answer: Cell, true: Cell) -> bool:
    """Whether going on from this answer would show nothing: it is zero, impossible or far out of scale."""
    if isinstance(answer, str) or isinstance(true, str):
        return False
    impossible = replace(step.possible, min_cells=1).broken_by(answer) if step.possible else answer * true < 0
    in_scale = 1 / _ABSURD_FACTOR < abs(answer / true) < _ABSURD_FACTOR if true else _is_workable(answer)
    return bool(impossible) or not in_scale


def is_short_for(answer: Cell, value: Cell) -> bool:
    """Whether the answer is the value rounded to two figures."""
    if isinstance(answer, str) or isinstance(value, str) or not _is_workable(value):
        return False
    return answer == round_figures(value, 2) and abs(answer - value) <= _MOST_LOST_IN_TWO_FIGURES * abs(value)


def _is_workable(cell: Cell) -> bool:
    return isinstance(cell, str) or cell == 0 or _SMALLEST < abs(cell) < _LARGEST


@dataclass(frozen=True)
class OwnWorking:
    """`written` has the cells that the student goes on from, and `made` the mistakes behind the others."""

    plan: Plan
    variant: Variant
    written: Cells = field(default_factory=dict)
    made: dict[str, Mistake] = field(default_factory=dict)

    def supposing(self, mistakes: Mapping[str, Mistake]) -> "OwnWorking":
        return replace(self, made={**self.made, **mistakes})

    def with_a_third_figure(self, step: Step) -> Iterator["OwnWorking"]:
        """This working with a little more, or less, in each wrong two-figure value that the step rests on."""
        for name in self.plan.needs[step.name] & self.written.keys():
            for cell, value in self.written[name].items():
                if (
                    not isinstance(value, str)
                    and is_short_for(value, value)
                    and not self.variant.accepts(name, value, cell)
                ):
                    for factor in (1 - LEAST_TOLERANCE, 1 + LEAST_TOLERANCE):
                        column = {**self.written[name], cell: value * factor}
                        yield replace(self, written={**self.written, name: column})

    def values(self, up_to: Step | None = None) -> dict[str, Any]:
        """The student's values. With `up_to`, that step is worked out, whatever was written for it."""
        needs = self._needs(up_to) if up_to is not None else self.plan.steps.keys()
        known = {
            name: value
            for name, value in self.variant.values.items()
            if name in needs or name in self.plan.givens
        }
        changed, steps = {*self.written, *self.made}, []
        for name, step in self.plan.steps.items():
            if name in needs and (name in changed or not changed.isdisjoint(step.formula.inputs)):
                changed.add(name)
                steps.append(step)
        values = carried(known, steps, mistakes=self.made, adjust=self._as_written)
        return values if up_to is None else carried(values, [up_to], mistakes=self.made)

    def _needs(self, step: Step) -> frozenset[str]:
        """A mistake's formula may use values that the right one does not."""
        needs = self.plan.needs[step.name]
        for name in reversed(self.plan.steps if self.made else {}):
            if name in self.made and (name == step.name or name in needs):
                inputs = self.made[name].formula.inputs
                needs = needs.union(inputs, *(self.plan.needs.get(used, ()) for used in inputs))
        return needs

    def _as_written(self, step: Step, value: Any) -> Any:
        written, true = self.written.get(step.name), self.variant.values[step.name]
        if not written:
            return value
        if not isinstance(true, tuple):
            return written[0]
        worked = value if isinstance(value, tuple) and len(value) == len(true) else true
        return tuple(written.get(index, cell) for index, cell in enumerate(worked))

    def leads_to(self, step: Step, cell: int, answer: Cell) -> bool:
        """Whether this working gives the answer, to within honest rounding."""
        values = self.values(step)
        column = cells(values.get(step.name, ()))
        if cell >= len(column):
            return False
        expected: Any = column[cell]
        if isinstance(answer, str) or isinstance(expected, str):
            return answer == expected or answer in self._other_words(step, values)
        error = abs(answer - expected)
        low, high = self.variant.ranges[step.name][cell]
        if error <= max(LEAST_TOLERANCE * abs(expected), _NOISE * (high - low)):
            return True
        if error > max(abs(expected) / 2, high - low):
            return False
        if not all(_is_workable(cell) for value in values.values() for cell in cells(value)):
            return False
        # Right values that are written down count as data, whose rounding moves nothing.
        rounded = [
            s
            for name, s in self.plan.steps.items()
            if s is step or (name in values and not self._is_right(name))
        ]
        spread = Spread(
            Plan(self.plan.regime, rounded, ()), values, self.written.keys() - {step.name}, self.made
        )
        return bool(error <= spread.width(step, cell))

    def _is_right(self, name: str) -> bool:
        """Whether the step is written in full and accepted, as is all that is written behind it."""
        behind = self.plan.needs[name]
        return (
            len(self.written.get(name, ())) == len(cells(self.variant.values[name]))
            and behind.isdisjoint(self.made)
            and all(
                self.variant.accepts(other, answer, cell)
                for other in (name, *behind)
                for cell, answer in self.written.get(other, {}).items()
            )
        )

    def _other_words(self, step: Step, values: Mapping[str, Any]) -> list[str]:
        if step.also is None:
            return []
        return list(step.also(self.plan.values({**self.variant.values, **self.values(), **values})))

    def misfit(self, answers: Cells) -> float:
        """How far the answers lie from this working. Each adds at most 1."""
        values, total = self.values(), 0.0
        for name, column in answers.items():
            worked = cells(values.get(name, ()))
            for index, answer in column.items():
                expected = worked[index] if index < len(worked) else ""
                if isinstance(answer, str) or isinstance(expected, str) or not expected:
                    total += answer != expected
                else:
                    total += min(abs(answer / expected - 1), 1)
        return total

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

    def _unwritten_behind(self, step: Step) -> set[str]:
        """The steps that reach this one through no step that is written down in full."""
        behind: set[str] = set()
        pending = [step.name]
        while pending:
            for name in self.plan.steps[pending.pop()].formula.inputs & self.plan.steps.keys() - behind:
                if len(self.written.get(name, ())) < len(cells(self.variant.values[name])):
                    behind.add(name)
                    pending.append(name)
        return behind - self.made.keys()
