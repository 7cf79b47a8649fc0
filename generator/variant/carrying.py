"""Carries a changed value through the later steps. Ranges, mistakes and follow-through all rest on this."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from generator.expression.formula import Refuse, Scope, Undefined
from generator.model.plan import Plan
from generator.model.quantities import Mistake, Step

Adjust = Callable[[Step, Any], Any]
"""Changes a step's value once it is worked out: rounds it, or puts in what a student wrote."""


def carried(
    scope: Scope,
    steps: Iterable[Step],
    *,
    mistakes: Mapping[str, Mistake] | None = None,
    adjust: Adjust | None = None,
) -> dict[str, Any]:
    """The values after working `steps` out again. A step that then has no value is left out."""
    values = dict(scope)
    for step in steps:
        formula = mistakes[step.name].formula if mistakes and step.name in mistakes else step.formula
        try:
            value = formula(values)
        except (Undefined, Refuse, KeyError):
            value = None
        if adjust:
            value = adjust(step, value)
        if value is None:
            values.pop(step.name, None)
        else:
            values[step.name] = value
    return values


def applicable(mistakes: Mapping[str, Mistake], scope: Scope) -> dict[str, Mistake]:
    return {name: m for name, m in mistakes.items() if m.when is None or m.when.holds(scope)}


def touched_by(plan: Plan, names: Iterable[str]) -> list[Step]:
    """These steps and all that rest on them, in order."""
    changed = set(names)
    return [step for name, step in plan.steps.items() if name in changed or changed & plan.needs[name]]
