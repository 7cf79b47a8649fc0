"""What there is to practise, and the variant behind each address."""

import re
import secrets
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path

from werkzeug.exceptions import NotFound

from generator.document.pages import Pages
from generator.document.views import PartView
from generator.errors import InputError, nearest
from generator.exam.definition import Exam, exam_of
from generator.exam.loading import bundled_exams, load_exam
from generator.exam.optional import is_within
from generator.exam.paper import Paper, Sitting
from generator.model.question import Question
from generator.model.unit_systems import Units
from generator.variant.bank import Bank
from generator.variant.question_faults import require_sound
from generator.variant.us_units import in_units
from generator.web.fields import AnswerSheet

_SEED = re.compile(r"[a-z0-9]{1,20}")
_SEED_CHARACTERS = "23456789bcdfghjkmnpqrstvwxz"
_VARIANTS_KEPT = 200


def fresh_seed() -> str:
    return "".join(secrets.choice(_SEED_CHARACTERS) for _ in range(6))


def practice_paper(exam: Exam, seed: str) -> Paper:
    """Drawn from a seed that no real exam can have, so that practice never gives a real paper."""
    for question in exam.questions.values():
        require_sound(question)
    paper = Sitting(exam, f"practice:{seed}").paper("practice")
    return replace(paper, code=f"practice-{seed}")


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

    def part(self, question: str, id: str) -> PartView:
        for view in self.pages.views:
            for part in view.parts:
                if (view.placed.question.id, part.part.id) == (question, id):
                    return part
        raise NotFound("This variant has no such part.")


class Catalogue:
    def __init__(self, banks: Iterable[Path] = (), units: Units = "si") -> None:
        """`left_out` says why each question that cannot be set in these units is not offered."""
        self.questions: dict[str, Question] = {}
        self.left_out: list[str] = []
        for question in Bank(banks).questions():
            try:
                self.questions[question.id] = in_units(question, units)
            except InputError as error:
                self.left_out.append(str(error))
        self.topics: dict[str, list[Question]] = {}
        for question in sorted(self.questions.values(), key=lambda q: (q.topic, q.plan().marks, q.title)):
            self.topics.setdefault(question.topic, []).append(question)
        self.exams = {id: load_exam(path, units) for id, path in bundled_exams().items()}
        self._by_kind = {
            "exam": self.exams,
            "question": {id: exam_of(question) for id, question in self.questions.items()},
        }
        self.exercise = lru_cache(_VARIANTS_KEPT)(self._exercise)

    def find(self, kind: str, id: str) -> Exam:
        known = self._by_kind[kind]
        if id not in known:
            raise NotFound(f"There is no {kind} '{id[:60]}'. {nearest(id[:60], known)}")
        return known[id]

    def _exercise(self, kind: str, id: str, seed: str) -> Exercise:
        exam = self.find(kind, id)
        if not _SEED.fullmatch(seed):
            raise NotFound("A variant's address ends in 1 to 20 small letters or digits.")
        return Exercise(exam, seed)
