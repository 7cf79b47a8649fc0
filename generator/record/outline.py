"""Papers that are laid out but not solved, which is enough to know their steps and marks, and far quicker."""

from collections.abc import Mapping

from generator.exam.definition import Exam, Slot
from generator.exam.paper import Paper, Placed, assemble
from generator.expression.formula import frozen
from generator.model.question import Question
from generator.record.format import SavedPaper
from generator.record.options import saved_options
from generator.variant.data import Variant


def outline(exam: Exam, entry: SavedPaper) -> Paper:
    """Its variants have the steps' saved values, and no givens or ranges."""
    saved, ids = entry.questions, iter(entry.places)
    questions = exam.questions

    def variant_of(question: Question) -> Variant:
        summary = saved[question.id]
        values = {name: frozen(step["value"]) for name, step in summary["steps"].items()}
        return Variant(question.id, summary["regime"] or "", values, {}, {}, choices=saved_options(summary))

    return assemble(exam, entry.code, lambda _: questions[next(ids)], variant_of, entry.student)


def every_placed(exam: Exam, regimes: Mapping[str, str]) -> list[Placed]:
    """Each place of the exam with each question of its pool that some paper has."""

    def unsolved(question: Question) -> Variant:
        return Variant(question.id, regimes[question.id], {}, {}, {})

    found: dict[tuple[int, str], Placed] = {}
    for turn in range(max(len(slot.pool) for section in exam.sections for slot in section.slots)):

        def choose(slot: Slot, turn: int = turn) -> Question:
            drawn = [question for question in slot.pool if question.id in regimes]
            return drawn[turn % len(drawn)]

        for position, placed in enumerate(assemble(exam, "", choose, unsolved).items):
            found[position, placed.question.id] = placed
    return [found[place] for place in sorted(found)]
