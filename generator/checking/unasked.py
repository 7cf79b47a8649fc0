"""Marks that a student would get without earning them."""

from collections.abc import Iterator

from generator.checking.audit import Fault
from generator.model.question import Question


def unasked_faults(question: Question) -> Iterator[Fault]:
    """A right final answer earns all of its part's steps, so each must be an answer or lead to one."""
    for plan in map(question.plan, question.regime_names):
        needed = plan.behind(step.name for part in plan.parts.values() for step in part.finals)
        for part in plan.parts.values():
            for step in (step for step in part.steps if step.marks and step.name not in needed):
                finals = " and ".join(final.name for final in part.finals)
                yield Fault(
                    "unasked",
                    step.name,
                    f"{step.place}: {step.name} has marks, but it is not asked for and no answer uses it, so "
                    f"{finals} alone would earn them. Add ask=True to every answer of the part, or remove its marks.",
                )
