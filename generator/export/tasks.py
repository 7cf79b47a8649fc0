"""Cuts a paper's question into what an LMS can ask: boxes that it marks, and essays that a person does."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import groupby

from generator.document.solution import CELLS_WORKED_IN_FULL
from generator.exam.paper import Paper, Placed
from generator.export.boxes import Box, as_fraction, boxes_of, essay_steps
from generator.model.plan import Marked, Part
from generator.model.quantities import Step


def hand_marked(part: Part) -> list[Marked]:
    return [item for item in part.marked if not isinstance(item, Step) or item in essay_steps(part)]


@dataclass(frozen=True, eq=False)
class LmsTask:
    """One LMS question on `parts` of the whole question `placed`. With no `boxes`, it is an essay."""

    paper: Paper
    placed: Placed
    parts: tuple[Part, ...]
    boxes: tuple[Box, ...]
    bonus: bool

    def part_marks(self, part: Part) -> Fraction:
        if self.boxes:
            return sum((box.marks for box in self.boxes if box.part is part), Fraction())
        return sum((as_fraction(self.placed.marks[item.name]) for item in hand_marked(part)), Fraction())

    @property
    def marks(self) -> Fraction:
        return sum(map(self.part_marks, self.parts), Fraction())

    @property
    def has_calculations(self) -> bool:
        """Whether any part of the whole question has steps."""
        return any(part.steps for part in self.placed.parts)


def _gathered(paper: Paper, id: str) -> Placed:
    """All the places of a question as one."""
    first, *others = places = paper.by_question[id]
    return replace(
        first,
        number="+".join(place.number for place in places),
        title=first.question.title if others else first.title,
        parts=tuple(p for p in first.plan.parts.values() if any(p in place.parts for place in places)),
        marks=paper.marks_of(id),
    )


def tasks_of(paper: Paper, id: str) -> Iterator[LmsTask]:
    """The question's boxes and then its essay; and the same again for any bonus parts."""
    placed = _gathered(paper, id)
    is_bonus = {part: place.is_bonus(part) for place in paper.by_question[id] for part in place.parts}
    for bonus in (False, True):
        parts = [part for part in placed.parts if is_bonus[part] == bonus]
        if boxes := tuple(box for part in parts for box in boxes_of(placed, part)):
            yield LmsTask(paper, placed, tuple(dict.fromkeys(box.part for box in boxes)), boxes, bonus)
        if written := tuple(p for p in parts if any(placed.marks[item.name] for item in hand_marked(p))):
            yield LmsTask(paper, placed, written, (), bonus)


def box_by_box(task: LmsTask, uneven: Collection[str]) -> Iterator[LmsTask]:
    """One task for each box. The middle value stands for a long column, and for the `uneven` steps."""
    if not task.boxes:
        yield task
    for name, run in groupby(task.boxes, lambda box: box.step.name):
        column = list(run)
        if len(column) > CELLS_WORKED_IN_FULL or name in uneven:
            middle = column[len(column) // 2]
            carried = {
                step: sum((box.carried[step] for box in column), Fraction()) for step in middle.carried
            }
            column = [replace(middle, carried=carried, for_column=True)]
        for box in column:
            yield replace(task, parts=(box.part,), boxes=(box,))
