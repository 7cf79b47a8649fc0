"""What a handed-out site offers: each question of the exams, as they set it, in its forms and a number of variants."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.exam.currency import priced
from generator.exam.definition import Exam, Section, Slot
from generator.model.question import Question
from generator.practice.exercise import Exercise
from generator.variant.bank import load
from generator.variant.forms import as_chosen
from generator.variant.us_units import in_units


def single_questions(exams: Sequence[Exam]) -> dict[str, list[Exam]]:
    """By question, an exam of it alone for each form on offer, with the parts, marks and data of the first to set that."""
    found: dict[str, dict[object, Exam]] = {}
    for exam in exams:
        for id, question in exam.questions.items():
            slots = [slot for section in exam.sections for slot in section.slots if question in slot.pool]
            for form in _forms(exam, question, slots):
                section = Section(tuple(replace(slot, pool=(form,)) for slot in slots))
                alone = replace(exam, title=form.title, sections=(section,), optional=(), path=None)
                found.setdefault(id, {}).setdefault(form.choice, priced(alone, exam.currency))
    return {id: list(forms.values()) for id, forms in found.items()}


def _forms(exam: Exam, question: Question, slots: list[Slot]) -> list[Question]:
    if not question.forms or not all(slot.any_form and not slot.multiple_choice for slot in slots):
        return [question]
    choices = (replace(question.choice, name=name) for name in question.forms)
    return [in_units(as_chosen(load(question.path), choice), exam.units) for choice in choices]


def exercises(forms: Sequence[Exam], count: int, seed: int) -> Iterator[Exercise]:
    """`count` of each form, less those that would only repeat an earlier one."""
    for exam in forms:
        seen = []
        for number in range(count):
            exercise = Exercise(exam, f"{seed}:{number}")
            variant = exercise.paper.items[0].variant
            if (drawn := (variant.values, variant.choices)) not in seen:
                seen.append(drawn)
                yield exercise
