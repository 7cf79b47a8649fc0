"""The wrong workings that a numeric part's options may come from.

A working is a set of causes: declared mistakes, and made-up slips that fill the places left. Each is carried through
the later steps, so that the values of one option agree with each other as a student's would.
"""

from collections.abc import Sequence
from itertools import permutations
from typing import Any, NamedTuple

from generator.expression.numbers import Cell, cells
from generator.model.kinds import PLANES
from generator.model.multiple_choice import MultipleChoice
from generator.model.plan import Plan
from generator.model.quantities import Mistake, Step
from generator.model.sampling import Rng
from generator.variant.carrying import applicable, carried, touched_by
from generator.variant.credibility import impossibility
from generator.variant.data import Variant
from generator.variant.options.values import AskedValue, other_word, slipped


class Slip(NamedTuple):
    """A step that is out by a share of its value, or a decision that has another word."""

    step: str
    change: float | str


Working = frozenset[str | Slip]
RIGHT: Working = frozenset()
Values = tuple[Cell, ...]

# As natural logarithms of a ratio.
_USUAL_GAP, _LARGEST_SLIP, _CLEARLY_LARGER = 0.18, 2.5, 0.15


def mistakes_in(working: Working, plan: Plan) -> tuple[str, ...]:
    """The ids of its mistakes, if those alone explain it."""
    ids = tuple(id for id in plan.mistakes if id in working)
    return ids if len(ids) == len(working) else ()


class Workings:
    def __init__(self, plan: Plan, variant: Variant, choice: MultipleChoice, asked: list[AskedValue]) -> None:
        self._plan, self._variant, self._asked = plan, variant, asked
        self._behind = plan.behind(value.step.name for value in asked)
        self._own = [step for step in choice.working if step.name in self._behind]
        self._values: dict[Working, Values | None] = {}
        self.right: Values = tuple(value.shown(value.true) for value in asked)

    def values(self, working: Working) -> Values | None:
        """What its option shows, or None if it is impossible."""
        if working not in self._values:
            self._values[working] = self._worked(working)
        return self._values[working]

    def is_wrong(self, working: Working) -> bool:
        """Whether it is possible, and well apart from every right answer."""
        values = self.values(working)
        return values is not None and any(map(AskedValue.are_apart, self._asked, self.right, values))

    def declared(self) -> list[Working]:
        """The part's own mistakes and those that are carried in. One that costs nothing is no wrong answer."""
        ids = (path.mistake for path in self._variant.wrong)
        costly = (
            id
            for id in ids
            if any(self._plan.steps[name].share_kept(m) < 1 for name, m in self._plan.mistakes[id].items())
        )
        return list(filter(self.is_wrong, (frozenset([id]) for id in costly)))

    def is_own(self, id: str) -> bool:
        return any(step.name in self._plan.mistakes[id] for step in self._own)

    def filler(self, rng: Rng, stretch: float) -> Working:
        """Slips in one step, or in many of the final answers. `stretch` is their largest size, in least gaps."""
        finals = list(dict.fromkeys(value.step for value in self._asked))
        names = {step.name for step in finals}
        steps = [rng.choice(self._own if rng.uniform() < 0.5 else finals)]
        if len(finals) > 1 and rng.uniform() < 0.5:
            # Those that rest on other final answers follow by themselves.
            steps += [s for s in finals if not names & self._plan.needs[s.name] and rng.uniform() < 0.8]
        return frozenset(self._slip(step, rng, stretch) for step in dict.fromkeys(steps))

    def _slip(self, step: Step, rng: Rng, stretch: float) -> Slip:
        if step.options:
            return Slip(step.name, other_word(step, self._variant.values[step.name], rng))
        reached = (
            v for v in self._asked if step.name in self._plan.behind([v.step.name]) and not v.step.options
        )
        gaps = [v.gap / (90 if v.step.kind in PLANES else abs(v.true) or 10) for v in reached]
        largest = min(_USUAL_GAP * stretch, _LARGEST_SLIP)
        size = min(
            rng.choice(gaps or [_USUAL_GAP]) * rng.uniform(1.1, stretch), largest * rng.uniform(0.4, 1)
        )
        return Slip(step.name, size * rng.choice((-1, 1)))

    def _worked(self, working: Working) -> Values | None:
        plan, variant = self._plan, self._variant
        mistakes: dict[str, Mistake] = {}
        for id in (cause for cause in working if isinstance(cause, str)):
            made = applicable(plan.mistakes[id], variant.values)
            if made.keys() & mistakes.keys():
                return None
            mistakes |= made
        slips = sorted((cause for cause in working if isinstance(cause, Slip)), key=repr)

        def with_slips(step: Step, value: Any) -> Any:
            for change in (slip.change for slip in slips if slip.step == step.name and value is not None):
                value = change if isinstance(change, str) else slipped(step, value, change)
            return value

        touched = touched_by(plan, [*mistakes, *(slip.step for slip in slips)])
        steps = [step for step in touched if step.name in self._behind]
        scope = carried(variant.values, steps, mistakes=mistakes, adjust=with_slips)
        for step in steps:
            column = cells(scope.get(step.name, ()))
            if len(column) != len(cells(variant.values[step.name])) or any(
                impossibility(variant, step, index, cell, scope) for index, cell in enumerate(column)
            ):
                return None
        values = tuple(value.shown(cells(scope[value.step.name])[value.cell]) for value in self._asked)
        unslipped = self.values(working - set(slips)) if slips else None
        return values if unslipped is None or self._keeps_order(unslipped, values) else None

    def _keeps_order(self, before: Sequence[Any], after: Sequence[Any]) -> bool:
        """A made-up D10 must not come out above D30."""
        return all(
            after[i] > after[j]
            for (i, one), (j, other) in permutations(enumerate(self._asked), 2)
            if one.step.unit and one.step.unit == other.step.unit and one.step is not other.step
            if one.step.kind not in PLANES and before[i] - before[j] > _CLEARLY_LARGER * abs(before[j])
        )
