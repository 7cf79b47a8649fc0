"""An exam as one file for an LMS, with an account of what that file could not carry."""

from dataclasses import dataclass
from typing import Literal

from generator.exam.definition import Exam
from generator.export.boxes import essay_steps
from generator.export.groups import Group, Grouping
from generator.export.moodle import Moodle
from generator.export.moodle_files import split
from generator.export.qti import Qti
from generator.export.stakes import by_question, gain_of_a_guess
from generator.expression.numbers import marks_text


@dataclass(frozen=True)
class Export:
    """`content` is the whole export. `parts` hold the same in smaller files, if it is over Moodle's limit."""

    content: bytes
    groups: list[Group]
    notes: list[str]
    parts: list[bytes]


def export(
    exam: Exam,
    to: Literal["moodle", "qti"],
    variants: int,
    seed: int,
    *,
    follow_through: int = 50,
    limit: int = 2_000_000,
) -> Export:
    """`follow_through` is in per cent, and `limit` in bytes, with 0 for none. Both are for Moodle."""
    grouping = Grouping(exam, seed, variants, one_box=to == "qti")
    writer = Qti(grouping) if to == "qti" else Moodle(grouping, follow_through / 100)
    notes = list(writer.notes())
    parts = (
        split(writer.quiz, limit) if isinstance(writer, Moodle) and 0 < limit < len(writer.content) else []
    )
    if large := [str(number) for number, part in enumerate(parts, start=1) if len(part) > limit]:
        notes.append(
            f"The upload limit, in part {', '.join(large)}: one question is over it, and cannot be split. "
            "Use smaller pictures, or have the limit raised."
        )
    if guesses := by_question(grouping.groups, gain_of_a_guess):
        notes.append(
            "The working behind a choice. A right choice earns its marks too, so a guess can earn this many "
            f"more than on the key: {guesses}."
        )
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
    return Export(writer.content, grouping.groups, notes, parts)
