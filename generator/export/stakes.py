"""How many marks an LMS can be away from the key, for the notes that an export ends with.

An LMS marks each box alone, and sees no working. Each figure is the worst case over a question's variants.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from generator.exam.paper import Placed
from generator.export.boxes import Box
from generator.export.groups import Group
from generator.export.tasks import LmsTask
from generator.expression.numbers import marks_text

_LEAST = 0.05


@dataclass
class Stakes:
    """Prints like "2.1 (4 of 20), 3 (1.5 of 8)", and is false if nothing is at stake."""

    _worst: dict[str, tuple[float, float]] = field(default_factory=dict)

    def add(self, task: LmsTask, boxes: Iterable[Box], marks: float) -> None:
        place = task.placed.number + (" bonus" if task.bonus else "")
        if marks >= _LEAST:
            found = round(marks, 1), float(sum(box.marks for box in boxes))
            self._worst[place] = max(found, self._worst.get(place, found))

    def __bool__(self) -> bool:
        return bool(self._worst)

    def __str__(self) -> str:
        listed = (
            f"{at} ({marks_text(min(n, of))} of {marks_text(of)})" for at, (n, of) in self._worst.items()
        )
        return ", ".join(listed)


def by_question(groups: Sequence[Group], measure: Callable[[Placed, list[Box]], float]) -> Stakes:
    """`measure` is given all the boxes of one variant of a question, however the LMS parts them."""
    gathered: dict[tuple[int, str, bool], tuple[LmsTask, list[Box]]] = {}
    for task in (item.task for group in groups for item in group.items if item.task.boxes):
        key = id(task.paper), task.placed.question.id, task.bonus
        gathered.setdefault(key, (task, []))[1].extend(task.boxes)
    stakes = Stakes()
    for task, boxes in gathered.values():
        stakes.add(task, boxes, measure(task.placed, boxes))
    return stakes


def cost_of_a_slip(placed: Placed, boxes: list[Box]) -> float:
    """The key charges a slip its own step. An LMS takes every box that rests on that step."""

    def extra(name: str) -> float:
        reached = [box for box in boxes if name == box.step.name or name in placed.plan.needs[box.step.name]]
        return float(sum(box.marks - box.carried.get(name, 0) for box in reached if not box.part.choice))

    return max(map(extra, {name for box in boxes for name in box.carried}))


def gain_of_a_guess(_placed: Placed, boxes: list[Box]) -> float:
    """On the key a word vouches for no working. In an LMS its box has the marks of that working."""
    words = (box for box in boxes if box.step.options and not box.part.choice)
    return float(sum(box.marks - box.carried[box.step.name] for box in words))
