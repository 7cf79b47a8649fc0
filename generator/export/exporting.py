"""An exam as one file for an LMS, with an account of what that file could not carry."""

from dataclasses import dataclass
from typing import Literal

from generator.exam.definition import Exam
from generator.export.boxes import essay_steps
from generator.export.groups import Group, Grouping
from generator.export.moodle import Moodle
from generator.export.qti import Qti
from generator.expression.numbers import marks_text


@dataclass(frozen=True)
class Export:
    content: bytes
    groups: list[Group]
    notes: list[str]


def export(exam: Exam, to: Literal["moodle", "qti"], variants: int, seed: int) -> Export:
    grouping = Grouping(exam, seed, variants, one_box=to == "qti")
    writer = Qti(grouping) if to == "qti" else Moodle(grouping)
    notes = list(writer.notes())
    essays = [
        f"{group.place} ({marks_text(group.marks)})"
        for group in grouping.groups
        if not (task := group.items[0].task).boxes
        and task.has_calculations
        and any(len(part.steps) < len(part.marked) for part in task.parts)
    ]
    if essays:
        notes.append(
            f"Drawings and words beside the boxes. Their marks are in essays named 'written': {', '.join(essays)}. "
            "An essay is drawn apart from its boxes, so it states its own data."
        )
    formulas = [
        group.place
        for group in grouping.groups
        if any(not item.task.boxes and any(map(essay_steps, item.task.parts)) for item in group.items)
    ]
    if formulas:
        notes.append(
            "Answers that are expressions, which the LMS cannot test for equivalence. They are in essays named 'written', "
            f"with the model answer, for a person to mark: {', '.join(formulas)}."
        )
    notes += grouping.notes
    notes += [
        f"The choice of any {group.count} of {', '.join(group.options)}: an LMS quiz counts every question in it. All are "
        f"exported. Put {group.count} of them in the quiz, or let the LMS draw that many."
        for group in exam.optional
    ]
    notes.append("The cover: set the time allowed, the instructions and the permitted aids in the LMS.")
    return Export(writer.content, grouping.groups, notes)
