"""Sorts an exam's variants into groups, from each of which the LMS draws one question for a student."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from html import escape

from generator.document.amounts import marks_phrase
from generator.exam.definition import Exam, Slot
from generator.exam.paper import Paper, Sitting
from generator.export.tasks import LmsTask, box_by_box, tasks_of
from generator.export.whole_weights import reshared
from generator.export.wording import Wording, wording_of
from generator.expression.numbers import cells
from generator.variant.question_faults import require_sound
from generator.words import join_present

# Both systems keep 255 characters of a name: the title once escaped, with its place and its marks.
_LONGEST_TITLE = 180


@dataclass(frozen=True)
class Item:
    """One variant of one LMS question. `name` is unique in the export."""

    name: str
    task: LmsTask
    wording: Wording


@dataclass(frozen=True)
class Group:
    """`place` is where the paper has it, such as "2.1" or "3(b)". No two `items` read the same."""

    place: str
    title: str
    marks: float
    bonus: bool
    items: tuple[Item, ...]

    @property
    def name(self) -> str:
        worth = marks_phrase(0, self.marks) if self.bonus else marks_phrase(self.marks)
        return f"{self.place} {self.title} ({worth})"


def shortened(title: str) -> str:
    cut = title[:_LONGEST_TITLE]
    while len(escape(cut)) + cut.count("/") > _LONGEST_TITLE:
        cut = cut[:-1]
    return cut if cut == title else f"{cut}…"


class Grouping:
    """With `one_box`, no question has more than one box. `notes` say what became of the pools."""

    def __init__(self, exam: Exam, seed: int, variants: int, *, one_box: bool) -> None:
        for question in exam.questions.values():
            require_sound(question)
        self.exam, self.seed, self._variants, self._one_box = exam, seed, variants, one_box
        self.notes: list[str] = []
        self._draw(exam)
        if (narrowed := self._with_drawable_pools()) != exam:
            self._draw(narrowed)
        every = ([t for id in paper.by_question for t in self._tasks(paper, id)] for paper in self._papers)
        self.groups = [self._group(tasks) for tasks in zip(*every, strict=True)]

    def _draw(self, exam: Exam) -> None:
        sitting = Sitting(exam, self.seed)
        self._papers = [sitting.paper(f"variant:{number + 1}") for number in range(self._variants)]
        lengths: dict[str, dict[str, int]] = {}
        self._uneven: dict[str, set[str]] = {id: set() for id in exam.questions}
        for variant in (placed.variant for paper in self._papers for placed in paper.items):
            own = {name: len(cells(value)) for name, value in variant.values.items()}
            first = lengths.setdefault(variant.question, own)
            self._uneven[variant.question].update(name for name in own if own[name] != first[name])

    def _tasks(self, paper: Paper, id: str) -> list[LmsTask]:
        if self._one_box:
            return [one for task in tasks_of(paper, id) for one in box_by_box(task, self._uneven[id])]
        return [replace(task, boxes=reshared(task.boxes)) for task in tasks_of(paper, id)]

    def _with_drawable_pools(self) -> Exam:
        """An LMS draws each group apart, so a pool is kept only where it becomes a single group."""
        places = zip(*(paper.items for paper in self._papers), strict=True)

        def drawable(slot: Slot) -> Slot:
            drawn = next(places)
            ids = [placed.question.id for placed in drawn]
            if len(set(ids)) == 1 or all(
                len(paper.by_question[id]) == len(self._tasks(paper, id)) == 1
                for paper, id in zip(self._papers, ids, strict=True)
            ):
                return slot
            others = ", ".join(question.id for question in slot.pool if question.id != ids[0])
            self.notes.append(
                f"The pool at {drawn[0].number}: every variant has {ids[0]}, and none {others}. "
                "A pool is kept only where each of its questions becomes one LMS question."
            )
            return replace(slot, pool=(drawn[0].question,))

        sections = (replace(s, slots=tuple(map(drawable, s.slots))) for s in self.exam.sections)
        return replace(self.exam, sections=tuple(sections))

    def _group(self, tasks: Sequence[LmsTask]) -> Group:
        first, place = tasks[0], tasks[0].placed.number
        title = shortened(" or ".join(dict.fromkeys(task.placed.title for task in tasks)))
        if len({task.placed.question.id for task in tasks}) == 1:
            if self._one_box and first.boxes:
                place = f"{place} {first.placed.label(first.parts[0])}".rstrip()
            title = join_present(": ", title, self._detail(first))
        return Group(place, title, float(first.marks), first.bonus, tuple(self._items(tasks)))

    def _detail(self, task: LmsTask) -> str:
        """The word that tells this task from the others of its question."""
        if task.boxes:
            return task.boxes[0].name if self._one_box else ""
        return "written" if task.has_calculations else ""

    def _items(self, tasks: Sequence[LmsTask]) -> Iterator[Item]:
        seen = set()
        for number, task in enumerate(tasks, start=1):
            wording = wording_of(task)
            reading = tuple(blocks for blocks, _ in wording.passages), wording.solution
            if reading not in seen:
                seen.add(reading)
                words = task.placed.question.id, self._detail(task), "bonus" if task.bonus else ""
                yield Item(join_present(" ", *words, f"variant {number:03}"), task, wording)
