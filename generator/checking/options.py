"""Makes the options of the parts that an exam sets as multiple choice, as a build would."""

from collections.abc import Iterator
from dataclasses import replace

from generator.checking.audit import Fault
from generator.errors import InputError
from generator.exam.definition import Exam, Section, Slot
from generator.exam.paper import Sitting
from generator.model.question import Question

_MOST_SEEDS = 20


def lettered_slots(exam: Exam, question: Question) -> tuple[Slot, ...]:
    slots = (slot for section in exam.sections for slot in section.slots if slot.multiple_choice)
    return tuple(
        replace(slot, pool=(question,)) for slot in slots if any(q.id == question.id for q in slot.pool)
    )


def option_faults(exam: Exam, question: Question, seeds: int) -> Iterator[Fault]:
    slots = lettered_slots(exam, question)
    for seed in range(1, min(seeds, _MOST_SEEDS) + 1) if slots else ():
        try:
            Sitting(replace(exam, sections=(Section(slots),)), seed).paper("variant:1")
        except InputError as error:
            yield Fault("options", "", str(error))
            return
