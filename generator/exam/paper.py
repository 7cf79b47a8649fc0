"""One candidate's paper: every question drawn, solved, numbered and given its marks."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from generator.errors import InputError
from generator.exam.codes import code_for
from generator.exam.definition import Exam, Slot
from generator.exam.multiple_choice import plan_as_set
from generator.exam.optional import AnyOf, best_total
from generator.exam.scaling import apportioned
from generator.model.plan import Part, Plan
from generator.model.quantities import Step
from generator.model.question import Question
from generator.model.sampling import Rng
from generator.roster.reading import Student
from generator.variant.data import Variant, summary
from generator.variant.options.lettering import lettered
from generator.variant.solver import NoDraw, draw, original, regime_order


@dataclass(frozen=True)
class Placed:
    """Parts of a question at one place of a paper. `marks` is by step, rubric and derivation.

    `as_set` is the plan as the exam sets it, where that has made parts multiple choice.
    """

    number: str
    title: str
    question: Question
    variant: Variant
    parts: tuple[Part, ...]
    marks: Mapping[str, float]
    bonus: bool = False
    as_set: Plan | None = None

    @property
    def plan(self) -> Plan:
        return self.as_set or self.question.plan(self.variant.regime)

    @cached_property
    def mistake_costs(self) -> dict[tuple[Part, str], float]:
        """Filled as the keys work each one out, since the full key and the short one need the same."""
        return {}

    def label(self, part: Part) -> str:
        return f"({chr(ord('a') + self.parts.index(part))})" if len(self.parts) > 1 else ""

    def part_marks(self, part: Part) -> float:
        return sum(self.marks[item.name] for item in part.marked)

    def is_bonus(self, part: Part) -> bool:
        return self.bonus or part.bonus

    @property
    def total(self) -> float:
        return sum(self.part_marks(part) for part in self.parts if not self.is_bonus(part))

    @property
    def bonus_total(self) -> float:
        return sum(self.part_marks(part) for part in self.parts if self.is_bonus(part))


def preliminary_steps(places: Sequence[Placed], placed: Placed, part: Part) -> list[Step]:
    """The steps of parts that the exam leaves out, where this is the first of its parts to rest on them."""
    plan = placed.plan
    parts = [p for place in places if place.question is placed.question for p in place.parts]
    earlier = plan.behind(step.name for p in parts[: parts.index(part)] for step in p.steps)
    needed = plan.behind(step.name for step in part.steps) - earlier
    asked = {step for p in parts for step in p.steps}
    return [step for name, step in plan.steps.items() if name in needed and step not in asked]


@dataclass(frozen=True)
class PaperSection:
    number: str
    title: str
    items: tuple[Placed, ...]
    bonus: bool
    optional_items: tuple[AnyOf, ...] = ()

    @property
    def total(self) -> float:
        return best_total(self.optional_items, {item.number: item.total for item in self.items})

    @property
    def bonus_total(self) -> float:
        return best_total(self.optional_items, {item.number: item.bonus_total for item in self.items})


@dataclass(frozen=True)
class Paper:
    exam: Exam
    code: str
    sections: tuple[PaperSection, ...]
    student: Student | None = None

    @cached_property
    def items(self) -> tuple[Placed, ...]:
        return tuple(item for section in self.sections for item in section.items)

    @property
    def total(self) -> float:
        return best_total(self.exam.optional, {item.number: item.total for item in self.items})

    @property
    def bonus_total(self) -> float:
        return best_total(self.exam.optional, {item.number: item.bonus_total for item in self.items})

    @cached_property
    def by_question(self) -> dict[str, tuple[Placed, ...]]:
        """The places of each question. They share one variant."""
        ids = dict.fromkeys(item.question.id for item in self.items)
        return {id: tuple(item for item in self.items if item.question.id == id) for id in ids}

    def marks_of(self, question: str) -> dict[str, float]:
        return {name: marks for item in self.by_question[question] for name, marks in item.marks.items()}

    def summaries(self) -> list[dict[str, Any]]:
        """Each question as `solve --json` prints it, with this exam's marks."""
        return [
            summary(first.plan, first.variant, self.marks_of(id))
            for id, (first, *_) in self.by_question.items()
        ]


def _placed(number: str, slot: Slot, question: Question, plan: Plan, variant: Variant, bonus: bool) -> Placed:
    every = plan.parts
    if missing := [id for id in slot.parts or () if id not in every]:
        raise InputError(
            f"{question.id} has no part '{missing[0]}' for these data (regime '{variant.regime}')."
        )
    parts = tuple(part for id, part in every.items() if slot.parts is None or id in slot.parts)
    marks = {item.name: float(item.marks) for part in parts for item in part.marked}
    if slot.marks is not None:
        counted = [part for part in parts if not part.bonus] or list(parts)
        by_part = apportioned([part.marks for part in counted], slot.marks)
        for part, share in zip(counted, by_part, strict=True):
            shares = apportioned([item.marks for item in part.marked], share)
            marks.update(zip((item.name for item in part.marked), shares, strict=True))
    return Placed(number, slot.title or question.title, question, variant, parts, marks, bonus, plan)


def assemble(
    exam: Exam,
    code: str,
    choose: Callable[[Slot], Question],
    variant_of: Callable[[Question], Variant],
    student: Student | None = None,
    *,
    seed: Sequence[object] = (),
    judge_again: bool = False,
) -> Paper:
    """A paper from any source of variants. `variant_of` is asked once per question.

    `seed` makes and shuffles the options that a variant lacks. It is secret, unlike the code that stands in for it.
    """
    chosen = [(slot, choose(slot)) for section in exam.sections for slot in section.slots]
    questions = (question for _, question in chosen)
    solved: dict[str, tuple[Plan, Variant]] = {}

    def as_set(question: Question) -> tuple[Plan, Variant]:
        variant = replace(variant_of(question), equal_shares=exam.equal_shares)
        plan = plan_as_set(question.plan(variant.regime), (slot for slot, q in chosen if q.id == question.id))
        # An outline of the exam has no values.
        return plan, lettered(
            plan, variant, seed or [code], judge_again=judge_again
        ) if variant.values else variant

    def items(number: str, slots: tuple[Slot, ...], bonus: bool) -> Iterator[Placed]:
        for index, slot in enumerate(slots, start=1):
            question = next(questions)
            if question.id not in solved:
                solved[question.id] = as_set(question)
            place = f"{number}.{index}" if len(slots) > 1 else number
            yield _placed(place, slot, question, *solved[question.id], bonus)

    sections, of_items = [], tuple(group for group in exam.optional if group.is_of_items)
    for index, section in enumerate(exam.sections, start=1):
        placed = tuple(items(str(index), section.slots, section.bonus))
        title = section.title or (placed[0].title if len(placed) == 1 else "")
        sections.append(PaperSection(str(index), title, placed, section.bonus, of_items))
    return Paper(exam, code, tuple(sections), student)


def original_paper(exam: Exam) -> Paper:
    return assemble(exam, code_for("original", exam.id), lambda slot: slot.pool[0], original)


class Sitting:
    """An exam with its seed. All of its papers have the same regimes, and so the same steps and marks."""

    def __init__(self, exam: Exam, seed: object) -> None:
        self.exam, self.seed = exam, seed
        self._regimes = dict(exam.regimes)

    def regime(self, question: Question) -> str:
        """The seed's choice, among the regimes that the exam's own givens leave possible."""
        if question.id not in self._regimes:
            *others, last = regime_order(question, self.seed)
            possible = (name for name in others if self._can_draw(question, name))
            self._regimes[question.id] = next(possible, last)
        return self._regimes[question.id]

    def _can_draw(self, question: Question, regime: str) -> bool:
        samplers = self.exam.samplers.get(question.id)
        try:
            # Several draws, so that a regime that is only just possible does not fail half-way through a class.
            for trial in range(5 if samplers else 0):
                draw(question, self.seed, f"trial:{trial}", regime=regime, samplers=samplers)
        except NoDraw:
            return False
        return True

    def variant(self, question: Question, who: str) -> Variant:
        samplers = self.exam.samplers.get(question.id)
        try:
            return draw(question, self.seed, who, regime=self.regime(question), samplers=samplers)
        except NoDraw as error:
            if not samplers:
                raise
            raise InputError(
                f"{self.exam.path}: with what this file sets for {', '.join(samplers)}: {error}"
            ) from error

    def paper(self, who: str, student: Student | None = None) -> Paper:
        """`who` is "variant:3", "student:<key>" or the like."""

        def choose(slot: Slot) -> Question:
            pool = sorted(slot.pool, key=lambda question: question.id)
            return Rng(self.seed, who, "pool", *(question.id for question in pool)).choice(pool)

        return assemble(
            self.exam,
            code_for(self.seed, who),
            choose,
            lambda q: self.variant(q, who),
            student,
            seed=(self.seed, who),
        )
