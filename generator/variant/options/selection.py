"""Chooses a numeric part's wrong options, so that only working the part out tells which option is right.

A set of options has a cost for each thing that a guesser could use, and for each option that no declared mistake
explains. A short seeded search keeps the cheapest set that it meets.
"""

from collections import Counter
from collections.abc import Callable, Container, Sequence
from itertools import combinations
from typing import NamedTuple

from generator.model.multiple_choice import MultipleChoice
from generator.model.plan import Plan
from generator.model.sampling import Rng
from generator.variant.data import Option, Variant
from generator.variant.options.values import AskedValue, asked_values
from generator.variant.options.workings import RIGHT, Slip, Working, Workings, mistakes_in

_FILLERS, _TRIES_FOR_FILLERS, _CHANGES, _RESTARTS = 24, 200, 40, 3
# The costs, in the order of what matters most.
_CLASH = 1000
_CONSENSUS = 100
_NO_MISTAKE = 40
_NO_SEQUEL = 38
_LAST_ANSWER_UNUSED = 20
_OTHER_RANK = 12
_ANSWERS_UNUSED = 12
_SHORTCUT = 4
_RULED_OUT = 4
_FILLER, _TWO_MISTAKES, _CARRIED_IN = 3, 2, 0.5


class _Comparison(NamedTuple):
    """Of two options: which values are well apart, and how many look alike or are the very same."""

    apart: frozenset[int]
    alike: int
    equal: int


Shape = Callable[[list[Working]], list[Working]]


def _side_by_side(workings: list[Working]) -> list[Working]:
    return workings


def _crossed(workings: list[Working]) -> list[Working]:
    """The first working is also made together with the others. Each option then has as much in common with the
    rest as the right one has, even where a mistake changes few of the values."""
    first, *others = workings
    return [first, *(made for other in others for made in (first | other, other))][: len(workings)]


def _preferred_ranks(count: int, rng: Rng) -> list[int]:
    """Where all mistakes lie on one side, one end is out of reach. The other end takes its place, or else
    the middle options would be the better guess."""
    first, *others = rng.shuffled(range(count))
    is_at_an_end = first in (0, count - 1)
    return [first, *sorted(others, key=lambda rank: not (is_at_an_end and rank == count - 1 - first))]


class Selection:
    """`earlier` are the wrong workings of the question's earlier parts."""

    def __init__(
        self, plan: Plan, variant: Variant, choice: MultipleChoice, earlier: Sequence[Working], rng: Rng
    ) -> None:
        self._plan, self._choice, self._rng = plan, choice, rng
        self._count = len(choice.options)
        self._asked = asked_values(choice, variant)
        self._workings = Workings(plan, variant, choice, self._asked)
        self._declared = self._workings.declared()
        self._sequels = list(filter(self._workings.is_wrong, dict.fromkeys(earlier)))
        self._fillers = self._made_fillers()
        self._ranks = _preferred_ranks(self._count, rng)
        self._ranked = [n for n in rng.shuffled(range(len(self._asked))) if not self._asked[n].step.options]
        total = sum(step.marks for step in choice.working) or 1
        behind = (plan.behind([value.step.name]) for value in self._asked)
        self._effort = [sum(s.marks for s in choice.working if s.name in names) / total for names in behind]
        self._pairs: dict[tuple[Working, Working], _Comparison] = {}
        self._own_costs: dict[Working, float] = {}

    def wrong_workings(self) -> list[Working]:
        """Fewer than were asked for, if there are no more: a yes or a no has one wrong answer."""
        if not (self._declared or self._fillers):
            return []
        shapes = (_side_by_side, _crossed) if self._count > 3 else (_side_by_side,)
        found = []
        for shape in shapes * _RESTARTS:
            found.append(self._searched(shape))
            if found[-1][0] < _OTHER_RANK:  # It has none of the costs that matter.
                break
        _, best = min(found, key=lambda one: one[0])
        kept: list[Working] = []
        for working in filter(self._workings.is_wrong, (*best, *self._declared, *self._fillers)):
            if len(kept) < self._count - 1 and all(self._compared(working, other).apart for other in kept):
                kept.append(working)
        return kept

    def options(self, wrong: Sequence[Working]) -> list[Option]:
        """The right one first. A value that all share is left out, as it would be an answer for nothing."""
        every = (RIGHT, *wrong)
        used = sorted(
            frozenset[int]().union(*(self._compared(*pair).apart for pair in combinations(every, 2)))
        )
        return [
            Option(
                working == RIGHT,
                {self._asked[n].label: (self._workings.values(working) or ())[n] for n in used},
                mistakes_in(working, self._plan),
            )
            for working in every
        ]

    def _made_fillers(self) -> list[Working]:
        """Some start from a mistake, so that the right answer is not always in the thick of them."""
        rng, found = self._rng, list[Working]()
        for attempt in range(_TRIES_FOR_FILLERS):
            working = self._workings.filler(rng, self._count + 1 + attempt / 8)
            if self._declared and rng.uniform() < 0.25:
                working |= rng.choice(self._declared)
            if self._workings.is_wrong(working):
                found.append(working)
            if len(found) == _FILLERS:
                break
        return found

    def _any_working(self) -> Working:
        kinds = (self._declared, self._fillers, self._fillers, self._sequels)
        return self._rng.choice(self._rng.choice([kind for kind in kinds if kind]))

    def _searched(self, shape: Shape) -> tuple[float, list[Working]]:
        chosen = [self._any_working() for _ in range(self._count - 1)]
        if self._declared:
            chosen[0] = self._rng.choice(self._declared)
        cost = self._cost(shape(chosen))
        for _ in range(_CHANGES):
            trial = list(chosen)
            trial[self._rng.integer(0, len(trial) - 1)] = self._any_working()
            shaped = shape(trial)
            if sum(map(self._own_cost, shaped)) <= cost and (new := self._cost(shaped)) <= cost:
                chosen, cost = trial, new
        return cost, shape(chosen)

    def _compared(self, one: Working, other: Working) -> _Comparison:
        if (one, other) not in self._pairs:
            values = (self._workings.values(working) or () for working in (one, other))
            rows = list(zip(self._asked, *values, strict=True))
            apart = frozenset(n for n, row in enumerate(rows) if AskedValue.are_apart(*row))
            alike = sum(AskedValue.look_alike(*row) for row in rows)
            equal = sum(x == y for _, x, y in rows)
            self._pairs[one, other] = self._pairs[other, one] = _Comparison(apart, alike, equal)
        return self._pairs[one, other]

    def _cost(self, wrong: list[Working]) -> float:
        every = [RIGHT, *(working for working in wrong if self._workings.values(working))]
        clashes = (
            len(wrong) + 1 - len(every) + sum(not self._compared(*p).apart for p in combinations(every, 2))
        )
        if clashes:
            return _CLASH * clashes + sum(map(self._own_cost, wrong))
        rows = [[self._compared(one, other) for other in every if other != one] for one in every]
        likeness = [sum(c.alike for c in row) for row in rows], [sum(c.equal for c in row) for row in rows]
        # The chances of guessers who take the option that has most in common with the others, or least.
        guesses = [(own[0] == end) / own.count(end) for own in likeness for end in (max(own), min(own))]
        telling = frozenset.intersection(*(self._compared(RIGHT, working).apart for working in wrong))
        # A value on which nearly all options agree is as good as given away.
        apart_from_right = Counter(n for working in wrong for n in self._compared(RIGHT, working).apart)
        use = [min(apart_from_right[n] / (self._count // 2), 1) ** 2 for n in range(len(self._asked))]
        last = max(
            share for value, share in zip(self._asked, use, strict=True) if value.step is self._asked[-1].step
        )
        costs = (
            _CONSENSUS * max(max(guesses) - 1 / self._count, 0),
            0 if min(guesses) else _RULED_OUT,
            _OTHER_RANK * self._rank_missed(every, apart_from_right),
            _ANSWERS_UNUSED * (1 - sum(use) / len(use)),
            _LAST_ANSWER_UNUSED * (1 - last),
            _SHORTCUT * (1 - min((self._effort[n] for n in telling), default=1)),
            _NO_MISTAKE if self._declared and not any(w in self._declared for w in wrong) else 0,
            # Or the right options of two parts would be the only pair that fit each other.
            _NO_SEQUEL if self._sequels and not any(w in self._sequels for w in wrong) else 0,
        )
        return sum(costs) + sum(map(self._own_cost, wrong))

    def _rank_missed(self, every: list[Working], used: Container[int]) -> int:
        """How far down this paper's order of preference the right value's rank stands."""
        column = next((n for n in self._ranked if n in used), None)
        if column is None:
            return 0
        right, *others = (float((self._workings.values(working) or ())[column]) for working in every)
        lowest, highest = sum(x < right for x in others), sum(x <= right for x in others)
        return min(self._ranks.index(rank) for rank in range(lowest, highest + 1))

    def _own_cost(self, working: Working) -> float:
        """A little chance in it varies the options from paper to paper."""
        if working not in self._own_costs:
            ids = mistakes_in(working, self._plan)
            cost: float = _FILLER + sum(isinstance(c, Slip) and isinstance(c.change, str) for c in working)
            if ids:
                cost = _TWO_MISTAKES if len(ids) > 1 else 0 if self._workings.is_own(ids[0]) else _CARRIED_IN
            self._own_costs[working] = cost + self._rng.uniform()
        return self._own_costs[working]
