"""What a script earns that makes one declared mistake, and writes down all that it does. Keys and exports print this.

The marks of the values are known without a search, and the rules for the whole part are the marker's own.
"""

from collections.abc import Mapping

from generator.expression.numbers import cells
from generator.marking.marker import entries
from generator.marking.own_working import OwnWorking
from generator.marking.part_rules import MarkedPart, Outcome, part_marks
from generator.marking.verdicts import Entry, Mark, mistaken
from generator.model.plan import Part, Plan
from generator.model.quantities import Mistake
from generator.variant.carrying import applicable
from generator.variant.data import Variant, WrongPath


def made_at(plan: Plan, variant: Variant, path: WrongPath) -> dict[str, Mistake]:
    """The steps at which a mistake is made, in order."""
    mistakes = applicable(plan.mistakes[path.mistake], variant.values)
    return {name: mistake for name, mistake in mistakes.items() if name in path.values}


def marks_after(
    plan: Plan, variant: Variant, marks: Mapping[str, float], part: Part, path: WrongPath
) -> dict[Entry, float]:
    """The marks of each entry of the part's steps. `marks` are the exam's, by step."""
    columns: dict[str, list[Entry]] = {}
    for entry in entries(plan, variant, {step.name: marks[step.name] for step in part.steps}):
        columns.setdefault(entry.name, []).append(entry)
    outcome = Outcome(
        plan, variant, {**variant.values, **path.values}, made_at(plan, variant, path), path.void
    )
    unmarked = MarkedPart(part, columns, {}, outcome)
    done = unmarked.behind([*unmarked.of_steps(part.finals), *unmarked.asides])
    found = part_marks(part, columns, {entry: _mark(entry, outcome, path) for entry in done}, outcome)
    return {entry: found[entry].marks if entry in found else 0 for entry in unmarked.entries}


def _passes(outcome: Outcome, name: str, cell: int, value: float) -> bool:
    """Once the readings are written down, the part of the range that allows for other readings is gone."""
    plan, variant = outcome.plan, outcome.variant
    if not variant.accepts(name, value, cell):
        return False
    if name not in outcome.made or name not in plan.from_readings or plan.steps[name].is_reading:
        return True
    readings = (other for other in plan.needs[name] if other in plan.steps and plan.steps[other].is_reading)
    working = OwnWorking(
        plan, variant, {other: dict(enumerate(cells(variant.values[other]))) for other in readings}
    )
    return working.leads_to(plan.steps[name], cell, value)


def _mark(entry: Entry, outcome: Outcome, path: WrongPath) -> Mark:
    name, cell = entry.name, entry.cell or 0
    if (name, cell) in path.void:
        return Mark(entry, 0, "wrong", is_void=True)
    value = cells(path.values[name])[cell] if name in path.values else None
    # The student writes it as the key prints it.
    if value is None or (
        not isinstance(value, str)
        and _passes(outcome, name, cell, float(outcome.plan.steps[name].numeral(value)))
    ):
        return Mark(entry, entry.out_of, "correct")
    if name in outcome.made:
        return mistaken(entry, outcome.plan.steps[name], outcome.made[name])
    return Mark(entry, entry.out_of, "follow-through")
