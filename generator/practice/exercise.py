"""One variant to practise on."""

from dataclasses import replace
from functools import cached_property

from generator.document.exhibits import attachments
from generator.document.pages import Pages
from generator.document.tree import Blocks
from generator.document.views import PartView
from generator.exam.definition import Exam
from generator.exam.optional import is_within
from generator.exam.paper import Paper, Sitting
from generator.model.question import Question
from generator.practice.fields import AnswerSheet
from generator.variant.question_faults import require_sound


def practice_paper(exam: Exam, seed: str) -> Paper:
    """Drawn from a seed that no real exam can have, so that practice never gives a real paper."""
    for question in exam.questions.values():
        require_sound(question)
    paper = Sitting(exam, f"practice:{seed}").paper("practice")
    return replace(paper, code=f"practice-{seed}")


def form_label(question: Question) -> str:
    """The form's own title, or else its name in words."""
    has_own = question.title != question.declared.title
    return question.title if has_own else question.form_name.replace("-", " ").capitalize()


class Exercise:
    """One variant of a question or of a mock exam."""

    def __init__(self, exam: Exam, seed: str) -> None:
        self.paper = practice_paper(exam, seed)
        self.pages = Pages(self.paper, cover=exam.path is not None)

    @cached_property
    def sheet(self) -> AnswerSheet:
        return AnswerSheet(self.paper, self.pages.views)

    @property
    def optional(self) -> list[tuple[int, list[list[str]]]]:
        """For each group, how many options count, and the ids of each option's questions."""

        def ids(option: str) -> list[str]:
            return [item.question.id for item in self.paper.items if is_within(item.number, option)]

        return [(group.count, list(map(ids, group.options))) for group in self.paper.exam.optional]

    @property
    def aids(self) -> list[tuple[str, Blocks]]:
        """Each attachment's title, and what stands under it."""
        own = self.pages.aids
        return [(aid.title, sheet[1:]) for aid, sheet in zip(own, attachments(own), strict=True)]

    @property
    def parts(self) -> dict[tuple[str, str], PartView]:
        """By the ids of the question and of the part."""
        return {
            (view.placed.question.id, part.part.id): part for view in self.pages.views for part in view.parts
        }
