"""Turns numeric parts into multiple choice.

The part keeps its wording, tables and figures. Its steps become unmarked working, and one step that is answered with a
letter takes their marks. The draw is that of the question as written.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from generator.errors import InputError, nearest
from generator.exam.definition import Exam, Slot
from generator.exam.schema import MultipleChoiceTable, QuestionTable
from generator.model.expressions import Expression
from generator.model.multiple_choice import MultipleChoice
from generator.model.plan import Marked, Part, Plan
from generator.model.quantities import Step

Settings = tuple[tuple[str, int, bool], ...]
"""For each part: its id, the number of options, and whether the letter takes all of its marks."""


def can_be_lettered(part: Part) -> bool:
    """Whether its final answers are numbers or a decision's words, and none of its marks are for an expression."""
    has_expression = any(isinstance(step, Expression) for step in part.steps)
    return bool(part.steps) and all(type(step) is Step for step in part.finals) and not has_expression


def check_setting(
    table: MultipleChoiceTable | None, slots: Sequence[Slot], regimes: Mapping[str, str]
) -> None:
    """Refuses a setting that would change nothing, or that lists a part which it cannot change."""
    if table is None:
        return
    parts = [
        part
        for slot in slots
        for question in slot.pool
        for regime in ([regimes[question.id]] if question.id in regimes else question.regime_names)
        for id, part in question.plan(regime).parts.items()
        if slot.parts is None or id in slot.parts
    ]
    known, numeric = {part.id for part in parts}, {part.id for part in parts if can_be_lettered(part)}
    for id in table.parts or ():
        if id not in known:
            raise InputError(f"there is no part '{id}' here. {nearest(id, known)}")
        if id not in numeric:
            raise InputError(
                f"part '{id}' has no numeric answer to make options from, or asks for an expression. "
                "Leave it out of the list."
            )
    if not numeric:
        raise InputError("no part here has a numeric answer to make options from. Leave multiple_choice out.")


def inherited(table: QuestionTable, slots: Sequence[Slot], regimes: Mapping[str, str]) -> tuple[Slot, ...]:
    """A question's setting holds for those of its items that have none, not even `false`."""
    check_setting(table.multiple_choice, slots, regimes)
    return tuple(
        slot
        if "multiple_choice" in item.model_fields_set
        else replace(slot, multiple_choice=table.multiple_choice)
        for item, slot in zip(table.item, slots, strict=True)
    )


def as_multiple_choice(exam: Exam, options: int) -> Exam:
    """With every numeric part set so."""
    table = MultipleChoiceTable(options=options)
    check_setting(table, [slot for section in exam.sections for slot in section.slots], exam.regimes)
    sections = (
        replace(section, slots=tuple(replace(slot, multiple_choice=table) for slot in section.slots))
        for section in exam.sections
    )
    return replace(exam, sections=tuple(sections))


def plan_as_set(plan: Plan, slots: Iterable[Slot]) -> Plan:
    """The plan as the places of its question in an exam set it."""
    settings = tuple(
        (id, table.options, table.letter_only)
        for slot in slots
        if (table := slot.multiple_choice)
        for id, part in plan.parts.items()
        if _is_chosen(id, slot, table) and can_be_lettered(part)
    )
    return _with_letters(plan, settings) if settings else plan


def _is_chosen(id: str, slot: Slot, table: MultipleChoiceTable) -> bool:
    return all(listed is None or id in listed for listed in (slot.parts, table.parts))


# Parts are compared by identity, so all papers of an exam must get the same ones.
@lru_cache(maxsize=512)
def _with_letters(plan: Plan, settings: Settings) -> Plan:
    parts: dict[object, Part] = {}
    sequence = list(plan.sequence)
    for id, count, letter_only in settings:
        part = plan.parts[id]
        name = id.replace("-", "_") + "_option"
        while name in plan.marked or name in plan.quantities:
            name += "_"
        taken = part.marked if letter_only else part.steps
        choice = MultipleChoice(
            name,
            count,
            marks=sum(item.marks for item in taken),
            working=part.steps,
            asked=part.finals,
            letter_only=len(taken) > len(part.steps),
        )
        choice.place = part.place
        rest = (item for item in part.items if not (isinstance(item, Marked) and item in taken))
        parts[part] = replace(part, items=(choice, *rest))
        sequence.insert(sequence.index(part.steps[-1]) + 1, choice)
    return plan.with_contents(sequence, (parts.get(item, item) for item in plan.body))
