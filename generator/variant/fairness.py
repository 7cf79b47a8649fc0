"""Which reasons for drawing again still hold.

A condition of fairness usually holds to the last attempt. Two kinds give way. A weakness of the ranges does, so
that a question which cannot avoid it still builds, and `check` reports it. And a lecturer's own laboratory readings
cannot be drawn again, nor do they come from the hidden soil, so conditions that they cannot meet are set aside.
"""

from collections import Counter
from collections.abc import Collection, Mapping

from generator.model.plan import Plan
from generator.model.quantities import Given
from generator.model.sampling import Choice, Derived, Sampler, Simulated

_TRIES_AGAINST_A_WEAKNESS = 40
_TRIES_WITH_OWN_READINGS = 100


class Fairness:
    """For one draw, with the `samplers` that an exam puts in place of the question's own."""

    def __init__(self, plan: Plan, samplers: Mapping[str, Sampler]) -> None:
        self._plan = plan
        self._tries: Counter[str] = Counter()
        givens = {name: given for name, given in plan.quantities.items() if isinstance(given, Given)}
        self._hidden = {name for name, given in givens.items() if given.hidden}
        listed = {name for name, sampler in samplers.items() if isinstance(sampler, Choice)}
        simulated = {name for name in listed if isinstance(givens[name].sampler, Simulated | Derived)}
        self._own_readings = simulated if self._hidden else set()
        in_force = {name: samplers.get(name, given.sampler) for name, given in givens.items()}
        self._drawn = {n for n, s in in_force.items() if not isinstance(s, Choice) or len(s.options) > 1}

    def insists(self, reason: str, names: Collection[str]) -> bool:
        """Whether to draw again for a condition that has failed on these givens and steps."""
        if not self._own_readings:
            return True
        behind = self._plan.behind(names)
        if not behind.isdisjoint(self._hidden):
            return False
        if behind.isdisjoint(self._own_readings):
            return True
        self._tries[reason] += 1
        return not behind.isdisjoint(self._drawn) and self._tries[reason] <= _TRIES_WITH_OWN_READINGS

    def avoids_weakness(self) -> bool:
        self._tries[""] += 1
        return bool(self._drawn) and self._tries[""] <= _TRIES_AGAINST_A_WEAKNESS
